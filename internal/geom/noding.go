package geom

import (
	"math"
	"slices"
)

// pointSet makes one point of those that only rounding has parted.
type pointSet struct {
	tolerance float64
	sorted    []Vec2
}

// add returns the point that stands for p from now on.
func (s *pointSet) add(p Vec2) Vec2 {
	at, _ := slices.BinarySearchFunc(s.sorted, Vec2{p.X - s.tolerance, math.Inf(-1)}, Compare)
	for _, q := range s.sorted[at:] {
		if q.X > p.X+s.tolerance {
			break
		}
		if math.Abs(q.Y-p.Y) <= s.tolerance {
			return q
		}
		if Compare(q, p) < 0 {
			at++
		}
	}
	s.sorted = slices.Insert(s.sorted, at, p)
	return p
}

// cutWhereTheyMeet returns borders that meet only at their ends. A cut bends a border a little, which may make it meet
// another, so it goes on until a round cuts nothing.
func (s *pointSet) cutWhereTheyMeet(borders []Border) (_ []Border, settled bool) {
	const rounds = 16
	for range rounds {
		borders = MergeBorders(borders)
		cuts := make([][]Vec2, len(borders))
		settled = true
		cut := func(i int, p Vec2) {
			if p != borders[i].A && p != borders[i].B {
				cuts[i], settled = append(cuts[i], p), false
			}
		}
		for i, j := range NearPairs(borders, s.tolerance) {
			touch := false
			for _, pair := range [2][2]int{{i, j}, {j, i}} {
				for _, end := range [2]Vec2{borders[pair[1]].A, borders[pair[1]].B} {
					if s.liesWithin(end, borders[pair[0]].Segment) {
						cut(pair[0], end)
						touch = true
					}
				}
			}
			if first, second := borders[i].Segment, borders[j].Segment; !touch && Crosses(first, second) {
				share, _, _ := first.Intersect(second)
				p := s.add(first.A.Lerp(first.B, min(max(share, 0), 1)))
				cut(i, p)
				cut(j, p)
			}
		}
		if settled {
			return borders, true
		}
		var pieces []Border
		for i, b := range borders {
			pieces = b.AppendPieces(pieces, cuts[i])
		}
		borders = pieces
	}
	return nil, false
}

// liesWithin reports whether p is on the segment, and parts it into two shorter ones.
func (s *pointSet) liesWithin(p Vec2, on Segment) bool {
	length := on.Len()
	return math.Abs(on.side(p)) < s.tolerance*length && p.Dist(on.A) < length && p.Dist(on.B) < length
}

package geom

import (
	"cmp"
	"iter"
	"slices"
)

// Winding says how often the rings of each of two operands go anticlockwise round a place.
type Winding [2]int

func (w Winding) plus(o Winding) Winding { return Winding{w[0] + o[0], w[1] + o[1]} }
func (w Winding) negated() Winding       { return Winding{-w[0], -w[1]} }

// Border is an edge of an overlay. A comes before B in the order of Compare.
type Border struct {
	Segment
	rise Winding // on its left, less that on its right
}

func appendBorder(borders []Border, from, to Vec2, rise Winding) []Border {
	switch Compare(from, to) {
	case -1:
		return append(borders, Border{Segment{from, to}, rise})
	case 1:
		return append(borders, Border{Segment{to, from}, rise.negated()})
	}
	return borders
}

// AppendBorders adds the edges of a ring of operand 0 or 1.
func AppendBorders(borders []Border, r Ring, operand int) []Border {
	var rise Winding
	rise[operand] = 1
	for i := range r {
		borders = appendBorder(borders, r[i], r.Edge(i).B, rise)
	}
	return borders
}

// AppendPieces adds what b becomes when it is led through some points near it, which it sorts.
func (b Border) AppendPieces(borders []Border, through []Vec2) []Border {
	way := b.B.Sub(b.A)
	slices.SortFunc(through, func(p, q Vec2) int {
		return cmp.Or(cmp.Compare(p.Sub(b.A).Dot(way), q.Sub(b.A).Dot(way)), Compare(p, q))
	})
	from := b.A
	for _, p := range through {
		borders, from = appendBorder(borders, from, p, b.rise), p
	}
	return appendBorder(borders, from, b.B, b.rise)
}

// MergeBorders sorts borders in place, and makes one of those that coincide.
func MergeBorders(borders []Border) []Border {
	slices.SortFunc(borders, compareBorders)
	merged := borders[:0]
	for _, b := range borders {
		if last := len(merged) - 1; last >= 0 && merged[last].Segment == b.Segment {
			merged[last].rise = merged[last].rise.plus(b.rise)
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

// Idle reports whether the winding is the same on both sides.
func (b Border) Idle() bool { return b.rise == Winding{} }

func compareBorders(a, b Border) int {
	if a.A != b.A {
		return Compare(a.A, b.A)
	}
	return Compare(a.B, b.B)
}

// NearPairs yields the indices of every two sorted borders whose bounds come within a margin, the lesser first.
func NearPairs(sorted []Border, margin float64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, b := range sorted {
			east, south, north := b.B.X+margin, min(b.A.Y, b.B.Y)-margin, max(b.A.Y, b.B.Y)+margin
			for j := i + 1; j < len(sorted) && sorted[j].A.X <= east; j++ {
				o := &sorted[j]
				apart := o.A.Y < south && o.B.Y < south || o.A.Y > north && o.B.Y > north
				if !apart && !yield(i, j) {
					return
				}
			}
		}
	}
}

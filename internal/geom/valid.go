package geom

import "slices"

// Valid reports whether p is a polygon in the sense of the OGC: simple rings, with holes inside and apart. Rings may
// touch at points, so long as the inside stays in one piece.
func Valid(p Polygon) bool {
	rings := make(Polygon, len(p))
	for i, r := range p {
		r = slices.Compact(slices.Clone(r))
		if len(r) > 1 && r[0] == r[len(r)-1] {
			r = r[1:]
		}
		if len(r) < 3 || slices.ContainsFunc(r, func(q Vec2) bool { return !Finite(q) }) {
			return false
		}
		rings[i] = r
	}
	touches, ok := touchesOf(rings)
	return ok && len(rings) > 0 && !encircle(touches, len(rings)) && holesLieApartInside(rings)
}

// touch is a point at which a ring meets another.
type touch struct {
	ring int
	at   Vec2
}

// touchesOf fails if edges cross or overlap, or if a ring touches itself.
func touchesOf(rings Polygon) (touches []touch, ok bool) {
	type edge struct {
		Border
		ring, index int
	}
	var edges []edge
	for ring, r := range rings {
		for i := range r {
			edges = append(edges, edge{appendBorder(nil, r[i], r.Edge(i).B, Winding{})[0], ring, i})
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return compareBorders(a.Border, b.Border) })
	borders := make([]Border, len(edges))
	for i, e := range edges {
		borders[i] = e.Border
	}
	for i, j := range NearPairs(borders, 0) {
		e, f := edges[i], edges[j]
		shared := endsOnEachOther(e.Segment, f.Segment)
		n := len(rings[e.ring])
		switch {
		case len(shared) > 1 || Crosses(e.Segment, f.Segment):
			return nil, false
		case len(shared) == 0:
		case e.ring != f.ring:
			touches = append(touches, touch{e.ring, shared[0]}, touch{f.ring, shared[0]})
		case (e.index+1)%n != f.index && (f.index+1)%n != e.index:
			return nil, false
		}
	}
	return touches, true
}

func endsOnEachOther(a, b Segment) (ends []Vec2) {
	for _, pair := range [2][2]Segment{{a, b}, {b, a}} {
		for _, p := range [2]Vec2{pair[0].A, pair[0].B} {
			if on := pair[1]; on.side(p) == 0 && BoxOf(on.A, on.B).Meets(Box{p, p}) && !slices.Contains(ends, p) {
				ends = append(ends, p)
			}
		}
	}
	return ends
}

// encircle reports whether a chain of touching rings closes, which cuts off a piece of the inside.
func encircle(touches []touch, rings int) bool {
	chains := NewGroups[int](rings)
	firstAt, seen := map[Vec2]int{}, map[touch]bool{}
	for _, t := range touches {
		first, shared := firstAt[t.at]
		switch {
		case seen[t]:
		case !shared:
			firstAt[t.at] = t.ring
		case chains.Of(first) == chains.Of(t.ring):
			return true
		default:
			chains.Join(t.ring, first)
		}
		seen[t] = true
	}
	return false
}

func holesLieApartInside(rings Polygon) bool {
	for i, hole := range rings[1:] {
		for k, other := range rings {
			// One corner may touch the other ring, so three vote.
			first, second := other.Contains(hole[0]), other.Contains(hole[1])
			inside := first && second || first != second && other.Contains(hole[2])
			if k != i+1 && inside != (k == 0) {
				return false
			}
		}
	}
	return true
}

package geom

import (
	"cmp"
	"math"
	"slices"
)

// Triangulator cuts polygons into triangles by ear clipping, with holes joined to the outline by bridges (Eberly,
// "Triangulation by Ear Clipping"). Its zero value is ready, and it reuses its memory from call to call.
type Triangulator struct {
	nodes     []earNode
	holes     []int32
	triangles [][3]int32
}

// earNode is a corner of the ring that is still to be cut.
type earNode struct {
	at         Vec2
	index      int32
	prev, next int32
}

// flatness is how far, in metres, a corner may stand off a line and still count as on it.
const flatness = 1e-7

// Triangulate returns anticlockwise triangles that cover p, as indices into its rings laid end to end. Rings may
// run either way round, repeat points and touch each other. Collinear corners are kept, so that neighbours meet
// without cracks, yet no triangle has zero area. The result is valid until the next call.
func (t *Triangulator) Triangulate(p Polygon) [][3]int32 {
	t.nodes, t.holes, t.triangles = t.nodes[:0], t.holes[:0], t.triangles[:0]
	outline, first := int32(-1), int32(0)
	for i, r := range p {
		east, ok := t.link(r, first, p[0], i == 0)
		switch {
		case i == 0 && !ok:
			return nil
		case i == 0:
			outline = east
		case ok:
			t.holes = append(t.holes, east)
		}
		first += int32(len(r))
	}
	if outline < 0 {
		return nil
	}
	// From east to west, so that a bridge running east never crosses a hole that is still apart.
	slices.SortStableFunc(t.holes, func(a, b int32) int { return cmp.Compare(t.nodes[b].at.X, t.nodes[a].at.X) })
	touching := len(t.holes) > 0 && ringsTouch(p)
	for len(t.holes) > 0 {
		// Holes that touch go first, lest a bridge be built to one that is joined already.
		i := slices.IndexFunc(t.holes, func(hole int32) bool { return touching && t.joinTouching(hole, outline) })
		if i < 0 {
			i = 0
			t.bridge(t.holes[0], outline)
		}
		t.holes = slices.Delete(t.holes, i, i+1)
	}
	t.clip(outline)
	return t.triangles
}

// link adds a ring, measured from the outline's first corner, and returns its easternmost node.
func (t *Triangulator) link(r Ring, first int32, outline Ring, anticlockwise bool) (east int32, ok bool) {
	area := r.Area()
	if area == 0 || math.IsNaN(area-area) {
		return 0, false
	}
	start := int32(len(t.nodes))
	for k := range r {
		i := k
		if (area > 0) != anticlockwise {
			i = len(r) - 1 - k
		}
		switch at, n := r[i].Sub(outline[0]), int32(len(t.nodes)); {
		case n > start+1 && at == t.nodes[n-2].at:
			t.nodes = t.nodes[:n-1] // a spike
		case r[i] != r.Edge(i).B:
			t.nodes = append(t.nodes, earNode{at, first + int32(i), n - 1, n + 1})
		}
	}
	last := int32(len(t.nodes)) - 1
	t.nodes[start].prev, t.nodes[last].next = last, start
	east = start
	for n := start; n <= last; n++ {
		if t.nodes[n].at.X > t.nodes[east].at.X {
			east = n
		}
	}
	return east, true
}

// bridge joins a hole to the nearest corner in sight to the east.
func (t *Triangulator) bridge(hole, outline int32) {
	from, best, nearest := t.nodes[hole].at, int32(-1), math.Inf(1)
	for n, more := outline, true; more; n, more = t.nodes[n].next, t.nodes[n].next != outline {
		to := t.nodes[n].at
		if d := to.Dist(from); to.X > from.X && d < nearest && t.opensTo(n, from) && t.inSight(from, to, outline) {
			best, nearest = n, d
		}
	}
	if best < 0 {
		return // the hole is not inside
	}
	holeCopy, bestCopy := int32(len(t.nodes)), int32(len(t.nodes))+1
	t.nodes = append(t.nodes, t.nodes[hole], t.nodes[best])
	t.join(t.nodes[hole].prev, holeCopy)
	t.join(holeCopy, bestCopy)
	t.join(bestCopy, t.nodes[best].next)
	t.join(best, hole)
}

func ringsTouch(p Polygon) bool {
	for i, r := range p {
		near := r.Bounds().Grow(10 * flatness)
		for j, other := range p {
			if i != j && slices.ContainsFunc(other, func(q Vec2) bool { return near.Contains(q) && r.Dist(q) < 10*flatness }) {
				return true
			}
		}
	}
	return false
}

func (t *Triangulator) joinTouching(hole, outline int32) bool {
	for h, more := hole, true; more; h, more = t.nodes[h].next, t.nodes[h].next != hole {
		for n, more := outline, true; more; n, more = t.nodes[n].next, t.nodes[n].next != outline {
			at, afterHole, afterNode := t.nodes[h].at, t.nodes[h].next, t.nodes[n].next
			switch edge := (Segment{t.nodes[n].at, t.nodes[afterNode].at}); {
			case coincide(at, edge.A) && t.opensTo(n, t.nodes[afterHole].at):
				t.nodes[h].at = edge.A
				t.join(n, afterHole)
				t.join(h, afterNode)
				return true
			case onSegment(edge, at) && !coincide(at, edge.A) && !coincide(at, edge.B) && side(edge.A, edge.B, t.nodes[afterHole].at) > 0:
				split := int32(len(t.nodes))
				t.nodes = append(t.nodes, t.nodes[h])
				t.join(n, split)
				t.join(split, afterHole)
				t.join(h, afterNode)
				return true
			}
		}
	}
	return false
}

func (t *Triangulator) join(a, b int32) { t.nodes[a].next, t.nodes[b].prev = b, a }

func (t *Triangulator) corner(n int32) (a, b, c Vec2) {
	node := &t.nodes[n]
	return t.nodes[node.prev].at, node.at, t.nodes[node.next].at
}

// opensTo reports whether the way from node n to p starts on the inside.
func (t *Triangulator) opensTo(n int32, p Vec2) bool {
	a, b, c := t.corner(n)
	if side(a, b, c) > 0 {
		return side(a, b, p) > 0 && side(b, c, p) > 0
	}
	return side(a, b, p) > 0 || side(b, c, p) > 0
}

func (t *Triangulator) inSight(from, to Vec2, outline int32) bool {
	for n, more := outline, true; more; n, more = t.nodes[n].next, t.nodes[n].next != outline {
		_, a, b := t.corner(n)
		if a != to && onSegment(Segment{from, to}, a) ||
			side(from, to, a)*side(from, to, b) < 0 && side(a, b, from)*side(a, b, to) < 0 {
			return false
		}
	}
	return true
}

func (t *Triangulator) clip(n int32) {
	for stop := n; t.nodes[n].prev != t.nodes[n].next; {
		if !t.isEar(n) {
			if n = t.nodes[n].next; n != stop {
				continue
			}
			n = t.flattest(n) // a spike, or a ring that crosses itself: give up the corner that matters least
		}
		node := t.nodes[n]
		if isCorner(t.corner(n)) {
			t.triangles = append(t.triangles, [3]int32{t.nodes[node.prev].index, node.index, t.nodes[node.next].index})
		}
		t.join(node.prev, node.next)
		n = t.nodes[node.next].next // skipping one avoids fans of slivers
		stop = n
	}
}

func (t *Triangulator) isEar(n int32) bool {
	a, b, c := t.corner(n)
	if !isCorner(a, b, c) {
		return false
	}
	bounds := Box{a, a}.Union(Box{b, b}).Union(Box{c, c}).Grow(flatness)
	for m := t.nodes[t.nodes[n].next].next; m != t.nodes[n].prev; m = t.nodes[m].next {
		p := t.nodes[m].at
		switch {
		case !bounds.Contains(p), p == a, p == c:
		case p == b:
			if before, _, after := t.corner(m); t.opensTo(n, before) || t.opensTo(n, after) {
				return false
			}
		case side(a, b, p) >= 0 && side(b, c, p) >= 0 && side(c, a, p) >= 0:
			return false
		}
	}
	return true
}

func (t *Triangulator) flattest(start int32) int32 {
	best, least := start, math.Inf(1)
	for n, more := start, true; more; n, more = t.nodes[n].next, t.nodes[n].next != start {
		a, b, c := t.corner(n)
		if area := math.Abs(b.Sub(a).Cross(c.Sub(a))); area < least {
			best, least = n, area
		}
	}
	return best
}

// isCorner reports whether a, b, c is an anticlockwise triangle that is flat in no direction.
func isCorner(a, b, c Vec2) bool { return side(a, c, b) < 0 && side(a, b, c) > 0 && side(b, c, a) > 0 }

// side is 1 when p is left of the line from a to b, -1 when right, and 0 when on it.
func side(a, b, p Vec2) int {
	d := b.Sub(a)
	cross, slack := d.Cross(p.Sub(a)), flatness*(math.Abs(d.X)+math.Abs(d.Y))
	switch {
	case cross > slack:
		return 1
	case cross < -slack:
		return -1
	}
	return 0
}

func coincide(a, b Vec2) bool { return math.Abs(a.X-b.X)+math.Abs(a.Y-b.Y) < 10*flatness }

func onSegment(s Segment, p Vec2) bool {
	return side(s.A, s.B, p) == 0 && p.Sub(s.A).Dot(p.Sub(s.B)) <= 0
}

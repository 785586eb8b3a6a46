package skeleton

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// sweep runs the wavefront to the last stop, and reports whether it got there.
func (w *wavefront) sweep(stops []float64) bool {
	w.predictAll()
	budget := 8 * len(w.live)
	for _, stop := range stops {
		w.openFaces()
		for w.step(stop) {
			if budget--; budget < 0 {
				return false
			}
		}
		if len(w.live) > 0 && math.IsInf(stop, 1) {
			return false
		}
		w.now = stop
		w.closeFaces(w.live)
	}
	return true
}

// step handles the next event, if there is one by the stop.
func (w *wavefront) step(stop float64) bool {
	// An event that falls on the stop comes first, so that the front has no part without width.
	first, when, splits := none, stop+samePlace, false
	for _, i := range w.live {
		v := &w.vertices[i]
		if v.sudden {
			w.collapse(w.sweptBy(i))
			return true
		}
		if v.collapse < when || splits && v.collapse == when {
			first, when, splits = i, v.collapse, false
		}
		if v.split < when {
			first, when, splits = i, v.split, true
		}
	}
	if first == none {
		return false
	}
	w.now = max(w.now, when)
	if splits {
		w.split(first)
	} else {
		w.collapse(first)
	}
	return true
}

// sweptBy returns the segment that a vertex of infinite speed runs along. Between two edges that have met face to
// face it is the shorter; between a moving and a fixed edge in one line it is the fixed one.
func (w *wavefront) sweptBy(i int) int {
	v := &w.vertices[i]
	back := w.vertices[v.prev].at(w.now).Dist(v.from) < w.vertices[v.next].at(w.now).Dist(v.from)
	if math.Abs(v.turn) < 1 {
		back = w.lines[v.in].speed == 0
	}
	if back {
		return v.prev
	}
	return i
}

// collapse replaces a segment and its two vertices by one vertex.
func (w *wavefront) collapse(i int) {
	a, b := &w.vertices[i], &w.vertices[w.vertices[i].next] // only read, so it does no harm if the list moves
	node := w.meeting(a, b)
	w.links[b.tail].next = w.addLink(node, a.head)
	w.remove(i)
	w.remove(a.next)
	v := w.addVertex(node, a.in, b.out, a.turn+b.turn)
	w.vertices[v].tail, w.vertices[v].head = w.extend(a.tail, node), w.addLink(node, b.head)
	w.join(a.prev, v)
	w.join(v, b.next)
	w.finishIfFlat(v)
	w.predictAround(v)
}

// meeting returns the node where a and b meet. The slower knows its place better.
func (w *wavefront) meeting(a, b *vertex) int {
	if a.sudden && (!b.sudden || a.node > b.node) || !b.sudden && a.velocity.Dot(a.velocity) > b.velocity.Dot(b.velocity) {
		a, b = b, a
	}
	if w.isAt(b.node, a.at(w.now)) {
		return b.node
	}
	return w.nodeOf(a)
}

// split cuts a segment in two where a reflex vertex has run into it. That parts one loop, or joins two.
func (w *wavefront) split(i int) {
	r := w.vertices[i]
	line, end := w.vertices[r.target].out, w.vertices[r.target].next
	node := w.nodeOf(&r)
	w.remove(i)
	before := w.addVertex(node, r.in, line, w.convexTurn(r.in, line))
	after := w.addVertex(node, line, r.out, w.convexTurn(line, r.out))
	notch := w.addLink(node, none)
	w.vertices[before].tail, w.vertices[before].head = w.extend(r.tail, node), notch
	w.vertices[after].tail, w.vertices[after].head = notch, w.addLink(node, r.head)
	w.join(r.prev, before)
	w.join(before, end)
	w.join(r.target, after)
	w.join(after, r.next)
	w.finishIfFlat(before)
	w.finishIfFlat(after)
	w.predictAround(before, after)
}

// convexTurn is the turn between two lines that are known to make a convex corner, however sharp.
func (w *wavefront) convexTurn(in, out int) float64 {
	turn := geom.Turn(w.lines[in].dir, w.lines[out].dir)
	if turn < -math.Pi/2 {
		turn += 2 * math.Pi
	}
	return turn
}

// finishIfFlat ends the vertex's loop in a ridge if only two vertices are left in it.
func (w *wavefront) finishIfFlat(i int) {
	if v := &w.vertices[i]; v.slot != none && v.next == v.prev {
		other := v.next
		w.closeFaces([]int{i, other})
		w.remove(i)
		w.remove(other)
	}
}

package skeleton

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	samePlace = 1e-7 // metres
	sameAngle = 1e-7 // radians; it bounds a vertex's speed, and so the rounding in its place
	none      = -1
)

// line carries one edge of the outline.
type line struct {
	dir    geom.Vec2
	offset float64 // along the left normal, at time 0
	speed  float64
	edge   int
}

// ahead returns how far p is in front of the line at time t.
func (l *line) ahead(p geom.Vec2, t float64) float64 {
	return l.dir.Cross(p) - l.offset - float64(l.speed*t)
}

// vertex is a corner of the wavefront, moving straight from its birth to its next event. It also stands for the
// segment that runs from it to the next vertex.
type vertex struct {
	from, velocity geom.Vec2
	born           float64
	turn           float64 // radians to the left; negative at a reflex vertex
	node           int     // where it was born
	in, out        int     // lines
	prev, next     int
	tail, head     int  // the open ends of the faces of in and out, as links
	slot           int  // index in wavefront.live, or none
	sudden         bool // its speed is infinite

	collapse float64 // when its segment shrinks to nothing
	split    float64 // when it runs into the segment of target
	target   int
}

func (v *vertex) at(t float64) geom.Vec2 { return v.from.Add(v.velocity.Scale(t - v.born)) }

func (v *vertex) reflex() bool { return v.turn < -sameAngle/100 && !v.sudden }

// link is a corner of a face under construction.
type link struct{ node, next int }

// opened is a face under construction.
type opened struct{ line, link int }

// wavefront is the shrinking outline. It works about the outline's first corner, to keep its digits far from the origin.
type wavefront struct {
	origin   geom.Vec2
	corners  []geom.Vec2 // as given; they are the first nodes
	overlap  float64     // how far jitter may have pushed rings that touch into each other
	now      float64
	lines    []line
	vertices []vertex
	live     []int
	nodes    []Node
	links    []link
	faces    []opened
}

// start sets the wavefront on the outline, and reports whether that is made of rings.
func (w *wavefront) start(rings []geom.Ring, fixed []bool, jitter float64, attempt int) bool {
	w.overlap, w.now = 2*jitter, 0
	w.corners, w.lines, w.vertices, w.live = w.corners[:0], w.lines[:0], w.vertices[:0], w.live[:0]
	w.nodes, w.links, w.faces = w.nodes[:0], w.links[:0], w.faces[:0]
	edge := 0
	for _, ring := range rings {
		first := len(w.lines)
		for i, p := range ring {
			if !geom.Finite(p) {
				return false
			}
			if ring.Edge(i).Len() > samePlace+float64(20*jitter) {
				w.addCorner(p, edge, edge < len(fixed) && fixed[edge], jitter, attempt)
			}
			edge++
		}
		if len(w.lines)-first < 3 {
			return false
		}
		w.closeRing(first)
	}
	return true
}

func (w *wavefront) addCorner(p geom.Vec2, edge int, fixed bool, jitter float64, attempt int) {
	if len(w.corners) == 0 {
		w.origin = p
	}
	at := p.Sub(w.origin)
	if jitter > 0 {
		at = at.Add(geom.Heading(2 * math.Pi * rng.Unit(uint64(attempt), "jitter", int64(edge))).Scale(jitter))
	}
	l := line{speed: 1, edge: edge}
	if fixed {
		l.speed = 0
	}
	w.corners = append(w.corners, p)
	w.nodes = append(w.nodes, Node{At: at})
	w.lines = append(w.lines, l)
}

// closeRing makes lines and vertices for the corners from first on.
func (w *wavefront) closeRing(first int) {
	last := len(w.lines) - 1
	for i, before := first, last; i <= last; i, before = i+1, i {
		l := &w.lines[before]
		l.dir = w.nodes[i].At.Sub(w.nodes[before].At).Unit()
		l.offset = l.dir.Cross(w.nodes[i].At)
	}
	for i, before := first, last; i <= last; i, before = i+1, i {
		w.addVertex(i, before, i, geom.Turn(w.lines[before].dir, w.lines[i].dir))
	}
	for i, before := first, last; i <= last; i, before = i+1, i {
		w.join(before, i)
	}
}

// addVertex starts a vertex between two lines, now.
func (w *wavefront) addVertex(node, in, out int, turn float64) int {
	i := len(w.vertices)
	w.vertices = append(w.vertices, vertex{})
	v := &w.vertices[i]
	v.from, v.born, v.turn, v.node, v.in, v.out = w.nodes[node].At, w.now, turn, node, in, out
	v.slot, v.split, v.target = len(w.live), math.Inf(1), none
	a, b := &w.lines[in], &w.lines[out]
	switch {
	case math.Abs(turn) > math.Pi-sameAngle, a.speed != b.speed && math.Abs(turn) < sameAngle:
		v.sudden = true
	case a.speed == b.speed && math.Abs(turn) < 1:
		// The general formula divides by zero between collinear lines.
		v.velocity = a.dir.Add(b.dir).Left().Scale(a.speed / (1 + a.dir.Dot(b.dir)))
	default:
		v.velocity = b.dir.Scale(a.speed).Sub(a.dir.Scale(b.speed)).Scale(1 / a.dir.Cross(b.dir))
	}
	w.live = append(w.live, i)
	return i
}

func (w *wavefront) remove(i int) {
	slot, last := w.vertices[i].slot, w.live[len(w.live)-1]
	w.live[slot], w.vertices[last].slot = last, slot
	w.live, w.vertices[i].slot = w.live[:len(w.live)-1], none
}

func (w *wavefront) join(a, b int) { w.vertices[a].next, w.vertices[b].prev = b, a }

// nodeOf returns a node where the vertex is now: its birthplace if it has not left it.
func (w *wavefront) nodeOf(v *vertex) int {
	if at := v.at(w.now); !w.isAt(v.node, at) {
		w.nodes = append(w.nodes, Node{at, w.now})
		return len(w.nodes) - 1
	}
	return v.node
}

func (w *wavefront) isAt(node int, p geom.Vec2) bool {
	d := w.nodes[node].At.Sub(p)
	return d.Dot(d) < samePlace*samePlace && w.now-w.nodes[node].Time < samePlace
}

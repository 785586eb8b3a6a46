package streetnet

import "github.com/sprawlgen/sprawl/internal/geom"

// node is a bend or a junction.
type node struct {
	at     geom.Vec2
	arms   int
	gate   bool
	border bool
}

// junction includes gates, which the region on the other side may join.
func (n *node) junction() bool { return n.arms != 2 || n.gate }

// full reports whether another street would make more than a crossroads.
func (n *node) full() bool { return n.arms >= 4 || n.border && n.arms >= 3 }

// edge is one direction of a straight piece of street. The edges round a face, which lies on their left, are linked
// in a loop, and any of them stands for the face.
type edge struct {
	from             *node
	next, prev, twin *edge
	road             *Road
	corridor         int     // on the border: which, counted from 1
	along            float64 // on the border: where on the corridor it starts
}

func (e *edge) to() *node { return e.twin.from }

func (e *edge) segment() geom.Segment { return geom.Segment{A: e.from.at, B: e.to().at} }

func (e *edge) follow(next *edge) { e.next, next.prev = next, e }

// newEdge returns an edge whose twin both follows and precedes it.
func newEdge(from, to *node, road *Road) *edge {
	e, twin := &edge{from: from, road: road}, &edge{from: to, road: road}
	e.twin, twin.twin = twin, e
	e.follow(twin)
	twin.follow(e)
	from.arms++
	to.arms++
	return e
}

// join hooks a loose edge, which starts at the same node, into the corner of the face where e starts.
func (e *edge) join(loose *edge) {
	e.prev.follow(loose)
	loose.twin.follow(e)
}

// split adds a node a share of the way along, and returns the edge that goes on from it.
func (e *edge) split(share float64) *edge {
	middle := &node{at: e.from.at.Lerp(e.to().at, share), arms: 2, border: e.corridor > 0}
	twin := e.twin
	onward, back := *e, *twin
	onward.from, back.from = middle, middle
	onward.along = e.along + float64(share*(twin.along-e.along))
	back.along = onward.along
	onward.follow(e.next)
	e.follow(&onward)
	back.follow(twin.next)
	twin.follow(&back)
	e.twin, back.twin = &back, e
	twin.twin, onward.twin = &onward, twin
	return &onward
}

// branch adds a street from where e starts through the points, into e's face, and returns its last edge.
func (e *edge) branch(points []geom.Vec2, road *Road) (last *edge) {
	for _, p := range points {
		last = newEdge(e.from, &node{at: p}, road)
		e.join(last)
		e = last.twin
	}
	return last
}

// connect adds a street from where e starts, through the bends, to where end starts. It returns the two new faces.
func (e *edge) connect(bends []geom.Vec2, end *edge, road *Road) (left, right *edge) {
	if len(bends) > 0 {
		e = e.branch(bends, road).twin
	}
	last := newEdge(e.from, end.from, road)
	e.join(last)
	end.join(last.twin)
	return last, last.twin
}

// enclose returns the face inside a region's corridors.
func enclose(id regionID, corridors []*corridor) *edge {
	type piece struct {
		corridor int
		from, to stop
	}
	var pieces []piece
	for k, c := range corridors {
		for i, last := 0, len(c.stops)-1; i < last; i++ {
			if c.left == id {
				pieces = append(pieces, piece{k, c.stops[i], c.stops[i+1]})
			} else {
				pieces = append(pieces, piece{k, c.stops[last-i], c.stops[last-i-1]})
			}
		}
	}
	nodes, edges := make([]node, len(pieces)), make([]*edge, len(pieces))
	for i, p := range pieces {
		c := corridors[p.corridor]
		nodes[i].at, nodes[i].gate, nodes[i].border = c.point(p.from.along), p.from.junction, true
		e := newEdge(&nodes[i], &nodes[(i+1)%len(nodes)], &c.road)
		e.corridor, e.twin.corridor = p.corridor+1, p.corridor+1
		e.along, e.twin.along = p.from.along, p.to.along
		edges[i] = e
	}
	for i, e := range edges {
		next := edges[(i+1)%len(edges)]
		e.follow(next)
		next.twin.follow(e.twin)
	}
	return edges[0]
}

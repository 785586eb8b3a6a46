package citygpt

// Stage II's questions. A pen draws the outline anticlockwise, a turn and a length at a time, then the building gets
// a courtyard or none, and a height.

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// courtArea is the smallest footprint, in m2, that may get a courtyard.
const courtArea = 300

type pen struct {
	view     view
	street   frame     // at the first corner, along the street
	before   geom.Ring // the last building's outline, if any
	corners  geom.Ring
	heading  geom.Vec2
	attached bool // the network chose to touch a neighbour
}

func (l *lane) newPen(v view, start frame) *pen {
	p := &pen{view: v, street: start, corners: append(make(geom.Ring, 0, mostCorners+1), start.origin), heading: start.dir}
	if l.last != nil {
		p.before = l.last.outline
	}
	return p
}

func (p *pen) frame() frame { return frame{p.corners[len(p.corners)-1], p.heading} }

func (p *pen) edges() int { return len(p.corners) - 1 }

// room is how far the pen can go ahead before it meets a neighbour's wall or its own line.
func (p *pen) room() float64 {
	f := p.frame()
	room := lesser(longestEdge, p.view.firstWall(f))
	for i := range p.edges() - 1 {
		e := p.corners.Edge(i)
		a, b := f.local(e.A), f.local(e.B)
		if a.Y*b.Y < 0 {
			if x := a.X + (b.X-a.X)*a.Y/(a.Y-b.Y); x > 0 {
				room = min(room, x-shortestEdge*e.Len()/math.Abs(a.Y-b.Y))
			}
		}
		for _, end := range [...]geom.Vec2{a, b} {
			if end.X > 0 && math.Abs(end.Y) < shortestEdge/2 {
				room = min(room, end.X-shortestEdge)
			}
		}
	}
	return room
}

func (p *pen) askTurn() *question {
	q, f, n := newQuestion(turnKind), p.frame(), p.edges()
	q.pointers[closeOutline], q.pointers[copyTurn] = none, none
	if n >= 2 {
		q.pointers[closeOutline] = geom.Turn(f.dir, p.corners[0].Sub(f.origin))
	}
	if n > 0 && n < len(p.before) {
		q.pointers[copyTurn] = geom.Turn(p.before.Edge(n-1).Dir(), p.before.Edge(n).Dir())
	}
	q.pointers[followWall] = geom.Turn(f.dir, p.wallToFollow())
	axis := nowhere
	if n > 0 {
		axis = p.corners.Edge(0).Dir()
	} else if p.before != nil {
		axis = p.before.Edge(0).Dir()
	}
	squareTo := func(first int, dir geom.Vec2) {
		offset := math.Remainder(geom.Turn(f.dir, dir), math.Pi/2)
		for quarter := range 4 {
			q.pointers[first+quarter] = math.Remainder(offset+float64(float64(quarter)*math.Pi/2), 2*math.Pi)
		}
	}
	squareTo(firstAxis, axis)
	squareTo(firstStreet, p.view.nearestStreet(f.origin))
	p.putState(&q.features)
	for _, angle := range q.pointers[:firstAxis+1] {
		q.features.maybeAngle(angle)
	}
	q.features.maybeAngle(q.pointers[firstStreet])
	return q
}

// wallToFollow returns the direction along a neighbour's wall that the pen stands on, with the neighbour on its right.
func (p *pen) wallToFollow() geom.Vec2 {
	at, dir, best := p.frame().origin, nowhere, 0.3
	p.view.walls(at, best, func(e geom.Segment) {
		if d := e.Dist(at); d < best && e.Nearest(at).Dist(e.A) > 0.4 {
			dir, best = e.Dir().Scale(-1), d
		}
	})
	return dir
}

func (p *pen) askLength() *question {
	q, f, n := newQuestion(lengthKind), p.frame(), p.edges()
	for i := range q.pointers {
		q.pointers[i] = none
	}
	offer := func(pointer int, length float64) {
		if length > shortestEdge && length <= longestEdge {
			q.pointers[pointer] = lesser(q.pointers[pointer], length)
		}
	}
	for i, corner := range p.corners[:n] {
		offer(min(i, levelWithCorner), f.local(corner).X)
	}
	offer(hitWall, p.view.firstWall(f))
	p.view.walls(f.origin, 0.4, func(e geom.Segment) {
		if at := f.local(e.A); math.Abs(at.Y) < 0.3 {
			offer(flushWithCorner, at.X)
		}
	})
	if n < len(p.before) {
		offer(copyLength, p.before.Edge(n).Len())
	}
	if _, kerb := p.view.clearances(frame{f.world(0.3, 0.5), f.dir}, longestEdge); kerb < longestEdge {
		for i, gap := range kerbGaps {
			offer(firstKerbGap+i, kerb+0.3-gap)
		}
	}
	p.putState(&q.features)
	q.features.padTo(112)
	for _, length := range q.pointers[:firstKerbGap+1] {
		q.features.maybe(length)
	}
	return q
}

// putState describes the outline so far, and the room round the pen.
func (p *pen) putState(r *row) {
	f, n := p.frame(), p.edges()
	r.oneHot(n, mostCorners)
	start := f.local(p.corners[0])
	r.point(start)
	r.put(portable.Tanh(3*start.X), portable.Tanh(3*start.Y))
	r.point(p.street.local(f.origin))
	r.maybeAngle(geom.Turn(p.street.dir, f.dir))
	r.metres(math.Copysign(math.Sqrt(math.Abs(p.corners.Area())), p.corners.Area()))
	turned, dir := 0.0, p.street.dir
	for i := range n {
		turned, dir = turned+geom.Turn(dir, p.corners.Edge(i).Dir()), p.corners.Edge(i).Dir()
	}
	r.put((turned + geom.Turn(dir, f.dir)) / math.Pi)
	for _, i := range [...]int{n - 1, n - 2, n - 3, n - 4, n - 5, 1, 2} {
		if i < 0 || i >= n {
			r.put(0, 0, 0)
			continue
		}
		r.point(f.local(p.corners[i]))
		r.metres(p.corners.Edge(i).Len())
	}
	var extent geom.Box
	for _, corner := range p.corners {
		extent = extent.Union(geom.BoxOf(f.local(corner)))
	}
	r.point(extent.Min)
	r.point(extent.Max)
	for i := range 8 {
		r.metres(p.view.clearances(frame{f.world(0, 0.3), geom.Rotate(f.dir, float64(i)*math.Pi/4)}, rayLimit))
	}
	// The room ahead, farther inside the building, which the next walls will need.
	r.metres(p.view.clearances(frame{f.world(0.5, 4), f.dir}, rayLimit))
	r.metres(p.view.clearances(frame{f.world(0.5, 10), f.dir}, rayLimit))
	if p.before != nil {
		r.put(1, portable.Tanh(float64(len(p.before)-n)/4))
		if n < len(p.before) {
			r.metres(p.before.Edge(n).Len())
			r.maybeAngle(geom.Turn(p.before.Edge(0).Dir(), p.before.Edge(n).Dir()) - geom.Turn(p.street.dir, f.dir))
		}
	}
	r.padTo(96)
}

func (p *pen) askAboutWhole(k *kind) *question {
	q := newQuestion(k)
	area := p.corners.Area()
	q.features.padTo(130)
	q.features.put(portable.Log(area/150+0.01)/2, portable.Log(float64(len(p.corners))/4))
	q.features.metres(4*area/p.corners.Perimeter(), p.corners.Perimeter()/4)
	return q
}

// askHeight is the only question that sees the neighbours' heights: most real maps lack them, and the layout must not
// change when they are there.
func (p *pen) askHeight(last *placed) *question {
	q, center := p.askAboutWhole(heightKind), p.corners.Centroid()
	var weights, heights, areas float64
	for _, sh := range p.view {
		if sh.height > 0 {
			w := 1 / portable.Pow(sh.centroid.Dist(center)/10+0.5, 3)
			weights, heights, areas = weights+w, heights+float64(w*portable.Log(sh.height/12)), areas+float64(w*portable.Log(sh.area/150+0.01)/2)
		}
	}
	if weights > 0 {
		q.features.put(1, portable.Log1p(10*weights), heights/weights, areas/weights)
	}
	q.features.padTo(140)
	if last != nil && last.height > 0 {
		q.features.put(1, portable.Log(last.height/12))
	}
	return q
}

package streetnet

import (
	"math"
	"sort"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	junctionGap   = 25.0               // the least distance between junctions along a street
	shortestPiece = 5.0                // a bend closer than this to a junction is dropped
	sharpest      = 52 * math.Pi / 180 // the least angle between two streets at a junction
)

// outline is a face as it stands, measured. A place on it is a distance round from its first node.
type outline struct {
	edges  []*edge
	ring   geom.Ring
	starts []float64 // the place of each node, and last the perimeter
	area   float64
}

func outlineOf(face *edge) *outline {
	count := 1
	for e := face.next; e != face; e = e.next {
		count++
	}
	o := &outline{edges: make([]*edge, count), ring: make(geom.Ring, count), starts: make([]float64, count+1)}
	for i := range count {
		o.edges[i], o.ring[i], o.starts[i+1] = face, face.from.at, o.starts[i]+face.segment().Len()
		face = face.next
	}
	o.area = o.ring.Area()
	return o
}

func (o *outline) perimeter() float64 { return o.starts[len(o.edges)] }

func (o *outline) extent() float64 {
	box := o.ring.Bounds()
	return max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y)
}

// anchor is where a new street may meet an outline.
type anchor struct {
	edge  int
	share float64 // 0 for the edge's first node
	place float64
	at    geom.Vec2
}

func (o *outline) nodeAnchor(i int) anchor { return anchor{i, 0, o.starts[i], o.ring[i]} }

func (o *outline) anchorAt(place float64) anchor {
	place -= float64(o.perimeter() * math.Floor(place/o.perimeter()))
	i := min(sort.SearchFloat64s(o.starts, place+1e-9)-1, len(o.edges)-1)
	if place-o.starts[i] < 0.5 {
		return o.nodeAnchor(i)
	}
	if o.starts[i+1]-place < 0.5 {
		return o.nodeAnchor((i + 1) % len(o.edges))
	}
	share := (place - o.starts[i]) / (o.starts[i+1] - o.starts[i])
	return anchor{i, share, place, o.ring.Edge(i).A.Lerp(o.ring.Edge(i).B, share)}
}

// nearestJunction returns a node, and how far ahead of it the place lies.
func (o *outline) nearestJunction(place float64) (nearest int, ahead float64) {
	ahead = math.Inf(1)
	for i, e := range o.edges {
		if !e.from.junction() {
			continue
		}
		gap := place - o.starts[i]
		if gap -= float64(o.perimeter() * math.Round(gap/o.perimeter())); math.Abs(gap) < math.Abs(ahead) {
			nearest, ahead = i, gap
		}
	}
	return nearest, ahead
}

// anchorNear moves a place that is too close to a junction onto it or away from it, whichever is less.
func (o *outline) anchorNear(place float64) anchor {
	i, ahead := o.nearestJunction(place)
	if math.Abs(ahead) >= junctionGap {
		return o.anchorAt(place)
	}
	away := o.starts[i] + math.Copysign(junctionGap+0.6, ahead)
	if _, room := o.nearestJunction(away); math.Abs(ahead) > junctionGap/2 && math.Abs(room) >= junctionGap {
		return o.anchorAt(away)
	}
	return o.nodeAnchor(i)
}

// wedge returns the direction of the outline on from an anchor, and the angle that the face fills there.
func (o *outline) wedge(a anchor) (onward geom.Vec2, angle float64) {
	e := o.edges[a.edge]
	onward = e.segment().Dir()
	if a.share > 0 {
		return onward, math.Pi
	}
	return onward, math.Pi - geom.Turn(e.prev.segment().Dir(), onward)
}

// inward returns the direction that halves the face's angle at an anchor.
func (o *outline) inward(a anchor) geom.Vec2 {
	onward, angle := o.wedge(a)
	return geom.Rotate(onward, angle/2)
}

// admits reports whether a street may leave an anchor towards a point.
func (o *outline) admits(a anchor, towards geom.Vec2) bool {
	if n := o.edges[a.edge].from; a.share == 0 && (n.full() || n.arms == 1) {
		return false
	}
	onward, angle := o.wedge(a)
	turn := geom.Turn(onward, towards.Sub(a.at))
	if turn < 0 {
		turn += 2 * math.Pi
	}
	return turn >= sharpest && angle-turn >= sharpest
}

// clear reports whether a line keeps a distance from the outline, except as it nears the ends that join it.
func (o *outline) clear(line []geom.Vec2, distance float64, joints ...geom.Vec2) bool {
	needed := func(p geom.Vec2) float64 {
		least := distance
		for _, joint := range joints {
			least = min(least, float64(0.55*p.Dist(joint))-0.01)
		}
		return least
	}
	near := geom.BoxOf(line...).Grow(distance)
	for i := range o.ring {
		side := o.ring.Edge(i)
		box := geom.BoxOf(side.A, side.B)
		if !box.Meets(near) {
			continue
		}
		box = box.Grow(distance)
		for k := 1; k < len(line); k++ {
			piece := geom.Segment{A: line[k-1], B: line[k]}
			if !box.Meets(geom.BoxOf(piece.A, piece.B)) {
				continue
			}
			if t, _, ok := piece.Intersect(side); ok && needed(piece.A.Lerp(piece.B, t)) > 0 {
				return false
			}
			if piece.Dist(side.A) < needed(side.A) || side.Dist(piece.B) < needed(piece.B) {
				return false
			}
		}
	}
	return true
}

// between returns the outline from one anchor on to another.
func (o *outline) between(a, b anchor) geom.Ring {
	points := append(make(geom.Ring, 0, len(o.ring)+8), a.at)
	count := (b.edge - a.edge + len(o.ring)) % len(o.ring)
	if count == 0 && b.share < a.share {
		count = len(o.ring)
	}
	for k := 1; k <= count; k++ {
		points = append(points, o.ring[(a.edge+k)%len(o.ring)])
	}
	return append(points, b.at)
}

// limits is what a new street must leave on both sides.
type limits struct {
	area      float64
	thickness float64 // twice the area over the perimeter, which for a triangle is the radius of its incircle
	clearance float64
}

// cut adds a street through the bends, and returns the two new faces. If that would make a sliver, a sharp or crowded
// junction or a crossing, it changes nothing and returns none. The outline is out of date after a cut.
func (o *outline) cut(a anchor, bends []geom.Vec2, b anchor, road *Road, least limits) []*edge {
	line := append(append([]geom.Vec2{a.at}, bends...), b.at)
	if a.at.Dist(b.at) < junctionGap+5 || !o.admits(a, line[1]) || !o.admits(b, line[len(line)-2]) {
		return nil
	}
	for _, part := range []geom.Ring{append(o.between(b, a), bends...), append(o.between(a, b), geom.Ring(bends).Reversed()...)} {
		if area := part.Area(); area < least.area || 2*area < least.thickness*part.Perimeter() {
			return nil
		}
	}
	if !o.clear(line, least.clearance, a.at, b.at) {
		return nil
	}
	var from, to *edge
	switch { // of two anchors on one edge, the later is opened first, which shortens the edge for the other
	case a.edge == b.edge && a.share < b.share:
		to, a.share = o.open(b), a.share/b.share
		from = o.open(a)
	case a.edge == b.edge:
		from, b.share = o.open(a), b.share/a.share
		to = o.open(b)
	default:
		from, to = o.open(a), o.open(b)
	}
	left, right := from.connect(bends, to, road)
	return []*edge{left, right}
}

// open returns the edge that starts at an anchor, making a node there if need be.
func (o *outline) open(a anchor) *edge {
	if a.share == 0 {
		return o.edges[a.edge]
	}
	return o.edges[a.edge].split(a.share)
}

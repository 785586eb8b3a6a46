package kerb

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	gentleTurn = 0.4  // radians; a gentler bend is mitred
	taper      = 14.0 // the length over which a street narrows into another
	tolerance  = 0.02
)

// inset returns the ring that keeps an offset from every side, or nil if that is not one simple ring. It moves each
// side inwards, and then follows the result, turning off wherever it crosses itself.
func inset(walk []Side, offset func(Side) float64) geom.Ring {
	var raw geom.Ring
	for i, s := range walk {
		next := walk[(i+1)%len(walk)]
		raw = append(raw, joint(s, next, offset(s), offset(next))...)
	}
	whole := outline(walk)
	free := func(s geom.Segment) bool {
		return !slices.ContainsFunc(walk, func(side Side) bool { return enters(s, side.Segment, offset(side)-tolerance) })
	}
	open := make([]bool, len(raw)) // edges whose middle must lie on the result
	start := -1
	for i := range raw {
		middle := raw.Edge(i).A.Lerp(raw.Edge(i).B, 0.5)
		open[i] = raw.Edge(i).Len() > 3 && free(geom.Segment{A: middle, B: middle}) && whole.Contains(middle)
		if open[i] && (start < 0 || raw.Edge(i).Len() > raw.Edge(start).Len()) {
			start = i
		}
	}
	if start < 0 {
		return nil
	}
	ring := straighten(follow(raw, start, open))
	if slices.Contains(open, true) || ring.Area() < 1 || !ring.Simple(tolerance/2) {
		return nil
	}
	for i := range ring {
		if !free(ring.Edge(i)) {
			return nil
		}
	}
	return ring
}

// joint returns the points that lead from one moved side to the next.
func joint(from, to Side, before, after float64) []geom.Vec2 {
	node, turn := from.B, geom.Turn(from.Dir(), to.Dir())
	out, onward := from.Dir().Left(), to.Dir().Left()
	end, start := node.Add(out.Scale(before)), node.Add(onward.Scale(after))
	switch {
	case from.A == to.B:
		return turningCircle(from, before)
	case turn < -gentleTurn:
		var fan []geom.Vec2
		steps := math.Ceil(-turn / gentleTurn)
		for step := 0.0; step <= steps; step++ {
			fan = append(fan, node.Add(geom.Rotate(out, turn*step/steps).Scale(before+(after-before)*step/steps)))
		}
		return fan
	case before == after && turn < gentleTurn:
		return []geom.Vec2{node.Add(geom.Mitre(from.Dir(), to.Dir(), before))}
	case before*portable.Cos(turn) > after*0.99:
		return []geom.Vec2{end, start.Add(to.Dir().Scale(min(taper, 0.45*to.Len())))}
	case after*portable.Cos(turn) > before*0.99:
		return []geom.Vec2{end.Sub(from.Dir().Scale(min(taper, 0.45*from.Len()))), start}
	case turn <= 0:
		return []geom.Vec2{end, start}
	}
	return []geom.Vec2{end, node, start} // a loop that follow cuts off
}

// turningCircle goes round the end of a dead end. Streets wide enough for two cars swell there.
func turningCircle(s Side, offset float64) (points []geom.Vec2) {
	radius := offset
	if s.Half >= 2.7 {
		radius += 3.5
	}
	from := math.Pi - portable.Asin(offset/radius)
	steps := math.Ceil(2 * from / 0.5)
	for step := 0.0; step <= steps; step++ {
		points = append(points, s.B.Add(geom.Rotate(s.Dir(), from*(1-2*step/steps)).Scale(radius)))
	}
	return points
}

// follow goes round from the middle of an edge, and marks the edges that it passes as no longer open.
func follow(raw geom.Ring, start int, open []bool) (ring geom.Ring) {
	count := len(raw)
	edge := func(k int) geom.Segment { return raw.Edge((start + k) % count) }
	for k, passed := 0, 0.5; k < count; {
		open[(start+k)%count] = false
		next, leave, enter := k+1, 1.0, 0.0
		for j := k + 2; j <= count && j-k < count-1; j++ {
			if t, u, ok := edge(k).Intersect(edge(j)); ok && t > passed && t < leave && (j < count || u < 0.5) {
				next, leave, enter = j, t, u
			}
		}
		ring = append(ring, edge(k).A.Lerp(edge(k).B, leave))
		k, passed = next, enter
	}
	return ring
}

// straighten drops the corners that make no difference.
func straighten(ring geom.Ring) geom.Ring {
	for i := 0; i < len(ring) && len(ring) > 3; {
		chord := geom.Segment{A: ring[(i+len(ring)-1)%len(ring)], B: ring[(i+1)%len(ring)]}
		if chord.Dist(ring[i]) < tolerance/2 {
			ring = slices.Delete(ring, i, i+1)
		} else {
			i++
		}
	}
	return ring
}

// enters reports whether s passes through the rectangle that reaches half to both sides of a centre line.
func enters(s, centre geom.Segment, half float64) bool {
	if !geom.BoxOf(s.A, s.B).Meets(geom.BoxOf(centre.A, centre.B).Grow(half)) {
		return false
	}
	dir, middle := centre.Dir(), centre.A.Lerp(centre.B, 0.5)
	local := func(p geom.Vec2) geom.Vec2 { return geom.V(dir.Dot(p.Sub(middle)), dir.Cross(p.Sub(middle))) }
	corner := geom.V(float64(centre.Len()/2)-tolerance, half)
	_, inside := geom.Clip(geom.Segment{A: local(s.A), B: local(s.B)}, geom.BoxOf(corner, corner.Scale(-1)))
	return inside
}

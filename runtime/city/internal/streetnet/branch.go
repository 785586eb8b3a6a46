package streetnet

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// depth returns how far the face goes on from an anchor.
func (o *outline) depth(from, dir geom.Vec2) float64 {
	return geom.RayHit(o.ring, from.Add(dir), dir, MaxExtent)
}

// addDeadEnd branches a street into a face, if one of a few tries leaves room for lots all round it.
func addDeadEnd(face *edge, road *Road, lot float64, r *rand.Rand) {
	o := outlineOf(face)
	for range 6 {
		a := o.anchorNear(r.Float64() * o.perimeter())
		inward := o.inward(a)
		length := min(o.depth(a.at, inward)-lot-4, rng.Between(r, 2, 3.5)*lot)
		if e := o.edges[a.edge]; length < max(0.9*lot, junctionGap+5) || e.corridor > 0 || e.next == e.twin {
			continue
		}
		steps, curl := math.Ceil(length/24), rng.Between(r, -0.1, 0.1)
		line := []geom.Vec2{a.at}
		for i := range int(steps) {
			line = append(line, line[i].Add(geom.Rotate(inward, curl*float64(i)).Scale(length/steps)))
		}
		if o.admits(a, line[1]) && o.clear(line, lot, a.at) {
			o.open(a).branch(line[1:], road)
			return
		}
	}
}

// addLoop adds a street that leaves one side of a face and comes back to it, and returns the two new faces or none.
func addLoop(o *outline, road *Road, lot float64, least limits, r *rand.Rand) []*edge {
	least.clearance = lot
	for range 8 {
		place := float64(r.Float64() * o.perimeter())
		a, b := o.anchorNear(place), o.anchorNear(place+float64(rng.Between(r, 1.6, 2.6)*lot))
		width, inward := a.at.Dist(b.at), b.at.Sub(a.at).Unit().Left()
		if width < 1.4*lot || min(o.inward(a).Dot(inward), o.inward(b).Dot(inward)) < 0.9 {
			continue
		}
		depth := min(o.depth(a.at, inward), o.depth(b.at, inward), 4*lot) - lot - 6
		if depth < 1.3*lot {
			continue
		}
		out := inward.Scale(depth)
		line := roundedLoop(a.at, b.at, out, min(0.42*width, 0.7*depth))
		if faces := o.cut(a, line, b, road, least); faces != nil {
			return faces
		}
	}
	return nil
}

// roundedLoop returns the bends of a U that goes out from a and comes back to b.
func roundedLoop(a, b, out geom.Vec2, radius float64) (bends []geom.Vec2) {
	across, inward := b.Sub(a).Unit().Scale(radius), out.Unit().Scale(radius)
	for turn, pivot := range []geom.Vec2{a.Add(out).Add(across).Sub(inward), b.Add(out).Sub(across).Sub(inward)} {
		for step := range 6 {
			bends = append(bends, pivot.Add(geom.Rotate(across, math.Pi*(1-float64(float64(turn)/2)-float64(step)/10))))
		}
	}
	return bends
}

package capsule

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
)

// push returns the level move that frees the body, were it at a place, from the triangle that it is deepest in.
func (b *Body) push(near []bvh.Triangle, at geom.Vec2) geom.Vec2 {
	knee, top := b.Feet.Z+b.Step, b.Feet.Z+b.Height
	head := mesh.At(at, top-b.Radius)
	nearest, deepest := at, 0.0
	consider := func(point geom.Vec2, radius float64) {
		if depth := radius - point.Dist(at); depth > deepest {
			nearest, deepest = point, depth
		}
	}
	for i := range near {
		c := &near[i].Corners
		if outside(c[0].Z, c[1].Z, c[2].Z, knee, top) || !within(c, at, b.Radius) {
			continue
		}
		var lower, upper [5]mesh.Vec3
		outline := clip(upper[:0], clip(lower[:0], c[:], knee, 1), head.Z, -1)
		for j, a := range outline {
			consider(geom.Segment{A: a.Ground(), B: outline[(j+1)%len(outline)].Ground()}.Nearest(at), b.Radius)
		}
		if outside(c[0].Z, c[1].Z, c[2].Z, head.Z, top) {
			continue
		}
		if point := closest(&near[i], head); point.Z > head.Z && point.Z < top && point.Ground() != at {
			consider(point.Ground(), math.Sqrt(float64(b.Radius*b.Radius)-float64((point.Z-head.Z)*(point.Z-head.Z))))
		}
	}
	return at.Sub(nearest).Unit().Scale(deepest)
}

func outside(a, b, c, low, high float64) bool {
	return a <= low && b <= low && c <= low || a >= high && b >= high && c >= high
}

func within(c *[3]mesh.Vec3, at geom.Vec2, margin float64) bool {
	return !outside(c[0].X, c[1].X, c[2].X, at.X-margin, at.X+margin) && !outside(c[0].Y, c[1].Y, c[2].Y, at.Y-margin, at.Y+margin)
}

// clip appends the part of an outline that is above a height, or below it if side is -1.
func clip(to, outline []mesh.Vec3, height, side float64) []mesh.Vec3 {
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		da, db := float64(side*(a.Z-height)), float64(side*(b.Z-height))
		if da > 0 {
			to = append(to, a)
		}
		if (da > 0) != (db > 0) {
			to = append(to, a.Add(b.Sub(a).Scale(da/(da-db))))
		}
	}
	return to
}

// closest returns the point of a triangle that is nearest to p.
func closest(t *bvh.Triangle, p mesh.Vec3) mesh.Vec3 {
	normal := t.Normal()
	best, least := p.Sub(normal.Scale(normal.Dot(p.Sub(t.Corners[0])))), math.Inf(1)
	for i, a := range t.Corners {
		edge := t.Corners[(i+1)%3].Sub(a)
		if edge.Cross(p.Sub(a)).Dot(normal) >= 0 {
			continue
		}
		point := a.Add(edge.Scale(min(max(p.Sub(a).Dot(edge)/edge.Dot(edge), 0), 1)))
		if away := point.Sub(p); away.Dot(away) < least {
			best, least = point, away.Dot(away)
		}
	}
	return best
}

// floorAndCeiling returns the highest surface that the feet can step onto, and the lowest one above that reach.
func (b *Body) floorAndCeiling(near []bvh.Triangle) (floor, ceiling float64) {
	const sole = 0.04 // a foot does not slip through a crack
	floor, ceiling, b.Floor = bedrock, math.Inf(1), -1
	at := b.Feet.Ground()
	for i := range near {
		c := &near[i].Corners
		if !within(c, at, sole) {
			continue
		}
		normal, ring := near[i].Normal(), geom.Ring{c[0].Ground(), c[1].Ground(), c[2].Ground()}
		if math.Abs(normal.Z) < 0.2 || !ring.Contains(at) && ring.Dist(at) > sole {
			continue
		}
		if z := c[0].Z - normal.Ground().Dot(at.Sub(ring[0]))/normal.Z; z > b.Feet.Z+b.Step {
			ceiling = min(ceiling, z)
		} else if normal.Z > 0 && z > floor-1e-6 {
			floor, b.Floor = z, i
		}
	}
	return floor, ceiling
}

package bvh

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// Ray is a half-line with a unit direction.
type Ray struct {
	From, Direction mesh.Vec3
	inverse         mesh.Vec3 // finite, so that no product is NaN
}

// NewRay takes a unit direction.
func NewRay(from, direction mesh.Vec3) Ray {
	invert := func(x float64) float64 { return 1 / math.Copysign(max(math.Abs(x), 1e-20), x) }
	return Ray{from, direction, mesh.Vec3{X: invert(direction.X), Y: invert(direction.Y), Z: invert(direction.Z)}}
}

// At returns the point at a distance along the ray.
func (r *Ray) At(distance float64) mesh.Vec3 { return r.From.Add(r.Direction.Scale(distance)) }

// Enters returns how far the ray goes before it is in a box, if that is within the limit.
func (r *Ray) Enters(low, high mesh.Vec3, limit float64) (distance float64, ok bool) {
	near, far := narrow(0, limit, (low.X-r.From.X)*r.inverse.X, (high.X-r.From.X)*r.inverse.X)
	near, far = narrow(near, far, (low.Y-r.From.Y)*r.inverse.Y, (high.Y-r.From.Y)*r.inverse.Y)
	if near > far {
		return 0, false
	}
	near, far = narrow(near, far, (low.Z-r.From.Z)*r.inverse.Z, (high.Z-r.From.Z)*r.inverse.Z)
	return near, near <= far
}

// narrow returns the part of a range that lies between a and b.
func narrow[T float32 | float64](near, far, a, b T) (T, T) {
	if a > b {
		a, b = b, a
	}
	if a > near {
		near = a
	}
	if b < far {
		far = b
	}
	return near, far
}

// probe is a ray in the space of a mesh.
type probe struct {
	from, direction mesh.Vec3
	// Boxes are tested from a little to either side, which makes up for float32 and for boxes that are flat.
	fromHigh, fromLow, inverse [3]float32
}

func (p *probe) enters(b *box, limit float32) (distance float32, ok bool) {
	near, far := narrow(0, limit, (b.low[0]-p.fromHigh[0])*p.inverse[0], (b.high[0]-p.fromLow[0])*p.inverse[0])
	near, far = narrow(near, far, (b.low[1]-p.fromHigh[1])*p.inverse[1], (b.high[1]-p.fromLow[1])*p.inverse[1])
	near, far = narrow(near, far, (b.low[2]-p.fromHigh[2])*p.inverse[2], (b.high[2]-p.fromLow[2])*p.inverse[2])
	return near, near <= far
}

// Cast returns the distance to the first triangle that the ray meets within the limit, from either side, and where
// that triangle's indices start. If there is none, it returns the limit and -1.
func (t *Tree) Cast(r *Ray, limit float64) (distance float64, index int) {
	if t == nil {
		return limit, -1
	}
	from, margin := r.From.Sub(t.origin), mesh.Vec3{X: 2e-3, Y: -2e-3, Z: 2e-3}
	p := probe{
		from: mesh.Vec3{X: from.X, Y: from.Z, Z: -from.Y}, direction: mesh.Vec3{X: r.Direction.X, Y: r.Direction.Z, Z: -r.Direction.Y},
		fromHigh: toMesh(from.Add(margin)), fromLow: toMesh(from.Sub(margin)), inverse: toMesh(r.inverse),
	}
	type visit struct {
		node     int32
		distance float32
	}
	var stack [maxDepth + 1]visit
	index = -1
	for size := 1; size > 0; {
		size--
		if float64(stack[size].distance) > limit {
			continue
		}
		n := &t.nodes[stack[size].node]
		for i := int(n.first); i < int(n.first+n.count); i += 3 {
			if d := t.meets(&p, i); d >= 0 && d < limit && !t.lacks(i) {
				limit, index = d, i
			}
		}
		if n.count > 0 {
			continue
		}
		before := size
		for child := n.first; child <= n.first+1; child++ {
			if d, ok := p.enters(&t.nodes[child].box, float32(limit)); ok {
				stack[size] = visit{child, d}
				size++
			}
		}
		if size == before+2 && stack[before].distance < stack[before+1].distance { // the nearer comes off first
			stack[before], stack[before+1] = stack[before+1], stack[before]
		}
	}
	return limit, index
}

// meets is the test of Möller and Trumbore. It returns a negative distance for a miss.
func (t *Tree) meets(p *probe, index int) float64 {
	const seam = 1e-7 // triangles overlap by this share, so that no ray slips between two
	corner := func(i int) mesh.Vec3 {
		v := &t.mesh.Vertices[t.mesh.Indices[index+i]].Position
		return mesh.Vec3{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])}
	}
	a := corner(0)
	ab, ac := corner(1).Sub(a), corner(2).Sub(a)
	across, offset := p.direction.Cross(ac), p.from.Sub(a)
	scale := 1 / ab.Dot(across)
	u := offset.Dot(across) * scale
	if !(u >= -seam && u <= 1+seam) { // written so that a parallel ray, which gives NaN, misses
		return -1
	}
	turned := offset.Cross(ab)
	if v := p.direction.Dot(turned) * scale; v < -seam || u+v > 1+seam {
		return -1
	}
	return ac.Dot(turned) * scale
}

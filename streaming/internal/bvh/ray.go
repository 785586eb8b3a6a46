package bvh

import (
	"math"
	"unsafe"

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
func narrow(near, far, a, b float64) (float64, float64) {
	return max(near, min(a, b)), min(far, max(a, b))
}

// probe is a ray in the space of a mesh.
type probe struct {
	from, direction mesh.Vec3
	// For each axis, the side of a box that the ray comes to first (0 for low), and where it starts as seen by that side
	// and by the other. Those are a little apart, which makes up for float32 and for boxes that are flat.
	side                       [3]uint8
	fromNear, fromFar, inverse [3]float32
}

func newProbe(r *Ray, origin mesh.Vec3) probe {
	const margin = 2e-3
	from := r.From.Sub(origin)
	p := probe{
		from: mesh.Vec3{X: from.X, Y: from.Z, Z: -from.Y}, direction: mesh.Vec3{X: r.Direction.X, Y: r.Direction.Z, Z: -r.Direction.Y},
		inverse: toMesh(r.inverse),
	}
	for axis, x := range toMesh(from) {
		if p.fromNear[axis], p.fromFar[axis] = x+margin, x-margin; p.inverse[axis] < 0 {
			p.side[axis], p.fromNear[axis], p.fromFar[axis] = 1, x-margin, x+margin
		}
	}
	return p
}

// enters has no branch, as the processor could not foresee one. It compares floats by their bits, which orders all
// that are not negative, and puts the negative ones below those.
func (p *probe) enters(b *box, limit int32) (distance int32, ok bool) {
	sides := (*[2][3]float32)(unsafe.Pointer(b))
	x, y, z := p.side[0]&1, p.side[1]&1, p.side[2]&1
	near := max(0, bits((sides[x][0]-p.fromNear[0])*p.inverse[0]), bits((sides[y][1]-p.fromNear[1])*p.inverse[1]),
		bits((sides[z][2]-p.fromNear[2])*p.inverse[2]))
	far := min(limit, bits((sides[x^1][0]-p.fromFar[0])*p.inverse[0]), bits((sides[y^1][1]-p.fromFar[1])*p.inverse[1]),
		bits((sides[z^1][2]-p.fromFar[2])*p.inverse[2]))
	return near, near <= far
}

func bits(x float32) int32 { return int32(math.Float32bits(x)) }

// Cast returns the distance to the first triangle that the ray meets within the limit, from either side, and where
// that triangle's indices start. If there is none, it returns the limit and -1.
func (t *Tree) Cast(r *Ray, limit float64) (distance float64, index int) {
	if t == nil {
		return limit, -1
	}
	p := newProbe(r, t.origin)
	type visit struct{ node, distance int32 }
	var stack [maxDepth + 1]visit
	index = -1
	for size := 1; size > 0; {
		size--
		if stack[size].distance > bits(float32(limit)) {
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
			if d, ok := p.enters(&t.nodes[child].box, bits(float32(limit))); ok {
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
	widen := func(v *[3]float32) mesh.Vec3 { return mesh.Vec3{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])} }
	corners, vertices := t.mesh.Indices[index:index+3], t.mesh.Vertices
	a := widen(&vertices[corners[0]].Position)
	ab, ac := widen(&vertices[corners[1]].Position).Sub(a), widen(&vertices[corners[2]].Position).Sub(a)
	across, offset := p.direction.Cross(ac), p.from.Sub(a)
	scale := 1 / ab.Dot(across)
	u := float64(offset.Dot(across) * scale)
	if !(u >= -seam && u <= 1+seam) { // written so that a parallel ray, which gives NaN, misses
		return -1
	}
	turned := offset.Cross(ab)
	if v := float64(p.direction.Dot(turned) * scale); v < -seam || u+v > 1+seam {
		return -1
	}
	return ac.Dot(turned) * scale
}

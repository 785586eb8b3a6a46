// Package mesh holds the triangles that builders make and engines draw.
package mesh

import (
	"math"
	"slices"
)

// Vertex is one corner. Space is right-handed with Y up: the plan point (x, y) at height h is (x, h, -y), in metres
// from the origin of the piece that holds the mesh.
type Vertex struct {
	Position [3]float32
	UV       [2]float32 // in repeats of the material's texture
	Color    [4]uint8   // sRGB and opacity; multiplies the texture, and includes the material's colour and baked shade
	Normal   [3]int8    // unit length at 127
	Material uint16     // index into the style library's materials; the same for a triangle's three corners
}

// Mesh is an indexed list of triangles, anticlockwise seen from the front. None has zero area.
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32
}

// Reset empties the mesh and keeps its memory.
func (m *Mesh) Reset() { m.Vertices, m.Indices = m.Vertices[:0], m.Indices[:0] }

// Clone returns a copy that holds no spare memory.
func (m *Mesh) Clone() Mesh {
	return Mesh{append([]Vertex(nil), m.Vertices...), append([]uint32(nil), m.Indices...)}
}

// Append adds a copy of another mesh, moved by an offset in plan space. Triangles that rounding flattens are left out.
func (m *Mesh) Append(other *Mesh, offset Vec3) {
	first := len(m.Vertices)
	m.grow(len(other.Vertices), len(other.Indices))
	m.Vertices = append(m.Vertices, other.Vertices...)
	if offset == (Vec3{}) {
		for _, i := range other.Indices {
			m.Indices = append(m.Indices, uint32(first)+i)
		}
		return
	}
	for i := first; i < len(m.Vertices); i++ {
		p := &m.Vertices[i].Position
		*p = [3]float32{float32(float64(p[0]) + offset.X), float32(float64(p[1]) + offset.Z), float32(float64(p[2]) - offset.Y)}
	}
	for t := other.Indices; len(t) >= 3; t = t[3:] {
		m.addTriangle(uint32(first)+t[0], uint32(first)+t[1], uint32(first)+t[2])
	}
}

// grow doubles, where append would add a quarter and copy a large mesh many times over.
func (m *Mesh) grow(vertices, indices int) {
	if len(m.Vertices)+vertices > cap(m.Vertices) {
		m.Vertices = slices.Grow(m.Vertices, max(vertices, len(m.Vertices)))
	}
	if len(m.Indices)+indices > cap(m.Indices) {
		m.Indices = slices.Grow(m.Indices, max(indices, len(m.Indices)))
	}
}

// leastArea is the smallest triangle kept, in square metres.
const leastArea = 1e-7

// addTriangle leaves out a triangle that is too small or not finite.
func (m *Mesh) addTriangle(a, b, c uint32) {
	p, q, r := &m.Vertices[a].Position, &m.Vertices[b].Position, &m.Vertices[c].Position
	twice := between(p, q).Cross(between(p, r))
	if square := twice.Dot(twice); square > 4*leastArea*leastArea && square < math.MaxFloat64 {
		m.Indices = append(m.Indices, a, b, c)
	}
}

func between(p, q *[3]float32) Vec3 {
	return Vec3{float64(q[0]) - float64(p[0]), float64(q[1]) - float64(p[1]), float64(q[2]) - float64(p[2])}
}

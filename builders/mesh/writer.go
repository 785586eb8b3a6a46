package mesh

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Paint is what a face is made of.
type Paint struct {
	Material   uint16   // index into the style library's materials
	Color      [4]uint8 // sRGB and opacity
	Size       float64  // metres that one repeat of the texture covers; 0 means 1
	SeeThrough bool     // sends the face to Writer.Glass
}

// Shaded returns the paint with its colour multiplied by light, where 1 changes nothing.
func (p Paint) Shaded(light float64) Paint {
	for i := range 3 {
		p.Color[i] = uint8(min(max(float64(float64(p.Color[i])*light)+0.5, 0), 255))
	}
	return p
}

// Writer turns flat faces in plan space into meshes. It works out normals and texture coordinates, and leaves out
// triangles that have no area once rounded. The zero value is ready, and a nil Writer discards every
// face. It is for one goroutine at a time.
//
// Textures stand upright on walls and slopes, with v running down the image, and continue from face to face in a plane.
type Writer struct {
	Solid  Mesh
	Glass  Mesh // the see-through faces
	Origin Vec3 // the point of plan space that becomes the meshes' zero
	Grain  Vec2 // the unit direction of u on level faces; zero means east

	cutter geom.Triangulator
	points []Vec3
	flat   geom.Ring
}

// Reset empties the meshes and keeps their memory.
func (w *Writer) Reset() {
	w.Solid.Reset()
	w.Glass.Reset()
}

var quadTriangles = [][3]int32{{0, 1, 2}, {0, 2, 3}}

// Triangle adds a triangle whose corners run anticlockwise seen from the front.
func (w *Writer) Triangle(a, b, c Vec3, paint Paint) {
	w.Triangles([]Vec3{a, b, c}, quadTriangles[:1], b.Sub(a).Cross(c.Sub(a)), paint)
}

// Quad adds a flat, convex face whose corners run anticlockwise seen from the front.
func (w *Writer) Quad(a, b, c, d Vec3, paint Paint) {
	w.Triangles([]Vec3{a, b, c, d}, quadTriangles, c.Sub(a).Cross(d.Sub(b)), paint)
}

// QuadUV is Quad with the corners' texture coordinates given, in repeats.
func (w *Writer) QuadUV(corners [4]Vec3, uv [4]Vec2, paint Paint) {
	if w == nil {
		return
	}
	m := w.meshFor(paint)
	first := len(m.Vertices)
	w.Quad(corners[0], corners[1], corners[2], corners[3], paint)
	for i := range m.Vertices[first:] {
		m.Vertices[first+i].UV = [2]float32{float32(uv[i].X), float32(uv[i].Y)}
	}
}

// Wall adds an upright rectangle that faces to the right of the way from a to b: outwards on an anticlockwise ring.
func (w *Writer) Wall(a, b Vec2, bottom, top float64, paint Paint) {
	w.Quad(At(a, bottom), At(b, bottom), At(b, top), At(a, top), paint)
}

// Box adds the six faces of the solid that three edges span from a corner.
func (w *Writer) Box(corner, x, y, z Vec3, paint Paint) {
	if x.Cross(y).Dot(z) < 0 {
		x, y = y, x
	}
	for range 3 {
		w.Quad(corner, corner.Add(y), corner.Add(x).Add(y), corner.Add(x), paint)
		far := corner.Add(z)
		w.Quad(far, far.Add(x), far.Add(x).Add(y), far.Add(y), paint)
		x, y, z = y, z, x
	}
}

// Floor adds a level polygon that faces up. Its rings may run either way round.
func (w *Writer) Floor(p Polygon, height float64, paint Paint) { w.level(p, height, 1, paint) }

// Ceiling adds a level polygon that faces down.
func (w *Writer) Ceiling(p Polygon, height float64, paint Paint) { w.level(p, height, -1, paint) }

func (w *Writer) level(p Polygon, height, facing float64, paint Paint) {
	if w == nil {
		return
	}
	w.points = w.points[:0]
	for _, ring := range p {
		for _, q := range ring {
			w.points = append(w.points, At(q, height))
		}
	}
	triangles := w.cutter.Triangulate(p)
	if facing < 0 {
		for i, t := range triangles {
			triangles[i] = [3]int32{t[0], t[2], t[1]}
		}
	}
	w.Triangles(w.points, triangles, Vec3{Z: facing}, paint)
}

// Face adds a flat polygon in any plane, convex or not, whose outline runs anticlockwise seen from the front.
func (w *Writer) Face(outline []Vec3, paint Paint, holes ...[]Vec3) {
	if w == nil {
		return
	}
	var normal Vec3
	for i := 2; i < len(outline); i++ {
		normal = normal.Add(outline[i-1].Sub(outline[0]).Cross(outline[i].Sub(outline[0])))
	}
	w.points = append(w.points[:0], outline...)
	for _, hole := range holes {
		w.points = append(w.points, hole...)
	}
	right, up := w.axes(normal.Unit())
	w.flat = w.flat[:0]
	for _, p := range w.points {
		p = p.Sub(w.points[0])
		w.flat = append(w.flat, geom.V(p.Dot(right), p.Dot(up)))
	}
	rings, rest := append(make(Polygon, 0, 4), w.flat[:len(outline)]), w.flat[len(outline):]
	for _, hole := range holes {
		rings, rest = append(rings, rest[:len(hole)]), rest[len(hole):]
	}
	w.Triangles(w.points, w.cutter.Triangulate(rings), normal, paint)
}

// Triangles adds triangles that share points and lie in one plane. The normal may have any length.
func (w *Writer) Triangles(points []Vec3, triangles [][3]int32, normal Vec3, paint Paint) {
	if w == nil {
		return
	}
	normal = normal.Unit()
	right, up := w.axes(normal)
	if paint.Size > 0 {
		repeats := 1 / paint.Size
		right, up = right.Scale(repeats), up.Scale(repeats)
	}
	m := w.meshFor(paint)
	first, indexCount := len(m.Vertices), len(m.Indices)
	m.grow(len(points), 3*len(triangles))
	packed := [3]int8{pack(normal.X), pack(normal.Z), pack(-normal.Y)}
	m.Vertices = m.Vertices[:first+len(points)]
	for i, p := range points {
		p = p.Sub(w.Origin)
		v := &m.Vertices[first+i]
		v.Position = [3]float32{float32(p.X), float32(p.Z), float32(-p.Y)}
		v.UV = [2]float32{float32(p.Dot(right)), float32(-p.Dot(up))}
		v.Color, v.Normal, v.Material = paint.Color, packed, paint.Material
	}
	for _, t := range triangles {
		m.addTriangle(uint32(first+int(t[0])), uint32(first+int(t[1])), uint32(first+int(t[2])))
	}
	if len(m.Indices) == indexCount {
		m.Vertices = m.Vertices[:first]
	}
}

func (w *Writer) meshFor(paint Paint) *Mesh {
	if paint.SeeThrough {
		return &w.Glass
	}
	return &w.Solid
}

// axes returns the directions of a texture's right and top on a face with a unit normal.
func (w *Writer) axes(normal Vec3) (right, up Vec3) {
	switch {
	case normal.Z == 0:
		return Vec3{X: -normal.Y, Y: normal.X}, Vec3{Z: 1}
	case math.Abs(normal.Z) < 0.99999:
		right = Vec3{X: -normal.Y, Y: normal.X}.Unit()
	case w.Grain == Vec2{}:
		right = Vec3{X: 1}
	default:
		right = At(w.Grain, 0)
	}
	return right, normal.Cross(right)
}

func pack(unit float64) int8 { return int8(int(float64(unit*127)+128.5) - 128) }

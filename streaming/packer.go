package streaming

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// packer merges meshes into as few pieces as their size limit allows. It keeps its scratch memory between uses.
type packer struct {
	template     Piece
	solid, glass mesh.Mesh
	doors        []Door
	pieces       []*Piece
}

func (k *packer) start(template Piece) {
	k.template, k.doors, k.pieces = template, nil, nil
	k.solid.Reset()
	k.glass.Reset()
}

// add takes meshes of any size.
func (k *packer) add(solid, glass *mesh.Mesh) {
	k.addRuns(&k.solid, solid, func(int, Span) {})
	k.addRuns(&k.glass, glass, func(int, Span) {})
}

// addRuns adds to the solid or the glass mesh, and tells of each piece that gets some of the triangles.
func (k *packer) addRuns(to, from *mesh.Mesh, added func(piece int, span Span)) {
	if len(from.Indices) == 0 {
		return
	}
	if len(from.Vertices) <= MaxPieceVertices {
		k.reserve(len(from.Vertices))
		added(len(k.pieces), appendMesh(to, from))
		return
	}
	k.finish()
	// A vertex is shared only within the piece that it was last copied to.
	type copied struct{ piece, index uint32 }
	copies := make([]copied, len(from.Vertices))
	for i, corner := range from.Indices {
		if i%3 == 0 && len(to.Vertices)+3 > MaxPieceVertices {
			added(len(k.pieces), Span{0, len(to.Indices)})
			k.finish()
		}
		if piece := uint32(len(k.pieces) + 1); copies[corner].piece != piece {
			copies[corner] = copied{piece, uint32(len(to.Vertices))}
			to.Vertices = append(to.Vertices, from.Vertices[corner])
		}
		to.Indices = append(to.Indices, copies[corner].index)
	}
	added(len(k.pieces), Span{0, len(to.Indices)})
}

// addDoor keeps a leaf in one piece. Doors go in after everything else.
func (k *packer) addDoor(door Door, solid, glass *mesh.Mesh) {
	size := len(solid.Vertices) + len(glass.Vertices)
	if size == 0 || size > MaxPieceVertices {
		k.add(solid, glass)
		return
	}
	k.reserve(size)
	door.Solid, door.Glass = appendMesh(&k.solid, solid), appendMesh(&k.glass, glass)
	low, high := bounds(k.template.Origin, solid, glass)
	door.Center = low.Add(high).Scale(0.5)
	k.doors = append(k.doors, door)
}

// reserve starts a new piece unless the present one has room for this many vertices.
func (k *packer) reserve(vertices int) {
	if len(k.solid.Vertices)+len(k.glass.Vertices)+vertices > MaxPieceVertices {
		k.finish()
	}
}

// finish closes the present piece and returns all so far.
func (k *packer) finish() []*Piece {
	if len(k.solid.Indices)+len(k.glass.Indices) > 0 {
		p := k.template
		p.Solid, p.Glass, p.Doors = k.solid.Clone(), k.glass.Clone(), k.doors
		p.Min, p.Max = bounds(p.Origin, &p.Solid, &p.Glass)
		k.pieces = append(k.pieces, &p)
	}
	k.solid.Reset()
	k.glass.Reset()
	k.doors = nil
	return k.pieces
}

func appendMesh(to, from *mesh.Mesh) Span {
	start := len(to.Indices)
	to.Append(from, Vec3{})
	return Span{start, len(to.Indices)}
}

func bounds(origin Vec3, meshes ...*mesh.Mesh) (low, high Vec3) {
	const huge = math.MaxFloat32
	a, b := [3]float32{huge, huge, huge}, [3]float32{-huge, -huge, -huge}
	for _, m := range meshes {
		for i := range m.Vertices {
			for axis, x := range &m.Vertices[i].Position {
				a[axis], b[axis] = min(a[axis], x), max(b[axis], x)
			}
		}
	}
	return origin.Add(Vec3{X: float64(a[0]), Y: float64(-b[2]), Z: float64(a[1])}),
		origin.Add(Vec3{X: float64(b[0]), Y: float64(-a[2]), Z: float64(b[1])})
}

package streaming

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
)

// packer merges meshes into as few pieces as their size limit allows. It keeps its scratch memory between uses.
type packer struct {
	template               Piece
	solidCollides          bool // so there is no other collider
	solid, glass, collider mesh.Mesh
	doors                  []Door
	building               *city.Building // that what is added belongs to
	owners                 []Owner
	pieces                 []*Piece
}

func (k *packer) start(template Piece, solidCollides bool) {
	k.template, k.solidCollides, k.building, k.pieces = template, solidCollides, nil, nil
	k.reset()
}

func (k *packer) reset() {
	k.solid.Reset()
	k.glass.Reset()
	k.collider.Reset()
	k.doors, k.owners = nil, nil
}

// begin says whose the next triangles are.
func (k *packer) begin(b *city.Building) {
	own := Owner{k.building, Span{0, len(k.solid.Indices)}, Span{0, len(k.glass.Indices)}}
	if n := len(k.owners); n > 0 {
		own.Solid.Start, own.Glass.Start = k.owners[n-1].Solid.End, k.owners[n-1].Glass.End
	}
	if k.building != nil && (own.Solid.Start < own.Solid.End || own.Glass.Start < own.Glass.End) {
		k.owners = append(k.owners, own)
	}
	k.building = b
}

func (k *packer) addCollider(collider *mesh.Mesh) {
	k.addRuns(&k.collider, collider, func(int, Span) {})
}

// add takes meshes of any size.
func (k *packer) add(solid, glass *mesh.Mesh) {
	k.addRuns(&k.solid, solid, func(int, Span) {})
	k.addRuns(&k.glass, glass, func(int, Span) {})
}

// addRuns adds to one of the meshes, and tells of each piece that gets some of the triangles.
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
	if len(k.solid.Vertices)+len(k.glass.Vertices)+len(k.collider.Vertices)+vertices > MaxPieceVertices {
		k.finish()
	}
}

// finish closes the present piece and returns all so far.
func (k *packer) finish() []*Piece {
	if len(k.solid.Indices)+len(k.glass.Indices)+len(k.collider.Indices) > 0 {
		k.begin(k.building)
		p := k.template
		p.Solid, p.Glass, p.Collider, p.Doors = k.solid.Clone(), k.glass.Clone(), k.collider.Clone(), k.doors
		p.Owners, p.owners = k.owners, k.owners
		p.Min, p.Max = bounds(p.Origin, &p.Solid, &p.Glass, &p.Collider)
		p.trees, p.collider = [2]*bvh.Tree{bvh.New(p.Solid, p.Origin), bvh.New(p.Glass, p.Origin)}, bvh.New(p.Collider, p.Origin)
		if k.solidCollides {
			p.Collider, p.collider = p.Solid, p.trees[0]
		}
		k.pieces, k.template.Lights = append(k.pieces, &p), nil
	}
	k.reset()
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
				if x < a[axis] { // twice as quick as min, which minds NaN
					a[axis] = x
				}
				if x > b[axis] {
					b[axis] = x
				}
			}
		}
	}
	return origin.Add(Vec3{X: float64(a[0]), Y: float64(-b[2]), Z: float64(a[1])}),
		origin.Add(Vec3{X: float64(b[0]), Y: float64(-a[2]), Z: float64(b[1])})
}

package streaming

import (
	"unsafe"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
	"github.com/sprawlgen/sprawl/styles"
)

// Vec3 is a place or a direction, with fields X (east), Y (north) and Z (up), in metres.
type Vec3 = mesh.Vec3

// Detail is a level of detail. All three share one silhouette.
type Detail = module.Detail

// The levels of detail. Near replaces Far, and Interior adds to Near.
const (
	Far      = module.Far
	Near     = module.Near
	Interior = module.Interior
)

// Scene is where a World puts its pieces: a thin adapter to an engine. It is called only from the methods of the
// World, on the game's thread.
type Scene interface {
	// Add prepares a piece, hidden. Uploads belong here, where they count against the budget.
	Add(*Piece)
	// SetVisible shows or hides a piece and should cost next to nothing, as many may change at once.
	SetVisible(piece *Piece, visible bool)
	// Remove frees a piece, which is hidden by then.
	Remove(*Piece)
}

// Piece is merged geometry of at most [MaxPieceVertices] vertices. It never changes, and must not be changed.
type Piece struct {
	Detail   Detail
	Origin   Vec3            // where the meshes' zero lies
	Min, Max Vec3            // the corners of its bounding box, in the world
	Solid    mesh.Mesh       // opaque faces
	Glass    mesh.Mesh       // faces to blend, after all that is opaque
	Library  *styles.Library // holds the materials that the vertices name; a reload brings a new one
	Doors    []Door          // in the order of their triangles, which come last in each mesh
	Owners   []Owner         // in the order of their triangles; none for the ground
	// Collider is the faces that stop a body while the piece is visible, in the space of the meshes. It has walls with
	// gaps for doors, floors, ramps for stairs and boxes for furniture. Where Solid is plain enough, it is that.
	Collider mesh.Mesh
	Lights   []Vec3  // the street lamps, in the world
	Reach    float64 // how far away it is shown, in metres, if that is further than the world's radius

	trees    [2]*bvh.Tree // of Solid and Glass
	collider *bvh.Tree
	owners   []Owner // by the indices of the trees, which in a cover are more than its own
	cover    bool    // it stands in for interiors that are not shown
}

// Owner is a building's triangles in a piece's meshes, by which an engine can pick it out or hide it.
type Owner struct {
	Building     *city.Building
	Solid, Glass Span
}

// MaxPieceVertices keeps a piece to about a megabyte, and lets an engine use 16-bit indices.
const MaxPieceVertices = 1 << 15

// Door is a leaf that a game can move. Its triangles stand in the closed position.
type Door struct {
	module.Motion      // in the world
	Center        Vec3 // of the closed leaf, in the world
	Solid, Glass  Span // its triangles in the piece's meshes
}

// Span is a run of a mesh's Indices, from Start up to End.
type Span struct{ Start, End int }

func (s Span) holds(index int) bool { return index >= s.Start && index < s.End }

func (p *Piece) triangles() int { return (len(p.Solid.Indices) + len(p.Glass.Indices)) / 3 }

func (p *Piece) bytes() int64 {
	bytes := meshBytes(&p.Solid) + meshBytes(&p.Glass) + p.trees[0].Bytes() + p.trees[1].Bytes()
	if p.collider != p.trees[0] {
		bytes += meshBytes(&p.Collider) + p.collider.Bytes()
	}
	return bytes
}

func meshBytes(m *mesh.Mesh) int64 {
	return int64(len(m.Vertices))*int64(unsafe.Sizeof(mesh.Vertex{})) + 4*int64(len(m.Indices))
}

package builders

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Building is a plan made into meshes. Meshes are relative to Options.Origin; all else is in plan space.
type Building struct {
	Storeys []Storey // every storey from the ground up, whichever were built
	// Pieces holds one piece for each storey built and then, unless the detail is Interior, one for the roofs over
	// them. At Far the first piece has the walls of all those storeys.
	Pieces      []Piece
	Diagnostics []error // what was left out or simplified
}

// Storey describes one level. At Far it has no rooms and counts no openings.
type Storey struct {
	Base, Height   float64 // of its exterior walls
	Floor          float64 // the height of the surface that one walks on
	Rooms          []Room
	Doors, Windows int
	Spaces         []Space // if Options.Survey asks
}

// Room is a room of the plan, or the whole of a floor that has none.
type Room struct {
	ID, Type string
	Outline  mesh.Polygon // through its points, so it includes its share of the walls
}

// Piece is the meshes of one storey, or of the roofs.
type Piece struct {
	Level int // the storey; for the roofs, the highest that was built
	Roof  bool
	Solid mesh.Mesh
	Glass mesh.Mesh // the see-through faces, to be drawn after the others
	// Cover hides the missing inside of a storey at Near: dark panes, closed doors, and lids over the stairs. Leave it
	// out while the storey's Interior is drawn.
	Cover mesh.Mesh
	// Collider is a few plain faces for physics, if Options.Colliders asks: walls with gaps for doors but not for
	// windows, floors, ceilings, ramps for stairs, railings, and boxes for furniture.
	Collider mesh.Mesh
	Leaves   []Leaf // they come with Interior
}

// Leaf is the moving part of a door or window.
type Leaf struct {
	module.Motion
	Solid, Glass mesh.Mesh // in the closed position, relative to the hinge
	Door         bool

	origin mesh.Vec3 // of the piece's other meshes
}

// AppendTo adds the leaf to meshes that have the origin of its piece. Open runs from 0, closed, to 1.
func (l *Leaf) AppendTo(solid, glass *mesh.Mesh, open float64) {
	offset := l.Hinge.Sub(l.origin).Add(l.Slide.Scale(open))
	solid.Append(turned(&l.Solid, l.Swing*open), offset)
	glass.Append(turned(&l.Glass, l.Swing*open), offset)
}

// turned returns a mesh turned anticlockwise about the upright axis.
func turned(m *mesh.Mesh, angle float64) *mesh.Mesh {
	if angle == 0 {
		return m
	}
	out := &mesh.Mesh{Vertices: make([]mesh.Vertex, len(m.Vertices)), Indices: m.Indices}
	h := geom.Heading(angle)
	turn := func(x, z float64) (float64, float64) {
		return float64(x*h.X) + float64(z*h.Y), float64(z*h.X) - float64(x*h.Y)
	}
	for i, v := range m.Vertices {
		x, z := turn(float64(v.Position[0]), float64(v.Position[2]))
		v.Position[0], v.Position[2] = float32(x), float32(z)
		x, z = turn(float64(v.Normal[0]), float64(v.Normal[2]))
		v.Normal[0], v.Normal[2] = int8(min(max(math.Round(x), -127), 127)), int8(min(max(math.Round(z), -127), 127))
		out.Vertices[i] = v
	}
	return out
}

// Triangles counts what would be drawn, covers and leaves included.
func (b *Building) Triangles() int {
	indices := 0
	for i := range b.Pieces {
		p := &b.Pieces[i]
		indices += len(p.Solid.Indices) + len(p.Glass.Indices) + len(p.Cover.Indices)
		for j := range p.Leaves {
			indices += len(p.Leaves[j].Solid.Indices) + len(p.Leaves[j].Glass.Indices)
		}
	}
	return indices / 3
}

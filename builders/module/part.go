package module

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/styles"
)

// Detail says how much of a building to make. All levels share one silhouette.
type Detail uint8

const (
	// Whole is Near and Interior at once. A module never sees it: it is called for each of the two.
	Whole Detail = iota
	// Far is the mass and the roof, with windows in the texture.
	Far
	// Near is all that is seen from outside: openings, frames and façade parts.
	Near
	// Interior is what adds to Near when the player comes close: rooms, glass, door leaves, stairs and lifts.
	Interior
)

// Part is one job for a module. The builderType decides when the module is called and what is set:
//
//	Window, Door     Opening and Storey; at Near in an exterior wall, and at Interior in any wall
//	Roof             Roof; at Far and Near
//	Stair, Elevator  Shaft and Storey; at Interior
//	Parapet          Roof, for each flat roof and terrace; at Far and Near
//	any other        Storey, for each storey at Near; and Roof, for each finished roof at Far and Near
//
// All positions are in plan space: metres, with X east, Y north and Z up from the ground.
type Part struct {
	Detail   Detail
	Style    *styles.Draw
	Settings styles.Module // the BuilderModule element, with its own attributes and materials
	Seed     uint64        // differs from part to part, and is the same at every level of detail

	Storey  *Storey
	Opening *Opening
	Roof    *Roof
	Shaft   *Shaft

	// Out takes the part's faces. The other two writers are nil when their faces are not wanted, and are safe to
	// draw to even then.
	Out *mesh.Writer
	// Cover takes, at Near, opaque stand-ins for glass and door leaves. They are hidden while the interior is shown.
	Cover *mesh.Writer
	// Collider takes simple faces that stop a player, such as a ramp for a stair.
	Collider *mesh.Writer

	// AddLeaf starts a moving part and returns the writer for its faces, to be given in their closed position and
	// before the next AddLeaf.
	AddLeaf func(Motion) *mesh.Writer
	// Warn raises a diagnostic about a part that is made, but not as asked.
	Warn func(error)
}

// Motion is how a door leaf opens.
type Motion struct {
	Hinge mesh.Vec3 // the foot of the upright axis
	Swing float64   // radians when fully open, anticlockwise seen from above
	Slide mesh.Vec3 // the shift when fully open
}

// Paint returns what a mesh.Writer needs to know of a material.
func Paint(m styles.Material) mesh.Paint {
	return mesh.Paint{Material: m.Index, Color: m.Color, Size: m.Size, SeeThrough: m.SeeThrough()}
}

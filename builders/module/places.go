package module

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/styles"
)

// Storey is one level of a building.
type Storey struct {
	Level        int     // 0 on the ground
	Base, Height float64 // of its exterior walls
	Floor        float64 // the height of the surface that one walks on
	Ceiling      float64
	Top          bool     // no storey is above
	Facades      [][]Wall // the exterior walls in closed loops, with the inside on their left
}

// Wall is a straight run of exterior wall, on its outer face.
type Wall struct {
	From, To mesh.Vec2
	Party    bool      // stands against a neighbour, so nothing should stick out of it
	Street   bool      // faces a street
	Ends     bool      // no wall of the storey above stands on it
	Openings []Opening // in order
}

// Face is an upright plane with its own coordinates: x to the right as seen from the front, y up, and depth behind it.
type Face struct {
	Corner mesh.Vec3 // where x, y and depth are 0
	Right  mesh.Vec2 // the unit direction of x
}

// Point returns the place in plan space. A negative depth is in front of the face.
func (f Face) Point(x, y, depth float64) mesh.Vec3 {
	return mesh.Vec3{
		X: f.Corner.X + float64(f.Right.X*x) - float64(f.Right.Y*depth),
		Y: f.Corner.Y + float64(f.Right.Y*x) + float64(f.Right.X*depth),
		Z: f.Corner.Z + y,
	}
}

// Opening is a hole in a wall. The Agent has cut and lined it; the module fills it.
type Opening struct {
	Face                         // the wall's outer face, with its corner at the hole's bottom left
	Width, Height float64        // as fitted to the wall, which may be less than the style's
	Thickness     float64        // of the wall
	Depth         float64        // where the frame stands; the lining in front of it belongs to Near
	Margin        float64        // how far a border may reach round the hole without meeting anything
	Style         styles.Opening // the drawn WindowStyle or DoorStyle
	Front, Back   string         // the room types on either side; Front is styles.Outside in an exterior wall
	Door          bool
	Exterior      bool
	Shopfront     bool // a shop's window or door on a street
	HingeRight    bool // the nearer corner of the room is on the right, so a leaf hinged there opens out of the way
	OverRoof      bool // a terrace or a lower roof lies in front of it
	// Bay is its corner in the texture coordinates of the distant façade, which has one repeat for each bay and storey.
	// A stand-in that adds it to its own is lit at night as that bay is.
	Bay   mesh.Vec2
	Lofty bool // so far above the street that Near should spend only a few triangles on it
}

// Roof is one area to cover.
type Roof struct {
	Outline mesh.Polygon // the walls' outer faces: an anticlockwise ring, then clockwise courtyards
	Party   []bool       // for each edge, ring after ring: it stands against a neighbour or a higher storey
	Abuts   []bool       // likewise: it stands against a higher storey of this building
	Base    float64      // the height of the walls' tops
	MaxRise float64      // how far above Base a pitched roof may climb before it levels off; 0 means no limit
	Style   styles.Roof
	Setback bool // it is lower than the building's top
	Terrace bool // a door leads onto it; the Agent paves it, and no Roof module is called

	// HeightAt returns the height of the finished roof over a point. It is nil for the Roof module itself.
	HeightAt func(mesh.Vec2) float64
}

// Shaft is one storey of a stairwell or lift shaft.
type Shaft struct {
	Room  mesh.Polygon // between the walls' inner faces
	Doors []mesh.Vec2  // the middle of each doorway, on the room's outline
	Rise  float64      // from this floor up to the next; 0 at the top of the shaft
	Below bool         // the shaft goes on down

	// Well is the rectangle that the Agent has cut from the floors for a stair: x from 0 to Width, depth from 0 to
	// Length, and y up from this floor. A stair starts at depth 0. It turns and comes back there, unless Straight.
	Well          Face
	Width, Length float64
	Straight      bool
}

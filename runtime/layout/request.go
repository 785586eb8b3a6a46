// Package layout places building footprints and heights along streets with CityGPT.
package layout

import "github.com/sprawlgen/sprawl/internal/geom"

type (
	// Vec2 is a point on the ground, with fields X (east) and Y (north), in metres.
	Vec2 = geom.Vec2
	// Polygon is an outer ring of points followed by its holes.
	Polygon = geom.Polygon
)

// Street is a straight piece of a street's centre line.
type Street struct {
	A, B    Vec2
	Width   float64 // kerb to kerb, in metres
	Highway string  // OpenStreetMap's value, such as "residential"
}

// Block is land to fill with buildings.
type Block struct {
	// Streets walk once round the block with the block on their left, each starting where the last one ended.
	// A dead end is walked out and back. [Blocks] makes such walks. With none, the land is filled freely.
	Streets []Street
	// Land is where buildings may stand: the block less its streets and pavements.
	Land []Polygon
	// Fabric names the training district to imitate, such as "geneva".
	Fabric string
	// Density scales the built share that is usual for the fabric, up to 10. Zero means 1.
	Density float64
	// Grain asks for buildings of about this many square metres. Zero takes the fabric's own mix.
	Grain float64
}

// Building is a footprint with a height.
type Building struct {
	Footprint Polygon
	Height    float64 // metres; 0 if unknown
	Block     int     // index into Request.Blocks, for a generated building
}

// Request is a set of blocks that are laid out together. The result is a function of the request and the model.
type Request struct {
	Seed     uint64
	Blocks   []Block
	Existing []Building // stay as they are; new buildings fit round them and take after them
	KeepOut  []Polygon  // stay empty
	// Progress, if set, is told the share of blocks that are done, never twice at once.
	Progress func(share float64)
}

// Result is the new buildings: valid, on their block's land, and overlapping nothing.
type Result struct {
	Buildings []Building
	Counts    Counts
}

// Counts says how much of the network's output geometry had to correct.
type Counts struct {
	Proposed int // outlines that the network drew
	Invalid  int // of those, how many crossed themselves or had no area
	Trimmed  int // were cut back from a neighbour, a street or the edge of the land
	Dropped  int // were thrown away, the invalid ones included
}

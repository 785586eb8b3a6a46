// Package city plans an endless city, one chunk at a time: districts, streets, blocks and buildings, as plain data.
//
// Lengths are metres, with x east and y north, in world coordinates. A chunk is a function of the options and its
// coordinates. Every street, block and building belongs to exactly one chunk and is never cut at its border, so the
// blocks of all chunks cover the plane once, and a chunk's contents stick out of its square by up to Reach.
package city

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

const (
	// ChunkSize is the side of a chunk's square.
	ChunkSize = 250.0
	// Reach is how far a chunk's contents may lie outside its square, along either axis.
	Reach = 250.0
	// MaxCoordinate is how far the city goes from the origin, along either axis.
	MaxCoordinate = 5e8
)

type (
	// Vec2 is a point or a direction on the ground, with fields X (east) and Y (north).
	Vec2 = geom.Vec2
	// Box is an axis-aligned rectangle from Min to Max.
	Box = geom.Box
	// Ring is a closed outline whose first point is not repeated.
	Ring = geom.Ring
	// Polygon is an anticlockwise outer ring followed by clockwise holes.
	Polygon = geom.Polygon
)

// Coord names a chunk. Chunk (0, 0) has its south-west corner at the origin.
type Coord struct{ X, Y int }

// CoordAt returns the chunk whose square holds p.
func CoordAt(p Vec2) Coord {
	return Coord{chunkNumber(p.X), chunkNumber(p.Y)}
}

// chunkNumber puts NaN and huge numbers beyond the end of the world, since converting them differs by platform.
func chunkNumber(metres float64) int {
	const beyond = 1 << 29
	if math.IsNaN(metres) {
		return -beyond
	}
	return int(min(max(math.Floor(metres/ChunkSize), -beyond), beyond))
}

// Square returns the chunk's own square.
func (c Coord) Square() Box {
	corner := geom.V(float64(c.X), float64(c.Y)).Scale(ChunkSize)
	return Box{Min: corner, Max: corner.Add(geom.V(ChunkSize, ChunkSize))}
}

// Chunk is the plan of one piece of the city. Chunks share memory with the planner's caches: do not change them.
type Chunk struct {
	Coord     Coord
	Bounds    Box // of its contents; for a chunk that owns nothing, the middle of its square
	Streets   []Street
	Junctions []Junction
	Blocks    []Block
	Buildings []Building
	Counts    layout.Counts // how much of the network's output was corrected
	Offices   OfficeCounts
}

// Street is a centre line from junction to junction, or to a dead end.
type Street struct {
	ID      uint64
	Line    []Vec2
	Highway string  // OpenStreetMap's value: primary, secondary, tertiary, residential, living_street, pedestrian, ...
	Width   float64 // kerb to kerb
	Surface string  // the name of its material
	Ends    [2]StreetEnd
}

// StreetEnd is how a street meets its junction, at the first or the last point of its line.
type StreetEnd struct {
	Clear    float64 // how far along the line the street is clear of the others
	Crossing bool    // a pedestrian crossing lies just past Clear
}

// Junction is where streets meet. A dead end is a junction of one street.
type Junction struct {
	At      Vec2
	Streets []uint64 // by ID; they may belong to other chunks
}

// BlockKind says what a block is used for.
type BlockKind string

// The kinds of block.
const (
	Built  BlockKind = "built"
	Park   BlockKind = "park"
	Square BlockKind = "square"
)

// Block is a face of the street graph, or in a real map the chunk's square. Its ground is three nested shapes:
// carriageway from Outline in to Kerb, pavement from there in to Land, and then the land itself.
type Block struct {
	ID       uint64
	Kind     BlockKind
	District string
	Outline  Polygon // along the centre lines of its streets
	Kerb     []Polygon
	Land     []Polygon
	Roadway  []Patch // together, what lies between Outline and Kerb
	Surfaces []Patch // together, what lies inside Kerb: pavements, yards, lawns, paths and water
	Trees    []Tree
	Site     *Site // nil unless a housing site stands on it
}

// Patch is a piece of ground and the name of its material.
type Patch struct {
	Polygon  Polygon
	Material string
}

// Tree is a tree in a park, in a garden or on a pavement.
type Tree struct {
	At     Vec2
	Height float64
	Radius float64 // of its crown
}

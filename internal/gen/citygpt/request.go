// Package citygpt runs and teaches CityGPT ("CityGPT: Generative Transformer for City Layout of Arbitrary Building
// Shape"). Stage I picks where the next building starts; Stage II draws its outline and height.
//
// Each block is walked side by side, twice: once for the row on the street and once for what stands behind it. Every
// decision on that walk is a question: features for a network, and tokens to choose from. The sampler answers with the
// network and the teacher with a real city, so training and generation see the same features.
package citygpt

import "github.com/sprawlgen/sprawl/internal/geom"

// Street is a straight piece of a centre line. With no Width it is only a line to walk along, and may be built on.
type Street struct {
	A, B    geom.Vec2
	Width   float64
	Highway string
}

// Block is a closed walk along streets with the land on its left.
type Block struct {
	Streets []Street
	Land    []geom.Polygon
	Fabric  int     // index into Manifest.Fabrics
	Density float64 // scales the fabric's coverage
	Grain   float64 // footprint size to aim for in m2, or 0 for the fabric's own
}

// Building is a footprint with a height, 0 if unknown.
type Building struct {
	Footprint geom.Polygon
	Height    float64
	Block     int
}

// Request is a set of blocks that are laid out together.
type Request struct {
	Seed     uint64
	Blocks   []Block
	Existing []Building
	KeepOut  []geom.Polygon
	Progress func(share float64) // may be nil
}

// Counts says how much of the network's output had to be corrected.
type Counts struct {
	Proposed, Invalid, Trimmed, Dropped int
}

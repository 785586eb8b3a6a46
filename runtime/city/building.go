package city

import (
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Use says what a building is for, as a value of OpenStreetMap's building tag.
type Use string

// The uses. Retail is a shop with flats above it.
const (
	House      Use = "house"
	Apartments Use = "apartments"
	Retail     Use = "retail"
	Office     Use = "office"
	Industrial Use = "industrial"
	Shed       Use = "shed"
	Civic      Use = "civic" // a landmark
)

// Source says what made a building.
type Source string

// The sources.
const (
	FromCityGPT Source = "citygpt"
	FromPlan    Source = "plan"    // a plan file that a district places
	FromInput   Source = "input"   // a real map
	FromTileGPT Source = "tilegpt" // a housing site
	// FromBuildingGAN is an office that Building-GAN designed. Its Footprint is that of its podium, and its Height and
	// Storeys are those of its tower.
	FromBuildingGAN Source = "buildinggan"
	// FromLandmark is a design from three silhouettes. Its Footprint is all that it covers, seen from above, and its
	// Height reaches the top of its skin.
	FromLandmark Source = "landmark"
)

// Building is a footprint with all that is needed to make its plan.
type Building struct {
	ID        uint64 // stable, and below 2^53 so that JSON keeps it exact
	Block     int    // index into Chunk.Blocks
	Footprint Polygon
	Edges     []Edge  // one for each edge of Footprint, ring after ring
	Height    float64 // to the eaves
	Storeys   int
	Use       Use
	Style     string
	Roof      string // a roof type that overrides the style's, such as "Gabled"; empty for most
	Seed      uint64 // draws from the style, and cuts the rooms
	District  string
	Source    Source
	// Design is the plan of a building that was not cut from its footprint, in world coordinates. It is nil for most.
	Design *plan.Plan
}

// Edge says what lies outside one edge of a footprint.
type Edge struct {
	Street    bool // it looks onto a street; or, for a building behind others, onto the most open ground
	Neighbour int  // how many storeys of another building stand against it
}

// Shell returns the building's exterior walls, in world coordinates. It is much cheaper than Plan, and has the same
// outline.
func (b *Building) Shell() plan.Plan {
	if b.Design != nil {
		return *b.Design
	}
	return rooms.Shell(b.brief())
}

// Plan returns the whole building with its rooms and openings, in world coordinates. It is not exact if the footprint
// forced a compromise, such as no room for a lift.
func (b *Building) Plan() (whole plan.Plan, exact bool) {
	whole, compromises := b.plan()
	return whole, compromises == 0
}

func (b *Building) plan() (plan.Plan, rooms.Fallback) {
	if b.Design != nil {
		return *b.Design, 0
	}
	return rooms.Plan(b.brief())
}

var roomUses = map[Use]rooms.Use{
	House: rooms.House, Apartments: rooms.Flats, Retail: rooms.Shop, Office: rooms.Office,
	Industrial: rooms.Shed, Shed: rooms.Shed,
}

func (b *Building) brief() rooms.Building {
	edges := make([]rooms.Edge, len(b.Edges))
	for i, edge := range b.Edges {
		edges[i] = rooms.Edge(edge)
	}
	return rooms.Building{
		Footprint: b.Footprint, Edges: edges, Use: roomUses[b.Use], Seed: b.Seed,
		Storeys: b.Storeys, StoreyHeight: b.Height / float64(max(b.Storeys, 1)),
	}
}

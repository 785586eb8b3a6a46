package city

import "context"

type housingNetwork struct{}

func openHousingNetwork([]string, string) (*housingNetwork, error) { return &housingNetwork{}, nil }

func (*housingNetwork) Close() error { return nil }

type housing struct{}

// newHousing is given a nil network if the planner has none.
func newHousing(*rules, *housingNetwork) *housing { return &housing{} }

// place may add a housing site to a built block, and returns the ground that the layout must keep free.
func (*housing) place(context.Context, *tract, *plot) ([]Polygon, error) { return nil, nil }

// FromTileGPT is a building of a housing site.
const FromTileGPT Source = "tilegpt"

// Site describes the housing site on a block.
type Site struct {
	Outline  Ring
	Prompt   string
	Repaired bool // the network's design broke the tile set's rules, and some cells were changed
}

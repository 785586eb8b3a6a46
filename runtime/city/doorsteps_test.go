package city

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// wedged returns a house, and a neighbour that closes in on its front towards the east end.
func wedged() []Building {
	neighbour := facingSouth(Shed, 3, -9, 12, 0)
	neighbour.Footprint[0][2].Y, neighbour.Footprint[0][3].Y = -0.1, -0.7
	return []Building{facingSouth(House, 0, 0, 12, 8), neighbour}
}

func TestADoorMovesOutOfAWedge(t *testing.T) {
	a := accessTo(wedged())
	if !slices.ContainsFunc(a.steps[0], a.cramped) {
		t.Fatalf("the doors at %v have room already", a.steps[0])
	}
	a.clearDoorsteps()
	house := &a.block[0]
	steps := doorsteps(house)
	if slices.ContainsFunc(steps, a.cramped) || !slices.ContainsFunc(steps, func(p Vec2) bool { return p.Y < 0 }) {
		t.Errorf("the doors are at %v", steps)
	}
	if len(house.Edges) != len(house.Footprint[0]) || !geom.Valid(house.Footprint) || house.Footprint.Area() != 96 {
		t.Errorf("%v has the edges %v", house.Footprint, house.Edges)
	}
}

func TestADesignLosesADoorInAWedge(t *testing.T) {
	block := wedged()
	design, _ := block[0].Plan()
	block[0].Design, block[0].Source = &design, FromBuildingGAN
	a := accessTo(block)
	before := len(a.steps[0])
	a.clearDoorsteps()
	steps := doorsteps(&block[0])
	if len(steps) != before-1 || slices.ContainsFunc(steps, a.cramped) || design.Validate() != nil {
		t.Errorf("%d doors, and then %v", before, steps)
	}
}

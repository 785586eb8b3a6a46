package repair

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// ErrNoFit is in every error about a program that cannot be met.
var ErrNoFit = errors.New("the program does not fit")

// farSlack is how far from its target a floor area ratio may end up.
const farSlack = 0.1

// Check refuses a brief that no layout could meet, where that can be seen without a search.
func Check(b *voxel.Brief) error {
	if err := check(b); err != nil {
		return fmt.Errorf("%w: %w", ErrNoFit, err)
	}
	return nil
}

func check(b *voxel.Brief) error {
	least := 0.0
	for level, storey := range b.Storeys {
		var areas []float64
		for c := range b.Top {
			if b.Holds(c, level) {
				areas = append(areas, b.Area(c))
			}
		}
		rooms := len(storey.Rooms)
		switch {
		case rooms > len(areas):
			return fmt.Errorf("storey %d has %d rooms but only %d cells that are free and have free cells under them", level, rooms, len(areas))
		case rooms >= 3 && len(storey.Doors) > 3*rooms-6:
			return fmt.Errorf("storey %d has %d doors, but %d rooms can share walls in at most %d pairs", level, len(storey.Doors), rooms, 3*rooms-6)
		case level > 0 && !slices.ContainsFunc(storey.Rooms, func(r voxel.Room) bool { return r.Below >= 0 }):
			return fmt.Errorf("storey %d has no stairs or elevator that go on from storey %d", level, level-1)
		}
		slices.Sort(areas)
		least += voxel.Sum(areas[:rooms])
	}
	switch most := b.Capacity() / b.Ground(); {
	case b.FAR > most+farSlack:
		return fmt.Errorf("far is %g, but the design space holds at most %.3f", b.FAR, most)
	case b.FAR < least/b.Ground()-farSlack:
		return fmt.Errorf("far is %g, but one cell for each room already makes %.3f", b.FAR, least/b.Ground())
	}
	return nil
}

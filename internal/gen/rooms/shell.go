package rooms

import (
	"slices"

	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Shell returns the exterior walls alone, for far detail. It has the outline, storeys and party walls of Plan. The
// ground floor of a Shop is one room of that type.
func Shell(b Building) plan.Plan {
	b = b.tidied()
	p := plan.Plan{Points: b.cornerPoints(0)}
	walls := make([]plan.Wall, 0, len(p.Points))
	for _, ring := range b.Footprint {
		first := len(walls)
		for i := range ring {
			walls = append(walls, plan.Wall{P1: first + i, P2: first + (i+1)%len(ring), Street: b.edge(first + i).Street})
		}
	}
	storeys := Storeys(b)
	for level := 0; level < storeys; {
		next := b.nextChange(level, storeys)
		floor := plan.Floor{Height: b.StoreyHeight, Repeat: next - level, Walls: slices.Clone(walls)}
		for i := range floor.Walls {
			floor.Walls[i].Party = level < b.edge(i).Neighbour
		}
		p.Floors, level = append(p.Floors, floor), next
	}
	if b.Use == Shop {
		shop := plan.Room{Type: "Shop", Walls: make([]int, len(walls))}
		for i := range shop.Walls {
			shop.Walls[i] = i
		}
		p.Floors[0].Rooms = []plan.Room{shop}
	}
	return p
}

// Storeys returns how many storeys the building's plans have: as many as it asks for, or one if no stair fits.
// It does not depend on the edges or the seed.
func Storeys(b Building) int {
	var buffer [16]facade
	if b = b.tidied(); b.Storeys > 1 && coreFits(b.facades(buffer[:0]), b.coreSizes()) {
		return b.Storeys
	}
	return 1
}

// cornerPoints returns the footprint's corners as points, with space for a number of points in all.
func (b *Building) cornerPoints(space int) []plan.Point {
	points := make([]plan.Point, 0, max(space, len(b.Footprint[0])))
	for _, ring := range b.Footprint {
		for _, at := range ring {
			points = append(points, plan.Point{At: at})
		}
	}
	return points
}

// nextChange returns the first storey above level that differs from it: the first floor, or one that clears a neighbour.
func (b *Building) nextChange(level, storeys int) int {
	if level == 0 {
		return 1
	}
	next := storeys
	for _, e := range b.Edges {
		if e.Neighbour > level {
			next = min(next, e.Neighbour)
		}
	}
	return next
}

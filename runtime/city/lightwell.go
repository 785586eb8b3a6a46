package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/rooms"
)

// withoutWalledIn makes a light well of each generated building that can have no door. If there is none, it returns p
// itself.
func withoutWalledIn(p *plot, buildings []Building) *plot {
	open := p
	for i := range slices.Backward(buildings) {
		if b := &buildings[i]; b.Source == FromCityGPT && walledIn(b) {
			open = new(*open)
			open.footprints = slices.Concat(open.footprints[:i], open.footprints[i+1:])
		}
	}
	return open
}

// walledIn cuts the rooms to find out, which is dear, so only if the building is thin or lacks two long free walls.
func walledIn(b *Building) bool {
	const doorWall, longWall = 1.8, 3.0
	freeWalls := func(least float64) (count int) {
		for k := range b.Footprint[0] {
			if b.Edges[k].Neighbour == 0 && b.Footprint[0].Edge(k).Len() >= least {
				count++
			}
		}
		return count
	}
	if freeWalls(doorWall) == 0 {
		return true
	}
	if thin := 2*b.Footprint.Area() < narrowestNeck*b.Footprint[0].Perimeter(); !thin && freeWalls(longWall) > 1 {
		return false
	}
	_, fallback := rooms.Plan(b.brief())
	return fallback&rooms.NoDoor != 0
}

package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/rooms"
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

// walledIn cuts the rooms to find out, which is dear, so only if the building has at most one free wall.
func walledIn(b *Building) bool {
	const doorWall = 1.8
	free := 0
	for k := range b.Footprint[0] {
		if b.Edges[k].Neighbour == 0 && b.Footprint[0].Edge(k).Len() >= doorWall {
			free++
		}
	}
	if free != 1 {
		return free == 0
	}
	_, fallback := rooms.Plan(b.brief())
	return fallback&rooms.NoDoor != 0
}

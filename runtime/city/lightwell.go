package city

import "github.com/sprawlgen/sprawl/internal/rooms"

// withoutWalledIn makes a light well of each generated building that can have no door. If there is none, it returns p
// itself.
func withoutWalledIn(p *plot, buildings []Building) *plot {
	var kept []footprint
	for i := range buildings {
		if b := &buildings[i]; b.Source != FromCityGPT || !walledIn(b) {
			kept = append(kept, p.footprints[i])
		}
	}
	if len(kept) == len(p.footprints) {
		return p
	}
	open := *p
	open.footprints = kept
	return &open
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

// Package rooms turns a footprint into a building plan: typed rooms, stairs, doors and windows.
package rooms

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Use says what a building is for, and so which rooms it gets.
type Use uint8

// The uses. Shop is a shop on the ground floor with flats above; Shed is any hall, from a garage to a warehouse.
const (
	House Use = iota
	Flats
	Shop
	Office
	Shed
)

// Building is what a plan is made from. The plan is a function of it.
type Building struct {
	// Footprint is a valid polygon with its outer ring anticlockwise and its courtyards clockwise.
	Footprint geom.Polygon
	// Edges describes the footprint's edges in order, ring after ring. Missing ones are free and face no street.
	Edges        []Edge
	Storeys      int     // less than 1 means 1
	StoreyHeight float64 // floor to floor; 0 leaves it to the style
	Use          Use
	Seed         uint64
}

// Edge says what lies outside one edge of a footprint.
type Edge struct {
	Street    bool
	Neighbour int // how many storeys of another building stand against it
}

// Fallback is the set of compromises that a plan needed.
type Fallback uint8

const (
	// NoStair means that no stair fits, so the building has one storey.
	NoStair Fallback = 1 << iota
	// NoLift means that the building is tall enough for a lift, but none fits.
	NoLift
	// NoStreetDoor means that no street wall can take the front door, so it is on another free wall.
	NoStreetDoor
	// NoDoor means that no free wall can take a door, so the building cannot be entered.
	NoDoor
	// Pinched means that a room is too narrow to pass between two of its doors, so some part cannot be reached.
	Pinched
)

// tidied returns the building without the edges that are too short to be walls, which real maps have.
func (b Building) tidied() Building {
	const shortest = 0.02
	hasShortEdge := func(ring geom.Ring) bool {
		for i := range ring {
			if ring.Edge(i).Len() < shortest {
				return true
			}
		}
		return false
	}
	if !slices.ContainsFunc(b.Footprint, hasShortEdge) {
		return b
	}
	out, first := b, 0
	out.Footprint, out.Edges = nil, nil
	for _, ring := range b.Footprint {
		var kept geom.Ring
		start := ring[0]
		for i := range ring {
			if end := ring.Edge(i).B; end.Dist(start) >= shortest || len(kept)+len(ring)-i <= 3 {
				kept, out.Edges, start = append(kept, start), append(out.Edges, b.edge(first+i)), end
			}
		}
		out.Footprint, first = append(out.Footprint, kept), first+len(ring)
	}
	return out
}

func (b *Building) edge(i int) Edge {
	if i < len(b.Edges) {
		return b.Edges[i]
	}
	return Edge{}
}

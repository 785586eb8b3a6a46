package rooms

import "github.com/sprawlgen/sprawl/runtime/plan"

// Shell returns the exterior walls alone, for far detail. It has the outline, storeys and party walls of Plan.
func Shell(b Building) plan.Plan {
	var p plan.Plan
	var walls []plan.Wall
	for _, ring := range b.Footprint {
		first := len(p.Points)
		for i, at := range ring {
			p.Points = append(p.Points, plan.Point{At: at})
			walls = append(walls, plan.Wall{P1: first + i, P2: first + (i+1)%len(ring), Street: b.edge(first + i).Street})
		}
	}
	storeys := max(b.Storeys, 1)
	for level := 0; level < storeys; {
		next := b.nextChange(level, storeys)
		floor := plan.Floor{Height: b.StoreyHeight, Repeat: next - level, Walls: append([]plan.Wall(nil), walls...)}
		for i := range floor.Walls {
			floor.Walls[i].Party = level < b.edge(i).Neighbour
		}
		p.Floors = append(p.Floors, floor)
		level = next
	}
	return p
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

// Bays returns into how many equal bays a façade of this length is divided. Windows stand in the middle of bays.
func Bays(length float64) int {
	const usual, narrowest = 3.0, 2.2
	if length < narrowest {
		return 0
	}
	return max(1, int(length/usual+0.3))
}

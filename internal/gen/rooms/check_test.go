package rooms_test

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// check tests all that holds for every plan, from the plan's own data.
func check(b rooms.Building, p *plan.Plan, fallback rooms.Fallback) error {
	if err := p.Validate(); err != nil {
		return err
	}
	storeys := max(b.Storeys, 1)
	if fallback&rooms.NoStair != 0 {
		storeys = 1
	}
	shell := rooms.Shell(b)
	if len(shell.Floors) != len(p.Floors) {
		return fmt.Errorf("the shell has %d floors and the plan %d", len(shell.Floors), len(p.Floors))
	}
	level := 0
	for i, floor := range p.Floors {
		err := errors.Join(checkCover(b, p, i), checkOpenings(b, p, i, level), checkReach(p, i, fallback))
		if err != nil {
			return fmt.Errorf("storey %d: %w", level, err)
		}
		if floor.Repeat != shell.Floors[i].Repeat {
			return fmt.Errorf("storey %d repeats differently in the shell", level)
		}
		level += floor.Repeat
	}
	if level != storeys {
		return fmt.Errorf("%d storeys, want %d", level, storeys)
	}
	return errors.Join(checkShaft(p, "Stairs", storeys > 1), checkShaft(p, "Elevator", storeys > 5 && fallback&rooms.NoLift == 0))
}

func lineOf(p *plan.Plan, w plan.Wall) geom.Segment {
	return geom.Segment{A: p.Points[w.P1].At, B: p.Points[w.P2].At}
}

func checkCover(b rooms.Building, p *plan.Plan, floor int) error {
	total := 0.0
	for r, room := range p.Floors[floor].Rooms {
		outline, err := p.RoomOutline(floor, r)
		if err != nil || room.Type == "" {
			return fmt.Errorf("room %d has type %q and error %w", r, room.Type, err)
		}
		total += outline.Polygon().Area()
	}
	if math.Abs(total-b.Footprint.Area()) > 1e-4 {
		return fmt.Errorf("the rooms cover %g of %g", total, b.Footprint.Area())
	}
	return nil
}

// neighbourAt returns the storeys that stand against the footprint at a point of its outline.
func neighbourAt(b rooms.Building, at geom.Vec2) (storeys int) {
	edge, nearest := 0, math.Inf(1)
	edges := slices.Clone(b.Edges)
	for _, ring := range b.Footprint {
		edges = append(edges, make([]rooms.Edge, len(ring))...)
		for i := range ring {
			if distance := ring.Edge(i).Dist(at); distance < nearest {
				nearest, storeys = distance, edges[edge].Neighbour
			}
			edge++
		}
	}
	return storeys
}

func checkOpenings(b rooms.Building, p *plan.Plan, floor, level int) error {
	for _, w := range p.Floors[floor].Walls {
		line := lineOf(p, w)
		for i, o := range w.Openings {
			switch {
			case min(o.At.Dist(line.A), o.At.Dist(line.B)) < 0.499:
				return fmt.Errorf("the opening at %v is at a junction", o.At)
			case slices.ContainsFunc(w.Openings[:i], func(other plan.Opening) bool { return other.At.Dist(o.At) < 1.5 }):
				return fmt.Errorf("the opening at %v overlaps another", o.At)
			case w.Internal && !o.Door, !w.Internal && o.Door && level > 0:
				return fmt.Errorf("the opening at %v is of the wrong kind", o.At)
			case !w.Internal && (w.Party || level < neighbourAt(b, o.At)):
				return fmt.Errorf("the opening at %v is in a party wall", o.At)
			}
		}
	}
	return nil
}

// checkReach floods the ground floor from a street door, and any other from its stair. It does not go on through a
// stair or a lift.
func checkReach(p *plan.Plan, index int, fallback rooms.Fallback) error {
	floor := p.Floors[index]
	sides := make([][]int, len(floor.Walls))
	for r, room := range floor.Rooms {
		for _, w := range room.Walls {
			sides[w] = append(sides[w], r)
		}
	}
	hasDoor := func(w int) bool {
		return slices.ContainsFunc(floor.Walls[w].Openings, func(o plan.Opening) bool { return o.Door })
	}
	start := slices.IndexFunc(floor.Rooms, func(room plan.Room) bool {
		if index > 0 {
			return room.Type == "Stairs"
		}
		return fallback&rooms.NoDoor != 0 || slices.ContainsFunc(room.Walls, func(w int) bool {
			return !floor.Walls[w].Internal && hasDoor(w) && (floor.Walls[w].Street || fallback&rooms.NoStreetDoor != 0)
		})
	})
	if start < 0 {
		return errors.New("there is no way in")
	}
	reached := []int{start}
	for i := 0; i < len(reached); i++ {
		room := floor.Rooms[reached[i]]
		if i > 0 && (room.Type == "Stairs" || room.Type == "Elevator") {
			continue
		}
		for _, w := range room.Walls {
			for _, other := range sides[w] {
				if hasDoor(w) && !slices.Contains(reached, other) {
					reached = append(reached, other)
				}
			}
		}
	}
	if len(reached) != len(floor.Rooms) {
		return fmt.Errorf("%d of %d rooms can be reached", len(reached), len(floor.Rooms))
	}
	return nil
}

func checkShaft(p *plan.Plan, kind string, wanted bool) error {
	var below geom.Polygon
	for i, floor := range p.Floors {
		r := slices.IndexFunc(floor.Rooms, func(room plan.Room) bool { return room.Type == kind })
		if (r >= 0) != wanted {
			return fmt.Errorf("floor %d has %s: %t", i, kind, r >= 0)
		}
		if r < 0 {
			continue
		}
		outline, _ := p.RoomOutline(i, r)
		here := outline.Polygon()
		if i > 0 && (here.Centroid().Dist(below.Centroid()) > 1e-4 || math.Abs(here.Area()-below.Area()) > 1e-4) {
			return fmt.Errorf("%s moves on floor %d", kind, i)
		}
		below = here
	}
	return nil
}

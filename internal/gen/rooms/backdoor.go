package rooms

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// addBackDoor opens the named ground floor to the yard or garden. Where buildings close a block, that is the only way
// to those that stand behind them.
func (l *layout) addBackDoor() {
	const narrowest, fromOtherDoors = 1.6, 3.0
	if len(l.entrances) == 0 || l.Use == Shed {
		return
	}
	front := l.facades[l.halves[l.wallAt(l.entrances[0])].facade].dir
	best, least := geom.Vec2{}, math.Inf(1)
	for h, side := range l.halves {
		if side.room < 0 || side.facade == none || l.rooms[side.room].role >= stairwell {
			continue
		}
		f := &l.facades[side.facade]
		if f.Street || f.Neighbour > 0 || f.courtyard || l.line(h).Len() < narrowest {
			continue
		}
		cost := float64(4*f.dir.Dot(front)) - min(f.length, 12)/3
		switch l.kind(side.room, true) {
		case "Bedroom", "Bathroom", "Restroom":
			cost += 4
		case "Lobby", "Corridor", "Hall", "Kitchen":
			cost--
		}
		for at := range l.bayMiddles(h) {
			crowded := slices.ContainsFunc(l.entrances, func(door geom.Vec2) bool { return door.Dist(at) < fromOtherDoors })
			if cost < least && !crowded && l.opensFreely(h, frame{at, f.dir}) && !l.pastNeck(at) {
				best, least = at, cost
			}
		}
	}
	if math.IsInf(least, 1) {
		return
	}
	l.entrances = append(l.entrances, best)
	if l.pinched(l.halves[l.wallAt(best)].room) {
		l.entrances = l.entrances[:len(l.entrances)-1]
	}
}

// pastNeck reports whether the footprint is too narrow for thick walls somewhere between the front door and another.
func (l *layout) pastNeck(door geom.Vec2) bool {
	const halfNeck = 0.71
	inside := func(at geom.Vec2) geom.Vec2 {
		return l.origin.Add(at).Add(l.line(l.wallAt(at)).Dir().Left().Scale(halfNeck + 0.01))
	}
	return !geom.Convex(l.Footprint) && !geom.NewRegions(l.Footprint, halfNeck).Joins([]geom.Vec2{inside(l.entrances[0]), inside(door)})
}

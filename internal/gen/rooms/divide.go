package rooms

import "github.com/sprawlgen/sprawl/internal/rng"

// cutting says how far to divide rooms.
type cutting struct {
	largest, smallest float64 // square metres
	largestDark       float64 // a lower limit for rooms with no window, which makes halls and bathrooms; 0 for none
	narrowest         float64
	served            bool // every piece must touch a passage, and becomes a unit of its own
}

// divide cuts the ordinary rooms in two, again and again, until they are small enough or no cut is any good.
func (l *layout) divide(c cutting) {
	for r := 0; r < len(l.rooms); r++ {
		for l.is(r, ordinary) && l.isTooLarge(r, c) && l.split(r, c) {
		}
	}
	for r := range l.rooms {
		if c.served {
			l.rooms[r].unit = r
		}
	}
	l.clearIdleWalls()
}

// whittle divides the smallest room, and then its smaller piece, until there is one of the size that c asks for.
func (l *layout) whittle(c cutting) {
	for {
		smallest := none
		for r := range l.rooms {
			if l.is(r, ordinary) && (smallest == none || l.area(r) < l.area(smallest)) {
				smallest = r
			}
		}
		if smallest == none || l.area(smallest) <= c.largest || len(l.rooms[smallest].loops) > 1 || !l.split(smallest, c) {
			return
		}
	}
}

func (l *layout) isTooLarge(r int, c cutting) bool {
	area, largest := l.area(r), c.largest*(0.85+float64(0.3*l.random("size", r)))
	return area > largest || c.largestDark > 0 && area > c.largestDark && !l.hasDaylight(r)
}

func (l *layout) random(purpose string, id int) float64 { return rng.Unit(l.Seed, purpose, int64(id)) }

// closeNecks walls off the places where a room is too narrow to pass, so that both parts get a door.
func (l *layout) closeNecks() {
	for r := 0; r < len(l.rooms); r++ {
		for l.is(r, ordinary) && l.closeNeck(r) {
		}
	}
	l.clearIdleWalls()
}

// closeNeck looks for a jutting corner that comes close to another wall of the room.
func (l *layout) closeNeck(r int) bool {
	const passable = 0.75
	for h := range l.walls(r) {
		line, before := l.line(h), l.line(l.halves[h].prev)
		if before.Dir().Cross(line.Dir()) > -0.02 {
			continue
		}
		for other := range l.walls(r) {
			facing := l.line(other)
			at := facing.Nearest(line.A)
			across, thickness := at.Sub(line.A), l.thickness(other)+max(l.thickness(h), l.thickness(l.halves[h].prev))
			// A neck in the footprint itself has no way round, and neither has a step in one wall.
			if gap := across.Len(); gap > passable+thickness || thickness == 2*wallRoom ||
				facing.Dir().Cross(across) > -gap/2 || line.Dir().Dot(across) > gap/4 || before.Dir().Dot(across) < -gap/4 {
				continue
			}
			if a, b := l.halves[h].from, l.pointOn(other, at); a != b && l.isClear(r, a, b) {
				l.addWall(r, a, b)
				l.regroup(r)
				return true
			}
		}
	}
	return false
}

// thickness returns how much a wall takes from its room.
func (l *layout) thickness(h int) float64 {
	if l.halves[h].facade != none {
		return wallRoom
	}
	return partition
}

// clearIdleWalls removes walls with one room on both sides, such as a lone cut from a courtyard to the outside.
func (l *layout) clearIdleWalls() {
	for h := 0; h < len(l.halves); h += 2 {
		if r := l.halves[h].room; r >= 0 && r == l.beyond(h) {
			l.merge(r, r)
		}
	}
}

package rooms

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// openGroundFloor adds the ways in from the street, and names the rooms.
func (l *layout) openGroundFloor() {
	const lobbyFrom = 11.0 // metres of street front from which a shop leaves room for the flats' own door
	l.addFrontDoor()
	frontage := 0.0
	for _, f := range l.facades {
		if f.Street {
			frontage += f.length
		}
	}
	front := l.frontRoom()
	if l.Use == Flats || l.Use == Office || l.Use == Shop && frontage >= lobbyFrom ||
		l.Use == House && front != none && l.area(front) < 13 {
		l.openLobby()
	}
	if l.Use == Shop {
		if l.Storeys == 1 {
			for r := range l.rooms {
				l.rooms[r].unit = r
			}
		}
		l.openShops()
		return
	}
	if front != none && !l.is(l.root, passage) {
		l.root = front
	}
	l.connect()
	l.nameRooms(true)
}

// outerDoor returns the best place for a door to the open air among the rooms that pass the test: on a long street wall, in
// the middle of a bay, and near the goal.
func (l *layout) outerDoor(goal geom.Vec2, test func(room int) bool) (best door, ok bool) {
	const narrowest, mainFront, offStreet, offBay = 1.2, 6.0, 1e4, 25
	least := math.Inf(1)
	for h, side := range l.halves {
		if side.room < 0 || side.facade == none || !test(side.room) {
			continue
		}
		f, line := &l.facades[side.facade], l.line(h)
		if f.Neighbour > 0 || f.courtyard || line.Len() < narrowest {
			continue
		}
		try := func(at geom.Vec2, cost float64) {
			if !f.Street {
				cost += offStreet
			}
			if l.is(side.room, passage) {
				cost -= 3
			}
			if cost += at.Dist(goal) + 2*max(mainFront-f.length, 0); cost < least && l.opensFreely(h, frame{at, f.dir}) {
				best, least, ok = door{h, at}, cost, true
			}
		}
		for at := range l.bayMiddles(h) {
			try(at, 0)
		}
		try(line.A.Lerp(line.B, 0.5), offBay)
	}
	return best, ok
}

// opensFreely reports whether there is space on both sides of a door in an exterior half.
func (l *layout) opensFreely(h int, door frame) bool {
	const half, depth = 0.45, 0.9
	for i := range l.facades {
		if _, blocks := geom.Clip(door.localLine(l.facades[i].Segment), span(-half, half, -depth, -0.1)); blocks {
			return false
		}
	}
	return l.hasSpace(h, door, wallRoom+standingRoom-0.1)
}

// addFrontDoor chooses the way in.
func (l *layout) addFrontDoor() {
	front, ok := l.outerDoor(l.goal, func(r int) bool { return l.rooms[r].role < stairwell })
	if !ok {
		l.fallback |= NoDoor
		return
	}
	if !l.facades[l.halves[front.half].facade].Street {
		l.fallback |= NoStreetDoor
	}
	l.entrances = append(l.entrances, front.at)
}

// wallAt returns the exterior half that holds a point.
func (l *layout) wallAt(at geom.Vec2) int {
	best, least := none, math.Inf(1)
	for h, side := range l.halves {
		if side.room >= 0 && side.facade != none {
			if distance := l.line(h).Dist(at); distance < least {
				best, least = h, distance
			}
		}
	}
	return best
}

// frontRoom returns the room behind the front door, or none.
func (l *layout) frontRoom() int {
	if len(l.entrances) == 0 {
		return none
	}
	return l.halves[l.wallAt(l.entrances[0])].room
}

// openLobby joins the front door to the passage, by taking the fewest rooms on the way into it.
func (l *layout) openLobby() {
	front := l.frontRoom()
	if front == none || !l.is(l.root, passage) {
		return
	}
	before := make([]int, len(l.rooms)) // 1 + the room from which each was found
	before[front] = 1 + front
	for queue := []int{front}; len(queue) > 0 && before[l.root] == 0; queue = queue[1:] {
		for h := range l.walls(queue[0]) {
			if r := l.beyond(h); r >= 0 && before[r] == 0 && l.rooms[r].role < stairwell {
				if _, ok := l.doorway(h); ok {
					before[r], queue = 1+queue[0], append(queue, r)
				}
			}
		}
	}
	for r := l.root; r != front && before[r] != 0; {
		r = before[r] - 1
		l.merge(l.root, r)
	}
}

// openShops clears the partitions out of each unit, and gives those on a street a door of their own.
func (l *layout) openShops() {
	const smallShop = 30.0
	for h := 0; h < len(l.halves); h += 2 {
		a, b := l.halves[h].room, l.beyond(h)
		if !l.is(a, ordinary) || !l.is(b, ordinary) || l.rooms[a].unit != l.rooms[b].unit {
			continue
		}
		if l.root == b {
			a, b = b, a
		}
		l.merge(a, b)
	}
	l.connect()
	front := l.frontRoom()
	for r := range l.rooms {
		if !l.is(r, ordinary) {
			continue
		}
		l.kinds[r] = "Storage"
		d, ok := l.outerDoor(l.goal, func(other int) bool { return other == r })
		if onStreet := ok && l.facades[l.halves[d.half].facade].Street; onStreet || r == front {
			l.kinds[r] = "Shop"
			if r != front && (l.area(r) > smallShop || !l.is(front, ordinary)) {
				l.entrances = append(l.entrances, d.at)
			}
		}
	}
}

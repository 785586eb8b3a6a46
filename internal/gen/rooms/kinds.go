package rooms

import (
	"cmp"
	"slices"
)

// space is an ordinary room that is waiting for its type.
type space struct {
	room     int
	area     float64
	daylight bool
	through  bool
	front    bool // it has the front door
}

// spaces lists the ordinary rooms by group, and in each the largest first.
func (l *layout) spaces(group func(room int) int) (list []space) {
	front := l.frontRoom()
	for r := range l.rooms {
		if l.is(r, ordinary) {
			list = append(list, space{r, l.area(r), l.hasDaylight(r), l.visits[r].through || r == front, r == front})
		}
	}
	slices.SortStableFunc(list, func(a, b space) int {
		return cmp.Or(group(a.room)-group(b.room), cmp.Compare(b.area, a.area))
	})
	return list
}

// nameRooms sets the type of every room of a storey.
func (l *layout) nameRooms(ground bool) {
	oneGroup := func(int) int { return 0 }
	switch l.Use {
	case House:
		l.nameHome(l.spaces(oneGroup), ground, !ground || l.Storeys == 1)
	case Flats, Shop:
		unit := func(r int) int { return l.rooms[r].unit }
		if l.area(l.root) < 8 && l.floorArea < 110 {
			unit = oneGroup
		}
		for rest := l.spaces(unit); len(rest) > 0; {
			n := 1
			for n < len(rest) && unit(rest[n].room) == unit(rest[0].room) {
				n++
			}
			l.nameHome(rest[:n], true, true)
			rest = rest[n:]
		}
	case Office:
		l.nameOffices(l.spaces(oneGroup))
	case Shed:
		for _, s := range l.spaces(oneGroup) {
			if l.kinds[s.room] = "Workshop"; s.area < 40 {
				l.kinds[s.room] = "Storage"
			}
		}
	}
}

// nameHome types the rooms of a flat, or of one storey of a house, which may be for the day, the night or both.
func (l *layout) nameHome(home []space, day, night bool) {
	count := len(home)
	// take gives a type to the first room that passes the first test that any passes.
	take := func(kind string, tests ...func(space) bool) {
		for _, test := range tests {
			if i := slices.IndexFunc(home, test); i >= 0 {
				l.kinds[home[i].room] = kind
				home = slices.Delete(home, i, i+1)
				return
			}
		}
	}
	lit := func(s space) bool { return s.daylight }
	private := func(s space) bool { return !s.through }
	anyRoom := func(space) bool { return true }
	if day {
		take("LivingRoom", func(s space) bool { return s.front && s.area > 11 },
			func(s space) bool { return s.daylight && s.through && s.area > 11 }, lit)
	}
	if night && count > 2 || !day {
		take("Bedroom", func(s space) bool { return s.daylight && !s.through && s.area > 8 }, lit)
	}
	slices.Reverse(home)
	if night && count > 1 || count > 3 {
		take("Bathroom", func(s space) bool { return !s.through && !s.daylight && s.area < 14 }, private)
	}
	if slices.Reverse(home); day && count > 1 {
		take("Kitchen", func(s space) bool { return s.daylight && s.through }, lit, anyRoom)
	}
	if day && !night {
		take("DiningRoom", lit)
		take("Study", lit)
	}
	for _, s := range home {
		switch {
		case s.through && (!s.daylight || s.area < 12):
			l.kinds[s.room] = "Hall"
		case !s.daylight || s.area < 7:
			l.kinds[s.room] = "Storage"
		case s.through:
			l.kinds[s.room] = "Study"
		default:
			l.kinds[s.room] = "Bedroom"
		}
	}
}

func (l *layout) nameOffices(floor []space) {
	restroom := len(floor) < 3
	for i, s := range slices.Backward(floor) {
		switch {
		case !restroom && !s.through:
			l.kinds[s.room], restroom = "Restroom", true
		case i == 0:
			l.kinds[s.room] = "Office"
		case !s.daylight && s.area < 15:
			l.kinds[s.room] = "Storage"
		case !s.daylight || i%6 == 3:
			l.kinds[s.room] = "MeetingRoom"
		default:
			l.kinds[s.room] = "Office"
		}
	}
}

func (l *layout) kind(r int, ground bool) string {
	switch role := l.rooms[r].role; {
	case role == ordinary:
		return l.kinds[r]
	case role == liftShaft:
		return "Elevator"
	case role == stairwell && l.Storeys > 1:
		return "Stairs"
	case role == stairwell && l.Use == Office:
		return "Restroom"
	case role == stairwell && l.Use == Shed:
		return "Office"
	case role == stairwell:
		return "Storage"
	case ground && l.Use != House && r == l.frontRoom():
		return "Lobby"
	case l.hasCorridors && l.Use != House:
		return "Corridor"
	}
	return "Hall"
}

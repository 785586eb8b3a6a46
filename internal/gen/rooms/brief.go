package rooms

import "math"

// brief is how a use wants its floors divided. A zero part is left out.
type brief struct {
	reach    float64 // how far a room may lie from a corridor
	units    cutting // into flats, or other pieces that each open off the passage
	rooms    cutting
	washroom cutting // for one small room, where the others are all large
}

func (l *layout) brief() brief {
	// Rooms grow with a very large floor, which keeps their number within bounds.
	area := max(1, l.floorArea/1500)
	length := math.Sqrt(area)
	home := cutting{largest: 21 * area, largestDark: 14 * area, smallest: 4 * area, narrowest: 1.9 * length}
	washroom := cutting{largest: 11, smallest: 4, narrowest: 1.8}
	switch {
	case l.Use == House:
		return brief{max(6.5, math.Sqrt(l.floorArea)/3), home, home, washroom}
	case l.Use == Shop && l.Storeys == 1:
		return brief{rooms: cutting{largest: 300 * area, smallest: 40, narrowest: 5}}
	case l.Use == Flats, l.Use == Shop:
		return brief{reach: 9.5 * length, units: cutting{largest: 105 * area, smallest: 36 * area, narrowest: 4 * length}, rooms: home}
	case l.Use == Office:
		office := cutting{largest: max(32, l.floorArea/14), smallest: max(9, l.floorArea/70), narrowest: 2.6 * length}
		open := office
		open.largest, washroom.largest = 2*office.largest, 25
		return brief{10 * length, office, open, washroom}
	}
	return brief{}
}

// addRooms makes the corridors, the rooms and their doors.
func (l *layout) addRooms() {
	b := l.brief()
	if l.is(l.root, passage) && b.reach > 0 {
		l.hasCorridors = l.addCorridors(b.reach)
		l.root = l.roomAt(l.goal)
		b.units.served = true
		l.divide(b.units)
	}
	if b.rooms.largest > 0 {
		l.divide(b.rooms)
	}
	if b.washroom.largest > 0 && l.floorArea > 60 {
		l.whittle(b.washroom)
	}
	l.closeNecks()
	if !l.is(l.root, passage) {
		for r := range l.rooms {
			if l.area(r) > l.area(l.root) {
				l.root = r
			}
		}
	}
	l.connect()
}

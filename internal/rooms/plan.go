package rooms

import (
	"math"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// layout is a building's floor on its way from one room to many. It works about the footprint's first corner.
type layout struct {
	Building
	graph
	origin    geom.Vec2
	goal      geom.Vec2 // what the front door should be near
	floorArea float64
	facades   []facade
	fallback  Fallback

	core         core
	hasCorridors bool
	root         int // the room from which all others are reached
	visits       []visit
	kinds        []string
	entrances    []geom.Vec2 // the front door, then those of shops

	placed  []int // each point's index in the plan
	scratch []wall
}

var layouts = sync.Pool{New: func() any { return new(layout) }}

// Plan returns the whole plan, with rooms and openings, and the compromises that it needed.
func Plan(b Building) (plan.Plan, Fallback) {
	l := layouts.Get().(*layout)
	l.start(b)
	l.addCore()
	l.addRooms()
	p := plan.Plan{Points: b.cornerPoints(len(l.points))}
	l.placed = append(l.placed[:0], make([]int, len(l.points))...)
	l.kinds = slices.Grow(l.kinds[:0], len(l.rooms))[:len(l.rooms)]

	// All storeys share one layout. The ground floor is made last, as it takes walls out.
	p.Floors = make([]plan.Floor, 1)
	if l.Storeys > 1 {
		l.nameRooms(false)
	}
	for level := 1; level < l.Storeys; {
		next := l.nextChange(level, l.Storeys)
		p.Floors, level = append(p.Floors, l.floor(&p, level, next)), next
	}
	l.openGroundFloor()
	p.Floors[0] = l.floor(&p, 0, 1)
	fallback := l.fallback
	layouts.Put(l)
	return p, fallback
}

func (l *layout) start(b Building) {
	b.Storeys = max(b.Storeys, 1)
	origin := b.Footprint[0][0]
	local := b.Footprint.Moved(origin.Scale(-1))
	*l = layout{
		Building: b, graph: l.graph, origin: origin, goal: local.Centroid(), floorArea: local.Area(),
		facades: b.facades(l.facades[:0]), visits: l.visits, kinds: l.kinds, entrances: l.entrances[:0],
		placed: l.placed, scratch: l.scratch,
	}
	l.reset(local)
}

// addCore places the stair, the landing and the lift. A large building of one storey has a side room for a stair,
// since its corridors start from the landing too.
func (l *layout) addCore() {
	const large = 150.0
	if l.Storeys == 1 && (l.floorArea < large || l.Use == Shop) {
		return
	}
	var ok bool
	if l.core, ok = placeCore(l.facades, l.coreSizes(), l.coreGoal()); !ok {
		if l.Storeys > 1 {
			l.Storeys, l.fallback = 1, l.fallback|NoStair
		}
		return
	}
	l.carve(l.core.landingRoom(), passage)
	l.carve(l.core.stairRoom(), stairwell)
	if l.core.lift > 0 {
		l.carve(l.core.liftRoom(), liftShaft)
	} else if l.Storeys > liftAbove {
		l.fallback |= NoLift
	}
	l.goal = l.core.point(l.core.stair+l.core.landing/2, 0)
	l.root = l.roomAt(l.goal)
}

// coreGoal returns where the landing would be best: near the middle, a little towards the street and to one side.
func (l *layout) coreGoal() geom.Vec2 {
	goal := l.goal.Add(geom.Heading(2 * math.Pi * l.random("core", 0)).Scale(math.Sqrt(l.floorArea) / 12))
	var street geom.Vec2
	for _, f := range l.facades {
		if f.Street {
			street = street.Sub(f.dir.Left().Scale(f.length))
		}
	}
	return goal.Add(street.Unit())
}

func (l *layout) addRooms() {
	// Rooms grow with a very large floor, which keeps their number within bounds.
	scale := max(1, l.floorArea/1500)
	length := math.Sqrt(scale)
	reach, rooms := 0.0, cutting{largest: 21 * scale, largestDark: 14 * scale, smallest: 4 * scale, narrowest: 1.9 * length}
	var units cutting
	switch l.Use {
	case House:
		reach, units = 6.5, rooms
	case Flats, Shop:
		reach, units = 9.5, cutting{largest: 105 * scale, smallest: 36 * scale, narrowest: 4 * length}
		if l.Use == Shop && l.Storeys == 1 {
			units, rooms = cutting{}, cutting{largest: 300 * scale, smallest: 40, narrowest: 5}
		}
	case Office:
		rooms = cutting{largest: max(32, l.floorArea/14), smallest: max(9, l.floorArea/70), narrowest: 2.6 * length}
		reach, units = 10, rooms
		rooms.largest *= 2
	case Shed:
		rooms = cutting{}
	}
	if l.is(l.root, passage) && reach > 0 {
		l.hasCorridors = l.addCorridors(reach * length)
		l.root = l.roomAt(l.goal)
		units.served = true
		l.divide(units)
	}
	if rooms.largest > 0 {
		l.divide(rooms)
	}
	if !l.is(l.root, passage) {
		for r := range l.rooms {
			if l.area(r) > l.area(l.root) {
				l.root = r
			}
		}
	}
	l.connect()
}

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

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
	const otherCores = 24
	b = b.tidied()
	l := layouts.Get().(*layout)
	defer layouts.Put(l)
	p := l.plan(b, -1)
	fallback := l.fallback
	// The best place for the core may leave no wall for the front door, or no way past the stair.
	for try := 0; try < otherCores && fallback&(NoDoor|Pinched) != 0 && l.core.stair > 0; try++ {
		other := l.plan(b, l.core.cost)
		if l.fallback&(NoDoor|NoStair) == 0 && (l.fallback&Pinched == 0 || fallback&NoDoor != 0) {
			p, fallback = other, l.fallback
		}
	}
	return p, fallback
}

// plan lays the building out round the best core that costs more than a given amount.
func (l *layout) plan(b Building, above float64) plan.Plan {
	l.start(b)
	l.addCore(above)
	l.addRooms()
	p := plan.Plan{Points: b.cornerPoints(len(l.points))}
	l.placed = append(l.placed[:0], make([]int, len(l.points))...)
	l.kinds = slices.Grow(l.kinds[:0], len(l.rooms))[:len(l.rooms)]

	// All storeys share one layout. The ground floor is made last, as it takes walls out.
	p.Floors = make([]plan.Floor, 1)
	if l.Storeys > 1 {
		l.nameRooms(false)
		l.notePinches()
	}
	for level := 1; level < l.Storeys; {
		next := l.nextChange(level, l.Storeys)
		p.Floors, level = append(p.Floors, l.floor(&p, level, next)), next
	}
	l.openGroundFloor()
	l.notePinches()
	l.addBackDoor()
	p.Floors[0] = l.floor(&p, 0, 1)
	return p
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
func (l *layout) addCore(above float64) {
	const large = 150.0
	if l.Storeys == 1 && (l.floorArea < large || l.Use == Shop) {
		return
	}
	sizes, goal := l.coreSizes(), l.coreGoal()
	for c, ok := placeCore(l.facades, sizes, goal, above); ok; c, ok = placeCore(l.facades, sizes, goal, c.cost) {
		if l.carveCore(c) {
			if l.goal = c.landingMiddle(); c.lift == 0 && l.Storeys > liftAbove {
				l.fallback |= NoLift
			}
			return
		}
		l.start(l.Building)
	}
	if l.Storeys > 1 {
		l.Storeys, l.fallback = 1, l.fallback|NoStair
	}
}

// carveCore reports whether the core's rooms came out whole, which a jagged wall beside them can prevent.
func (l *layout) carveCore(c core) bool {
	l.carve(c.landingRoom(), passage)
	l.carve(c.stairRoom(), stairwell)
	if c.lift > 0 {
		l.carve(c.liftRoom(), liftShaft)
	}
	l.core, l.root = c, l.roomAt(c.landingMiddle())
	return l.is(l.root, passage) && l.is(l.roomAt(c.point(c.stair-0.5, 0)), stairwell) &&
		(c.lift == 0 || l.is(l.roomAt(c.point(c.length()-0.5, 0)), liftShaft))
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

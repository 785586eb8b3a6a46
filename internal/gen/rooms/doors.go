package rooms

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// standingRoom is the depth that is kept free on each side of a door.
const standingRoom = 0.85

// doorway returns a place in an internal wall that has room for a door, and space to stand on both sides.
func (l *layout) doorway(h int) (at geom.Vec2, ok bool) {
	const narrowest, fromCorner = 1.0, 0.95
	line := l.line(h &^ 1)
	length, dir := line.Len(), line.Dir()
	if length < narrowest || l.halves[h].facade != none {
		return at, false
	}
	// At a corner of the footprint, the mitre of two thick walls covers the end of a partition.
	margin := func(end int) float64 {
		if l.halves[end].from < l.corners {
			return fromCorner
		}
		return narrowest / 2
	}
	low, high := margin(h&^1), length-margin(h|1)
	for _, along := range [...]float64{(low + high) / 2, float64(length/2) + 0.15, float64(length/2) - 0.15, fromCorner, length - fromCorner} {
		at = line.A.Add(dir.Scale(along))
		if along >= low && along <= high &&
			l.hasSpace(h&^1, frame{at, dir}, standingRoom) && l.hasSpace(h|1, frame{at, dir.Scale(-1)}, standingRoom) {
			return at, true
		}
	}
	return at, false
}

// hasSpace reports whether the room is free for some depth before an opening in half h, which lies along the x axis.
func (l *layout) hasSpace(h int, opening frame, depth float64) bool {
	const half = 0.46
	for other := range l.walls(l.halves[h].room) {
		box := span(-half, half, 0.02, depth)
		if other == h {
			continue
		}
		if l.halves[other].facade != none {
			box = span(-half-0.3, half+0.3, 0.02, depth+0.3)
		}
		if _, crowds := geom.Clip(opening.localLine(l.line(other)), box); crowds {
			return false
		}
	}
	return true
}

// door is an opening in a wall.
type door struct {
	half int
	at   geom.Vec2
}

// visit is how a room is reached from the root.
type visit struct {
	reached bool
	parent  int // the room before it, or none
	door    door
	through bool // it leads on to another room
}

// connect gives every room a door on the way to the root. A space that cannot have one joins a room beside it.
func (l *layout) connect() {
	for {
		l.straighten()
		l.visits = append(l.visits[:0], make([]visit, len(l.rooms))...)
		l.visits[l.root] = visit{reached: true, parent: none}
		l.enterCore()
		if l.is(l.root, passage) {
			l.enterUnits()
		} else {
			l.spread(l.root, true)
		}
		for r := range l.rooms {
			if l.is(r, ordinary) && l.visits[r].reached {
				l.spread(r, false)
			}
		}
		if !l.absorb() {
			return
		}
	}
}

func (l *layout) enter(h int, at geom.Vec2) {
	from := l.halves[h].room
	l.visits[l.beyond(h)] = visit{reached: true, parent: from, door: door{h, at}}
	l.visits[from].through = true
}

// enterCore puts the doors of the stair and the lift where they face the landing.
func (l *layout) enterCore() {
	for h := range l.walls(l.root) {
		r, at := l.beyond(h), l.core.point(l.core.stair, 0)
		if l.is(r, liftShaft) {
			at = l.core.point(l.core.stair+l.core.landing, 0)
		} else if !l.is(r, stairwell) {
			continue
		}
		if l.line(h).Dist(at) < snap {
			l.enter(h, l.line(h).Nearest(at))
		}
	}
}

// enterUnits gives each unit one door from the passage, into the room that has most neighbours and least daylight.
func (l *layout) enterUnits() {
	type way struct {
		half  int
		merit float64
	}
	var ways []way
	for h := range l.walls(l.root) {
		r := l.beyond(h)
		if !l.is(r, ordinary) {
			continue
		}
		merit := l.line(h).Len() / 100
		for side := range l.walls(r) {
			if other := l.beyond(side); l.is(other, ordinary) && l.rooms[other].unit == l.rooms[r].unit && l.line(side).Len() > 1.2 {
				merit++
			}
		}
		if !l.hasDaylight(r) {
			merit += 0.5
		}
		ways = append(ways, way{h, merit})
	}
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(b.merit, a.merit) })
	for _, w := range ways {
		if r := l.beyond(w.half); !l.visits[r].reached {
			if at, ok := l.doorway(w.half); ok {
				l.enter(w.half, at)
				l.spread(r, true)
			}
		}
	}
}

// spread opens doors from a room to those not yet reached, breadth first. Rooms of other units join its own.
func (l *layout) spread(from int, ownUnit bool) {
	var buffer [16]int
	queue := append(buffer[:0], from)
	for i := 0; i < len(queue); i++ {
		next := len(queue)
		for h := range l.walls(queue[i]) {
			r := l.beyond(h)
			if !l.is(r, ordinary) || l.visits[r].reached || ownUnit && l.rooms[r].unit != l.rooms[from].unit {
				continue
			}
			if at, ok := l.doorway(h); ok {
				l.enter(h, at)
				l.rooms[r].unit, queue = l.rooms[from].unit, append(queue, r)
			}
		}
		// The larger rooms go first, and so become the ones that are walked through.
		slices.SortStableFunc(queue[next:], func(a, b int) int { return cmp.Compare(l.area(b), l.area(a)) })
	}
}

// absorb merges a room that was not reached, or is too small to use, into a neighbour. It reports whether there was one.
func (l *layout) absorb() bool {
	const tiny = 2.5
	for r := range l.rooms {
		if len(l.rooms[r].loops) == 0 || r == l.root || l.visits[r].reached && (l.rooms[r].role != ordinary || l.area(r) > tiny) {
			continue
		}
		host, best := none, math.Inf(-1)
		for h := range l.walls(r) {
			if other := l.beyond(h); other >= 0 && l.visits[other].reached {
				merit := l.line(h).Len()
				if l.rooms[other].role >= stairwell {
					merit -= 1000
				}
				if merit > best {
					host, best = other, merit
				}
			}
		}
		if host != none {
			l.merge(host, r)
			return true
		}
	}
	return false
}

func (l *layout) hasDaylight(r int) bool {
	for h := range l.walls(r) {
		if f := l.halves[h].facade; f != none && l.facades[f].Neighbour <= min(1, l.Storeys-1) {
			for range l.bayMiddles(h) {
				return true
			}
		}
	}
	return false
}

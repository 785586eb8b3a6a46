package rooms

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// floor writes out the layout as the storeys from level up to, not including, next.
func (l *layout) floor(p *plan.Plan, level, next int) plan.Floor {
	f := plan.Floor{Height: l.StoreyHeight, Repeat: next - level, Walls: make([]plan.Wall, 0, len(l.halves)/2)}
	wallOf := make([]int, len(l.halves)/2)
	openings := make([]plan.Opening, 0, 32)
	// The outside runs backwards round each ring, which lists the exterior walls in order.
	corner := 0
	for _, ring := range l.Footprint {
		first := l.points[corner].out
		for l.halves[first].room != outside {
			first = l.halves[first].prev ^ 1
		}
		for h := l.halves[first].prev; ; h = l.halves[h].prev {
			edge, start := &l.facades[l.halves[h].facade], len(openings)
			wall := l.wall(p, h^1)
			if wall.Party, wall.Street = level < edge.Neighbour, edge.Street; !wall.Party {
				openings = l.outerOpenings(openings, h^1, level)
			}
			if len(openings) > start {
				wall.Openings = slices.Clip(openings[start:])
			}
			wallOf[h/2], f.Walls = len(f.Walls), append(f.Walls, wall)
			if h == first {
				break
			}
		}
		corner += len(ring)
	}
	for h := 0; h < len(l.halves); h += 2 {
		if l.halves[h].room != removed && l.halves[h].facade == none {
			wallOf[h/2], f.Walls = len(f.Walls), append(f.Walls, l.wall(p, h))
		}
	}
	lists := make([]int, 0, 2*len(f.Walls))
	f.Rooms = make([]plan.Room, 0, len(l.rooms))
	for r := range l.rooms {
		start := len(lists)
		for h := range l.walls(r) {
			lists = append(lists, wallOf[h/2])
		}
		if len(lists) == start {
			continue
		}
		f.Rooms = append(f.Rooms, plan.Room{Type: l.kind(r, level == 0), Walls: slices.Clip(lists[start:])})
		if v := l.visits[r]; v.reached && r != l.root {
			openings = append(openings, plan.Opening{At: v.door.at.Add(l.origin), Door: true})
			f.Walls[wallOf[v.door.half/2]].Openings = slices.Clip(openings[len(openings)-1:])
		}
	}
	return f
}

func (l *layout) wall(p *plan.Plan, h int) plan.Wall {
	return plan.Wall{
		P1: l.pointIn(p, l.halves[h].from), P2: l.pointIn(p, l.halves[h^1].from), Internal: l.halves[h].facade == none,
	}
}

// pointIn returns a point's index in the plan, which starts with the footprint's corners and gains the others on first use.
func (l *layout) pointIn(p *plan.Plan, point int) int {
	if point < l.corners {
		return point
	}
	if l.placed[point] == 0 {
		l.placed[point], p.Points = len(p.Points), append(p.Points, plan.Point{At: l.points[point].at.Add(l.origin)})
	}
	return l.placed[point]
}

// outerOpenings appends the doors of an exterior half, and a window in each bay that they leave free.
func (l *layout) outerOpenings(openings []plan.Opening, h, level int) []plan.Opening {
	const apart = 1.8
	var buffer [2]geom.Vec2
	doors := buffer[:0]
	for _, at := range l.entrances {
		if level == 0 && l.line(h).Dist(at) < 1e-6 {
			doors, openings = append(doors, at), append(openings, plan.Opening{At: at.Add(l.origin), Door: true})
		}
	}
	if l.is(l.halves[h].room, liftShaft) {
		return openings
	}
	for at := range l.bayMiddles(h) {
		nearDoor := slices.ContainsFunc(doors, func(door geom.Vec2) bool { return door.Dist(at) < apart })
		if !nearDoor && l.hasSpace(h, frame{at, l.facades[l.halves[h].facade].dir}, 2*wallRoom) {
			openings = append(openings, plan.Opening{At: at.Add(l.origin)})
		}
	}
	return openings
}

package rooms

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func (g *graph) link(a, b int) { g.halves[a].next, g.halves[b].prev = b, a }

func (g *graph) addPoint(at geom.Vec2) int {
	g.points = append(g.points, point{at, none})
	return len(g.points) - 1
}

// pointOn returns a point at a place on a wall, which it divides unless an end is near.
func (g *graph) pointOn(h int, at geom.Vec2) int {
	line, end := g.line(h), g.halves[h^1].from
	if start, finish := at.Dist(line.A), at.Dist(line.B); start < min(snap, finish) {
		return g.halves[h].from
	} else if finish < snap {
		return end
	}
	p, added := g.addPoint(line.Nearest(at)), len(g.halves)
	after, before := g.halves[h].next, g.halves[h^1].prev
	g.halves = append(g.halves, g.halves[h], g.halves[h^1])
	g.halves[added].from, g.halves[h^1].from = p, p
	g.points[p].out, g.points[end].out = added, added^1
	if after == h^1 { // a loose end
		after, before = added^1, added
	}
	g.link(h, added)
	g.link(added, after)
	g.link(before, added^1)
	g.link(added^1, h^1)
	return p
}

// addWall joins two points across room r. The room's loops are out of date until regroup.
func (g *graph) addWall(r, a, b int) {
	h := len(g.halves)
	g.halves = append(g.halves, half{a, h + 1, h + 1, r, none}, half{b, h, h, r, none})
	g.attach(h)
	g.attach(h + 1)
}

// attach puts a new half in its place among those that leave its point.
func (g *graph) attach(h int) {
	p := &g.points[g.halves[h].from]
	if p.out == none {
		p.out = h
		return
	}
	line := g.line(h)
	dir, right, least := line.B.Sub(line.A), none, math.Inf(1)
	for e := p.out; right == none || e != p.out; e = g.halves[e].prev ^ 1 {
		if angle := pseudoAngle(g.line(e).B.Sub(line.A), dir); angle < least {
			right, least = e, angle
		}
	}
	g.link(g.halves[right].prev, h)
	g.link(h^1, right)
}

// pseudoAngle grows from 0 to 4 with the anticlockwise angle from a to b.
func pseudoAngle(a, b geom.Vec2) float64 {
	x, y := a.Dot(b), a.Cross(b)
	t := 1 - x/(math.Abs(x)+math.Abs(y))
	if y < 0 {
		return 4 - t
	}
	return t
}

func (g *graph) removeWall(h int) {
	for _, side := range [2]int{h, h ^ 1} {
		p, onward := &g.points[g.halves[side].from], g.halves[side^1].next
		if p.out = onward; onward == side {
			p.out = none
		}
	}
	a, b := g.halves[h], g.halves[h^1]
	g.link(a.prev, b.next)
	g.link(b.prev, a.next)
	g.halves[h].room, g.halves[h^1].room = removed, removed
}

// regroup finds the loops of room r after its walls have changed. Each further space becomes a new room like it.
func (g *graph) regroup(r int) {
	var buffer [8]int
	holes, firstNew := buffer[:0], len(g.rooms)
	g.rooms[r].loops = g.rooms[r].loops[:0]
	for h := range g.halves {
		if g.halves[h].room != r {
			continue
		}
		g.label(h, none)
		switch {
		case g.loopArea(h) < 1e-9:
			holes = append(holes, h)
		case len(g.rooms[r].loops) == 0:
			g.rooms[r].loops = append(g.rooms[r].loops, h)
		default:
			g.label(h, len(g.rooms))
			g.rooms = append(g.rooms, room{[]int{h}, g.rooms[r].role, g.rooms[r].unit})
		}
	}
	g.label(g.rooms[r].loops[0], r)
	for _, hole := range holes {
		host, at := r, g.probe(hole)
		for other := firstNew; other < len(g.rooms); other++ {
			outline, best := g.rooms[other].loops[0], g.rooms[host].loops[0]
			if g.loopContains(outline, at) && (!g.loopContains(best, at) || g.loopArea(outline) < g.loopArea(best)) {
				host = other
			}
		}
		g.label(hole, host)
		g.rooms[host].loops = append(g.rooms[host].loops, hole)
	}
}

func (g *graph) label(first, r int) {
	for h := range g.loop(first) {
		g.halves[h].room = r
	}
}

// merge makes room b part of its neighbour a. With a equal to b, it clears away walls that divide nothing.
func (g *graph) merge(a, b int) {
	for _, first := range g.rooms[b].loops {
		g.label(first, a)
	}
	g.rooms[b].loops = nil
	for h := 0; h < len(g.halves); h += 2 {
		if g.halves[h].room == a && g.beyond(h) == a {
			g.removeWall(h)
		}
	}
	g.regroup(a)
}

// straighten joins pairs of walls that go on in one line with nothing meeting them.
func (g *graph) straighten() {
	for p := g.corners; p < len(g.points); p++ {
		second := g.points[p].out
		if second == none {
			continue
		}
		first := g.halves[second].prev
		whole := geom.Segment{A: g.line(first).A, B: g.line(second).B}
		if g.halves[second^1].next != first^1 || first == second^1 || whole.Dist(g.points[p].at) > 1e-6 {
			continue
		}
		end := g.halves[second^1].from
		g.link(first, g.halves[second].next)
		g.link(g.halves[second^1].prev, first^1)
		g.halves[first^1].from, g.points[end].out, g.points[p].out = end, first^1, none
		g.replace(second, first)
		g.replace(second^1, first^1)
	}
}

// replace removes a half, and lets another stand for its loop.
func (g *graph) replace(h, by int) {
	if r := g.halves[h].room; r >= 0 {
		for i, first := range g.rooms[r].loops {
			if first == h {
				g.rooms[r].loops[i] = by
			}
		}
	}
	g.halves[h].room = removed
}

package rooms

import (
	"iter"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Values of half.room that are not rooms, and the index of nothing.
const (
	none    = -1
	outside = -2
	removed = -3
)

// snap is the distance within which a new wall takes an existing corner.
const snap = 0.05

// half is one side of a wall, with its room on the left. Halves h and h^1 are the two sides of one wall.
type half struct {
	from       int // a point
	next, prev int // round the room
	room       int
	facade     int // the footprint's edge that it lies on, or none
}

type point struct {
	at  geom.Vec2
	out int // any half that starts here, or none
}

// role is a room's part in getting about.
type role uint8

const (
	ordinary role = iota
	passage
	stairwell
	liftShaft
)

type room struct {
	loops []int // a half of its outline, then one of each hole; none once it is merged into another
	role  role
	unit  int // rooms of one unit share a door to the passage, as those of a flat do
}

// graph is a floor cut into rooms, as a doubly connected edge list. The first points are the footprint's corners.
type graph struct {
	points  []point
	halves  []half
	rooms   []room
	corners int
}

// reset makes the graph one room that fills the footprint.
func (g *graph) reset(footprint geom.Polygon) {
	g.points, g.halves, g.rooms = g.points[:0], g.halves[:0], append(g.rooms[:0], room{})
	for _, ring := range footprint {
		first, n := len(g.points), len(ring)
		g.rooms[0].loops = append(g.rooms[0].loops, 2*first)
		for i, at := range ring {
			before, this, after := first+(i+n-1)%n, first+i, first+(i+1)%n
			g.points = append(g.points, point{at, 2 * this})
			g.halves = append(g.halves,
				half{from: this, next: 2 * after, prev: 2 * before, facade: this},
				half{from: after, next: 2*before + 1, prev: 2*after + 1, room: outside, facade: this})
		}
	}
	g.corners = len(g.points)
}

func (g *graph) line(h int) geom.Segment {
	return geom.Segment{A: g.points[g.halves[h].from].at, B: g.points[g.halves[h^1].from].at}
}

// beyond returns the room on the other side of a wall.
func (g *graph) beyond(h int) int { return g.halves[h^1].room }

// is reports whether r is a room with the role.
func (g *graph) is(r int, role role) bool {
	return r >= 0 && len(g.rooms[r].loops) > 0 && g.rooms[r].role == role
}

// loop walks once round from a half.
func (g *graph) loop(first int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for h := first; yield(h); {
			if h = g.halves[h].next; h == first {
				return
			}
		}
	}
}

// walls walks round a room and its holes.
func (g *graph) walls(r int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, first := range g.rooms[r].loops {
			for h := range g.loop(first) {
				if !yield(h) {
					return
				}
			}
		}
	}
}

func (g *graph) loopArea(first int) (area float64) {
	for h := range g.loop(first) {
		line := g.line(h)
		area += float64(line.A.Cross(line.B) / 2)
	}
	return area
}

func (g *graph) area(r int) (area float64) {
	for _, first := range g.rooms[r].loops {
		area += g.loopArea(first)
	}
	return area
}

func (g *graph) loopContains(first int, p geom.Vec2) (inside bool) {
	for h := range g.loop(first) {
		e := g.line(h)
		if (e.A.Y > p.Y) != (e.B.Y > p.Y) && p.X-e.A.X < (p.Y-e.A.Y)/(e.B.Y-e.A.Y)*(e.B.X-e.A.X) {
			inside = !inside
		}
	}
	return inside
}

// roomAt returns the room that holds p, or outside.
func (g *graph) roomAt(p geom.Vec2) int {
	for r := range g.rooms {
		inside := false
		for _, first := range g.rooms[r].loops {
			inside = inside != g.loopContains(first, p)
		}
		if inside {
			return r
		}
	}
	return outside
}

// probe returns a point just inside a loop's longest wall.
func (g *graph) probe(first int) geom.Vec2 {
	var longest geom.Segment
	for h := range g.loop(first) {
		if line := g.line(h); line.Len() > longest.Len() {
			longest = line
		}
	}
	return longest.A.Lerp(longest.B, 0.5).Add(longest.Dir().Left().Scale(1e-4))
}

package plan

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// weld mends the hairs that drawing programs leave: corners less than minWall apart become one, and what lay between
// them goes. A plan that can be built as it is written is left exactly so.
func (r *reader) weld() {
	if !r.needsWelding() {
		return
	}
	exterior, internal := r.corners()
	welded := r.weldCorners(slices.Concat(exterior, internal)) // so that the outline keeps its own corners
	for floor := range r.plan.Floors {
		if !r.unsound[floor] {
			r.renumberRooms(floor, r.weldWalls(floor, welded))
			r.seatEnds(floor, internal)
		}
	}
	for floor := range r.plan.Floors {
		if !r.unsound[floor] {
			r.seatOpenings(floor)
		}
	}
}

// needsWelding reports whether the plan has errors, yet is within the limits that bound the work of welding.
func (r *reader) needsWelding() bool {
	size := checker{Plan: &r.plan, report: func(fault) {}}
	size.checkSize()
	refused := false
	r.plan.check(func(f fault) { refused = refused || !f.warning }, r.unsound)
	return refused && size.errors == 0
}

// corners lists, in the file's order, the points of exterior walls and those that only internal walls use.
func (r *reader) corners() (exterior, internal []int) {
	used, outside := make([]bool, len(r.plan.Points)), make([]bool, len(r.plan.Points))
	for i, floor := range r.plan.Floors {
		if r.unsound[i] {
			continue
		}
		for _, wall := range floor.Walls {
			for _, end := range [2]int{wall.P1, wall.P2} {
				used[end] = true
				outside[end] = outside[end] || !wall.Internal
			}
		}
	}
	for point := range used {
		if outside[point] {
			exterior = append(exterior, point)
		} else if used[point] {
			internal = append(internal, point)
		}
	}
	return exterior, internal
}

// weldCorners returns the point that stands for each corner. Those that stay are at least minWall apart and the rest
// join the nearest of them, so a curve of tiny walls is thinned and does not shrink to a point.
func (r *reader) weldCorners(corners []int) map[int]int {
	kept := cornerGrid{points: r.plan.Points, cells: map[[2]int64][]int{}}
	for _, corner := range corners {
		if kept.nearest(corner) < 0 {
			kept.add(corner)
		}
	}
	welded := make(map[int]int, len(corners))
	for _, corner := range corners {
		welded[corner] = kept.nearest(corner)
		from, to := r.plan.Points[corner], r.plan.Points[welded[corner]]
		if from.At != to.At {
			r.report.Warnf(r.places[part{kind: "point", index: corner}], "%s is %.2g mm from %s and is welded to it",
				label("point", from.ID, corner), 1000*from.At.Dist(to.At), label("point", to.ID, welded[corner]))
		}
	}
	return welded
}

// cornerGrid finds points less than minWall apart.
type cornerGrid struct {
	points []Point
	cells  map[[2]int64][]int
}

func (g cornerGrid) cell(point int) [2]int64 {
	at := g.points[point].At
	return [2]int64{int64(math.Floor(at.X / minWall)), int64(math.Floor(at.Y / minWall))}
}

func (g cornerGrid) add(point int) {
	cell := g.cell(point)
	g.cells[cell] = append(g.cells[cell], point)
}

// nearest returns -1 if no added point is in reach.
func (g cornerGrid) nearest(point int) int {
	nearest, least, middle := -1, minWall, g.cell(point)
	for i := range int64(9) {
		for _, other := range g.cells[[2]int64{middle[0] + i%3 - 1, middle[1] + i/3 - 1}] {
			gap := g.points[point].At.Dist(g.points[other].At)
			if gap < least {
				nearest, least = other, gap
			}
		}
	}
	return nearest
}

// seatEnds puts the internal corners that overshoot a wall by a hair, or fall short of it, on that wall.
func (r *reader) seatEnds(floor int, internal []int) {
	const passes = 3 // a seated wall may carry the ends of others
	walls := r.plan.Floors[floor].Walls
	for range passes {
		moved := false
		for _, wall := range walls {
			for _, end := range [2]int{wall.P1, wall.P2} {
				_, movable := slices.BinarySearch(internal, end)
				moved = movable && r.seatEnd(end, walls) || moved
			}
		}
		if !moved {
			return
		}
	}
}

func (r *reader) seatEnd(end int, walls []Wall) (moved bool) {
	point := &r.plan.Points[end]
	host, least := -1, minWall
	for i, wall := range walls {
		line := r.plan.segment(wall)
		if wall.P1 == end || wall.P2 == end || !mayReach(line, point.At) {
			continue
		}
		gap := line.Dist(point.At)
		if gap < least {
			host, least = i, gap
		}
	}
	if host < 0 || least <= touching {
		return false
	}
	point.At = r.plan.segment(walls[host]).Nearest(point.At)
	r.report.Warnf(r.places[part{kind: "point", index: end}], "%s is %.2g mm off %s and is welded to it",
		label("point", point.ID, end), 1000*least, label("wall", walls[host].ID, host))
	return true
}

// mayReach is a quick test of whether a point can be within minWall of a line.
func mayReach(line geom.Segment, at Vec2) bool {
	between := func(a, b, v float64) bool {
		return (a > v-minWall || b > v-minWall) && (a < v+minWall || b < v+minWall)
	}
	return between(line.A.X, line.B.X, at.X) && between(line.A.Y, line.B.Y, at.Y)
}

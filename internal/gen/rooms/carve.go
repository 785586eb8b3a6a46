package rooms

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// carve gives a role to the parts of ordinary rooms that lie in a rectangle. Passages that touch become one.
func (g *graph) carve(r rectangle, role role) {
	for _, side := range r.sides() {
		g.draw(side)
	}
	for i := range g.rooms {
		if g.is(i, ordinary) && g.liesIn(i, r) {
			g.rooms[i].role = role
		}
	}
	for h := 0; h < len(g.halves); h += 2 {
		if a, b := g.halves[h].room, g.beyond(h); a >= 0 && a == b || g.is(a, passage) && g.is(b, passage) {
			g.merge(min(a, b), max(a, b))
		}
	}
	g.straighten()
}

func (g *graph) liesIn(room int, r rectangle) bool {
	box := r.Grow(2 * snap)
	for h := range g.walls(room) {
		if !box.Contains(r.local(g.line(h).A)) {
			return false
		}
	}
	return true
}

// stop is a point on a line that is being drawn.
type stop struct {
	along float64
	point int
}

// draw adds walls along the parts of a line that cross ordinary rooms.
func (g *graph) draw(line geom.Segment) {
	var buffer [16]stop
	stops := g.stopsOn(line, buffer[:0])
	for i := 1; i < len(stops); i++ {
		a, b := stops[i-1].point, stops[i].point
		piece := geom.Segment{A: g.points[a].at, B: g.points[b].at}
		if r := g.roomAt(piece.A.Lerp(piece.B, 0.5)); a != b && g.is(r, ordinary) && g.isClear(r, a, b) {
			g.addWall(r, a, b)
			g.regroup(r)
		}
	}
}

// stopsOn returns, in order, points for a line's ends and for the places where it meets walls of ordinary rooms.
func (g *graph) stopsOn(line geom.Segment, stops []stop) []stop {
	f, length := frame{line.A, line.Dir()}, line.Len()
	band := span(-snap, length+snap, -snap, snap)
	for h, n := 0, len(g.halves); h < n; h += 2 {
		if !g.is(g.halves[h].room, ordinary) && !g.is(g.beyond(h), ordinary) {
			continue
		}
		wall := g.line(h)
		a, b := f.local(wall.A), f.local(wall.B)
		if _, near := geom.Clip(geom.Segment{A: a, B: b}, band); !near {
			continue
		}
		if band.Contains(a) {
			stops = append(stops, stop{a.X, g.halves[h].from})
		}
		if band.Contains(b) {
			stops = append(stops, stop{b.X, g.halves[h^1].from})
		}
		if (a.Y > 0) != (b.Y > 0) && !band.Contains(a) && !band.Contains(b) {
			if share := a.Y / (a.Y - b.Y); band.Contains(a.Lerp(b, share)) {
				stops = append(stops, stop{a.Lerp(b, share).X, g.pointOn(h, wall.A.Lerp(wall.B, share))})
			}
		}
	}
	for _, end := range [2]float64{0, length} {
		if !slices.ContainsFunc(stops, func(s stop) bool { return math.Abs(s.along-end) <= snap }) {
			stops = append(stops, stop{end, g.pointAt(f.point(end, 0))})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.along, b.along), a.point-b.point) })
	return stops
}

// pointAt returns a point on a wall that passes near, or else a loose one.
func (g *graph) pointAt(at geom.Vec2) int {
	for h := 0; h < len(g.halves); h += 2 {
		if g.halves[h].room != removed && g.line(h).Dist(at) < snap {
			return g.pointOn(h, at)
		}
	}
	return g.addPoint(at)
}

// isClear reports whether a wall between two points would keep off the other walls of room r.
func (g *graph) isClear(r, a, b int) bool {
	const gap = snap / 4
	wall := geom.Segment{A: g.points[a].at, B: g.points[b].at}
	f := frame{wall.A, wall.Dir()}
	band := span(-gap, wall.Len()+gap, -gap, gap)
	for h := range g.walls(r) {
		from, to, other := g.halves[h].from, g.halves[h^1].from, g.line(h)
		if _, near := geom.Clip(f.localLine(other), band); !near {
			continue
		}
		if to == a || to == b {
			from, other.A, other.B = to, other.B, other.A
		}
		// A wall that shares an end may touch there, but must lead away.
		far := wall.A
		if from == a {
			far = wall.B
		}
		if from != a && from != b || wall.Dist(other.B) < gap || other.Dist(far) < gap {
			return false
		}
	}
	return wall.Len() > gap
}

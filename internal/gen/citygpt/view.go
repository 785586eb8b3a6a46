package citygpt

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// view is the shapes near a place, and the ways of measuring them.
type view []*shape

// spans visits each stretch of the ray's line, between from and to, that lies inside a shape.
func (v view) spans(ray frame, from, to float64, visit func(sh *shape, enter, leave float64)) {
	var buffer [16]float64
	for _, sh := range v {
		if !sh.mayMeet(ray, from, to) {
			continue
		}
		cuts := sh.cuts(ray, buffer[:0])
		slices.Sort(cuts)
		for i := 0; i+1 < len(cuts); i += 2 {
			if enter, leave := max(cuts[i], from), min(cuts[i+1], to); enter < leave {
				visit(sh, enter, leave)
			}
		}
	}
}

func (sh *shape) mayMeet(ray frame, from, to float64) bool {
	x, y := sh.center.X-ray.origin.X, sh.center.Y-ray.origin.Y
	aside, ahead := float64(ray.dir.X*y)-float64(ray.dir.Y*x), float64(ray.dir.X*x)+float64(ray.dir.Y*y)
	return aside*aside <= sh.radius*sh.radius && ahead+sh.radius >= from && ahead-sh.radius <= to
}

// cuts appends the distances at which the ray's line crosses the shape's edges, in no order.
func (sh *shape) cuts(ray frame, cuts []float64) []float64 {
	for _, ring := range sh.polygon {
		a := ray.local(ring[len(ring)-1])
		for _, corner := range ring {
			b := ray.local(corner)
			if (a.Y > 0) != (b.Y > 0) {
				cuts = append(cuts, a.X+(b.X-a.X)*a.Y/(a.Y-b.Y))
			}
			a = b
		}
	}
	return cuts
}

// clearances returns how far the ray runs before it is in a building, and before it is on barred ground.
func (v view) clearances(ray frame, limit float64) (building, ground float64) {
	var buffer [16]float64
	building, ground = limit, limit
	for _, sh := range v {
		if !sh.mayMeet(ray, 0, limit) { // most shapes end here, without the branch below, which is hard to predict
			continue
		}
		nearest := &ground
		if sh.kind == buildingShape {
			nearest = &building
		}
		if !sh.mayMeet(ray, 0, *nearest) {
			continue
		}
		inside := false
		for _, cut := range sh.cuts(ray, buffer[:0]) {
			if cut > 0 {
				inside, *nearest = !inside, min(*nearest, cut)
			}
		}
		if inside {
			*nearest = 0
		}
	}
	return building, ground
}

// holds reports whether p is in a shape of the given kinds.
func (v view) holds(kinds shapeKind, p geom.Vec2) bool {
	return slices.ContainsFunc(v, func(sh *shape) bool {
		return sh.kind&kinds != 0 && sh.box.Contains(p) && sh.polygon.Contains(p)
	})
}

// walls visits the outer edges of every building that may come within reach of p.
func (v view) walls(p geom.Vec2, reach float64, visit func(geom.Segment)) {
	for _, sh := range v {
		if sh.kind == buildingShape && sh.box.Grow(reach).Contains(p) {
			for i := range sh.polygon[0] {
				visit(sh.polygon[0].Edge(i))
			}
		}
	}
}

// nearestContacts returns the closest point of a wall and the closest corner, each nowhere if out of reach.
func (v view) nearestContacts(p geom.Vec2, reach float64) (wall, corner geom.Vec2) {
	wall, corner = nowhere, nowhere
	wallDist, cornerDist := reach, reach
	v.walls(p, reach, func(e geom.Segment) {
		if d := e.Dist(p); d < wallDist {
			wall, wallDist = e.Nearest(p), d
		}
		if d := e.A.Dist(p); d < cornerDist {
			corner, cornerDist = e.A, d
		}
	})
	return wall, corner
}

// nearestStreet returns the direction of the closest centre line, or nowhere.
func (v view) nearestStreet(p geom.Vec2) geom.Vec2 {
	dir, best := nowhere, math.Inf(1)
	for _, sh := range v {
		if sh.line.A != sh.line.B {
			if d := sh.line.Dist(p); d < best {
				dir, best = sh.line.Dir(), d
			}
		}
	}
	return dir
}

// reach returns how far in from a station the land is nearer to it than to any other street: the radius of the largest
// empty disc that touches the centre line there.
func (v view) reach(at station) float64 {
	foot, normal := at.world(0, -at.half), at.dir.Left()
	radius := deepest
	if at.half == 0 {
		radius = openCell / 2
	}
	for _, sh := range v {
		if sh.line.A == sh.line.B {
			continue
		}
		for range 3 {
			center := foot.Add(normal.Scale(radius))
			nearest := sh.line.Nearest(center)
			offset := nearest.Sub(foot)
			// The slack keeps a gentle bend in the station's own street from counting.
			if nearest.Dist(center) > 0.97*radius || normal.Dot(offset) <= 0 {
				break
			}
			radius = offset.Dot(offset) / (2 * normal.Dot(offset))
		}
	}
	return max(0, radius-at.half)
}

// firstEdge returns how far the ray runs to the first edge that it meets squarely, or none. It looks along a line just
// to the left, inside the building being drawn, so that a wall alongside does not count.
func firstEdge(ray frame, ring geom.Ring) float64 {
	const aside = 0.25
	best := none
	for i := range ring {
		e := ring.Edge(i)
		a, b := ray.local(e.A), ray.local(e.B)
		if (a.Y > aside) == (b.Y > aside) || math.Abs(b.Y-a.Y) < 0.5*math.Abs(b.X-a.X) {
			continue
		}
		if x := a.X + (b.X-a.X)*a.Y/(a.Y-b.Y); x > shortestEdge {
			best = lesser(best, x)
		}
	}
	return best
}

// firstWall is firstEdge over all buildings.
func (v view) firstWall(ray frame) float64 {
	best := none
	for _, sh := range v {
		if at := ray.local(sh.center); sh.kind == buildingShape && math.Abs(at.Y) < sh.radius+1 && at.X > -sh.radius {
			best = lesser(best, firstEdge(ray, sh.polygon[0]))
		}
	}
	return best
}

// none and nowhere mark an option that does not exist here. Every comparison with them is false.
var (
	none    = math.NaN()
	nowhere = geom.V(none, none)
)

func exists(value float64) bool { return !math.IsNaN(value) }

// lesser returns the smaller of the values that exist.
func lesser(a, b float64) float64 {
	if !exists(a) || b < a {
		return b
	}
	return a
}

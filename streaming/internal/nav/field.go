// Package nav finds walking routes through the plans of a city: round obstacles, from room to room, and along streets.
package nav

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// A route keeps clearance from everything, and turns a little further out: less so if there is no other way. All are in metres.
const clearance, turning, tightTurning = 0.25, 0.29, 0.253

// obstacle has what cannot be walked on to the left of its edges.
type obstacle struct {
	rings geom.Polygon
	box   geom.Box // grown by the clearance
}

func newObstacle(rings geom.Polygon) obstacle {
	return obstacle{rings: rings, box: rings.Bounds().Grow(clearance)}
}

func brushes(rings geom.Polygon, p geom.Vec2) bool {
	return slices.ContainsFunc(rings, func(r geom.Ring) bool { return r.Dist(p) < clearance })
}

// blocks lets a line start or end too near an edge, so long as it comes no nearer. Whoever picks the ends sees to it
// that a body fits there.
func (o *obstacle) blocks(line geom.Segment, left geom.Vec2) bool {
	for _, ring := range o.rings {
		for i := range ring {
			edge := ring.Edge(i)
			a, b := edge.A.Sub(line.A).Dot(left), edge.B.Sub(line.A).Dot(left)
			if a > clearance && b > clearance || a < -clearance && b < -clearance {
				continue
			}
			if gap := edge.Gap(line); gap < clearance && (gap == 0 || gap < min(edge.Dist(line.A), edge.Dist(line.B))-1e-6) {
				return true
			}
		}
	}
	return false
}

// group is a run of obstacles, most of which a search passes over by the box round them.
type group struct {
	obstacles []obstacle
	box       geom.Box
}

// groupsOf relies on neighbours being listed together.
func groupsOf(obstacles []obstacle) (groups []group) {
	for run := range slices.Chunk(obstacles, 12) {
		g := group{run, run[0].box}
		for i := range run {
			g.box = g.box.Union(run[i].box)
		}
		groups = append(groups, g)
	}
	return groups
}

// field is the obstacles within some bounds, which no route leaves.
type field struct {
	walls  *obstacle // of a room, in which all that the rings do not hold is covered; nil out of doors
	groups []*group
	bounds geom.Box
}

// covering returns the first obstacle that leaves no room to stand at p, or nil.
func (f *field) covering(p geom.Vec2) *obstacle {
	if f.walls != nil && (!f.walls.rings.Contains(p) || brushes(f.walls.rings, p)) {
		return f.walls
	}
	for _, g := range f.groups {
		if !g.box.Contains(p) {
			continue
		}
		for i := range g.obstacles {
			if o := &g.obstacles[i]; o.box.Contains(p) && (o.rings.Contains(p) || brushes(o.rings, p)) {
				return o
			}
		}
	}
	return nil
}

// blocking returns the first obstacle in the way of a line, or nil.
func (f *field) blocking(a, b geom.Vec2) *obstacle {
	line, box := geom.Segment{A: a, B: b}, geom.BoxOf(a, b)
	left := line.Dir().Left()
	if f.walls != nil && f.walls.blocks(line, left) {
		return f.walls
	}
	for _, g := range f.groups {
		if !g.box.Meets(box) {
			continue
		}
		for i := range g.obstacles {
			if o := &g.obstacles[i]; o.box.Meets(box) && o.blocks(line, left) {
				return o
			}
		}
	}
	return nil
}

// standNear returns the nearest place with room to stand, to within a tenth or so of its distance.
func (f *field) standNear(p geom.Vec2, limit float64) (geom.Vec2, bool) {
	if f.covering(p) == nil {
		return p, true
	}
	for radius := 0.1; radius <= limit; radius += max(0.1, radius/10) {
		count := min(math.Ceil(40*radius), 64)
		for i := 0.0; i < count; i++ {
			if at := p.Add(geom.Heading(2*math.Pi*i/count + radius).Scale(radius)); f.covering(at) == nil {
				return at, true
			}
		}
	}
	return p, false
}

// Package nav finds walking routes through the plans of a city: round obstacles, from room to room, and along streets.
package nav

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// A route keeps clearance from everything, and turns a little further out. Both are in metres.
const clearance, turning = 0.25, 0.29

// obstacle has what cannot be walked on to the left of its edges.
type obstacle struct {
	rings  geom.Polygon
	box    geom.Box // grown by the clearance
	inside bool     // it is the walls of a room, and so all that its rings do not hold
}

func newObstacle(rings geom.Polygon) obstacle {
	return obstacle{rings: rings, box: rings.Bounds().Grow(clearance)}
}

func (o *obstacle) covers(p geom.Vec2) bool {
	if !o.box.Contains(p) {
		return o.inside
	}
	return o.rings.Contains(p) != o.inside || slices.ContainsFunc(o.rings, func(r geom.Ring) bool { return r.Dist(p) < clearance })
}

// blocks lets a line start or end too near an edge, so long as it comes no nearer.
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

// field is the obstacles within some bounds, which no route leaves.
type field struct {
	obstacles []*obstacle
	bounds    geom.Box
}

// covering returns the first obstacle that leaves no room to stand at p, or -1.
func (f *field) covering(p geom.Vec2) int {
	return slices.IndexFunc(f.obstacles, func(o *obstacle) bool { return o.covers(p) })
}

// blocking returns the first obstacle in the way of a line, or -1.
func (f *field) blocking(a, b geom.Vec2) int {
	line, box := geom.Segment{A: a, B: b}, geom.BoxOf(a, b)
	left := line.Dir().Left()
	return slices.IndexFunc(f.obstacles, func(o *obstacle) bool { return o.box.Meets(box) && o.blocks(line, left) })
}

// standNear returns the nearest place with room to stand, to within a tenth or so of its distance.
func (f *field) standNear(p geom.Vec2, limit float64) (geom.Vec2, bool) {
	if f.covering(p) < 0 {
		return p, true
	}
	for radius := 0.1; radius <= limit; radius += max(0.1, radius/10) {
		count := min(math.Ceil(40*radius), 64)
		for i := 0.0; i < count; i++ {
			if at := p.Add(geom.Heading(2*math.Pi*i/count + radius).Scale(radius)); f.covering(at) < 0 {
				return at, true
			}
		}
	}
	return p, false
}

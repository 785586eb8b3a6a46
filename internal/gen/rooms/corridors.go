package rooms

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	mostCorridors = 14
	leastDepth    = 2.6 // of the rooms beside and beyond a corridor, with their walls
)

// route is a straight corridor that might be made. It starts on the middle line of another.
type route struct {
	frame
	start, length float64 // where it leaves the other, and how far it can go
	right, left   float64 // where its walls run
}

// need is a place that should be near a corridor.
type need struct {
	at       geom.Vec2
	distance float64
}

// corridors grows a tree of corridors from the landing, each time adding the one that does most for the places that
// are still out of reach.
type corridors struct {
	*layout
	reach, half float64
	needs       []need
	routes      []route
	made        []geom.Segment // middle lines
	headings    []geom.Vec2    // of the long walls, one for each set that is square to each other
}

// addCorridors reports whether the floor needed any.
func (l *layout) addCorridors(reach float64) (added bool) {
	c := corridors{layout: l, reach: reach, half: l.core.landing / 2}
	landing := frame{l.core.landingMiddle(), l.core.axis}
	if c.findNeeds(landing.origin); len(c.needs) == 0 {
		return false
	}
	c.findHeadings()
	side := float64(l.core.width/2) + partition
	c.offer(frame{landing.origin, landing.axis.Left()}, side)
	c.offer(frame{landing.origin, landing.axis.Left().Scale(-1)}, side)
	if l.core.lift == 0 {
		c.offer(landing, c.half+partition)
	}
	for range mostCorridors {
		r, ok := c.choose()
		if !ok {
			break
		}
		l.carve(rectangle{r.frame, span(0, r.length, r.right, r.left)}, passage)
		middle := geom.Segment{A: r.origin, B: r.point(r.length, 0)}
		c.serve(middle)
		for i := range c.routes {
			c.keepOff(&c.routes[i], middle)
		}
		c.branch(r)
		c.made = append(c.made, middle)
		added = true
	}
	return added
}

// findNeeds samples the walls and the depth of the floor.
func (c *corridors) findNeeds(landing geom.Vec2) {
	step := c.reach / 2
	for i := range c.facades {
		f := &c.facades[i]
		n := math.Ceil(f.length / step)
		for k := 0.5; k < n; k++ {
			at := f.point(f.length * k / n)
			c.needs = append(c.needs, need{at, math.Inf(1)})
			if depth, _ := cast(c.facades, at, f.dir.Left()); int(k)%2 == 0 && depth > 3*c.reach {
				c.needs = append(c.needs, need{at.Add(f.dir.Left().Scale(depth / 2)), math.Inf(1)})
			}
		}
	}
	c.serve(geom.Segment{A: landing, B: landing})
}

func (c *corridors) serve(middle geom.Segment) {
	for i := range c.needs {
		c.needs[i].distance = min(c.needs[i].distance, middle.Dist(c.needs[i].at))
	}
	c.needs = slices.DeleteFunc(c.needs, func(n need) bool { return n.distance <= c.reach })
}

func square(a, b geom.Vec2) bool { return math.Abs(a.Dot(b)*a.Cross(b)) < 0.1 }

func (c *corridors) findHeadings() {
	const long, most = 10.0, 4
	c.headings = append(c.headings, c.core.axis)
	for _, f := range c.facades {
		known := slices.ContainsFunc(c.headings, func(h geom.Vec2) bool { return square(h, f.dir) })
		if f.length > long && !known && len(c.headings) < most {
			c.headings = append(c.headings, f.dir)
		}
	}
}

// branch offers routes off a corridor: square ones all along it, and at its end also those that follow other wings.
func (c *corridors) branch(r route) {
	if len(c.needs) == 0 {
		return
	}
	tip := r.length - c.half
	for x := tip; x >= r.start+c.half || x == tip; x -= max(c.reach/4, 2*c.half) {
		c.offer(frame{r.point(x, 0), r.axis.Left()}, c.half)
		c.offer(frame{r.point(x, 0), r.axis.Left().Scale(-1)}, c.half)
	}
	c.offer(frame{r.point(tip, 0), r.axis}, c.half)
	for _, heading := range c.headings {
		for i := 0; i < 4 && !square(heading, r.axis); i, heading = i+1, heading.Left() {
			if heading.Dot(r.axis) > -0.5 {
				c.offer(frame{r.point(tip, 0), heading}, c.half)
			}
		}
	}
}

// offer adds a route that goes as far as it leaves depth for rooms, or runs close along a blind wall.
func (c *corridors) offer(f frame, start float64) {
	const far = 1e4
	r := route{frame: f, start: start, length: far, right: -c.half, left: c.half}
	wide := c.half + leastDepth
	for i := range c.facades {
		wall, near := geom.Clip(f.localLine(c.facades[i].Segment), span(start+0.01, far, -wide, wide))
		if !near || c.facades[i].bays == 0 && r.hugs(wall, c.half+wallRoom-0.15, c.half+flushGap) {
			continue
		}
		r.length = min(r.length, min(wall.A.X, wall.B.X)-leastDepth)
	}
	for _, other := range c.made {
		c.keepOff(&r, other)
	}
	body := span(start+0.01, far, 0.01-c.half, c.half-0.01)
	if math.Abs(f.axis.Dot(c.core.axis)*f.axis.Cross(c.core.axis)) > 1e-6 {
		body = span(0, far, -wide, wide) // at a slant it would leave a wedge
	}
	for _, side := range c.core.part(c.core.walls.Min.X, c.core.walls.Max.X).sides() {
		wall := f.localLine(side)
		if part, blocks := geom.Clip(wall, body); blocks {
			r.length = min(r.length, min(part.A.X, part.B.X)-leastDepth)
		} else if part, near := geom.Clip(wall, span(start+0.01, r.length, -wide, wide)); near {
			r.hugs(part, c.half+snap, c.half+1)
		}
	}
	if r.length < far {
		c.routes = append(c.routes, r)
	}
}

// keepOff ends a route before it comes so near another corridor that no room would fit between them.
func (c *corridors) keepOff(r *route, other geom.Segment) {
	wide := 2*c.half + 1.5*leastDepth
	if part, near := geom.Clip(r.localLine(other), span(r.start+0.01, r.length+wide, -wide, wide)); near {
		r.length = min(r.length, min(part.A.X, part.B.X)-c.half-leastDepth)
	}
}

// hugs widens the route to a wall that runs beside it within a range of distances, if this one does.
func (r *route) hugs(wall geom.Segment, least, most float64) bool {
	const beyond = 0.2 // takes the route's own wall well behind the other
	low, high := min(wall.A.Y, wall.B.Y), max(wall.A.Y, wall.B.Y)
	switch {
	case math.Abs(wall.A.X-wall.B.X) < 1:
		return false
	case low >= least && high <= most:
		r.left = max(r.left, high+beyond)
	case -high >= least && -low <= most:
		r.right = min(r.right, low-beyond)
	default:
		return false
	}
	return true
}

// choose returns the best route, cut to the length that is of use.
func (c *corridors) choose() (best route, ok bool) {
	// Squaring makes a route down the middle of a wing worth more than one along its side.
	strain := func(distance float64) float64 {
		over := max(distance-float64(c.reach/2), 0)
		return float64(over * over)
	}
	bestGain := strain(c.reach) * 1.5
	for _, r := range c.routes {
		if r.length < r.start+1 {
			continue
		}
		gain, useful := 0.0, 0.0
		for _, n := range c.needs {
			p := r.local(n.at)
			if distance := geom.V(p.X-min(max(p.X, 0), r.length), p.Y).Len(); distance < n.distance-1 {
				gain += strain(n.distance) - strain(distance)
				useful = max(useful, p.X-math.Sqrt(max(float64(0.8*c.reach*c.reach)-float64(p.Y*p.Y), 0)))
			}
		}
		if gain > bestGain && useful > r.start+1 {
			r.length = min(r.length, max(useful, r.start+2*c.half))
			best, bestGain, ok = r, gain, true
		}
	}
	return best, ok
}

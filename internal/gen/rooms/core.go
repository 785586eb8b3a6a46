package rooms

import (
	"iter"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	wallRoom  = 0.36 // what an exterior wall takes from a room
	partition = 0.06 // half an internal wall
	flushGap  = 1.7  // a room takes in a gap up to this wide between it and an exterior wall
	liftDepth = 2.0
	liftAbove = 5 // storeys
)

// coreSize is a stair, the landing before it and perhaps a lift beyond that, in a row. Sizes are between wall faces.
type coreSize struct{ width, stair, landing, lift float64 }

func (s coreSize) length() float64 { return s.stair + s.landing + s.lift }

// coreSizes lists the sizes to try, the best first. The last has no lift, and is the same for every use.
func (b *Building) coreSizes() []coreSize {
	extra := float64(0.7 * max(b.StoreyHeight-3.2, 0))
	sizes := []coreSize{
		{2.3, 4.7 + extra, 1.8, liftDepth}, {1.9, 4.0 + extra, 1.5, liftDepth},
		{2.3, 4.7 + extra, 1.8, 0}, {1.9, 4.0 + extra, 1.5, 0}, {1.7, 3.4 + extra, 1.2, 0},
	}
	switch {
	case b.Storeys > liftAbove:
		return sizes
	case b.Use == House || b.Footprint.Area() < 90:
		return sizes[3:]
	}
	return sizes[2:]
}

// core is a coreSize in its place. In its frame x runs from the far end of the stair, and y from the middle.
type core struct {
	frame
	coreSize
	walls geom.Box // where its walls run; a side that an exterior wall closes lies beyond that wall
	cost  float64
}

// part returns the stretch of the core between two values of x.
func (c *core) part(from, to float64) rectangle {
	return rectangle{c.frame, span(from, to, c.walls.Min.Y, c.walls.Max.Y)}
}

func (c *core) stairRoom() rectangle { return c.part(c.walls.Min.X, c.stair) }

func (c *core) landingRoom() rectangle {
	if c.lift == 0 {
		return c.part(c.stair, c.walls.Max.X)
	}
	return c.part(c.stair, c.stair+c.landing)
}

func (c *core) landingMiddle() geom.Vec2 { return c.point(c.stair+float64(c.landing/2), 0) }

func (c *core) liftRoom() rectangle { return c.part(c.stair+c.landing, c.walls.Max.X) }

// places yields frames in which a core might stand against a wall, each with a first cost.
func places(facades []facade, size coreSize) iter.Seq2[frame, float64] {
	return func(yield func(frame, float64) bool) {
		for i := range facades {
			f := &facades[i]
			inward := f.dir.Left()
			endOn := func(along, gap float64) bool {
				return yield(frame{f.point(along).Add(inward.Scale(gap)), inward}, 4*(gap-wallRoom))
			}
			sideOn := func(along, gap float64) bool {
				shift := inward.Scale(gap + float64(size.width/2))
				return yield(frame{f.point(along).Add(shift), f.dir}, 4*(gap-wallRoom)) &&
					yield(frame{f.point(f.length - along).Add(shift), f.dir.Scale(-1)}, 4*(gap-wallRoom))
			}
			// The wider margins are for corners that are less than square.
			for _, margin := range [...]float64{wallRoom, wallRoom + 0.3, wallRoom + 0.8} {
				if in := margin + float64(size.width/2); f.length > size.width &&
					!(sideOn(margin, wallRoom) && endOn(in, wallRoom) && endOn(f.length-in, wallRoom)) {
					return
				}
			}
			for along := f.bay / 2; along < f.length; along += f.bay {
				if !endOn(along, wallRoom) || along+size.length() < f.length && !sideOn(along+float64(f.bay/2), wallRoom) {
					return
				}
			}
			// These stand off a wall that is curved or jagged.
			for _, gap := range [...]float64{0.9, 2} {
				if !endOn(f.length/2, gap) || !sideOn((f.length-size.length())/2, gap) {
					return
				}
			}
		}
	}
}

// coreFits reports whether placeCore would find any, at a fraction of its cost.
func coreFits(facades []facade, sizes []coreSize) bool {
	for i := len(sizes) - 1; i >= 0; i-- {
		for place := range places(facades, sizes[i]) {
			if c := (core{frame: place, coreSize: sizes[i]}); c.fit(facades) {
				return true
			}
		}
	}
	return false
}

// placeCore returns the best core that costs more than a given amount.
// It likes a landing near the goal, blind walls, corners, and the larger sizes.
func placeCore(facades []facade, sizes []coreSize, goal geom.Vec2, above float64) (best core, ok bool) {
	const smaller = 7 // the cost of each step down in size
	best.cost = math.Inf(1)
	for i, size := range sizes {
		if ok && size.lift < best.lift || best.cost < smaller*float64(i) {
			break
		}
		for place, cost := range places(facades, size) {
			c := core{frame: place, coreSize: size, cost: cost + float64(smaller*float64(i))}
			c.cost += c.landingMiddle().Dist(goal)
			if c.cost < best.cost && c.fit(facades) && c.cost < best.cost && c.cost > above {
				best, ok = c, true
			}
		}
	}
	return best, ok
}

// fit settles the core's walls and adds to its cost. Each side must be either closed by an exterior wall or clear of
// all, and the sides that are clear must lead to the landing, so that the core cuts off no part of the floor.
func (c *core) fit(facades []facade) bool {
	const way = 1.3 // from a clear side to the outer face of a wall
	inner := span(0, c.length(), -c.width/2, c.width/2)
	if c.meets(facades, inner.Grow(wallRoom-0.01)) {
		return false
	}
	var closed [4]bool // right, front, left, back
	var out, keepClear [4]float64
	for i, side := range (rectangle{c.frame, inner}).sides() {
		// The rays start a little wide of the side, where the core's own walls will run.
		outward, wide := side.Dir().Left().Scale(-1), side.Dir().Scale(partition+2*snap)
		a, wallA := cast(facades, side.A.Sub(wide), outward)
		b, wallB := cast(facades, side.B.Add(wide), outward)
		switch near, far := min(a, b), max(a, b); {
		case wallA == nil || wallB == nil:
			return false
		case far <= flushGap && far-near <= side.Len()/5:
			bulge, _ := cast(facades, side.A.Lerp(side.B, 0.5), outward)
			closed[i], out[i] = true, max(far, min(bulge, flushGap))+0.25
			c.cost += 2*(far-wallRoom) + c.closedBy(i, side, wallA, wallB)
		case near >= way:
			out[i], keepClear[i] = partition, way-0.01
			c.cost += float64(5 * max(2.7-near, 0))
		default:
			return false
		}
	}
	grown := func(by [4]float64) geom.Box {
		return span(inner.Min.X-by[3], inner.Max.X+by[1], float64(inner.Min.Y)-by[0], float64(inner.Max.Y)+by[2])
	}
	plugged := closed[0] && closed[2] && (!closed[3] || c.lift > 0 && !closed[1])
	if plugged || c.meets(facades, grown(keepClear)) {
		return false
	}
	c.walls = grown(out)
	for _, room := range [2]rectangle{c.stairRoom(), c.landingRoom()} {
		for _, side := range room.sides() {
			c.cost += crossingCost(facades, side)
		}
	}
	return true
}

// closedBy is the cost of standing with one side against exterior walls, which no other room can then have.
func (c *core) closedBy(i int, side geom.Segment, a, b *facade) (cost float64) {
	const front = 1
	if a.bays > 0 || b.bays > 0 {
		cost = side.Len() / 4
	}
	if (a.Street || b.Street) && (i != front || c.lift > 0) {
		cost += 4 + 60/max(a.length, b.length)
	}
	return cost
}

func (c *core) meets(facades []facade, box geom.Box) bool {
	for i := range facades {
		if _, inside := geom.Clip(c.localLine(facades[i].Segment), box); inside {
			return true
		}
	}
	return false
}

// cast returns the first façade that a ray from inside meets, and how far away it is. From outside, it returns nil.
func cast(facades []facade, from, dir geom.Vec2) (distance float64, hit *facade) {
	distance, entry := math.Inf(1), math.Inf(1)
	for i := range facades {
		f := &facades[i]
		if d := rayHit(from, dir, f.Segment); d < distance {
			distance, hit = d, f
		}
		entry = min(entry, rayHit(from, dir, geom.Segment{A: f.B, B: f.A}))
	}
	if entry < distance {
		return 0, nil
	}
	return distance, hit
}

// crossingCost is what a partition along the line does to the windows.
func crossingCost(facades []facade, line geom.Segment) (cost float64) {
	for i := range facades {
		if share, _, ok := line.Intersect(facades[i].Segment); ok {
			cost += float64(facades[i].blocking(line.A.Lerp(line.B, share)) / 2)
		}
	}
	return cost
}

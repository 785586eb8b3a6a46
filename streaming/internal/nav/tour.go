package nav

import (
	"iter"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// hop is a step of a search: across a space to a door or a stair, and through it to the next space.
type hop struct {
	Spot           // where it ends; in no space, if out of doors
	from int       // the hop before
	exit geom.Vec2 // where it leaves the space before
	cost float64
}

// crossing names a walk within one space, on any of the storeys that share it.
type crossing struct {
	space    *builders.Space
	from, to geom.Vec2
}

// tour searches one house. It goes from space to space as the crow flies, and finds its way round the furniture only
// along the result. If that fails, it searches again without the crossing that failed.
type tour struct {
	House
	crossings map[crossing][]geom.Vec2 // nil for one that cannot be made
	used      []geom.Vec2              // doors to the outside that have been given
}

// routes yields ways from a spot to a goal or, if that is nil, out of one ground-floor door after another.
func (h House) routes(from Spot, goal *Spot) iter.Seq[[]mesh.Vec3] {
	return func(yield func([]mesh.Vec3) bool) {
		t := tour{House: h, crossings: map[crossing][]geom.Vec2{}}
		for range 12 {
			hops := t.search(from, goal)
			if hops == nil {
				return
			}
			if line, ok := t.follow(hops); ok {
				if t.used = append(t.used, line[len(line)-1].Ground()); !yield(line) || goal != nil {
					return
				}
			}
		}
	}
}

func (t *tour) search(from Spot, goal *Spot) []hop {
	const climb = 4 // metres of walking to one of height
	hops, height := []hop{{Spot: from, from: -1}}, 0.0
	if goal != nil {
		height = goal.At.Z
	}
	var open queue[int]
	open.push(0, 0)
	for done := map[[2]int]bool{}; len(open) > 0; {
		index := open.pop()
		here := hops[index]
		if here.Space < 0 {
			var chain []hop
			for ; index >= 0; index = hops[index].from {
				chain = append(chain, hops[index])
			}
			return reversed(chain)
		}
		if done[[2]int{here.Level, here.Space}] {
			continue
		}
		done[[2]int{here.Level, here.Space}] = true
		space := t.space(here.Spot)
		offer := func(exit geom.Vec2, to Spot) {
			if line, tried := t.crossings[crossing{space, here.At.Ground(), exit}]; !tried || line != nil {
				cost := here.cost + here.At.Ground().Dist(exit) + exit.Dist(to.At.Ground()) + float64(climb*math.Abs(to.At.Z-here.At.Z))
				open.push(cost+float64(2*climb*math.Abs(to.At.Z-height)), len(hops))
				hops = append(hops, hop{to, index, exit, cost})
			}
		}
		if goal != nil && goal.Level == here.Level && goal.Space == here.Space {
			offer(goal.At.Ground(), Spot{here.Level, -1, goal.At})
		}
		for _, d := range space.Doorways {
			leadsOn := d.To >= 0 || goal == nil && here.Level == 0 && !slices.Contains(t.used, d.Past)
			if leadsOn && t.passable(here.Level, here.Space, d) {
				offer(d.Here, Spot{here.Level, d.To, mesh.At(d.Past, t.House[here.Level].Floor)})
			}
		}
		for _, level := range [...]int{here.Level - 1, here.Level + 1} {
			if next := t.ShaftAt(level, space.Shaft); next >= 0 && len(space.Stair) > 0 {
				near, far := space.Stair[0].Ground(), space.Stair[len(space.Stair)-1].Ground()
				if level < here.Level {
					near, far = far, near
				}
				offer(near, Spot{level, next, mesh.At(far, t.House[level].Floor)})
			}
		}
	}
	return nil
}

func (t *tour) follow(hops []hop) (line []mesh.Vec3, ok bool) {
	for i, next := range hops[1:] {
		here := hops[i]
		key := crossing{t.space(here.Spot), here.At.Ground(), next.exit}
		turns, tried := t.crossings[key]
		if !tried {
			turns, _ = fieldOf(key.space).route(nil, key.from, key.to)
			t.crossings[key] = turns
		}
		if turns == nil {
			return nil, false
		}
		for _, turn := range turns {
			line = append(line, mesh.At(turn, t.House[here.Level].Floor))
		}
		switch {
		case next.Level > here.Level:
			line = append(line, t.stair(here.Level, here.Space)...)
		case next.Level < here.Level:
			line = append(line, reversed(t.stair(next.Level, next.Space))...)
		default:
			line = append(line, next.At)
		}
	}
	return line, true
}

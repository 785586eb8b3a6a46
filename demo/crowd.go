package main

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// Distances from the player, in metres.
const (
	crowdRadius  = 190 // beyond which people are forgotten
	seenOutdoors = 130
	seenIndoors  = 25
)

// crowd is the people round the player. Each walks from a room at home to one at work, stays a while, and walks back.
type crowd struct {
	world  *streaming.World
	size   int
	people []*person

	random   *rand.Rand   // for whoever plans
	planned  chan *person // nil where no trip was found
	planning bool
	rest     float64 // seconds until the next try

	outdoors, indoors mesh.Writer
}

type person struct {
	path    []streaming.Vec3
	next    int // the point that it is heading for
	at      streaming.Vec3
	facing  geom.Vec2
	speed   float64
	walked  float64 // metres, which swing its legs
	waiting float64 // seconds
	look    uint64
}

func newCrowd(world *streaming.World, size int, seed int64) *crowd {
	return &crowd{world: world, size: size, random: rand.New(rand.NewPCG(uint64(seed), 1)), planned: make(chan *person, 1)}
}

// fill brings the crowd to its size at once, anywhere along their ways, for a photograph.
func (c *crowd) fill(ctx context.Context, eye streaming.Vec3) {
	for tries := 4 * c.size; tries > 0 && len(c.people) < c.size && ctx.Err() == nil; tries-- {
		if p := planTrip(c.world, c.random, eye, false); p != nil && !c.crowded(p) {
			c.people = append(c.people, p)
		}
	}
}

func (c *crowd) crowded(p *person) bool {
	return slices.ContainsFunc(c.people, func(other *person) bool { return other.at.Ground().Dist(p.at.Ground()) < 2.5 })
}

// update moves everybody. Trips are planned on another goroutine, one at a time, as the world's queries allow.
func (c *crowd) update(eye streaming.Vec3, seconds float64) {
	c.people = slices.DeleteFunc(c.people, func(p *person) bool { return p.at.Ground().Dist(eye.Ground()) > crowdRadius })
	for _, p := range c.people {
		p.walk(seconds)
	}
	select {
	case p := <-c.planned:
		if c.planning, c.rest = false, 0.05; p != nil && !c.crowded(p) {
			c.people = append(c.people, p)
		} else {
			c.rest = 0.3
		}
	default:
	}
	if c.rest -= seconds; len(c.people) < c.size && !c.planning && c.rest < 0 && eye.Z < seenOutdoors {
		c.planning = true
		go func() { c.planned <- planTrip(c.world, c.random, eye, true) }()
	}
}

func (p *person) walk(seconds float64) {
	if p.waiting -= seconds; p.waiting > 0 {
		return
	}
	for left := p.speed * seconds; left > 0; {
		if p.next == len(p.path) {
			slices.Reverse(p.path)
			p.next, p.waiting, p.walked = 1, 20+float64(p.look%40), 0
			return
		}
		ahead := p.path[p.next].Sub(p.at)
		distance := math.Sqrt(ahead.Dot(ahead))
		step := min(left, distance)
		p.at, p.walked, left = p.at.Add(ahead.Unit().Scale(step)), p.walked+step, left-step
		p.facing = geom.Rotate(p.facing, geom.Turn(p.facing, ahead.Ground())*min(5*step, 1))
		if step == distance {
			p.at = p.path[p.next]
			p.next++
		}
	}
}

// indoors relies on floors lying a little above the pavement.
func (p *person) indoors() bool { return p.at.Z > 0.02 }

// draw makes the meshes of those who can be seen, with their zero at origin, and appends where the near ones are.
func (c *crowd) draw(eye, origin streaming.Vec3, near []streaming.Vec3) []streaming.Vec3 {
	for _, w := range [...]*mesh.Writer{&c.outdoors, &c.indoors} {
		w.Reset()
		w.Origin = origin
	}
	for _, p := range c.people {
		away := p.at.Sub(eye)
		distance := math.Sqrt(away.Dot(away))
		if distance < seenIndoors {
			near = append(near, p.at)
		}
		switch {
		case away.Ground().Len() < 0.4 && math.Abs(away.Z+eyeHeight) < 1: // the eye would be inside its head
		case p.indoors() && distance < seenIndoors:
			drawPerson(&c.indoors, p, p.at)
		case !p.indoors() && distance < seenOutdoors:
			feet := p.at.Sub(mesh.At(p.facing.Left().Scale(0.1+0.4*float64(p.look>>56)/255), 0)) // all keep to the right
			if hit, _ := c.world.Raycast(feet.Add(streaming.Vec3{Z: 0.1}), streaming.Vec3{Z: -1}, 0.3); hit.Found {
				feet = hit.At
			}
			drawPerson(&c.outdoors, p, feet)
		}
	}
	return near
}

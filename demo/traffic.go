package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	trafficRadius = 260  // metres from the player, beyond which cars are forgotten
	roadPerCar    = 25.0 // metres
	lookAhead     = 5.0  // a car steers for the place in its lane that is this many metres on
)

// traffic is cars that wander over the street graph. They keep right, and wait for whatever is in their way.
type traffic struct {
	world  *streaming.World
	size   int
	cars   []*car
	random *rand.Rand
}

type car struct {
	street   *city.Street
	line     []geom.Vec2 // the street's, in the direction of travel
	along    float64     // how far along it lies the place that the car steers for
	at       geom.Vec2
	facing   geom.Vec2
	speed    float64
	standing float64 // seconds
	look     uint64
}

func newTraffic(world *streaming.World, size int, seed int64) *traffic {
	return &traffic{world: world, size: size, random: rand.New(rand.NewPCG(uint64(seed), 2))}
}

func drivable(s *city.Street) bool {
	return s.Surface == "asphalt" && s.Width >= 5 && s.Highway != "pedestrian" && geom.LineLength(s.Line) > 0
}

// fill brings in cars all round, for a photograph.
func (t *traffic) fill(eye streaming.Vec3) {
	for range 4 * t.size {
		t.add(eye, false)
	}
}

// add tries to put one more car on the streets, as far as they have room, and if need be where it is not seen to come.
func (t *traffic) add(eye streaming.Vec3, unseen bool) {
	if len(t.cars) >= t.size {
		return
	}
	c, road := &car{look: t.random.Uint64()}, 0.0
	for chunk := range t.world.Chunks(geom.BoxOf(eye.Ground()).Grow(trafficRadius)) {
		for i := range chunk.Streets {
			if s := &chunk.Streets[i]; drivable(s) && geom.LineDist(s.Line, eye.Ground()) < 0.7*trafficRadius {
				weight := geom.LineLength(s.Line) * s.Width * s.Width / 100 // wide streets are busier
				if road += weight; t.random.Float64()*road < weight {
					c.street = s
				}
			}
		}
	}
	if float64(len(t.cars))*roadPerCar >= road {
		return
	}
	c.enter(c.street, c.street.Line[t.random.IntN(2)*(len(c.street.Line)-1)])
	c.along = t.random.Float64() * geom.LineLength(c.line)
	c.at, c.facing = c.lane()
	away := mesh.At(c.at, 1).Sub(eye)
	crowded := slices.ContainsFunc(t.cars, func(other *car) bool { return other.at.Dist(c.at) < 7 })
	if !crowded && away.Dot(away) > 8*8 && t.world.Loaded(mesh.At(c.at, 0)) && (!unseen || hidden(t.world, eye, away, trafficRadius)) {
		t.cars = append(t.cars, c)
	}
}

func (c *car) enter(s *city.Street, from geom.Vec2) {
	if c.street, c.line, c.along = s, s.Line, 0; s.Line[0] != from {
		c.line = city.Ring(s.Line).Reversed()
	}
}

func (c *car) lane() (at, dir geom.Vec2) {
	at, dir = geom.AlongLine(c.line, c.along)
	lanes := max(uint64(c.street.Width/2/2.9), 1)
	return at.Sub(dir.Left().Scale(c.street.Width / 2 / float64(lanes) * (float64(c.look>>32%lanes) + 0.5))), dir
}

// update drives the cars. They stop for the player and the people.
func (t *traffic) update(eye streaming.Vec3, people []*person, seconds float64) {
	t.cars = slices.DeleteFunc(t.cars, func(c *car) bool {
		return c.at.Dist(eye.Ground()) > trafficRadius || !t.world.Loaded(mesh.At(c.at, 0))
	})
	t.add(eye, true)
	for _, c := range t.cars {
		free := 30.0
		mind := func(p geom.Vec2, halfWidth float64) {
			if to := p.Sub(c.at); to.Dot(c.facing) > 0 && math.Abs(to.Cross(c.facing)) < halfWidth {
				free = min(free, to.Dot(c.facing))
			}
		}
		for _, other := range t.cars {
			if other.facing.Dot(c.facing) > 0.5 || c.standing < 3+float64(c.look%4) { // or cars that meet would wait for ever
				mind(other.at, 2)
			}
		}
		for _, p := range people {
			if !p.indoors() {
				mind(p.at.Ground(), 1.3)
			}
		}
		if eye.Z < 2*eyeHeight {
			mind(eye.Ground(), 1.3)
		}
		t.drive(c, free, seconds)
	}
}

func (t *traffic) drive(c *car, free, seconds float64) {
	const acceleration, gap, turningRadius = 2.5, 6.0, 3.0
	target, _ := c.lane()
	for ; target.Dist(c.at) < lookAhead; target, _ = c.lane() {
		if c.along += 0.5; c.along > geom.LineLength(c.line)-1 {
			junction, next := c.line[len(c.line)-1], c.street // at a dead end it turns round
			streets, _ := t.world.StreetsAt(junction)
			if streets = slices.DeleteFunc(streets, func(s *city.Street) bool { return s.ID == c.street.ID || !drivable(s) }); len(streets) > 0 {
				next = streets[t.random.IntN(len(streets))]
			}
			c.enter(next, junction)
			c.along = min(3, geom.LineLength(c.line)/2)
			break
		}
	}
	turn := geom.Turn(c.facing, target.Sub(c.at))
	wanted := max(min((5+c.street.Width/2)/(1+3*math.Abs(turn)), 4+(geom.LineLength(c.line)-c.along)/3, free-gap), 0)
	if c.speed = min(c.speed+acceleration*seconds, wanted); c.speed < 0.3 {
		c.standing += seconds
	} else if c.speed > 3 {
		c.standing = 0
	}
	step := min(c.speed*seconds, lookAhead/2)
	c.facing = geom.Rotate(c.facing, min(max(turn, -1), 1)*min(step/turningRadius*1.5, 1))
	c.at = c.at.Add(c.facing.Scale(step))
}

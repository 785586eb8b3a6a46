package main

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// ride is a trip in a lift. The doors close, the far stop is loaded while the floors count by, and the player is then
// moved to the car there.
type ride struct {
	stops    []streaming.Vec3 // nil when there is no ride
	from, to int
	seconds  float64
}

const doorsClose, floorPasses, longestRide = 0.7, 0.6, 6.0 // seconds

// call starts a ride of some floors up or down if the player is in a lift, or makes the present one longer.
func (r *ride) call(world *streaming.World, feet streaming.Vec3, floors int) {
	if r.stops == nil {
		stops, here := world.LiftStops(feet)
		*r = ride{stops: stops, from: here, to: here}
	}
	if r.to = min(max(r.to+floors, 0), len(r.stops)-1); r.to == r.from || r.stops == nil {
		*r = ride{}
		_ = world.SetOtherViewers()
	}
}

// progress goes from 0 to 1 while the car moves.
func (r *ride) progress() float64 {
	return min(max(r.seconds-doorsClose, 0)/min(floorPasses*math.Abs(float64(r.to-r.from)), longestRide), 1)
}

func (r *ride) advance(world *streaming.World, p *player, seconds float64) {
	r.seconds += seconds
	arrival := p.body
	arrival.Feet = r.stops[r.to]
	eye := arrival.Feet.Add(streaming.Vec3{Z: eyeHeight})
	_ = world.SetOtherViewers(eye) // the world gave this place, so it is a valid one
	if r.progress() == 1 && (world.Move(&arrival, city.Vec2{}, 0) == nil || r.seconds > 5*longestRide) {
		p.body, p.eye, *r = arrival, eye, ride{}
		_ = world.SetOtherViewers()
	}
}

func (r *ride) String() string {
	return fmt.Sprintf("Lift to stop %d, passing %d", r.to, r.from+int(r.progress()*float64(r.to-r.from)))
}

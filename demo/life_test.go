package main

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// townGame is a game with no window, in a city that needs no network.
func townGame(t *testing.T, s settings, district string) *game {
	planner := citytest.Planner(t, city.Options{Seed: 1, District: district})
	world, err := streaming.Open(streaming.Options{Source: planner, Radius: 280, NearRadius: 5, InteriorRadius: 4})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = world.Close() })
	g := &game{settings: s, world: world}
	if err = g.placePlayer(t.Context()); err == nil {
		err = world.Preload(t.Context(), g.player.eye, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestALiftCarriesThePlayerToTheTopAndBack(t *testing.T) {
	g := townGame(t, settings{room: "Elevator"}, "downtown")
	p := &g.player
	stops, _ := g.world.LiftStops(p.body.Feet)
	if len(stops) < 3 {
		t.Fatalf("the lift at %v stops at %v", p.body.Feet, stops)
	}
	for _, trip := range []struct{ floors, stop int }{{math.MaxInt16, len(stops) - 1}, {-1, len(stops) - 2}, {-math.MaxInt16, 0}} {
		for g.ride.call(g.world, p.body.Feet, trip.floors); g.ride.stops != nil; {
			g.ride.advance(g.world, p, 0.5)
			if err := g.world.Preload(t.Context(), p.eye, nil); err != nil {
				t.Fatal(err)
			}
		}
		p.move(g.world, intent{}, 1)
		if !p.body.Grounded || math.Abs(p.body.Feet.Z-stops[trip.stop].Z) > 0.05 {
			t.Errorf("a ride to %v ended at %+v", stops[trip.stop], p.body)
		}
	}
}

func TestPeopleWalkBetweenAHomeAndAWorkplace(t *testing.T) {
	g := townGame(t, settings{people: 6}, "blocks")
	g.crowd.fill(t.Context(), g.player.eye)
	if len(g.crowd.people) != 6 {
		t.Fatalf("there are %d people", len(g.crowd.people))
	}
	for _, p := range g.crowd.people {
		var types []string
		for range 2 {
			for p.waiting = 0; p.waiting <= 0; {
				p.walk(1)
			}
			place, err := g.world.Locate(p.at)
			if err != nil || place.Room == nil {
				t.Fatalf("somebody stays at %v, in no room: %v", p.at, err)
			}
			types = append(types, place.Room.Type)
		}
		atHome := func(room string) bool { return slices.Contains(homes[0].rooms, room) }
		if atHome(types[0]) == atHome(types[1]) {
			t.Errorf("somebody goes between %v", types)
		}
	}
}

func TestCarsKeepToTheRoadAndKeepMoving(t *testing.T) {
	const seconds, rate = 90, 10
	g := townGame(t, settings{cars: 40}, "blocks")
	eye := g.player.eye.Add(streaming.Vec3{Z: 50})
	g.traffic.fill(eye)
	var seen, offRoad, moving float64
	for frame := range seconds * rate {
		g.traffic.update(eye, nil, 1.0/rate)
		for i := 0; i < len(g.traffic.cars) && frame%rate == 0; i++ {
			c := g.traffic.cars[i]
			place, _ := g.world.Locate(mesh.At(c.at, 0))
			if seen++; place.Ground != "asphalt" {
				offRoad++
			}
			if c.speed > 1 {
				moving++
			}
		}
	}
	if seen < 20*seconds || offRoad > 0.01*seen || moving < 0.8*seen {
		t.Errorf("of %g sightings, %g were off the road and %g moving", seen, offRoad, moving)
	}
}

func TestACarWaitsForThePlayer(t *testing.T) {
	g := townGame(t, settings{}, "industrial")
	c, inTheWay := &car{}, city.Vec2{X: 40, Y: -1.5}
	c.enter(&city.Street{Line: []city.Vec2{{}, {X: 100}}, Width: 6}, city.Vec2{})
	c.at, c.facing = c.lane()
	g.traffic.cars = []*car{c}
	for range 200 {
		g.traffic.update(mesh.At(inTheWay, eyeHeight), nil, 0.1)
	}
	if gap := c.at.Dist(inTheWay); c.speed > 0.1 || gap < 3 || gap > 8 {
		t.Errorf("it goes at %.1f m/s, %.1f m from the player", c.speed, gap)
	}
}

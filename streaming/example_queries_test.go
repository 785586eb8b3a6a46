package streaming_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// oneOffice is a Source with a single building, so that the examples' answers depend on no network.
type oneOffice struct{}

func (oneOffice) Extent(_ context.Context, at city.Coord) (city.Box, error) { return at.Square(), nil }

func (oneOffice) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	ground := city.Polygon{at.Square().Ring()}
	chunk := &city.Chunk{Coord: at, Bounds: at.Square(), Blocks: []city.Block{
		{Outline: ground, Surfaces: []city.Patch{{Polygon: ground, Material: "pavement"}}},
	}}
	if at == (city.Coord{}) {
		chunk.Buildings = []city.Building{{
			ID: 7, Use: city.Office, Style: "brick-terrace", Storeys: 3, Height: 10.5,
			Footprint: city.Polygon{{{X: 10, Y: 10}, {X: 30, Y: 10}, {X: 30, Y: 26}, {X: 10, Y: 26}}},
			Edges:     []city.Edge{{Street: true}, {}, {}, {}},
		}}
	}
	return chunk, nil
}

func (oneOffice) Spawn(context.Context, city.Vec2) (at, along city.Vec2, err error) {
	return city.Vec2{X: 20, Y: 2}, city.Vec2{Y: 1}, nil
}

var outside = streaming.Vec3{X: 20, Y: 2}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func openOffice(onEvent func(streaming.Event)) *streaming.World {
	world, err := streaming.Open(streaming.Options{Source: oneOffice{}, Radius: 100, InteriorRadius: 60, OnEvent: onEvent})
	check(err)
	check(world.Preload(context.Background(), outside, nil))
	return world
}

func ExampleWorld_Raycast() {
	world := openOffice(nil)
	defer world.Close()

	hit, err := world.Raycast(streaming.Vec3{X: 10.1, Y: 2, Z: 1.7}, streaming.Vec3{Y: 1}, math.Inf(1))
	check(err)
	fmt.Printf("%s of building %d, %.0f m away\n", hit.Material.Name, hit.Building.ID, hit.Distance)

	hit, err = world.Raycast(streaming.Vec3{X: 20, Y: 2, Z: 1.7}, streaming.Vec3{Y: -1}, math.Inf(1))
	fmt.Printf("clear for %.0f m, and unknown beyond: %v\n", hit.Distance, errors.Is(err, streaming.ErrNotLoaded))
	// Output:
	// brick of building 7, 8 m away
	// clear for 100 m, and unknown beyond: true
}

// A character goes from the street to an office on the top floor.
func ExampleWorld_Path() {
	world := openOffice(nil)
	defer world.Close()

	room, err := world.NearestRoom(streaming.Vec3{X: 20, Y: 18, Z: 12}, "Office", 30)
	check(err)
	path, err := world.Path(outside, room.Center)
	check(err)

	const speed, frame = 1.4, 1.0 / 60
	body := streaming.Body{Feet: path[0]}
	for _, next := range path {
		for body.Feet.Ground().Dist(next.Ground()) > speed*frame {
			check(world.Move(&body, next.Sub(body.Feet).Ground().Unit().Scale(speed), frame))
		}
	}

	place, err := world.Locate(body.Feet)
	check(err)
	fmt.Println(place.Room.Type, "on storey", place.Room.Storey)
	// Output: Office on storey 2
}

// A game keeps its own objects in step with the city.
func ExampleEvent() {
	world := openOffice(func(e streaming.Event) {
		switch {
		case e.Kind == streaming.BuildingEvent && e.Gone:
			fmt.Println("take the guards from building", e.Building.ID)
		case e.Kind == streaming.BuildingEvent:
			fmt.Println("post guards at building", e.Building.ID)
		}
	})
	defer world.Close()

	check(world.Preload(context.Background(), streaming.Vec3{X: 5000}, nil))
	// Output:
	// post guards at building 7
	// take the guards from building 7
}

// A second player keeps the city loaded somewhere else.
func ExampleWorld_SetOtherViewers() {
	world := openOffice(nil)
	defer world.Close()

	second := streaming.Vec3{X: 5000}
	fmt.Println(world.Loaded(second))
	check(world.SetOtherViewers(second))
	check(world.Preload(context.Background(), outside, nil))
	fmt.Println(world.Loaded(second), world.Loaded(outside))
	// Output:
	// false
	// true true
}

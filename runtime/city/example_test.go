package city_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sprawlgen/sprawl/runtime/city"
)

func ExamplePlanner() {
	networks, err := city.OpenNetworks(nil, "auto")
	if err != nil {
		log.Fatal(err)
	}
	defer networks.Close()
	planner, err := city.NewPlanner(city.Options{Seed: 42, District: "terraces", Networks: networks})
	if err != nil {
		log.Print(err)
		return
	}
	chunk, err := planner.Chunk(context.Background(), city.CoordAt(city.Vec2{X: 100, Y: 100}))
	if err != nil {
		log.Print(err)
		return
	}
	building := chunk.Buildings[0]
	plan, _ := building.Plan()
	fmt.Println(building.District, building.Source, len(plan.Floors) > 0)
	// Output: terraces citygpt true
}

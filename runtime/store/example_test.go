package store_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A server plans and saves chunks, edits them, and sends them. A game with a World only sets Options.Store.
func Example_server() {
	dir, err := os.MkdirTemp("", "save")
	check(err)
	defer os.RemoveAll(dir)
	networks, err := city.OpenNetworks(nil, "auto")
	check(err)
	defer networks.Close()
	planner, err := city.NewPlanner(city.Options{Seed: 42, District: "industrial", Networks: networks})
	check(err)
	saved, err := store.Open(dir)
	check(err)
	source, err := saved.Over(planner, store.City{Seed: 42, District: "industrial"}, nil)
	check(err)

	clientHas := &city.Chunk{}
	send := func(at city.Coord) {
		chunk, err := source.Chunk(context.Background(), at)
		check(err)
		message, err := store.Marshal(chunk)
		check(err)
		clientHas, err = store.Unmarshal(message) // at the other end, in the client's streaming.Source
		check(err)
	}
	defer saved.OnEdit(send)()

	for x := 0; len(clientHas.Buildings) == 0; x++ { // a chunk may hold only a park, or nothing
		send(city.Coord{X: x})
	}
	before := len(clientHas.Buildings)
	check(saved.Remove(&clientHas.Buildings[0]))
	fmt.Println(before-len(clientHas.Buildings), "building fewer")
	// Output: 1 building fewer
}

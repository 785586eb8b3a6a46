package massing_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sprawlgen/sprawl/runtime/massing"
)

func Example() {
	program, _, err := massing.ReadFile("../../examples/programs/tower.json")
	if err != nil {
		log.Fatal(err)
	}
	model, err := massing.Open(massing.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer model.Close()
	design, err := model.Design(context.Background(), program, 42)
	if err != nil {
		log.Panic(err)
	}
	tower, err := design.Plan() // for builders.Build, or to save as XML
	fmt.Println(len(tower.Floors), "floors with connectivity", design.Connectivity, err)
	// Output: 10 floors with connectivity 1 <nil>
}

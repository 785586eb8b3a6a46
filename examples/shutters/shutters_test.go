package shutters_test

import (
	"fmt"
	"log"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"

	_ "example.com/shutters"
)

// A hut made in code is built in the default style and with shutters. Each shutter is a box of 12 triangles.
func Example() {
	library, _, err := styles.Load(styles.Options{Mods: []string{"mod"}, Modules: module.Names()})
	if err != nil {
		log.Fatal(err)
	}
	hut := &plan.Plan{
		Points: []plan.Point{{At: plan.Vec2{}}, {At: plan.Vec2{X: 6}}, {At: plan.Vec2{X: 6, Y: 4}}, {At: plan.Vec2{Y: 4}}},
		Floors: []plan.Floor{{Walls: []plan.Wall{
			{P1: 0, P2: 1, Openings: []plan.Opening{{Centered: true, Door: true}}},
			{P1: 1, P2: 2, Openings: []plan.Opening{{Centered: true}}},
			{P1: 2, P2: 3, Openings: []plan.Opening{{Centered: true}}},
			{P1: 3, P2: 0},
		}}},
	}
	triangles := map[string]int{}
	for _, name := range []string{"default", "shuttered"} {
		style, err := library.Style(name)
		if err != nil {
			log.Fatal(err)
		}
		building, err := builders.Build(hut, style.Draw(1), builders.Options{})
		if err != nil {
			log.Fatal(err)
		}
		triangles[name] = building.Triangles()
		fmt.Println(name, "has", building.Storeys[0].Windows, "windows and", len(building.Diagnostics), "diagnostics")
	}
	fmt.Println((triangles["shuttered"]-triangles["default"])/12, "shutters")
	// Output:
	// default has 2 windows and 0 diagnostics
	// shuttered has 2 windows and 0 diagnostics
	// 4 shutters
}

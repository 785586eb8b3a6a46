package siteplan_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// eachLayout lays out varied designs in frames of any size and direction.
func eachLayout(t *testing.T, count int, visit func(tiles.Sketch, siteplan.Options, siteplan.Layout)) {
	t.Helper()
	set, err := tiles.Open()
	if err != nil {
		t.Fatal(err)
	}
	designs, err := mapelites.Evolve(t.Context(), set, mapelites.Options{Seed: 1, Designs: count, Genomes: 10 * count})
	if err != nil {
		t.Fatal(err)
	}
	wave, _ := set.NewWave()
	r := rng.New(1, "frames")
	for i, d := range designs {
		design, _, err := wave.Refine(&d.Sketch, 1)
		if err != nil {
			t.Fatal(err)
		}
		east := geom.Heading(rng.Between(r, 0, 2*math.Pi))
		side := func() float64 { return [...]float64{siteplan.SmallestTile, siteplan.LargestTile}[r.IntN(2)] }
		options := siteplan.Options{
			Frame:      siteplan.Frame{Corner: geom.V(300, -200), East: east.Scale(side()), South: east.Left().Scale(-side())},
			MinStoreys: 1, MaxStoreys: 4, StoreyHeight: rng.Between(r, 2.8, 3.4), Seed: uint64(i),
		}
		layout, err := siteplan.Lay(set, &design, options)
		if err != nil {
			t.Fatal(err)
		}
		if visit(set.Sketch(&design), options, layout); t.Failed() {
			t.Fatalf("in design %d: %q", i, d.Sketch.Rows())
		}
	}
}

// unreached walks through a floor's doors, from outside on the ground floor and from the stairs above it.
func unreached(floor plan.Floor, ground bool) (types []string) {
	reached := make([]bool, len(floor.Rooms))
	var enter func(room int)
	enter = func(room int) {
		reached[room] = true
		for _, w := range floor.Rooms[room].Walls {
			for other := range floor.Rooms {
				if !reached[other] && hasDoor(floor.Walls[w]) && slices.Contains(floor.Rooms[other].Walls, w) {
					enter(other)
				}
			}
		}
	}
	for i, room := range floor.Rooms {
		entrance := slices.ContainsFunc(room.Walls, func(w int) bool { return !floor.Walls[w].Internal && hasDoor(floor.Walls[w]) })
		if ground && entrance || !ground && room.Type == "Stairs" {
			enter(i)
		}
	}
	for i, room := range floor.Rooms {
		if !reached[i] {
			types = append(types, room.Type)
		}
	}
	return types
}

func hasDoor(w plan.Wall) bool {
	return slices.ContainsFunc(w.Openings, func(o plan.Opening) bool { return o.Door })
}

func TestEveryRoomIsReachedAndEveryFlatIsThere(t *testing.T) {
	eachLayout(t, footprinttest.Count(12, 1000), func(sketch tiles.Sketch, _ siteplan.Options, layout siteplan.Layout) {
		rooms := map[string]int{}
		for _, b := range layout.Buildings {
			if err := b.Plan.Validate(); err != nil || !geom.Valid(b.Footprint) {
				t.Errorf("invalid: %v, or %v", err, b.Footprint)
			}
			for i, floor := range b.Plan.Floors {
				if shut := unreached(floor, i == 0); shut != nil {
					t.Errorf("floor %d: no way into %v", i, shut)
				}
			}
			for _, room := range b.Plan.Floors[0].Rooms {
				rooms[room.Type]++
			}
		}
		if units := sketch.Features()[tiles.Units]; rooms["LivingRoom"] != units || rooms["Bathroom"] != units {
			t.Errorf("%d flats have the rooms %v", units, rooms)
		}
	})
}

func TestPathsReachEachDoorAndTreesKeepClear(t *testing.T) {
	eachLayout(t, footprinttest.Count(12, 300), func(_ tiles.Sketch, options siteplan.Options, layout siteplan.Layout) {
		paved := func(at geom.Vec2, within float64) bool {
			return slices.ContainsFunc(layout.Paths, func(p geom.Polygon) bool {
				return p.Contains(at) || slices.ContainsFunc(p, func(r geom.Ring) bool { return r.Dist(at) < within })
			})
		}
		for _, b := range layout.Buildings {
			for _, wall := range b.Plan.Floors[0].Walls {
				if !wall.Internal && hasDoor(wall) && !paved(wall.Openings[0].At, 0.01) {
					t.Errorf("no path leads to the door at %v", wall.Openings[0].At)
				}
			}
			for _, tree := range layout.Trees {
				if b.Footprint.Contains(tree.At) || b.Footprint[0].Dist(tree.At) < tree.Radius || tree.Radius < 1 {
					t.Errorf("the tree %v has no room", tree)
				}
			}
		}
		for _, tree := range layout.Trees {
			if paved(tree.At, 1) || !options.Outline().Contains(tree.At) {
				t.Errorf("the tree %v is not on the lawn", tree)
			}
		}
	})
}

func TestTheBuilderLeavesNothingOut(t *testing.T) {
	library, _, err := styles.Load(styles.Options{Modules: module.Names()})
	if err != nil {
		t.Fatal(err)
	}
	var agent builders.Agent
	eachLayout(t, footprinttest.Count(2, 100), func(_ tiles.Sketch, options siteplan.Options, layout siteplan.Layout) {
		style, _ := library.Style([...]string{"modular", "brick-terrace"}[options.Seed%2])
		for _, b := range layout.Buildings {
			built, err := agent.Build(b.Plan, style.Draw(options.Seed), builders.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if built.Diagnostics != nil || len(built.Storeys) != b.Storeys {
				t.Errorf("%d of %d storeys: %v", len(built.Storeys), b.Storeys, built.Diagnostics)
			}
		}
	})
}

package city_test

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func openMap(t *testing.T, path string, options city.Options) *city.Planner {
	t.Helper()
	planner, _, err := city.OpenMap(path, options)
	if err != nil {
		t.Fatal(err)
	}
	return planner
}

func TestARealMapKeepsItsTagsAndItsPartyWalls(t *testing.T) {
	planner := openMap(t, citytest.Village(t), city.Options{District: "oldtown"})
	var buildings []city.Building
	materials := map[string]bool{}
	for _, c := range citytest.Chunks(t, planner, city.Vec2{}, 400) {
		buildings = append(buildings, c.Buildings...)
		for _, patch := range slices.Concat(c.Blocks[0].Roadway, c.Blocks[0].Surfaces) {
			materials[patch.Material] = true
		}
	}
	if len(buildings) != 2 || len(materials) != 5 {
		t.Fatalf("got %d buildings on %v", len(buildings), materials)
	}
	office, house := buildings[0], buildings[1]
	if office.Height != 20 || office.Storeys != 5 || office.Use != city.Office || office.Roof != "Mansard" || office.Source != city.FromInput {
		t.Errorf("the office is %+v", office)
	}
	for _, b := range buildings {
		party := slices.ContainsFunc(b.Edges, func(e city.Edge) bool { return e.Neighbour > 1 })
		if !party || !slices.Contains(b.Edges, city.Edge{Street: true}) || b.District != "oldtown" {
			t.Errorf("got %+v", b)
		}
	}
	if house.Storeys < 2 || house.Storeys > 6 {
		t.Errorf("a house of the old town has %d storeys", house.Storeys)
	}
	if warnings := planner.Warnings(); len(warnings) != 2 || !strings.Contains(warnings[0].Error(), "skipped 1 stray") ||
		!strings.Contains(warnings[1].Error(), "1 footprints that overlap") {
		t.Errorf("warnings: %v", warnings)
	}
	if at, _, err := planner.Spawn(t.Context(), city.Vec2{}); err != nil || at.Dist(geom.V(0, 11.1)) > 0.1 {
		t.Errorf("spawned at %v, %v", at, err)
	}
}

func TestARealMapsChunksAreRepeatableAndWithinReach(t *testing.T) {
	for _, path := range citytest.Maps(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			planner := openMap(t, path, city.Options{})
			for _, at := range []city.Coord{{}, {X: -1}, {X: -3}, {X: 1e5}} {
				c, err := planner.Chunk(t.Context(), at)
				again, _ := planner.Chunk(t.Context(), at)
				if reach := at.Square().Grow(city.Reach); err != nil || !reflect.DeepEqual(c, again) || reach.Union(c.Bounds) != reach {
					t.Errorf("chunk %v differs or reaches too far (%v)", at, err)
				}
			}
		})
	}
}

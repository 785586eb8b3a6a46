package compat

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	// releasedMod is what `sprawl mod new` wrote, with a tile set and a landmark.
	releasedMod = "testdata/mod"
	// weightsMod has CityGPT as training.citygpt.finetune wrote it for a generated old town, and the other two networks
	// as they shipped.
	weightsMod = "testdata/weights"
)

func TestReleasedModsPassAStrictCheck(t *testing.T) {
	t.Parallel()
	run(t, "sprawl", "check", "--strict", releasedMod, weightsMod)
}

func TestAReleasedModsStyleAndPlanStandInItsDistrict(t *testing.T) {
	t.Parallel()
	world, err := streaming.Open(streaming.Options{
		Seed: 3, Mods: []string{releasedMod}, District: "my-district", Radius: 60, NearRadius: 20,
		OnDiagnostic: func(err error) { t.Error(err) },
	})
	must(t, err)
	must(t, world.Preload(t.Context(), streaming.Vec3{}, nil))
	styles, plans := map[string]int{}, map[string]int{}
	for b := range world.Buildings(city.Box{}.Grow(500)) {
		styles[b.Style]++
		if b.Source == city.FromPlan {
			plans[b.Design.Name]++
		}
	}
	if styles["my-style"] < 10 || plans["my-house"] == 0 || world.Stats().Triangles == 0 {
		t.Errorf("styles %v and plans %v in %d triangles", styles, plans, world.Stats().Triangles)
	}
	must(t, world.Close())
}

func TestReleasedWeightsStillMakeBuildings(t *testing.T) {
	t.Parallel()
	mods := []string{releasedMod, weightsMod}
	networks, err := city.OpenNetworks(mods, "cpu")
	must(t, err)
	if !slices.Contains(networks.Layout().Fabrics(), "harbour") {
		t.Errorf("the mod's fabric is not among %v", networks.Layout().Fabrics())
	}
	for district, want := range map[string]city.Source{"harbour": city.FromCityGPT, "estate": city.FromTileGPT, "downtown": city.FromBuildingGAN} {
		planner, err := city.NewPlanner(city.Options{Seed: 5, Mods: mods, District: district, Networks: networks})
		must(t, err)
		made := map[city.Source]int{}
		for x := 0; x < 20 && made[want] < 3; x += 2 {
			c, err := planner.Chunk(t.Context(), city.Coord{X: x})
			must(t, err)
			for _, b := range c.Buildings {
				made[b.Source]++
				shell := b.Shell()
				err = errors.Join(err, shell.Validate())
			}
			must(t, err)
		}
		if made[want] < 3 {
			t.Errorf("%s has %d buildings from %s, among those from %v", district, made[want], want, slices.Collect(maps.Keys(made)))
		}
	}
	must(t, networks.Close())
}

package city_test

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

func landmarksWithin(t *testing.T, planner *city.Planner, reach float64) []city.Building {
	t.Helper()
	found, err := planner.Landmarks(t.Context(), city.Box{}.Grow(reach))
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestLandmarksStandAloneOnSquaresAboutAKilometreApart(t *testing.T) {
	reach := float64(footprinttest.Count(1000, 5000))
	planner := citytest.Planner(t, city.Options{Seed: 5})
	found := landmarksWithin(t, planner, reach)
	var gaps, forecourts []float64
	for i, b := range found {
		gap := math.Inf(1)
		for k, other := range found {
			if k != i {
				gap = min(gap, b.Footprint.Centroid().Dist(other.Footprint.Centroid()))
			}
		}
		gaps, forecourts = append(gaps, gap), append(forecourts, checkSquare(t, planner, b))
	}
	slices.Sort(gaps)
	slices.Sort(forecourts)
	density, n := float64(len(found))/(4*reach*reach/1e6), len(found)
	if density < 0.7 || density > 1.6 || gaps[0] < 400 || forecourts[n/2] < 35 {
		t.Fatalf("%g a square kilometre, at %.0f m from the next, with forecourts of %.0f m", density, gaps, forecourts)
	}
	t.Logf("%d landmarks; the next is %.0f to %.0f m away, median %.0f; median forecourt %.0f m", n, gaps[0], gaps[n-1], gaps[n/2], forecourts[n/2])
}

// checkSquare finds a listed landmark in its chunk, and returns how much of its square lies before its door.
func checkSquare(t *testing.T, planner *city.Planner, want city.Building) float64 {
	for _, c := range citytest.Chunks(t, planner, want.Footprint.Centroid(), 1) {
		i := slices.IndexFunc(c.Buildings, func(b city.Building) bool { return b.ID == want.ID })
		if i < 0 {
			continue
		}
		want.Block = c.Buildings[i].Block
		block, ring := &c.Blocks[want.Block], want.Footprint[0]
		if !reflect.DeepEqual(c.Buildings[i], want) || block.Kind != city.Square ||
			slices.ContainsFunc(c.Buildings, func(b city.Building) bool { return b.Block == want.Block && b.ID != want.ID }) {
			t.Errorf("the %s differs from the listed one, or is not alone on a square", want.Design.Name)
		}
		paving := block.Surfaces[len(block.Surfaces)-1].Polygon
		if slices.ContainsFunc(ring, func(p city.Vec2) bool { return !paving.Contains(p) }) ||
			slices.ContainsFunc(block.Trees, func(tree city.Tree) bool { return ring.Contains(tree.At) }) {
			t.Errorf("the %s at %.0f is off the paving, or holds a tree", want.Design.Name, ring[0])
		}
		for _, wall := range want.Design.Floors[0].Walls {
			if wall.Street {
				out := want.Design.Points[wall.P1].At.Sub(want.Design.Points[wall.P2].At).Unit().Left()
				return geom.RayHit(paving[0], wall.Openings[0].At, out, 1000)
			}
		}
	}
	t.Errorf("the %s is in no chunk, or has no entrance", want.Design.Name)
	return 0
}

func TestAModAddsReplacesAndRemovesLandmarks(t *testing.T) {
	d, err := landmark.ReadFile("../../assets/landmarks/rocket.json")
	if err != nil {
		t.Fatal(err)
	}
	d.Height, d.Units, d.Style = 30, nil, "warehouse"
	stored := func(name string) string {
		var file bytes.Buffer
		if d.Name = name; d.Write(&file) != nil {
			t.Fatal("cannot write", name)
		}
		return file.String()
	}
	mod := modtest.Files{}
	for _, name := range []string{"cat", "knight", "rabbit", "rocket", "sail", "teapot", "whale"} {
		mod["landmarks/"+name+".json"] = ""
	}
	if found := landmarksWithin(t, citytest.Planner(t, city.Options{Mods: []string{mod.Dir(t)}}), 1000); len(found) > 0 {
		t.Errorf("empty files left the %s", found[0].Design.Name)
	}
	mod["landmarks/cat.json"], mod["landmarks/mine.json"] = stored("replaced"), stored("added")
	seen := map[string]bool{}
	for _, b := range landmarksWithin(t, citytest.Planner(t, city.Options{Mods: []string{mod.Zip(t)}}), 1000) {
		seen[b.Design.Name+" in "+b.Style] = b.Height < 31
	}
	if !reflect.DeepEqual(seen, map[string]bool{"replaced in warehouse": true, "added in warehouse": true}) {
		t.Errorf("the city has %v", seen)
	}
	mod["landmarks/mine.json"] = strings.Replace(stored("added"), `"height": 30`, `"height": 3`, 1)
	_, err = city.NewPlanner(city.Options{Layout: citytest.Boxes{}, Mods: []string{mod.Dir(t)}})
	if err == nil || !strings.Contains(err.Error(), "mine.json:5: height must be") {
		t.Errorf("a bad height gave %v", err)
	}
}

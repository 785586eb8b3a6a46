package city_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// housingOnly has a site on every block with room for one, and cottages and boxes round them.
func housingOnly(t testing.TB, pattern string) city.Options {
	t.Helper()
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := networks.Close(); err != nil {
			t.Error(err)
		}
	})
	mod := modtest.Files{"districts/flats.xml": `<District><Fabric name="geneva"/><Blocks parks="0" trees="20"/>
		<Streets pattern="` + pattern + `" minBlockWidth="110" maxBlockWidth="160" minBlockLength="200" maxBlockLength="260"/>
		<Plan name="cottage" share="0.3"/>
		<Housing share="1" minStoreys="2" maxStoreys="3" style="modular"><Prompt text="some flats and some trees"/></Housing></District>`}
	return city.Options{Seed: 3, Mods: []string{mod.Dir(t)}, District: "flats", Networks: networks, Layout: citytest.Boxes{}}
}

func TestSitesAreTheSameForAnyOrderAndWorkerCount(t *testing.T) {
	checkAnyOrder(t, housingOnly(t, "grid"), places["10,000 km"], float64(footprinttest.Count(20, 600)))
}

func TestSitesFitTheirBlocksAndReachThePavement(t *testing.T) {
	sites := 0
	for _, pattern := range []string{"staggered", "curving", "lanes", "grid"}[:footprinttest.Count(1, 4)] {
		planner := citytest.Planner(t, housingOnly(t, pattern))
		for _, c := range citytest.Chunks(t, planner, geom.V(1500, 900), float64(footprinttest.Count(20, 1000))) {
			citytest.CheckFootprints(t, c)
			for i, block := range c.Blocks {
				if block.Site != nil {
					sites++
					checkSite(t, c, i)
				}
			}
		}
	}
	if sites == 0 {
		t.Error("there is no site")
	}
}

func checkSite(t *testing.T, c *city.Chunk, index int) {
	t.Helper()
	block, uncovered := &c.Blocks[index], 0.0
	var paving []city.Polygon
	for _, kerb := range block.Kerb {
		uncovered += kerb.Area()
	}
	for _, patch := range block.Surfaces {
		for _, corners := range new(geom.Triangulator).Triangulate(patch.Polygon) {
			points := slices.Concat(patch.Polygon...)
			uncovered -= math.Abs(geom.Ring{points[corners[0]], points[corners[1]], points[corners[2]]}.Area())
		}
		if patch.Material == "pavement" {
			paving = append(paving, patch.Polygon)
		}
	}
	if math.Abs(uncovered) > 2 {
		t.Errorf("block %d: the ground is %.1f m2 short", block.ID, uncovered)
	}
	if joined := clip.Grow(paving, 0.02, 2); len(joined) != len(block.Kerb) {
		t.Errorf("block %d: the paving is in %d pieces", block.ID, len(joined))
	}
	flats := 0
	for _, b := range c.Buildings {
		switch within := block.Site.Outline.Contains(b.Footprint[0][0]); {
		case b.Block != index:
		case within != (b.Source == city.FromTileGPT):
			t.Errorf("building %d is from %s; on the site: %v", b.ID, b.Source, within)
		case within:
			if flats++; b.Storeys < 2 || b.Storeys > 3 || b.Style != "modular" || b.Use != city.Apartments || b.Design.Validate() != nil {
				t.Errorf("building %d: %d storeys of %s in %s: %v", b.ID, b.Storeys, b.Use, b.Style, b.Design.Validate())
			}
		}
	}
	if flats == 0 || !slices.ContainsFunc(block.Trees, func(tree city.Tree) bool { return block.Site.Outline.Contains(tree.At) }) {
		t.Errorf("block %d: the site has %d buildings, or no tree", block.ID, flats)
	}
}

// The boxes cost next to nothing, so this is the cost of a site from its block to its plans.
func BenchmarkSite(b *testing.B) {
	planner, sites, at := citytest.Planner(b, housingOnly(b, "grid")), 0, city.Coord{}
	before := procstat.CPU()
	for b.Loop() {
		at.X += 2 // even chunks need no neighbours
		c, err := planner.Chunk(b.Context(), at)
		if err != nil {
			b.Fatal(err)
		}
		for _, block := range c.Blocks {
			if block.Site != nil {
				sites++
			}
		}
	}
	b.ReportMetric((procstat.CPU()-before).Seconds()*1000/float64(sites), "cpu-ms/site")
}

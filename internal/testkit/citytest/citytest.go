// Package citytest gives tests a city that needs no network.
package citytest

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// Boxes is a city.Layout that puts a box beside the middle of each piece of street. Its heights depend on the whole
// request, as a network's would.
type Boxes struct{}

// Fabrics returns nil, so that districts may name any.
func (Boxes) Fabrics() []string { return nil }

// Generate places the boxes.
func (Boxes) Generate(ctx context.Context, request layout.Request) (result layout.Result, err error) {
	r := rng.New(request.Seed, "boxes", int64(len(request.Existing)))
	var taken []geom.Box
	for _, polygon := range request.KeepOut {
		taken = append(taken, polygon.Bounds())
	}
	for i, block := range request.Blocks {
		for _, s := range block.Streets {
			middle := s.A.Lerp(s.B, 0.5).Add(s.B.Sub(s.A).Unit().Left().Scale(s.Width/2 + 12))
			box := geom.BoxOf(middle).Grow(5)
			onLand := slices.ContainsFunc(block.Land, func(p geom.Polygon) bool { return p.Contains(middle) && p[0].Dist(middle) > 7.5 })
			if onLand && !slices.ContainsFunc(taken, box.Meets) {
				taken = append(taken, box)
				result.Buildings = append(result.Buildings, layout.Building{Footprint: geom.Polygon{box.Ring()}, Height: rng.Between(r, 5, 20), Block: i})
			}
		}
	}
	result.Counts.Proposed = len(result.Buildings)
	return result, ctx.Err()
}

// Planner returns a planner that uses Boxes, unless the options name a layout.
func Planner(tb testing.TB, options city.Options) *city.Planner {
	tb.Helper()
	if options.Layout == nil && options.Networks == nil {
		options.Layout = Boxes{}
	}
	planner, err := city.NewPlanner(options)
	if err != nil {
		tb.Fatal(err)
	}
	return planner
}

// Chunks plans all that reaches into a square.
func Chunks(tb testing.TB, planner *city.Planner, middle geom.Vec2, side float64) (chunks []*city.Chunk) {
	tb.Helper()
	coords, err := planner.Covering(tb.Context(), geom.BoxOf(middle).Grow(side/2), 2)
	if err == nil {
		err = planner.Each(tb.Context(), coords, 1, func(c *city.Chunk) error { chunks = append(chunks, c); return nil })
	}
	if err != nil {
		tb.Fatal(err)
	}
	return chunks
}

// village is in units of 0.00001 degrees, about 1.1 m, north and east of 0, 0.
const village = `{"type": "FeatureCollection", "bbox": [-200e-5, -200e-5, 200e-5, 200e-5], "features": [
{"type": "Feature", "properties": {"highway": "primary"},
 "geometry": {"type": "LineString", "coordinates": [[-900e-5, 10e-5], [50e-5, 10e-5], [200e-5, 30e-5]]}},
{"type": "Feature", "properties": {"highway": "pedestrian"},
 "geometry": {"type": "LineString", "coordinates": [[50e-5, 10e-5], [50e-5, 90e-5], [45e-5, 60e-5]]}},
{"type": "Feature", "properties": {"highway": "residential"},
 "geometry": {"type": "LineString", "coordinates": [[-80e-5, -100e-5], [-70e-5, 100e-5]]}},
{"type": "Feature", "properties": {"leisure": "park"},
 "geometry": {"type": "Polygon", "coordinates": [[[-60e-5, -80e-5], [60e-5, -80e-5], [60e-5, 8e-5], [-60e-5, -80e-5]]]}},
{"type": "Feature", "properties": {"natural": "water"},
 "geometry": {"type": "Polygon", "coordinates": [[[-9e-5, -70e-5], [40e-5, -70e-5], [40e-5, -40e-5], [-9e-5, -70e-5]]]}},
{"type": "Feature", "properties": {"building": "office", "height": "20 m", "building:levels": "5", "roof:shape": "gambrel"},
 "geometry": {"type": "Polygon", "coordinates": [[[-20e-5, 25e-5], [0, 25e-5], [0, 40e-5], [-20e-5, 40e-5], [-20e-5, 25e-5]]]}},
{"type": "Feature", "properties": {"building": "yes"},
 "geometry": {"type": "Polygon", "coordinates": [[[0, 25e-5], [12e-5, 25e-5], [12e-5, 40e-5], [0, 40e-5], [0, 25e-5]]]}},
{"type": "Feature", "properties": {"building": "yes"},
 "geometry": {"type": "Polygon", "coordinates": [[[-20e-5, 25e-5], [-9e-5, 25e-5], [-9e-5, 33e-5], [-20e-5, 25e-5]]]}},
{"type": "Feature", "properties": {"building": "yes"}, "geometry": {"type": "Point", "coordinates": [0, 0]}}
]}`

// Village writes a small real map and returns its path. An office and a house share a wall on the border of two
// chunks; a third building lies within the office, and a fourth is only a point.
func Village(tb testing.TB) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "village.geojson")
	if err := os.WriteFile(path, []byte(village), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// Maps returns Village, and in a full-size run the districts under SPRAWL_TESTDATA too.
func Maps(tb testing.TB) []string {
	tb.Helper()
	paths := []string{Village(tb)}
	if data := os.Getenv("SPRAWL_TESTDATA"); data != "" && footprinttest.Long() {
		districts, err := filepath.Glob(filepath.Join(data, "cities", "*.geojson.gz"))
		if err != nil {
			tb.Fatal(err)
		}
		paths = append(paths, districts...)
	}
	return paths
}

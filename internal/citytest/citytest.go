// Package citytest gives tests a city that needs no network.
package citytest

import (
	"context"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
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
	if options.Layout == nil {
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
	coords, err := planner.Covering(tb.Context(), geom.BoxOf(middle).Grow(side/2))
	if err == nil {
		err = planner.Each(tb.Context(), coords, 1, func(c *city.Chunk) error { chunks = append(chunks, c); return nil })
	}
	if err != nil {
		tb.Fatal(err)
	}
	return chunks
}

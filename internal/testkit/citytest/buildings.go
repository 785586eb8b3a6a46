package citytest

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// CheckFootprints fails if a building is invalid, leaves its block's land, overlaps another or disagrees with its plan.
func CheckFootprints(t *testing.T, c *city.Chunk) {
	t.Helper()
	common := func(a, b city.Polygon) (area float64) {
		parts, err := geom.Intersection(a, b)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range parts {
			area += part.Area()
		}
		return area
	}
	for i, b := range c.Buildings {
		if !geom.Valid(b.Footprint) {
			t.Fatalf("building %d is invalid: %v", b.ID, b.Footprint)
		}
		off := b.Footprint.Area()
		for _, land := range c.Blocks[b.Block].Land {
			off -= common(b.Footprint, land)
		}
		if off > 0.01 {
			t.Errorf("%.2f m2 of building %d are off the land", off, b.ID)
		}
		for _, other := range c.Buildings[:i] {
			if other.Footprint.Bounds().Meets(b.Footprint.Bounds()) && common(b.Footprint, other.Footprint) > 0.01 {
				t.Errorf("buildings %d and %d overlap", b.ID, other.ID)
			}
		}
		storeys := 0
		for _, floor := range b.Shell().Floors {
			storeys += max(floor.Repeat, 1)
		}
		if storeys != b.Storeys || len(b.Edges) != len(slices.Concat(b.Footprint...)) {
			t.Errorf("building %d has %d storeys and its shell %d; edges %v", b.ID, b.Storeys, storeys, b.Edges)
		}
	}
}

// Brief returns what a building's rooms are cut from.
func Brief(b city.Building) rooms.Building {
	uses := map[city.Use]rooms.Use{
		city.Apartments: rooms.Flats, city.Retail: rooms.Shop, city.Office: rooms.Office,
		city.Industrial: rooms.Shed, city.Shed: rooms.Shed,
	}
	out := rooms.Building{
		Footprint: b.Footprint, Use: uses[b.Use], Seed: b.Seed, Storeys: b.Storeys, StoreyHeight: b.Height / float64(b.Storeys),
	}
	for _, edge := range b.Edges {
		out.Edges = append(out.Edges, rooms.Edge(edge))
	}
	return out
}

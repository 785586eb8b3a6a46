package city

import (
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

func TestFootprintsAreCutAtTheirNecks(t *testing.T) {
	notched := func(neck, east float64) Polygon {
		return Polygon{{{}, {X: east}, {X: east, Y: 8}, {X: 11, Y: 8}, {X: 10, Y: neck}, {X: 9, Y: 8}, {Y: 8}}}
	}
	for name, c := range map[string]struct {
		whole Polygon
		parts int
		area  float64
	}{
		"wide enough": {notched(2, 20), 1, 154},
		"pinched":     {notched(1, 20), 2, 153},
		"small lobe":  {notched(1, 12), 1, 76.5},
		"narrow slit": {Polygon{{{}, {X: 20}, {X: 20, Y: 8}, {X: 11, Y: 8}, {X: 11, Y: 4}, {X: 10, Y: 4}, {X: 10, Y: 8}, {Y: 8}}}, 1, 156},
	} {
		parts, area := lobes(c.whole), 0.0
		for _, part := range parts {
			area += part.Area()
		}
		if len(parts) != c.parts || math.Abs(area-c.area) > 1e-9 {
			t.Errorf("%s: %d parts of %g m2 in all", name, len(parts), area)
		}
	}
}

func TestLobesAreValidAndAddNoGround(t *testing.T) {
	for seed := range 500 {
		whole, area := footprinttest.Random(seed), 0.0
		parts := lobes(whole)
		for _, part := range parts {
			if area += part.Area(); geom.Valid(whole) && !geom.Valid(part) {
				t.Errorf("seed %d: %v is invalid", seed, part)
			}
		}
		if len(parts) == 0 || area > whole.Area()+1e-3 {
			t.Errorf("seed %d: %d parts of %g m2, from %g", seed, len(parts), area, whole.Area())
		}
	}
}

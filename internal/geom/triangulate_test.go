package geom_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

// covers reports whether anticlockwise triangles add up to the polygon's area and each lie inside it.
func covers(p geom.Polygon, triangles [][3]int32) bool {
	points, left := slices.Concat(p...), p.Oriented().Area()
	for _, t := range triangles {
		r := geom.Ring{points[t[0]], points[t[1]], points[t[2]]}
		if r.Area() <= 0 || r.Area() > 1e-3 && !p.Contains(r.Centroid()) {
			return false
		}
		left -= r.Area()
	}
	return math.Abs(left) < 1e-4
}

func TestTriangulateCoversAwkwardPolygons(t *testing.T) {
	square := func(x, y, side float64) geom.Ring {
		return geom.Box{Min: geom.V(x, y), Max: geom.V(x+side, y+side)}.Ring()
	}
	for name, p := range map[string]geom.Polygon{
		"clockwise":         {square(0, 0, 1).Reversed()},
		"repeated points":   {{geom.V(0, 0), geom.V(0, 0), geom.V(2, 0), geom.V(2, 2), geom.V(2, 2), geom.V(0, 2), geom.V(0, 0)}},
		"a spike":           {{geom.V(0, 0), geom.V(2, 0), geom.V(2, 1), geom.V(5, 1), geom.V(2, 1), geom.V(2, 2), geom.V(0, 2)}},
		"holes in a row":    {square(0, 0, 9), square(1, 1, 1), square(3, 1, 1), square(5, 1, 1), square(5, 3, 1)},
		"holes that touch":  {square(0, 0, 9), square(1, 1, 2), square(3, 3, 2)},
		"a chain of holes":  {{geom.V(0, 0), geom.V(9, 0), geom.V(9, 9), geom.V(0, 9), geom.V(1, 4)}, square(1, 4, 2), square(3, 2, 2)},
		"a hole at an edge": {square(0, 0, 9), {geom.V(4, 0), geom.V(5, 2), geom.V(3, 2)}},
	} {
		if !covers(p, new(geom.Triangulator).Triangulate(p)) {
			t.Errorf("%s: %v", name, new(geom.Triangulator).Triangulate(p))
		}
	}
	var cutter geom.Triangulator
	for seed := range footprinttest.Count(2000, 100_000) {
		if p := footprinttest.Random(seed); !covers(p, cutter.Triangulate(p)) && geom.Valid(p) {
			t.Errorf("footprint %d: %v", seed, p)
		}
	}
}

func TestTriangulateKeepsCollinearCorners(t *testing.T) {
	p := geom.Polygon{{geom.V(0, 0), geom.V(1, 0), geom.V(2, 0), geom.V(3, 0), geom.V(3, 1), geom.V(3, 2), geom.V(0, 2), geom.V(0, 1)}}
	if got := new(geom.Triangulator).Triangulate(p); len(got) != 6 || !covers(p, got) {
		t.Errorf("got %v", got)
	}
}

func TestTriangulateGivesNothingForNoArea(t *testing.T) {
	for _, p := range []geom.Polygon{nil, {nil}, {{geom.V(0, 0), geom.V(1, 1), geom.V(2, 2)}}, {{geom.V(0, 0), geom.V(1, 0), geom.V(math.NaN(), 1)}}} {
		if got := new(geom.Triangulator).Triangulate(p); len(got) > 0 {
			t.Errorf("%v: %v", p, got)
		}
	}
}

package clip

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func box(x0, y0, x1, y1 float64) geom.Polygon {
	return geom.Polygon{geom.BoxOf(geom.V(1e7+x0, y0), geom.V(1e7+x1, y1)).Ring()}
}

func TestOverlappingCuttersLeaveOneHole(t *testing.T) {
	inside, outside, err := Divide([]geom.Polygon{box(0, 0, 10, 10)}, []geom.Polygon{box(2, 2, 5, 5), box(4, 2, 8, 5)})
	if err != nil || len(inside) != 1 || inside[0].Area() != 18 || len(outside) != 1 || len(outside[0]) != 2 || outside[0].Area() != 82 {
		t.Errorf("got %v, %v, %v", inside, outside, err)
	}
}

func TestWeldingAddsTheCornersOfNeighbours(t *testing.T) {
	pieces := []geom.Polygon{box(0, 0, 10, 10), box(10, 3, 12, 6)}
	if Weld(pieces); len(pieces[0][0]) != 6 || !slices.Contains(pieces[0][0], geom.V(1e7+10, 6)) || pieces[0].Area() != 100 {
		t.Errorf("got %v", pieces)
	}
}

func TestAPinchedRingFallsInTwo(t *testing.T) {
	bow := geom.Ring{geom.V(0, 0), geom.V(2, 0), geom.V(2, 2), geom.V(5, 2), geom.V(5, 5), geom.V(2, 2)}
	if parts := Untangle(geom.Polygon{bow}); len(parts) != 2 || parts[0].Area() != 2 || parts[1].Area() != 4.5 {
		t.Errorf("got %v", parts)
	}
}

func area(polygons []geom.Polygon) (sum float64) {
	for _, p := range polygons {
		sum += p.Area()
	}
	return sum
}

// Corners on a few steps make every kind of coincidence: shared edges, grazed pixels and crossings in one pixel.
func TestCrowdedCutsLeaveValidPiecesThatShareOutThePart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 3000 {
		steps := []int{6, 20, 3000}[trial%3]
		point := func() geom.Vec2 {
			return geom.V(float64(r.IntN(steps)), float64(r.IntN(steps))).Scale(1.0 / stepsPerMetre)
		}
		side := float64(steps) / stepsPerMetre
		var cutters []geom.Polygon
		for range 1 + r.IntN(8) {
			cutters = append(cutters, geom.Polygon{{point(), point(), point()}}.Oriented())
		}
		whole := geom.Polygon{geom.Box{Max: geom.V(side, side)}.Grow(1).Ring()}
		inside, outside, err := Divide([]geom.Polygon{whole}, cutters)
		if err != nil || area(inside)+area(outside) != whole.Area() {
			t.Fatalf("%v: %v m2 inside and %v outside, of %v: %v", cutters, area(inside), area(outside), whole.Area(), err)
		}
		for _, piece := range slices.Concat(inside, outside) {
			if !geom.Valid(piece) {
				t.Fatalf("%v gives %v", cutters, piece)
			}
		}
		for range 20 {
			p := point()
			holds := func(polygon geom.Polygon) bool { return polygon.Contains(p) }
			near := slices.ContainsFunc(cutters, func(c geom.Polygon) bool { return c[0].Dist(p) < 1.0/stepsPerMetre })
			if !near && slices.ContainsFunc(cutters, holds) != slices.ContainsFunc(inside, holds) {
				t.Fatalf("%v: %v is on the wrong side", cutters, p)
			}
		}
	}
}

func TestCornersOutOfRangeAreRefused(t *testing.T) {
	for _, x := range []float64{3e6, math.Inf(1), math.NaN()} {
		if _, _, err := Divide([]geom.Polygon{box(0, 0, 10, 10)}, []geom.Polygon{box(2, 2, x, 5)}); err == nil {
			t.Errorf("took %v", x)
		}
	}
}

func TestGrowingMovesEdgesAndJoinsOrPartsPolygons(t *testing.T) {
	const sharp, blunt = 2, 1
	dumbbell := []geom.Polygon{box(0, 0, 10, 10), box(10, 4, 14, 5), box(14, 0, 24, 10)}
	court := []geom.Polygon{{box(0, 0, 10, 10)[0], box(4, 4, 6, 6)[0].Reversed()}}
	for name, c := range map[string]struct {
		got   []geom.Polygon
		rings int
		area  float64
	}{
		"union":       {Grow(dumbbell, 0, sharp), 1, 204},
		"neck parts":  {Grow(Grow(dumbbell, 0, sharp), -1, sharp), 2, 128},
		"gap closes":  {Grow(dumbbell, 3, sharp), 1, 30 * 16},
		"hole closes": {Grow(court, 1.5, sharp), 1, 169},
		"hole widens": {Grow(court, -1, sharp), 2, 48},
		"vanishes":    {Grow(dumbbell[:1], -6, sharp), 0, 0},
		"octagon":     {Grow(dumbbell[:1], 1, blunt), 1, 140 + 8*(math.Sqrt2-1)},
	} {
		if len(slices.Concat(c.got...)) != c.rings || math.Abs(area(c.got)-c.area) > 0.01 {
			t.Errorf("%s: got %v, of %v m2", name, c.got, area(c.got))
		}
	}
}

func TestSimplifyingKeepsOnlyTrueCorners(t *testing.T) {
	ring := geom.Ring{geom.V(5, 0.05), geom.V(10, 0), geom.V(11, 5), geom.V(10, 10), geom.V(0, 10), geom.V(0, 5), geom.V(0, 0)}
	if got := Simplify([]geom.Ring{ring}, 0.1); len(got) != 1 || len(got[0][0]) != 5 || got[0].Area() != 105 {
		t.Errorf("got %v", got)
	}
}

package skeleton

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

// measure returns the area that the faces cover, and the height and volume of their roof at 45 degrees.
func measure(s Skeleton) (area, ridge, volume float64) {
	for _, f := range s.Faces {
		a, face := s.Nodes[f.Nodes[0]], 0.0
		for i := 2; i < len(f.Nodes); i++ {
			b, c := s.Nodes[f.Nodes[i-1]], s.Nodes[f.Nodes[i]]
			part := b.At.Sub(a.At).Cross(c.At.Sub(a.At)) / 2
			face, volume, ridge = face+part, volume+part*(a.Time+b.Time+c.Time)/3, max(ridge, c.Time)
		}
		area += math.Abs(face)
	}
	return area, ridge, volume
}

func frontArea(s Skeleton) (area float64) {
	for _, loop := range s.Front {
		var ring geom.Ring
		for _, c := range loop {
			ring = append(ring, s.Nodes[c.Node].At)
		}
		area += ring.Area()
	}
	return area
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

func box(x0, y0, x1, y1 float64) geom.Ring {
	return geom.Box{Min: geom.V(x0, y0), Max: geom.V(x1, y1)}.Ring()
}

func TestRoofsWithKnownMeasures(t *testing.T) {
	hall := geom.Polygon{box(0, 0, 10, 6)}
	for name, c := range map[string]struct {
		rings                      geom.Polygon
		options                    Options
		area, ridge, volume, front float64
	}{
		"pyramid":         {geom.Polygon{box(0, 0, 6, 6)}, Options{}, 36, 3, 36, 0},
		"hipped":          {hall, Options{}, 60, 3, 72, 0},
		"gabled":          {hall, Options{Fixed: []bool{false, true, false, true}}, 60, 3, 90, 0},
		"lean-to":         {hall, Options{Fixed: []bool{false, true, true, true}}, 60, 6, 180, 0},
		"cut in bands":    {hall, Options{Stops: []float64{1, 2, 9}}, 60, 3, 72, 0},
		"stopped":         {hall, Options{Stops: []float64{1}}, 28, 1, 40.0 / 3, 32},
		"outwards":        {geom.Polygon{hall[0].Reversed()}, Options{Stops: []float64{1}}, 36, 1, 56.0 / 3, -96},
		"courtyard":       {geom.Polygon{box(0, 0, 12, 12), box(4, 4, 8, 8).Reversed()}, Options{}, 128, 2, 128, 0},
		"repeated corner": {geom.Polygon{slices.Insert(box(0, 0, 10, 6), 0, geom.Vec2{})}, Options{}, 60, 3, 72, 0},
	} {
		s, err := Build(c.rings, c.options)
		area, ridge, volume := measure(s)
		if err != nil || !near(area, c.area, 1e-9) || !near(ridge, c.ridge, 1e-9) || !near(volume, c.volume, 1e-9) ||
			!near(frontArea(s), c.front, 1e-9) {
			t.Errorf("%s: area %g, ridge %g, volume %g, front %g, error %v", name, area, ridge, volume, frontArea(s), err)
		}
	}
}

func TestBadOutlinesAreErrors(t *testing.T) {
	for name, c := range map[string]struct {
		rings geom.Polygon
		want  error
	}{
		"nothing":     {nil, ErrOutline},
		"two corners": {geom.Polygon{{{}, {X: 1}}}, ErrOutline},
		"NaN":         {geom.Polygon{{{}, {X: 1}, {Y: math.NaN()}}}, ErrOutline},
		"inside out":  {geom.Polygon{box(0, 0, 4, 4).Reversed()}, ErrUnsolved},
		"crossed":     {geom.Polygon{{{}, {X: 9, Y: 5}, {X: 9}, {Y: 4}}}, ErrUnsolved},
	} {
		if _, err := Build(c.rings, Options{}); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestHardCasesMatchCGAL(t *testing.T) {
	worst := 0.0
	cases := footprinttest.Cases(t, "cases.geojson")
	for _, c := range cases {
		s, err := Build(c.Footprint, Options{})
		area, ridge, volume := measure(s)
		miss := math.Abs(area/c.Area - 1)
		if c.Kind != "near_duplicate" {
			miss = max(miss, math.Abs(ridge/c.Ridge-1), math.Abs(volume/c.Volume-1))
		}
		if worst = max(worst, miss); err != nil || !(miss <= 0.005) {
			t.Errorf("%s: area %g (%g), ridge %g (%g), volume %g (%g), error %v",
				c.ID, area, c.Area, ridge, c.Ridge, volume, c.Volume, err)
		}
	}
	t.Logf("%d cases, largest relative difference %.2g", len(cases), worst)
}

// checkRoof tests what holds for every straight skeleton, apart from the checks that Build makes.
func checkRoof(p geom.Polygon) error {
	s, err := Build(p, Options{})
	if err != nil {
		return err
	}
	if area, _, _ := measure(s); !near(area, p.Area(), 1e-4) {
		return fmt.Errorf("the faces cover %g of %g", area, p.Area())
	}
	for _, n := range s.Nodes {
		room := math.Inf(1)
		for _, ring := range p {
			room = min(room, ring.Dist(n.At))
		}
		if n.Time > room+1e-3 || room > 1e-3 && !p.Contains(n.At) {
			return fmt.Errorf("node %v is outside, or higher than its distance %g from the outline", n, room)
		}
	}
	return nil
}

func TestRandomFootprintsAreCoveredOnce(t *testing.T) {
	for seed := range footprinttest.Count(3000, 100000) {
		if err := checkRoof(footprinttest.Random(seed)); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestGablesAndStopsLeaveNoGap(t *testing.T) {
	for seed := range footprinttest.Count(2000, 50000) {
		p, r := footprinttest.Random(seed), rng.New(uint64(seed), "gables")
		fixed := make([]bool, 40)
		for i := range fixed {
			fixed[i] = r.IntN(4) == 0
		}
		s, err := Build(p, Options{Fixed: fixed, Stops: []float64{float64(1 + r.IntN(2)), 5}})
		if area, _, _ := measure(s); err != nil || !near(area+frontArea(s), p.Area(), 1e-4) {
			t.Errorf("seed %d: faces %g and front %g of %g, error %v", seed, area, frontArea(s), p.Area(), err)
		}
	}
}

func TestRealFootprintsAreCoveredOnce(t *testing.T) {
	total := 0
	for _, city := range footprinttest.Cities(t) {
		for _, b := range city.Buildings {
			total++
			if err := checkRoof(b.Footprint); err != nil {
				t.Errorf("building %s: %v", b.ID, err)
			}
		}
	}
	t.Logf("%d footprints", total)
}

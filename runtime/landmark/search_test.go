package landmark_test

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/landmark"
)

func TestShippedLandmarksAreSoundAndAsTheirFilesSay(t *testing.T) {
	paths := must(filepath.Glob("../../assets/landmarks/*.json"))
	if len(paths) < 6 {
		t.Errorf("only %v", paths)
	}
	for _, path := range paths {
		d := must(landmark.ReadFile(path))
		now := must(d.Inspect()).Measures
		if !(now.Energy < d.Before.Energy) || now.Floaters > 0 || now.Stressed >= 0.01 || now.External > 0.01 || now.Collision > 0.01 ||
			math.Abs(now.Energy-d.After.Energy) > 1e-3 {
			t.Errorf("%s measures %+v; its file says %+v, from %+v", d.Name, now, d.After, d.Before)
		}
	}
}

func TestTheSearchRemovesFloatersWithinTheAngleLimitsForAnyWorkerCount(t *testing.T) {
	d := small(t, func(u, v float64) bool { return v < 0.75 || v > 0.85 && u > 0.3 }, everywhere, everywhere)
	d.AngleLimits = [2][2]float64{{10, 20}, {200, 300}}
	start, steps := *d, 0
	options := landmark.Options{Iterations: 6, Workers: 1, Progress: func(done, total int, _ *landmark.Design) { steps += done * total }}
	best := must(d.Search(t.Context(), options))
	if best.Before.Floaters < 0.1 || best.After.Floaters > 0 || best.After.Energy >= best.Before.Energy || steps != 21*6 {
		t.Errorf("from %+v to %+v in %d steps", best.Before, best.After, steps)
	}
	if front, side := best.Views[0].Angle, best.Views[1].Angle; front < 10 || front > 20 || side < 200 || side > 300 {
		t.Errorf("the cameras stand at %g and %g", front, side)
	}
	options.Workers = 5
	if !reflect.DeepEqual(best, must(d.Search(t.Context(), options))) || !reflect.DeepEqual(*d, start) {
		t.Error("more workers gave another design, or the search changed its start")
	}
}

func TestTheSearchRelievesAStressedArm(t *testing.T) {
	d := small(t, func(u, v float64) bool { return u < 0.2 || v > 0.8 }, everywhere, everywhere)
	d.Grid = [3]int{72, 16, 16}
	d.Perspective = true
	best := must(d.Search(t.Context(), landmark.Options{Nests: 9, Iterations: 2, Period: 2}))
	if best.Before.Stressed < 0.1 || best.After.Stressed > 0.01 {
		t.Errorf("from %+v to %+v", best.Before, best.After)
	}
}

func TestTheOptionalTermsSteerTheSearch(t *testing.T) {
	d := small(t, dome, dome, disc)
	for name, term := range map[string]struct {
		weight  *float64
		measure func(*landmark.Measures) float64
	}{
		"ground area":  {&d.Weights.GroundArea, func(m *landmark.Measures) float64 { return m.GroundArea }},
		"floor area":   {&d.Weights.FloorArea, func(m *landmark.Measures) float64 { return m.FloorArea }},
		"window ratio": {&d.Weights.WindowRatio, func(m *landmark.Measures) float64 { return m.WindowRatio }},
	} {
		with := func(weight float64) float64 {
			defer func() { *term.weight = 0 }()
			*term.weight = weight
			return term.measure(must(d.Search(t.Context(), landmark.Options{Nests: 12, Iterations: 2})).After)
		}
		if more, less := with(5), with(-5); more < 1.2*less {
			t.Errorf("%s: %g when more is asked for and %g when less", name, more, less)
		}
	}
}

func TestUnitsAreArrangedInsideAndApart(t *testing.T) {
	d := small(t, everywhere, everywhere, func(u, v float64) bool { return u < 0.4 || v < 0.4 })
	for _, shape := range []landmark.Shape{landmark.Cuboid, "CONE", landmark.Cylinder, "Half Ellipsoid"} {
		d.Units = append(d.Units, landmark.Unit{Shape: shape, Size: [3]float64{12, 8, 10}, Floor: 1})
	}
	best := must(d.Search(t.Context(), landmark.Options{Goal: landmark.Arrange, Iterations: 25}))
	if best.Before.External < 0.3 || best.Before.Collision < 0.5 || best.After.External > 0.01 || best.After.Collision > 0.02 {
		t.Errorf("from %+v to %+v", best.Before, best.After)
	}
	if best.Views != d.Views || slices.ContainsFunc(best.Units, func(u landmark.Unit) bool { return u.Size != d.Units[0].Size || u.Floor != 1 }) {
		t.Errorf("more than the units' places changed: %+v", best)
	}
}

func TestTheExteriorGivesWayToALargeUnit(t *testing.T) {
	d := small(t, dome, dome, disc)
	d.Units = []landmark.Unit{{Shape: landmark.Cuboid, Size: [3]float64{28, 28, 12}}}
	for _, goal := range []landmark.Goal{landmark.Perturb, landmark.Joint} {
		best := must(d.Search(t.Context(), landmark.Options{Goal: goal, Nests: 12, Iterations: 8}))
		if best.Before.External < 0.02 || best.After.External > 0.7*best.Before.External {
			t.Errorf("goal %d: from %+v to %+v", goal, best.Before, best.After)
		}
		for i, v := range best.Views {
			if goal == landmark.Perturb && (math.Abs(v.Scale-0.9) > 0.0751 || math.Abs(v.Angle-d.Views[i].Angle) > 36 || best.Units[0] != d.Units[0]) {
				t.Errorf("a perturbation went as far as %+v", v)
			}
		}
	}
}

func TestBadSearchesSayWhatIsWrong(t *testing.T) {
	d := small(t, dome, dome, disc)
	for want, options := range map[string]landmark.Options{
		"no units": {Goal: landmark.Joint}, "unknown goal": {Goal: 9}, `"PSO"`: {Strategy: "PSO"}, "nests": {Nests: 1},
		"iterations": {Iterations: -1}, "period": {Period: -1}, "workers": {Workers: -1}, "reach": {Reach: math.NaN()},
	} {
		if _, err := d.Search(t.Context(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q in: %v", want, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Search(ctx, landmark.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
	if _, err := new(landmark.Design).Build(); err == nil {
		t.Error("the zero design was built")
	}
}

func TestSilhouettesWithNothingInCommonAreNamed(t *testing.T) {
	corners := func(u, v float64) bool { return max(u, v) < 0.3 || min(u, v) > 0.7 }
	for want, shapes := range map[string][3]func(u, v float64) bool{
		"f.png and s.png have nothing in common": {func(_, v float64) bool { return v < 0.4 }, func(_, v float64) bool { return v > 0.6 }, disc},
		"s.png and t.png have nothing in common": {disc, func(u, _ float64) bool { return u < 0.4 }, func(_, v float64) bool { return v > 0.6 }},
		"f.png, s.png and t.png have nothing in": {corners, corners, func(u, v float64) bool { return corners(1-u, v) }},
	} {
		_, err := landmark.New(drawn(t, "f.png", shapes[0]), drawn(t, "s.png", shapes[1]), drawn(t, "t.png", shapes[2]))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q in: %v", want, err)
		}
	}
}

package wfc_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/wfc"
)

type pairs struct {
	weights      []float64
	right, below [][2]int
}

func (p pairs) rules(t testing.TB) *wfc.Rules {
	t.Helper()
	rules, err := wfc.NewRules(p.weights, p.right, p.below)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func (p pairs) wave(t testing.TB, width, height int) *wfc.Wave {
	t.Helper()
	wave, err := p.rules(t).NewWave(width, height)
	if err != nil {
		t.Fatal(err)
	}
	return wave
}

func (p pairs) fits(tiles []int, i, width int) bool {
	return (i%width == 0 || slices.Contains(p.right, [2]int{tiles[i-1], tiles[i]})) &&
		(i < width || slices.Contains(p.below, [2]int{tiles[i-width], tiles[i]}))
}

func (p pairs) allow(tiles []int, width int) bool {
	for i := range tiles {
		if !p.fits(tiles, i, width) {
			return false
		}
	}
	return len(tiles) > 0
}

// completes tries every way to fill the rest of a grid.
func (p pairs) completes(tiles []int, width, cells int) bool {
	for tile := 0; tile < len(p.weights) && len(tiles) < cells; tile++ {
		if more := append(slices.Clip(tiles), tile); p.fits(more, len(tiles), width) && p.completes(more, width, cells) {
			return true
		}
	}
	return len(tiles) == cells
}

func randomPairs(r *rand.Rand, tiles int, share float64) (p pairs) {
	for a := range tiles {
		p.weights = append(p.weights, r.Float64())
		for b := range tiles {
			if r.Float64() < share {
				p.right = append(p.right, [2]int{a, b})
			}
			if r.Float64() < share {
				p.below = append(p.below, [2]int{a, b})
			}
		}
	}
	return p
}

var checkerboard = pairs{[]float64{1, 1}, [][2]int{{0, 1}, {1, 0}}, [][2]int{{0, 1}, {1, 0}}}

func TestSolverAgreesWithExhaustiveSearch(t *testing.T) {
	r, solved, refuted := rand.New(rand.NewPCG(1, 2)), 0, 0
	for seed := range uint64(600) {
		p := randomPairs(r, 6, 0.27)
		var tiles []int
		wave, err := p.rules(t).NewWave(4, 4)
		searched := err == nil
		if searched {
			tiles, err = wave.Solve(wfc.Options{Seed: seed})
		}
		var failure *wfc.Contradiction
		switch possible := p.completes(nil, 4, 16); {
		case possible && p.allow(tiles, 4):
			solved++
		case possible || !errors.As(err, &failure) || failure.OutOfSteps:
			t.Fatalf("rules %d: a solution exists: %v; got %v, %v", seed, possible, tiles, err)
		case searched:
			refuted++
		}
	}
	if solved < 50 || refuted < 20 {
		t.Errorf("only %d were solved and %d refuted by search", solved, refuted)
	}
}

func TestEverySizeOfTileSetIsSolved(t *testing.T) {
	for _, n := range []int{1, 64, 65, 128, 129, 257, wfc.MaxTiles} {
		p := pairs{weights: make([]float64, n)}
		for a := range n {
			p.right = append(p.right, [2]int{a, (a + 1) % n}, [2]int{a, (a + 7) % n})
		}
		p.below = p.right
		wave := p.wave(t, 6, 5)
		if err := wave.Restrict(0, 0, n-1); err != nil {
			t.Fatal(err)
		}
		if tiles, err := wave.Solve(wfc.Options{}); err != nil || !p.allow(tiles, 6) || tiles[0] != n-1 {
			t.Errorf("%d tiles: %v, %v", n, tiles, err)
		}
	}
}

func TestContradictionNamesACellAndChangesNothing(t *testing.T) {
	wave := checkerboard.wave(t, 5, 5)
	if err := wave.Restrict(0, 0, 0); err != nil {
		t.Fatal(err)
	}
	if err := wave.Restrict(3, 2, 0); err == nil || !strings.Contains(err.Error(), "cell (3, 2)") {
		t.Errorf("got %v", err)
	}
	if !wave.Allows(3, 2, 1) || wave.Allows(3, 2, 0) {
		t.Error("the failed restriction changed the wave")
	}
	if wave.Undo(); !wave.Allows(3, 2, 0) {
		t.Error("Undo did not take back the first restriction")
	}
}

func TestStepsBoundTheSearch(t *testing.T) {
	r, stopped := rand.New(rand.NewPCG(3, 4)), 0
	for range 30 {
		if wave, err := randomPairs(r, 12, 0.22).rules(t).NewWave(12, 12); err == nil {
			var failure *wfc.Contradiction
			if _, err := wave.Solve(wfc.Options{Steps: 2}); errors.As(err, &failure) && failure.OutOfSteps {
				stopped++
			}
		}
	}
	if stopped == 0 {
		t.Error("no search ran out of steps")
	}
}

func TestResultDependsOnTheSeedAlone(t *testing.T) {
	p := randomPairs(rand.New(rand.NewPCG(5, 6)), 12, 0.45)
	used := p.wave(t, 20, 20)
	other, _ := used.Solve(wfc.Options{Seed: 1, Weights: make([]float64, 12)})
	again, _ := used.Solve(wfc.Options{Seed: 2})
	fresh, err := p.wave(t, 20, 20).Solve(wfc.Options{Seed: 2})
	if err != nil || !slices.Equal(again, fresh) || slices.Equal(other, fresh) {
		t.Errorf("an earlier solve changed a later one, or seeds do not matter: %v", err)
	}
}

func TestTilesAreDrawnByWeight(t *testing.T) {
	free := randomPairs(rand.New(rand.NewPCG(0, 0)), 3, 1)
	tiles, err := free.wave(t, 60, 60).Solve(wfc.Options{Weights: []float64{3, 1, 0}})
	var counts [3]int
	for _, tile := range tiles {
		counts[tile]++
	}
	if err != nil || math.Abs(float64(counts[0])/3600-0.75) > 0.03 || counts[2] != 0 {
		t.Errorf("counts %v, error %v", counts, err)
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	wave := checkerboard.wave(t, 2, 2)
	second := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"0 tiles":         second(wfc.NewRules(nil, nil, nil)),
		"weight NaN":      second(wfc.NewRules([]float64{math.NaN()}, nil, nil)),
		"pair [0 1]":      second(wfc.NewRules([]float64{1}, [][2]int{{0, 1}}, nil)),
		"0 x 3":           second(checkerboard.rules(t).NewWave(0, 3)),
		"1 weights for 2": second(wave.Solve(wfc.Options{Weights: []float64{1}})),
		"weight -1":       second(wave.Solve(wfc.Options{Weights: []float64{1, -1}})),
		"outside":         wave.Restrict(2, 0, 0),
		"tile 2":          wave.Restrict(0, 0, 2),
		"fits cell (1, 1": wave.Restrict(1, 1),
		"no example":      func() error { _, _, err := wfc.Learn(nil); return err }(),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

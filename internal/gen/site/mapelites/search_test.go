package mapelites

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/rng"
)

func tileSet(t *testing.T) *tiles.Set {
	t.Helper()
	set, err := tiles.Open()
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestElitesAreFitterAndMoreSpreadThanSamplesForAnyWorkerCount(t *testing.T) {
	set, options := tileSet(t), Options{Seed: 1, Designs: 200, Genomes: 2 * generation}
	sampled, err := Sample(t.Context(), set, options)
	evolved, other := Evolve(t.Context(), set, options)
	if err := errors.Join(err, other); err != nil || len(sampled) != 200 || len(evolved) != 200 {
		t.Fatalf("%d samples and %d elites: %v", len(sampled), len(evolved), err)
	}
	ranges := RangesOf(evolved)
	measure := func(designs []Design) (fitness, gini float64) {
		for _, d := range designs {
			fitness += d.Fitness
		}
		for f := range tiles.FeatureCount {
			gini += Gini(designs, ranges, f)
		}
		return fitness, gini
	}
	plainFitness, plainGini := measure(sampled)
	if fitness, gini := measure(evolved); fitness <= plainFitness || gini >= plainGini {
		t.Errorf("elites have fitness %g and Gini %g, and samples %g and %g", fitness, gini, plainFitness, plainGini)
	}
	options.Workers = 3
	if again, _ := Evolve(t.Context(), set, options); !reflect.DeepEqual(again, evolved) {
		t.Error("three workers gave other designs than one")
	}
}

func TestAChildKeepsItsFixedTiles(t *testing.T) {
	set, r := tileSet(t), rng.New(1, "family")
	wave, _ := set.NewWave()
	parent := genome{leaning: make([]float32, len(set.Tiles)), seed: 1}.grow(set, wave)
	for range 12 {
		g := parent.mutate(set, r, true)
		if added := len(g.fixed) - len(parent.fixed); added < 0 || added > mostFixes || g.seed == parent.seed {
			t.Fatalf("%d tiles were added, and the seed went from %d to %d", added, parent.seed, g.seed)
		}
		child := g.grow(set, wave)
		if child == nil {
			continue
		}
		if slices.ContainsFunc(g.fixed, func(f fixedTile) bool { return child.design[f.cell] != parent.design[f.cell] }) {
			t.Error("a fixed tile differs from the parent's")
		}
		parent = child
	}
	if left := parent.mutate(set, r, false); len(parent.fixed) < 10 || len(left.fixed) >= len(parent.fixed) {
		t.Errorf("of %d fixed tiles, a removal left %d", len(parent.fixed), len(left.fixed))
	}
}

func TestABinKeepsItsFittest(t *testing.T) {
	a := archive{bins: map[tiles.Features]int{}, regionAt: map[tiles.Features]int{}}
	for _, d := range []Design{{Fitness: 0.5}, {Fitness: 0.9}, {Fitness: 0.7}, {Features: tiles.Features{3}, Fitness: 0.1}} {
		a.offer(&individual{Design: d})
	}
	if len(a.elites) != 2 || a.elites[0].Fitness != 0.9 {
		t.Errorf("the archive holds %d, the first of fitness %g", len(a.elites), a.elites[0].Fitness)
	}
}

func TestGiniOfEvenAndHeapedDesigns(t *testing.T) {
	even := make([]Design, 10)
	for i := range even {
		even[i].Features[0] = 10*i + 5
	}
	ranges := tiles.Ranges{Max: tiles.Features{100, 100}}
	if spread, heaped := Gini(even, ranges, 0), Gini(even, ranges, 1); spread != 0 || math.Abs(heaped-0.9) > 1e-12 {
		t.Errorf("got %g and %g", spread, heaped)
	}
}

func TestASearchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Evolve(ctx, tileSet(t), Options{Designs: 50_000}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

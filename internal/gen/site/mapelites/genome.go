// Package mapelites makes data sets of housing sites, by MAP-Elites (Mouret and Clune, 2015) over the genome of TileGPT
// (Gaier et al., 2024), and by plain sampling to compare it with.
package mapelites

import (
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/wfc"
)

const (
	kindNoise  = 0.6 // the standard deviation of a mutation of the logarithm of a tile's weight
	poseNoise  = 0.3 // and of each of its poses besides
	drift      = 6.0 // how far that logarithm may get from the tile set's
	mostFixes  = 4   // tiles added or removed by one mutation
	solveSteps = 30  // a genome that needs more backtracking is not worth the time
)

// genome always grows into the same design.
type genome struct {
	leaning []float32 // for each tile, the logarithm of its weight over the tile set's
	fixed   []fixedTile
	seed    uint64
}

type fixedTile struct{ cell, tile uint16 }

// individual is a genome and what it grew into.
type individual struct {
	genome
	design tiles.Design
	Design
}

// Design is a valid site and its measures.
type Design struct {
	Sketch   tiles.Sketch
	Features tiles.Features
	Fitness  float64 // the share of tiles in use
}

// mutate returns a child's genome. Its new fixed tiles come from the parent's design, so they have a solution.
func (parent *individual) mutate(set *tiles.Set, r *rand.Rand, add bool) genome {
	child := genome{slices.Clone(parent.leaning), slices.Clone(parent.fixed), r.Uint64()}
	shared := 0.0
	for t, tile := range set.Tiles {
		if t == 0 || tile.Kind != set.Tiles[t-1].Kind {
			shared = kindNoise * rng.Normal(r)
		}
		child.leaning[t] = max(-drift, min(drift, child.leaning[t]+float32(shared+poseNoise*rng.Normal(r))))
	}
	for range 1 + r.IntN(mostFixes) {
		if add {
			cell := tiles.InnerCell(r.IntN(tiles.Inner))
			if fix := (fixedTile{uint16(cell), parent.design[cell]}); !slices.Contains(child.fixed, fix) {
				child.fixed = append(child.fixed, fix)
			}
		} else if len(child.fixed) > 0 {
			i := r.IntN(len(child.fixed))
			child.fixed = slices.Delete(child.fixed, i, i+1)
		}
	}
	return child
}

// grow returns nil if the genome makes no valid site.
func (g genome) grow(set *tiles.Set, wave *tiles.Wave) *individual {
	defer wave.Release(0)
	for _, fix := range g.fixed {
		if wave.Hold(int(fix.cell), int(fix.tile)) != nil {
			return nil
		}
	}
	weights := set.Rules.Weights()
	for t, leaning := range g.leaning {
		weights[t] *= portable.Exp(float64(leaning))
	}
	design, err := wave.Solve(wfc.Options{Seed: g.seed, Weights: weights, Steps: solveSteps})
	if err != nil {
		return nil
	}
	sketch := set.Sketch(&design)
	return &individual{g, design, Design{sketch, sketch.Features(), sketch.Used()}}
}

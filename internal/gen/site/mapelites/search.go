package mapelites

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	generation = 256 // genomes grown between two updates of the archive
	// regionBins is the side of a region of the archive. Half the parents come from a random region, not a random bin, so
	// that the thinly filled corners get their share of children.
	regionBins = 3
	// patience, times the designs asked for, is how many more genomes are tried before a search gives up.
	patience = 40
)

// binWidths are the sides of a bin of the archive, in each feature's own unit.
var binWidths = tiles.Features{1, 20, 6, 70, 10}

// Options describe a search. Its result does not depend on Workers.
type Options struct {
	Seed    uint64
	Designs int
	// Genomes is how many MAP-Elites tries at least. It goes on until the archive holds enough designs.
	Genomes  int
	Workers  int
	Progress func(genomes, designs int) // may be nil
}

// Sample returns valid sites that the solver makes with the tile set's own weights.
func Sample(ctx context.Context, set *tiles.Set, options Options) ([]Design, error) {
	var designs []Design
	options.Genomes = 0
	err := run(ctx, set, options,
		func(r *rand.Rand, _ int) genome { return genome{seed: r.Uint64()} },
		func(child *individual) { designs = append(designs, child.Design) },
		func() int { return len(designs) })
	return designs[:min(len(designs), options.Designs)], err
}

// Evolve returns elites of an archive over the five features. Where it holds more than were asked for, those left out
// are the least fit of the most crowded prompts.
func Evolve(ctx context.Context, set *tiles.Set, options Options) ([]Design, error) {
	a := archive{bins: map[tiles.Features]int{}, regionAt: map[tiles.Features]int{}}
	founder := individual{genome: genome{leaning: make([]float32, len(set.Tiles))}}
	err := run(ctx, set, options, func(r *rand.Rand, i int) genome {
		if len(a.elites) == 0 {
			return founder.mutate(set, r, false)
		}
		return a.pick(r).mutate(set, r, i%2 == 0)
	}, a.offer, func() int { return len(a.elites) })
	if err != nil {
		return nil, err
	}
	return a.best(options.Designs), nil
}

func run(ctx context.Context, set *tiles.Set, o Options, breed func(*rand.Rand, int) genome, keep func(*individual), kept func() int) (err error) {
	waves := make([]*tiles.Wave, max(o.Workers, 1))
	for i := range waves {
		if waves[i], err = set.NewWave(); err != nil {
			return err
		}
	}
	for tried := 0; tried < o.Genomes || kept() < o.Designs; tried += generation {
		if err := ctx.Err(); err != nil {
			return err
		}
		if tried > o.Genomes+patience*o.Designs {
			return fmt.Errorf("%d genomes gave only %d of %d designs: ask for fewer", tried, kept(), o.Designs)
		}
		var children [generation]*individual
		var workers sync.WaitGroup
		for first, wave := range waves {
			workers.Go(func() {
				for i := first; i < generation; i += len(waves) {
					children[i] = breed(rng.New(o.Seed, "genome", int64(tried+i)), i).grow(set, wave)
				}
			})
		}
		workers.Wait()
		for _, child := range children {
			if child != nil {
				keep(child)
			}
		}
		if o.Progress != nil {
			o.Progress(tried+generation, kept())
		}
	}
	return nil
}

// archive holds the fittest design found in each bin.
type archive struct {
	elites   []*individual
	bins     map[tiles.Features]int // indices into elites
	regions  [][]int                // likewise
	regionAt map[tiles.Features]int
}

func (a *archive) offer(child *individual) {
	var bin, region tiles.Features
	for f, value := range child.Features {
		bin[f] = value / binWidths[f]
		region[f] = bin[f] / regionBins
	}
	if i, taken := a.bins[bin]; taken {
		if child.Fitness > a.elites[i].Fitness {
			a.elites[i] = child
		}
		return
	}
	if _, known := a.regionAt[region]; !known {
		a.regionAt[region], a.regions = len(a.regions), append(a.regions, nil)
	}
	a.regions[a.regionAt[region]] = append(a.regions[a.regionAt[region]], len(a.elites))
	a.bins[bin], a.elites = len(a.elites), append(a.elites, child)
}

func (a *archive) pick(r *rand.Rand) *individual {
	if r.IntN(2) == 0 {
		return a.elites[r.IntN(len(a.elites))]
	}
	region := a.regions[r.IntN(len(a.regions))]
	return a.elites[region[r.IntN(len(region))]]
}

// best takes a design from each prompt in turn, the fittest first.
func (a *archive) best(count int) []Design {
	designs := make([]Design, len(a.elites))
	for i, elite := range a.elites {
		designs[i] = elite.Design
	}
	slices.SortStableFunc(designs, func(a, b Design) int { return cmp.Compare(b.Fitness, a.Fitness) })
	ranges := RangesOf(designs)
	var byPrompt [tiles.Prompts][]Design
	for _, d := range designs {
		prompt := ranges.Levels(d.Features).Index()
		byPrompt[prompt] = append(byPrompt[prompt], d)
	}
	designs = designs[:0]
	for turn := 0; len(designs) < count; turn++ {
		for _, waiting := range byPrompt {
			if turn < len(waiting) && len(designs) < count {
				designs = append(designs, waiting[turn])
			}
		}
	}
	return designs
}

// Package tilegpt runs TileGPT: a causal transformer that writes a site's categories in reading order, with
// cross-attention to the prompt. It makes the network's inputs, for training and for generating alike.
package tilegpt

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	// MostDraws is the number of designs that a careful request tries.
	MostDraws = 3
	// wellKnown is the number of training designs from which a prompt is as good a choice as any.
	wellKnown = 200
)

// Request asks for one site.
type Request struct {
	Levels tiles.Levels // each may be Any
	Seed   uint64
	// Draws is the most designs to try, at least 1. The first that needs no repair and has the levels ends the search.
	Draws int
	// Base, if given, keeps its tiles wherever Erased is false.
	Base   *tiles.Design
	Erased func(cell int) bool
}

// Result is a valid site.
type Result struct {
	Design   tiles.Design
	Features tiles.Features
	Prompt   tiles.Levels // the request's, with the gaps filled
	Relaxed  int          // cells whose category the repair changed
}

// Design writes a site and refines it. Of several draws it returns the nearest to what was asked.
func (m *Model) Design(ctx context.Context, set *tiles.Set, request Request) (Result, error) {
	wave, err := set.NewWave()
	if err != nil {
		return Result{}, err
	}
	for cell := 0; cell < tiles.Cells && request.Base != nil; cell++ {
		if !request.Erased(cell) {
			if err := wave.Hold(cell, int(request.Base[cell])); err != nil {
				return Result{}, err
			}
		}
	}
	prompt := m.complete(request.Levels, rng.New(request.Seed, "prompt"))
	drafts, err := m.drafts(ctx, wave, prompt, request)
	for _, d := range drafts { // only the best is repaired, unless that fails
		result := Result{Design: d.design, Prompt: prompt}
		if err = d.unfit; err != nil {
			result.Design, result.Relaxed, err = wave.Refine(&d.sketch, d.seed)
		}
		if err == nil {
			sketch := set.Sketch(&result.Design)
			result.Features = sketch.Features()
			return result, nil
		}
	}
	return Result{}, err
}

// draft is one draw of the network.
type draft struct {
	sketch tiles.Sketch
	seed   uint64 // refines it
	cost   float64
	design tiles.Design
	unfit  error // why the sketch makes no design as it stands
}

// drafts draws until one is as asked and needs no repair, and returns them all, the best first.
func (m *Model) drafts(ctx context.Context, wave *tiles.Wave, prompt tiles.Levels, request Request) (drafts []draft, err error) {
	const repairCost = 0.5 // of a feature missed
	for attempt := range max(request.Draws, 1) {
		var d draft
		r := rng.New(request.Seed, "draw", int64(attempt))
		if d.sketch, err = m.Sketch(ctx, prompt, wave, r); err != nil {
			return nil, err
		}
		d.seed, d.cost = r.Uint64(), m.miss(request.Levels, d.sketch.Features())
		if d.design, d.unfit = wave.Fit(&d.sketch, d.seed); d.unfit != nil {
			d.cost += repairCost
		}
		// More draws will not meet a prompt that MAP-Elites could not.
		if drafts = append(drafts, d); d.cost == 0 || d.unfit == nil && m.Reached[prompt.Index()] == 0 {
			break
		}
	}
	slices.SortStableFunc(drafts, func(a, b draft) int { return cmp.Compare(a.cost, b.cost) })
	return drafts, nil
}

// miss counts the features that are not as asked, and adds a little for how far off they are.
func (m *Model) miss(asked tiles.Levels, features tiles.Features) (miss float64) {
	const parts = 30
	for f, level := range m.Ranges.Levels(features) {
		if asked[f] != tiles.Any && asked[f] != level {
			miss += 1 + math.Abs(float64(m.Ranges.Bin(f, features[f], parts))/parts-(float64(asked[f])+0.5)/3)
		}
	}
	return miss
}

// complete draws the levels that were left out, among the combinations that the training designs reached if it can.
func (m *Model) complete(asked tiles.Levels, r *rand.Rand) (prompt tiles.Levels) {
	total := 0.0
	for index, designs := range m.Reached {
		levels, weight := tiles.LevelsAt(index), 1e-9+float64(max(0, min(designs, wellKnown)))
		for f, level := range asked {
			if level != tiles.Any && level != levels[f] {
				weight = 0
			}
		}
		if total += weight; r.Float64()*total < weight {
			prompt = levels
		}
	}
	return prompt
}

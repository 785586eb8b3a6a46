package tilegpt

import (
	"context"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	temperature = 0.9
	// leastShare cuts off the categories that are this much less likely than the likeliest. Over 299 cells, even a
	// small chance of a slip at each would spoil most designs.
	leastShare = 0.01
	// leastMix is the least odds of trees against lawn, and of lawn against trees. Without it, some sites are one bare
	// lawn or one solid wood, the same as each other and as designs of the archive.
	leastMix = 0.05
)

// Sketch has the network write one design. With a guide, it chooses only among the categories that the guide's
// constraints still allow, unless there is none. The guide is left as it was.
func (m *Model) Sketch(ctx context.Context, prompt tiles.Levels, guide *tiles.Wave, r *rand.Rand) (tiles.Sketch, error) {
	w := m.newWriter(prompt)
	if guide != nil {
		defer guide.Release(guide.Held())
	}
	for i := range tiles.Inner {
		if err := ctx.Err(); err != nil {
			return tiles.Sketch{}, err
		}
		logits, err := w.logits()
		if err != nil {
			return tiles.Sketch{}, err
		}
		w.write(choose(logits, r, func(c tiles.Category) bool {
			return guide == nil || guide.HoldCategory(tiles.InnerCell(i), c) == nil
		}))
	}
	return w.tally.Sketch, nil
}

// choose draws categories until one is accepted. If none is, it returns the first that it drew.
func choose(logits []float32, r *rand.Rand, accept func(tiles.Category) bool) (first tiles.Category) {
	var refused [tiles.Categories]bool
	refused[tiles.Street] = true
	for range tiles.Categories - 1 {
		c := draw(logits, &refused, r.Float64())
		if accept(c) {
			return c
		}
		if refused[c] = true; first == tiles.Street {
			first = c
		}
	}
	return first
}

func draw(logits []float32, refused *[tiles.Categories]bool, unit float64) tiles.Category {
	best := -1
	for c, logit := range logits {
		if !refused[c] && (best < 0 || logit > logits[best]) {
			best = c
		}
	}
	var odds [tiles.Categories]float64
	total := 0.0
	for c, logit := range logits {
		if share := portable.Exp(float64(logit-logits[best]) / temperature); !refused[c] && share >= leastShare {
			odds[c], total = share, total+share
		}
	}
	for _, pair := range [2][2]tiles.Category{{tiles.Lawn, tiles.Trees}, {tiles.Trees, tiles.Lawn}} {
		if lack := float64(leastMix*odds[pair[0]]) - odds[pair[1]]; lack > 0 && !refused[pair[1]] {
			odds[pair[0]], odds[pair[1]] = odds[pair[0]]-lack, odds[pair[1]]+lack
		}
	}
	rest := unit * total
	for c, share := range odds {
		if rest -= share; rest < 0 {
			return tiles.Category(c)
		}
	}
	return tiles.Category(best)
}

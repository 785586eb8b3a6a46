// Package wfc fills a grid with tiles by Wave Function Collapse (Maxim Gumin, 2016), so that every two neighbours are
// a pair that the rules allow.
//
// Make [Rules] from lists of pairs with [NewRules], or from example designs with [Learn]. Then make a [Wave], restrict
// any of its cells, and solve it. Tiles are numbered from 0. Cell (0, 0) is the top left one, and y runs down.
package wfc

import (
	"fmt"
	"math"
	"slices"
)

// MaxTiles is the most tiles that rules may have, each pose counted.
const MaxTiles = 1024

// The sides of a cell, clockwise.
const (
	top = iota
	right
	bottom
	left
)

// Rules say which tiles may stand side by side. They never change, and are safe from any goroutine.
type Rules struct {
	weights []float64
	odds    *odds
	newGrid func(width, height int) solver
}

// NewRules takes a weight for each tile, and the pairs {a, b} in which b may stand right of a, and below a. Weights are
// relative. A tile of weight 0 is chosen only where no other fits.
func NewRules(weights []float64, rightOf, below [][2]int) (*Rules, error) {
	n := len(weights)
	if n == 0 || n > MaxTiles {
		return nil, fmt.Errorf("wfc: there are %d tiles, and there must be from 1 to %d", n, MaxTiles)
	}
	if err := checkWeights(weights); err != nil {
		return nil, err
	}
	for _, pair := range slices.Concat(rightOf, below) {
		if min(pair[0], pair[1]) < 0 || max(pair[0], pair[1]) >= n {
			return nil, fmt.Errorf("wfc: the pair %v names a tile that is not from 0 to %d", pair, n-1)
		}
	}
	r := &Rules{weights: slices.Clone(weights), odds: new(odds)}
	r.odds.set(weights)
	switch {
	case n <= 64:
		r.newGrid = compile[[1]uint64](n, rightOf, below)
	case n <= 128:
		r.newGrid = compile[[2]uint64](n, rightOf, below)
	case n <= 256:
		r.newGrid = compile[[4]uint64](n, rightOf, below)
	default:
		r.newGrid = compile[[16]uint64](n, rightOf, below)
	}
	return r, nil
}

// Weights returns a copy of the tiles' weights.
func (r *Rules) Weights() []float64 { return slices.Clone(r.weights) }

func checkWeights(weights []float64) error {
	for tile, w := range weights {
		if !(w >= 0) || math.IsInf(w, 0) {
			return fmt.Errorf("wfc: tile %d has the weight %g, which must be finite and not negative", tile, w)
		}
	}
	return nil
}

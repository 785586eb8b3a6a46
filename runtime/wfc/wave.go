package wfc

import (
	"cmp"
	"fmt"
)

const (
	// MaxSide is the greatest width or height of a wave.
	MaxSide   = 2048
	indexBits = 23 // hold the index of any cell, margin included
)

// Contradiction is the error of constraints that could not be met. It names a cell that was left with no tile.
type Contradiction struct {
	X, Y int
	// OutOfSteps says that the search gave up there, so a solution may yet exist.
	OutOfSteps bool
}

func (c *Contradiction) Error() string {
	if c.OutOfSteps {
		return fmt.Sprintf("wfc: the search ran out of steps with no tile that fits cell (%d, %d)", c.X, c.Y)
	}
	return fmt.Sprintf("wfc: the constraints contradict each other: no tile fits cell (%d, %d)", c.X, c.Y)
}

// Wave is a grid in which each cell holds the tiles that it may still take. Use it from one goroutine at a time.
type Wave struct {
	rules         *Rules
	width, height int
	grid          solver
	odds          odds // for Options.Weights
}

// NewWave returns a wave with no restrictions. The error is a *Contradiction if the rules plainly cannot fill it.
func (r *Rules) NewWave(width, height int) (*Wave, error) {
	if min(width, height) < 1 || max(width, height) > MaxSide {
		return nil, fmt.Errorf("wfc: a wave of %d x %d: each side must be from 1 to %d", width, height, MaxSide)
	}
	w := &Wave{rules: r, width: width, height: height, grid: r.newGrid(width, height)}
	if failure := w.grid.start(); failure != nil {
		return nil, failure
	}
	return w, nil
}

// Restrict allows only these tiles in a cell, and works out what follows for the others. If that would leave a cell
// with none, it returns a *Contradiction. After an error the wave is as it was.
func (w *Wave) Restrict(x, y int, tiles ...int) error {
	if !w.holds(x, y) {
		return fmt.Errorf("wfc: cell (%d, %d) is outside the wave of %d x %d", x, y, w.width, w.height)
	}
	for _, tile := range tiles {
		if !w.knows(tile) {
			return fmt.Errorf("wfc: cell (%d, %d): tile %d is not from 0 to %d", x, y, tile, len(w.rules.weights)-1)
		}
	}
	if failure := w.grid.restrict(x, y, tiles); failure != nil {
		return failure
	}
	return nil
}

// Undo takes back the last Restrict that succeeded and is not yet undone, if there is one.
func (w *Wave) Undo() { w.grid.undoRestrict() }

// Allows reports whether a cell may still take a tile.
func (w *Wave) Allows(x, y, tile int) bool {
	return w.holds(x, y) && w.knows(tile) && w.grid.allows(x, y, tile)
}

func (w *Wave) holds(x, y int) bool { return x >= 0 && x < w.width && y >= 0 && y < w.height }

func (w *Wave) knows(tile int) bool { return tile >= 0 && tile < len(w.rules.weights) }

// Options steer one Solve. The zero value works.
type Options struct {
	Seed uint64
	// Weights, if given, take the place of the rules' own.
	Weights []float64
	// Steps is how often the search may backtrack. 0 means 1,000 and ten for each cell.
	Steps int
}

// Solve returns a tile for each cell, row after row. It collapses the cell of least Shannon entropy first. The result
// depends only on the rules, the restrictions and the options, and the wave is left as it was, ready for another seed.
// If no solution is found, the error is a *Contradiction.
func (w *Wave) Solve(options Options) ([]int, error) {
	o := *w.rules.odds
	if options.Weights != nil {
		if len(options.Weights) != len(w.rules.weights) {
			return nil, fmt.Errorf("wfc: %d weights for %d tiles", len(options.Weights), len(w.rules.weights))
		}
		if err := checkWeights(options.Weights); err != nil {
			return nil, err
		}
		w.odds.set(options.Weights)
		o = w.odds
	}
	tiles, failure := w.grid.solve(o, options.Seed, cmp.Or(options.Steps, 1000+10*w.width*w.height))
	if failure != nil {
		return nil, failure
	}
	return tiles, nil
}

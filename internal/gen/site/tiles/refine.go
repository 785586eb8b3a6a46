package tiles

import (
	"cmp"
	"errors"
	"slices"

	"github.com/sprawlgen/sprawl/runtime/wfc"
)

const (
	searchSteps  = 200 // how often one solve may backtrack
	repairReach  = 4   // how far round a changed cell a repair is thought over again
	blameReach   = 2   // how far from a changed cell the one to blame is looked for
	repairTrials = 80  // of those, in all
	lastResorts  = 50  // seeds to try once every cell is free
)

// Fit turns categories into tiles, within what the wave already holds. It fails if that cannot be done as they stand.
func (w *Wave) Fit(sketch *Sketch, seed uint64) (d Design, err error) {
	defer w.Release(w.Held())
	for cell, c := range sketch {
		if err := w.HoldCategory(cell, c); err != nil {
			return d, err
		}
	}
	for retry := range uint64(3) { // another choice of tiles may open a way that this one shuts
		if d, err = w.Solve(wfc.Options{Seed: seed + retry, Steps: searchSteps}); !errors.As(err, new(*Fault)) {
			break
		}
	}
	return d, err
}

// Refine is Fit, but where that fails it relaxes as few cells as a bounded search finds it can. It returns how many
// changed their category.
func (w *Wave) Refine(sketch *Sketch, seed uint64) (d Design, changed int, err error) {
	if d, err = w.Fit(sketch, seed); err == nil {
		return d, 0, nil
	}
	defer w.Release(w.Held())
	r := repair{Wave: w, wanted: sketch, seed: seed, trials: repairTrials}
	if err := r.makeValid(err); err != nil {
		return d, 0, err
	}
	var considered [Cells]bool
	for i := 0; i < len(r.changed) && len(r.changed) > 1; i++ {
		if cell := r.changed[i]; !considered[cell] {
			considered[cell] = true
			if r.improve(cell) {
				i = -1
			}
		}
	}
	r.restore()
	return r.best, len(r.changed), nil
}

type repair struct {
	*Wave
	wanted  *Sketch
	seed    uint64
	trials  int
	best    Design
	changed []int // the cells in which best is not as wanted
}

func distance(a, b int) int {
	dx, dy := a%Width-b%Width, a/Width-b/Width
	return max(dx, -dx, dy, -dy)
}

// nearest returns the cells within the border and within reach of one, the nearest first.
func nearest(to, reach int) (cells []int) {
	for i := range Inner {
		if cell := InnerCell(i); distance(cell, to) <= reach {
			cells = append(cells, cell)
		}
	}
	slices.SortStableFunc(cells, func(a, b int) int { return cmp.Compare(distance(a, to), distance(b, to)) })
	return cells
}

// try holds each of the cells, last first, unless it contradicts those before, and then solves. So the blame for a
// conflict falls on the cells at the front.
func (r *repair) try(cells []int) (d Design, changed []int, err error) {
	defer r.Release(r.Held())
	for _, cell := range slices.Backward(cells) {
		_ = r.HoldCategory(cell, r.wanted[cell]) // a cell that cannot be held is the one relaxed
	}
	r.seed++
	if d, err = r.Solve(wfc.Options{Seed: r.seed, Steps: searchSteps}); err != nil {
		return d, nil, err
	}
	for cell, c := range r.set.Sketch(&d) {
		if c != r.wanted[cell] {
			changed = append(changed, cell)
		}
	}
	return d, changed, nil
}

// makeValid starts from Fit's error, and frees ever more cells round each place of trouble until the rest can be solved.
// If the sketch lacks a flat, it leaves one held.
func (r *repair) makeValid(err error) error {
	cells := nearest(troubleAt(err), Width)
	for round := range Width + lastResorts {
		if errors.Is(err, errNoFlat) {
			_ = slices.ContainsFunc(nearest(Cells/2, Width), func(cell int) bool { return r.HoldCategory(cell, Apartment) == nil })
		} else {
			trouble := troubleAt(err)
			cells = slices.DeleteFunc(cells, func(cell int) bool { return distance(cell, trouble) < round })
		}
		if r.best, r.changed, err = r.try(cells); err == nil {
			break
		}
	}
	return err
}

func troubleAt(err error) int {
	if c, ok := errors.AsType[*wfc.Contradiction](err); ok {
		return c.Y*Width + c.X
	}
	if fault, ok := errors.AsType[*Fault](err); ok {
		return fault.Cell
	}
	return Cells / 2
}

// improve keeps the best design away from one changed cell, and near it blames each cell in turn. If relaxing one of
// those is enough, that is found.
func (r *repair) improve(around int) (improved bool) {
	defer r.Release(r.Held())
	far := func(cell int) bool { return distance(cell, around) > repairReach && !slices.Contains(r.changed, cell) }
	for cell, c := range r.set.Sketch(&r.best) {
		if far(cell) {
			_ = r.HoldCategory(cell, c) // cannot fail: best is a solution
		}
	}
	for _, blamed := range nearest(around, blameReach) {
		if r.trials--; r.trials < 0 || len(r.changed) == 1 {
			break
		}
		if d, changed, err := r.try(slices.DeleteFunc(nearest(blamed, Width), far)); err == nil && len(changed) < len(r.changed) {
			r.best, r.changed, improved = d, changed, true
		}
	}
	return improved
}

// restore gives back the changed cells that can have their category with no change to any other.
func (r *repair) restore() {
	for _, cell := range r.changed {
		sketch := r.set.Sketch(&r.best)
		if !sketch[cell].Indoors() && !r.wanted[cell].Indoors() {
			sketch[cell] = r.wanted[cell]
			if d, err := r.Fit(&sketch, r.seed); err == nil {
				r.best = d
			}
		}
	}
	sketch := r.set.Sketch(&r.best)
	r.changed = slices.DeleteFunc(r.changed, func(cell int) bool { return sketch[cell] == r.wanted[cell] })
}

package streaming

import (
	"cmp"
	"slices"
)

// fitMemory gives up the least important wishes. A part's size counts from the first time that it is made.
func (w *World) fitMemory() {
	if w.fitting() == len(w.wishes) {
		return
	}
	slices.SortStableFunc(w.wishes, func(a, b wish) int { return cmp.Compare(a.keep, b.keep) })
	fit := w.fitting()
	for _, wish := range w.wishes[fit:] {
		if wish.part == nil {
			wish.task.cancel()
			continue
		}
		w.stage.drop(wish.part)
		if t := wish.part.tile; !t.far.ready && !t.near.ready && !wish.task.chunk.distant {
			distance, _ := w.nearest(t.box)
			w.loadedRadius = min(w.loadedRadius, distance)
		}
	}
	w.wishes = w.wishes[:fit]
}

// fitting counts the leading wishes that fit in memory. What the viewer stands on always does.
func (w *World) fitting() int {
	var total int64
	for i, wish := range w.wishes {
		if wish.part != nil {
			total += wish.part.bytes
		}
		if total > w.options.MemoryLimit && wish.keep > 0 {
			return i
		}
	}
	return len(w.wishes)
}

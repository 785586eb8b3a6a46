package streaming

import (
	"cmp"
	"fmt"
	"slices"
)

// When memory is short, wishes are kept in the order of their keep, which for ground and far buildings is the distance
// in metres to the nearest viewer.

const (
	// closeBy is how far detail counts as much as ground. Beyond it, detail gives way to distance.
	closeBy = 15
	// guestPenalty puts all that is close by the player before the detail of other viewers.
	guestPenalty = 40
)

// detailKeep is the keep of near detail at a distance from a viewer. It is above 0, as nobody needs detail to stand.
func detailKeep(viewer int, distance float64) float64 {
	keep := 1 + distance + float64(4*max(distance-closeBy, 0))
	if viewer > 0 {
		keep += guestPenalty
	}
	return keep
}

func (w wish) bytes() int64 {
	if w.part == nil {
		return 0
	}
	return w.part.bytes
}

// fitMemory gives up the least important wishes. A part's size counts from the first time that it is made.
func (w *World) fitMemory() {
	limit := w.options.MemoryLimit
	var wanted int64
	for _, wish := range w.wishes {
		wanted += wish.bytes()
	}
	w.withheld = 0
	if wanted < limit-limit/4 { // well below, so that a walk along the limit is told once
		w.toldOfLimit = false
	}
	if wanted <= limit {
		return
	}
	w.keepWhatFits()
	if !w.toldOfLimit {
		w.toldOfLimit = true
		w.report(fmt.Errorf("streaming: the MemoryLimit of %d bytes is too low for a radius of %g m round %d viewer(s), "+
			"so what is farthest from them is left out", limit, w.options.Radius, len(w.viewers)))
	}
}

// keepWhatFits always keeps what a viewer stands on. Detail that is too large ends the detail, and leaves its room to
// the ground beyond.
func (w *World) keepWhatFits() {
	slices.SortStableFunc(w.wishes, func(a, b wish) int { return cmp.Compare(a.keep, b.keep) })
	room, full, fullForDetail := w.options.MemoryLimit, false, false
	kept := w.wishes[:0]
	for _, wish := range w.wishes {
		detailed := wish.part != nil && wish.part.detail != Far
		if wish.bytes() > room && wish.keep > 0 {
			full, fullForDetail = full || !detailed, true
		}
		if full || detailed && fullForDetail {
			w.withhold(wish)
			continue
		}
		room -= wish.bytes()
		kept = append(kept, wish)
	}
	w.wishes = kept
}

func (w *World) withhold(wish wish) {
	if wish.part == nil {
		wish.task.cancel()
		if wish.task.version != w.edition.planVersion {
			w.withheld++
		}
		return
	}
	w.withheld++
	w.stage.drop(wish.part)
	if t := wish.part.tile; !t.far.ready && !t.near.ready && !wish.task.chunk.distant {
		distance, _ := w.nearest(t.box)
		w.loadedRadius = min(w.loadedRadius, distance)
	}
}

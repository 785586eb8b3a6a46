package skeleton

import "math"

// predictAll finds every vertex's first events.
func (w *wavefront) predictAll() {
	for _, i := range w.live {
		w.predictCollapse(i)
		w.predictSplit(i)
	}
}

// predictAround brings the events up to date after the given vertices were born.
func (w *wavefront) predictAround(born ...int) {
	var buffer [4]int
	changed := buffer[:0]
	for _, i := range born {
		if v := &w.vertices[i]; v.slot != none {
			changed = append(changed, v.prev, i)
			w.predictCollapse(v.prev)
			w.predictCollapse(i)
		}
	}
	for _, i := range w.live {
		v := &w.vertices[i]
		if !v.reflex() {
			continue
		}
		stale := v.target != none && w.vertices[v.target].slot == none
		for _, segment := range changed {
			stale = stale || v.target == segment || i == segment
		}
		if stale {
			w.predictSplit(i)
			continue
		}
		for _, segment := range changed {
			w.trySplit(v, segment)
		}
	}
}

func (w *wavefront) predictCollapse(i int) {
	a := &w.vertices[i]
	b := &w.vertices[a.next]
	dir := w.lines[a.out].dir
	length, shrink := b.at(w.now).Sub(a.at(w.now)).Dot(dir), a.velocity.Sub(b.velocity).Dot(dir)
	switch {
	case length < samePlace && shrink > -sameAngle:
		a.collapse = w.now
	case shrink > 0:
		a.collapse = w.now + length/shrink
	default:
		a.collapse = math.Inf(1)
	}
}

func (w *wavefront) predictSplit(i int) {
	v := &w.vertices[i]
	v.split, v.target = math.Inf(1), none
	if v.reflex() {
		for _, segment := range w.live {
			w.trySplit(v, segment)
		}
	}
}

// trySplit makes the segment v's target if v runs into it before its present one.
func (w *wavefront) trySplit(v *vertex, segment int) {
	a := &w.vertices[segment]
	l := &w.lines[a.out]
	// Both of v's edges must be in front of the segment. Where two vertices meet, this picks a pairing that is possible.
	if l.dir.Cross(w.lines[v.in].dir) > sameAngle || l.dir.Cross(w.lines[v.out].dir) < -sameAngle {
		return
	}
	gap, closing := l.ahead(v.at(w.now), w.now), l.speed-l.dir.Cross(v.velocity)
	if gap < -samePlace-max(w.overlap-w.now, 0) || closing < sameAngle {
		return
	}
	t := w.now + max(gap, 0)/closing
	b := &w.vertices[a.next]
	if t >= v.split || a == v || b == v || segment == v.next || a.next == v.prev {
		return
	}
	if p := v.at(t); p.Sub(a.at(t)).Dot(l.dir) >= -samePlace && b.at(t).Sub(p).Dot(l.dir) >= -samePlace {
		v.split, v.target = t, segment
	}
}

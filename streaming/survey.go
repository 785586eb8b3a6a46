package streaming

// survey decides what the viewer needs, drops the rest, and puts the missing work in order.
func (w *World) survey() {
	for i := range w.viewers {
		w.viewers[i].catchUp()
	}
	w.wishes = w.wishes[:0]
	w.loadedRadius, w.indoors = w.options.Radius, false
	w.discover()
	for _, c := range w.chunks {
		w.considerChunk(c)
	}
	w.considerSkyline()
	w.fitMemory()
	w.pending = 0
	for _, wish := range w.wishes {
		w.pursue(wish)
	}
	w.pool.schedule(w.jobs)
	clear(w.jobs)
	w.jobs = w.jobs[:0]
}

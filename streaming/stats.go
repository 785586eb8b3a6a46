package streaming

// Stats is the state of a World as of its last update.
type Stats struct {
	Pieces       int     // visible
	Triangles    int     // in those
	Bytes        int64   // of all meshes that are held, hidden ones too
	LoadedRadius float64 // nothing nearer to the viewer is missing, though it may still lack detail
	Pending      int     // things still to be planned, meshed or handed over; 0 once all is loaded
	Planned      int     // chunks, since Open
	Meshed       int     // groups of pieces, since Open
	Diagnostics  int     // since Open
	Reloads      int     // that succeeded, since Open
	ReloadError  error   // why the last reload failed; nil after one that succeeds
	Withheld     int     // things within range that MemoryLimit leaves out; 0 while all fits
}

// Stats returns the statistics. It is cheap enough for every frame.
func (w *World) Stats() Stats {
	pending := w.pending + len(w.stage.arrivals) + len(w.stage.uncovered)
	if w.stale {
		pending = max(pending, 1) // what has just arrived may call for more
	}
	return Stats{
		Pieces: w.stage.shownPieces, Triangles: w.stage.shownTriangles, Bytes: w.stage.bytes,
		LoadedRadius: w.loadedRadius, Pending: pending, Planned: w.planned, Meshed: w.meshed,
		Diagnostics: w.diagnostics, Reloads: w.edition.meshVersion - 1, ReloadError: w.reloadError,
		Withheld: w.withheld,
	}
}

package streaming

import "github.com/sprawlgen/sprawl/runtime/city"

// news is what the game's thread has not seen.
type news struct {
	reloads   []reload
	refreshes []city.Coord
	warnings  []error
}

// reload is what came of reading the assets.
type reload struct {
	edition  *edition
	warnings []error
	err      error
}

// warn raises a diagnostic from any goroutine.
func (l *loader) warn(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.news.warnings = append(l.news.warnings, err)
}

// Reload reads the mods' styles, textures, districts and plans again, and asks [Options.Source] for its chunks again.
// The updates that follow remake the city, nearest first, and each part stays until its replacement is ready. On an
// error the last good version stays, and [Stats] holds the error. Reload may be called from any goroutine.
func (w *World) Reload() error {
	if w.closed() {
		return ErrClosed
	}
	return w.loader.reload()
}

// Refresh asks the source for one chunk again, if it is loaded. The updates that follow remake it, and each part stays
// until its replacement is ready.
func (w *World) Refresh(at city.Coord) {
	w.loader.mu.Lock()
	defer w.loader.mu.Unlock()
	w.loader.news.refreshes = append(w.loader.news.refreshes, at)
}

func (w *World) takeNews() {
	w.loader.mu.Lock()
	fresh := w.loader.news
	w.loader.news = news{}
	w.loader.mu.Unlock()
	for _, warning := range fresh.warnings {
		w.report(warning)
	}
	for _, at := range fresh.refreshes {
		w.refreshSkyline(at)
		if c := w.known[at]; c != nil {
			c.measure.expire()
			c.planning.expire()
			c.reported, w.stale = nil, true
		}
	}
	for _, r := range fresh.reloads {
		for _, warning := range r.warnings {
			w.report(warning)
		}
		if w.reloadError = r.err; r.err != nil {
			w.report(r.err)
			continue
		}
		w.edition, w.stale = r.edition, true
		for _, wish := range w.wishes {
			wish.task.cancel()
		}
		for _, c := range w.chunks {
			c.reported = nil
		}
	}
}

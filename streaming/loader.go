package streaming

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// edition is the assets as they were read at one time. It never changes.
type edition struct {
	source       Source
	bare         func() (*city.Planner, error) // nil unless the city is the endless one
	wardrobe     chunkmesh.Wardrobe
	plannerInput [sha256.Size]byte // a hash of what the source was made from
	planVersion  int               // from 1; grows when chunks must be planned again
	meshVersion  int               // from 1; grows with every edition
}

// loader reads editions, on any goroutine.
type loader struct {
	options  Options
	networks *city.Networks // nil unless the city is the endless one
	layout   city.Layout
	current  atomic.Pointer[edition]
	reading  sync.Mutex

	mu   sync.Mutex
	news news
}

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

func openLoader(ctx context.Context, options Options) (*loader, error) {
	l := &loader{options: options}
	l.current.Store(&edition{})
	var err error
	if options.Source == nil && options.Map == "" {
		if l.networks, err = city.OpenNetworks(options.Mods, options.Provider); err != nil {
			return nil, err
		}
		if options.Watch {
			l.layout = newLayoutMemo(l.networks.Layout())
		}
	}
	err = l.reload()
	if paths := slices.Concat(options.Mods, chunkmesh.StyleFiles(options.Style)); err == nil && options.Watch && len(paths) > 0 {
		err = assetfs.Watch(ctx, paths, func() { _ = l.reload() }) // the error is in the news
	}
	if err != nil {
		return nil, errors.Join(err, l.close())
	}
	return l, nil
}

func (l *loader) close() error {
	if l.networks == nil {
		return nil
	}
	return l.networks.Close()
}

func (l *loader) reload() error {
	l.reading.Lock()
	defer l.reading.Unlock()
	next := *l.current.Load()
	next.meshVersion++
	var result reload
	next.wardrobe, result.warnings, result.err = chunkmesh.Load(l.options.Mods, l.options.Style)
	if result.err == nil {
		var more []error
		more, result.err = l.renewSource(&next)
		result.warnings = append(result.warnings, more...)
	}
	if result.err == nil {
		result.edition = &next
		l.current.Store(&next)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.news.reloads = append(l.news.reloads, result)
	return result.err
}

// renewSource keeps the planner, and so every plan, unless a file that it reads has changed.
func (l *loader) renewSource(e *edition) (warnings []error, err error) {
	if l.options.Source != nil {
		return nil, l.setSource(e, l.options.Source)
	}
	options := city.Options{
		Seed: l.options.Seed, Mods: l.options.Mods, District: l.options.District,
		Networks: l.networks, Layout: l.layout, Styles: e.wardrobe.Library.Names(),
	}
	hash, err := hashPlannerInput(options)
	if err != nil || hash == e.plannerInput {
		return nil, err
	}
	var planner *city.Planner
	if l.options.Map != "" {
		planner, _, err = city.OpenMap(l.options.Map, options)
	} else {
		planner, err = city.NewPlanner(options)
		e.bare = barePlanner(options)
	}
	if err != nil {
		return nil, err
	}
	e.plannerInput = hash
	return planner.Warnings(), l.setSource(e, planner)
}

func (l *loader) setSource(e *edition, source Source) (err error) {
	e.source = source
	e.planVersion++
	if l.options.Store != nil {
		saved := store.City{Seed: l.options.Seed, District: strings.ToLower(l.options.District)}
		if l.options.Map != "" {
			saved.Map = filepath.Base(l.options.Map)
		}
		e.source, err = l.options.Store.Over(source, saved, l.warn)
	}
	return err
}

// warn raises a diagnostic from any goroutine.
func (l *loader) warn(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.news.warnings = append(l.news.warnings, err)
}

func hashPlannerInput(options city.Options) (sum [sha256.Size]byte, err error) {
	files, err := assetfs.Open(options.Mods...)
	if err != nil {
		return sum, err
	}
	hash := sha256.New()
	fmt.Fprintln(hash, options.Styles)
	for _, file := range slices.Concat(files.List("districts", ".xml"), files.List("plans", ".xml"), files.List("tiles", ".xml"), files.List("landmarks", "")) {
		data, err := file.Read(64 << 20)
		fmt.Fprintln(hash, file.Name, len(data), err) // the planner says what is wrong with a file
		hash.Write(data)
	}
	return [sha256.Size]byte(hash.Sum(nil)), nil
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

package streaming

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// edition is the assets as they were read at one time. It never changes.
type edition struct {
	source       Source
	unsaved      Source                        // the same, without the store
	bare         func() (*city.Planner, error) // nil unless the city is the endless one
	wardrobe     chunkmesh.Wardrobe
	plannerInput string // a hash of what the source was made from
	planVersion  int    // from 1; grows when chunks must be planned again
	meshVersion  int    // from 1; grows with every edition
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

func openLoader(ctx context.Context, options Options) (*loader, error) {
	l := &loader{options: options}
	l.current.Store(&edition{})
	var err error
	if options.Source == nil && options.Map == "" {
		context.AfterFunc(ctx, infer.Listen(l.warn))
		if l.networks, err = city.OpenNetworksFS(options.ModFS, options.Mods, options.Provider); err != nil {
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
	next.wardrobe, result.warnings, result.err = chunkmesh.Load(l.options.Mods, l.options.Style, l.options.ModFS...)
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

package streaming

import (
	"context"
	"errors"
	"iter"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/internal/portable/clock"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
	"github.com/sprawlgen/sprawl/styles"
)

// World streams a city and answers questions about it.
//
// Attach, Update, Preload, SetOtherViewers, Pieces, Styles, Stats, Indoors and Close belong to one goroutine, the
// game's. All other methods are safe from any. They see the city as the last update left it, and do not wait for the next.
type World struct {
	options Options
	ctx     context.Context // ends with Close
	stop    context.CancelFunc
	loader  *loader
	pool    *pool
	stage   stage

	edition     *edition
	reloadError error
	failure     error // the last chunk that could not be made

	chunks  []*chunk
	skyline []*chunk
	known   map[city.Coord]*chunk
	viewers []viewer // the first is the one of Update
	stale   bool     // something has happened since the last survey
	wishes  []wish
	jobs    []*job        // scratch
	states  []*chunkState // likewise

	snapshot atomic.Pointer[snapshot]
	houses   *memo.Cache[houseKey, nav.House]

	loadedRadius                          float64
	indoors                               bool
	begun, preloading                     bool // begun is once there has been ground under the viewer
	pending, planned, meshed, diagnostics int

	withheld    int // wishes that the memory limit denies
	toldOfLimit bool
}

// ErrClosed is returned by a World that has been closed.
var ErrClosed = errors.New("the world is closed")

// Open loads the assets and the network, and starts the workers. Nothing is generated before the first Update or
// Preload. Open never downloads: if a provider needs ONNX Runtime and it is missing, the error says how to get it.
func Open(options Options) (*World, error) {
	spare := 0
	if options.Workers == 0 {
		spare = 1 // for the game's core, while it has nothing to show
	}
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	w := &World{options: options, known: map[city.Coord]*chunk{}, viewers: make([]viewer, 1), stale: true}
	w.houses = memo.New(housesKept, surveyHouse)
	w.ctx, w.stop = context.WithCancel(context.Background())
	w.stage = stage{scene: noScene{}, visible: map[*Piece]bool{}}
	if w.loader, err = openLoader(w.ctx, options); err != nil {
		w.stop()
		return nil, err
	}
	w.edition = w.loader.current.Load()
	w.snapshot.Store(&snapshot{town: townOf(nil), wardrobe: w.edition.wardrobe})
	w.pool = newPool(options.Workers + spare)
	if options.Store != nil {
		context.AfterFunc(w.ctx, options.Store.OnEdit(w.Refresh))
	}
	return w, nil
}

// Attach sends the pieces to a scene from now on, starting with all that are loaded. An earlier scene loses its
// pieces. Nil attaches none.
func (w *World) Attach(scene Scene) {
	if scene == nil {
		scene = noScene{}
	}
	w.stage.moveTo(scene)
}

// Update moves the viewer, which is the player's eye, and hands finished pieces to the scene for about the time of
// the budget, and at least one. It never waits for generation, and allocates nothing when nothing changes. It fails
// only on a position that is NaN or absurdly far away, and after Close.
func (w *World) Update(eye Vec3, budget time.Duration) error {
	deadline := clock.After(budget)
	if w.closed() {
		return ErrClosed
	}
	if err := checkPosition(eye); err != nil {
		return err
	}
	w.stale = w.collect() || w.stale
	w.takeNews() // after the results, so that a warning from a job comes no later than its result
	w.viewers[0].at = eye
	surveyed := w.stale || slices.ContainsFunc(w.viewers, viewer.moved)
	if surveyed {
		w.survey()
		if !w.begun && w.loadedRadius > 0 {
			w.begun = true
			w.setPreloading(w.preloading)
		}
	}
	worked := !w.stage.idle()
	w.stage.work(deadline)
	w.stale, w.stage.changed = w.stage.changed, false
	if surveyed || worked {
		w.publish()
	}
	return nil
}

// Preload blocks until everything round a place is in the scene, as for a loading screen. It calls progress, unless
// that is nil, each time there is news. A chunk that fails does not stop it, but is then its error.
func (w *World) Preload(ctx context.Context, viewer Vec3, progress func(Stats)) error {
	w.failure = nil
	w.setPreloading(true)
	defer w.setPreloading(false)
	for ctx.Err() == nil {
		if err := w.Update(viewer, 50*time.Millisecond); err != nil {
			return err
		}
		if progress != nil {
			progress(w.Stats())
		}
		if w.stale || !w.stage.idle() {
			continue
		}
		if w.pending == 0 {
			return w.failure
		}
		select {
		case <-w.pool.finished:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// setPreloading lets the spare worker help, if there is one, or sends it back to wait.
func (w *World) setPreloading(preloading bool) {
	workers := w.options.Workers
	if w.preloading = preloading; preloading || !w.begun {
		workers++
	}
	w.pool.allow(workers)
}

// Spawn returns a point on the street nearest to a place, and the unit direction of the street there. It may take
// some milliseconds, and needs nothing to be loaded.
func (w *World) Spawn(ctx context.Context, near Vec3) (at, along Vec3, err error) {
	if err := checkPosition(near); err != nil {
		return at, along, err
	}
	point, direction, err := w.loader.current.Load().source.Spawn(ctx, near.Ground())
	return Vec3{X: point.X, Y: point.Y}, Vec3{X: direction.X, Y: direction.Y}, err
}

// Pieces lists the pieces that are visible, in no order.
func (w *World) Pieces() iter.Seq[*Piece] {
	return func(yield func(*Piece) bool) {
		for piece, visible := range w.stage.visible {
			if visible && !yield(piece) {
				return
			}
		}
	}
}

// Styles returns the library that new pieces are made from, so that an adapter can load its textures beforehand.
func (w *World) Styles() *styles.Library { return w.edition.wardrobe.Library }

// Radius returns how far the city is shown, in metres.
func (w *World) Radius() float64 { return w.options.Radius }

// Indoors reports whether the viewer is inside a building whose interior is loaded.
func (w *World) Indoors() bool { return w.indoors }

func (w *World) closed() bool { return w.ctx.Err() != nil }

// Close stops the workers, takes every piece out of the scene and frees the network. It may be called again.
func (w *World) Close() error {
	if w.closed() {
		return nil
	}
	w.stop()
	w.pool.close()
	w.stage.moveTo(noScene{})
	w.stage, w.chunks, w.skyline, w.known, w.wishes = stage{}, nil, nil, nil, nil
	w.announce(w.snapshot.Swap(&snapshot{town: townOf(nil)}), &snapshot{})
	return w.loader.close()
}

package streaming

import (
	"context"
	"errors"
	"iter"
	"time"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/styles"
)

// World streams a city. Call its methods from one goroutine, the game's; only Reload and Spawn are safe from any.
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

	chunks   []*chunk
	known    map[city.Coord]bool
	surveyed Vec3      // where the viewer was at the last survey
	heading  geom.Vec2 // the way it is going; shorter than 1 while unsure
	stale    bool      // something has happened since the last survey
	wishes   []wish
	jobs     []*job // scratch

	loadedRadius                          float64
	indoors                               bool
	pending, planned, meshed, diagnostics int
}

// ErrClosed is returned by a World that has been closed.
var ErrClosed = errors.New("the world is closed")

// Open loads the assets and the network, and starts the workers. Nothing is generated before the first Update or
// Preload. Open never downloads: if ONNX Runtime is missing, the error says how to get it.
func Open(options Options) (*World, error) {
	spare := 0
	if options.Workers == 0 {
		spare = 1 // for the game's core, while Preload blocks it
	}
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	w := &World{options: options, known: map[city.Coord]bool{}, stale: true}
	w.ctx, w.stop = context.WithCancel(context.Background())
	w.stage = stage{scene: noScene{}, visible: map[*Piece]bool{}}
	if w.loader, err = openLoader(w.ctx, options); err != nil {
		w.stop()
		return nil, err
	}
	w.edition = w.loader.current.Load()
	w.pool = newPool(options.Workers, spare)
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

// surveyStep is how far the viewer moves between surveys.
const surveyStep = 0.5

// Update moves the viewer, which is the player's eye, and hands finished pieces to the scene for about the time of
// the budget, and at least one. It never waits for generation, and allocates nothing when nothing changes. It fails
// only on a position that is NaN or absurdly far away, and after Close.
func (w *World) Update(viewer Vec3, budget time.Duration) error {
	deadline := time.Now().Add(budget)
	if w.closed() {
		return ErrClosed
	}
	if err := checkPosition(viewer); err != nil {
		return err
	}
	w.takeReloads()
	w.stale = w.collect() || w.stale
	move := viewer.Sub(w.surveyed)
	moved := move.Dot(move) > surveyStep*surveyStep
	if moved {
		w.steer(move.Ground())
	}
	if moved || w.stale {
		w.surveyed = viewer
		w.survey()
	}
	w.stage.work(deadline)
	w.stale, w.stage.changed = w.stage.changed, false
	return nil
}

// steer averages the heading over the last 20 m or so. A jump says nothing of where the viewer goes next.
func (w *World) steer(move geom.Vec2) {
	if length := move.Len(); length > city.ChunkSize {
		w.heading = geom.Vec2{}
	} else {
		w.heading = w.heading.Lerp(move.Unit(), min(length/20, 1))
	}
}

// Preload blocks until everything round a place is in the scene, as for a loading screen. It calls progress, unless
// that is nil, each time there is news. A chunk that fails does not stop it, but is then its error.
func (w *World) Preload(ctx context.Context, viewer Vec3, progress func(Stats)) error {
	w.failure = nil
	w.pool.allow(w.options.Workers + 1)
	defer w.pool.allow(w.options.Workers)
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

// Spawn returns a point on the street nearest to a place, and the unit direction of the street there. It may take
// some milliseconds.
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
	w.stage, w.chunks, w.wishes = stage{}, nil, nil
	return w.loader.close()
}

package streaming

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/runtime/city"
)

var eye = Vec3{Z: 1.7}

func TestPiecesDependOnTheSeedAndNotOnRouteOrWorkers(t *testing.T) {
	at := Vec3{X: 1e7 + 125, Y: -1e7 + 125, Z: 1.7}
	view := func(seed int64, workers int, route ...Vec3) []uint64 {
		w, _ := open(t, Options{Seed: seed, District: "industrial", Workers: workers, Radius: 40})
		for _, place := range route {
			_ = w.Update(eye, 0) // drops what was loaded, which would linger a little past the radius
			preload(t, w, place)
		}
		return fingerprint(w)
	}
	direct := view(7, 1, at)
	if roundabout := view(7, 3, at.Add(Vec3{X: 350}), at); len(direct) < 2 || !slices.Equal(direct, roundabout) {
		t.Errorf("%d pieces directly differ from %d by another route", len(direct), len(roundabout))
	}
	if slices.Equal(direct, view(8, 1, at)) {
		t.Error("another seed gave the same city")
	}
}

func TestARealMapStreams(t *testing.T) {
	w, _ := open(t, Options{Map: "../internal/gen/realmap/testdata/village.osm"})
	preload(t, w, eye)
	if len(footprints(w)) == 0 || count(w, Near) == 0 {
		t.Errorf("%+v", w.Stats())
	}
}

func TestPreloadLeavesNothingToDo(t *testing.T) {
	w, scene := open(t, Options{Source: boxes(t, "blocks")})
	preload(t, w, eye)
	stats, added := w.Stats(), scene.added
	if stats.Pending != 0 || stats.LoadedRadius != 120 || count(w, Far) == 0 || count(w, Near) == 0 {
		t.Errorf("%+v, with %d far and %d near pieces", stats, count(w, Far), count(w, Near))
	}
	if allocations := testing.AllocsPerRun(100, func() { _ = w.Update(eye, time.Millisecond) }); allocations != 0 || scene.added != added {
		t.Errorf("standing still made %v allocations and %d pieces", allocations, scene.added-added)
	}
}

func TestNoHoleOpensWhileDetailChanges(t *testing.T) {
	w, _ := open(t, Options{Source: boxes(t, "blocks"), Radius: 250, NearRadius: 30})
	preload(t, w, eye)
	for at := eye; at.X < 120; at.X += 20 {
		updateUntil(t, w, at, 0, func() bool {
			for _, c := range w.chunks {
				for _, tile := range c.tiles {
					if !tile.empty() && tile.box.Dist(at.Ground()) < 200 && tile.far.shown == tile.near.shown {
						t.Fatalf("at %v a tile shows far %v and near %v", at, tile.far.shown, tile.near.shown)
					}
				}
			}
			return w.Stats().Pending == 0
		})
	}
}

func TestABudgetOfZeroHandsOverOnePieceAFrameAndStillLoads(t *testing.T) {
	w, scene := open(t, Options{Source: boxes(t, "suburb")})
	added := 0
	updateUntil(t, w, eye, 0, func() bool {
		if scene.added > added+1 {
			t.Fatalf("%d pieces in one frame", scene.added-added)
		}
		added = scene.added
		return w.Stats().Pending == 0
	})
	if w.Stats().LoadedRadius != 120 {
		t.Errorf("%+v", w.Stats())
	}
}

func TestAMemoryLimitCostsDetailBeforeGround(t *testing.T) {
	source := boxes(t, "blocks")
	load := func(limit int64) *World {
		w, _ := open(t, Options{Source: source, Radius: 200, NearRadius: 150, MemoryLimit: limit})
		preload(t, w, eye)
		return w
	}
	whole := load(0)
	limit := whole.Stats().Bytes / 3
	if w := load(limit); w.Stats().Bytes > limit || w.Stats().LoadedRadius < 100 || count(w, Near) >= count(whole, Near) {
		t.Errorf("with %d bytes: %+v", limit, w.Stats())
	}
	if w := load(1); count(w, Far) == 0 || count(w, Near) > 0 {
		t.Errorf("with one byte: %+v", w.Stats())
	}
}

// faulty is a source whose Chunk can be made to wait, fail or panic.
type faulty struct {
	Source
	before func(context.Context, city.Coord) error
}

func (f faulty) Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	if err := f.before(ctx, at); err != nil {
		return nil, err
	}
	return f.Source.Chunk(ctx, at)
}

func TestWorkIsCancelledByLeavingAndByClose(t *testing.T) {
	noLeaks(t)
	var started, cancelled atomic.Int32
	w, _ := open(t, Options{Workers: 1, Source: faulty{boxes(t, "suburb"), func(ctx context.Context, _ city.Coord) error {
		started.Add(1)
		<-ctx.Done()
		cancelled.Add(1)
		return ctx.Err()
	}}})
	updateUntil(t, w, eye, time.Millisecond, func() bool { return started.Load() == 1 })
	updateUntil(t, w, Vec3{X: 5000}, time.Millisecond, func() bool { return started.Load() == 2 })
	if err := w.Close(); err != nil || cancelled.Load() != 2 {
		t.Errorf("%d cancelled: %v", cancelled.Load(), err)
	}
	if err := w.Update(eye, 0); !errors.Is(err, ErrClosed) {
		t.Errorf("Update after Close: %v", err)
	}
}

func TestAChunkThatFailsIsReportedOnceAndTheRestLoads(t *testing.T) {
	var heard []error
	w, _ := open(t, Options{
		OnDiagnostic: func(err error) { heard = append(heard, err) },
		Source: faulty{boxes(t, "suburb"), func(_ context.Context, at city.Coord) error {
			if at == (city.Coord{}) {
				panic("no city here")
			}
			return nil
		}},
	})
	err := w.Preload(t.Context(), Vec3{X: 30, Y: 30}, nil)
	if err == nil || !strings.Contains(err.Error(), "chunk 0,0: panic: no city here") || len(heard) != 1 || w.Stats().Pieces == 0 {
		t.Errorf("got %v after %v, with %+v", err, heard, w.Stats())
	}
}

func TestAbsurdPositionsAndOptionsAreErrors(t *testing.T) {
	w, _ := open(t, Options{Source: boxes(t, "suburb")})
	for _, at := range []Vec3{{X: math.NaN()}, {Y: math.Inf(-1)}, {Z: math.NaN()}, {X: 1e300}, {Y: city.MaxCoordinate}} {
		_, _, spawnErr := w.Spawn(t.Context(), at)
		for _, err := range []error{w.Update(at, 0), w.Preload(t.Context(), at, nil), spawnErr} {
			if err == nil || !strings.Contains(err.Error(), "position") {
				t.Errorf("%v: got %v", at, err)
			}
		}
	}
	preload(t, w, Vec3{X: maxCoordinate, Y: -maxCoordinate})

	for want, options := range map[string]Options{
		"radius": {Radius: math.NaN()}, "5000": {Radius: 1e9}, "radii": {NearRadius: math.NaN()}, "memory": {MemoryLimit: -1},
		"workers": {Workers: -1}, "abacus": {Provider: "abacus"}, "atlantis": {District: "atlantis"},
		"no-such-mod": {Mods: []string{"no-such-mod"}}, "rococo": {Style: "rococo"},
	} {
		if _, err := Open(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %s, got %v", want, err)
		}
	}
}

// BenchmarkUpdate is the game thread's cost in a frame that looks over everything, at the default radii.
func BenchmarkUpdate(b *testing.B) {
	w, _ := open(b, Options{Source: boxes(b, ""), Radius: 750})
	places := [2]Vec3{eye, eye.Add(Vec3{X: 1})}
	preload(b, w, places[0])
	preload(b, w, places[1])
	b.ReportAllocs()
	for frame := 0; b.Loop(); frame++ {
		_ = w.Update(places[frame%2], 2*time.Millisecond)
	}
}

func TestTheGroundUnderfootComesBeforeAnyOtherChunkIsPlanned(t *testing.T) {
	w, _ := open(t, Options{Workers: 1, Radius: 500, Source: faulty{sheds{}, func(ctx context.Context, at city.Coord) error {
		if at != (city.Coord{}) {
			<-ctx.Done() // the only worker is lost
		}
		return ctx.Err()
	}}})
	updateUntil(t, w, middle, time.Millisecond, func() bool { return w.Stats().LoadedRadius > 0 })
}

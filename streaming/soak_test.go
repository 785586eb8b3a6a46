package streaming

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/styles"
)

// sheds is a city that costs nothing to plan: a lawn for each chunk, with a shed near its corner.
type sheds struct{ Source }

func (sheds) Extent(_ context.Context, at city.Coord) (city.Box, error) { return at.Square(), nil }

func (sheds) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	lawn := city.Polygon{at.Square().Ring()}
	return &city.Chunk{
		Coord: at, Bounds: at.Square(),
		Blocks: []city.Block{{Outline: lawn, Surfaces: []city.Patch{{Polygon: lawn, Material: "grass"}}}},
		Buildings: []city.Building{{
			ID: rng.Hash(1, "shed", int64(at.X), int64(at.Y)), Footprint: city.Polygon{geom.BoxOf(at.Square().Min.Add(geom.V(9, 9))).Grow(3).Ring()},
			Edges: []city.Edge{{Street: true}, {}, {}, {}}, Height: 3, Storeys: 1, Use: city.Shed, Style: styles.Default,
		}},
	}, nil
}

// soaked is the generated city at the default radii in a long run, and the sheds in a short one.
func soaked() Options {
	if footprinttest.Long() {
		return Options{Radius: 750}
	}
	return Options{Radius: 150, Source: sheds{}}
}

// holdings is what the process holds besides the meshes in view, which depend on the district.
type holdings struct {
	goroutines   int
	heap, native float64 // MB
}

func holdingsOf(w *World) holdings {
	debug.FreeOSMemory()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	resident, _ := procstat.Resident()
	return holdings{
		runtime.NumGoroutine(), float64(int64(stats.HeapAlloc)-w.Stats().Bytes) / (1 << 20),
		float64(resident-int64(stats.Sys-stats.HeapReleased)) / (1 << 20),
	}
}

// sumUp gives the most goroutines and native memory, and the median heap: a leak raises that, and one dense district
// does not.
func sumUp(samples []holdings) (all holdings) {
	var heaps []float64
	for _, s := range samples {
		all.goroutines, all.native, heaps = max(all.goroutines, s.goroutines), max(all.native, s.native), append(heaps, s.heap)
	}
	slices.Sort(heaps)
	all.heap = heaps[len(heaps)/2]
	return all
}

func TestSoakALongJourneyHoldsNoMoreAtItsEnd(t *testing.T) {
	noLeaks(t)
	const stages = 10 // of 10 km
	steps := footprinttest.Count(20, 100)
	step := 10_000 / float64(steps)
	w, scene := open(t, soaked())
	var samples []holdings
	for stage := range stages {
		var meshes int64
		for i := range steps {
			if err := w.Preload(t.Context(), mesh.At(geom.Heading(0.4).Scale(float64(stage*steps+i)*step), 1.7), nil); err != nil {
				t.Error(err)
			}
			meshes = max(meshes, w.Stats().Bytes)
		}
		_, peak := procstat.Resident()
		now := holdingsOf(w)
		samples = append(samples, now)
		t.Logf("| %.0f km | %d goroutines | %.0f MB heap besides meshes | %.0f MB native | %d MB of meshes at most | %d MB peak so far |",
			float64((stage+1)*steps)*step/1000, now.goroutines, now.heap, now.native, meshes>>20, peak>>20)
		var held int64
		for piece := range scene.visible {
			held += piece.bytes()
		}
		if held != w.Stats().Bytes {
			t.Fatalf("the scene holds %d bytes and the world counts %d", held, w.Stats().Bytes)
		}
	}
	first, second := sumUp(samples[:stages/2]), sumUp(samples[stages/2:])
	// A worker that starts late adds 0.2 MB of heap. The race detector's own memory grows, and counts as native.
	if second.goroutines > first.goroutines || second.heap > 1.1*first.heap+0.3 || footprinttest.Long() && second.native > first.native+20 {
		t.Errorf("%+v in the first 50 km, and %+v in the second", first, second)
	}
	t.Logf("%d chunks, %d diagnostics", w.Stats().Planned, w.Stats().Diagnostics)
}

func TestSoakATeleportEveryFrameLeavesNothingBehind(t *testing.T) {
	noLeaks(t)
	options := soaked()
	w, scene := open(t, options)
	preload(t, w, eye)
	random := rng.New(1, "teleports")
	for frame := range footprinttest.Count(150, 1200) {
		reach := []float64{300, 3000, 1e7}[frame/50%3] // within what is loaded, near it, and anywhere
		if err := w.Update(mesh.At(geom.Heading(7*random.Float64()).Scale(reach*random.Float64()), 1.7), time.Millisecond); err != nil {
			t.Fatal(err)
		}
		if bytes := w.Stats().Bytes; bytes > w.options.MemoryLimit {
			t.Fatalf("%d bytes in frame %d", bytes, frame)
		}
		time.Sleep(time.Duration(random.IntN(footprinttest.Count(3, 30))) * time.Millisecond)
	}
	far := Vec3{X: -20_000, Z: 1.7}
	fresh, freshScene := open(t, options)
	preload(t, w, far)
	preload(t, fresh, far)
	if w.Stats().Bytes != fresh.Stats().Bytes || len(scene.visible) != len(freshScene.visible) || len(w.known) != len(fresh.known) {
		t.Errorf("after teleports %+v, and fresh %+v", w.Stats(), fresh.Stats())
	}
}

func TestSoakCirclingOnAChunkCornerMakesNothingTwice(t *testing.T) {
	w, _ := open(t, soaked())
	lap := func() Stats {
		for step := range 24 {
			preload(t, w, mesh.At(geom.Heading(float64(step)*math.Pi/12).Scale(2.5), 1.7))
		}
		return w.Stats()
	}
	first := lap()
	for laps := range footprinttest.Count(1, 200) {
		if now := lap(); now != first {
			t.Fatalf("after one lap %+v, after %d %+v", first, laps+2, now)
		}
	}
}

func TestSoakNoBudgetAndLittleMemoryNeverStall(t *testing.T) {
	options := soaked()
	for _, options.MemoryLimit = range []int64{1, int64(footprinttest.Count(8<<10, 20<<20))} {
		w, _ := open(t, options)
		for at := eye; at.X < float64(footprinttest.Count(400, 1500)); at.X += 50 {
			updateUntil(t, w, at, 0, func() bool { return w.Stats().Pending == 0 && w.stage.idle() })
			settled := w.Stats()
			for range 10 {
				w.stale = true
				_ = w.Update(at, 0)
			}
			if !w.Loaded(at) || w.Stats() != settled || options.MemoryLimit > 1 && settled.Bytes > options.MemoryLimit {
				t.Fatalf("with %d bytes at %v: %+v, and then %+v", options.MemoryLimit, at, settled, w.Stats())
			}
		}
	}
}

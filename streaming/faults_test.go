package streaming

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// middle is as far from other chunks as a viewer can be.
var middle = Vec3{X: 125, Y: 125, Z: 1.7}

// small is the generated city at its cheapest in a short run, and at the default radii in a long one.
func small(options Options) Options {
	if options.Radius = 750; !footprinttest.Long() {
		options.Radius, options.NearRadius, options.District = 1, -1, "industrial"
	}
	return options
}

// noLeaks fails a test that ends with more goroutines than it began with. Call it before opening a world.
func noLeaks(t *testing.T) {
	before := runtime.NumGoroutine()
	t.Cleanup(func() {
		for start := time.Now(); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
			if time.Since(start) > 10*time.Second {
				t.Fatalf("%d goroutines before and %d after", before, runtime.NumGoroutine())
			}
		}
	})
}

func TestFaultCloseInMidGeneration(t *testing.T) {
	noLeaks(t)
	random := rng.New(1, "close")
	for seed := range int64(footprinttest.Count(2, 20)) {
		w, _ := open(t, Options{Seed: seed, Workers: 3, Radius: 750, OnDiagnostic: func(err error) { t.Error(err) }})
		frames := random.IntN(footprinttest.Count(30, 2000))
		updateUntil(t, w, eye, time.Millisecond, func() bool { frames--; return frames < 0 })
		if pending, err := w.Stats().Pending, w.Close(); pending == 0 || err != nil {
			t.Errorf("seed %d, with %d things pending: %v", seed, pending, err)
		}
	}
}

func TestFaultTwoWorldsInOneProcess(t *testing.T) {
	noLeaks(t)
	alone, _ := open(t, small(Options{Seed: 1}))
	preload(t, alone, middle)
	want := fingerprint(alone)

	twin, _ := open(t, small(Options{Seed: 1}))
	other, _ := open(t, small(Options{Seed: 2}))
	var second sync.WaitGroup
	second.Go(func() {
		if err := errors.Join(alone.Close(), other.Preload(t.Context(), middle, nil)); err != nil {
			t.Error(err)
		}
	})
	preload(t, twin, middle)
	second.Wait()
	if len(want) == 0 || !slices.Equal(want, fingerprint(twin)) || slices.Equal(want, fingerprint(other)) {
		t.Errorf("%d pieces alone, %d beside another world, and %d in that", len(want), twin.Stats().Pieces, other.Stats().Pieces)
	}
}

// checkBare expects ground to stand on, no hole, and a diagnostic that says why.
func checkBare(t *testing.T, w *World, cause string) {
	t.Helper()
	err := w.Preload(t.Context(), middle, nil)
	if err == nil || !strings.Contains(err.Error(), "left without its buildings") || !strings.Contains(err.Error(), cause) {
		t.Errorf("want an error about %s, got %v", cause, err)
	}
	if _, err := w.SafeSpot(middle); err != nil || w.Stats().LoadedRadius != w.Radius() {
		t.Errorf("%v, with %+v", err, w.Stats())
	}
}

func TestFaultInferenceThatFailsLeavesTheStreetsAndSavesNothing(t *testing.T) {
	saved, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	options := small(Options{Store: saved, OnDiagnostic: func(error) {}})
	w, _ := open(t, options)
	if err := w.loader.networks.Close(); err != nil {
		t.Fatal(err)
	}
	checkBare(t, w, "closed")
	mended, _ := open(t, options)
	if preload(t, mended, middle); len(footprints(mended)) <= len(footprints(w)) {
		t.Errorf("%d corners of buildings without the networks, and %d with them", len(footprints(w)), len(footprints(mended)))
	}
}

// eachField visits the fields with one number in a protocol buffer message. Their bytes are those of the message.
func eachField(message []byte, wanted protowire.Number, visit func([]byte)) {
	for len(message) > 0 {
		number, kind, tag := protowire.ConsumeTag(message)
		size := protowire.ConsumeFieldValue(number, kind, message[tag:])
		if value := message[tag : tag+size]; number == wanted {
			if kind == protowire.BytesType {
				value, _ = protowire.ConsumeBytes(value)
			}
			visit(value)
		}
		message = message[tag+size:]
	}
}

// poison makes NaN of an ONNX model's floating-point weights.
func poison(model []byte) {
	const graph, initializer, dataType, rawData = 7, 5, 2, 9
	const float, float16, bfloat16 = 1, 10, 16
	eachField(model, graph, func(graph []byte) {
		eachField(graph, initializer, func(weight []byte) {
			eachField(weight, dataType, func(kind []byte) {
				if kind[0] == float || kind[0] == float16 || kind[0] == bfloat16 {
					eachField(weight, rawData, func(data []byte) {
						for i := range data {
							data[i] = 0xff
						}
					})
				}
			})
		})
	})
}

// poisoned returns a mod with a copy of a model's folder, in which one network gives only NaN.
func poisoned(t *testing.T, network string) (mod string) {
	t.Helper()
	mod, folder := t.TempDir(), path.Dir(network)
	files, err := fs.Sub(assets.FS, folder)
	if err != nil {
		t.Fatal(err)
	}
	model, err := assets.FS.ReadFile(network)
	if err := errors.Join(err, os.CopyFS(filepath.Join(mod, folder), files)); err != nil {
		t.Fatal(err)
	}
	poison(model)
	write(t, filepath.Join(mod, network), string(model))
	return mod
}

func TestFaultANetworkThatGivesNaNIsNamedAndLeavesTheStreets(t *testing.T) {
	usedIn := map[string]string{"citygpt": "industrial", "tilegpt": "estate", "buildinggan": "downtown"}
	networks, _ := fs.Glob(assets.FS, "models/*/*.onnx")
	if !footprinttest.Long() {
		networks = []string{"models/citygpt/outline-decoder.onnx"}
	}
	for _, network := range networks {
		t.Run(network, func(t *testing.T) {
			w, err := Open(Options{
				Mods: []string{poisoned(t, network)}, District: usedIn[path.Base(path.Dir(network))],
				Radius: float64(footprinttest.Count(1, 200)), NearRadius: -1, OnDiagnostic: func(error) {},
			})
			if err == nil {
				defer w.Close()
				checkBare(t, w, path.Base(network))
			} else if !strings.Contains(err.Error(), path.Base(network)) || !strings.Contains(err.Error(), "not a number") {
				t.Errorf("Open may refuse it, but not with %v", err)
			}
		})
	}
}

func TestFaultAModReloadedWhileTravellingEndsAsAFreshWorld(t *testing.T) {
	noLeaks(t)
	mod := t.TempDir()
	style := filepath.Join(mod, "styles", "painted.xml")
	write(t, style, paintedStyle("#ff0000"))
	options := Options{Mods: []string{mod}, Style: "painted", Radius: 400, InteriorRadius: -1, OnDiagnostic: func(error) {}}
	if !footprinttest.Long() {
		options.Source = sheds{}
	}
	w, scene := open(t, options)
	at, broken := eye, 0
	for save := range footprinttest.Count(4, 60) {
		text := paintedStyle([]string{"#ff0000", "#00ff00"}[save%2])
		if save%3 == 2 {
			text, broken = text[:len(text)/2], broken+1
		}
		write(t, style, text)
		reloaded := make(chan error, 1)
		go func() { reloaded <- w.Reload() }()
		meshed := w.Stats().Meshed
		updateUntil(t, w, at, time.Millisecond, func() bool {
			return len(reloaded) > 0 && (w.Stats().Meshed > meshed+5 || w.Stats().Pending == 0)
		})
		if at.X += 15; <-reloaded != nil {
			broken--
		}
	}
	write(t, style, paintedStyle("#0000ff"))
	if err := w.Reload(); err != nil || broken != 0 {
		t.Fatalf("%v, and %d broken saves went unnoticed", err, broken)
	}
	fresh, _ := open(t, options)
	preload(t, w, at)
	preload(t, fresh, at)
	if wears(w, 0)+wears(w, 1) > 0 || wears(w, 2) == 0 {
		t.Errorf("%d red, %d green and %d blue vertices", wears(w, 0), wears(w, 1), wears(w, 2))
	}
	// More lingers behind the traveller, and may hide a far piece that the fresh world shows.
	if missing := lacking(fingerprint(fresh), hashPieces(maps.Keys(scene.visible))); len(missing) > 0 {
		t.Errorf("%d of the fresh world's %d pieces are missing", len(missing), fresh.Stats().Pieces)
	}
}

package streaming

import (
	"encoding/binary"
	"hash/fnv"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// strictScene fails the test on any call that breaks the contract of Scene.
type strictScene struct {
	t       testing.TB
	visible map[*Piece]bool
	added   int
}

func (s *strictScene) Add(p *Piece) {
	if _, held := s.visible[p]; held || len(p.Solid.Vertices)+len(p.Glass.Vertices) > MaxPieceVertices {
		s.t.Errorf("a piece is added twice or is too large: %d vertices", len(p.Solid.Vertices))
	}
	s.visible[p] = false
	s.added++
}

func (s *strictScene) SetVisible(p *Piece, visible bool) {
	if was, held := s.visible[p]; !held || was == visible {
		s.t.Errorf("SetVisible(%v) on a piece with held %v and visible %v", visible, held, was)
	}
	s.visible[p] = visible
}

func (s *strictScene) Remove(p *Piece) {
	if visible, held := s.visible[p]; !held || visible {
		s.t.Errorf("Remove on a piece with held %v and visible %v", held, visible)
	}
	delete(s.visible, p)
}

// open returns a small world with a strict scene, and logs its diagnostics unless the options listen.
func open(t testing.TB, options Options) (*World, *strictScene) {
	t.Helper()
	if options.Radius == 0 {
		options.Radius, options.NearRadius = 120, 30
	}
	if options.OnDiagnostic == nil {
		options.OnDiagnostic = func(err error) { t.Log(err) }
	}
	w, err := Open(options)
	if err != nil {
		t.Fatal(err)
	}
	scene := &strictScene{t: t, visible: map[*Piece]bool{}}
	w.Attach(scene)
	t.Cleanup(func() {
		if err := w.Close(); err != nil || len(scene.visible) > 0 {
			t.Errorf("Close left %d pieces: %v", len(scene.visible), err)
		}
	})
	return w, scene
}

// boxes is a city that needs no network.
func boxes(t testing.TB, district string) *city.Planner {
	return citytest.Planner(t, city.Options{Seed: 1, District: district})
}

func preload(t testing.TB, w *World, at Vec3) {
	t.Helper()
	if err := w.Preload(t.Context(), at, nil); err != nil {
		t.Fatal(err)
	}
}

// updateUntil plays frames at one place until a condition holds.
func updateUntil(t testing.TB, w *World, at Vec3, budget time.Duration, done func() bool) {
	t.Helper()
	for start := time.Now(); ; time.Sleep(200 * time.Microsecond) {
		if err := w.Update(at, budget); err != nil || time.Since(start) > 2*time.Minute {
			t.Fatalf("gave up with %+v: %v", w.Stats(), err)
		}
		if done() {
			return
		}
	}
}

// fingerprint hashes each visible piece.
func fingerprint(w *World) []uint64 { return hashPieces(w.Pieces()) }

func hashPieces(pieces iter.Seq[*Piece]) (sums []uint64) {
	for p := range pieces {
		hash := fnv.New64()
		_ = binary.Write(hash, binary.LittleEndian, p.Origin)
		for _, i := range p.Solid.Indices {
			v := &p.Solid.Vertices[i]
			hash.Write(unsafe.Slice((*byte)(unsafe.Pointer(v)), unsafe.Offsetof(v.Normal)))
		}
		sums = append(sums, hash.Sum64())
	}
	slices.Sort(sums)
	return sums
}

func count(w *World, detail Detail) (pieces int) {
	for p := range w.Pieces() {
		if p.Detail == detail {
			pieces++
		}
	}
	return pieces
}

func write(t testing.TB, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

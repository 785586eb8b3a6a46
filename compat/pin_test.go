// Package compat holds Sprawl to what it has released. Its tests use only the public API and the programs, so that they
// also run in a checkout of the release, which is where -record wrote the files under testdata. Those are never
// written again: if a test here fails, mend the code.
package compat

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"flag"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
)

var record = flag.Bool("record", false, "write the pins that are missing")

// tolerance is how far anything pinned may move, in metres.
const tolerance = 0.01

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// pinned returns what the release gave in place of now.
func pinned[T any](t *testing.T, name string, now T) (released T) {
	t.Helper()
	path := filepath.Join("testdata", "pins", name+".json.gz")
	if _, err := os.Stat(path); *record && errors.Is(err, fs.ErrNotExist) {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
		must(t, errors.Join(json.NewEncoder(w).Encode(now), w.Close(), os.MkdirAll(filepath.Dir(path), 0o755)))
		must(t, os.WriteFile(path, packed.Bytes(), 0o644))
	}
	data, err := os.ReadFile(path)
	must(t, err)
	r, err := gzip.NewReader(bytes.NewReader(data))
	must(t, err)
	must(t, json.NewDecoder(r).Decode(&released))
	return released
}

// A line is points in millimetres from a place nearby, which keeps the pins small.
type line [][2]int

func lineOf(origin city.Vec2, points ...city.Vec2) (l line) {
	for _, p := range points {
		l = append(l, [2]int{millimetres(p.X - origin.X), millimetres(p.Y - origin.Y)})
	}
	return l
}

func millimetres(metres float64) int { return int(math.Round(metres * 1000)) }

func (l line) at(i int) city.Vec2 {
	return city.Vec2{X: float64(l[i][0]) / 1000, Y: float64(l[i][1]) / 1000}
}

// A shape is lines. Two are compared as figures, so where a ring starts and how a straight edge is divided do not count.
type shape []line

func shapeOf(origin city.Vec2, polygons ...city.Polygon) (s shape) {
	for _, polygon := range polygons {
		for _, ring := range polygon {
			s = append(s, append(lineOf(origin, ring...), lineOf(origin, ring[0])...))
		}
	}
	return s
}

// apart is the farthest that a corner, or the middle of an edge, of one shape lies from the other.
func apart(a, b shape) float64 { return max(a.strays(b), b.strays(a)) }

func (s shape) strays(from shape) (farthest float64) {
	for _, l := range s {
		for i := range l {
			farthest = max(farthest, from.dist(l.at(i)), from.dist(l.at(i).Lerp(l.at(max(i-1, 0)), 0.5)))
		}
	}
	return farthest
}

func (s shape) dist(p city.Vec2) float64 {
	least := math.Inf(1)
	for _, l := range s {
		for i := range l {
			least = min(least, city.Ring{l.at(max(i-1, 0)), l.at(i)}.Dist(p))
		}
	}
	return least
}

func TestShapesAreApartByWhatMoved(t *testing.T) {
	square := shape{{{0, 0}, {1000, 0}, {1000, 1000}, {0, 1000}, {0, 0}}}
	for want, other := range map[float64]shape{
		0:           {{{1000, 0}, {1000, 400}, {1000, 1000}, {0, 1000}, {0, 0}, {1000, 0}}},
		0.011:       {{{0, 0}, {1011, 0}, {1000, 1000}, {0, 1000}, {0, 0}}},
		0.5:         {{{0, 0}, {1000, 0}, {1000, 1000}, {0, 1000}}},
		math.Inf(1): nil,
	} {
		if got := apart(square, other); got != want && !(math.Abs(got-want) < 1e-9) {
			t.Errorf("%v is %g m from the square, want %g", other, got, want)
		}
	}
}

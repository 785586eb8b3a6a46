package streaming

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

func paintedStyle(color string) string {
	return fmt.Sprintf(`<style name="painted"><Materials><Material type="OutsideWall" name="plaster" color="%s"/></Materials></style>`, color)
}

// wears counts the visible vertices that are pure in one channel: red 0, green 1 or blue 2.
func wears(w *World, channel int) (vertices int) {
	for p := range w.Pieces() {
		for _, v := range p.Solid.Vertices {
			if v.Color[channel] > 100 && v.Color[(channel+1)%3] == 0 && v.Color[(channel+2)%3] == 0 {
				vertices++
			}
		}
	}
	return vertices
}

func footprints(w *World) (corners []geom.Vec2) {
	for _, c := range w.chunks {
		for i := 0; c.plan != nil && i < len(c.plan.Buildings); i++ {
			corners = append(corners, c.plan.Buildings[i].Footprint[0]...)
		}
	}
	return corners
}

func TestSavingAModRestylesInPlaceAndABrokenSaveKeepsTheLastGoodVersion(t *testing.T) {
	mod := t.TempDir()
	style := filepath.Join(mod, "styles", "painted.xml")
	write(t, style, paintedStyle("#ff0000"))
	suburb, err := assets.FS.ReadFile("districts/suburb.xml")
	if err != nil {
		t.Fatal(err)
	}
	w, _ := open(t, Options{Mods: []string{mod}, Watch: true, District: "suburb", Radius: 60, NearRadius: 30, OnDiagnostic: func(error) {}})
	preload(t, w, eye)
	placed := footprints(w)
	if len(placed) == 0 || wears(w, 0) > 0 {
		t.Fatalf("%d corners, and %d red vertices before any district wears red", len(placed), wears(w, 0))
	}
	save := func(path, content string) {
		before := w.Stats()
		write(t, path, content)
		updateUntil(t, w, eye, time.Millisecond, func() bool {
			stats := w.Stats()
			if stats.LoadedRadius < 60 {
				t.Fatalf("a hole opened: %+v", stats)
			}
			return stats.Pending == 0 && (stats.Reloads > before.Reloads || stats.ReloadError != nil && before.ReloadError == nil)
		})
		if !slices.Equal(placed, footprints(w)) {
			t.Fatalf("saving %s moved a building", path)
		}
	}

	head, _, _ := strings.Cut(string(suburb), "<Styles>")
	_, tail, _ := strings.Cut(string(suburb), "</Styles>")
	save(filepath.Join(mod, "districts", "suburb.xml"), head+`<Styles><Style name="painted"/></Styles>`+tail)
	if wears(w, 0) == 0 {
		t.Errorf("the district does not wear its new style: %+v", w.Stats())
	}

	planned := w.Stats().Planned
	save(style, paintedStyle("#0000ff"))
	if wears(w, 0) > 0 || wears(w, 2) == 0 || w.Stats().Planned != planned {
		t.Errorf("%d red and %d blue vertices, and %d chunks planned again", wears(w, 0), wears(w, 2), w.Stats().Planned-planned)
	}

	good := fingerprint(w)
	save(style, "<style name=\"painted\">\n<Materials>\n</style>")
	if err := w.Stats().ReloadError; err == nil || !strings.Contains(err.Error(), "painted.xml:") || !slices.Equal(good, fingerprint(w)) {
		t.Errorf("after a broken save: %v", err)
	}

	save(style, paintedStyle("#00ff00"))
	if w.Stats().ReloadError != nil || wears(w, 2) > 0 || wears(w, 1) == 0 {
		t.Errorf("after mending: %+v", w.Stats())
	}
}

// countingLayout answers with one building as high as the request's seed.
type countingLayout struct {
	citytest.Boxes
	calls int
}

func (l *countingLayout) Generate(_ context.Context, request layout.Request) (layout.Result, error) {
	l.calls++
	return layout.Result{Buildings: []layout.Building{{Height: float64(request.Seed) / 3}}}, nil
}

func TestARepeatedRequestRunsNoNetwork(t *testing.T) {
	network := &countingLayout{}
	memo := newLayoutMemo(network)
	for _, seed := range []uint64{1, 2, 1, 2} {
		result, err := memo.Generate(t.Context(), layout.Request{Seed: seed})
		if err != nil || result.Buildings[0].Height != float64(seed)/3 {
			t.Fatalf("seed %d: %v, %v", seed, result, err)
		}
		result.Buildings[0].Height = -1
	}
	if network.calls != 2 {
		t.Errorf("%d calls for two requests", network.calls)
	}
}

// BenchmarkRestyle is the time from saving a style until the nearest 100 m wear it, and until the whole view does.
func BenchmarkRestyle(b *testing.B) {
	style := filepath.Join(b.TempDir(), "styles", "painted.xml")
	write(b, style, paintedStyle("#ff0000"))
	w, _ := open(b, Options{Seed: 42, Radius: 750, Mods: []string{filepath.Dir(filepath.Dir(style))}, Watch: true})
	preload(b, w, eye)
	staleWithin := func(metres float64) bool {
		for p := range w.Pieces() {
			if p.Library != w.Styles() && geom.BoxOf(p.Min.Ground(), p.Max.Ground()).Meets(geom.BoxOf(eye.Ground()).Grow(metres)) {
				return true
			}
		}
		return false
	}
	var near time.Duration
	for i := 0; b.Loop(); i++ {
		start, old := time.Now(), w.Styles()
		write(b, style, paintedStyle(fmt.Sprintf("#%06x", i)))
		updateUntil(b, w, eye, 2*time.Millisecond, func() bool { return w.Styles() != old && !staleWithin(100) })
		near += time.Since(start)
		updateUntil(b, w, eye, 2*time.Millisecond, func() bool { return w.Stats().Pending == 0 })
	}
	b.ReportMetric(near.Seconds()/float64(b.N), "s/nearest")
}

package streaming

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/runtime/store"
)

func TestEditsShowInARunningWorldAndInTheNext(t *testing.T) {
	dir := t.TempDir()
	saved, err := store.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	options := Options{Map: citytest.Village(t), Store: saved, Radius: 60, NearRadius: -1}
	w, _ := open(t, options)
	at, sky := Vec3{X: -11, Y: 29.5}, Vec3{X: -11, Y: 29.5, Z: 100}
	after := func(edit error) Hit {
		t.Helper()
		preload(t, w, at)
		hit, err := w.Raycast(sky, Vec3{Z: -1}, 200)
		if err := errors.Join(edit, err); err != nil {
			t.Fatal(err)
		}
		return hit
	}
	office := after(nil).Building
	original := fingerprint(w)

	if hit := after(saved.Remove(office)); hit.Building != nil || hit.At.Z > 0.1 {
		t.Errorf("where the office was: %+v", hit)
	}
	cottage, _, err := plan.ReadFile("../assets/plans/cottage.xml")
	if err == nil {
		cottage, err = store.Fit(cottage, office)
	}
	hit := after(errors.Join(err, saved.Replace(office, cottage), saved.Restyle(office, "timber-suburb")))
	if b := hit.Building; b == nil || b.ID != office.ID || b.Style != "timber-suburb" || hit.At.Z > 10 {
		t.Errorf("where the cottage should be: %+v", hit)
	}
	edited := fingerprint(w)
	if w, _ = open(t, options); after(nil).At != hit.At || !slices.Equal(fingerprint(w), edited) {
		t.Error("the next session differs")
	}
	if hit := after(saved.Reserve("pitch", geom.BoxOf(at.Ground()).Grow(1).Ring())); hit.Building == nil {
		t.Error("reserving took the game's own building")
	}
	if hit := after(saved.Restore(office)); hit.Building != nil {
		t.Errorf("on the reserved area: %+v", hit)
	}
	if after(saved.Release("pitch")); !slices.Equal(fingerprint(w), original) {
		t.Error("undoing the edits did not bring the city back")
	}

	options.Seed++
	if _, err := Open(options); err == nil {
		t.Error("another seed was accepted")
	}
	damaged := filepath.Join(dir, "chunk", "-1_0.json.gz")
	if err := os.Truncate(damaged, 50); err != nil {
		t.Fatal(err)
	}
	w.Refresh(city.Coord{X: -1})
	if problem, ok := errors.AsType[*store.FileError](w.Preload(t.Context(), at, nil)); !ok || problem.Path != damaged {
		t.Errorf("a damaged chunk gave %v", problem)
	}
}

func TestAGameThatStopsAtOtherStreetsSavesNothingOnThem(t *testing.T) {
	dir := t.TempDir()
	saved, err := store.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	mod := modtest.Files{"districts/lanes.xml": `<District><Streets pattern="lanes"/><Fabric name="lauf"/></District>`}.Dir(t)
	source, err := saved.Over(citytest.Planner(t, city.Options{Mods: []string{mod}}), store.City{}, nil)
	if err == nil {
		_, err = source.Chunk(t.Context(), city.Coord{})
	}
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancelCause(t.Context())
	w, _ := open(t, Options{Store: saved, OnDiagnostic: stop})
	_ = w.Preload(ctx, eye, nil)
	err = w.Close()
	chunks, _ := os.ReadDir(filepath.Join(dir, "chunk"))
	if err != nil || !errors.Is(context.Cause(ctx), store.ErrOtherStreets) || len(chunks) != 1 {
		t.Errorf("stopped by %v, with %d chunks saved: %v", context.Cause(ctx), len(chunks), err)
	}
}

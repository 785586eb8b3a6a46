package streaming

import (
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

func TestALandmarkIsShownOnceFromBeyondTheRadiusUntilItIsRemoved(t *testing.T) {
	planner := boxes(t, "suburb")
	found, err := planner.Landmarks(t.Context(), city.Box{}.Grow(600))
	if err != nil || len(found) == 0 {
		t.Fatal("no landmark", err)
	}
	landmark := &found[0]
	saved, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	w, _ := open(t, Options{Source: planner, Store: saved, Radius: 150, NearRadius: -1})
	tops := func(distance float64) (count int) {
		preload(t, w, mesh.At(geom.V(landmark.Footprint.Bounds().Max.X+distance, landmark.Footprint.Centroid().Y), 2))
		for p := range w.Pieces() {
			if p.Reach == 375 && p.Max.Z > landmark.Height-2 {
				count++
			}
		}
		return count
	}
	for _, step := range []struct {
		distance float64
		want     int
	}{{350, 1}, {100, 1}, {300, 1}, {450, 0}, {350, 1}} {
		if got := tops(step.distance); got != step.want {
			t.Errorf("from %g m its top is in %d pieces, want %d", step.distance, got, step.want)
		}
	}
	if err := saved.Remove(landmark); err != nil {
		t.Fatal(err)
	}
	if got := tops(350); got != 0 {
		t.Errorf("once removed, its top is in %d pieces", got)
	}
}

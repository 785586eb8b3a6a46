package store

import (
	"errors"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

func fitted(t *testing.T, b *city.Building) *plan.Plan {
	design, err := Fit(cottage(t), b)
	must(t, err)
	return design
}

func TestReservingClearsOnlyWhatWasGenerated(t *testing.T) {
	s, chunk := open(t, t.TempDir(), skyline{})
	source, err := s.Over(skyline{}, City{}, nil)
	must(t, err)
	b := &chunk(0).Buildings[4]
	design, same := fitted(t, b), func(other city.Building) bool { return other.ID == b.ID }
	var replaced, removed, reserved bool
	steps := map[byte]func() error{
		'p': func() error { replaced, removed = true, false; return s.Replace(b, design) },
		'x': func() error { removed = true; return s.Remove(b) },
		's': func() error { return s.Restyle(b, "warehouse") },
		'u': func() error { replaced, removed = false, false; return s.Restore(b) },
		'[': func() error { reserved = true; return s.Reserve("lot", b.Footprint[0]) },
		']': func() error { reserved = false; return s.Release("lot") },
	}
	const story = "p[pu]" + "[p]u" + "[spxp]u" + "x[p]xu" + "s[]"
	for i := range len(story) {
		must(t, steps[story[i]]())
		now := chunk(0).Buildings
		at := slices.IndexFunc(now, same)
		if stands := !removed && (replaced || !reserved); stands != (at >= 0) || stands && replaced != (now[at].Design != nil) {
			t.Fatalf("after %s, left standing: %v", story[:i+1], ids(chunk(0)))
		}
		distant, err := source.(*savedSource).Landmarks(t.Context(), city.Box{})
		if err != nil || slices.ContainsFunc(distant, same) != (!removed && !replaced && !reserved) {
			t.Fatalf("after %s, %d are on the skyline: %v", story[:i+1], len(distant), err)
		}
	}
}

func TestTheSkylineHasNoLandmarkWhereASavedChunkHasOtherThings(t *testing.T) {
	s, err := Open(t.TempDir())
	must(t, err)
	before := hamlet{}.chunk(city.Coord{})
	before.Buildings, before.Blocks[0].Outline = before.Buildings[:1], city.Polygon{geom.BoxOf(geom.V(-50, 0), geom.V(250, 250)).Ring()}
	source, overErr := s.Over(skyline{}, City{}, nil)
	_, err = s.savePlan(before)
	must(t, errors.Join(overErr, err))
	standing, err := source.(*savedSource).Landmarks(t.Context(), city.Box{})
	if err != nil || len(standing) != 1 {
		t.Errorf("%d stand: %v", len(standing), err)
	}
}

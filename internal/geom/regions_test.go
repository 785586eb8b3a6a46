package geom

import "testing"

func TestADiscPassesOnlyGapsAsWideAsItself(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) Ring { return Box{V(x0, y0), V(x1, y1)}.Ring() }
	for gap, want := range map[float64]bool{0: false, 0.49: false, 0.51: true} {
		for name, c := range map[string]struct {
			rings []Ring
			a, b  Vec2
		}{
			"a yard among four houses": {
				[]Ring{box(0, 0, 9, 2), box(0, 2, 2, 7), box(7, 2, 9, 7), box(0, 7, 7-gap, 9)}, V(4, 4), V(-5, 4),
			},
			"a room with a waist": {
				[]Ring{{{0, 0}, {10, 0}, {10, 4}, {6, 4}, {5, gap + 1e-6}, {4, 4}, {0, 4}}}, V(2, 2), V(8, 2),
			},
			"a room with an island": {[]Ring{box(0, 0, 10, 4), box(4, 0.1, 6, 4-gap)}, V(2, 2), V(8, 2)},
		} {
			regions := NewRegions(c.rings, 0.25)
			a, fitsA := regions.At(c.a)
			b, fitsB := regions.At(c.b)
			if !fitsA || !fitsB || (a == b) != want {
				t.Errorf("%s, with a gap of %g m: regions %x and %x", name, gap, a, b)
			}
		}
	}
}

func TestOpenGroundIsOutsideAndADiscDoesNotFitAgainstAWall(t *testing.T) {
	regions := NewRegions([]Ring{Box{Max: V(4, 4)}.Ring()}, 0.25)
	west, _ := regions.At(V(-1, 2))
	within, _ := regions.At(V(2, 2))
	_, fits := regions.At(V(-0.2, 2))
	if west != Outside || within == Outside || fits {
		t.Errorf("west %x, within %x, fits %t", west, within, fits)
	}
}

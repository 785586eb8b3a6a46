package geom

import (
	"math"
	"testing"
)

func TestAnInsetKeepsItsDistanceFromEveryEdge(t *testing.T) {
	ring := Ring{{0, 0}, {5, -0.2}, {10, 0}, {10, 4}, {4, 4}, {4, 9}, {0, 9}}
	for _, by := range []float64{0.5, -0.5} {
		moved := Inset(ring, by)
		for i := range ring {
			for _, end := range []Vec2{moved.Edge(i).A, moved.Edge(i).B} {
				left := ring.Edge(i).Dir().Cross(end.Sub(ring[i]))
				if math.Abs(left-by) > 1e-9 {
					t.Errorf("edge %d moved %g, not %g", i, left, by)
				}
			}
		}
	}
}

func TestEdgesMoveByTheirOwnDistances(t *testing.T) {
	got := InsetEach(Box{Max: V(10, 10)}.Ring(), func(edge int) float64 { return float64(edge) })
	if got.Bounds() != (Box{V(3, 0), V(9, 8)}) {
		t.Error(got)
	}
}

func TestAHairpinHasAFiniteMitre(t *testing.T) {
	if !Finite(Mitre(V(1, 0), V(-1, 0), 1)) {
		t.Error("it is not finite")
	}
}

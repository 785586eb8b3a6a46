package clip

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func box(x0, y0, x1, y1 float64) geom.Polygon {
	return geom.Polygon{geom.BoxOf(geom.V(1e7+x0, y0), geom.V(1e7+x1, y1)).Ring()}
}

func TestOverlappingCuttersLeaveOneHole(t *testing.T) {
	inside, outside, err := Divide([]geom.Polygon{box(0, 0, 10, 10)}, []geom.Polygon{box(2, 2, 5, 5), box(4, 2, 8, 5)})
	if err != nil || len(inside) != 1 || inside[0].Area() != 18 || len(outside) != 1 || len(outside[0]) != 2 || outside[0].Area() != 82 {
		t.Errorf("got %v, %v, %v", inside, outside, err)
	}
}

func TestWeldingAddsTheCornersOfNeighbours(t *testing.T) {
	pieces := []geom.Polygon{box(0, 0, 10, 10), box(10, 3, 12, 6)}
	if Weld(pieces); len(pieces[0][0]) != 6 || !slices.Contains(pieces[0][0], geom.V(1e7+10, 6)) || pieces[0].Area() != 100 {
		t.Errorf("got %v", pieces)
	}
}

func TestAPinchedRingFallsInTwo(t *testing.T) {
	bow := geom.Ring{geom.V(0, 0), geom.V(2, 0), geom.V(2, 2), geom.V(5, 2), geom.V(5, 5), geom.V(2, 2)}
	if parts := Untangle(geom.Polygon{bow}); len(parts) != 2 || parts[0].Area() != 2 || parts[1].Area() != 4.5 {
		t.Errorf("got %v", parts)
	}
}

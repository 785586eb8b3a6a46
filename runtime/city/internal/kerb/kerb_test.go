package kerb

import (
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// walkOf takes x, y pairs, and makes streets 6 m wide with 2 m of pavement.
func walkOf(xy ...float64) (walk []Side) {
	var ring geom.Ring
	for i := 0; i < len(xy); i += 2 {
		ring = append(ring, geom.V(xy[i], xy[i+1]))
	}
	for i := range ring {
		walk = append(walk, Side{ring.Edge(i), 3, 2, "asphalt"})
	}
	return walk
}

func TestARectangleHasSquareLandAndRoundKerbs(t *testing.T) {
	shape := Of(walkOf(0, 0, 100, 0, 100, 60, 0, 60))
	if land := shape.Land[0]; len(land[0]) != 4 || math.Abs(land.Area()-90*50) > 1e-6 {
		t.Errorf("the land is %v", land)
	}
	if cutOff := 94*54 - shape.Kerb[0].Area(); cutOff < 10 || cutOff > 40 {
		t.Errorf("rounding took %.1f m2 off the kerb", cutOff)
	}
}

func TestADeadEndGetsATurningCircleAndIsNoPartOfTheOutline(t *testing.T) {
	shape := Of(walkOf(0, 0, 50, 0, 50, 40, 50, 0, 100, 0, 100, 90, 0, 90))
	if len(shape.Outline[0]) != 5 || len(shape.Kerb) != 1 {
		t.Fatalf("got %+v", shape)
	}
	if kerb := shape.Kerb[0]; kerb.Contains(geom.V(55, 40)) || !kerb.Contains(geom.V(55, 20)) {
		t.Errorf("the kerb is %v", kerb)
	}
}

func TestAPinchedBlockFallsInTwo(t *testing.T) {
	shape := Of(walkOf(0, 0, 60, 27, 120, 0, 120, 60, 60, 31, 0, 60))
	if len(shape.Kerb) != 2 || len(shape.Land) != 2 || len(shape.Roadway[0].Polygon) != 3 {
		t.Errorf("got %d kerbs and %d pieces of land", len(shape.Kerb), len(shape.Land))
	}
}

func TestABlockNarrowerThanItsStreetsIsAllRoadway(t *testing.T) {
	shape := Of(walkOf(0, 0, 50, 0, 50, 5, 0, 5))
	if len(shape.Kerb) != 0 || len(shape.Land) != 0 || shape.Roadway[0].Polygon.Area() != 250 {
		t.Errorf("got %+v", shape)
	}
}

func TestAWideStreetTapersIntoANarrowOne(t *testing.T) {
	walk := walkOf(0, 0, 50, 0, 100, 0, 100, 60, 0, 60)
	walk[0].Half = 8
	land := Of(walk).Land[0]
	if land.Contains(geom.V(49, 9.9)) || land.Contains(geom.V(52, 6)) || !land.Contains(geom.V(70, 5.1)) {
		t.Errorf("the land is %v", land)
	}
}

func TestTheRoadwayIsCutWhereItsSurfaceChanges(t *testing.T) {
	walk := walkOf(0, 0, 100, 0, 100, 10, 100, 60, 0, 60, 0, 10)
	for i := 2; i <= 4; i++ {
		walk[i].Surface = "cobbles"
	}
	roadway := Of(walk).Roadway
	if len(roadway) != 2 {
		t.Fatalf("got %v", roadway)
	}
	for _, patch := range roadway {
		if patch.Polygon.Contains(geom.V(50, 59)) != (patch.Material == "cobbles") {
			t.Errorf("the %s is %v", patch.Material, patch.Polygon)
		}
	}
}

package officelot

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/voxeltest"
)

func lotOn(footprint geom.Polygon, storeys int) *Lot {
	l := &Lot{
		Footprint: footprint, Edges: make([]rooms.Edge, len(edges(footprint))), Storeys: storeys, StoreyHeight: 3.5,
		Podium: 3, StreetWall: storeys / 4, Setback: 4, Daylight: 4, Plate: 1e4, Fill: 0.8,
	}
	l.Edges[0].Street = true
	return l
}

func TestAnyLotThatFitsGetsAPlanOfItsFootprintAndHeight(t *testing.T) {
	lots, planned := footprinttest.Count(40, 2000), 0
	for seed := range lots {
		l := lotOn(footprinttest.Random(seed), 2+seed%119)
		b, fits := l.Brief(uint64(seed))
		if !fits {
			continue
		}
		var err error
		if b.Layout, err = repair.Repair(t.Context(), b.Brief, voxeltest.Noise(b.Brief, seed), 1); err != nil {
			continue
		}
		p, err := b.Plan()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		storeys := 0
		for _, floor := range p.Floors {
			storeys += floor.Repeat
		}
		outlines, _ := p.Outlines(0)
		ground := outlines[0].Polygon()
		if planned++; storeys != l.Storeys || math.Abs(ground.Area()-l.Footprint.Area()) > 1e-3 || ground.Centroid().Dist(l.Footprint.Centroid()) > 1e-3 {
			t.Errorf("seed %d: %d of %d storeys on %g of %g m2", seed, storeys, l.Storeys, ground.Area(), l.Footprint.Area())
		}
	}
	if planned < lots/4 {
		t.Errorf("only %d of %d lots were planned", planned, lots)
	}
}

func TestTheDesignSpaceKeepsToTheDaylightPlaneAndThePlate(t *testing.T) {
	l := lotOn(geom.Polygon{geom.Box{Max: geom.V(70, 60)}.Ring()}, 40)
	b, _ := l.Brief(1)
	var tops []int // from the street back
	for j := range b.Brief.Y {
		tops = append(tops, b.Brief.Top[b.Brief.Cell(0, j)])
	}
	if !slices.IsSorted(tops) || tops[0] >= len(b.Repeats)-1 || tops[len(tops)-1] != len(b.Repeats) {
		t.Errorf("the space rises %v, for floors of %v storeys", tops, b.Repeats)
	}
	l.Plate = 1200
	b, _ = l.Brief(1)
	area := 0.0
	for c, top := range b.Brief.Top {
		if top > b.Brief.Podium {
			area += b.Brief.Area(c)
		}
	}
	if area > l.Plate || area < l.Plate/2 {
		t.Errorf("the tower may cover %g m2", area)
	}
}

func TestANarrowLotDoesNotFit(t *testing.T) {
	if _, fits := lotOn(geom.Polygon{geom.Box{Max: geom.V(80, 9)}.Ring()}, 10).Brief(1); fits {
		t.Error("it fits")
	}
}

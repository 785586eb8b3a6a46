package streaming

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func TestABodyWaitsOnAStairThatLeavesTheLoadedStoreys(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 12, "default")}, Radius: 100, InteriorRadius: 3})
	preload(t, w, eye)
	start := w.Rooms(w.Building(1), 5)[0].Center
	for _, storey := range []int{0, 11} {
		preload(t, w, start.Add(Vec3{Z: 1.65}))
		path, err := w.Path(start, w.Rooms(w.Building(1), storey)[0].Center)
		if err != nil {
			t.Fatal(err)
		}
		body, waits := Body{Feet: start}, 0
		for _, next := range path[1:] {
			// Each leg is one long move, so the body has to stop in the middle of it.
			move := func() error { return w.Move(&body, next.Sub(body.Feet).Ground().Scale(0.2), 5) }
			err = move()
			if errors.Is(err, ErrNotLoaded) && body.Grounded {
				waits++
				preload(t, w, body.Feet.Add(Vec3{Z: 1.65}))
				err = move()
			}
			if err != nil || body.Feet.Ground().Dist(next.Ground()) > 0.05 || math.Abs(body.Feet.Z-next.Z) > 0.25 {
				t.Fatalf("on the way to storey %d, at %.2f and not %.2f: %v", storey, body.Feet, next, err)
			}
		}
		if waits < 2 {
			t.Errorf("on the way to storey %d it waited %d times", storey, waits)
		}
	}
}

func TestTheFastestMoveSlidesAlongAWallAndNotThroughIt(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 2, "default")}, Radius: 100})
	preload(t, w, Vec3{X: -2, Y: 10, Z: 1.7})
	body := Body{Feet: Vec3{X: -1, Y: 1}}
	err := w.Move(&body, city.Vec2{X: 999, Y: 0.1}, 10)
	if err != nil || !body.Blocked || body.Feet.Ground().Dist(geom.V(-0.24, 2)) > 0.02 {
		t.Errorf("%+v, %v", body, err)
	}
}

func TestThickWallsGiveWayWhereTheyWouldShutADoorIn(t *testing.T) {
	// An hourglass, whose waist the walls of this style would close.
	b := city.Building{
		ID: 1, Use: city.Shed, Storeys: 1, Height: 3, Style: "oldtown-plaster", Edges: []city.Edge{{Street: true}},
		Footprint: city.Polygon{{
			{X: 10, Y: 10}, {X: 14, Y: 10}, {X: 14, Y: 13}, {X: 12.6, Y: 14}, {X: 17, Y: 15},
			{X: 17, Y: 22}, {X: 7, Y: 22}, {X: 7, Y: 15}, {X: 11.4, Y: 14}, {X: 10, Y: 13},
		}},
	}
	w, _ := open(t, Options{Source: town{b}, Radius: 100})
	preload(t, w, eye)
	path, err := w.Path(Vec3{X: 12, Y: 5}, Vec3{X: 12, Y: 18})
	if err == nil {
		_, err = follow(t, w, path)
	}
	if err != nil {
		t.Error(err)
	}
}

// Where two faces are equally near a body, the first counts.
func TestCollidersComeInOneOrderHoweverTheViewerCame(t *testing.T) {
	var orders [2][]Vec3
	for i, from := range []Vec3{{X: -500, Y: -500}, {X: 500, Y: 500}} {
		w, _ := open(t, Options{Source: boxes(t, "suburb"), Radius: 60, NearRadius: -1, InteriorRadius: -1})
		preload(t, w, from)
		preload(t, w, Vec3{})
		for piece := range w.Colliders(Vec3{X: -40, Y: -40, Z: -1}, Vec3{X: 40, Y: 40, Z: 5}) {
			orders[i] = append(orders[i], piece.Min)
		}
	}
	if len(orders[0]) < 2 || !slices.Equal(orders[0], orders[1]) {
		t.Errorf("from the south-west: %v\nfrom the north-east: %v", orders[0], orders[1])
	}
}

package landmark_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

func TestUnitsBecomeHallsUnderAtriaAndOneWithoutRoomIsNamed(t *testing.T) {
	d := small(t, everywhere, everywhere, everywhere)
	d.Units = []landmark.Unit{
		{Type: "Nave", Shape: landmark.Cuboid, Size: [3]float64{10, 12, 12}, Floor: 1, X: -8},
		{Type: "Crypt", Shape: landmark.Cylinder, Size: [3]float64{4, 4, 4}, X: 20, Y: 20},
	}
	b := must(d.Build())
	for level, floor := range b.Plan.Floors {
		has := func(kind string) bool {
			return slices.ContainsFunc(floor.Rooms, func(r plan.Room) bool { return r.Type == kind })
		}
		atria := len(must(b.Plan.Outlines(level))[0]) - 1
		if !has("Stairs") || !has("Elevator") || has("Nave") != (level == 1) || (atria == 1) != (level == 2 || level == 3) {
			t.Errorf("floor %d has %d atria and the rooms %v", level, atria, floor.Rooms)
		}
	}
	if len(b.Plan.Floors) != 6 || len(b.Warnings) != 1 || !strings.Contains(b.Warnings[0].Error(), "unit 2 (Crypt) is left out") {
		t.Errorf("%d floors, and the warnings %v", len(b.Plan.Floors), b.Warnings)
	}
}

// scribble is some discs, of which the last few are holes.
func scribble(r *rand.Rand) func(u, v float64) bool {
	discs := make([][3]float64, 3+r.IntN(8))
	for i := range discs {
		discs[i] = [3]float64{rng.Between(r, 0.2, 0.8), rng.Between(r, 0.2, 0.8), rng.Between(r, 0.05, 0.4-0.03*float64(i))}
	}
	return func(u, v float64) (inside bool) {
		for i, d := range discs {
			if math.Hypot(u-d[0], v-d[1]) < d[2] {
				inside = i < 7
			}
		}
		return inside
	}
}

func scribbled(t *testing.T, r *rand.Rand) (*landmark.Design, error) {
	d, err := landmark.New(drawn(t, "front", scribble(r)), drawn(t, "side", scribble(r)), drawn(t, "top", scribble(r)))
	if err != nil {
		return nil, err
	}
	d.Height, d.Perspective = rng.Between(r, 12, 90), r.IntN(3) == 0
	for i := range d.Views {
		d.Views[i].Angle, d.Views[i].Scale, d.Views[i].Y = rng.Between(r, -180, 180), rng.Between(r, 0.7, 1.25), -0.1*float64(r.IntN(3))
	}
	for size := d.Size(); len(d.Units) < 3; {
		d.Units = append(d.Units, landmark.Unit{
			Shape: []landmark.Shape{landmark.Cuboid, landmark.Cone, landmark.Cylinder, landmark.HalfEllipsoid}[r.IntN(4)],
			Size:  [3]float64{3 + size[0]*r.Float64()/2, 3 + size[1]*r.Float64()/2, rng.Between(r, 3, d.Height-5)}, Floor: r.IntN(2),
			X: size[0] * rng.Between(r, -0.3, 0.3), Y: size[1] * rng.Between(r, -0.3, 0.3), Angle: rng.Between(r, 0, 90),
		})
	}
	return d, nil
}

func TestAnyScribbleBecomesABuildingWithADoorOrSaysWhyNot(t *testing.T) {
	count, built := footprinttest.Count(1, 300), 0
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d, err := scribbled(t, rng.New(uint64(seed), "scribble"))
			var b *landmark.Building
			if err == nil {
				b, err = d.Build()
			}
			if err != nil {
				if !strings.Contains(err.Error(), "too thin") && !strings.Contains(err.Error(), "nothing in common") {
					t.Error(err)
				}
				return
			}
			built++
			walls, rim := b.Plan.Floors[0].Walls, b.Footprint[0]
			door := walls[slices.IndexFunc(walls, func(w plan.Wall) bool { return w.Street })].Openings[0]
			if !door.Door || rim.Dist(door.At) > 0.1 || !geom.Valid(b.Footprint) {
				t.Errorf("the door is %.1f m from the footprint's outline", rim.Dist(door.At))
			}
			for _, p := range b.Plan.Skin.Points {
				if at := geom.V(float64(p[0]), float64(p[1])); !rim.Contains(at) && rim.Dist(at) > 1.5 { // a thin ledge may lie between two sections
					t.Fatalf("the skin reaches %.1f m past the footprint", rim.Dist(at))
				}
			}
		})
	}
	if 3*built < 2*count {
		t.Errorf("only %d of %d were built", built, count)
	}
}

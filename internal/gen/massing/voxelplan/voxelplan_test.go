package voxelplan

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/voxeltest"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

func onItsGrid(b *voxel.Brief, layout voxel.Layout) *Building {
	return &Building{Sheet: Whole(b.Space), Brief: b, Layout: layout, Repeats: slices.Repeat([]int{1}, len(layout)), Axis: geom.V(0.6, 0.8)}
}

func draw(t *testing.T, b *Building) *plan.Plan {
	t.Helper()
	p, err := b.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFacesCoverAnyLotOnce(t *testing.T) {
	cut := 0
	for seed := range footprinttest.Count(60, 3000) {
		lot := footprinttest.Random(seed)
		lot = lot.Moved(lot.Bounds().Min.Scale(-1))
		sheet, ok := Cut(lot, slices.Repeat([]float64{3.7}, 20), slices.Repeat([]float64{4.3}, 20))
		if !ok {
			continue
		}
		cut++
		area := 0.0
		for _, f := range sheet.Faces {
			area += f.Ring.Area()
		}
		if math.Abs(area-lot.Area()) > 1e-6 {
			t.Errorf("seed %d: the faces cover %g m2 of %g", seed, area, lot.Area())
		}
	}
	if cut < 30 {
		t.Errorf("only %d lots could be cut", cut)
	}
}

func TestEvenNoiseBecomesAValidPlanOfTheSameArea(t *testing.T) {
	for seed := range footprinttest.Count(12, 500) {
		b := voxeltest.Foreign(seed)
		layout := voxeltest.Noise(b, seed).Layout
		p, area := draw(t, onItsGrid(b, layout)), 0.0
		for level, floor := range p.Floors {
			for room := range floor.Rooms {
				outline, _ := p.RoomOutline(level, room)
				area += outline.Polygon().Area()
			}
		}
		if want := b.Measure(layout).FAR * b.Ground(); math.Abs(area-want) > want/100 {
			t.Errorf("seed %d: the rooms cover %g m2 of %g", seed, area, want)
		}
	}
}

func TestEveryDoorOfTheProgramIsInAWallOfItsTwoRooms(t *testing.T) {
	for seed := range footprinttest.Count(5, 100) {
		b := voxeltest.Foreign(seed)
		layout, err := repair.Repair(t.Context(), b, voxeltest.Noise(b, seed), 1)
		if err != nil {
			t.Fatal(err)
		}
		for level, floor := range draw(t, onItsGrid(b, layout)).Floors {
			walls := map[string][]int{}
			for _, room := range floor.Rooms {
				walls[room.ID] = room.Walls
			}
			for _, door := range b.Storeys[level].Doors {
				one, other := b.Storeys[level].Rooms[door[0]].ID, b.Storeys[level].Rooms[door[1]].ID
				if !slices.ContainsFunc(walls[one], func(w int) bool { return slices.Contains(walls[other], w) && len(floor.Walls[w].Openings) == 1 }) {
					t.Errorf("seed %d: no door joins %s and %s", seed, one, other)
				}
			}
		}
	}
}

func TestTypicalFloorsRepeatBetweenTerracesAndNeighbours(t *testing.T) {
	b := &voxel.Brief{Space: voxel.NewSpace([]float64{6, 6}, []float64{6}, []float64{4, 3}), Program: voxel.Program{Storeys: make([]voxel.Storey, 2)}}
	b.Add(0, "", voxel.Corridor)
	b.Add(1, "", voxel.Office)
	building := onItsGrid(b, voxel.Layout{{0, 0}, {0, voxel.Unused}})
	building.Repeats, building.Edges = []int{1, 20}, []rooms.Edge{{Street: true}, {}, {}, {Neighbour: 7}}
	var got [][3]int // storeys, doors and party walls
	for _, floor := range draw(t, building).Floors {
		count := [3]int{floor.Repeat}
		for _, wall := range floor.Walls {
			count[1] += int(voxel.One(slices.ContainsFunc(wall.Openings, func(o plan.Opening) bool { return o.Door })))
			count[2] += int(voxel.One(wall.Party && wall.Openings == nil))
		}
		got = append(got, count)
	}
	if want := [][3]int{{1, 2, 1}, {1, 1, 1}, {5, 0, 1}, {14, 0, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

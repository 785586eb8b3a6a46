package wfc_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/wfc"
)

// One picture of a road across grass is enough for roads that run either way.
func ExampleLearn() {
	const grass, road = 0, 1
	tiles := []wfc.Tile{grass: {Symmetry: wfc.SymmetryX}, road: {Symmetry: wfc.SymmetryI}}
	row := []wfc.Placed{{Tile: grass}, {Tile: road}, {Tile: grass}}
	rules, placed, err := wfc.Learn(tiles, wfc.Example{row, row})
	if err != nil {
		log.Fatal(err)
	}
	wave, err := rules.NewWave(5, 3)
	if err != nil {
		log.Fatal(err)
	}
	if err := wave.Restrict(2, 1, 2); err != nil { // the road, turned
		log.Fatal(err)
	}
	cells, err := wave.Solve(wfc.Options{Seed: 1})
	fmt.Println(placed, cells, err)
	fmt.Println(wave.Restrict(4, 1, 0))
	// Output:
	// [{0 0} {1 0} {1 1}] [0 0 0 0 0 2 2 2 2 2 0 0 0 0 0] <nil>
	// wfc: the constraints contradict each other: no tile fits cell (4, 1)
}

func TestAPairIsLearnedInItsEightPosesAndNoOther(t *testing.T) {
	rules, placed, err := wfc.Learn(make([]wfc.Tile, 2), wfc.Example{{{Tile: 0}, {Tile: 1, Pose: 1}}})
	if err != nil || len(placed) != 16 {
		t.Fatalf("%d poses: %v", len(placed), err)
	}
	// The second tile lies where the first one's right side has gone, and turns its own top away from it.
	for _, size := range [][2]int{{2, 1}, {1, 2}} {
		wave, err := rules.NewWave(size[0], size[1])
		if err != nil {
			t.Fatal(err)
		}
		pairs, onward := 0, size[1]
		for a, first := range placed {
			if wave.Restrict(0, 0, a) != nil {
				continue
			}
			for b, second := range placed {
				if !wave.Allows(size[0]-1, size[1]-1, b) {
					continue
				}
				zero, one, towards := first, second, onward
				if pairs++; first.Tile == 1 {
					zero, one, towards = second, first, onward^2
				}
				if zero.Tile == one.Tile || zero.Pose.Side(1) != towards || one.Pose.Side(0) != towards || zero.Pose/4 != one.Pose/4 {
					t.Errorf("%v and %v may meet in %v", first, second, size)
				}
			}
			wave.Undo()
		}
		if pairs != 4 {
			t.Errorf("%d pairs may meet in %v", pairs, size)
		}
	}
}

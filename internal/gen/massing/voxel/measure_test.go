package voxel

import (
	"math"
	"testing"
)

func TestMeasuresOfALayoutWorkedByHand(t *testing.T) {
	b := &Brief{Space: NewSpace([]float64{1, 2, 3, 4}, []float64{1}, []float64{3, 3}), Program: Program{Storeys: make([]Storey, 2), FAR: 2}}
	b.Ratios[Stairs], b.Ratios[Office] = 0.5, 0.5
	for level := range b.Storeys {
		b.Storeys[level].Doors = [][2]int{{b.Add(level, "", Stairs), b.Add(level, "", Office)}}
	}
	// Below, the office is in two pieces. Above, it floats away from the stairs, which do stand on those below.
	layout := Layout{{1, 0, 1, Unused}, {Unused, 0, Unused, 1}}
	got := b.Measure(layout)
	want := Measures{Connectivity: 2.0 / 3, PiecesPerRoom: 1.25, Present: 1, Floating: 1, FAR: 1.2, FARDistance: 0.8, TPRAccuracy: got.TPRAccuracy}
	if got != want || math.Abs(got.TPRAccuracy-2.0/3) > 1e-9 {
		t.Errorf("got %+v, want %+v with an accuracy of 2/3", got, want)
	}
	if changed := Difference(layout, Layout{{1, 0, 0, 1}, layout[1]}); changed != 2.0/6 {
		t.Errorf("the difference is %g", changed)
	}
}

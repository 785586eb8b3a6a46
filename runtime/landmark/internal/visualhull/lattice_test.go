package visualhull

import (
	"math"
	"testing"
)

// bar returns a lattice of nodes in a box, and their numbers. Those at 0 along one axis are fixed.
func bar(size [3]int, clamped int) (*lattice, map[[3]int]int32) {
	l, numbers := &lattice{}, map[[3]int]int32{}
	var places [][3]int
	for i := range size[0] * size[1] * size[2] {
		at := [3]int{i % size[0], i / size[0] % size[1], i / size[0] / size[1]}
		if places = append(places, at); at[clamped] > 0 {
			numbers[at] = int32(l.free)
			l.free++
		}
	}
	for _, at := range places {
		if at[clamped] == 0 {
			numbers[at] = int32(l.free)
		}
	}
	for _, at := range places {
		for axis := range at {
			next := at
			if next[axis]++; next[axis] < size[axis] {
				l.links[axis] = append(l.links[axis], [2]int32{numbers[at], numbers[next]})
			}
		}
	}
	return l, numbers
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.6g, want %.6g within %g%%", what, got, want, 100*share)
	}
}

const load = 1e-4

func TestAColumnShortensAsHookesLawSays(t *testing.T) {
	const n = 30.0
	for _, side := range []int{1, 3} {
		l, node := bar([3]int{side, side, n + 1}, 2)
		l.settle(load, 1e-9)
		near(t, "the top's fall", -l.moved[node[[3]int{0, 0, n}]][2], load*n*(n+1)/2, 1e-6) // the k-th link from the top carries k nodes
	}
}

func TestACantileverBendsAsBeamTheorySays(t *testing.T) {
	const n = 40.0
	exact := 0.0
	for a := 1.0; a <= n; a++ {
		exact += load * a * a * (3*n - a) / (6 * bending) // the tip's fall under a point load at a
	}
	for axis, size := range [][3]int{{n + 1, 1, 1}, {1, n + 1, 1}} {
		l, node := bar(size, axis)
		l.settle(load, 1e-9)
		tip := l.sag(node[[3]int{size[0] - 1, size[1] - 1, 0}])
		near(t, "the tip's fall", tip, exact, 1e-6)
		near(t, "the tip's fall beside wL⁴/8EI", tip, load*math.Pow(n+0.5, 4)/(8*bending), 0.02)
	}
}

// A thick beam gets its stiffness from links that stretch above and shorten below, and not from each one's bending.
func TestAThickCantileverHasTheStiffnessOfItsSection(t *testing.T) {
	const n, side = 40.0, 3.0
	for _, tolerance := range []float64{1e-6, restless} {
		l, node := bar([3]int{n + 1, side, side}, 0)
		l.settle(load, tolerance)
		near(t, "the tip's fall", l.sag(node[[3]int{n, 1, 1}]), side*side*load*math.Pow(n+0.5, 4)/(8*math.Pow(side, 4)/12), 0.02)
	}
}

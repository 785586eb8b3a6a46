package rng

import (
	"math"
	"testing"
)

func TestNormalFollowsTheStandardLibrary(t *testing.T) {
	ours, theirs := New(1, "normal"), New(1, "normal")
	for i := range 200_000 {
		got, want := Normal(ours), theirs.NormFloat64()
		if math.Abs(got-want) > 1e-7*math.Abs(want) {
			t.Fatalf("draw %d is %v, want %v", i, got, want)
		}
	}
}

//go:build !amd64.v3

package portable_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/internal/portable"
)

func TestSinesHaveTheBitsThatEdition1WasLaidOutWith(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 200_000 {
		x := math.Ldexp(r.Float64()-0.5, r.IntN(50)-20)
		if i < 2000 {
			x = float64(i-1000) * math.Pi / 12
		}
		sin, cos := portable.Sincos(x)
		if wantSin, wantCos := math.Sincos(x); sin != wantSin || cos != wantCos || portable.Sin(x) != math.Sin(x) || portable.Cos(x) != math.Cos(x) {
			t.Fatalf("at %v: %v and %v, want %v and %v", x, sin, cos, wantSin, wantCos)
		}
	}
}

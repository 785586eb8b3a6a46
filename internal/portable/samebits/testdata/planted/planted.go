// Package planted has one of each thing that the check of compiled code must find, on the lines that say so.
package planted

import (
	"math"
	"math/rand/v2"

	"github.com/peterstace/simplefeatures/rtree"
)

func Fused(x, y, z float64) float64 {
	product := x * y
	return product + z // found: fused
}

func Narrow(x, y, z float32) float32 {
	return z - x*y // found: fused
}

func Assembly(x float64) float64 {
	return math.Exp(x) // found: math.Exp
}

func Sine(x float64) float64 {
	return math.Sin(x) // found: math.Sin
}

func Library(r *rand.Rand) float64 {
	return r.NormFloat64() // found: NormFloat64
}

func Dependency(tree *rtree.RTree) error {
	return tree.PrioritySearch(rtree.Box{}, func(int) error { return nil }) // found: PrioritySearch
}

func Sound(x, y, z float64) float64 {
	return math.Floor(float64(x*y)+z) + math.Sqrt(x) + math.Mod(x, y)
}

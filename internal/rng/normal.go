package rng

// After Marsaglia and Tsang, "The ziggurat method for generating random variables" (2000): half the bell curve is covered
// by a stack of rectangles of equal area, and a point in one of them nearly always lies under the curve.

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// The paper's figures for 128 layers.
const (
	layers    = 128
	tailStart = 3.442619855899
	layerArea = 9.91256303526217e-3
)

func bell(x float64) float64 { return portable.Exp(-x * x / 2) }

// widths are those of the layers from the top down, after that of the peak.
var widths = func() (w [layers]float64) {
	w[layers-1] = tailStart
	for i := layers - 2; i > 0; i-- {
		w[i] = math.Sqrt(-2 * portable.Log(bell(w[i+1])+layerArea/w[i+1]))
	}
	return w
}()

// Normal draws from the standard normal distribution. It follows r.NormFloat64 to seven digits, but has the same bits
// on every platform.
func Normal(r *rand.Rand) float64 {
	for {
		bits := r.Uint64()
		layer, across := bits>>32%layers, float64(int32(bits))/(1<<31)
		if layer == 0 { // the base, with the tail's area added to its width
			x := across * layerArea / bell(tailStart)
			if math.Abs(x) < tailStart {
				return x
			}
			return math.Copysign(tail(r), x)
		}
		outer, inner := widths[layer], widths[layer-1]
		x := float64(across * outer)
		if math.Abs(x) < inner || Between(r, bell(outer), bell(inner)) < bell(x) {
			return x
		}
	}
}

func tail(r *rand.Rand) float64 {
	for {
		beyond := -portable.Log(r.Float64()) / tailStart
		if -2*portable.Log(r.Float64()) >= beyond*beyond {
			return tailStart + beyond
		}
	}
}

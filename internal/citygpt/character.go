package citygpt

import (
	"math"
	"math/rand/v2"
)

// character draws a block's coverage and grain from the fabric's real blocks of about its size.
func (f Fabric) character(zone float64, block Block, random *rand.Rand) Character {
	if tune.Mode == "none" {
		return Character{Attached: 1}
	}
	weights := make([]float64, len(f.Blocks))
	var total, coverage float64
	for i, c := range f.Blocks {
		weights[i] = closeness(c.Zone, zone, tune.Kernel)
		if block.Grain > 0 {
			weights[i] *= closeness(c.Grain, block.Grain, 0.7)
		}
		total, coverage = total+weights[i], coverage+weights[i]*c.Coverage
	}
	var drawn Character
	left := random.Float64() * total
	for i, c := range f.Blocks {
		if left >= 0 {
			drawn, left = c, left-weights[i]
		}
	}
	drawn.Coverage += tune.Shrink * (coverage/total - drawn.Coverage)
	drawn.Coverage = min(0.95, max(1e-3, drawn.Coverage*block.Density))
	if block.Grain > 0 {
		drawn.Grain = block.Grain
	}
	return drawn
}

// closeness falls off with the ratio of a to b, but never to nothing, so that any block finds a match.
func closeness(a, b, width float64) float64 {
	off := math.Log((a+1)/(b+1)) / width
	return 1 / math.Pow(1+off*off/6, 3)
}

package citygpt

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// temperatures are cold for where a building stands, which keeps rows even, and warm for its size.
var temperatures = map[*kind]struct{ choice, bins float64 }{
	alongKind: {0.8, 0.5}, depthKind: {0.5, 0.4}, snapKind: {0.7, 1},
	turnKind: {choice: 0.72}, lengthKind: {1, 0.95}, courtKind: {1, 1}, heightKind: {1, 0.9},
}

// leastOdds cuts off what is this much less likely than the likeliest.
const leastOdds = 0.001

// sample draws a token, or returns -1 if all logits are minus infinity.
//
// Plain temperature would favour a pointer over the many bins that share the rest, and so change how often buildings
// touch or windows stay empty. So the bins are first weighed as one choice, and cooled separately among themselves.
func sample(logits []float32, k *kind, random *rand.Rand) int {
	top := slices.Max(logits)
	if math.IsInf(float64(top), -1) {
		return -1
	}
	var buffer [160]float64 // on the stack, and enough for any kind
	odds := buffer[:len(logits)+1]
	for token, logit := range logits {
		if logit-top > -20 {
			odds[token] = portable.Exp(float64(logit - top))
		}
	}
	bins, choices := odds[:len(k.bins)], odds[len(k.bins):]
	anyBin := len(choices) - 1
	for _, o := range bins {
		choices[anyBin] += o
	}
	t := temperatures[k]
	if k == turnKind {
		return pick(odds[:len(logits)], t.choice, random)
	}
	if choice := pick(choices, t.choice, random); choice != anyBin {
		return k.pointer(choice)
	}
	return pick(bins, t.bins, random)
}

// pick draws an index by its odds, sharpened by a temperature under 1. It overwrites the odds.
func pick(odds []float64, temperature float64, random *rand.Rand) int {
	floor, total := slices.Max(odds)*leastOdds, 0.0
	for i, o := range odds {
		if odds[i] = 0; o > floor {
			odds[i] = portable.Pow(o, 1/temperature)
		}
		total += odds[i]
	}
	chosen, left := 0, random.Float64()*total
	for i, o := range odds {
		if o > 0 && left >= 0 {
			chosen, left = i, left-o
		}
	}
	return chosen
}

// Package rng derives random streams from a seed and stable ids, so that no result depends on the order of work.
package rng

import "math/rand/v2"

// Hash mixes a seed with a purpose and ids. Different purposes give unrelated values.
func Hash(seed uint64, purpose string, ids ...int64) uint64 {
	h := mix(seed)
	for i := range len(purpose) {
		h = (h ^ uint64(purpose[i])) * 0x100000001b3
	}
	for _, id := range ids {
		h = mix(h) ^ uint64(id)
	}
	return mix(h)
}

// Unit returns Hash as a number from 0 up to, not including, 1.
func Unit(seed uint64, purpose string, ids ...int64) float64 {
	return float64(float64(Hash(seed, purpose, ids...)>>11) / (1 << 53))
}

// New returns the stream for a seed, purpose and ids.
func New(seed uint64, purpose string, ids ...int64) *rand.Rand {
	h := Hash(seed, purpose, ids...)
	return rand.New(rand.NewPCG(h, mix(h)))
}

// Between returns a uniform number from low to high.
func Between(r *rand.Rand, low, high float64) float64 { return low + float64((high-low)*r.Float64()) }

// mix is one step of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

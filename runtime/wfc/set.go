package wfc

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// set has a bit for each tile. The solver is compiled once for each size, so small tile sets pay for one word only.
type set interface {
	[1]uint64 | [2]uint64 | [4]uint64 | [16]uint64
}

func setOf[S set](tiles ...int) (s S) {
	for _, tile := range tiles {
		s[tile/64] |= 1 << (tile % 64)
	}
	return s
}

func sizeOf[S set](s S) (n int) {
	for i := range len(s) {
		n += bits.OnesCount64(s[i])
	}
	return n
}

func firstOf[S set](s S) int {
	for i := range len(s) {
		if s[i] != 0 {
			return 64*i + bits.TrailingZeros64(s[i])
		}
	}
	return -1
}

// supports holds, for each byte of a set and each value of that byte, the tiles that those eight allow on each side.
type supports[S set] [][256][4]S

func newSupports[S set](tiles int, rightOf, below [][2]int) supports[S] {
	table := make(supports[S], (tiles+7)/8)
	allow := func(tile, side, other int) { table[tile/8][1<<(tile%8)][side][other/64] |= 1 << (other % 64) }
	for _, pair := range rightOf {
		allow(pair[0], right, pair[1])
		allow(pair[1], left, pair[0])
	}
	for _, pair := range below {
		allow(pair[0], bottom, pair[1])
		allow(pair[1], top, pair[0])
	}
	for b := range table {
		for value := 1; value < 256; value++ {
			for side := range 4 {
				lowest, rest := table[b][value&-value][side], table[b][value&(value-1)][side]
				for i := range len(rest) {
					table[b][value][side][i] = lowest[i] | rest[i]
				}
			}
		}
	}
	return table
}

// leastWeight stands in for 0, as a share of the greatest weight, so that entropy is always defined.
const leastWeight = 1e-12

// odds holds, for each byte of a set and each value of that byte, the sums that Shannon entropy is made of.
type odds [][256]struct{ weight, weightLog float64 }

func (o *odds) set(weights []float64) {
	size := (len(weights) + 7) / 8
	*o = slices.Grow((*o)[:0], size)[:size]
	greatest := max(slices.Max(weights), math.SmallestNonzeroFloat64)
	for tile, w := range weights {
		w = max(w/greatest, leastWeight)
		sums, bit, wLog := &(*o)[tile/8], 1<<(tile%8), float64(w*portable.Log(w))
		for lower := range bit {
			sums[bit|lower].weight, sums[bit|lower].weightLog = sums[lower].weight+w, sums[lower].weightLog+wLog
		}
	}
}

func sumOdds[S set](o odds, s S) (weight, weightLog float64) {
	for i := range len(s) {
		for word, b := s[i], 8*i; word != 0; word, b = word>>8, b+1 {
			sums := &o[b][uint8(word)]
			weight, weightLog = weight+sums.weight, weightLog+sums.weightLog
		}
	}
	return weight, weightLog
}

func entropy[S set](o odds, s S) float64 {
	weight, weightLog := sumOdds(o, s)
	return portable.Log(weight) - weightLog/weight
}

// draw returns the tile that a number from 0 to 1 falls on, when each takes a share by its weight.
func draw[S set](o odds, s S, unit float64) (tile int) {
	rest, _ := sumOdds(o, s)
	rest *= unit
	for i := range len(s) {
		for word := s[i]; word != 0; word &= word - 1 {
			tile = 64*i + bits.TrailingZeros64(word)
			if rest -= o[tile/8][1<<(tile%8)].weight; rest < 0 {
				return tile
			}
		}
	}
	return tile
}

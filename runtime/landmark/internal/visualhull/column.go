// Package visualhull is the voxel model of ShapeArchit (Xiong et al., Computer-Aided Design 142, 2022): the visual hull of
// three silhouettes, and the measures by which it is judged.
//
// Space is a box of cubic voxels that stands on the ground, with x east, y north and z up from the middle of its base.
// Each upright column of voxels, or of pixels, is one bit set.
package visualhull

import "math/bits"

// Tallest is the most voxels that a column holds.
const Tallest = 128

// column has bit 0 at the bottom.
type column struct{ low, high uint64 }

// below[n] has the lowest n bits set.
var below = func() (table [Tallest + 1]column) {
	for n := 1; n <= Tallest; n++ {
		table[n] = table[n-1].up().or(column{low: 1})
	}
	return table
}()

// span returns the bits from one index up to another. Either may be out of range.
func span(from, to int) column {
	return below[min(max(to, 0), Tallest)].without(below[min(max(from, 0), Tallest)])
}

func (c column) and(o column) column     { return column{c.low & o.low, c.high & o.high} }
func (c column) or(o column) column      { return column{c.low | o.low, c.high | o.high} }
func (c column) xor(o column) column     { return column{c.low ^ o.low, c.high ^ o.high} }
func (c column) without(o column) column { return column{c.low &^ o.low, c.high &^ o.high} }
func (c column) up() column              { return column{c.low << 1, c.high<<1 | c.low>>63} }
func (c column) down() column            { return column{c.low>>1 | c.high<<63, c.high >> 1} }
func (c column) empty() bool             { return c.low|c.high == 0 }
func (c column) count() int              { return bits.OnesCount64(c.low) + bits.OnesCount64(c.high) }

// has is false for an index out of range.
func (c column) has(i int) bool { return (c.low>>uint(i)|c.high>>uint(i-64))&1 != 0 }

// lowest returns Tallest for an empty column.
func (c column) lowest() int {
	if c.low != 0 {
		return bits.TrailingZeros64(c.low)
	}
	return 64 + bits.TrailingZeros64(c.high)
}

// firstRun returns where the lowest run of set bits starts and ends, and the column without it.
func (c column) firstRun() (from, to int, rest column) {
	from = c.lowest()
	to = below[Tallest].without(c.or(below[from])).lowest()
	return from, to, c.without(below[to])
}

// runsMeeting returns the whole of each run that has a bit in common with seeds.
func (c column) runsMeeting(seeds column) (met column) {
	for !c.and(seeds).empty() {
		_, _, rest := c.firstRun()
		if run := c.without(rest); !run.and(seeds).empty() {
			met = met.or(run)
		}
		c = rest
	}
	return met
}

// stretched returns the bits whose middles lie in a run, once positions are multiplied by scale and shifted.
func (c column) stretched(scale, shift float64) (out column) {
	for !c.empty() {
		from, to, rest := c.firstRun()
		out, c = out.or(span(nearest(float64(float64(from)*scale)+shift), nearest(float64(float64(to)*scale)+shift))), rest
	}
	return out
}

// covered returns the bits with a set bit above and below. The ground counts as set.
func (c column) covered() column { return c.and(c.down()).and(c.up().or(below[1])) }

// nearest rounds to a whole number, and whole rounds down. They are quicker than package math's for values above -4096.
func nearest(v float64) int { return int(v+4096.5) - 4096 }
func whole(v float64) int   { return int(v+4096) - 4096 }

// Package tilegpt runs TileGPT: a causal transformer that writes a site's categories in reading order, with
// cross-attention to the prompt. This file makes its inputs, for training and for generating alike.
package tilegpt

import "github.com/sprawlgen/sprawl/internal/sitetile"

// CountSize is the number of running counts that the network is given at each cell.
const CountSize = 20

// Counts returns what is known before the i-th cell within the border is written. The five features so far come first.
// A small network cannot count parks across hundreds of tokens, and with these it need not.
func Counts(t *sitetile.Tally, i int) (counts [CountSize]int16) {
	cell := sitetile.InnerCell(i)
	// Green areas that touch the last row's worth of cells may still grow, and join.
	var seen [sitetile.Cells]bool
	var open, openParks, openTiles, largestOpen int
	for k := max(0, i-(sitetile.Width-2)); k < i; k++ {
		if at := sitetile.InnerCell(k); t.Sketch[at].Green() {
			if id, size, _ := t.Area(at); !seen[id] {
				seen[id] = true
				open, openParks = open+1, openParks+min(1, size/sitetile.SmallestPark)
				openTiles, largestOpen = openTiles+size, max(largestOpen, size)
			}
		}
	}
	values := append(make([]int, 0, CountSize), t.Features[:]...)
	values = append(values, t.Features[sitetile.Parks]-openParks, open, openTiles, largestOpen, t.Secluded, t.Overlooked)
	var ids [2]int
	for k, at := range [2]int{cell - 1, cell - sitetile.Width} {
		id, size, served := t.Area(at)
		c := t.Sketch[at]
		ids[k] = id
		values = append(values, size*one(c.Green()), size*one(c.Indoors()), one(served), one(c.Green() && size < sitetile.SmallestPark))
	}
	for k, value := range append(values, one(ids[0] == ids[1])) {
		counts[k] = int16(value)
	}
	return counts
}

func one(if1 bool) int {
	if if1 {
		return 1
	}
	return 0
}

// window lists the earlier cells, as steps east and south, whose categories the network is given at each cell.
var window = func() (offsets [][2]int) {
	for up, reach := range [][2]int{{-4, -1}, {-3, 6}, {-2, 3}, {-1, 2}, {0, 0}} {
		for east := reach[0]; east <= reach[1]; east++ {
			offsets = append(offsets, [2]int{east, -up})
		}
	}
	return offsets
}()

// stepSize is the length of the network's input for one cell.
var stepSize = 1 + sitetile.FeatureCount + CountSize + len(window)

// appendStep adds that input: the cell's number, the prompt, the counts and the window.
func appendStep(step []float32, t *sitetile.Tally, i int, prompt sitetile.Levels) []float32 {
	step = append(step, float32(i))
	for _, level := range prompt {
		step = append(step, float32(level))
	}
	for _, count := range Counts(t, i) {
		step = append(step, float32(count))
	}
	cell := sitetile.InnerCell(i)
	for _, offset := range window {
		x := max(0, min(sitetile.Width-1, cell%sitetile.Width+offset[0]))
		y := max(0, cell/sitetile.Width+offset[1])
		step = append(step, float32(t.Sketch[y*sitetile.Width+x]))
	}
	return step
}

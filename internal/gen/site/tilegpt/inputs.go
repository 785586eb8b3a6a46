package tilegpt

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// countSize is the number of running counts that the network is given at each cell.
const countSize = 20

// Counts returns what is known before the i-th cell within the border is written. The five features so far come first.
// A small network cannot count parks across hundreds of tokens, and with these it need not.
func Counts(t *tiles.Tally, i int) (counts [countSize]int16) {
	cell := tiles.InnerCell(i)
	// Green areas that touch the last row's worth of cells may still grow, and join.
	var seen [tiles.Cells]bool
	var open, openParks, openTiles, largestOpen int
	for k := max(0, i-(tiles.Width-2)); k < i; k++ {
		if at := tiles.InnerCell(k); t.Sketch[at].Green() {
			if id, size, _ := t.Area(at); !seen[id] {
				seen[id] = true
				open, openParks = open+1, openParks+min(1, size/tiles.SmallestPark)
				openTiles, largestOpen = openTiles+size, max(largestOpen, size)
			}
		}
	}
	values := append(make([]int, 0, countSize), t.Features[:]...)
	values = append(values, t.Features[tiles.Parks]-openParks, open, openTiles, largestOpen, t.Secluded, t.Overlooked)
	var ids [2]int
	for k, at := range [2]int{cell - 1, cell - tiles.Width} {
		id, size, served := t.Area(at)
		c := t.Sketch[at]
		ids[k] = id
		values = append(values, size*one(c.Green()), size*one(c.Indoors()), one(served), one(c.Green() && size < tiles.SmallestPark))
	}
	for k, value := range append(values, one(ids[0] == ids[1])) {
		counts[k] = int16(value)
	}
	return counts
}

func one(yes bool) int {
	if yes {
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

// appendSeen numbers the category at each place of the window, and then the next cell itself, as rows of one table.
func (w *writer) appendSeen(rows []float32) []float32 {
	cell := tiles.InnerCell(w.written)
	for place, offset := range window {
		x := max(0, min(tiles.Width-1, cell%tiles.Width+offset[0]))
		y := max(0, cell/tiles.Width+offset[1])
		rows = append(rows, float32(place*tiles.Categories+int(w.tally.Sketch[y*tiles.Width+x])))
	}
	return append(rows, float32(len(window)*tiles.Categories+w.written))
}

// appendNumbers does what Stem.numbers does in training/tilegpt/model.py. The recorded logits hold the two together.
func (w *writer) appendNumbers(numbers []float32) []float32 {
	const levels, features = float64(len(tiles.LevelNames)), tiles.FeatureCount
	var sizes [2][countSize]float32
	counts := Counts(&w.tally, w.written)
	for i, count := range counts {
		sizes[0][i], sizes[1][i] = float32(0.4*portable.Log(float64(count)+1)), min(0.02*float32(count), 6)
	}
	var standing [6][features]float32
	for f, level := range w.prompt {
		within := levels*float64(int(counts[f])-w.Ranges.Min[f])/float64(max(1, w.Ranges.Max[f]-w.Ranges.Min[f])) - float64(level)
		pace := max(-2, min(3, (0.5-within)*tiles.Inner/levels/float64(tiles.Inner+8-w.written)))
		lean := float64(level - 1)
		for i, value := range [...]float64{within, pace, portable.Tanh(6 * within), portable.Tanh(6 * (within - 1)), lean, math.Abs(lean)} {
			standing[i][f] = float32(value)
		}
	}
	numbers = append(append(numbers, sizes[0][:]...), sizes[1][:]...)
	for i := range standing {
		numbers = append(numbers, standing[i][:]...)
	}
	return numbers
}

// unsaid hides from cross-attention the words that are not in a prompt. There is a word for each level of each feature.
func unsaid(prompt tiles.Levels) (mask []float32) {
	for _, asked := range prompt {
		for level := range tiles.LevelNames {
			mask = append(mask, -1e9*float32(one(level != asked)))
		}
	}
	return mask
}

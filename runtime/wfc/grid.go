package wfc

import "math/bits"

// solver is a grid, whatever the size of its sets. Where a method fails, it names the cell that was left with no tile.
type solver interface {
	start() *Contradiction
	restrict(x, y int, tiles []int) *Contradiction
	undoRestrict()
	allows(x, y, tile int) bool
	solve(o odds, seed uint64, steps int) ([]int, *Contradiction)
}

// grid holds the tiles that each cell may still take. A margin of empty sets, which nothing can narrow, lies round it,
// so that propagation needs no test for the edge.
type grid[S set] struct {
	supports      supports[S]
	width, height int
	stride        int
	cells         []S
	trail         []change[S]
	restrictions  []int // the length of the trail before each
	queue         []int32
	queued        []bool
	conflict      int // the cell that was last left with no tile
	search        search[S]
}

type change[S set] struct {
	cell int32
	was  S
}

func compile[S set](tiles int, rightOf, below [][2]int) func(width, height int) solver {
	table := newSupports[S](tiles, rightOf, below)
	var all S
	for tile := range tiles {
		all[tile/64] |= 1 << (tile % 64)
	}
	return func(width, height int) solver {
		size := (width + 1) * (height + 2)
		g := &grid[S]{
			supports: table, width: width, height: height, stride: width + 1,
			cells: make([]S, size), queued: make([]bool, size),
			trail: make([]change[S], 0, 4*size), queue: make([]int32, 0, size),
		}
		for y := range height {
			for x := range width {
				g.cells[g.index(x, y)] = all
			}
		}
		return g
	}
}

func (g *grid[S]) index(x, y int) int { return (y+1)*g.stride + x }

func (g *grid[S]) place(cell int) (x, y int) { return cell % g.stride, cell/g.stride - 1 }

func (g *grid[S]) contradiction() *Contradiction {
	x, y := g.place(g.conflict)
	return &Contradiction{X: x, Y: y}
}

func (g *grid[S]) start() *Contradiction {
	for y := range g.height {
		for x := range g.width {
			g.enqueue(g.index(x, y))
		}
	}
	if !g.propagate() {
		return g.contradiction()
	}
	g.trail = g.trail[:0]
	return nil
}

func (g *grid[S]) allows(x, y, tile int) bool {
	return g.cells[g.index(x, y)][tile/64]>>(tile%64)&1 != 0
}

func (g *grid[S]) restrict(x, y int, tiles []int) *Contradiction {
	mark := len(g.trail)
	if !g.narrow(g.index(x, y), setOf[S](tiles...)) {
		g.rewind(mark)
		return g.contradiction()
	}
	g.restrictions = append(g.restrictions, mark)
	return nil
}

func (g *grid[S]) undoRestrict() {
	if last := len(g.restrictions) - 1; last >= 0 {
		g.rewind(g.restrictions[last])
		g.restrictions = g.restrictions[:last]
	}
}

func (g *grid[S]) rewind(mark int) {
	for i := len(g.trail) - 1; i >= mark; i-- {
		g.cells[g.trail[i].cell] = g.trail[i].was
	}
	g.trail = g.trail[:mark]
}

// narrow keeps only these tiles in a cell, and propagates. It reports whether every cell still has one.
func (g *grid[S]) narrow(cell int, keep S) bool {
	var none S
	was := g.cells[cell]
	for i := range len(keep) {
		keep[i] &= was[i]
	}
	switch keep {
	case was:
		return true
	case none:
		g.conflict = cell
		return false
	}
	g.trail, g.cells[cell] = append(g.trail, change[S]{int32(cell), was}), keep
	g.enqueue(cell)
	return g.propagate()
}

func (g *grid[S]) enqueue(cell int) {
	if !g.queued[cell] {
		g.queued[cell], g.queue = true, append(g.queue, int32(cell))
	}
}

func (g *grid[S]) propagate() bool {
	cells, steps := g.cells, [4]int{top: -g.stride, right: 1, bottom: g.stride, left: -1}
	queue, queued, trail := g.queue, g.queued, g.trail // in registers, which the fields would not be
	for head := 0; head < len(queue); head++ {
		cell := int(queue[head])
		queued[cell] = false
		var allowed [4]S
		for i := range len(allowed[0]) {
			for word := cells[cell][i]; word != 0; {
				shift := bits.TrailingZeros64(word) & 56
				row := &g.supports[8*i+shift/8][uint8(word>>shift)]
				word &^= 0xff << shift
				for k := range len(allowed[0]) {
					allowed[0][k] |= row[0][k]
					allowed[1][k] |= row[1][k]
					allowed[2][k] |= row[2][k]
					allowed[3][k] |= row[3][k]
				}
			}
		}
		for side := range steps {
			next := cell + steps[side]
			var lost, kept uint64
			for k := range len(allowed[0]) {
				lost |= cells[next][k] &^ allowed[side][k]
				kept |= cells[next][k] & allowed[side][k]
			}
			if lost == 0 {
				continue
			}
			if kept == 0 {
				for _, waiting := range queue[head:] {
					queued[waiting] = false
				}
				g.conflict, g.queue, g.trail = next, queue[:0], trail
				return false
			}
			trail = append(trail, change[S]{int32(next), cells[next]})
			for k := range len(allowed[0]) {
				cells[next][k] &= allowed[side][k]
			}
			if !queued[next] {
				queued[next], queue = true, append(queue, int32(next))
			}
		}
	}
	g.queue, g.trail = queue[:0], trail
	return true
}

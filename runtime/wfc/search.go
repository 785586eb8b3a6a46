package wfc

import (
	"math"
	"math/rand/v2"
)

const (
	// firstPatience is how often the search backtracks without getting further before it reopens an area. A dead end's
	// cause is near it on the grid but may be thousands of choices back, where backtracking alone would never get.
	firstPatience = 6
	heatCell      = 8 // the side of the squares in which dead ends are counted
	settled       = math.MaxUint64
)

// search is the state of one solve. Its buffers are kept for the next.
type search[S set] struct {
	*grid[S]
	odds    odds
	random  rand.PCG
	given   []S // the cells as the caller restricted them
	base    int // the length of the caller's trail
	choices []choice
	// ranks is a tournament tree. A leaf is a cell's entropy, then a random tie-break, then its index.
	ranks    []uint64
	ranked   []S           // the sets that the leaves were made from
	levels   [256]level[S] // by a hash of the set, as few different ones occur
	tieBreak uint64
	heat     map[[2]int]int
	reopened bool // some cells are held by choices that can no longer be taken back
	patience int
}

// level is a set's entropy in fixed point.
type level[S set] struct {
	tiles   S
	entropy uint64
}

type choice struct{ cell, tile, mark int }

func (g *grid[S]) solve(o odds, seed uint64, steps int) ([]int, *Contradiction) {
	s := &g.search
	if s.grid == nil {
		size := len(g.cells)
		*s = search[S]{
			grid: g, given: make([]S, size), ranked: make([]S, size), ranks: make([]uint64, 2*size),
			choices: make([]choice, 0, size), heat: map[[2]int]int{},
		}
		for i := range s.ranks {
			s.ranks[i] = settled
		}
	}
	s.odds, s.base, s.choices, s.reopened, s.patience = o, len(g.trail), s.choices[:0], false, firstPatience
	s.random.Seed(seed, seed^0x9e3779b97f4a7c15)
	s.tieBreak = s.random.Uint64()
	copy(s.given, g.cells)
	clear(s.ranked)
	clear(s.levels[:])
	clear(s.heat)
	defer func() {
		copy(g.cells, s.given)
		g.trail = g.trail[:s.base]
	}()
	if failure := s.run(steps); failure != nil {
		return nil, failure
	}
	tiles := make([]int, 0, g.width*g.height)
	for y := range g.height {
		for x := range g.width {
			tiles = append(tiles, firstOf(g.cells[g.index(x, y)]))
		}
	}
	return tiles, nil
}

func (s *search[S]) run(steps int) *Contradiction {
	s.rankAll()
	failures, deepest := 0, 0
	for s.ranks[1] != settled {
		cell := int(s.ranks[1] & (1<<indexBits - 1))
		tile := draw(s.odds, s.cells[cell], float64(s.random.Uint64()>>11)/(1<<53))
		mark := len(s.trail)
		s.choices = append(s.choices, choice{cell, tile, mark})
		for ok := s.narrow(cell, setOf[S](tile)); !ok; {
			if len(s.choices) == 0 && !s.reopened {
				return s.contradiction()
			}
			if steps--; steps < 0 {
				failure := s.contradiction()
				failure.OutOfSteps = true
				return failure
			}
			if len(s.choices) > deepest {
				failures, deepest = 0, len(s.choices)
			}
			if failures++; failures > s.patience || len(s.choices) == 0 {
				s.reopen()
				mark, failures, deepest = len(s.trail), 0, 0
				break
			}
			mark, ok = s.backtrack()
		}
		for _, c := range s.trail[mark:] {
			s.rank(int(c.cell))
		}
	}
	return nil
}

// backtrack takes back the last choice and rules its tile out.
func (s *search[S]) backtrack() (mark int, ok bool) {
	last := s.choices[len(s.choices)-1]
	s.choices = s.choices[:len(s.choices)-1]
	undone := s.trail[last.mark:]
	s.rewind(last.mark)
	for _, c := range undone {
		s.rank(int(c.cell))
	}
	others := s.cells[last.cell]
	others[last.tile/64] &^= 1 << (last.tile % 64)
	return last.mark, s.narrow(last.cell, others)
}

// reopen clears a square round the conflict, larger each time that the search sticks there, and keeps the tiles outside
// it. A square that covers the grid is a fresh start with more patience, so given steps enough the search is complete.
func (s *search[S]) reopen() {
	mark := s.base
	if len(s.choices) > 0 {
		mark = s.choices[len(s.choices)-1].mark
	}
	s.rewind(mark)
	cx, cy := s.place(s.conflict)
	square := [2]int{cx / heatCell, cy / heatCell}
	s.heat[square]++
	radius := 1 + 2*s.heat[square]
	if s.reopened = radius < max(cx, cy, s.width-1-cx, s.height-1-cy); !s.reopened {
		s.patience *= 2
	}
	var none S
	for y := range s.height {
		for x := range s.width {
			cell := s.index(x, y)
			near := max(x-cx, cx-x, y-cy, cy-y) <= radius
			if s.cells[cell] == s.given[cell] || !near && sizeOf(s.cells[cell]) == 1 {
				continue
			}
			s.cells[cell] = s.given[cell]
			for _, next := range [4]int{cell - s.stride, cell + 1, cell + s.stride, cell - 1} {
				if s.cells[next] != none {
					s.enqueue(next)
				}
			}
		}
	}
	s.propagate() // cannot fail: the cells hold all that they did in a consistent state
	s.trail, s.choices = s.trail[:s.base], s.choices[:0]
	s.rankAll()
}

func (s *search[S]) rankAll() {
	for cell := range s.cells {
		s.rank(cell)
	}
}

func (s *search[S]) rank(cell int) {
	tiles := s.cells[cell]
	if tiles == s.ranked[cell] {
		return
	}
	s.ranked[cell] = tiles
	key := uint64(settled)
	if sizeOf(tiles) > 1 {
		const tieBits = 16
		noise := (uint64(cell) + s.tieBreak) * 0x9e3779b97f4a7c15
		noise = (noise ^ noise>>32) * 0xbf58476d1ce4e5b9 >> (64 - tieBits)
		key = (s.levelOf(tiles)<<tieBits|noise)<<indexBits | uint64(cell)
	}
	for node := len(s.cells) + cell; node >= 1 && s.ranks[node] != key; node /= 2 {
		s.ranks[node] = key
		key = min(key, s.ranks[node^1])
	}
}

func (s *search[S]) levelOf(tiles S) uint64 {
	var hash uint64
	for i := range len(tiles) {
		hash = (hash ^ tiles[i]) * 0x9e3779b97f4a7c15
	}
	known := &s.levels[hash>>56]
	if known.tiles != tiles {
		*known = level[S]{tiles, uint64(max(entropy(s.odds, tiles), 0) * (1 << 20))} // entropy is below 8
	}
	return known.entropy
}

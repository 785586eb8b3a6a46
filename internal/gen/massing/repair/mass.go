package repair

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	cornerCost = 0.22 // of a corner in one storey's outline; overruling the network on a voxel costs at most 0.5
	pinchCost  = 400  // in corners, of two voxels that meet only along an edge
)

// mass is the building as a number of storeys on each cell, so nothing can float.
type mass struct {
	*job
	heights, least []int
}

func (j *job) shapeMass() ([]int, error) {
	m := mass{j, make([]int, len(j.grid)), make([]int, len(j.grid))}
	for c, top := range j.Top {
		m.least[c] = min(j.Podium, top)
		for level := range top {
			if j.pins[level][c] >= 0 {
				m.least[c] = max(m.least[c], level+1)
			}
		}
		m.heights[c] = m.least[c]
		for height, gain := m.least[c], 0.0; height < top; height++ {
			if gain += j.proposal.Use[height][c] - 0.5; gain > 0 {
				m.heights[c], gain = height+1, 0
			}
		}
	}
	for level := range slices.Backward(j.Storeys) {
		m.joinLandings(level)
		m.widen(level)
	}
	for level := range j.Storeys {
		m.dropIslands(level)
	}
	for c, top := range j.Top {
		if m.heights[c] < min(j.Podium, top) {
			return nil, errors.New("the stairs and elevators shut off part of the podium")
		}
	}
	m.smooth()
	return m.heights, m.meetFAR()
}

// joinLandings builds a way between landings that doors connect.
func (m *mass) joinLandings(level int) {
	piece, _ := m.regions(level, m.heights)
	first := map[int]int{}
	for c, room := range m.pins[level] {
		if room < 0 || m.isShaft(level, c) {
			continue
		}
		start, seen := first[m.groups[level][room]]
		if !seen {
			first[m.groups[level][room]] = c
		}
		if !seen || piece[start] == piece[c] {
			continue
		}
		costs := make([]float64, len(piece))
		for n := range costs {
			if costs[n] = 0.01 + float64(max(0, level+1-m.heights[n])); !m.Holds(n, level) || m.isShaft(level, n) {
				costs[n] = -1
			}
		}
		for _, n := range m.cheapestPath(func(n int) bool { return n == start }, func(n int) bool { return n == c }, costs) {
			m.heights[n] = max(m.heights[n], level+1)
		}
		piece, _ = m.regions(level, m.heights)
	}
}

// kept returns which voxels of a storey can be reached from a landing or, failing that, make its largest part.
func (m *mass) kept(level int) []bool {
	piece, count := m.regions(level, m.heights)
	sizes, landed, kept := make([]int, count), make([]bool, count), make([]bool, len(piece))
	for c, p := range piece {
		if p >= 0 {
			sizes[p]++
			landed[p] = landed[p] || m.pins[level][c] >= 0
		}
	}
	if count > 0 && !slices.Contains(landed, true) {
		landed[slices.Index(sizes, slices.Max(sizes))] = true
	}
	for c, p := range piece {
		kept[c] = p >= 0 && landed[p] || m.pins[level][c] >= 0
	}
	return kept
}

// shortfall returns how many more voxels a storey needs for its rooms. Later attempts leave more elbow room.
func (m *mass) shortfall(level int, built func(cell int) bool) int {
	missing := len(m.Storeys[level].Rooms) * (5 + m.attempt) / 4
	for c := range m.heights {
		if built(c) && !m.isShaft(level, c) {
			missing--
		}
	}
	return missing
}

// widen builds on beside a storey until its rooms fit.
func (m *mass) widen(level int) {
	kept := m.kept(level)
	for range m.shortfall(level, func(c int) bool { return kept[c] }) {
		best, highest, empty := -1, 0.0, !slices.Contains(kept, true)
		for c := range kept {
			if kept[c] || !m.Holds(c, level) || !empty && !m.beside(c, func(n int) bool { return kept[n] && !m.isShaft(level, n) }) {
				continue
			}
			if score := float64(min(m.heights[c], level+1)) + m.proposal.Use[level][c]; best < 0 || score > highest {
				best, highest = c, score
			}
		}
		if best < 0 {
			return
		}
		kept[best], m.heights[best] = true, max(m.heights[best], level+1)
	}
}

func (m *mass) dropIslands(level int) {
	for c, kept := range m.kept(level) {
		carries := slices.ContainsFunc(m.pins[level:], func(pins []int) bool { return pins[c] >= 0 })
		if !kept && !carries && m.heights[c] > level {
			m.heights[c], m.least[c] = level, min(m.least[c], level)
		}
	}
}

// corners counts, over all storeys, the outline's corners at the grid point to the south-west of cell (i, j).
func (m *mass) corners(i, j int) int {
	var h [4]int
	for k := range h {
		if c := m.Cell(i-k%2, j-k/2); c >= 0 {
			h[k] = m.heights[c]
		}
	}
	low1, high1, low2, high2 := min(h[0], h[3]), max(h[0], h[3]), min(h[1], h[2]), max(h[1], h[2])
	pinched := max(0, low1-high2, low2-high1)
	return max(high1-high2, high2-high1) + max(low1-low2, low2-low1) + (pinchCost-2)*pinched
}

// cost returns what it costs to give a straight run of equally high cells another height.
func (m *mass) cost(run []int, height int) (cost float64) {
	old := m.heights[run[0]]
	i0, j0 := m.At(run[0])
	i1, j1 := m.At(run[len(run)-1])
	for _, sign := range [2]float64{-1, 1} {
		for i := i0; i <= i1+1; i++ {
			for j := j0; j <= j1+1; j++ {
				cost += float64(sign * cornerCost * float64(m.corners(i, j)))
			}
		}
		m.set(run, height)
	}
	m.set(run, old)
	for _, c := range run {
		for level := min(old, height); level < max(old, height); level++ {
			cost += float64((m.proposal.Use[level][c] - 0.5) * float64(cmp.Compare(old, height)))
		}
	}
	return cost
}

func (m *mass) set(run []int, height int) {
	for _, c := range run {
		m.heights[c] = height
	}
}

// change gives a run another height, unless a storey would fall apart or become too small.
func (m *mass) change(run []int, height int) bool {
	old := m.heights[run[0]]
	for level := min(old, height); level < max(old, height); level++ {
		_, before := m.regions(level, m.heights)
		m.set(run, height)
		_, after := m.regions(level, m.heights)
		cramped := height < old && m.shortfall(level, func(c int) bool { return m.heights[c] > level }) > 0
		if m.set(run, old); after > before || cramped {
			return false
		}
	}
	m.set(run, height)
	return true
}

// smooth levels cells with a neighbour where that takes enough corners out of the outline.
func (m *mass) smooth() {
	for sweep, changed := 0, true; changed && sweep < 6; sweep++ {
		changed = false
		for c := range m.heights {
			for _, n := range m.grid[c] {
				if n < 0 {
					continue
				}
				height := max(m.least[c], min(m.heights[n], m.Top[c]))
				if run := []int{c}; height != m.heights[c] && m.cost(run, height) < -1e-9 && m.change(run, height) {
					changed = true
				}
			}
		}
	}
}

// edgeRuns lists the straight runs along storeys' edges that can gain a storey (step 1) or lose one (step -1).
func (m *mass) edgeRuns(step int) (runs [][]int) {
	for side := range 4 {
		can := func(c int) bool {
			beyond := 0
			if n := m.grid[c][side]; n >= 0 {
				beyond = m.heights[n]
			}
			height := m.heights[c] + step
			return (beyond-m.heights[c])*step > 0 && height >= m.least[c] && height <= m.Top[c]
		}
		along := 1 - side%2
		for c, height := range m.heights {
			if before := m.grid[c][along+2]; !can(c) || before >= 0 && m.heights[before] == height && can(before) {
				continue
			}
			var run []int
			for n := c; n >= 0 && m.heights[n] == height && can(n); n = m.grid[n][along] {
				run = append(run, n)
			}
			runs = append(runs, run)
		}
	}
	return runs
}

func (m *mass) areaOf(run []int) (area float64) {
	for _, c := range run {
		area += m.areas[c]
	}
	return area
}

// meetFAR moves whole façades in or out, and parts of them only if that is not near enough.
func (m *mass) meetFAR() error {
	wanted, ground := m.FloorArea(), m.Ground()
	for c, height := range m.heights {
		wanted -= float64(m.areas[c] * float64(height))
	}
	for math.Abs(wanted) > 0.3*farSlack*ground {
		moved := m.moveFacade(wanted, false)
		if moved == 0 && math.Abs(wanted) > 0.6*farSlack*ground {
			moved = m.moveFacade(wanted, true)
		}
		if moved == 0 {
			break
		}
		wanted -= moved
	}
	switch reached := m.FAR - wanted/ground; {
	case math.Abs(wanted) <= max(farSlack*ground, slices.Max(m.areas)):
		return nil
	case wanted > 0:
		return fmt.Errorf("far is %g, but the part of the design space that the stairs reach holds only %.3f", m.FAR, reached)
	default:
		return fmt.Errorf("far is %g, but the rooms and the ways between them need about %.3f", m.FAR, reached)
	}
}

// moveFacade makes the cheapest change that comes nearer to the area wanted, and returns the area gained.
func (m *mass) moveFacade(wanted float64, inPart bool) float64 {
	type move struct {
		run  []int
		cost float64
	}
	var moves []move
	step := cmp.Compare(wanted, 0)
	for _, run := range m.edgeRuns(step) {
		for inPart && len(run) > 1 && m.areaOf(run) > math.Abs(wanted)+float64(m.meanArea/2) {
			run = run[:len(run)-1]
		}
		if m.areaOf(run) >= 1.9*math.Abs(wanted) {
			continue
		}
		if cost := m.cost(run, m.heights[run[0]]+step); cost < cornerCost*pinchCost/2 {
			moves = append(moves, move{run, cost / float64(len(run))})
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.cost, b.cost) })
	for _, best := range moves {
		if m.change(best.run, m.heights[best.run[0]]+step) {
			return m.areaOf(best.run) * float64(step)
		}
	}
	return 0
}

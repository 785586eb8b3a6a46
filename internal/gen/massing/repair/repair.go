// Package repair turns a network's proposal into a building that meets its program, changing as little as it can. It
// fixes the stairs and lifts first, then the mass, then each storey's rooms, and last the ratios.
package repair

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// attempts is how many places for the stairs and lifts are tried, each further from the proposal.
const attempts = 12

// cellsToTry gives small grids, which are tight but quick, several rounds of attempts.
const cellsToTry = 2400

// job is one repair, over all its attempts.
type job struct {
	*voxel.Brief
	proposal *voxel.Proposal
	grid     voxel.Grid
	areas    []float64 // of the cells
	meanArea float64
	targets  [voxel.Types]float64 // the area of a room of each type
	random   *rand.Rand
	attempt  int
	pins     voxel.Layout // the voxels whose room is settled: shafts, and the landings before them
	groups   [][]int      // by storey and room: the same number for rooms that doors connect
	scratch  struct {     // behind the results of floor.pieces, which a search asks for at every step
		numbers []int
		pieces  []piece
	}
}

// Repair returns a layout in which every room is present and in one piece, every door is on a shared wall, stairs and
// lifts are straight shafts, nothing floats, and the ratios are near their targets. Its error says what did not fit.
func Repair(ctx context.Context, b *voxel.Brief, proposal *voxel.Proposal, seed uint64) (voxel.Layout, error) {
	if err := Check(b); err != nil {
		return nil, err
	}
	j := &job{
		Brief: b, proposal: proposal, grid: b.Grid(), targets: b.RoomAreas(), random: rng.New(seed, "repair"),
		meanArea: b.Ground() / float64(len(b.Top)),
	}
	j.scratch.numbers, j.scratch.pieces = make([]int, 2*len(b.Top)), make([]piece, len(b.Top))
	for c := range b.Top {
		j.areas = append(j.areas, b.Area(c))
	}
	for level := range b.Storeys {
		j.groups = append(j.groups, doorGroups(&b.Storeys[level]))
	}
	var first error
	for try := range max(attempts, cellsToTry/max(len(b.Top), 24)) {
		j.attempt = try % attempts
		layout, err := j.run(ctx)
		if err == nil || ctx.Err() != nil {
			return layout, ctx.Err()
		}
		if first == nil {
			first = err
		}
	}
	return nil, fmt.Errorf("%w: %w", ErrNoFit, first)
}

func (j *job) run(ctx context.Context) (voxel.Layout, error) {
	if err := j.placeShafts(); err != nil {
		return nil, err
	}
	heights, err := j.shapeMass()
	if err != nil {
		return nil, err
	}
	floors, layout := make([]*floor, len(j.Storeys)), make(voxel.Layout, len(j.Storeys))
	for level := range floors {
		floors[level] = j.newFloor(level, heights)
		if level > 0 {
			floors[level].below = floors[level-1]
		}
		if err := floors[level].solve(ctx); err != nil {
			return nil, err
		}
		floors[level].swapMisfits()
		if level == 0 {
			floors[0].openToStreet()
		}
		floors[level].growSmallRooms()
		layout[level] = floors[level].labels
	}
	j.pullRatios(floors, j.Areas(layout))
	return layout, nil
}

func doorGroups(s *voxel.Storey) []int {
	groups := make([]int, len(s.Rooms))
	for room := range groups {
		groups[room] = room
	}
	for _, door := range s.Doors {
		from, to := groups[door[0]], groups[door[1]]
		for room := range groups {
			if groups[room] == from {
				groups[room] = to
			}
		}
	}
	return groups
}

// chance returns how strongly the proposal wants a built voxel in a room.
func (j *job) chance(level, cell, room int) float64 {
	return float64(j.proposal.Rooms[level][cell][room])
}

func (j *job) isShaft(level, cell int) bool {
	room := j.pins[level][cell]
	return room >= 0 && j.Storeys[level].Rooms[room].Type.IsShaft()
}

// regions numbers the parts of a storey that are joined without passing through a shaft.
func (j *job) regions(level int, heights []int) (piece []int, count int) {
	open := make([]int, len(heights))
	for c, height := range heights {
		if height <= level || j.isShaft(level, c) {
			open[c] = -1
		}
	}
	return j.grid.Pieces(open)
}

// cheapestPath returns the cells from a goal back to a start, or nil. A negative cost bars a cell.
func (j *job) cheapestPath(start, goal func(cell int) bool, costs []float64) (path []int) {
	const unreached = -2
	totals, from := make([]float64, len(costs)), make([]int, len(costs))
	queue := make([]int, 0, 2*len(costs))
	for c := range from {
		if from[c] = unreached; start(c) {
			from[c], queue = -1, append(queue, c)
		}
	}
	best := -1
	for head := 0; head < len(queue); head++ {
		c := queue[head]
		if best >= 0 && totals[c] >= totals[best] {
			continue
		}
		if goal(c) {
			best = c
			continue
		}
		for _, n := range j.grid[c] {
			if n >= 0 && costs[n] >= 0 && (from[n] == unreached || totals[c]+costs[n] < totals[n]) {
				from[n], totals[n], queue = c, totals[c]+costs[n], append(queue, n)
			}
		}
	}
	for c := best; c >= 0; c = from[c] {
		path = append(path, c)
	}
	return path
}

// beside reports whether any of a cell's neighbours passes a test.
func (j *job) beside(cell int, test func(neighbour int) bool) bool {
	for _, n := range j.grid[cell] {
		if n >= 0 && test(n) {
			return true
		}
	}
	return false
}

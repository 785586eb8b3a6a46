package repair

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// vacant marks a voxel that is built but has no room yet.
const vacant = -2

// floor is a state of one storey's rooms.
type floor struct {
	*job
	level  int
	below  *floor // nil on the ground
	storey *voxel.Storey
	labels []int
	pinned []int
	jitter float64 // how much chance is mixed into choices
}

// newFloor lays the proposal's rooms over the repaired mass and shafts.
func (j *job) newFloor(level int, heights []int) *floor {
	f := &floor{job: j, level: level, storey: &j.Storeys[level], labels: make([]int, len(heights)), pinned: j.pins[level]}
	for c, height := range heights {
		switch {
		case height <= level:
			f.labels[c] = voxel.Unused
		case f.pinned[c] >= 0:
			f.labels[c] = f.pinned[c]
		default:
			chances := j.proposal.Rooms[level][c]
			if f.labels[c] = slices.Index(chances, slices.Max(chances)); f.kind(f.labels[c]).IsShaft() {
				f.labels[c] = vacant
			}
		}
	}
	return f
}

func (f *floor) kind(room int) voxel.Type { return f.storey.Rooms[room].Type }

// liking is the network's wish for a cell to be in a room, and more if the storey below has such a room there.
func (f *floor) liking(cell, room int) float64 {
	stacks := f.below != nil && f.below.labels[cell] >= 0 && f.below.kind(f.below.labels[cell]) == f.kind(room)
	return f.chance(f.level, cell, room) + voxel.One(stacks)
}

func (f *floor) clone() *floor {
	other := *f
	other.labels = slices.Clone(f.labels)
	return &other
}

func (f *floor) in(room int) func(cell int) bool {
	return func(c int) bool { return f.labels[c] == room }
}

func (f *floor) contacts() []voxel.RoomSet { return f.grid.Contacts(f.labels, len(f.storey.Rooms)) }

func (f *floor) sizes() []int {
	sizes := make([]int, len(f.storey.Rooms))
	for _, room := range f.labels {
		if room >= 0 {
			sizes[room]++
		}
	}
	return sizes
}

// sides returns how many of a cell's four neighbours are in a room.
func (f *floor) sides(cell, room int) (count int) {
	for _, n := range f.grid[cell] {
		if n >= 0 && f.labels[n] == room {
			count++
		}
	}
	return count
}

// isNeck reports whether a cell's room might fall in two without it, going by the eight cells round it.
func (f *floor) isNeck(cell int) bool {
	room, arcs := f.labels[cell], 0
	for side, n := range f.grid[cell] {
		if n < 0 || f.labels[n] != room {
			continue
		}
		if next := f.grid[cell][(side+1)%4]; next < 0 || f.labels[next] != room || f.labels[f.grid[n][(side+1)%4]] != room {
			arcs++
		}
	}
	return arcs > 1
}

// piece is a connected part of a room.
type piece struct {
	room, size int
	main       bool // its room's largest
	pinned     bool
}

// pieces returns each cell's piece, and the pieces. Both are valid until the next call on any floor of the job.
func (f *floor) pieces() (of []int, pieces []piece) {
	of, count := f.grid.PiecesIn(f.scratch.numbers, f.labels)
	pieces = f.scratch.pieces[:count]
	clear(pieces)
	for c, number := range of {
		if number >= 0 {
			p := &pieces[number]
			p.room, p.size, p.pinned = f.labels[c], p.size+1, p.pinned || f.pinned[c] >= 0
		}
	}
	var largest [voxel.MaxRooms]*piece
	for i := range pieces {
		if p := &pieces[i]; largest[p.room] == nil || p.size > largest[p.room].size {
			largest[p.room] = p
		}
	}
	for _, p := range largest {
		if p != nil {
			p.main = true
		}
	}
	return of, pieces
}

// tidy hands stray pieces and vacant cells to their neighbours: to offices if it can, as they mind least.
func (f *floor) tidy() {
	of, pieces := f.pieces()
	var open []int
	for c, p := range of {
		if f.labels[c] == vacant || p >= 0 && !pieces[p].main && !pieces[p].pinned {
			f.labels[c], open = vacant, append(open, c)
		}
	}
	for _, takes := range [...]func(voxel.Type) bool{
		func(t voxel.Type) bool { return t == voxel.Office },
		func(t voxel.Type) bool { return t == voxel.Corridor },
		func(t voxel.Type) bool { return !t.IsShaft() },
	} {
		for before := -1; len(open) != before; {
			before = len(open)
			open = slices.DeleteFunc(open, func(c int) bool { return f.absorb(c, takes) })
		}
	}
}

func (f *floor) absorb(cell int, takes func(voxel.Type) bool) bool {
	best, highest := vacant, 0.0
	for _, n := range f.grid[cell] {
		if n < 0 || f.labels[n] < 0 || !takes(f.kind(f.labels[n])) {
			continue
		}
		if score := float64(f.sides(cell, f.labels[n])) + f.liking(cell, f.labels[n]); score > highest {
			best, highest = f.labels[n], score
		}
	}
	f.labels[cell] = best
	return best != vacant
}

// route returns the cheapest cells for a room to take, from some of its own to a goal.
func (f *floor) route(room int, start, goal func(cell int) bool) []int {
	costs, sizes := make([]float64, len(f.labels)), f.sizes()
	for c, owner := range f.labels {
		switch {
		case owner == room:
		case owner == voxel.Unused || f.pinned[c] >= 0 || f.kind(room).IsShaft():
			costs[c] = -1
		case owner == vacant:
			costs[c] = 1
		default:
			costs[c] = 1.5 - float64(f.liking(c, room)/2) + float64(5*voxel.One(f.isNeck(c))) + 6/float64(sizes[owner]) + f.luck()
		}
	}
	return f.cheapestPath(start, goal, costs)
}

func (f *floor) luck() float64 {
	if f.jitter == 0 {
		return 0
	}
	return f.jitter * f.random.Float64()
}

// take gives cells to a room and returns the floor.
func (f *floor) take(room int, cells []int) *floor {
	for _, c := range cells {
		f.labels[c] = room
	}
	return f
}

// seat gives a room that has no cell its first, beside as many of the rooms that it has doors to as may be.
func (f *floor) seat(room int) *floor {
	var best []int
	highest, sizes, neighbours := 0.0, f.sizes(), f.storey.Neighbours(room)
	for c, owner := range f.labels {
		if owner == voxel.Unused || f.pinned[c] >= 0 {
			continue
		}
		score := float64(3*f.liking(c, room)) + float64(3*f.luck()) - float64(0.01*max(f.areas[c]-f.targets[f.kind(room)], 0))
		if owner >= 0 {
			score -= float64(6*voxel.One(f.isNeck(c))) + 2*voxel.One(f.kind(owner) != voxel.Office) + float64(40*voxel.One(sizes[owner] == 1))
		}
		for _, other := range neighbours {
			score += float64(10 * voxel.One(f.sides(c, other) > 0))
		}
		if best == nil || score > highest {
			best, highest = []int{c}, score
		}
	}
	return f.take(room, best)
}

// evict makes a room's cells vacant, but for its pinned ones.
func (f *floor) evict(room int) *floor {
	for c := range f.labels {
		if f.labels[c] == room && f.pinned[c] < 0 {
			f.labels[c] = vacant
		}
	}
	return f
}

// rescueStrays keeps what it can of rooms in several pieces. A stray piece becomes a missing room of its type, or is
// joined to its own if the way is short.
func (f *floor) rescueStrays() {
	of, pieces := f.pieces()
	for p, stray := range pieces {
		if stray.main || stray.pinned {
			continue
		}
		var cells []int
		for c := range of {
			if of[c] == p && f.labels[c] == stray.room {
				cells = append(cells, c)
			}
		}
		for room, size := range f.sizes() {
			if size == 0 && f.kind(room) == f.kind(stray.room) && (len(cells) > 1 || f.kind(room) != voxel.Office) {
				f.take(room, cells)
				cells = nil
			}
		}
		if len(cells) < 2 {
			continue
		}
		path := f.route(stray.room, func(c int) bool { return of[c] == p }, func(c int) bool {
			return f.labels[c] == stray.room && of[c] >= 0 && pieces[of[c]].main && pieces[of[c]].room == stray.room
		})
		_, before := f.grid.Pieces(f.labels)
		if _, after := f.grid.Pieces(f.clone().take(stray.room, path).labels); after < before && len(path)-2 <= len(cells)/2 {
			f.take(stray.room, path)
		}
	}
}

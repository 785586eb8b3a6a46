package repair

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// goodAccuracy is the TPR accuracy at which the network's rooms are left alone.
const goodAccuracy = 0.9

// transfer is one cell passing to a neighbouring room.
type transfer struct {
	cell, room int
	score      float64
}

// transferBest makes the transfer that is worth most, leaves the walls straightest and keeps every room and door. One
// that is worth nothing is not made. It also returns the room that lost a cell, or -1.
func (f *floor) transferBest(worth func(cell, from, to int) float64) (made transfer, from int) {
	var options []transfer
	for c, owner := range f.labels {
		if owner < 0 || f.pinned[c] >= 0 {
			continue
		}
		for _, n := range f.grid[c] {
			if n < 0 || f.labels[n] < 0 || f.labels[n] == owner || f.kind(f.labels[n]).IsShaft() {
				continue
			}
			room := f.labels[n]
			if score := worth(c, owner, room); score > 0 && f.sides(c, owner) > 0 && !f.isNeck(c) {
				score += f.liking(c, room) - f.liking(c, owner) + float64(float64(f.sides(c, room)-f.sides(c, owner))/2)
				options = append(options, transfer{c, room, score})
			}
		}
	}
	slices.SortStableFunc(options, func(a, b transfer) int { return cmp.Compare(b.score, a.score) })
	for _, t := range options {
		from, f.labels[t.cell] = f.labels[t.cell], t.room
		contacts := f.contacts()
		if !slices.ContainsFunc(f.storey.Doors, func(door [2]int) bool { return !contacts[door[0]].Has(door[1]) }) {
			return t, from
		}
		f.labels[t.cell] = from
	}
	return transfer{}, -1
}

func (f *floor) roomAreas() []float64 {
	areas := make([]float64, len(f.storey.Rooms))
	for c, room := range f.labels {
		if room >= 0 {
			areas[room] += f.areas[c]
		}
	}
	return areas
}

// swapMisfits lets a restroom or a plant room that has swallowed a wing change places with a smaller office.
func (f *floor) swapMisfits() {
	for room := range f.storey.Rooms {
		if kind := f.kind(room); kind != voxel.Restroom && kind != voxel.Mechanical || slices.Contains(f.pinned, room) {
			continue
		}
		areas, smallest := f.roomAreas(), room
		for other, area := range areas {
			if f.kind(other) == voxel.Office && area < areas[smallest] && !slices.Contains(f.pinned, other) {
				smallest = other
			}
		}
		if areas[room] < max(3*f.targets[f.kind(room)], 3*f.meanArea, 2*areas[smallest]) {
			continue
		}
		swapped := f.clone()
		for c, label := range f.labels {
			if label == room || label == smallest {
				swapped.labels[c] = room + smallest - label
			}
		}
		if len(swapped.faults()) == 0 {
			f.labels = swapped.labels
		}
	}
}

// growSmallRooms takes from large offices for rooms that are far below their share, such as those only just seated.
func (f *floor) growSmallRooms() {
	areas := f.roomAreas()
	for room := range areas {
		wanted := min(0.4*f.targets[f.kind(room)], 24)
		for areas[room] < wanted && f.kind(room) != voxel.Corridor {
			t, from := f.transferBest(func(c, from, to int) float64 {
				return voxel.One(to == room && f.kind(from) == voxel.Office && areas[from]-f.areas[c] > 2*wanted)
			})
			if from < 0 {
				break
			}
			areas[room], areas[from] = areas[room]+f.areas[t.cell], areas[from]-f.areas[t.cell]
		}
	}
}

// pullRatios moves walls a cell at a time, storey after storey, so that like storeys stay alike.
func (j *job) pullRatios(floors []*floor, areas [voxel.Types]float64) {
	total := voxel.Sum(areas[:])
	after := func(cell int, from, to voxel.Type) [voxel.Types]float64 {
		moved := areas
		moved[from] -= j.areas[cell]
		moved[to] += j.areas[cell]
		return moved
	}
	for moved := true; moved && j.Accuracy(areas) < goodAccuracy; {
		moved = false
		for _, f := range floors {
			accuracy := j.Accuracy(areas)
			t, from := f.transferBest(func(c, from, to int) float64 {
				if f.kind(from) == f.kind(to) {
					return 0
				}
				return (j.Accuracy(after(c, f.kind(from), f.kind(to)))-accuracy)*total/j.areas[c] - 0.2
			})
			if from >= 0 {
				areas, moved = after(t.cell, f.kind(from), f.kind(t.room)), true
			}
		}
	}
}

// Package voxeltest gives tests briefs and proposals that owe nothing to the data set or the network.
package voxeltest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Foreign returns a brief that can be met, read off a design with a straight corridor: shafts anywhere along it, rooms
// behind rooms, doors between offices, and sometimes a setback.
func Foreign(seed int) *voxel.Brief {
	r := rng.New(uint64(seed), "foreign")
	sizes := func(count int, least, most float64) (list []float64) {
		for range count {
			list = append(list, float64(int(2*rng.Between(r, least, most)))/2)
		}
		return list
	}
	b := &voxel.Brief{Space: voxel.NewSpace(sizes(5+r.IntN(7), 2, 6), sizes(3+r.IntN(8), 2, 6), sizes(1+r.IntN(18), 3, 4.5))}
	row := 1 + r.IntN(len(b.Y)-2)
	kinds, labels := cutFloor(b.Space, row, r)
	b.Storeys = make([]voxel.Storey, len(b.Z))
	doors := drawDoors(b.Grid().Contacts(labels, len(kinds)), kinds, r)
	layout, setback := voxel.NewLayout(b.Space), 1+r.IntN(len(b.Z))
	for level := range layout {
		for i, kind := range kinds {
			b.Add(level, fmt.Sprint(kind, "_", level, "_", i), kind)
		}
		b.Storeys[level].Doors = doors
		copy(layout[level], labels)
		for i := 0; i < len(b.X) && level >= setback && row >= 4; i++ {
			layout[level][i] = voxel.Unused
		}
	}
	areas := b.Areas(layout)
	b.FAR = voxel.Sum(areas[:]) / b.Ground()
	for kind, area := range areas {
		b.Ratios[kind] = area / voxel.Sum(areas[:])
	}
	return b
}

func cutFloor(s *voxel.Space, row int, r *rand.Rand) (kinds []voxel.Type, labels []int) {
	kinds, labels = []voxel.Type{voxel.Corridor}, make([]int, len(s.Top))
	paint := func(kind voxel.Type, i0, i1, j0, j1 int) {
		for k := range (i1 - i0) * (j1 - j0) {
			labels[s.Cell(i0+k%(i1-i0), j0+k/(i1-i0))] = len(kinds)
		}
		kinds = append(kinds, kind)
	}
	for i := 0; i < len(s.X); {
		next := min(i+2+r.IntN(5), len(s.X))
		paint(voxel.Office, i, next, 0, row)
		i = next
	}
	if split := 1 + r.IntN(len(s.X)-1); r.IntN(4) == 0 {
		paint(voxel.Corridor, split, len(s.X), row, row+1)
	}
	core := []voxel.Type{voxel.Stairs, voxel.Elevator, voxel.Restroom, voxel.Mechanical, voxel.Stairs, voxel.Elevator}
	core = core[:min(1+r.IntN(8), len(core), len(s.X)-1)]
	r.Shuffle(len(core), func(a, b int) { core[a], core[b] = core[b], core[a] })
	first := r.IntN(len(s.X) - len(core) + 1)
	for k, kind := range core {
		paint(kind, first+k, first+k+1, row+1, row+2)
	}
	for _, span := range [][4]int{{0, first, row + 1, len(s.Y)}, {first + len(core), len(s.X), row + 1, len(s.Y)}, {first, first + len(core), row + 2, len(s.Y)}} {
		if span[1] > span[0] && span[3] > span[2] {
			paint(voxel.Office, span[0], span[1], span[2], span[3])
		}
	}
	return kinds, labels
}

// drawDoors joins each room to a corridor or, failing that, an office, and now and then to both.
func drawDoors(contacts []voxel.RoomSet, kinds []voxel.Type, r *rand.Rand) (doors [][2]int) {
	for room := 1; room < len(kinds); room++ {
		for _, kind := range []voxel.Type{voxel.Corridor, voxel.Office} {
			other := 0
			for other < room && (kinds[other] != kind || !contacts[room].Has(other)) {
				other++
			}
			if other < room {
				if doors = append(doors, [2]int{other, room}); kinds[room] != voxel.Office || r.IntN(5) > 0 {
					break
				}
			}
		}
	}
	return doors
}

// Noise returns the worst of proposals: every voxel is drawn by chance.
func Noise(b *voxel.Brief, seed int) *voxel.Proposal {
	r, p := rng.New(uint64(seed), "proposal"), &voxel.Proposal{Layout: voxel.NewLayout(b.Space)}
	for level, storey := range b.Storeys {
		use, rooms := make([]float64, len(b.Top)), make([][]float32, len(b.Top))
		for c := range b.Top {
			if !b.Holds(c, level) {
				continue
			}
			for range storey.Rooms {
				rooms[c] = append(rooms[c], 2*r.Float32()/float32(len(storey.Rooms)))
			}
			if use[c] = rng.Between(r, 0.3, 1); use[c] > 0.5 {
				p.Layout[level][c] = slices.Index(rooms[c], slices.Max(rooms[c]))
			}
		}
		p.Use, p.Rooms = append(p.Use, use), append(p.Rooms, rooms)
	}
	return p
}

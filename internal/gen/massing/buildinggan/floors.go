package buildinggan

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// floorDraft is one storey of a synthetic design.
type floorDraft struct {
	*scheme
	labels []int
	kinds  []voxel.Type
	doors  [][2]int
}

// vacant marks a cell that is built but has no room yet.
const vacant = -2

// drawFloor returns nil if some room is left without a way in.
func (s *scheme) drawFloor(heights []int, level int) *floorDraft {
	f := &floorDraft{scheme: s, labels: make([]int, len(heights))}
	for c, height := range heights {
		if height <= level {
			f.labels[c] = voxel.Unused
		}
	}
	piece, _ := s.grid.Pieces(f.labels)
	for c := range piece {
		if f.labels[c] = voxel.Unused; piece[c] == piece[s.cell(0, 0)] {
			f.labels[c] = vacant
		}
	}
	f.kinds = []voxel.Type{voxel.Corridor}
	for _, room := range s.core {
		for _, c := range room.cells {
			if f.labels[c] != vacant {
				return nil
			}
			f.labels[c] = len(f.kinds)
		}
		f.kinds = append(f.kinds, room.kind)
	}
	f.drawCorridors()
	if level == 0 && s.lobby {
		f.drawLobby()
	}
	f.drawOffices()
	if _, pieces := s.grid.Pieces(f.labels); pieces != len(f.kinds) || !f.addDoors() {
		return nil
	}
	return f
}

func (f *floorDraft) isVacant(u, v int) bool {
	c := f.cell(u, v)
	return c >= 0 && f.labels[c] == vacant
}

// run gives a room the vacant cells in a line, while a condition holds, and returns how many.
func (f *floorDraft) run(room, u, v, du, dv int, while func(u, v int) bool) (cells int) {
	for ; f.isVacant(u, v) && while(u, v); u, v = u+du, v+dv {
		f.labels[f.cell(u, v)] = room
		cells++
	}
	return cells
}

func (f *floorDraft) drawCorridors() {
	for _, du := range [2]int{1, -1} {
		f.run(0, min(du, 0), 0, du, 0, func(u, _ int) bool {
			long := f.corridor == "spine" || f.corridor == "winged"
			return u >= f.from && u <= f.to || long && (!f.stopsShort || f.isVacant(u+du, 0))
		})
	}
	for k := 0; k < 16 && f.corridor == "ring"; k++ {
		if u, v := k%4-2, k/4; f.isVacant(u, v) && (u == -2 || u == 1 || v == 0 || v == 3) {
			f.labels[f.cell(u, v)] = 0
		}
	}
	for _, u := range f.wings {
		for _, dv := range []int{-1, 1}[:len(f.wings)] {
			if c := f.cell(u, 0); c < 0 || f.labels[c] != 0 {
				continue
			}
			room := len(f.kinds) * int(voxel.One(f.wingRooms))
			if f.run(room, u, dv, 0, dv, func(u, v int) bool { return f.isVacant(u, v+dv) }) > 0 && f.wingRooms {
				f.kinds = append(f.kinds, voxel.Corridor)
			}
		}
	}
}

// drawLobby opens a hall from the corridor to the façade.
func (f *floorDraft) drawLobby() {
	first, cells := -1-int(voxel.One(f.straddle && f.corridor != "ring")), 0
	for u := first; u <= first+1; u++ {
		cells += f.run(len(f.kinds), u, -1, 0, -1, func(int, int) bool { return true })
	}
	if cells > 0 {
		f.kinds = append(f.kinds, voxel.Corridor)
	}
}

// sector says which office a cell would belong to if nothing were in the way.
func (f *floorDraft) sector(cell int) int {
	u, v := f.local(cell)
	sector, count := 0, (f.offices+1)/2
	if v <= int(voxel.One(f.corridor == "ring")) && f.offices > 1 {
		sector, count = 4, f.offices/2
	}
	for _, cut := range [][]int{{}, {0}, {-1, 2}, {-2, 0, 2}}[count-1] {
		sector += int(voxel.One(u >= cut))
	}
	return sector
}

// drawOffices makes an office of each piece of a sector. A piece that is tiny or far from a corridor joins a neighbour.
func (f *floorDraft) drawOffices() {
	sectors := make([]int, len(f.labels))
	for c, label := range f.labels {
		if sectors[c] = -1; label == vacant {
			sectors[c] = f.sector(c)
		}
	}
	type part struct {
		cells  []int
		place  int
		served bool
	}
	piece, count := f.grid.Pieces(sectors)
	parts := make([]part, count)
	for c, p := range piece {
		if p >= 0 {
			u, _ := f.local(c)
			parts[p] = part{append(parts[p].cells, c), 100*sectors[c] + u, parts[p].served || f.beside(c, voxel.Corridor) >= 0}
		}
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(a.place, b.place) })
	for pass := range 4 {
		for _, p := range parts {
			room := -1
			for _, c := range p.cells {
				room = max(room, f.beside(c, voxel.Office))
			}
			switch {
			case f.labels[p.cells[0]] != vacant:
				continue
			case pass == 0 && p.served && len(p.cells) > 1, pass == 2 && p.served && room < 0:
				room, f.kinds = len(f.kinds), append(f.kinds, voxel.Office)
			case pass == 0 || room < 0:
				continue
			}
			for _, c := range p.cells {
				f.labels[c] = room
			}
		}
	}
}

// beside returns a room of a type next to a cell, or -1.
func (f *floorDraft) beside(cell int, kind voxel.Type) int {
	for _, n := range f.grid[cell] {
		if n >= 0 && f.labels[n] >= 0 && f.kinds[f.labels[n]] == kind {
			return f.labels[n]
		}
	}
	return -1
}

// addDoors joins each room to the first corridor that it touches, and reports whether all have one.
func (f *floorDraft) addDoors() bool {
	contacts := f.grid.Contacts(f.labels, len(f.kinds))
	for room := 1; room < len(f.kinds); room++ {
		corridor := 0
		for corridor < room && (f.kinds[corridor] != voxel.Corridor || !contacts[room].Has(corridor)) {
			corridor++
		}
		if corridor == room {
			return false
		}
		f.doors = append(f.doors, [2]int{corridor, room})
		if f.suites && f.kinds[room-1] == voxel.Office && contacts[room].Has(room-1) {
			f.doors = append(f.doors, [2]int{room - 1, room})
		}
	}
	return !slices.Contains(f.labels, vacant)
}

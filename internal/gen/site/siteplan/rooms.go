package siteplan

import (
	"iter"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	// strip is how many squares of a corridor's tile go to the rooms on each side, which leaves it two wide.
	strip     = 2
	liftAbove = 3 // storeys
	outside   = 0 // the room that is none
)

// floor is one building's squares, shared out among rooms. Every storey is the same.
type floor struct {
	*site
	storeys int
	kinds   []string // of each room
	squares [fine * tiles.Height][fine * tiles.Width]int16
	main    [tiles.Cells]int16 // the room that a tile is, before others are carved from it
	doors   []door
}

// door is wanted between two rooms, as near to a point as their walls allow.
type door struct {
	from, to int16
	near     geom.Vec2
}

func (s *site) divide(cells []int, storeys int) *floor {
	f := &floor{site: s, storeys: storeys, kinds: []string{outside: ""}}
	for _, cell := range cells {
		if f.main[cell] == outside {
			f.claim(cell, f.newRoom(mainKinds[s.sketch[cell]]))
		}
	}
	for _, cell := range cells {
		if s.sketch[cell].Passageway() {
			f.narrow(cell)
		}
	}
	var housed [tiles.Cells]bool
	for _, kind := range []tiles.Category{tiles.Core, tiles.Apartment, tiles.Corner} {
		for _, cell := range cells {
			switch {
			case s.sketch[cell] != kind || housed[cell]:
			case kind == tiles.Core:
				f.fitCore(cell)
			default:
				f.fitFlat(cell, &housed)
			}
		}
	}
	return f
}

var mainKinds = [tiles.Categories]string{
	tiles.Apartment: "LivingRoom", tiles.Bedroom: "Bedroom", tiles.Corner: "Bedroom",
	tiles.Corridor: "Corridor", tiles.End: "Corridor", tiles.Core: "Lobby",
}

func (f *floor) newRoom(kind string) int16 {
	f.kinds = append(f.kinds, kind)
	return int16(len(f.kinds) - 1)
}

func (f *floor) within(box geom.Box) iter.Seq[*int16] {
	return func(yield func(*int16) bool) {
		for y := int(box.Min.Y); y < int(box.Max.Y); y++ {
			for x := int(box.Min.X); x < int(box.Max.X); x++ {
				if !yield(&f.squares[y][x]) {
					return
				}
			}
		}
	}
}

func (f *floor) fill(box geom.Box, room int16) {
	for square := range f.within(box) {
		*square = room
	}
}

// owns reports whether a box lies wholly in a room.
func (f *floor) owns(room int16, box geom.Box) bool {
	for square := range f.within(box) {
		if *square != room {
			return false
		}
	}
	return true
}

// carve makes a room of a box and gives it a door, if the box lies wholly in the host.
func (f *floor) carve(host int16, box geom.Box, kind string, from int16, near geom.Vec2) bool {
	if !f.owns(host, box) {
		return false
	}
	room := f.newRoom(kind)
	f.fill(box, room)
	f.doors = append(f.doors, door{from, room, near})
	return true
}

// claim gives a tile to a room, and with a piece of corridor all that it leads to.
func (f *floor) claim(cell int, room int16) {
	f.main[cell] = room
	f.fill(view{cell, 0}.box(0, fine, 0, fine), room)
	for side, step := range tiles.Steps {
		if f.sketch[cell].Passageway() && f.beside(cell, side).Passageway() && f.joined(cell, side) && f.main[cell+step] == outside {
			f.claim(cell+step, room)
		}
	}
}

// narrow gives the sides of a corridor's tile to the rooms there.
func (f *floor) narrow(cell int) {
	for side, step := range tiles.Steps {
		if c := f.beside(cell, side); c.Private() || c == tiles.Core {
			f.fill(view{cell, side}.box(0, fine, 0, strip), f.main[cell+step])
		}
	}
}

// corridorSides yields a tile's views from the corridors that it opens onto.
func (f *floor) corridorSides(cell int) iter.Seq2[view, int16] {
	return func(yield func(view, int16) bool) {
		for side, step := range tiles.Steps {
			if f.beside(cell, side).Passageway() && f.joined(cell, side) && !yield(view{cell, side}, f.main[cell+step]) {
				return
			}
		}
	}
}

// fitCore puts a stair and a lift down one side of the tile, and leaves the other as the way from the door to the corridor.
func (f *floor) fitCore(cell int) {
	lobby, stair, lift := f.main[cell], "Stairs", "Elevator"
	if f.storeys == 1 {
		stair = "Storage"
	}
	if f.storeys <= liftAbove {
		lift = "Storage"
	}
	for w, corridor := range f.corridorSides(cell) {
		if f.carve(lobby, w.box(0, 3, 0, fine), stair, lobby, w.point(3, 0)) {
			f.carve(lobby, w.box(0, 3, -strip, 0), lift, corridor, w.point(1.5, -strip))
		}
		f.doors = append(f.doors, door{lobby, corridor, w.point(4.5, -strip)})
	}
	for side := range tiles.Steps {
		if f.beside(cell, side).Paved() && f.joined(cell, side) {
			f.doors = append(f.doors, door{outside, lobby, view{cell, side}.point(1.5, 0)})
		}
	}
}

// fitFlat gives a tile its front door and a bathroom, and takes in the bedrooms that it leads to. A corner that belongs to
// no flat is a store.
func (f *floor) fitFlat(cell int, housed *[tiles.Cells]bool) {
	room := f.main[cell]
	for w, corridor := range f.corridorSides(cell) {
		f.doors = append(f.doors, door{corridor, room, w.point(3, -strip)})
		if f.sketch[cell] == tiles.Corner {
			f.kinds[room] = "Storage"
		} else {
			f.fitBathroom(w)
		}
		kitchen := f.sketch[cell] == tiles.Apartment
		f.leadOn(cell, housed, &kitchen)
		return
	}
}

// fitBathroom takes a corner beside the front door, if possible one with no bedroom and no outer wall beyond it.
func (f *floor) fitBathroom(w view) {
	cost := func(side int) (cost int) {
		if f.joined(w.cell, side) {
			return 2
		} else if !f.beside(w.cell, side).Indoors() {
			return 1
		}
		return 0
	}
	places := [2][2]float64{{0, 2}, {fine, fine - 2}}
	if cost((w.side+1)%4) < cost((w.side+3)%4) {
		places[0], places[1] = places[1], places[0]
	}
	room := f.main[w.cell]
	for _, u := range places {
		if f.carve(room, w.box(u[0], u[1], -strip, 1), "Bathroom", room, w.point(u[1], 0)) {
			return
		}
	}
}

// leadOn opens doors from a tile to the bedrooms beyond it. Behind the first lies the kitchen, if one is wanted.
func (f *floor) leadOn(cell int, housed *[tiles.Cells]bool, kitchen *bool) {
	housed[cell] = true
	for side, step := range tiles.Steps {
		next := cell + step
		if c := f.sketch[next]; housed[next] || c != tiles.Bedroom && c != tiles.Corner || !f.joined(cell, side) {
			continue
		}
		f.doors = append(f.doors, door{f.main[cell], f.main[next], view{cell, side}.point(3, 0)})
		for _, back := range [2]int{(side + 1) % 4, (side + 3) % 4} {
			if !*kitchen || !f.beside(next, back).Passageway() {
				continue
			}
			if ours, theirs := (view{cell, back}), (view{next, back}); f.owns(f.main[cell], ours.edgeTowards(side)) {
				*kitchen = !f.carve(f.main[next], theirs.box(0, fine, -strip, 1), "Kitchen", f.main[cell], ours.point(3, -0.5))
			}
		}
		f.leadOn(next, housed, new(false))
	}
}

// edgeTowards returns the squares of a tile's back that lie along one of its other sides.
func (w view) edgeTowards(side int) geom.Box {
	if side == (w.side+1)%4 {
		return w.box(fine-1, fine, -strip, 1)
	}
	return w.box(0, 1, -strip, 1)
}

package tiles

import (
	"fmt"
	"slices"
)

// Fault is a cell that makes a design invalid.
type Fault struct {
	Cell  int
	Cause string
}

func (f *Fault) Error() string {
	return fmt.Sprintf("cell (%d, %d): %s", f.Cell%Width, f.Cell/Width, f.Cause)
}

// leadsTo reports whether the way in from the street may pass from one category to another.
func leadsTo(from, to Category) bool {
	switch {
	case from.Paved():
		return to == Path || to == Core
	case from == Core:
		return to.Passageway()
	case from.Passageway():
		return to.Passageway() || to == Core || to == Apartment || to == Corner
	}
	return from.Private() && (to == Bedroom || to == Corner)
}

// checkAccess walks in from the street, by paths, cores and corridors. It must reach every path and every room, and find
// a flat. Rules between neighbours cannot see a path or a corridor that runs in a circle.
func (s *Set) checkAccess(d *Design) error {
	sketch := s.Sketch(d)
	var reached [Cells]bool
	queue := make([]int, 0, Cells)
	for i := range Inner {
		cell := InnerCell(i)
		for side, step := range Steps {
			if !reached[cell] && sketch[cell+step] == Street && leadsTo(Street, sketch[cell]) && s.Joined(d, cell, side) {
				reached[cell], queue = true, append(queue, cell)
			}
		}
	}
	for head := 0; head < len(queue); head++ {
		cell := queue[head]
		for side, step := range Steps {
			if next := cell + step; !reached[next] && leadsTo(sketch[cell], sketch[next]) && s.Joined(d, cell, side) {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	for _, first := range []func(Category) bool{Category.Paved, Category.Passageway, Category.Indoors} {
		for cell, c := range sketch {
			if first(c) && c != Street && !reached[cell] {
				return &Fault{cell, fmt.Sprintf("no way leads from the street to this %s", c)}
			}
		}
	}
	if !slices.Contains(sketch[:], Apartment) {
		return errNoFlat
	}
	return checkPinches(&sketch)
}

// checkPinches finds a building that touches itself at a corner only, which no outline can describe.
func checkPinches(s *Sketch) error {
	for i := range Inner {
		cell := InnerCell(i)
		for _, across := range [2]int{-1, 1} {
			other := cell + Width + across
			if !s[cell].Indoors() || !s[other].Indoors() || s[cell+across].Indoors() || s[cell+Width].Indoors() {
				continue
			}
			if slices.ContainsFunc(s.Buildings(), func(b []int) bool { return slices.Contains(b, cell) && slices.Contains(b, other) }) {
				return &Fault{cell, "the building touches itself at this corner"}
			}
		}
	}
	return nil
}

// Buildings returns the cells of each building.
func (s *Sketch) Buildings() (buildings [][]int) {
	var seen [Cells]bool
	for first, c := range s {
		if !c.Indoors() || seen[first] {
			continue
		}
		cells := []int{first}
		seen[first] = true
		for head := 0; head < len(cells); head++ {
			for _, step := range Steps {
				if next := cells[head] + step; s[next].Indoors() && !seen[next] {
					seen[next], cells = true, append(cells, next)
				}
			}
		}
		buildings = append(buildings, cells)
	}
	return buildings
}

var errNoFlat = &Fault{Cells / 2, "the site has no flat"}

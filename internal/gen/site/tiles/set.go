package tiles

import (
	"fmt"

	"github.com/sprawlgen/sprawl/runtime/wfc"
)

// Tile is a tile of the XML in one pose.
type Tile struct {
	Name     string // with its pose, such as "core:2"
	Kind     int    // the same for all poses of one tile
	Category Category
	Sides    [4]string
	Open     [4]bool // people pass between two tiles if both are open on the side where they meet
}

// Set is a tile set with the rules learned from its examples. It is safe from any goroutine.
type Set struct {
	Tiles      []Tile
	Rules      *wfc.Rules
	ByCategory [Categories][]int
	byName     map[string]int // holds every pose, also those that look like another
}

// Design is a tile for each cell, row after row from the north.
type Design [Cells]uint16

// Find returns the tile with this name and pose.
func (s *Set) Find(name string) (tile int, ok bool) {
	tile, ok = s.byName[name]
	return tile, ok
}

// Sketch returns a design's categories.
func (s *Set) Sketch(d *Design) (sketch Sketch) {
	for cell, tile := range d {
		sketch[cell] = s.Tiles[tile].Category
	}
	return sketch
}

// Joined reports whether people can pass from a cell within the border to its neighbour on one side.
func (s *Set) Joined(d *Design, cell, side int) bool {
	return s.Tiles[d[cell]].Open[side] && s.Tiles[d[cell+Steps[side]]].Open[side^2]
}

// Wave is a site being constrained. Street lies on its border and nowhere else.
type Wave struct {
	set  *Set
	wave *wfc.Wave
	held int
}

// NewWave returns a site with only its border fixed.
func (s *Set) NewWave() (*Wave, error) {
	wave, err := s.Rules.NewWave(Width, Height)
	var within []int
	for _, tiles := range s.ByCategory[Street+1:] {
		within = append(within, tiles...)
	}
	for cell := 0; cell < Cells && err == nil; cell++ {
		if onBorder(cell) {
			err = wave.Restrict(cell%Width, cell/Width, s.ByCategory[Street]...)
		} else {
			err = wave.Restrict(cell%Width, cell/Width, within...)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the tiles cannot fill a site with a border of street: %w", err)
	}
	return &Wave{set: s, wave: wave}, nil
}

// Hold allows only these tiles in a cell. If they contradict what is held already, it changes nothing.
func (w *Wave) Hold(cell int, tiles ...int) error {
	err := w.wave.Restrict(cell%Width, cell/Width, tiles...)
	if err == nil {
		w.held++
	}
	return err
}

// HoldCategory is Hold for the tiles of a category.
func (w *Wave) HoldCategory(cell int, c Category) error { return w.Hold(cell, w.set.ByCategory[c]...) }

// Held counts the holds so far.
func (w *Wave) Held() int { return w.held }

// Release takes back all holds but the first so many.
func (w *Wave) Release(keep int) {
	for ; w.held > keep; w.held-- {
		w.wave.Undo()
	}
}

// Solve returns a valid design, or else a *wfc.Contradiction or a *Fault.
func (w *Wave) Solve(options wfc.Options) (d Design, err error) {
	tiles, err := w.wave.Solve(options)
	if err != nil {
		return d, err
	}
	for cell, tile := range tiles {
		d[cell] = uint16(tile)
	}
	return d, w.set.checkAccess(&d)
}

// Check returns what is wrong with a design from elsewhere, or nil if it is valid.
func (s *Set) Check(d *Design) error {
	w, err := s.NewWave()
	if err != nil {
		return err
	}
	for cell, tile := range d {
		if w.Hold(cell, int(tile)) != nil {
			return &Fault{cell, fmt.Sprintf("the tile %s does not fit there", s.Tiles[tile].Name)}
		}
	}
	return s.checkAccess(d)
}

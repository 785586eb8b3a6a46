// Package tiles holds the tiles of housing sites: their XML, what makes a design valid, its five features, and the
// refinement of categories into tiles. It follows TileGPT (Gaier, Stoddart, Villaggi and Sudhakaran, 2024).
package tiles

import (
	"fmt"
	"strings"
)

// The size of a site in tiles, with its border of street.
const (
	Width  = 25
	Height = 15
	Cells  = Width * Height
	// Inner is the number of cells within the border.
	Inner = (Width - 2) * (Height - 2)
)

// Category is what a tile is for. The network knows only these, so their order is part of its weights.
type Category uint8

// The categories. Those from Apartment on are indoors.
const (
	Street Category = iota
	Empty
	Lawn
	Trees
	Path
	Apartment // the module that a flat is entered by
	Bedroom
	Corner // where a building turns: a bedroom outside the bend, or a store inside it
	Corridor
	End // of a corridor
	Core
	Categories = iota
)

// Letters has a character for each category.
const Letters = "#.,T+ABOCEK"

// CategoryNames are as in the XML.
var CategoryNames = [Categories]string{
	"street", "empty", "lawn", "trees", "path", "apartment", "bedroom", "corner", "corridor", "end", "core",
}

func (c Category) String() string { return CategoryNames[c] }

// Indoors reports whether the category is part of a building.
func (c Category) Indoors() bool { return c >= Apartment }

// Private reports whether the category lies behind a front door.
func (c Category) Private() bool { return c >= Apartment && c <= Corner }

// Passageway reports whether the category is a piece of corridor.
func (c Category) Passageway() bool { return c == Corridor || c == End }

// Green reports whether the category can be part of a park.
func (c Category) Green() bool { return c == Lawn || c == Trees }

// Paved reports whether people walk on the category out of doors.
func (c Category) Paved() bool { return c == Path || c == Street }

// Steps lead from a cell to its neighbours: north, east, south and west. Side s of a cell faces side s^2 of the next.
var Steps = [4]int{-Width, 1, Width, -1}

// onBorder reports whether a cell is part of the fixed border.
func onBorder(cell int) bool {
	return cell < Width || cell >= Cells-Width || cell%Width == 0 || cell%Width == Width-1
}

// InnerCell returns the i-th cell within the border, in reading order.
func InnerCell(i int) int { return (i/(Width-2)+1)*Width + i%(Width-2) + 1 }

// Sketch is a design at the level of categories, row after row from the north.
type Sketch [Cells]Category

// Rows writes the sketch with Letters.
func (s *Sketch) Rows() []string {
	rows := make([]string, Height)
	for y := range rows {
		var row [Width]byte
		for x := range row {
			row[x] = Letters[s[y*Width+x]]
		}
		rows[y] = string(row[:])
	}
	return rows
}

// ParseSketch reads what Rows wrote.
func ParseSketch(rows []string) (s Sketch, err error) {
	if len(rows) != Height {
		return s, fmt.Errorf("a site has %d rows, not %d", Height, len(rows))
	}
	for y, row := range rows {
		letters := []rune(row)
		if len(letters) != Width {
			return s, fmt.Errorf("row %d has %d characters, not %d", y, len(letters), Width)
		}
		for x, letter := range letters {
			c := strings.IndexRune(Letters, letter)
			if c < 0 {
				return s, fmt.Errorf("cell (%d, %d): %q is none of the categories %s", x, y, letter, Letters)
			}
			s[y*Width+x] = Category(c)
		}
	}
	return s, nil
}

// Flipped swaps east and west if bit 0 of how is set, and north and south if bit 1 is. Neither changes a feature.
func (s *Sketch) Flipped(how int) (flipped Sketch) {
	for cell, c := range s {
		x, y := cell%Width, cell/Width
		if how&1 != 0 {
			x = Width - 1 - x
		}
		if how&2 != 0 {
			y = Height - 1 - y
		}
		flipped[y*Width+x] = c
	}
	return flipped
}

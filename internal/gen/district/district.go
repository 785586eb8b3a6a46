// Package district reads the XML files that say what each kind of district is like.
package district

import (
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// District is one kind of district. Lengths are metres.
type District struct {
	Name       string
	Place      xmlfile.Place
	Remoteness Range   // where it occurs: 0 is the heart of a large centre, 1 the far outskirts
	Weight     float64 // how often, against the others that may occur there
	Streets    Streets
	Blocks     Blocks
	Buildings  Buildings
	Fabrics    []Choice // training districts
	Styles     []Style
	Plans      []Plan
	Housing    Housing
	Massing    Massing
}

// Range includes both ends.
type Range struct{ Min, Max float64 }

// Holds reports whether value is in the range.
func (r Range) Holds(value float64) bool { return value >= r.Min && value <= r.Max }

// Mid returns the middle.
func (r Range) Mid() float64 { return (r.Min + r.Max) / 2 }

// The street patterns.
const (
	Grid      = "grid"      // straight streets that cross
	Staggered = "staggered" // nearly straight streets, with side streets that do not line up
	Curving   = "curving"   // long curves
	Lanes     = "lanes"     // crooked, with no common direction
)

// Streets describes the local streets.
type Streets struct {
	Pattern                 string
	BlockWidth, BlockLength Range // between centre lines
	Highway                 string
	Width, Pavement         float64
	Surface                 string  // a material
	DeadEnds, Loops         float64 // the share of blocks that get them, if there is room
	Trees                   float64 // the share of streets that are lined with trees
}

// Blocks describes the ground.
type Blocks struct {
	Parks, Squares   float64 // shares of the blocks
	Ground, Pavement string  // materials
	Trees            float64 // to a hectare of free ground
}

// Buildings describes what stands on the blocks.
type Buildings struct {
	Density, Grain           float64 // as in layout.Block
	GrainShare               float64 // of the blocks that ask for Grain; the rest take the fabric's own mix
	Storeys                  Range
	UsualStoreys             float64
	Variety                  float64 // the spread of the logarithm of storeys within a block
	Rise                     float64 // how many times taller than usual they are at a centre
	StoreyHeight             float64
	Shops, Offices, Industry float64 // shares of the buildings that are large enough
}

// Choice is a name with a weight.
type Choice struct {
	Name   string
	Weight float64
}

// Style is a style and the buildings that it suits.
type Style struct {
	Choice
	Storeys Range
	Uses    []string // none means any
}

// Plan is a plan file to place along the streets.
type Plan struct {
	Plan    *plan.Plan
	Share   float64 // of the lots that it fits
	Setback float64 // from the pavement
	Gap     float64 // kept free on its other sides
	Style   string  // empty means one of the district's
	Use     string
}

// Pick returns the item that a number from 0 to 1 falls on, when each takes a share by its weight. It returns false
// if no item has any.
func Pick[T any](items []T, unit float64, weight func(T) float64) (picked T, ok bool) {
	total := 0.0
	for _, item := range items {
		total += weight(item)
	}
	left := unit * total
	for _, item := range items {
		if w := weight(item); w > 0 {
			picked, ok = item, true
			if left -= w; left < 0 {
				break
			}
		}
	}
	return picked, ok
}

// Package siteplan turns a site's tiles into building plans and grounds. It goes by the tiles' categories and passages
// alone, so it serves any tile set.
package siteplan

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// The sides of a tile in metres. A stair needs the smallest.
const (
	SmallestTile = 4.8
	UsualTile    = 5.0
	LargestTile  = 5.8
)

// MostStoreys keeps the largest building that a site can hold within the limits of a plan.
const MostStoreys = 30

// Of the border's tiles, the inner half is a walk round the site. These are the sides of that walk's outline, in tiles.
const (
	Long  = tiles.Width - 1
	Short = tiles.Height - 1
)

// fine is the number of squares along a tile's side. Rooms and paths are made of squares.
const fine = 6

// Frame stands a site on the ground.
type Frame struct {
	Corner      geom.Vec2 // the north-west corner of the walk
	East, South geom.Vec2 // one tile along a row and down a column; at right angles
}

// Outline returns the outer edge of the walk, anticlockwise.
func (f Frame) Outline() geom.Ring {
	east, south := f.East.Scale(Long), f.South.Scale(Short)
	return geom.Ring{f.Corner, f.Corner.Add(south), f.Corner.Add(south).Add(east), f.Corner.Add(east)}.Anticlockwise()
}

// at takes squares from the north-west corner of the border.
func (f Frame) at(p geom.Vec2) geom.Vec2 {
	return f.Corner.Add(f.East.Scale(p.X/fine - 0.5)).Add(f.South.Scale(p.Y/fine - 0.5))
}

// Options describe what the tiles leave open.
type Options struct {
	Frame
	MinStoreys, MaxStoreys int
	StoreyHeight           float64
	Seed                   uint64
}

// Layout is a site on the ground. What is neither path nor yard is lawn, under the buildings too.
type Layout struct {
	Buildings    []Building
	Paths, Yards []geom.Polygon
	Trees        []Tree
}

// Building is a block of flats.
type Building struct {
	Plan      *plan.Plan
	Footprint geom.Polygon
	Storeys   int
}

// Tree has the radius of its crown, which keeps clear of the buildings.
type Tree struct {
	At             geom.Vec2
	Height, Radius float64
}

// site is a valid design being laid out.
type site struct {
	Options
	set    *tiles.Set
	design *tiles.Design
	sketch tiles.Sketch
}

// Lay lays out a valid design.
func Lay(set *tiles.Set, design *tiles.Design, options Options) (layout Layout, err error) {
	s := &site{options, set, design, set.Sketch(design)}
	r := rng.New(options.Seed, "storeys")
	for _, cells := range s.sketch.Buildings() {
		b := Building{Storeys: s.MinStoreys + r.IntN(s.MaxStoreys-s.MinStoreys+1)}
		b.Plan = s.divide(cells, b.Storeys).plan()
		outlines, err := b.Plan.Outlines(0)
		if err != nil {
			return layout, err
		}
		for _, loop := range outlines[0] {
			b.Footprint = append(b.Footprint, corners(loop.Ring))
		}
		layout.Buildings = append(layout.Buildings, b)
	}
	layout.Trees = s.trees(layout.Buildings)
	if layout.Paths, err = s.merge(s.paths()); err == nil {
		layout.Yards, err = s.merge(s.yards())
	}
	return layout, err
}

// corners leaves out the points at which a rectilinear ring runs straight on.
func corners(ring geom.Ring) (turning geom.Ring) {
	for i, p := range ring {
		if ring.Edge((i+len(ring)-1)%len(ring)).Dir().Dot(ring.Edge(i).Dir()) < 0.5 {
			turning = append(turning, p)
		}
	}
	return slices.Clip(turning)
}

func (s *site) beside(cell, side int) tiles.Category { return s.sketch[cell+tiles.Steps[side]] }

func (s *site) joined(cell, side int) bool { return s.set.Joined(s.design, cell, side) }

// view is a tile seen from one of its sides. Its u runs along that side, and its v from there into the tile.
type view struct{ cell, side int }

func (w view) point(u, v float64) geom.Vec2 {
	corner := geom.V(float64(w.cell%tiles.Width*fine), float64(w.cell/tiles.Width*fine))
	return corner.Add([4]geom.Vec2{{X: u, Y: v}, {X: fine - v, Y: u}, {X: fine - u, Y: fine - v}, {X: v, Y: fine - u}}[w.side])
}

func (w view) box(u0, u1, v0, v1 float64) geom.Box {
	return geom.BoxOf(w.point(u0, v0), w.point(u1, v1))
}

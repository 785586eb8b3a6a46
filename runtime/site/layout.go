package site

import (
	"fmt"

	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// TileSize is the side of a tile in a Layout, in metres.
const TileSize = siteplan.UsualTile

// Layout is a site in metres, with x east and y north from the south-west corner of its border. A polygon is an
// anticlockwise ring followed by clockwise holes.
type Layout struct {
	Buildings    []*plan.Plan
	Outline      geom.Ring      // of the walk round the site. What lies within and is no path or yard is lawn.
	Paths, Yards []geom.Polygon // a yard is ground that the design leaves unused
	Trees        []Tree
}

// Tree has the radius of its crown.
type Tree struct {
	At             plan.Vec2
	Height, Radius float64
}

// Lay turns a site into buildings of 1 to 30 storeys, and their grounds.
func (d *Designer) Lay(s *Site, storeys int) (*Layout, error) {
	const storeyHeight = 3
	if storeys < 1 || storeys > siteplan.MostStoreys {
		return nil, fmt.Errorf("a site may have from 1 to %d storeys, not %d", siteplan.MostStoreys, storeys)
	}
	design, err := d.design(s)
	if err != nil {
		return nil, err
	}
	frame := siteplan.Frame{Corner: geom.V(0.5, Height-0.5).Scale(TileSize), East: geom.V(TileSize, 0), South: geom.V(0, -TileSize)}
	laid, err := siteplan.Lay(d.tiles, &design, siteplan.Options{Frame: frame, MinStoreys: storeys, MaxStoreys: storeys, StoreyHeight: storeyHeight})
	if err != nil {
		return nil, err
	}
	layout := &Layout{Outline: frame.Outline(), Paths: laid.Paths, Yards: laid.Yards}
	for _, b := range laid.Buildings {
		layout.Buildings = append(layout.Buildings, b.Plan)
	}
	for _, t := range laid.Trees {
		layout.Trees = append(layout.Trees, Tree(t))
	}
	return layout, nil
}

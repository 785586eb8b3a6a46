package landmark

import (
	"errors"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/floors"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/isosurface"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Building is a design made into a plan, about the middle of its box.
type Building struct {
	Plan      *plan.Plan   // the floors and their skin
	Footprint geom.Polygon // all that it covers, seen from above; the entrance lies on its outline
	Height    float64      // to the top of the skin
	Warnings  []error      // the units that became no hall
}

// Build smooths the solid into a skin, without its floaters, and fits floors into it: as many as one stair can reach,
// with a lift, the units as halls, and an entrance towards the front camera.
func (d *Design) Build() (*Building, error) {
	const (
		finest, cells = 1.0, 16_000 // metres; and how many cells the box's sides and top are cut into at most
		mostTriangles = 48_000
		passes        = 5
	)
	if err := d.Validate(); err != nil {
		return nil, err
	}
	size := d.Size()
	box := geom.Box{Min: geom.V(-size[0]/2, -size[1]/2), Max: geom.V(size[0]/2, size[1]/2)}
	cell := max(min(finest, max(size[0], size[1], size[2])/60), math.Sqrt((float64(size[0]*size[1])+float64(2*(size[0]+size[1])*size[2]))/cells))
	mesh := isosurface.March(d.scene().Field(2*cell), box, d.Height, cell)
	for len(mesh.Triangles) > mostTriangles {
		cell = float64(cell * 1.25)
		mesh = isosurface.March(d.scene().Field(2*cell), box, d.Height, cell)
	}
	if mesh.DropFloaters(); len(mesh.Triangles) == 0 {
		return nil, errors.New("no part of the solid stands on the ground, or it is too thin to build")
	}
	mesh.Smooth(passes)
	mesh.FlattenRoofs(cell / 2)
	levels, height := d.levels(), mesh.Height()
	brief := floors.Brief{
		Skin: mesh, Cell: cell, Levels: append(levels, d.level(len(levels))), Front: geom.Heading((d.Views[Front].Angle - 90) * math.Pi / 180),
	}
	for i, u := range d.units() {
		brief.Halls = append(brief.Halls, floors.Hall{Unit: u, Type: d.Units[i].roomType(), Floor: d.Units[i].Floor})
	}
	built, err := floors.Fit(brief)
	if err != nil {
		return nil, err
	}
	built.Plan.Name = d.Name
	return &Building{built.Plan, built.Footprint, max(height, d.GroundStorey), built.Warnings}, nil
}

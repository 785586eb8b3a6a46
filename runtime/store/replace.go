package store

import (
	"cmp"
	"errors"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Fit returns a copy of a plan that stands where a building does, for [Store.Replace]: the wall with its entrance lies
// on the building's street front, middle on middle. It is not scaled.
func Fit(design *plan.Plan, b *city.Building) (*plan.Plan, error) {
	if err := errors.Join(checkBuilding(b), checkDesign(design)); err != nil {
		return nil, err
	}
	outlines, err := design.Outlines(0)
	if err != nil {
		return nil, err
	}
	loop := outlines[0][0]
	from := longest(loop.Ring, func(i int) bool {
		return slices.ContainsFunc(design.Floors[0].Walls[loop.Walls[i]].Openings, func(o plan.Opening) bool { return o.Door })
	})
	to := longest(b.Footprint[0], func(i int) bool { return i < len(b.Edges) && b.Edges[i].Street })
	// Wings and upper floors that stand forward of the entrance must not reach over the pavement.
	forward := 0.0
	for _, floor := range design.Floors {
		for _, wall := range floor.Walls {
			forward = max(forward, from.A.Sub(design.Points[wall.P1].At).Dot(from.Dir().Left()))
		}
	}
	turn, pivot := geom.Turn(from.Dir(), to.Dir()), from.A.Lerp(from.B, 0.5)
	target := to.A.Lerp(to.B, 0.5).Add(to.Dir().Left().Scale(forward))
	return design.Moved(func(p plan.Vec2) plan.Vec2 { return geom.Rotate(p.Sub(pivot), turn).Add(target) }), nil
}

// longest returns the longest of the edges that are preferred, or of all if none is.
func longest(ring geom.Ring, preferred func(edge int) bool) geom.Segment {
	best := 0
	for i := range ring {
		if preferred(i) == preferred(best) && ring.Edge(i).Len() > ring.Edge(best).Len() || preferred(i) && !preferred(best) {
			best = i
		}
	}
	return ring.Edge(best)
}

// usualStorey stands in for a height that the plan leaves to the style.
const usualStorey = 3

func rebuild(b *city.Building, design *plan.Plan) error {
	if err := design.Validate(); err != nil {
		return err
	}
	outlines, err := design.Outlines(0)
	if err != nil {
		return err
	}
	*b = city.Building{
		ID: b.ID, Block: b.Block, Use: b.Use, Style: b.Style, Seed: b.Seed, District: b.District,
		Source: city.FromPlan, Design: design, Footprint: outlines[0].Polygon(),
	}
	for _, loop := range outlines[0] {
		for _, i := range loop.Walls {
			wall := &design.Floors[0].Walls[i]
			entrance := slices.ContainsFunc(wall.Openings, func(o plan.Opening) bool { return o.Door })
			b.Edges = append(b.Edges, city.Edge{Street: wall.Street || entrance})
		}
	}
	for _, floor := range design.Floors {
		storeys := max(floor.Repeat, 1)
		b.Storeys += storeys
		b.Height += float64(float64(storeys) * cmp.Or(floor.Height, usualStorey))
	}
	return nil
}

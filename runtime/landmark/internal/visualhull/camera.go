package visualhull

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// The views, in their order.
const (
	Front = iota
	Side
	Top
)

// View places a picture and its camera. Package landmark describes the fields.
type View struct{ X, Y, Scale, Angle, Distance float64 }

// Scene is all that decides a hull.
type Scene struct {
	Pictures    [3]*Picture
	Views       [3]View
	Size        [3]int  // in voxels
	Voxel       float64 // metres
	Perspective bool
}

// camera projects points, in voxels, to pixels of a raster. A camera on the ground has its picture upright through
// the middle of the box, and the one overhead has it on the ground.
type camera struct {
	right        geom.Vec2
	nearness     float64   // 1 over the distance to the picture; 0 is orthographic
	scale, shift geom.Vec2 // from the picture's plane to pixels
}

func (s *Scene) camera(view int) camera {
	v := s.Views[view]
	frame := geom.V(float64(s.Size[view%2]), float64(s.Size[2-view/2]))
	c := camera{
		right: geom.Heading(v.Angle * math.Pi / 180),
		scale: geom.V(Tallest/(v.Scale*frame.X), Tallest/(v.Scale*frame.Y)),
		shift: geom.V(0.5-v.X/v.Scale, -v.Y/v.Scale).Scale(Tallest),
	}
	distance := float64(v.Distance * float64(max(s.Size[0], s.Size[1], s.Size[2])))
	if view == Top {
		c.shift.Y += Tallest / 2
		distance += float64(s.Size[2])
	}
	if s.Perspective {
		c.nearness = 1 / distance
	}
	return c
}

// across returns the pixel column in which a ground camera sees a place, and how much it enlarges things there.
func (c *camera) across(p geom.Vec2) (u, gain float64) {
	gain = 1 / (1 + float64(c.right.Cross(p)*c.nearness))
	return float64(c.right.Dot(p)*gain*c.scale.X) + c.shift.X, gain
}

// fromAbove returns where the top camera sees a point.
func (c *camera) fromAbove(p geom.Vec2, z float64) (u, v float64) {
	gain := 1 / (1 - float64(z*c.nearness))
	return float64(p.X*gain*c.scale.X) + c.shift.X, float64(p.Y*gain*c.scale.Y) + c.shift.Y
}

// Projection returns where a view sees points given in metres: from 0 to 1 across its picture, and upwards.
func (s *Scene) Projection(view int) func(p geom.Vec2, z float64) geom.Vec2 {
	c := s.camera(view)
	return func(p geom.Vec2, z float64) geom.Vec2 {
		p, z = p.Scale(1/s.Voxel), z/s.Voxel
		if view == Top {
			return geom.V(c.fromAbove(p, z)).Scale(1.0 / Tallest)
		}
		u, gain := c.across(p)
		return geom.V(u, float64(z*gain*c.scale.Y)+c.shift.Y).Scale(1.0 / Tallest)
	}
}

func (r *raster) column(u float64) column {
	if !(u >= 0 && u < Tallest) {
		return column{}
	}
	return r[int(u)]
}

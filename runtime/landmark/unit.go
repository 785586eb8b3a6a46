package landmark

import (
	"cmp"
	"math"
	"strings"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// Shape is the form of a unit. Case, spaces and hyphens do not matter.
type Shape string

// The shapes.
const (
	Cuboid        Shape = "cuboid"
	Cone          Shape = "cone"
	Cylinder      Shape = "cylinder"
	HalfEllipsoid Shape = "half-ellipsoid"
)

var shapes = []string{
	visualhull.Cuboid: string(Cuboid), visualhull.Cone: string(Cone), visualhull.Cylinder: string(Cylinder), visualhull.HalfEllipsoid: string(HalfEllipsoid),
}

var withoutGaps = strings.NewReplacer(" ", "", "-", "", "_", "")

func (s Shape) parse() (visualhull.Shape, bool) {
	for i, name := range shapes {
		if string(s) == name || strings.EqualFold(withoutGaps.Replace(string(s)), withoutGaps.Replace(name)) {
			return visualhull.Shape(i), true
		}
	}
	return 0, false
}

// Unit is a space to keep inside the landmark. It becomes a hall, with an atrium over it if it is taller than a
// storey. A search moves and turns it, and keeps its size and floor.
type Unit struct {
	Type  string     `json:"type,omitempty"` // of its room; the default is Hall
	Shape Shape      `json:"shape"`
	Size  [3]float64 `json:"size"`          // width, depth and height, each at least 3
	Top   float64    `json:"top,omitempty"` // a cone's width at the top, from 0 to 0.95 of that at its base
	Floor int        `json:"floor"`         // 0 is the ground
	X     float64    `json:"x"`             // the middle of its base
	Y     float64    `json:"y"`
	Angle float64    `json:"angle"` // anticlockwise
}

func (u Unit) roomType() string { return cmp.Or(strings.TrimSpace(u.Type), "Hall") }

// cage returns the ends of lines that ring a unit every few metres.
func cage(u visualhull.Unit) (ends [][3]float64) {
	const gap, side = 2.0, 1.5
	rings := math.Ceil(u.Height / gap)
	for k := 0.0; k <= rings; k++ {
		z := u.Base + 0.999*u.Height*k/rings
		ring := u.Section(z, side)
		for i, p := range ring {
			ends = append(ends, [3]float64{p.X, p.Y, z}, [3]float64{ring.Edge(i).B.X, ring.Edge(i).B.Y, z})
		}
	}
	return ends
}

func (u Unit) solid(base float64) visualhull.Unit {
	shape, _ := u.Shape.parse()
	return visualhull.Unit{
		Shape: shape, At: geom.V(u.X, u.Y), Along: geom.Heading(u.Angle * math.Pi / 180), Half: geom.V(u.Size[0], u.Size[1]).Scale(0.5),
		Base: base, Height: u.Size[2], Top: u.Top,
	}
}

func (d *Design) units() []visualhull.Unit {
	units := make([]visualhull.Unit, len(d.Units))
	for i, u := range d.Units {
		units[i] = u.solid(d.level(u.Floor))
	}
	return units
}

package visualhull

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Shape is a kind of unit.
type Shape uint8

// The shapes.
const (
	Cuboid Shape = iota
	Cone
	Cylinder
	HalfEllipsoid
)

// Unit is a space to be kept inside the hull. Lengths are metres.
type Unit struct {
	Shape        Shape
	At, Along    geom.Vec2 // the middle of its base, and the unit direction of its width
	Half         geom.Vec2 // half its width and depth
	Base, Height float64
	Top          float64 // a cone's width at the top, as a share of that at its base
}

// rise returns how high the unit stands over a place, as a share of its height.
func (u *Unit) rise(p geom.Vec2) float64 {
	p = p.Sub(u.At)
	x, y := u.Along.Dot(p)/u.Half.X, u.Along.Cross(p)/u.Half.Y
	square := float64(x*x) + float64(y*y)
	if u.Shape == Cuboid {
		square = max(x*x, y*y)
	}
	switch {
	case square >= 1:
		return 0
	case u.Shape == Cone:
		return min((1-math.Sqrt(square))/(1-u.Top), 1)
	case u.Shape == HalfEllipsoid:
		return math.Sqrt(1 - square)
	}
	return 1
}

// Section returns the unit's outline at a height, with sides of about a length if it is round. It is nil above the unit.
func (u *Unit) Section(z, side float64) (ring geom.Ring) {
	up := max(z-u.Base, 0) / u.Height
	if up >= 1 {
		return nil
	}
	half := u.Half
	switch u.Shape {
	case Cone:
		half = half.Scale(1 - float64(up*(1-u.Top)))
	case HalfEllipsoid:
		half = half.Scale(math.Sqrt(1 - float64(up*up)))
	}
	corners := geom.Box{}.Grow(1).Ring()
	if u.Shape != Cuboid {
		corners = make(geom.Ring, max(8, int(math.Pi*(half.X+half.Y)/side)))
		for i := range corners {
			corners[i] = geom.Heading(2 * math.Pi * float64(i) / float64(len(corners)))
		}
	}
	for _, c := range corners {
		ring = append(ring, u.At.Add(u.Along.Scale(c.X*half.X)).Add(u.Along.Left().Scale(c.Y*half.Y)))
	}
	return ring
}

func (u *Unit) bounds() geom.Box {
	cos, sin := math.Abs(u.Along.X), math.Abs(u.Along.Y)
	reach := geom.V(float64(cos*u.Half.X)+float64(sin*u.Half.Y), float64(sin*u.Half.X)+float64(cos*u.Half.Y))
	return geom.Box{Min: u.At.Sub(reach), Max: u.At.Add(reach)}
}

func (u *Unit) column(p geom.Vec2, voxel float64) column {
	return span(nearest(u.Base/voxel), nearest((u.Base+float64(u.Height*u.rise(p)))/voxel))
}

// Fit says how well units lie: the share of their voxels outside the hull, and the share that they have in common.
// Each is given of all the units' voxels together, and as the mean of each unit's own share.
type Fit struct{ External, MeanExternal, Collision, MeanCollision float64 }

// Fit visits only the columns within each unit's bounds. It changes nothing, so many goroutines may share the hull.
func (h *Hull) Fit(units []Unit) (fit Fit) {
	voxel, all := h.scene.Voxel, 0.0
	near := make([]*Unit, 0, 16)
	for i := range units {
		u, box := &units[i], units[i].bounds()
		near = near[:0]
		for k := range units {
			if k != i && units[k].bounds().Meets(box) {
				near = append(near, &units[k])
			}
		}
		var volume, external, collision int
		west, south := h.solid.under(box.Min.Scale(1 / voxel))
		east, north := h.solid.under(box.Max.Scale(1 / voxel))
		for y := south; y <= north; y++ {
			for x := west; x <= east; x++ {
				p := h.solid.middle(x, y).Scale(voxel)
				own, others := u.column(p, voxel), column{}
				for _, other := range near {
					others = others.or(other.column(p, voxel))
				}
				volume, external, collision = volume+own.count(), external+own.without(h.solid.at(x, y)).count(), collision+own.and(others).count()
			}
		}
		each := float64(max(volume, 1) * len(units))
		all, fit.External, fit.Collision = all+float64(volume), fit.External+float64(external), fit.Collision+float64(collision)
		fit.MeanExternal, fit.MeanCollision = fit.MeanExternal+float64(external)/each, fit.MeanCollision+float64(collision)/each
	}
	fit.External, fit.Collision = fit.External/max(all, 1), fit.Collision/max(all, 1)
	return fit
}

// Holds reports whether a unit's centre is inside the hull.
func (h *Hull) Holds(u *Unit) bool {
	return h.solid.at(h.solid.under(u.At.Scale(1 / h.scene.Voxel))).has(int((u.Base + float64(u.Height/2)) / h.scene.Voxel))
}

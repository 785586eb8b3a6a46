package mesh

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Vec2 is a point or a direction on the ground, with fields X (east) and Y (north).
type Vec2 = geom.Vec2

// Polygon is an outer ring of points followed by its holes.
type Polygon = geom.Polygon

// Vec3 is a point or a direction in plan space: X east, Y north and Z up, in metres.
type Vec3 struct{ X, Y, Z float64 }

// At returns the point at height z above p.
func At(p Vec2, z float64) Vec3 { return Vec3{p.X, p.Y, z} }

// Ground returns a without its height.
func (a Vec3) Ground() Vec2 { return Vec2{X: a.X, Y: a.Y} }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 {
	return Vec3{float64(a.X) + float64(b.X), float64(a.Y) + float64(b.Y), float64(a.Z) + float64(b.Z)}
}

// Sub returns a - b.
func (a Vec3) Sub(b Vec3) Vec3 {
	return Vec3{float64(a.X) - float64(b.X), float64(a.Y) - float64(b.Y), float64(a.Z) - float64(b.Z)}
}

// Scale returns a times k.
func (a Vec3) Scale(k float64) Vec3 {
	return Vec3{float64(a.X * k), float64(a.Y * k), float64(a.Z * k)}
}

// Dot returns the dot product.
func (a Vec3) Dot(b Vec3) float64 { return float64(a.X*b.X) + float64(a.Y*b.Y) + float64(a.Z*b.Z) }

// Cross returns the cross product.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{float64(a.Y*b.Z) - float64(a.Z*b.Y), float64(a.Z*b.X) - float64(a.X*b.Z), float64(a.X*b.Y) - float64(a.Y*b.X)}
}

// Unit returns a scaled to length 1, or zero for zero.
func (a Vec3) Unit() Vec3 {
	square := a.Dot(a)
	if square == 0 {
		return Vec3{}
	}
	return a.Scale(1 / math.Sqrt(square))
}

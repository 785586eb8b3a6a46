// Package geom is plane geometry in metres, with x east and y north.
package geom

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// Vec2 is a point or a direction. Public packages alias it, so its methods are public too.
type Vec2 struct{ X, Y float64 }

// V returns the vector (x, y).
func V(x, y float64) Vec2 { return Vec2{x, y} }

// Heading returns the unit vector at angle radians anticlockwise from east.
func Heading(angle float64) Vec2 {
	sin, cos := portable.Sincos(angle)
	return Vec2{cos, sin}
}

// Add returns a + b.
func (a Vec2) Add(b Vec2) Vec2 {
	// The conversions keep a caller's product from being fused into the sum, and cost nothing.
	return Vec2{float64(a.X) + float64(b.X), float64(a.Y) + float64(b.Y)}
}

// Sub returns a - b.
func (a Vec2) Sub(b Vec2) Vec2 {
	return Vec2{float64(a.X) - float64(b.X), float64(a.Y) - float64(b.Y)}
}

// Scale returns a times k.
func (a Vec2) Scale(k float64) Vec2 { return Vec2{float64(a.X * k), float64(a.Y * k)} }

// Dot returns the dot product.
func (a Vec2) Dot(b Vec2) float64 { return float64(a.X*b.X) + float64(a.Y*b.Y) }

// Cross is positive when b points to the left of a.
func (a Vec2) Cross(b Vec2) float64 { return float64(a.X*b.Y) - float64(a.Y*b.X) }

// Len returns the length.
func (a Vec2) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance to b.
func (a Vec2) Dist(b Vec2) float64 { return a.Sub(b).Len() }

// Left returns a turned a quarter anticlockwise.
func (a Vec2) Left() Vec2 { return Vec2{-a.Y, a.X} }

// Lerp returns the point a share t of the way to b.
func (a Vec2) Lerp(b Vec2, t float64) Vec2 { return a.Add(b.Sub(a).Scale(t)) }

// Unit returns a scaled to length 1, or zero for zero.
func (a Vec2) Unit() Vec2 {
	length := a.Len()
	if length == 0 {
		return Vec2{}
	}
	return a.Scale(1 / length)
}

// Turn returns the angle from a to b in radians, from -π to π, anticlockwise positive.
func Turn(a, b Vec2) float64 { return portable.Atan2(a.Cross(b), a.Dot(b)) }

// Rotate returns a turned anticlockwise by angle radians.
func Rotate(a Vec2, angle float64) Vec2 {
	h := Heading(angle)
	return Vec2{float64(a.X*h.X) - float64(a.Y*h.Y), float64(a.X*h.Y) + float64(a.Y*h.X)}
}

// Finite reports whether neither coordinate is NaN or infinite.
func Finite(a Vec2) bool { return a.X-a.X == 0 && a.Y-a.Y == 0 }

// Compare orders finite points from west to east, and then from south to north.
func Compare(a, b Vec2) int {
	switch {
	case a.X < b.X || a.X == b.X && a.Y < b.Y:
		return -1
	case a == b:
		return 0
	}
	return 1
}

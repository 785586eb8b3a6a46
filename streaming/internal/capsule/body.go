// Package capsule moves an upright capsule among triangles: along walls, over steps and up stairs.
//
// Whatever is lower than a step passes under the capsule, and what lies under its axis holds it up. So kerbs and
// stairs need no special case, and a body does not slide off a slope.
package capsule

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
)

// bedrock is the level of the road. Nothing falls further, even where a source has no ground.
const bedrock = -0.12

const maxFall = 50.0 // metres a second

// Body is a capsule and its state. Lengths are in metres.
type Body struct {
	Radius, Height, Step, Gravity float64

	Feet     mesh.Vec3
	Rising   float64 // metres a second
	Grounded bool
	Floor    int // which of the triangles it stands on, or -1
}

// Stride returns the longest time for one Advance, within which the body cannot cross a wall.
func (b *Body) Stride(speed float64) float64 { return min(b.Radius/2/speed, 1.0/30) }

// Reach returns the corners of a box round all that one Advance can touch.
func (b *Body) Reach(seconds float64) (low, high mesh.Vec3) {
	side, climb := 2*b.Radius, float64((math.Abs(b.Rising)+float64(b.Gravity*seconds))*seconds)
	return b.Feet.Sub(mesh.Vec3{X: side, Y: side, Z: b.Step + climb}), b.Feet.Add(mesh.Vec3{X: side, Y: side, Z: b.Height + climb})
}

// Advance walks at a velocity for at most a Stride, among the triangles within Reach. It reports whether a wall was
// in the way.
func (b *Body) Advance(near []bvh.Triangle, velocity geom.Vec2, seconds float64) (blocked bool) {
	blocked = b.slide(near, velocity.Scale(seconds))
	b.fall(near, seconds)
	return blocked
}

// slide moves and is pushed out of walls. A gap that is too narrow pushes from both sides, and stops the move.
func (b *Body) slide(near []bvh.Triangle, move geom.Vec2) (blocked bool) {
	from := b.Feet.Ground()
	at := from.Add(move)
	push := b.push(near, at)
	for tries := 0; tries < 6 && push.Len() > 1e-4; tries++ {
		at, blocked = at.Add(push), true
		push = b.push(near, at)
	}
	// A body that was put down inside a wall may still walk out of it.
	if stuck := push.Len(); (stuck < b.Radius/12 || stuck <= b.push(near, from).Len()) && at.Dist(from) <= b.Radius {
		b.Feet = mesh.At(at, b.Feet.Z)
	}
	return blocked
}

func (b *Body) fall(near []bvh.Triangle, seconds float64) {
	floor, ceiling := b.floorAndCeiling(near)
	if b.Rising == 0 && b.Feet.Z-floor < b.Step { // it keeps to the ground on the way down, too
		b.Feet.Z, b.Grounded = floor, true
		return
	}
	b.Rising = max(b.Rising-float64(b.Gravity*seconds), -maxFall)
	if b.Rising > 0 && b.Feet.Z+float64(b.Rising*seconds)+b.Height > ceiling {
		b.Rising = -1e-9
	}
	b.Feet.Z += float64(b.Rising * seconds)
	if b.Grounded = b.Feet.Z <= floor && b.Rising <= 0; b.Grounded {
		b.Rising = 0
	} else {
		b.Floor = -1
	}
	b.Feet.Z = max(b.Feet.Z, floor)
}

// Package walk moves a person through the triangles that a world shows: along walls, through doors and up stairs.
package walk

import (
	"iter"
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// A person is an upright cylinder from the height of a step to the top of the head, held up by what is under its axis.
const (
	// EyeHeight is how far the eye is above the feet, in metres.
	EyeHeight = 1.65

	radius     = 0.24
	stepHeight = 0.45
	headHeight = 1.75
	stride     = radius / 2 // the longest single move, which cannot cross a wall
	gravity    = 14.0
	jumpSpeed  = 4.6
	maxFall    = 50.0
	bedrock    = -0.12 // the level of the road, for where nothing is loaded
)

// Body is a person. Set Feet to place it.
type Body struct {
	Feet     mesh.Vec3
	rising   float64 // metres a second
	airborne bool
	near     surroundings
}

// Jump starts a jump if the body stands on something.
func (b *Body) Jump() {
	if !b.airborne {
		b.rising, b.airborne = jumpSpeed, true
	}
}

// Move walks at a velocity for some seconds, among the pieces. Door leaves give way.
func (b *Body) Move(pieces iter.Seq[*streaming.Piece], velocity geom.Vec2, seconds float64) {
	b.near.choose(pieces, b.Feet, velocity.Len()*seconds)
	steps := math.Ceil(max(velocity.Len()*seconds/stride, seconds*60, 1))
	for range int(steps) {
		b.near.gather(b.Feet)
		b.slide(velocity.Scale(seconds / steps))
		b.fall(seconds / steps)
	}
}

// Stands reports whether there is a floor within a step of the feet.
func (b *Body) Stands(pieces iter.Seq[*streaming.Piece]) bool {
	b.near.choose(pieces, b.Feet, 0)
	b.near.gather(b.Feet)
	floor, _ := b.near.floorAndCeiling(b.Feet)
	return b.Feet.Z-floor < stepHeight
}

// slide moves and is pushed out of walls. A gap that is too narrow pushes from both sides, and stops the move.
func (b *Body) slide(move geom.Vec2) {
	from := b.Feet.Ground()
	at := from.Add(move)
	for range 6 {
		push := b.near.push(at, b.Feet.Z)
		if push.Len() < 1e-4 {
			break
		}
		at = at.Add(push)
	}
	// A body that was put down inside a wall may still walk out of it.
	if stuck := b.near.push(at, b.Feet.Z).Len(); stuck < 0.02 || stuck <= b.near.push(from, b.Feet.Z).Len() {
		b.Feet = mesh.At(at, b.Feet.Z)
	}
}

func (b *Body) fall(seconds float64) {
	floor, ceiling := b.near.floorAndCeiling(b.Feet)
	if !b.airborne && b.Feet.Z-floor < stepHeight {
		b.Feet.Z = floor
		return
	}
	b.rising = max(b.rising-gravity*seconds, -maxFall)
	if b.rising > 0 && b.Feet.Z+b.rising*seconds+headHeight > ceiling {
		b.rising = 0
	}
	b.Feet.Z += b.rising * seconds
	if b.airborne = b.Feet.Z > floor; !b.airborne {
		b.Feet.Z, b.rising = floor, 0
	}
}

// Package kerb works out a block's ground from the streets round it: where the carriageway ends, and the pavement.
package kerb

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// Side is a straight piece of centre line with the block on its left. Lengths are metres.
type Side struct {
	geom.Segment
	Half     float64 // from the centre line to the kerb
	Pavement float64 // from there to the land
	Surface  string  // the carriageway's material
}

// Shape is three nested outlines that do not touch.
type Shape struct {
	Outline    geom.Polygon
	Kerb, Land []geom.Polygon
	Roadway    []Patch // together, what lies between Outline and Kerb
}

const (
	cornerRadius = 6.0
	leastGap     = 0.2 // of pavement, where a rounded kerb passes a corner of the land
)

// Of returns the shape inside a walk that goes once round, and out and back along dead ends.
func Of(walk []Side) Shape {
	shape := Shape{Outline: geom.Polygon{outline(walk)}}
	kerb, land := inset(walk, half), inset(walk, whole)
	if kerb != nil && land != nil && nested(land, kerb) {
		shape.Kerb, shape.Land = []geom.Polygon{{kerb}}, []geom.Polygon{{land}}
	} else {
		shape.Kerb, shape.Land = carve(walk, half), carve(walk, whole)
	}
	for _, polygon := range shape.Kerb {
		polygon[0] = Round(polygon[0], cornerRadius, shape.Land)
	}
	shape.pave(through(walk))
	return shape
}

// Inside returns what is left of the land when a margin is taken off all round.
func Inside(walk []Side, margin float64) []geom.Polygon {
	offset := func(s Side) float64 { return whole(s) + margin }
	if ring := inset(walk, offset); ring != nil {
		return []geom.Polygon{{ring}}
	}
	return carve(walk, offset)
}

func half(s Side) float64  { return s.Half }
func whole(s Side) float64 { return s.Half + s.Pavement }

// through returns the walk without its dead ends.
func through(walk []Side) []Side {
	walked := make(map[geom.Segment]bool, len(walk))
	for _, s := range walk {
		walked[s.Segment] = true
	}
	return slices.DeleteFunc(slices.Clone(walk), func(s Side) bool { return walked[geom.Segment{A: s.B, B: s.A}] })
}

func outline(walk []Side) (ring geom.Ring) {
	for _, s := range through(walk) {
		ring = append(ring, s.A)
	}
	return ring
}

func nested(inner, outer geom.Ring) bool {
	near := func(r geom.Ring) func(geom.Vec2) bool {
		return func(p geom.Vec2) bool { return r.Dist(p) < leastGap/4 }
	}
	return !slices.ContainsFunc(inner, func(p geom.Vec2) bool { return !outer.Contains(p) }) &&
		!slices.ContainsFunc(outer, inner.Contains) &&
		!slices.ContainsFunc(inner, near(outer)) && !slices.ContainsFunc(outer, near(inner))
}

// carve subtracts the streets one by one. It is slow, but copes with blocks that they pinch or cut in pieces.
func carve(walk []Side, offset func(Side) float64) []geom.Polygon {
	parts := []geom.Polygon{{outline(walk)}}
	for _, s := range walk {
		out := s.Dir().Left().Scale(offset(s))
		var road geom.Ring
		for i, end := range []geom.Vec2{s.A, s.B} {
			for step := range 5 {
				road = append(road, end.Add(geom.Rotate(out, math.Pi*(float64(i)+float64(float64(step)/4)))))
			}
		}
		parts = Subtract(parts, geom.Polygon{road})
	}
	return parts
}

// Subtract takes a cutter out of every part. Crumbs are lost, and so is a part that cannot be cut.
func Subtract(parts []geom.Polygon, cutter geom.Polygon) (left []geom.Polygon) {
	for _, part := range parts {
		if !part.Bounds().Meets(cutter.Bounds()) {
			left = append(left, part)
		} else if pieces, err := geom.Difference(part, cutter); err == nil {
			for _, piece := range pieces {
				if piece[0] = straighten(piece[0]); piece.Area() >= 1 {
					left = append(left, piece)
				}
			}
		}
	}
	return left
}

// Round replaces the sharp outer corners of an anticlockwise ring by arcs, of a smaller radius where the sides are
// short or the arc would come too close to the polygons inside.
func Round(ring geom.Ring, radius float64, inside []geom.Polygon) (rounded geom.Ring) {
	for i, corner := range ring {
		before, after := ring.Edge((i+len(ring)-1)%len(ring)), ring.Edge(i)
		turn := geom.Turn(before.Dir(), after.Dir())
		reach := min(radius*portable.Tan(min(turn, math.Pi/2)/2), 0.48*before.Len(), 0.48*after.Len())
		points := geom.Ring{corner}
		for ; turn > 0.4 && reach > 0.3; reach *= 0.75 {
			if arc := fillet(before, turn, reach); !crowds(arc, corner, inside) {
				points = arc
				break
			}
		}
		rounded = append(rounded, points...)
	}
	return rounded
}

// fillet returns the arc that leaves a side reach before its end and turns left.
func fillet(side geom.Segment, turn, reach float64) (arc geom.Ring) {
	spoke := side.Dir().Left().Scale(-reach / portable.Tan(turn/2))
	pivot := side.B.Sub(side.Dir().Scale(reach)).Sub(spoke)
	steps := math.Ceil(turn / 0.4)
	for step := 0.0; step <= steps; step++ {
		arc = append(arc, pivot.Add(geom.Rotate(spoke, turn*step/steps)))
	}
	return arc
}

func crowds(arc geom.Ring, corner geom.Vec2, inside []geom.Polygon) bool {
	cutOff := append(slices.Clone(arc), corner)
	near := cutOff.Bounds().Grow(leastGap)
	return slices.ContainsFunc(inside, func(polygon geom.Polygon) bool {
		return slices.ContainsFunc(polygon[0], func(p geom.Vec2) bool {
			return near.Contains(p) && (cutOff.Contains(p) || cutOff.Dist(p) < leastGap)
		})
	})
}

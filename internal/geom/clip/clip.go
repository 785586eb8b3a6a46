// Package clip cuts ground into pieces that fit together. It works exactly, in whole steps of 1/256 m, and so copes with
// the hundreds of nearly coincident edges of a real map.
package clip

import (
	"errors"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	stepsPerMetre = 256
	mostSteps     = 1 << 29 // from the first corner, so that products fit in 64 bits
)

var errTooLarge = errors.New("clipping polygons: a corner is not finite, or lies over 2,000 km from the first")

// Divide cuts parts into what lies inside any of the cutters and what lies outside them all. All are oriented.
func Divide(parts, cutters []geom.Polygon) (inside, outside []geom.Polygon, err error) {
	if len(parts) == 0 || len(cutters) == 0 {
		return nil, parts, nil
	}
	origin := geom.Snap(parts[0][0][0])
	// The cutters are joined first, or each edge that they hide would put a kink in the parts where it crosses them.
	joined, err := arrange(toSteps(cutters, origin))
	if err != nil {
		return nil, nil, err
	}
	plane, err := arrange(toSteps(parts, origin), joined.Outlines(func(w geom.Winding) bool { return w[0] != 0 }))
	if err != nil {
		return nil, nil, err
	}
	inside = toPolygons(plane.Outlines(func(w geom.Winding) bool { return w[0] != 0 && w[1] != 0 }), origin)
	outside = toPolygons(plane.Outlines(func(w geom.Winding) bool { return w[0] != 0 && w[1] == 0 }), origin)
	return inside, outside, nil
}

// arrange takes the rings of one or two operands, in whole steps.
func arrange(operands ...[]geom.Ring) (*geom.Arrangement, error) {
	var borders []geom.Border
	for operand, rings := range operands {
		for _, ring := range rings {
			if slices.ContainsFunc(ring, func(p geom.Vec2) bool { return !(max(math.Abs(p.X), math.Abs(p.Y)) < mostSteps) }) {
				return nil, errTooLarge
			}
			borders = geom.AppendBorders(borders, ring, operand)
		}
	}
	borders = slices.DeleteFunc(geom.MergeBorders(borders), geom.Border.Idle)
	return geom.Arrange(snapRound(borders)), nil
}

func nearestStep(p geom.Vec2) geom.Vec2 { return geom.V(math.Floor(p.X+0.5), math.Floor(p.Y+0.5)) }

func toSteps(polygons []geom.Polygon, origin geom.Vec2) (rings []geom.Ring) {
	for _, ring := range slices.Concat(polygons...) {
		steps := make(geom.Ring, len(ring))
		for i, p := range ring {
			steps[i] = nearestStep(p.Sub(origin).Scale(stepsPerMetre))
		}
		rings = append(rings, steps)
	}
	return rings
}

// toPolygons leaves out the corners at which a ring runs straight on.
func toPolygons(rings []geom.Ring, origin geom.Vec2) []geom.Polygon {
	for k, steps := range rings {
		ring := make(geom.Ring, 0, len(steps))
		before := steps[len(steps)-1]
		for i, p := range steps {
			if cross(p.Sub(before), steps.Edge(i).B.Sub(p)) != 0 {
				ring = append(ring, origin.Add(p.Scale(1.0/stepsPerMetre)))
			}
			before = p
		}
		rings[k] = ring
	}
	return nest(rings)
}

func nest(rings []geom.Ring) []geom.Polygon { return geom.Nest(rings, 1e-4) }

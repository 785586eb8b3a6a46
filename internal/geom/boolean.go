package geom

import (
	"errors"
	"math"
	"slices"
)

// Difference returns the parts of a that are not in b.
func Difference(a, b Polygon) ([]Polygon, error) {
	return overlay(a, b, func(w Winding) bool { return w[0] > 0 && w[1] <= 0 })
}

// Intersection returns the parts of a that are in b.
func Intersection(a, b Polygon) ([]Polygon, error) {
	return overlay(a, b, func(w Winding) bool { return w[0] > 0 && w[1] > 0 })
}

// overlay works about a's first corner, since what counts as one point grows with the coordinates.
func overlay(a, b Polygon, inside func(Winding) bool) ([]Polygon, error) {
	if len(a) == 0 || len(a[0]) == 0 {
		return nil, errors.New("overlaying polygons: the first is empty")
	}
	origin := a[0][0]
	operands := [2]Polygon{a.Moved(origin.Scale(-1)), b.Moved(origin.Scale(-1))}
	corners := slices.Concat(slices.Concat(operands[:]...)...)
	box := BoxOf(corners...)
	size := max(-box.Min.X, -box.Min.Y, box.Max.X, box.Max.Y)
	if !(size < 1e100) {
		return nil, errors.New("overlaying polygons: a corner is not finite")
	}
	const ulps = 512
	points := pointSet{tolerance: ulps * (math.Nextafter(size, math.Inf(1)) - size)}
	var borders []Border
	var starts []Vec2
	for operand, polygon := range operands {
		for _, ring := range polygon {
			for i, p := range ring {
				ring[i] = points.add(p)
			}
			starts = append(starts, ring[:min(len(ring), 1)]...)
		}
		for _, ring := range polygon.Oriented() {
			borders = AppendBorders(borders, ring, operand)
		}
	}
	borders, settled := points.cutWhereTheyMeet(appendTies(borders, starts))
	if !settled {
		return nil, errors.New("overlaying polygons: too many edges cross at nearly one point")
	}
	parts := Nest(Arrange(borders).Outlines(inside), 0)
	sortAsReleased(parts, borders, starts)
	for i, part := range parts {
		parts[i] = part.Moved(origin)
		for k, ring := range parts[i] {
			parts[i][k] = StartAt(ring, slices.Index(ring, slices.MinFunc(ring, Compare)))
		}
	}
	return parts, nil
}

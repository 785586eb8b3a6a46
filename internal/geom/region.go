package geom

import (
	"cmp"
	"fmt"
	"slices"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Divide cuts parts, which must not overlap, into what lies inside any of the cutters and what lies outside them all.
func Divide(parts, cutters []Polygon) (inside, outside []Polygon, err error) {
	if len(parts) == 0 || len(cutters) == 0 {
		return nil, parts, nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("overlaying polygons: %v", cause)
		}
	}()
	origin := parts[0][0][0]
	whole := collect(parts, origin)
	cutter, err := sf.UnaryUnion(collect(cutters, origin))
	var results [2][]Polygon
	for i, op := range []func(a, b sf.Geometry) (sf.Geometry, error){sf.Intersection, sf.Difference} {
		var result sf.Geometry
		if err == nil {
			result, err = op(whole, cutter)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("overlaying polygons: %w", err)
		}
		for _, part := range result.Dump() {
			if polygon, ok := part.AsPolygon(); ok && !polygon.IsEmpty() {
				results[i] = append(results[i], fromFeature(polygon, origin))
			}
		}
		for _, polygon := range results[i] {
			slices.SortFunc(polygon[1:], compareRings)
		}
		slices.SortFunc(results[i], func(a, b Polygon) int { return compareRings(a[0], b[0]) })
	}
	return results[0], results[1], nil
}

func collect(polygons []Polygon, origin Vec2) sf.Geometry {
	features := make([]sf.Geometry, len(polygons))
	for i, p := range polygons {
		features[i] = toFeature(p, origin).AsGeometry()
	}
	return sf.NewGeometryCollection(features).AsGeometry()
}

func comparePoints(a, b Vec2) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

func compareRings(a, b Ring) int { return slices.CompareFunc(a, b, comparePoints) }

// Weld gives each edge a corner wherever a corner of any of the polygons lies on it, so that rounding them cannot open
// a crack. It replaces the polygons' rings.
func Weld(polygons []Polygon) {
	const tolerance = 1e-6
	var corners []Vec2
	for _, polygon := range polygons {
		corners = append(corners, slices.Concat(polygon...)...)
	}
	slices.SortFunc(corners, comparePoints)
	corners = slices.Compact(corners)
	for _, polygon := range polygons {
		for k, ring := range polygon {
			var welded Ring
			for i := range ring {
				edge, first := ring.Edge(i), len(welded)
				box := BoxOf(edge.A, edge.B).Grow(tolerance)
				welded = append(welded, edge.A)
				from, _ := slices.BinarySearchFunc(corners, box.Min, comparePoints)
				for _, p := range corners[from:] {
					if p.X > box.Max.X {
						break
					}
					if box.Contains(p) && edge.Dist(p) < tolerance && min(p.Dist(edge.A), p.Dist(edge.B)) > tolerance {
						welded = append(welded, p)
					}
				}
				slices.SortFunc(welded[first:], func(a, b Vec2) int { return cmp.Compare(a.Dist(edge.A), b.Dist(edge.A)) })
			}
			polygon[k] = welded
		}
	}
}

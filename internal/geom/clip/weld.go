package clip

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Weld leads each edge through the corners of any of the polygons that lie within a step of it, which closes the cracks
// that one cut leaves along an earlier one. It replaces the polygons' rings.
func Weld(polygons []geom.Polygon) {
	const tolerance = 0.9 / stepsPerMetre
	var corners []geom.Vec2
	for _, polygon := range polygons {
		corners = append(corners, slices.Concat(polygon...)...)
	}
	slices.SortFunc(corners, geom.Compare)
	corners = slices.Compact(corners)
	for _, polygon := range polygons {
		for k, ring := range polygon {
			var welded geom.Ring
			for i := range ring {
				edge, first := ring.Edge(i), len(welded)
				box := geom.BoxOf(edge.A, edge.B).Grow(tolerance)
				welded = append(welded, edge.A)
				from, _ := slices.BinarySearchFunc(corners, box.Min, geom.Compare)
				for _, p := range corners[from:] {
					if p.X > box.Max.X {
						break
					}
					if box.Contains(p) && p != edge.A && p != edge.B && edge.Dist(p) < tolerance {
						welded = append(welded, p)
					}
				}
				slices.SortFunc(welded[first:], func(a, b geom.Vec2) int { return cmp.Compare(a.Dist(edge.A), b.Dist(edge.A)) })
			}
			polygon[k] = welded
		}
	}
}

// Untangle cuts a polygon wherever a ring passes a point twice, as welded ones do, so that it can be triangulated.
func Untangle(polygon geom.Polygon) []geom.Polygon {
	var loops []geom.Ring
	for _, ring := range polygon {
		var open geom.Ring
		for _, p := range ring {
			if earlier := slices.Index(open, p); earlier >= 0 {
				loops, open = append(loops, slices.Clone(open[earlier:])), open[:earlier]
			}
			open = append(open, p)
		}
		loops = append(loops, open)
	}
	return nest(loops)
}

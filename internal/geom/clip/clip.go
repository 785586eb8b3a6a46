// Package clip cuts ground into pieces that fit together. It works in whole steps of 1/256 m with Vatti's clipping
// algorithm, which unlike floating-point overlay copes with the hundreds of nearly coincident edges of a real map.
package clip

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	clipper "github.com/ctessum/go.clipper"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const stepsPerMetre = 256

// Divide cuts parts into what lies inside any of the cutters and what lies outside them all. All are oriented.
func Divide(parts, cutters []geom.Polygon) (inside, outside []geom.Polygon, err error) {
	if len(parts) == 0 || len(cutters) == 0 {
		return nil, parts, nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("clipping polygons: %v", cause)
		}
	}()
	origin := geom.Snap(parts[0][0][0])
	var results [2][]geom.Polygon
	for i, op := range []clipper.ClipType{clipper.CtIntersection, clipper.CtDifference} {
		c := clipper.NewClipper(clipper.IoNone)
		c.AddPaths(toPaths(parts, origin), clipper.PtSubject, true)
		c.AddPaths(toPaths(cutters, origin), clipper.PtClip, true)
		paths, ok := c.Execute1(op, clipper.PftNonZero, clipper.PftNonZero)
		if !ok {
			return nil, nil, errors.New("clipping polygons failed")
		}
		results[i] = nest(toRings(paths, origin))
	}
	return results[0], results[1], nil
}

func toPaths(polygons []geom.Polygon, origin geom.Vec2) (paths clipper.Paths) {
	for _, polygon := range polygons {
		for _, ring := range polygon {
			path := make(clipper.Path, len(ring))
			for i, p := range ring {
				p = p.Sub(origin).Scale(stepsPerMetre)
				path[i] = clipper.NewIntPoint(clipper.CInt(math.Floor(p.X+0.5)), clipper.CInt(math.Floor(p.Y+0.5)))
			}
			paths = append(paths, path)
		}
	}
	return paths
}

func toRings(paths clipper.Paths, origin geom.Vec2) (rings []geom.Ring) {
	for _, path := range paths {
		ring := make(geom.Ring, len(path))
		for i, p := range path {
			ring[i] = origin.Add(geom.V(float64(p.X), float64(p.Y)).Scale(1.0 / stepsPerMetre))
		}
		rings = append(rings, ring)
	}
	return rings
}

// nest gives each hole to the smallest outline round it.
func nest(rings []geom.Ring) (polygons []geom.Polygon) {
	var holes []geom.Ring
	for _, ring := range rings {
		if area := ring.Area(); area > 0 {
			polygons = append(polygons, geom.Polygon{ring})
		} else if area < 0 {
			holes = append(holes, ring)
		}
	}
	slices.SortStableFunc(polygons, func(a, b geom.Polygon) int { return cmp.Compare(a[0].Area(), b[0].Area()) })
	for _, hole := range holes {
		side := hole.Edge(0)
		probe := side.A.Lerp(side.B, 0.5).Add(side.Dir().Left().Scale(1e-4)) // just outside the hole
		if host := slices.IndexFunc(polygons, func(p geom.Polygon) bool { return p[0].Contains(probe) }); host >= 0 {
			polygons[host] = append(polygons[host], hole)
		}
	}
	return polygons
}

func comparePoints(a, b geom.Vec2) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

// Weld leads each edge through the corners of any of the polygons that lie within a step of it, which closes the cracks
// that one cut leaves along an earlier one. It replaces the polygons' rings.
func Weld(polygons []geom.Polygon) {
	const tolerance = 0.9 / stepsPerMetre
	var corners []geom.Vec2
	for _, polygon := range polygons {
		corners = append(corners, slices.Concat(polygon...)...)
	}
	slices.SortFunc(corners, comparePoints)
	corners = slices.Compact(corners)
	for _, polygon := range polygons {
		for k, ring := range polygon {
			var welded geom.Ring
			for i := range ring {
				edge, first := ring.Edge(i), len(welded)
				box := geom.BoxOf(edge.A, edge.B).Grow(tolerance)
				welded = append(welded, edge.A)
				from, _ := slices.BinarySearchFunc(corners, box.Min, comparePoints)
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

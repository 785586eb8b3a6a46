package geom

import (
	"fmt"

	sf "github.com/peterstace/simplefeatures/geom"
)

// Difference returns the parts of a that are not in b.
func Difference(a, b Polygon) ([]Polygon, error) { return overlay(sf.Difference, a, b) }

// Intersection returns the parts of a that are in b.
func Intersection(a, b Polygon) ([]Polygon, error) { return overlay(sf.Intersection, a, b) }

// Valid reports whether p is a polygon in the sense of the OGC: simple rings, with holes inside and apart.
func Valid(p Polygon) bool {
	for _, r := range p {
		if len(r) < 3 {
			return false
		}
	}
	return len(p) > 0 && toFeature(p, p[0][0]).Validate() == nil
}

// overlay works about a's first corner, since the library snaps by a tolerance that grows with the coordinates.
func overlay(op func(a, b sf.Geometry) (sf.Geometry, error), a, b Polygon) (parts []Polygon, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			parts, err = nil, fmt.Errorf("overlaying polygons: %v", cause)
		}
	}()
	origin := a[0][0]
	result, err := op(toFeature(a, origin).AsGeometry(), toFeature(b, origin).AsGeometry())
	if err != nil {
		return nil, fmt.Errorf("overlaying polygons: %w", err)
	}
	for _, part := range result.Dump() {
		if polygon, ok := part.AsPolygon(); ok && !polygon.IsEmpty() {
			parts = append(parts, fromFeature(polygon, origin))
		}
	}
	return parts, nil
}

func toFeature(p Polygon, origin Vec2) sf.Polygon {
	rings := make([]sf.LineString, len(p))
	for i, r := range p {
		flat := make([]float64, 0, 2*len(r)+2)
		for _, q := range r {
			flat = append(flat, q.X-origin.X, q.Y-origin.Y)
		}
		rings[i] = sf.NewLineString(sf.NewSequence(append(flat, flat[0], flat[1]), sf.DimXY))
	}
	return sf.NewPolygon(rings)
}

func fromFeature(p sf.Polygon, origin Vec2) Polygon {
	var out Polygon
	for _, line := range p.DumpRings() {
		points := line.Coordinates()
		ring := make(Ring, points.Length()-1)
		for i := range ring {
			xy := points.GetXY(i)
			ring[i] = Vec2{xy.X + origin.X, xy.Y + origin.Y}
		}
		// The library starts a ring at an arbitrary corner; results must not depend on which.
		out = append(out, startWest(ring))
	}
	return out.Oriented()
}

func startWest(r Ring) Ring {
	first := 0
	for i, p := range r {
		if p.X < r[first].X || p.X == r[first].X && p.Y < r[first].Y {
			first = i
		}
	}
	return StartAt(r, first)
}

// StartAt returns a copy of r that begins at corner first.
func StartAt(r Ring, first int) Ring {
	return append(append(make(Ring, 0, len(r)), r[first:]...), r[:first]...)
}

package clip

import (
	clipper "github.com/ctessum/go.clipper"
	sf "github.com/peterstace/simplefeatures/geom"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Grow returns the union of oriented polygons with their edges moved outwards, or inwards for a negative distance.
// Corners stay sharp, unless they would then reach out more than limit times the distance; a limit below 2 cuts all off.
func Grow(parts []geom.Polygon, distance, limit float64) []geom.Polygon {
	if len(parts) == 0 {
		return nil
	}
	origin, join := geom.Snap(parts[0][0][0]), clipper.JtMiter
	if limit < 2 {
		join = clipper.JtSquare
	}
	offset := clipper.NewClipperOffset()
	offset.MiterLimit = limit
	offset.AddPaths(toPaths(parts, origin), join, clipper.EtClosedPolygon)
	return nest(toRings(offset.Execute(distance*stepsPerMetre), origin))
}

// Simplify returns the polygons that oriented rings make, without the corners that matter less than a tolerance.
func Simplify(rings []geom.Ring, tolerance float64) []geom.Polygon {
	var kept []geom.Ring
	for _, ring := range rings {
		farthest, middle := 0, ring.Bounds().Center() // a true corner, since the first is always kept
		for i, p := range ring {
			if p.Dist(middle) > ring[farthest].Dist(middle) {
				farthest = i
			}
		}
		flat := make([]float64, 0, 2*len(ring)+2)
		for i := range len(ring) + 1 {
			flat = append(flat, ring[(farthest+i)%len(ring)].X, ring[(farthest+i)%len(ring)].Y)
		}
		points := sf.NewLineString(sf.NewSequence(flat, sf.DimXY)).Simplify(tolerance).Coordinates()
		simple := make(geom.Ring, max(points.Length()-1, 0))
		for i := range simple {
			simple[i] = geom.Vec2(points.GetXY(i))
		}
		kept = append(kept, simple)
	}
	return nest(kept)
}

package clip

import "github.com/sprawlgen/sprawl/internal/geom"

// Simplify returns the polygons that oriented rings make, without the corners that matter less than a tolerance.
func Simplify(rings []geom.Ring, tolerance float64) []geom.Polygon {
	var kept []geom.Ring
	for _, ring := range rings {
		if len(ring) < 3 {
			continue
		}
		farthest, middle := 0, ring.Bounds().Center() // a true corner, since the first is always kept
		for i, p := range ring {
			if p.Dist(middle) > ring[farthest].Dist(middle) {
				farthest = i
			}
		}
		kept = append(kept, appendSimplified(nil, append(geom.StartAt(ring, farthest), ring[farthest]), tolerance))
	}
	return nest(kept)
}

// appendSimplified adds the corners of a line that Douglas and Peucker's method keeps, but for the last.
func appendSimplified(kept geom.Ring, line []geom.Vec2, tolerance float64) geom.Ring {
	chord := geom.Segment{A: line[0], B: line[len(line)-1]}
	farthest, most := 0, tolerance
	for i := 1; i < len(line)-1; i++ {
		if distance := chord.Dist(line[i]); distance > most {
			farthest, most = i, distance
		}
	}
	if farthest == 0 {
		return append(kept, line[0])
	}
	return appendSimplified(appendSimplified(kept, line[:farthest+1], tolerance), line[farthest:], tolerance)
}

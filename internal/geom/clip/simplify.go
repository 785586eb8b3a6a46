package clip

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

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
		kept = append(kept, simplified(append(geom.StartAt(ring, farthest), ring[farthest]), tolerance))
	}
	return nest(kept)
}

// simplified returns the corners of a line that matter, but for the last. From each it tries a chord to the end, and
// draws that back to the corner that strays most until none strays. Which blocks of edition 1 become landmarks' squares
// depends on their footprints, and so on this very rule.
func simplified(line []geom.Vec2, tolerance float64) (kept geom.Ring) {
	for len(line) > 1 {
		end := len(line) - 1
		for stray := end; stray > 0; stray = straysMost(line[:end+1], tolerance) {
			end = stray
		}
		kept, line = append(kept, line[0]), line[end:]
	}
	return kept
}

// straysMost returns the corner farthest from the straight line through the ends, or 0 if all are within a tolerance.
func straysMost(line []geom.Vec2, tolerance float64) (farthest int) {
	dir, most := line[len(line)-1].Sub(line[0]).Unit(), tolerance
	for i := 1; i < len(line)-1; i++ {
		distance := math.Abs(dir.Cross(line[i].Sub(line[0])))
		if dir == (geom.Vec2{}) {
			distance = line[i].Dist(line[0])
		}
		if distance > most {
			farthest, most = i, distance
		}
	}
	return farthest
}

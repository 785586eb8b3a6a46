package clip

// Offsetting after Chen and McMains, "Polygon offsetting by computing winding numbers" (2005): every edge is moved, and
// the result is what the tangled rings wind round anticlockwise.

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// Grow returns the union of oriented polygons with their edges moved outwards, or inwards for a negative distance.
// Corners stay sharp, unless they would then reach out more than limit times the distance; a limit below 2 cuts all off.
// It returns nothing for polygons that Divide would refuse.
func Grow(parts []geom.Polygon, distance, limit float64) []geom.Polygon {
	if len(parts) == 0 {
		return nil
	}
	origin := geom.Snap(parts[0][0][0])
	rings := toSteps(parts, origin)
	if distance != 0 {
		for i, ring := range rings {
			rings[i] = moveEdges(ring, distance*stepsPerMetre, limit)
		}
	}
	plane, err := arrange(rings)
	if err != nil {
		return nil
	}
	return toPolygons(plane.Outlines(func(w geom.Winding) bool { return w[0] > 0 }), origin)
}

func moveEdges(ring geom.Ring, by, limit float64) (moved geom.Ring) {
	ring = slices.Compact(ring)
	if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
		ring = ring[1:]
	}
	if len(ring) < 3 {
		return nil
	}
	in := ring.Edge(len(ring) - 1).Dir()
	for i, p := range ring {
		out := ring.Edge(i).Dir()
		end, start := p.Sub(in.Left().Scale(by)), p.Sub(out.Left().Scale(by))
		gap, cos := in.Cross(out)*by, in.Dot(out)
		switch {
		case math.Abs(gap) < 1 && cos > 0:
			moved = append(moved, end)
		case gap < 0: // the edges overlap, and a loop through the corner cancels that
			moved = append(moved, end, p, start)
		case limit >= 2 && (1+cos)*limit*limit >= 2:
			moved = append(moved, p.Add(geom.Mitre(in, out, -by)))
		default:
			past := math.Abs(by * portable.Tan(geom.Turn(in, out)/4))
			moved = append(moved, end.Add(in.Scale(past)), start.Sub(out.Scale(past)))
		}
		in = out
	}
	for i, p := range moved {
		moved[i] = nearestStep(p)
	}
	return moved
}

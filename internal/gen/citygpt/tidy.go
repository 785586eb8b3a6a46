package citygpt

// Geometry disposes: a drawn outline is joined to the walls it nearly touches, and cut back from what it overlaps.

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	smallestFootprint = 20.0 // m2
	smallestCourt     = 25.0
	narrowest         = 2.4 // metres, on average
	thinnest          = 1.2 // metres, anywhere
	detachedGap       = 0.5
	joinReach         = 0.35
	// hairline keeps neighbours apart by more than rounding in an output file can bridge, and by less than shows.
	hairline = 0.003
)

// tidy returns the footprint that an outline can have, or nil, and whether it had to be cut. A building that was not
// drawn attached to a neighbour stays detached.
func tidy(outline geom.Ring, s *scene, land geom.Polygon, attached bool) (footprint geom.Ring, cut bool) {
	near := s.within(outline.Bounds().Grow(1))
	ring := outline
	if attached {
		ring = join(outline, near)
	}
	ring = dropSlivers(ring)
	// A cut leaves the footprint on the obstacle's edge; later rounds are for what tidying that cut uncovers.
	for range 4 {
		footprint = geom.Inset(ring, hairline)
		if !footprint.Simple(0.05) || footprint.Area() < smallestFootprint || 4*footprint.Area()/footprint.Perimeter() < narrowest {
			return nil, cut
		}
		clear := true
		if !inside(footprint, land) {
			ring, clear = largest(geom.Intersection(geom.Polygon{ring}, land)), false
		}
		for _, sh := range near {
			if ring != nil && overlaps(footprint, sh.polygon) {
				ring, clear = largest(geom.Difference(geom.Polygon{ring}, sh.polygon)), false
			}
		}
		switch {
		case !clear:
			ring, cut = dropSlivers(ring), true
		case attached || !slices.ContainsFunc(near, func(sh *shape) bool { return sh.kind == buildingShape && touches(ring, sh.polygon[0]) }):
			return footprint, cut
		default:
			ring, cut = standOff(ring, near), true
		}
	}
	return nil, cut
}

// standOff moves back each wall that comes too near a neighbour for a detached building.
func standOff(ring geom.Ring, near view) geom.Ring {
	moves := make([]float64, len(ring))
	for i := range ring {
		e := ring.Edge(i)
		// The ends are left out, since a corner is moved by the other wall that meets there.
		middle := geom.Segment{A: e.A.Add(e.Dir().Scale(detachedGap)), B: e.B.Sub(e.Dir().Scale(detachedGap))}
		near.walls(e.A.Lerp(e.B, 0.5), float64(e.Len()/2)+detachedGap, func(wall geom.Segment) {
			moves[i] = max(moves[i], detachedGap-wall.Gap(middle), detachedGap/2+0.05-wall.Gap(e))
		})
	}
	return geom.InsetEach(ring, func(i int) float64 { return moves[i] })
}

// join moves corners onto walls within joinReach, so that no crack is left between neighbours.
func join(outline geom.Ring, near view) geom.Ring {
	joined := slices.Clone(outline)
	for i, p := range outline {
		if wall, _ := near.nearestContacts(p, joinReach); exists(wall.X) {
			joined[i] = wall
		}
	}
	if !joined.Simple(0.05) {
		return outline
	}
	return joined
}

// largest returns the biggest part, or nil if the overlay failed or the part encloses an obstacle.
func largest(parts []geom.Polygon, err error) (ring geom.Ring) {
	var best geom.Polygon
	for _, part := range parts {
		if part.Area() > best.Area() {
			best = part
		}
	}
	if err != nil || len(best) != 1 {
		return nil
	}
	return best[0]
}

// dropSlivers removes corners that are all but straight, spikes and nicks. Removing a corner that points inwards adds
// area, so those go only when they lie within the hairline.
func dropSlivers(ring geom.Ring) geom.Ring {
	ring = slices.Clone(ring)
	for i, kept := 0, 0; len(ring) > 3 && kept < len(ring); i = (i + 1) % len(ring) {
		in, out := ring.Edge((i+len(ring)-1)%len(ring)), ring.Edge(i)
		turn, offset := geom.Turn(in.Dir(), out.Dir()), geom.Segment{A: in.A, B: out.B}.Dist(in.B)
		spike := turn > 155*math.Pi/180 || math.Abs(turn) > 179*math.Pi/180
		nick := turn > 0 && (offset < 0.08 || min(in.Len(), out.Len()) < 0.1)
		if kept++; spike || nick || offset < hairline/3 || turn > 0 && isSpur(ring, i) {
			ring, kept = slices.Delete(ring, i, i+1), 0
		}
	}
	return ring
}

// isSpur reports whether a corner is at the tip of an arm too thin to stand in: a wall that faces the other way lies
// just across from it.
func isSpur(ring geom.Ring, corner int) bool {
	n := len(ring)
	for _, own := range [...]int{corner, (corner + n - 1) % n} {
		wall := ring.Edge(own)
		for i := range ring {
			other := ring.Edge(i)
			if i == corner || (i+1)%n == corner || wall.Len() < thinnest || other.Dir().Dot(wall.Dir()) > -0.85 {
				continue
			}
			if across := other.Nearest(ring[corner]).Sub(ring[corner]); across.Len() < thinnest && wall.Dir().Cross(across) > 0 {
				return true
			}
		}
	}
	return false
}

// crosses reports whether the ring comes within a third of the hairline of an edge of the polygon.
func crosses(ring geom.Ring, polygon geom.Polygon) bool {
	box := ring.Bounds().Grow(hairline)
	for _, other := range polygon {
		for j := range other {
			if e := other.Edge(j); box.Meets(geom.BoxOf(e.A, e.B)) {
				for i := range ring {
					if ring.Edge(i).Gap(e) < hairline/3 {
						return true
					}
				}
			}
		}
	}
	return false
}

func overlaps(ring geom.Ring, polygon geom.Polygon) bool {
	return crosses(ring, polygon) || polygon.Contains(ring[0]) || ring.Contains(polygon[0][0])
}

func inside(ring geom.Ring, polygon geom.Polygon) bool {
	return polygon.Contains(ring[0]) && !crosses(ring, polygon) &&
		!slices.ContainsFunc(polygon[1:], func(hole geom.Ring) bool { return ring.Contains(hole[0]) })
}

// withCourtyard leaves wings of the given depth round a courtyard, if the footprint has room for one.
func withCourtyard(ring geom.Ring, wing float64) geom.Polygon {
	for plain := ring; wing > 0 && len(plain) >= 3; plain = simplify(plain, len(plain)-1) {
		court := geom.Inset(plain, wing)
		fits := court.Area() >= smallestCourt && court.Simple(2) && inside(court, geom.Polygon{ring})
		for i := 0; fits && i < len(court); i++ {
			fits = court.Edge(i).Dir().Dot(plain.Edge(i).Dir()) > 0 &&
				!slices.ContainsFunc(ring, func(p geom.Vec2) bool { return court.Edge(i).Dist(p) < wing/2 }) && ring.Dist(court[i]) > wing/2
		}
		if fits {
			return geom.Polygon{ring, court.Reversed()}
		}
		if len(plain) <= 4 {
			break
		}
	}
	return geom.Polygon{ring}
}

// simplify drops the corners that matter least, until none is slight and at most the given number remain.
func simplify(ring geom.Ring, corners int) geom.Ring {
	ring = slices.Clone(ring)
	for len(ring) > 3 {
		least, smallest, slightest := 0, math.Inf(1), false
		for i := range ring {
			in, out := ring.Edge((i+len(ring)-1)%len(ring)), ring.Edge(i)
			offset := geom.Segment{A: in.A, B: out.B}.Dist(in.B)
			slight := offset < 0.1 || min(in.Len(), out.Len()) <= shortestEdge ||
				offset < 0.6 && math.Abs(geom.Turn(in.Dir(), out.Dir())) < 5*math.Pi/180
			if area := offset * in.A.Dist(out.B); slight && !slightest || slight == slightest && area < smallest {
				least, smallest, slightest = i, area, slight
			}
		}
		if !slightest && len(ring) <= corners {
			break
		}
		ring = slices.Delete(ring, least, least+1)
	}
	return ring
}

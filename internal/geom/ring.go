package geom

import (
	"math"
	"slices"
)

// Ring is a closed outline. The first point is not repeated at the end.
type Ring []Vec2

// Edge returns the edge that starts at corner i.
func (r Ring) Edge(i int) Segment {
	if i+1 == len(r) {
		return Segment{r[i], r[0]}
	}
	return Segment{r[i], r[i+1]}
}

// LongestEdge returns the first of the edges that are longest, to within a micrometre.
func LongestEdge(r Ring) Segment {
	longest := r.Edge(0)
	for i := range r {
		if r.Edge(i).Len() > longest.Len()+1e-6 {
			longest = r.Edge(i)
		}
	}
	return longest
}

// Area is positive for an anticlockwise ring. It sums about the first corner to stay exact far from the origin.
func (r Ring) Area() float64 {
	sum := 0.0
	for i := 2; i < len(r); i++ {
		sum += r[i-1].Sub(r[0]).Cross(r[i].Sub(r[0]))
	}
	return sum / 2
}

// Perimeter returns the length round the ring.
func (r Ring) Perimeter() float64 {
	sum := 0.0
	for i := range r {
		sum += r.Edge(i).Len()
	}
	return sum
}

// Centroid returns the centre of area, or the centre of the bounds for a ring with no area.
func (r Ring) Centroid() Vec2 {
	var moment Vec2
	area := 0.0
	for i := 2; i < len(r); i++ {
		a, b := r[i-1].Sub(r[0]), r[i].Sub(r[0])
		area += a.Cross(b)
		moment = moment.Add(a.Add(b).Scale(a.Cross(b)))
	}
	if area == 0 {
		return r.Bounds().Center()
	}
	return r[0].Add(moment.Scale(1 / (3 * area)))
}

// Bounds returns the bounding box.
func (r Ring) Bounds() Box { return BoxOf(r...) }

// Contains reports whether p is inside. A point on the outline may fall either way.
func (r Ring) Contains(p Vec2) bool {
	inside := false
	for i := range r {
		if passesEastOf(r.Edge(i), p) {
			inside = !inside
		}
	}
	return inside
}

// passesEastOf reports whether a ray due east from p crosses e.
func passesEastOf(e Segment, p Vec2) bool {
	return (e.A.Y > p.Y) != (e.B.Y > p.Y) && p.X-e.A.X < (p.Y-e.A.Y)/(e.B.Y-e.A.Y)*(e.B.X-e.A.X)
}

// Dist returns the distance from the outline to p, from either side.
func (r Ring) Dist(p Vec2) float64 {
	best := math.Inf(1)
	for i := range r {
		best = min(best, r.Edge(i).Dist(p))
	}
	return best
}

// Reversed returns a copy that runs the other way.
func (r Ring) Reversed() Ring {
	out := slices.Clone(r)
	slices.Reverse(out)
	return out
}

// Anticlockwise returns r, or its reverse if it runs clockwise.
func (r Ring) Anticlockwise() Ring {
	if r.Area() < 0 {
		return r.Reversed()
	}
	return r
}

// Moved returns a copy shifted by offset.
func (r Ring) Moved(offset Vec2) Ring {
	out := make(Ring, len(r))
	for i, p := range r {
		out[i] = p.Add(offset)
	}
	return out
}

// Simple reports whether the ring has three corners or more, and no corner or edge comes within clearance of an
// edge that it is not part of.
func (r Ring) Simple(clearance float64) bool {
	n := len(r)
	if n < 3 {
		return false
	}
	for i := range n {
		e := r.Edge(i)
		if !Finite(r[i]) || e.Dist(r[(i+2)%n]) <= clearance || e.Dist(r[(i+n-1)%n]) <= clearance {
			return false
		}
		for j := i + 2; j < n; j++ {
			if (i > 0 || j < n-1) && e.Gap(r.Edge(j)) <= clearance {
				return false
			}
		}
	}
	return true
}

// StartAt returns a copy of r that begins at corner first.
func StartAt(r Ring, first int) Ring {
	return append(append(make(Ring, 0, len(r)), r[first:]...), r[:first]...)
}

package geom

import "math"

// LineLength returns the length of an open line through the points.
func LineLength(line []Vec2) float64 {
	sum := 0.0
	for i := 1; i < len(line); i++ {
		sum += line[i-1].Dist(line[i])
	}
	return sum
}

// AlongLine returns the point a distance along a line of two points or more, and the unit direction there. It runs
// straight on past either end.
func AlongLine(line []Vec2, distance float64) (at, dir Vec2) {
	i := 1
	for ; i < len(line)-1; i++ {
		length := line[i-1].Dist(line[i])
		if distance <= length {
			break
		}
		distance -= length
	}
	dir = line[i].Sub(line[i-1]).Unit()
	return line[i-1].Add(dir.Scale(distance)), dir
}

// LineDist returns the distance from an open line to p.
func LineDist(line []Vec2, p Vec2) float64 {
	best := math.Inf(1)
	for i := 1; i < len(line); i++ {
		best = min(best, Segment{line[i-1], line[i]}.Dist(p))
	}
	return best
}

// RayHit returns how far a ray with a unit direction goes before it meets the ring, or limit if that is nearer.
func RayHit(r Ring, from, dir Vec2, limit float64) float64 {
	ray, nearest := Segment{from, from.Add(dir.Scale(limit))}, 1.0
	for i := range r {
		if t, _, ok := ray.Intersect(r.Edge(i)); ok {
			nearest = min(nearest, t)
		}
	}
	return nearest * limit
}

// Snap rounds p to 1/256 m. Such a point is exact in float32 within 65 km of a whole-metre origin, so meshes with
// different origins agree on it.
func Snap(p Vec2) Vec2 { return Vec2{math.Round(p.X * 256), math.Round(p.Y * 256)}.Scale(1.0 / 256) }

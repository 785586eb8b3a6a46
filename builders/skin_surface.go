package builders

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// skinPoint is a place on a skin and its smooth normal, both in the skin's own frame.
type skinPoint struct{ at, normal mesh.Vec3 }

// skinSurface is a skin ready to be cut into faces.
type skinSurface struct {
	points    []skinPoint
	triangles [][3]int32
}

func newSkinSurface(skin *plan.Skin) skinSurface {
	s := skinSurface{make([]skinPoint, len(skin.Points)), skin.Triangles}
	for i, p := range skin.Points {
		s.points[i].at = mesh.Vec3{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
	}
	for _, t := range s.triangles {
		normal := faceNormal(s.points[t[0]].at, s.points[t[1]].at, s.points[t[2]].at)
		for _, i := range t {
			s.points[i].normal = s.points[i].normal.Add(normal)
		}
	}
	for i := range s.points {
		s.points[i].normal = s.points[i].normal.Unit()
	}
	return s
}

func faceNormal(a, b, c mesh.Vec3) mesh.Vec3 { return b.Sub(a).Cross(c.Sub(a)) }

// coarse merges the points of each cube of a grid. Points on open edges stay, so the skin still meets the ground and
// the entrance.
func (s skinSurface) coarse(cell float64) (merged skinSurface) {
	// Round a point inside the surface, each neighbour is as often the next corner of a triangle as the previous.
	unpaired := make([]int32, len(s.points))
	for _, t := range s.triangles {
		for k, i := range t {
			unpaired[i] += t[(k+1)%3] - t[(k+2)%3]
		}
	}
	cubes, target := map[[4]int32]int32{}, make([]int32, len(s.points))
	var counts []float64
	for i, p := range s.points {
		cube := [4]int32{int32(math.Floor(p.at.X / cell)), int32(math.Floor(p.at.Y / cell)), int32(math.Floor(p.at.Z / cell))}
		if unpaired[i] != 0 {
			cube[3] = int32(i + 1)
		}
		k, known := cubes[cube]
		if !known {
			k = int32(len(counts))
			cubes[cube], counts, merged.points = k, append(counts, 0), append(merged.points, skinPoint{})
		}
		target[i], counts[k] = k, counts[k]+1
		merged.points[k] = skinPoint{merged.points[k].at.Add(p.at), merged.points[k].normal.Add(p.normal)}
	}
	for k, p := range merged.points {
		merged.points[k] = skinPoint{p.at.Scale(1 / counts[k]), p.normal.Unit()}
	}
	for _, t := range s.triangles {
		if a, b, c := target[t[0]], target[t[1]], target[t[2]]; a != b && b != c && c != a {
			merged.triangles = append(merged.triangles, [3]int32{a, b, c})
		}
	}
	return merged
}

// skinFace is a convex part of one triangle. It is a value, so that cutting allocates nothing.
type skinFace struct {
	corners [10]skinPoint
	count   int
}

func (s skinSurface) face(t [3]int32) (f skinFace) {
	f.corners[0], f.corners[1], f.corners[2], f.count = s.points[t[0]], s.points[t[1]], s.points[t[2]], 3
	return f
}

func (f *skinFace) add(p skinPoint) {
	if f.count < len(f.corners) {
		f.corners[f.count] = p
		f.count++
	}
}

// split cuts the face where a linear measure passes a level.
func (f *skinFace) split(measure func(skinPoint) float64, level float64) (below, above skinFace) {
	for i, p := range f.corners[:f.count] {
		q := f.corners[(i+1)%f.count]
		here, next := measure(p)-level, measure(q)-level
		if here <= 0 {
			below.add(p)
		}
		if here > 0 {
			above.add(p)
		}
		if (here > 0) != (next > 0) {
			t := here / (here - next)
			cut := skinPoint{p.at.Add(q.at.Sub(p.at).Scale(t)), p.normal.Add(q.normal.Sub(p.normal).Scale(t))}
			below.add(cut)
			above.add(cut)
		}
	}
	return below, above
}

// span returns the least and the most that a measure takes on the face.
func (f *skinFace) span(measure func(skinPoint) float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range f.corners[:f.count] {
		low, high = min(low, measure(p)), max(high, measure(p))
	}
	return low, high
}

func eastOf(p skinPoint) float64   { return p.at.X }
func northOf(p skinPoint) float64  { return p.at.Y }
func heightOf(p skinPoint) float64 { return p.at.Z }
func upturnOf(p skinPoint) float64 { return p.normal.Z }

package builders

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// The tests measure meshes with the tools in this file, which share no code with the builder.

type triangle [3]mesh.Vec3

func trianglesOf(origin mesh.Vec3, meshes ...*mesh.Mesh) (all []triangle) {
	for _, m := range meshes {
		for i := 0; i < len(m.Indices); i += 3 {
			var t triangle
			for k := range t {
				p := m.Vertices[m.Indices[i+k]].Position
				t[k] = origin.Add(mesh.Vec3{X: float64(p[0]), Y: -float64(p[2]), Z: float64(p[1])})
			}
			all = append(all, t)
		}
	}
	return all
}

// drawn returns all that a player sees, with the doors as open as asked.
func drawn(b *Building, origin mesh.Vec3, open float64) (all []triangle) {
	for i := range b.Pieces {
		p := &b.Pieces[i]
		var solid, glass mesh.Mesh
		for j := range p.Leaves {
			p.Leaves[j].AppendTo(&solid, &glass, open)
		}
		all = append(all, trianglesOf(origin, &p.Solid, &p.Glass, &p.Cover, &solid, &glass)...)
	}
	return all
}

func length(v mesh.Vec3) float64 { return math.Sqrt(v.Dot(v)) }

func (t *triangle) normal() mesh.Vec3 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])) }

// hit returns the share of the way at which a ray strikes the triangle's front.
func (t *triangle) hit(from, way mesh.Vec3) (float64, bool) {
	const slack = 1e-7
	a, b, start := t[1].Sub(t[0]), t[2].Sub(t[0]), from.Sub(t[0])
	p, q := way.Cross(b), start.Cross(a)
	det := a.Dot(p)
	u, v, share := start.Dot(p)/det, way.Dot(q)/det, b.Dot(q)/det
	return share, det > 0 && u >= -slack && v >= -slack && u+v <= 1+slack && share >= 0 && share <= 1
}

func (t *triangle) dist(p mesh.Vec3) float64 {
	normal, inside, nearest := t.normal(), true, math.Inf(1)
	for i, a := range t {
		edge := t[(i+1)%3].Sub(a)
		inside = inside && edge.Cross(p.Sub(a)).Dot(normal) >= 0
		nearest = min(nearest, length(a.Add(edge.Scale(min(max(p.Sub(a).Dot(edge)/edge.Dot(edge), 0), 1))).Sub(p)))
	}
	if inside {
		return math.Abs(p.Sub(t[0]).Dot(normal.Unit()))
	}
	return nearest
}

// scene finds triangles by the cubes that their bounds touch.
type scene struct {
	triangles []triangle
	cubes     map[[3]int][]int32
	size      float64
}

func newScene(triangles []triangle, cubeSize float64) *scene {
	s := &scene{triangles, map[[3]int][]int32{}, cubeSize}
	for i, t := range triangles {
		s.eachCube(t[:], 0, func(cube [3]int) { s.cubes[cube] = append(s.cubes[cube], int32(i)) })
	}
	return s
}

func (s *scene) eachCube(points []mesh.Vec3, margin float64, visit func([3]int)) {
	low, high := points[0], points[0]
	for _, p := range points {
		low = mesh.Vec3{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
		high = mesh.Vec3{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
	}
	cell := func(x float64) int { return int(math.Floor(x / s.size)) }
	for x := cell(low.X - margin); x <= cell(high.X+margin); x++ {
		for y := cell(low.Y - margin); y <= cell(high.Y+margin); y++ {
			for z := cell(low.Z - margin); z <= cell(high.Z+margin); z++ {
				visit([3]int{x, y, z})
			}
		}
	}
}

// cast returns the first point at which the way from one point to another strikes the front of a triangle.
func (s *scene) cast(from, to mesh.Vec3) (at mesh.Vec3, ok bool) {
	way, first := to.Sub(from), 2.0
	steps := math.Ceil(length(way) / s.size)
	for step := 0.0; step < steps && first > step/steps; step++ {
		s.eachCube([]mesh.Vec3{from.Add(way.Scale(step / steps)), from.Add(way.Scale((step + 1) / steps))}, 0, func(cube [3]int) {
			for _, i := range s.cubes[cube] {
				if share, hit := s.triangles[i].hit(from, way); hit {
					first = min(first, share)
				}
			}
		})
	}
	return from.Add(way.Scale(first)), first <= 1
}

// touches reports whether a triangle, other than the one numbered except, comes within reach of p.
func (s *scene) touches(p mesh.Vec3, reach float64, except int32) (found bool) {
	s.eachCube([]mesh.Vec3{p}, reach, func(cube [3]int) {
		for _, i := range s.cubes[cube] {
			t := &s.triangles[i]
			found = found || i != except && min(t[0].Z, t[1].Z, t[2].Z) < p.Z+reach && max(t[0].Z, t[1].Z, t[2].Z) > p.Z-reach &&
				t.dist(p) < reach
		}
	})
	return found
}

// edge is a side of a triangle.
type edge struct {
	from, to mesh.Vec3
}

// unpaired returns the edges along which no other triangle runs the opposite way, each with its triangle.
func unpaired(triangles []triangle) map[edge]int32 {
	edges := map[edge]int32{}
	for i, t := range triangles {
		for k, from := range t {
			if _, ok := edges[edge{t[(k+1)%3], from}]; ok {
				delete(edges, edge{t[(k+1)%3], from})
			} else {
				edges[edge{from, t[(k+1)%3]}] = int32(i)
			}
		}
	}
	return edges
}

// walk returns every place that a player can reach on foot, on a grid. The player is 0.5 m wide and 1.9 m tall, and
// takes steps of up to 0.3 m. The ground counts as a floor within the bounds.
func (s *scene) walk(start mesh.Vec3, bounds geom.Box) (reached []mesh.Vec3) {
	const pace, stride, radius = 0.1, 0.3, 0.25
	seen := map[[3]int]bool{}
	reached = append(reached, start)
	for next := 0; next < len(reached); next++ {
		for _, way := range [...]mesh.Vec3{{X: pace}, {X: -pace}, {Y: pace}, {Y: -pace}} {
			p := reached[next].Add(way)
			foot, ok := s.cast(p.Add(mesh.Vec3{Z: stride}), p.Sub(mesh.Vec3{Z: stride}))
			if !ok && p.Z < stride {
				foot, ok = mesh.At(p.Ground(), 0), true
			}
			key := [3]int{int(math.Round((p.X - start.X) / pace)), int(math.Round((p.Y - start.Y) / pace)), int(foot.Z * 10)}
			if !ok || seen[key] || !bounds.Contains(p.Ground()) {
				continue
			}
			seen[key] = true
			blocked := false
			for _, height := range [...]float64{0.65, 0.95, 1.3, 1.65} {
				blocked = blocked || s.touches(foot.Add(mesh.Vec3{Z: height}), radius, -1)
			}
			if !blocked {
				reached = append(reached, foot)
			}
		}
	}
	return reached
}

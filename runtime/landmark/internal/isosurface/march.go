// Package isosurface turns a field into a smooth surface that stands open on the ground. Lengths are metres, with z up.
package isosurface

import (
	"math"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Point is x, y and z.
type Point [3]float64

func (p Point) lerp(q Point, t float64) Point {
	return Point{p[0] + float64(t*(q[0]-p[0])), p[1] + float64(t*(q[1]-p[1])), p[2] + float64(t*(q[2]-p[2]))}
}

// Ground returns the point without its height.
func (p Point) Ground() geom.Vec2 { return geom.V(p[0], p[1]) }

// Mesh has triangles that run anticlockwise seen from outside.
type Mesh struct {
	Points    []Point
	Triangles [][3]int32
}

// cubeEdge is an edge of a cube: its lower corner, whose bits are x, y and z, and its axis.
type cubeEdge struct{ corner, axis int }

// cases holds the loops of cut edges for each set of corners that are inside. It is worked out rather than listed: each
// face of the cube is cut on its own, so two cubes agree on the face between them and the surface has no holes.
var cases = sync.OnceValue(func() (table [256][][]cubeEdge) {
	for inside := range table {
		var starts []cubeEdge
		next := map[cubeEdge]cubeEdge{}
		for face := range 6 {
			for _, cut := range cutFace(inside, face/2, face%2) {
				starts, next[cut[0]] = append(starts, cut[0]), cut[1]
			}
		}
		for _, start := range starts {
			var loop []cubeEdge
			for at := start; ; {
				onward, open := next[at]
				if !open {
					break
				}
				delete(next, at)
				loop, at = append(loop, at), onward
			}
			if loop != nil {
				table[inside] = append(table[inside], loop)
			}
		}
	}
	return table
})

// cutFace walks anticlockwise round one face, and pairs each edge that leads inside with the next that leads out.
func cutFace(inside, axis, side int) (cuts [][2]cubeEdge) {
	u, v := 1<<((axis+1)%3), 1<<((axis+2)%3)
	corners := []int{0, u, u | v, v}
	if side == 0 {
		slices.Reverse(corners)
	}
	corner := func(i int) int { return corners[i%4] | side<<axis }
	in := func(i int) bool { return inside>>corner(i)&1 != 0 }
	edge := func(i int) cubeEdge { return cubeEdge{corner(i) & corner(i+1), (corner(i) ^ corner(i+1)) / 2} }
	for i := range 4 {
		if in(i) || !in(i+1) {
			continue
		}
		last := i + 1
		for in(last + 1) {
			last++
		}
		cuts = append(cuts, [2]cubeEdge{edge(i), edge(last)})
	}
	return cuts
}

// March is marching cubes (Lorensen and Cline, 1987) on a field that is positive inside, within a box on the ground.
func March(field func(p geom.Vec2, z float64) float64, box geom.Box, height, cell float64) *Mesh {
	size := box.Max.Sub(box.Min)
	count := func(length float64) int { return int(math.Ceil(length/cell)) + 3 }
	nx, ny, nz := count(size.X), count(size.Y), count(height)-1
	first, step := box.Center().Sub(geom.V(float64(nx-1), float64(ny-1)).Scale(cell/2)), [3]int{1, nx, nx * ny}
	place := func(i int) Point {
		return Point{first.X + float64(cell*float64(i%nx)), first.Y + float64(cell*float64(i/nx%ny)), cell * float64(i/(nx*ny))}
	}
	values := make([]float32, nx*ny*nz)
	for i := range values {
		p := place(i)
		values[i] = float32(field(p.Ground(), p[2]))
	}
	m, points, table := &Mesh{}, map[int]int32{}, cases()
	offset := func(corner int) int { return corner&1 + corner>>1&1*step[1] + corner>>2*step[2] }
	point := func(cube int, e cubeEdge) int32 {
		const clear = 0.02 // of a corner, so that no triangle is without area
		from := cube + offset(e.corner)
		index, known := points[3*from+e.axis]
		if to := from + step[e.axis]; !known {
			share := min(max(float64(values[from]/(values[from]-values[to])), clear), 1-clear)
			index, m.Points = int32(len(m.Points)), append(m.Points, place(from).lerp(place(to), share))
			points[3*from+e.axis] = index
		}
		return index
	}
	for cube := range len(values) - offset(7) {
		inside := 0
		for corner := range 8 {
			if values[cube+offset(corner)] > 0 {
				inside |= 1 << corner
			}
		}
		for _, loop := range table[inside] { // a cube that wraps round the grid's side lies outside the box, and has none
			for i := 2; i < len(loop); i++ {
				m.Triangles = append(m.Triangles, [3]int32{point(cube, loop[0]), point(cube, loop[i-1]), point(cube, loop[i])})
			}
		}
	}
	return m
}

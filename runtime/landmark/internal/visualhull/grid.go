package visualhull

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// grid is a box of voxels inside a border of empty columns, so that every column has neighbours.
type grid struct {
	size    [3]int
	stride  int
	columns []column
}

// reset empties the grid and keeps its memory.
func (g *grid) reset(size [3]int) {
	g.size, g.stride = size, size[0]+2
	count := g.stride * (size[1] + 2)
	g.columns = slices.Grow(g.columns[:0], count)[:count]
	clear(g.columns)
}

func (g *grid) index(x, y int) int { return (y+1)*g.stride + x + 1 }

// at is empty outside the box.
func (g *grid) at(x, y int) column {
	if x < 0 || y < 0 || x >= g.size[0] || y >= g.size[1] {
		return column{}
	}
	return g.columns[g.index(x, y)]
}

func (g *grid) row(y int) []column { return g.columns[g.index(0, y):][:g.size[0]] }

// middle returns the centre of a column.
func (g *grid) middle(x, y int) geom.Vec2 {
	return geom.V(float64(2*x+1-g.size[0])/2, float64(2*y+1-g.size[1])/2)
}

// under returns the column that holds a place.
func (g *grid) under(p geom.Vec2) (x, y int) {
	return whole(p.X + float64(float64(g.size[0])/2)), whole(p.Y + float64(float64(g.size[1])/2))
}

// walled returns the voxels of a column that have all four neighbours beside them.
func (g *grid) walled(i int) column {
	c := g.columns
	return c[i].and(c[i-1]).and(c[i+1]).and(c[i-g.stride]).and(c[i+g.stride])
}

// surface returns the voxels of a column that have a face in the open air.
func (g *grid) surface(i int) column {
	return g.columns[i].without(g.walled(i).and(g.columns[i].covered()))
}

// carve keeps the voxels whose middles all three cameras see inside their pictures.
func (g *grid) carve(s *Scene) {
	g.reset(s.Size)
	cameras, top := [3]camera{s.camera(Front), s.camera(Side), s.camera(Top)}, &s.Pictures[Top].columns
	var flat [2]raster // without perspective, a column of pixels lets the same voxels through at any depth
	for view := range flat {
		for u := 0; u < Tallest && !s.Perspective; u++ {
			flat[view][u] = cameras[view].voxelsIn(s.Pictures[view].columns[u], 1)
		}
	}
	for y := range s.Size[1] {
		row := g.row(y)
		for x := range row {
			p, c := g.middle(x, y), below[s.Size[2]]
			if u, v := cameras[Top].fromAbove(p, 0); !s.Perspective && !top.column(u).has(whole(v)) {
				continue
			}
			for view := range flat {
				if u, gain := cameras[view].across(p); s.Perspective {
					c = c.and(cameras[view].voxelsIn(s.Pictures[view].columns.column(u), gain))
				} else {
					c = c.and(flat[view].column(u))
				}
			}
			if s.Perspective {
				c = cameras[Top].trim(c, p, top)
			}
			row[x] = c
		}
	}
}

func (c *camera) voxelsIn(pixels column, gain float64) column {
	scale := 1 / (gain * c.scale.Y)
	return pixels.stretched(scale, -c.shift.Y*scale)
}

// trim keeps the voxels of a column that the top camera sees inside its picture.
func (c *camera) trim(voxels column, p geom.Vec2, picture *raster) column {
	for left := voxels; !left.empty(); {
		from, to, rest := left.firstRun()
		for z := from; z < to; z++ {
			if u, v := c.fromAbove(p, float64(z)+0.5); !picture.column(u).has(whole(v)) {
				voxels = voxels.without(span(z, z+1))
			}
		}
		left = rest
	}
	return voxels
}

// render returns the pixels of a view whose rays meet a voxel.
func (g *grid) render(s *Scene, view int) (seen raster) {
	c := s.camera(view)
	if view == Top {
		return g.renderFromAbove(&c)
	}
	half := (max(c.right.X, -c.right.X) + max(c.right.Y, -c.right.Y)) / 2 * c.scale.X
	for y := range g.size[1] {
		for x, voxels := range g.row(y) {
			if voxels.empty() {
				continue
			}
			u, gain := c.across(g.middle(x, y))
			if s.Perspective {
				voxels = voxels.stretched(gain*c.scale.Y, c.shift.Y)
			}
			for i := max(nearest(u-float64(half*gain)), 0); i < min(nearest(u+float64(half*gain)), Tallest); i++ {
				seen[i] = seen[i].or(voxels)
			}
		}
	}
	for u := 0; u < Tallest && !s.Perspective; u++ {
		seen[u] = seen[u].stretched(c.scale.Y, c.shift.Y)
	}
	return seen
}

func (g *grid) renderFromAbove(c *camera) (seen raster) {
	for u := range seen {
		for v := range Tallest {
			foot := geom.V((float64(u)+0.5-c.shift.X)/c.scale.X, (float64(v)+0.5-c.shift.Y)/c.scale.Y)
			hit := c.nearness == 0 && !g.at(g.under(foot)).empty()
			for z := 0; c.nearness > 0 && z < g.size[2] && !hit; z++ {
				hit = g.at(g.under(foot.Scale(1 - float64((float64(z)+0.5)*c.nearness)))).has(z)
			}
			if hit {
				seen[u] = seen[u].or(span(v, v+1))
			}
		}
	}
	return seen
}

// flood fills g with the voxels of solid that are joined to the ground. It returns its queue, for the next call.
func (g *grid) flood(solid *grid, open []int32) []int32 {
	g.reset(solid.size)
	open = open[:0]
	for i, c := range solid.columns {
		if c.has(0) {
			g.columns[i], open = c.runsMeeting(below[1]), append(open, int32(i))
		}
	}
	for len(open) > 0 {
		i := int(open[len(open)-1])
		open = open[:len(open)-1]
		for _, next := range [4]int{i - 1, i + 1, i - g.stride, i + g.stride} {
			if dry := solid.columns[next].without(g.columns[next]); !dry.and(g.columns[i]).empty() {
				g.columns[next], open = g.columns[next].or(dry.runsMeeting(g.columns[i])), append(open, int32(next))
			}
		}
	}
	return open
}

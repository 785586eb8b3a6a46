package raster

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

const (
	// TileSize is the side of a tile, in pixels.
	TileSize = 128
	side     = 2 * TileSize // in samples
	nothing  = -math.MaxFloat32
)

var wholeTile = geom.Box{Max: geom.V(side, side)}

// Tile is a square of the picture.
type Tile struct {
	Corner geom.Vec2 // its top left, as Lens.Project gives it
	Scale  float64   // pixels a metre
	Pixels []byte    // premultiplied RGBA, clear where nothing is loaded

	depth     []float32 // of each pixel's first sample, from zeroDepth
	zeroDepth float64
	owners    []uint16 // likewise, into buildings, of which the first is nil
	buildings []*city.Building
}

// Seen is what a tile shows at a point.
type Seen struct {
	At       mesh.Vec3 // in the terms of Lens.Project
	Building *city.Building
}

// At returns what is seen at a point of the picture.
func (t *Tile) At(point geom.Vec2) (seen Seen, ok bool) {
	p := point.Sub(t.Corner).Scale(t.Scale)
	if !(p.X >= 0 && p.Y >= 0 && p.X < TileSize && p.Y < TileSize) {
		return seen, false
	}
	x, y := math.Floor(p.X), math.Floor(p.Y)
	i := int(y)*TileSize + int(x)
	seen.At = mesh.At(t.Corner.Add(geom.V(x+0.25, y+0.25).Scale(1/t.Scale)), t.zeroDepth+float64(t.depth[i]))
	seen.Building = t.buildings[t.owners[i]]
	return seen, t.depth[i] != nothing
}

// Painter paints one tile after another in the same memory. The zero value is ready. Use one for each goroutine.
type Painter struct {
	scene    *Scene
	zero     mesh.Vec3 // the place on the ground at the tile's corner
	scale    float64   // samples a metre
	toTile   *transform
	depth    [side * side]float32
	seen     [side * side]int32 // into surfaces, of which the first is none
	surfaces []surface
	shadows  shadows
}

// Paint returns the tile that has its top left at a point of the picture.
func (p *Painter) Paint(scene *Scene, corner geom.Vec2, scale float64) *Tile {
	p.scene, p.scale, p.zero = scene, 2*scale, scene.Lens.OnLevel(corner, 0)
	p.toTile = scene.Lens.eye.transform(p.zero, p.scale)
	p.surfaces = append(p.surfaces[:0], surface{})
	clear(p.seen[:])
	for i := range p.depth {
		p.depth[i] = nothing
	}
	scene.faces(p.toTile, wholeTile, math.Inf(-1), false, p.addFace)
	p.closeCuts()
	p.shadows.cast(p)

	t := &Tile{
		Corner: corner, Scale: scale, Pixels: make([]byte, 4*TileSize*TileSize),
		depth: make([]float32, TileSize*TileSize), zeroDepth: scene.Lens.Project(p.zero).Z,
		owners: make([]uint16, TileSize*TileSize), buildings: []*city.Building{nil},
	}
	numbers, owner := map[*city.Building]int{nil: 0}, 0
	for i := range t.depth {
		x, y := 2*(i%TileSize), 2*(i/TileSize)
		t.depth[i] = p.depth[y*side+x]
		if b := p.surfaces[p.seen[y*side+x]].building(); b != t.buildings[owner] {
			var known bool
			if owner, known = numbers[b]; !known {
				owner, numbers[b], t.buildings = len(t.buildings), len(t.buildings), append(t.buildings, b)
			}
		}
		t.owners[i] = uint16(owner)
		p.shadePixel(x, y, t.Pixels[4*i:])
	}
	clear(p.surfaces) // so that an idle painter keeps no piece alive
	p.scene = nil
	return t
}

func (p *Painter) addFace(f *face) {
	id, visible := int32(len(p.surfaces)), false
	depth := f.depth()
	f.standing(func(a, b, c mesh.Vec3) { visible = p.fill(a, b, c, &depth, id) || visible })
	if visible {
		p.surfaces = append(p.surfaces, surface{face: *f})
	}
}

// fill works out an edge in the same way for both triangles that share it, so that no sample falls between them.
func (p *Painter) fill(a, b, c mesh.Vec3, depth *plane, id int32) (visible bool) {
	a, b, c = downwards(a, b, c)
	for y, end := firstAfter(a.Y), firstAfter(c.Y); y < end; y++ {
		middle := float64(y) + 0.5
		left, right := crossings(a, b, c, middle)
		from, to := firstAfter(left), firstAfter(right)
		depths, seen := p.depth[y*side+from:y*side+to], p.seen[y*side+from:y*side+to]
		z := depth.at(float64(from)+0.5, middle)
		for x := range depths {
			if float32(z) > depths[x] {
				depths[x], seen[x], visible = float32(z), id, true
			}
			z += depth.x
		}
	}
	return visible
}

// firstAfter returns the first sample whose middle is at or past a coordinate.
func firstAfter(at float64) int {
	switch {
	case at <= 0:
		return 0
	case at < side:
		return int(math.Ceil(at - 0.5))
	}
	return side
}

func downwards(a, b, c mesh.Vec3) (top, middle, bottom mesh.Vec3) {
	if b.Y < a.Y {
		a, b = b, a
	}
	if c.Y < b.Y {
		b, c = c, b
	}
	if b.Y < a.Y {
		a, b = b, a
	}
	return a, b, c
}

// crossings takes corners from the top down, and a y from the first up to the last.
func crossings(a, b, c mesh.Vec3, y float64) (left, right float64) {
	from, to := a, b
	if y >= b.Y && b.Y < c.Y {
		from, to = b, c
	}
	left, right = a.X+(c.X-a.X)*(y-a.Y)/(c.Y-a.Y), from.X+(to.X-from.X)*(y-from.Y)/(to.Y-from.Y)
	if left > right {
		return right, left
	}
	return left, right
}

// place returns what a sample sees, in the world.
func (p *Painter) place(x, y int) mesh.Vec3 {
	seen := mesh.Vec3{X: (float64(x) + 0.5) / p.scale, Y: (float64(y) + 0.5) / p.scale, Z: float64(p.depth[y*side+x])}
	return p.scene.Lens.Unproject(seen).Add(p.zero)
}

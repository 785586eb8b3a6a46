package raster

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// Model is a piece that is ready to paint. Making one costs nothing: the first painter that needs it does the work.
type Model struct {
	piece    *streaming.Piece
	palette  *Palette
	clusters func() []cluster
}

// cluster is a run of triangles, which builders emit close together. A tile skips most of a piece by their boxes.
type cluster struct {
	box         // relative to the piece's origin
	mesh        *mesh.Mesh
	indices     []uint32
	building    *city.Building
	glass, door bool
}

const clusterTriangles = 32

// NewModel takes the palette of the piece's library.
func NewModel(piece *streaming.Piece, palette *Palette) *Model {
	return &Model{piece, palette, sync.OnceValue(func() []cluster {
		return slices.Concat(
			clustersOf(piece, cluster{mesh: &piece.Solid}, func(solid, _ streaming.Span) streaming.Span { return solid }),
			clustersOf(piece, cluster{mesh: &piece.Glass, glass: true}, func(_, glass streaming.Span) streaming.Span { return glass }))
	})}
}

// clustersOf cuts one of a piece's meshes so that each cluster is of one building, and is all doors or none.
func clustersOf(piece *streaming.Piece, c cluster, span func(solid, glass streaming.Span) streaming.Span) (clusters []cluster) {
	indices := c.mesh.Indices
	doors := len(indices)
	if len(piece.Doors) > 0 {
		doors = span(piece.Doors[0].Solid, piece.Doors[0].Glass).Start
	}
	for start := 0; start < len(indices); start += len(c.indices) {
		end := min(start+3*clusterTriangles, len(indices))
		if c.building, c.door = nil, start >= doors; !c.door {
			end = min(end, doors)
		}
		for _, owner := range piece.Owners {
			if run := span(owner.Solid, owner.Glass); run.Start > start {
				end = min(end, run.Start)
			} else if start < run.End {
				c.building, end = owner.Building, min(end, run.End)
			}
		}
		c.indices = indices[start:end]
		c.box = bounds(c.mesh, c.indices)
		clusters = append(clusters, c)
	}
	return clusters
}

// CompareModels orders them by what they are, and not by when they came.
func CompareModels(a, b *Model) int {
	p, q := a.piece, b.piece
	if order := cmp.Compare(p.Min.X, q.Min.X); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(p.Min.Y, q.Min.Y), cmp.Compare(p.Min.Z, q.Min.Z), len(p.Solid.Indices)-len(q.Solid.Indices))
}

func bounds(m *mesh.Mesh, indices []uint32) box {
	low := position(&m.Vertices[indices[0]])
	high := low
	for _, i := range indices {
		p := position(&m.Vertices[i])
		low, high = lower(low, p), higher(high, p)
	}
	return boxOf(low, high)
}

func lower(a, b mesh.Vec3) mesh.Vec3 {
	return mesh.Vec3{X: min(a.X, b.X), Y: min(a.Y, b.Y), Z: min(a.Z, b.Z)}
}

func higher(a, b mesh.Vec3) mesh.Vec3 {
	return mesh.Vec3{X: max(a.X, b.X), Y: max(a.Y, b.Y), Z: max(a.Z, b.Z)}
}

// position is in the directions of plan space.
func position(v *mesh.Vertex) mesh.Vec3 {
	return mesh.Vec3{X: float64(v.Position[0]), Y: -float64(v.Position[2]), Z: float64(v.Position[1])}
}

func normal(v *mesh.Vertex) mesh.Vec3 {
	return mesh.Vec3{X: float64(v.Normal[0]) / 127, Y: float64(v.Normal[2]) / -127, Z: float64(v.Normal[1]) / 127}
}

// Scene is all that a tile is painted from. It must not change while one is.
type Scene struct {
	Lens   Lens
	Models []*Model
	Cuts   []Cut
}

// face is a triangle that lies over a tile, as the eye or the sun sees it.
type face struct {
	model   *Model
	cluster *cluster
	indices *[3]uint32
	at      [3]mesh.Vec3
	back    bool
	cut     *Cut // of the building that it belongs to, if that is cut away
}

// faces visits those that may lie in a region and face one way. It visits the backs of cut buildings in any case.
func (s *Scene) faces(t *transform, region geom.Box, deepest float64, backs bool, visit func(*face)) {
	misses := func(b box) bool { return !b.flat().Meets(region) || b.middle.Z+b.half.Z < deepest }
	var f face
	for _, f.model = range s.Models {
		piece := f.model.piece
		if misses(t.box(boxOf(piece.Min, piece.Max))) {
			continue
		}
		local, clusters := t.from(piece.Origin), f.model.clusters()
		for i := range clusters {
			f.cluster = &clusters[i]
			if misses(local.box(f.cluster.box)) {
				continue
			}
			if f.cut = s.cutOf(f.cluster.building); f.cut != nil && f.cluster.door {
				continue
			}
			for rest := f.cluster.indices; len(rest) >= 3; rest = rest[3:] {
				f.indices = (*[3]uint32)(rest)
				a, b, c := local.apply(f.corner(0)), local.apply(f.corner(1)), local.apply(f.corner(2))
				area := b.Sub(a).Ground().Cross(c.Sub(a).Ground())
				f.back = area > 0 // y runs down
				if math.Abs(area) < 1e-9 || f.back != backs && (f.cut == nil || backs) || outside(region, a, b, c) {
					continue
				}
				f.at = [3]mesh.Vec3{a, b, c}
				visit(&f)
			}
		}
	}
}

func outside(r geom.Box, a, b, c mesh.Vec3) bool {
	return a.X < r.Min.X && b.X < r.Min.X && c.X < r.Min.X || a.X > r.Max.X && b.X > r.Max.X && c.X > r.Max.X ||
		a.Y < r.Min.Y && b.Y < r.Min.Y && c.Y < r.Min.Y || a.Y > r.Max.Y && b.Y > r.Max.Y && c.Y > r.Max.Y
}

func (f *face) building() *city.Building {
	switch {
	case f.cut != nil:
		return f.cut.Building
	case f.cluster != nil:
		return f.cluster.building
	}
	return nil
}

func (f *face) vertex(i int) *mesh.Vertex { return &f.cluster.mesh.Vertices[f.indices[i]] }

func (f *face) corner(i int) mesh.Vec3 { return position(f.vertex(i)) }

// standing visits what a cut leaves of the face, as up to two triangles.
func (f *face) standing(visit func(a, b, c mesh.Vec3)) {
	if f.cut == nil {
		visit(f.at[0], f.at[1], f.at[2])
		return
	}
	kept, top := make([]mesh.Vec3, 0, 4), f.cut.Height-f.model.piece.Origin.Z
	for i := range 3 {
		k := (i + 1) % 3
		from, to := f.corner(i).Z-top, f.corner(k).Z-top
		if from <= 0 {
			kept = append(kept, f.at[i])
		}
		if from*to < 0 {
			kept = append(kept, f.at[i].Add(f.at[k].Sub(f.at[i]).Scale(from/(from-to))))
		}
	}
	for i := 2; i < len(kept); i++ {
		visit(kept[0], kept[i-1], kept[i])
	}
}

// plane is a value that is linear over a face.
type plane struct{ x, y, zero float64 }

func planeThrough(at *[3]mesh.Vec3, a, b, c float64) plane {
	p, q := at[1].Sub(at[0]), at[2].Sub(at[0])
	scale := 1 / (p.X*q.Y - p.Y*q.X)
	x, y := ((b-a)*q.Y-(c-a)*p.Y)*scale, ((c-a)*p.X-(b-a)*q.X)*scale
	return plane{x, y, a - x*at[0].X - y*at[0].Y}
}

func (f *face) depth() plane { return planeThrough(&f.at, f.at[0].Z, f.at[1].Z, f.at[2].Z) }

func (p *plane) at(x, y float64) float64 { return p.x*x + p.y*y + p.zero }

package chunkmesh

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/groundmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// alikeStoreys are pieces of one building that differ only in height.
type alikeStoreys struct {
	first        *builders.Piece
	solid, glass mesh.Mesh // of the first, with its base at zero
	levels       []int
}

func (m *Model) groupStoreys(built *builders.Building) (groups []*alikeStoreys) {
	var solid, glass mesh.Mesh
	for i := range built.Pieces {
		piece := &built.Pieces[i]
		next := &alikeStoreys{first: piece, levels: []int{piece.Level}}
		if !piece.Roof && m.Detail != module.Far {
			solid.Reset()
			glass.Reset()
			m.appendPiece(&solid, &glass, piece)
			down := mesh.Vec3{Z: -built.Storeys[piece.Level].Base}
			next.solid.Append(&solid, down)
			next.glass.Append(&glass, down)
		}
		k := slices.IndexFunc(groups, func(g *alikeStoreys) bool { return alike(&g.solid, &next.solid) && alike(&g.glass, &next.glass) })
		if k >= 0 && len(next.solid.Indices) > 0 {
			groups[k].levels = append(groups[k].levels, piece.Level)
		} else {
			groups = append(groups, next)
		}
	}
	return groups
}

// alike allows for float32's rounding high above the ground, and for a texture that has run on from the storey below.
func alike(a, b *mesh.Mesh) bool {
	const tolerance = 2e-4 // metres
	return slices.Equal(a.Indices, b.Indices) && slices.EqualFunc(a.Vertices, b.Vertices, func(p, q mesh.Vertex) bool {
		for axis := range p.Position {
			if math.Abs(float64(p.Position[axis]-q.Position[axis])) > tolerance {
				return false
			}
		}
		return p.Color == q.Color && p.Material == q.Material && p.Normal == q.Normal
	})
}

const (
	treeVariants = 4
	treeSizeStep = 1.3 // the ratio between the sizes of patterns, so that none is stretched by more than 14%
)

// treeMeshes returns one of a few shared patterns, and the scale that gives it the tree's height and radius.
func (m *Model) treeMeshes(t city.Tree) (meshes []*mesh.Mesh, scale mesh.Vec3) {
	step := func(size float64) float64 {
		return portable.Pow(treeSizeStep, math.Round(portable.Log(max(size, 0.1))/portable.Log(treeSizeStep)))
	}
	pattern := t
	pattern.Height, pattern.Radius = step(t.Height), step(t.Radius)
	pattern.At = geom.V(float64(rng.Hash(0, "variant", int64(t.At.X*16), int64(t.At.Y*16))%treeVariants), 0) // a tree's look comes from its place
	if m.trees == nil {
		m.trees = map[city.Tree][]*mesh.Mesh{}
	}
	if m.trees[pattern] == nil {
		m.start(pattern.At)
		bare := city.Block{Outline: city.Polygon{geom.BoxOf(pattern.At).Grow(1).Ring()}, Trees: []city.Tree{pattern}}
		groundmesh.Block(&m.scratch, &bare, m.Detail != module.Far)
		m.trees[pattern] = m.keep(&m.scratch.Solid, &m.scratch.Glass)
	}
	wide := max(t.Radius, 0.1) / pattern.Radius
	return m.trees[pattern], mesh.Vec3{X: wide, Y: wide, Z: max(t.Height, 0.1) / pattern.Height}
}

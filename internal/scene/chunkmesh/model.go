package chunkmesh

import (
	"fmt"
	"math"
	"sync"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/groundmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Model is an area meshed for export: an object for each building, and one for the ground of each chunk. Trees, and
// storeys that repeat, are their children and share meshes.
type Model struct {
	Wardrobe Wardrobe
	Area     geom.Box
	Detail   module.Detail // Far, Near or Whole
	Warn     func(error)
	Workers  int // how many buildings are meshed at once; the result is the same for any number

	Objects              []Object
	Buildings, Triangles int

	helpers []*Model // one for each worker
	agent   builders.Agent
	scratch mesh.Writer
	trees   map[city.Tree][]*mesh.Mesh // by their pattern
	stored  int                        // triangles, counting those that are shared once
}

// Object is a named group of meshes, with the fields of a gltf.Node.
type Object struct {
	Name   string
	Origin mesh.Vec3
	Meshes []*mesh.Mesh
	Extras map[string]any
	Parent string
	Scale  mesh.Vec3
}

// maxTriangles is about 2 GB, in memory and in a GLB file alike.
const maxTriangles = 25_000_000

// Add meshes the chunk's blocks that reach into the area, and its buildings whose centroid lies there.
func (m *Model) Add(c *city.Chunk) error {
	m.addGround(c)
	for _, made := range m.meshBuildings(c) {
		for _, warning := range made.warnings {
			m.Warn(warning)
		}
		if m.add(made.objects...); len(made.objects) > 0 {
			m.Buildings, m.stored = m.Buildings+1, m.stored+made.stored
		}
	}
	if m.stored > maxTriangles {
		return fmt.Errorf("this is more than the %d million triangles that one file may hold: choose a smaller area, tiles or less detail", maxTriangles/1_000_000)
	}
	return nil
}

// meshed is one building's share of a model.
type meshed struct {
	objects  []Object
	stored   int
	warnings []error
}

// meshBuildings has a result for each of the chunk's buildings, which is empty for those outside the area.
func (m *Model) meshBuildings(c *city.Chunk) []meshed {
	for len(m.helpers) < max(m.Workers, 1) {
		m.helpers = append(m.helpers, &Model{Wardrobe: m.Wardrobe, Detail: m.Detail})
	}
	results, todo := make([]meshed, len(c.Buildings)), make(chan int, len(c.Buildings))
	for i := range c.Buildings {
		if m.Area.Contains(c.Buildings[i].Footprint.Centroid()) {
			todo <- i
		}
	}
	close(todo)
	var working sync.WaitGroup
	for _, h := range m.helpers {
		working.Go(func() {
			for i := range todo {
				made := &results[i]
				h.Objects, h.stored, h.Warn = nil, 0, func(err error) { made.warnings = append(made.warnings, err) }
				h.addBuilding(&c.Buildings[i])
				made.objects, made.stored = h.Objects, h.stored
			}
		})
	}
	working.Wait()
	return results
}

func (m *Model) addGround(c *city.Chunk) {
	m.start(c.Bounds.Center())
	var trees []city.Tree
	for i, b := range c.Blocks {
		if b.Outline.Bounds().Meets(m.Area) {
			trees, b.Trees = append(trees, b.Trees...), nil
			groundmesh.Block(&m.scratch, &b, m.Detail != module.Far)
			groundmesh.Fixtures(&m.scratch, c, i, m.Detail != module.Far)
		}
	}
	for i := range c.Streets {
		if s := &c.Streets[i]; m.Detail != module.Far && geom.BoxOf(s.Line...).Meets(m.Area) {
			groundmesh.Markings(&m.scratch, s)
		}
	}
	if triangles(&m.scratch.Solid, &m.scratch.Glass) == 0 {
		return
	}
	place := fmt.Sprintf("%d_%d", c.Coord.X, c.Coord.Y)
	ground := Object{Name: "ground_" + place, Origin: m.scratch.Origin, Meshes: m.keep(&m.scratch.Solid, &m.scratch.Glass)}
	m.add(ground)
	for i, t := range trees {
		meshes, scale := m.treeMeshes(t)
		m.add(Object{
			Name: fmt.Sprintf("tree_%s_%d", place, i), Parent: ground.Name,
			Origin: mesh.At(t.At, 0).Sub(ground.Origin), Scale: scale, Meshes: meshes,
		})
	}
}

func (m *Model) addBuilding(b *city.Building) {
	m.start(b.Footprint.Centroid())
	built, err := m.Wardrobe.Build(&m.agent, b, builders.Options{Detail: m.Detail, Origin: m.scratch.Origin, Furniture: true})
	if err != nil {
		m.Warn(err)
	}
	if built == nil {
		return
	}
	name, id := fmt.Sprintf("building_%d", b.ID), fmt.Sprint(b.ID)
	var children []Object
	for _, alike := range m.groupStoreys(built) {
		if len(alike.levels) == 1 {
			m.appendPiece(&m.scratch.Solid, &m.scratch.Glass, alike.first)
			continue
		}
		meshes := m.keep(&alike.solid, &alike.glass)
		for _, level := range alike.levels {
			children = append(children, Object{
				Name: fmt.Sprintf("floor_%d_of_%s", level, id), Parent: name, Origin: mesh.Vec3{Z: built.Storeys[level].Base},
				Meshes: meshes, Extras: map[string]any{"id": id, "level": level},
			})
		}
	}
	m.add(Object{Name: name, Origin: m.scratch.Origin, Meshes: m.keep(&m.scratch.Solid, &m.scratch.Glass), Extras: map[string]any{
		"id": id, "building": b.Use, "height": b.Height, "levels": b.Storeys, "district": b.District, "source": b.Source,
	}})
	m.add(children...)
}

func (m *Model) appendPiece(solid, glass *mesh.Mesh, piece *builders.Piece) {
	solid.Append(&piece.Solid, mesh.Vec3{})
	glass.Append(&piece.Glass, mesh.Vec3{})
	if m.Detail != module.Whole {
		solid.Append(&piece.Cover, mesh.Vec3{})
	}
	for _, leaf := range piece.Leaves {
		leaf.AppendTo(solid, glass, 0)
	}
}

// start takes an origin in whole metres, so that neighbours round the points that they share alike.
func (m *Model) start(near geom.Vec2) {
	m.scratch.Reset()
	m.scratch.Origin = mesh.Vec3{X: math.Round(near.X), Y: math.Round(near.Y)}
}

// keep returns copies that outlive the scratch memory.
func (m *Model) keep(solid, glass *mesh.Mesh) []*mesh.Mesh {
	m.stored += triangles(solid, glass)
	return []*mesh.Mesh{new(solid.Clone()), new(glass.Clone())}
}

func (m *Model) add(objects ...Object) {
	for _, o := range objects {
		m.Objects, m.Triangles = append(m.Objects, o), m.Triangles+triangles(o.Meshes...)
	}
}

func triangles(meshes ...*mesh.Mesh) (count int) {
	for _, m := range meshes {
		count += len(m.Indices) / 3
	}
	return count
}

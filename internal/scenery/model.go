package scenery

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/builders/street"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Model is an area meshed for export: an object for each building, and one for the ground of each chunk.
type Model struct {
	Wardrobe Wardrobe
	Area     geom.Box
	Detail   module.Detail // Far, Near or Whole
	Warn     func(error)

	Objects              []Object
	Buildings, Triangles int

	agent   builders.Agent
	scratch mesh.Writer
}

// Object is a named group of meshes.
type Object struct {
	Name   string
	Origin mesh.Vec3
	Meshes []*mesh.Mesh
	Extras map[string]any
}

// maxTriangles is about 2 GB, in memory and in a GLB file alike.
const maxTriangles = 25_000_000

// Add meshes the chunk's blocks that reach into the area, and its buildings whose centroid lies there.
func (m *Model) Add(c *city.Chunk) error {
	m.addGround(c)
	for i := range c.Buildings {
		if b := &c.Buildings[i]; m.Area.Contains(b.Footprint.Centroid()) {
			m.addBuilding(b)
		}
		if m.Triangles > maxTriangles {
			return fmt.Errorf("this is more than the %d million triangles that one file may hold: choose a smaller area or less detail", maxTriangles/1_000_000)
		}
	}
	return nil
}

func (m *Model) addGround(c *city.Chunk) {
	m.start(c.Bounds.Center())
	for i := range c.Blocks {
		if b := &c.Blocks[i]; b.Outline.Bounds().Meets(m.Area) {
			street.Block(&m.scratch, b, m.Detail != module.Far)
		}
	}
	for i := range c.Streets {
		if s := &c.Streets[i]; m.Detail != module.Far && geom.BoxOf(s.Line...).Meets(m.Area) {
			street.Markings(&m.scratch, s)
		}
	}
	m.finish(fmt.Sprintf("ground_%d_%d", c.Coord.X, c.Coord.Y), nil)
}

func (m *Model) addBuilding(b *city.Building) {
	m.start(b.Footprint.Centroid())
	built, err := m.Wardrobe.Build(&m.agent, b, builders.Options{Detail: m.Detail, Origin: m.scratch.Origin})
	if err != nil {
		m.Warn(err)
	}
	if built == nil {
		return
	}
	solid, glass := &m.scratch.Solid, &m.scratch.Glass
	for i := range built.Pieces {
		piece := &built.Pieces[i]
		solid.Append(&piece.Solid, mesh.Vec3{})
		glass.Append(&piece.Glass, mesh.Vec3{})
		if m.Detail != module.Whole {
			solid.Append(&piece.Cover, mesh.Vec3{})
		}
		for _, leaf := range piece.Leaves {
			leaf.AppendTo(solid, glass, 0)
		}
	}
	m.Buildings++
	m.finish(fmt.Sprintf("building_%d", b.ID), map[string]any{
		"id": fmt.Sprint(b.ID), "building": b.Use, "height": b.Height, "levels": b.Storeys, "district": b.District, "source": b.Source,
	})
}

// start takes an origin in whole metres, so that neighbours round the points that they share alike.
func (m *Model) start(near geom.Vec2) {
	m.scratch.Reset()
	m.scratch.Origin = mesh.Vec3{X: math.Round(near.X), Y: math.Round(near.Y)}
}

func (m *Model) finish(name string, extras map[string]any) {
	solid, glass := m.scratch.Solid.Clone(), m.scratch.Glass.Clone()
	if triangles := (len(solid.Indices) + len(glass.Indices)) / 3; triangles > 0 {
		m.Triangles += triangles
		m.Objects = append(m.Objects, Object{name, m.scratch.Origin, []*mesh.Mesh{&solid, &glass}, extras})
	}
}

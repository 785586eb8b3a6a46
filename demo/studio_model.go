package main

import (
	"fmt"
	"image"
	"image/color"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/geometry"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/graphic"
	"github.com/g3n/engine/material"
	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/tool/picture"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// subject is what the studio is asked to show.
type subject struct {
	design *landmark.Design
	aspect aspect
}

// aspect is a way to show a design.
type aspect int

const (
	asVoxels aspect = iota
	asBuilding
	asFloors
	aspects
)

// model is a subject ready to draw. It is made beside the window's thread.
type model struct {
	subject
	faces, lines math32.ArrayF32 // a position and a colour for each corner
	seen         [3]image.Image
	figures      string
	err          error
}

func newModel(s subject, library *styles.Library) *model {
	m := &model{subject: s}
	in, err := s.design.Inspect()
	if m.err = err; err != nil {
		return m
	}
	m.seen = in.Seen
	m.figures = fmt.Sprintf("energy %.4f   silhouette error %.3f   stressed %.1f%%   floaters %.1f%%\nvolume %.4f   ground %.0f m2   floors %.0f m2   windows %.2f",
		in.Energy, in.SilhouetteError, 100*in.Stressed, 100*in.Floaters, in.Volume, in.GroundArea, in.FloorArea, in.WindowRatio)
	if len(s.design.Units) > 0 {
		m.figures += fmt.Sprintf("\nunits outside %.1f%%   colliding %.1f%%", 100*in.External, 100*in.Collision)
	}
	size := s.design.Size()
	m.addQuad(mesh.Vec3{X: -size[0] / 2, Y: -size[1] / 2}, mesh.Vec3{X: size[0]}, mesh.Vec3{Y: size[1]}, color.RGBA{205, 208, 200, 255})
	if s.aspect == asVoxels {
		m.addVoxels(in.Voxels)
	} else {
		m.err = m.addPlanned(library)
	}
	if s.aspect != asBuilding {
		m.addUnits(in.Cages)
	}
	return m
}

func addCorner(to *math32.ArrayF32, p mesh.Vec3, tint color.RGBA, light float64) {
	shade := float32(light / 255)
	to.Append(float32(p.X), float32(p.Z), float32(-p.Y), shade*float32(tint.R), shade*float32(tint.G), shade*float32(tint.B))
}

func lightOn(normal mesh.Vec3) float64 {
	return 0.76 + normal.Unit().Dot(mesh.Vec3{X: -0.11, Y: -0.06, Z: 0.22})
}

func (m *model) addQuad(corner, u, v mesh.Vec3, tint color.RGBA) {
	far, light := corner.Add(u).Add(v), lightOn(u.Cross(v))
	for _, p := range [...]mesh.Vec3{corner, corner.Add(u), far, corner, far, corner.Add(v)} {
		addCorner(&m.faces, p, tint, light)
	}
}

// addVoxels leaves out the faces between two voxels.
func (m *model) addVoxels(voxels []landmark.Voxel) {
	size := m.design.Size()
	cell, taken := size[2]/float64(m.design.Grid[2]), make(map[[3]int]bool, len(voxels))
	for _, v := range voxels {
		taken[v.At] = true
	}
	edges := [3]mesh.Vec3{{X: cell}, {Y: cell}, {Z: cell}}
	for _, v := range voxels {
		corner := mesh.Vec3{X: float64(v.At[0])*cell - size[0]/2, Y: float64(v.At[1])*cell - size[1]/2, Z: float64(v.At[2]) * cell}
		for axis, edge := range edges {
			before, after := v.At, v.At
			before[axis]--
			after[axis]++
			if !taken[before] {
				m.addQuad(corner, edges[(axis+2)%3], edges[(axis+1)%3], picture.StressColor(v))
			}
			if !taken[after] {
				m.addQuad(corner.Add(edge), edges[(axis+1)%3], edges[(axis+2)%3], picture.StressColor(v))
			}
		}
	}
}

func (m *model) addUnits(cages [][][3]float64) {
	for i, cage := range cages {
		for _, p := range cage {
			addCorner(&m.lines, mesh.Vec3{X: p[0], Y: p[1], Z: p[2]}, picture.UnitColor(i), 1)
		}
	}
}

func (m *model) addPlanned(library *styles.Library) error {
	planned, err := m.design.Build()
	if err != nil {
		return err
	}
	m.figures += fmt.Sprintf("\n%.0f m tall, %d floors", planned.Height, len(planned.Plan.Floors))
	for _, warning := range planned.Warnings {
		m.figures += "\n" + warning.Error()
	}
	if m.aspect == asBuilding {
		return m.addBuilding(planned.Plan, library)
	}
	m.addFloors(planned.Plan)
	return nil
}

// addFloors draws each floor's walls knee high, so that one sees between them.
func (m *model) addFloors(p *plan.Plan) {
	level, knee := 0.0, mesh.Vec3{Z: 0.9}
	for _, floor := range p.Floors {
		for _, wall := range floor.Walls {
			a, b, tint := mesh.At(p.Points[wall.P1].At, level), mesh.At(p.Points[wall.P2].At, level), color.RGBA{150, 175, 205, 255}
			if wall.Internal {
				tint = color.RGBA{225, 160, 90, 255}
			}
			m.addQuad(a, b.Sub(a), knee, tint)
			m.addQuad(b, a.Sub(b), knee, tint)
		}
		level += floor.Height
	}
}

func (m *model) addBuilding(p *plan.Plan, library *styles.Library) error {
	style, err := library.Style(m.design.Style)
	if err != nil {
		return err
	}
	built, err := builders.Build(p, style.Draw(0), builders.Options{Detail: module.Near})
	if err != nil {
		return err
	}
	for _, piece := range built.Pieces {
		for _, part := range [...]mesh.Mesh{piece.Solid, piece.Cover} {
			for _, i := range part.Indices {
				v := part.Vertices[i]
				addCorner(&m.faces, mesh.Vec3{X: float64(v.Position[0]), Y: -float64(v.Position[2]), Z: float64(v.Position[1])},
					color.RGBA{v.Color[0], v.Color[1], v.Color[2], 255},
					lightOn(mesh.Vec3{X: float64(v.Normal[0]), Y: -float64(v.Normal[2]), Z: float64(v.Normal[1])}))
			}
		}
	}
	return nil
}

// node makes the model's graphics. The units show through the solid.
func (m *model) node() *core.Node {
	shape := func(corners math32.ArrayF32) *geometry.Geometry {
		g := geometry.NewGeometry()
		g.AddVBO(gls.NewVBO(corners).AddAttrib(gls.VertexPosition).AddAttrib(gls.VertexColor))
		return g
	}
	node := core.NewNode()
	if len(m.faces) > 0 {
		node.Add(graphic.NewMesh(shape(m.faces), material.NewBasic()))
	}
	if len(m.lines) > 0 {
		through := material.NewBasic()
		through.SetDepthTest(false)
		through.SetTransparent(true) // so that it is drawn last
		node.Add(graphic.NewLines(shape(m.lines), through))
	}
	return node
}

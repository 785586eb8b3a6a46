package streaming

import (
	"context"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/internal/scene/groundmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// storeysPerInterior is how many storeys stream in together.
const storeysPerInterior = 2

// order is what a worker needs to mesh one part.
type order struct {
	outline
	wardrobe chunkmesh.Wardrobe
	plan     *city.Chunk
	detail   Detail
	reach    float64 // for a landmark
	floors   floors  // for an interior
}

// mesher is one worker's tools.
type mesher struct {
	agent         builders.Agent
	scratch       mesh.Writer
	faces, covers packer
	made          int64 // bytes, with these tools
}

// toolLife is how many bytes a mesher makes before it lets its buffers go. They grow to the most that any building has
// needed of each, and over a long journey that comes to more than the city in view. The packers' are bounded, and stay.
const toolLife = 6 << 20

func (m *mesher) make(ctx context.Context, o order) (made meshes, err error) {
	template := Piece{Detail: o.detail, Origin: o.origin(), Library: o.wardrobe.Library, Reach: o.reach}
	m.faces.start(template, o.ground || o.detail == Far)
	template.cover = true
	m.covers.start(template, true)
	switch {
	case o.ground:
		m.addGround(o)
	case o.detail == Interior:
		m.addInterior(o, &made)
	default:
		err = m.addExteriors(ctx, o, &made)
	}
	made.pieces = append(m.faces.finish(), m.covers.finish()...)
	for i, c := range made.covers {
		c.slot = len(m.faces.pieces) + i
		c.whole = made.pieces[c.slot]
	}
	for _, piece := range made.pieces {
		m.made += piece.bytes()
	}
	if m.made > toolLife {
		*m = mesher{faces: m.faces, covers: m.covers}
	}
	return made, err
}

func (m *mesher) addGround(o order) {
	m.scratch.Reset()
	m.scratch.Origin = o.origin()
	if o.detail == Near {
		m.faces.template.Lights = groundmesh.Near(&m.scratch, o.plan)
	} else {
		m.faces.template.Lights = groundmesh.Far(&m.scratch, o.plan)
	}
	m.faces.add(&m.scratch.Solid, &m.scratch.Glass)
}

func (m *mesher) addExteriors(ctx context.Context, o order, made *meshes) error {
	for _, b := range o.buildings {
		if err := ctx.Err(); err != nil {
			return err
		}
		built := m.build(o, b, builders.Options{}, made)
		if built == nil {
			continue
		}
		for i := range built.Pieces {
			piece := &built.Pieces[i]
			m.faces.add(&piece.Solid, &piece.Glass)
			m.faces.addCollider(&piece.Collider)
			m.addCover(&piece.Cover, floorsID{b.ID, piece.Level - piece.Level%storeysPerInterior}, made)
		}
		for from := 0; o.detail == Near && from < len(built.Storeys); from += storeysPerInterior {
			to := min(from+storeysPerInterior, len(built.Storeys))
			top := &built.Storeys[to-1]
			made.floors = append(made.floors, floors{b, b.Footprint.Bounds(), from, to, built.Storeys[from].Base, top.Base + top.Height})
		}
	}
	return nil
}

// addCover adds a storey's cover in runs that fit a piece, and notes where each one lies.
func (m *mesher) addCover(from *mesh.Mesh, floors floorsID, made *meshes) {
	m.covers.addRuns(&m.covers.solid, from, func(piece int, span Span) {
		if piece == len(made.covers) {
			made.covers = append(made.covers, &cover{})
		}
		made.covers[piece].runs = append(made.covers[piece].runs, coverRun{Span: span, floors: floors})
	})
}

func (m *mesher) addInterior(o order, made *meshes) {
	built := m.build(o, o.floors.building, builders.Options{From: o.floors.from, To: o.floors.to}, made)
	if built == nil {
		return
	}
	for i := range built.Pieces {
		m.faces.add(&built.Pieces[i].Solid, &built.Pieces[i].Glass)
		m.faces.addCollider(&built.Pieces[i].Collider)
	}
	solid, glass := &m.scratch.Solid, &m.scratch.Glass
	for _, doors := range [...]bool{false, true} { // windows stay shut, and go in first
		for i := range built.Pieces {
			for _, leaf := range built.Pieces[i].Leaves {
				if leaf.Door != doors {
					continue
				}
				m.scratch.Reset()
				leaf.AppendTo(solid, glass, 0)
				if doors {
					m.faces.addDoor(Door{Motion: leaf.Motion}, solid, glass)
				} else {
					m.faces.add(solid, glass)
				}
			}
		}
	}
}

func (m *mesher) build(o order, b *city.Building, options builders.Options, made *meshes) *builders.Building {
	options.Detail, options.Origin, options.Colliders, options.Furniture = o.detail, o.origin(), true, true
	m.faces.begin(b)
	m.covers.begin(b)
	built, err := o.wardrobe.Build(&m.agent, b, options)
	if err != nil {
		made.problems = append(made.problems, problem{b.ID, err})
	}
	return built
}

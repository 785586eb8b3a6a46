package raster

import (
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// Cut takes away one building above a height, and the leaves of its doors.
type Cut struct {
	Building *city.Building
	Height   float64
}

// Bounds returns a box round all that the cut changes.
func (c Cut) Bounds() (low, high mesh.Vec3) {
	overhang, top := 3.0, 1.25*c.Building.Height+12 // for eaves and balconies, and for roofs
	if c.Building.Design != nil {
		overhang += c.Building.Height / 2 // its upper floors may stand out
	}
	area := c.Building.Footprint.Bounds().Grow(overhang)
	return mesh.At(area.Min, 0), mesh.At(area.Max, top)
}

// cutOf goes by id, as a building's old pieces stay for a moment after it is planned again.
func (s *Scene) cutOf(b *city.Building) *Cut {
	for i := range s.Cuts {
		if b != nil && s.Cuts[i].Building.ID == b.ID {
			return &s.Cuts[i]
		}
	}
	return nil
}

// hasRooms reports whether the interior is loaded at the height of the cut.
func (s *Scene) hasRooms(c *Cut) bool {
	return slices.ContainsFunc(s.Models, func(m *Model) bool {
		p := m.piece
		return p.Detail == streaming.Interior && p.Min.Z < c.Height && c.Height < p.Max.Z &&
			slices.ContainsFunc(p.Owners, func(o streaming.Owner) bool { return s.cutOf(o.Building) == c })
	})
}

// groundTop lies between the pavement and the lowest floor.
const groundTop = 0.005

// closeCuts draws the cut faces of walls, which are hollow: wherever the eye would see through the plane of the cut to
// the back of a face, or to the bare ground under the building.
func (p *Painter) closeCuts() {
	for i := range p.scene.Cuts {
		c := &p.scene.Cuts[i]
		area := c.Building.Footprint.Bounds()
		seen := p.toTile.box(boxOf(mesh.At(area.Min, c.Height), mesh.At(area.Max, c.Height))).flat()
		if !seen.Meets(wholeTile) {
			continue
		}
		section := surface{face: face{cut: c}, section: massColor}
		if p.scene.hasRooms(c) {
			section.section = wallColor
		}
		p.surfaces = append(p.surfaces, section)
		toward := p.scene.Lens.Toward()
		for y := max(int(seen.Min.Y), 0); y < min(int(seen.Max.Y)+1, side); y++ {
			for x := max(int(seen.Min.X), 0); x < min(int(seen.Max.X)+1, side); x++ {
				k := y*side + x
				hit := p.place(x, y)
				back := p.surfaces[p.seen[k]].back
				if p.seen[k] == 0 || hit.Z > c.Height || !back && (hit.Z > groundTop || !c.Building.Footprint.Contains(hit.Ground())) {
					continue
				}
				if rise := (c.Height - hit.Z) / toward.Z; c.Building.Footprint.Contains(hit.Add(toward.Scale(rise)).Ground()) {
					p.seen[k], p.depth[k] = int32(len(p.surfaces)-1), p.depth[k]+float32(rise)
				}
			}
		}
	}
}

var (
	wallColor = [3]float64{58, 54, 56}
	massColor = [3]float64{128, 126, 130}
)

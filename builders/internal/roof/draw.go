package roof

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// paints are what a roof's parts are made of.
type paints struct{ slope, level, fascia, soffit, wall mesh.Paint }

// painter meshes one roof.
type painter struct {
	*mesh.Writer
	paints
	shape
	far bool // leaves out the edge and the underside
}

func (p *painter) draw(s surface, walls outline) {
	for _, f := range s.facets {
		paint := p.slope
		if f.level {
			paint = p.level
		}
		p.facet(f, p.thickness, false, paint)
		if p.overhang > 0 && !p.far {
			p.facet(f, 0, true, p.soffit)
		}
	}
	lift := p.thickness
	if !p.far {
		lift = 0
		for _, e := range s.rim {
			p.Quad(e[0], e[1], raised(e[1], p.thickness), raised(e[0], p.thickness), p.fascia)
		}
	}
	for _, cliff := range s.cliffs {
		p.facet(facet{rings: [][]mesh.Vec3{cliff}}, lift, false, p.wall)
	}
	// From afar, eaves that hang low enough hide the strip of wall behind them, unless a gable leaves their ends open.
	sides := walls.sides()
	if p.far && s.eaves+lift <= p.base && !slices.ContainsFunc(sides, func(w side) bool { return w.gable }) {
		return
	}
	for _, w := range sides {
		p.raiseWall(w, s, lift)
	}
}

func raised(p mesh.Vec3, by float64) mesh.Vec3 { return mesh.At(p.Ground(), p.Z+by) }

func (p *painter) facet(f facet, lift float64, fromBelow bool, paint mesh.Paint) {
	rings := make([][]mesh.Vec3, len(f.rings))
	for k, ring := range f.rings {
		rings[k] = make([]mesh.Vec3, len(ring))
		for i, q := range ring {
			rings[k][i] = raised(q, lift)
		}
		if fromBelow {
			slices.Reverse(rings[k])
		}
	}
	p.Face(rings[0], paint, rings[1:]...)
}

// station is a height at a distance along a wall.
type station struct{ along, z float64 }

func (a station) towards(b station, along float64) station {
	return station{along, a.z + (b.z-a.z)*(along-a.along)/(b.along-a.along)}
}

// raiseWall carries a wall up to whatever facets lie over it. That makes the gables, and closes the eaves.
func (p *painter) raiseWall(w side, s surface, lift float64) {
	// A flush wall lies on the facets' very edge, so they are cut a little inside it.
	const inside, least = 2e-4, 5e-3
	dir, length := w.Dir(), w.Len()
	at := func(along, z float64) mesh.Vec3 { return mesh.At(w.A.Add(dir.Scale(along)), max(z, p.base)) }
	var buffer [8]station
	for _, f := range s.facets {
		cuts := buffer[:0]
		for _, ring := range f.rings {
			for i, a := range ring {
				b := ring[(i+1)%len(ring)]
				da, db := dir.Cross(a.Ground().Sub(w.A))-inside, dir.Cross(b.Ground().Sub(w.A))-inside
				if (da > 0) != (db > 0) {
					q := a.Add(b.Sub(a).Scale(da / (da - db)))
					cuts = append(cuts, station{q.Ground().Sub(w.A).Dot(dir), q.Z + lift})
				}
			}
		}
		slices.SortFunc(cuts, func(a, b station) int { return cmp.Compare(a.along, b.along) })
		for ; len(cuts) >= 2; cuts = cuts[2:] {
			a, b := cuts[0].towards(cuts[1], max(cuts[0].along, 0)), cuts[0].towards(cuts[1], min(cuts[1].along, length))
			if b.along-a.along > 5*inside && max(a.z, b.z) > p.base+least {
				p.Quad(at(a.along, p.base), at(b.along, p.base), at(b.along, b.z), at(a.along, a.z), p.wall)
			}
		}
	}
}

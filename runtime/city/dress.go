package city

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/district"
	"github.com/sprawlgen/sprawl/internal/kerb"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/streetnet"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// site is where a chunk's streets and footprints lie, whatever decided that. It is not changed once surveyed.
type site struct {
	coord   Coord
	bounds  Box
	streets []*streetnet.Street // its own, and all that join them
	plots   []plot
	counts  layout.Counts
}

// plot is a block before it is dressed.
type plot struct {
	id         uint64
	kind       BlockKind
	district   *district.District
	quarter    uint64  // the same for the plots of one neighbourhood
	central    float64 // from 0 to 1, at the heart of a large centre
	streets    []layout.Street
	walk       []kerb.Side // the same streets, with their pavements
	shape      kerb.Shape
	footprints []footprint
}

// footprint is a building before it is dressed.
type footprint struct {
	polygon Polygon
	height  float64 // as its source has it; 0 if unknown
	source  Source
	placed  *district.Plan // for a plan that the district placed
	design  *plan.Plan     // that plan, moved to its lot
}

// dress makes a chunk of a site: junctions, storeys, uses, styles, party walls, lawns and trees.
func dress(seed uint64, s *site) *Chunk {
	c := &Chunk{Coord: s.coord, Bounds: s.bounds, Counts: s.counts}
	c.Streets, c.Junctions = joinStreets(seed, s.coord, s.streets)
	for i := range s.plots {
		p := &s.plots[i]
		buildings := dressBuildings(seed, p, i)
		block := Block{
			ID: p.id, Kind: p.kind, District: p.district.Name,
			Outline: p.shape.Outline, Kerb: p.shape.Kerb, Land: p.shape.Land,
			Ground: Ground{Pavement: p.district.Blocks.Pavement, Land: p.district.Blocks.Ground},
		}
		for _, patch := range p.shape.Roadway {
			block.Roadway = append(block.Roadway, Patch(patch))
		}
		landscape(&block, p)
		block.Trees = plantTrees(&block, p, buildings)
		c.Blocks, c.Buildings = append(c.Blocks, block), append(c.Buildings, buildings...)
	}
	return c
}

func dressBuildings(seed uint64, p *plot, block int) []Building {
	if len(p.footprints) == 0 {
		return nil
	}
	buildings := make([]Building, len(p.footprints))
	for i, f := range p.footprints {
		id := idAt(seed, "building", f.polygon[0][0], f.polygon.Centroid())
		buildings[i] = Building{
			ID: id, Seed: rng.Hash(id, "seed"), Block: block, Footprint: f.polygon,
			District: p.district.Name, Source: f.source, Design: f.design,
		}
	}
	fronts := findEdges(buildings, p)
	storeys := newSkyline(p)
	for i := range buildings {
		b, f := &buildings[i], p.footprints[i]
		if f.placed != nil {
			b.Storeys, b.Height = measure(f.design)
			b.Use, b.Style = Use(f.placed.Use), f.placed.Style
		} else {
			b.Storeys = storeys.of(f, b.ID)
			b.Use = chooseUse(b, p, fronts[i].highway)
			b.Storeys, b.Height = storeys.fit(b)
		}
		if b.Style == "" {
			b.Style = chooseStyle(b, p)
		}
	}
	for i := range buildings {
		for k, neighbour := range fronts[i].against {
			if neighbour >= 0 {
				buildings[i].Edges[k].Neighbour = covered(&buildings[i], &buildings[neighbour])
			}
		}
	}
	return buildings
}

// covered returns how many of b's storeys a neighbour hides, in whole or for the most part.
func covered(b, neighbour *Building) int {
	return max(1, int(math.Ceil(neighbour.Height/(b.Height/float64(b.Storeys))-0.25)))
}

// idAt names a thing by two of its points. Ids fit a float64, and so JSON.
func idAt(seed uint64, kind string, a, b Vec2) uint64 {
	whole := func(v float64) int64 { return int64(math.Round(v * 16)) }
	return rng.Hash(seed, kind, whole(a.X), whole(a.Y), whole(b.X), whole(b.Y)) >> 11
}

package city

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// tract is where a chunk's streets and footprints lie, whatever decided that. It is not changed once surveyed.
type tract struct {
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
	surfaces   []surface
	footprints []footprint
	site       *Site
	trees      []Tree // those that a design places
}

// surface is a patch of ground and how it is planted.
type surface struct {
	Patch
	trees, crown float64 // how many to a hectare, and their largest radius
}

// footprint is a building before it is dressed.
type footprint struct {
	polygon  Polygon
	height   float64 // as its source has it; 0 if unknown
	source   Source
	setting  *setting
	mapped   *realmap.Building // for a building of a real map
	foreign  bool              // another chunk owns it; it is here as a neighbour
	placed   *district.Plan    // for a plan that the district placed
	design   *plan.Plan        // that plan or a landmark's, moved to its lot
	monument *landmark.Design  // for a landmark
}

// dress makes a chunk of a tract: junctions, storeys, uses, styles, party walls and trees.
func dress(seed uint64, s *tract) *Chunk {
	c := &Chunk{Coord: s.coord, Bounds: s.bounds, Counts: s.counts}
	c.Streets, c.Junctions = joinStreets(seed, s.coord, s.streets)
	for i := range s.plots {
		p, buildings := dressReachable(seed, partedAtNecks(&s.plots[i]), i)
		block := Block{
			ID: p.id, Kind: p.kind, District: p.district.Name,
			Outline: p.shape.Outline, Kerb: p.shape.Kerb, Land: p.shape.Land, Site: p.site,
		}
		for _, patch := range p.shape.Roadway {
			block.Roadway = append(block.Roadway, Patch(patch))
		}
		for _, s := range p.surfaces {
			block.Surfaces = append(block.Surfaces, s.Patch)
		}
		block.Trees = plantTrees(p, buildings)
		c.Blocks = append(c.Blocks, block)
		for k, b := range buildings {
			if !p.footprints[k].foreign {
				c.Buildings = append(c.Buildings, b)
			}
		}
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
			District: f.setting.district.Name, Source: f.source, Design: f.design,
		}
	}
	fronts := findEdges(buildings, p)
	for i := range buildings {
		characterise(&buildings[i], &p.footprints[i], fronts[i].highway)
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

// characterise gives a building its storeys, use and style, where its source has not.
func characterise(b *Building, f *footprint, highway string) {
	switch {
	case f.monument != nil:
		b.Storeys, b.Height, b.Use, b.Style = len(f.design.Floors), f.height, Civic, f.monument.Style
	case f.placed != nil:
		b.Storeys, b.Height = measure(f.design)
		b.Use, b.Style = Use(f.placed.Use), f.placed.Style
	case f.source == FromTileGPT:
		b.Storeys, b.Height = measure(f.design)
		b.Use, b.Style = Apartments, f.setting.district.Housing.Style
	case f.mapped != nil:
		applyTags(b, f, highway)
	default:
		b.Storeys = f.setting.storeysOf(f, b.ID)
		b.Use = chooseUse(b, f.setting.district, highway)
		b.Storeys, b.Height = f.setting.fit(b)
	}
	if b.Style == "" {
		b.Style = chooseStyle(b, f.setting)
	}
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

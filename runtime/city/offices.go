package city

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/massing/officelot"
	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxelplan"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// OfficeCounts say what became of the office lots that Building-GAN was asked to design.
type OfficeCounts struct {
	Designed int
	Refused  int     // could not be repaired or shut a way in, and are cut from their footprints like other buildings
	Changed  float64 // the sum, over those designed, of the share of voxels that repair changed
}

type offices struct {
	network *buildinggan.Generator
	rules   map[string]*district.Massing
}

// newOffices returns nil if the planner has no network.
func newOffices(r *rules, network *buildinggan.Generator) *offices {
	if network == nil {
		return nil
	}
	o := &offices{network, map[string]*district.Massing{}}
	for _, d := range r.districts {
		o.rules[d.Name] = &d.Massing
	}
	return o
}

// shape gives a dressed chunk's offices their designs. A nil receiver does nothing.
func (o *offices) shape(ctx context.Context, c *Chunk) error {
	if o == nil {
		return nil
	}
	designs := make([]*officeDesign, len(c.Buildings))
	for i := range c.Buildings {
		var err error
		designs[i], err = o.design(ctx, &c.Buildings[i])
		if errors.Is(err, repair.ErrNoFit) {
			c.Offices.Refused++
		} else if err != nil {
			return fmt.Errorf("chunk (%d, %d): %w", c.Coord.X, c.Coord.Y, err)
		}
	}
	c.Buildings = withDesigns(c.Buildings, designs, &c.Offices)
	return nil
}

// officeDesign is a repaired design, and the share of its voxels that repair changed.
type officeDesign struct {
	*voxelplan.Building
	changed float64
}

// withDesigns returns a copy of the buildings in which the offices have their plans. A design that gives no plan, or
// whose doors leave a building out of reach, is refused, and its neighbours' walls stay covered.
func withDesigns(plain []Building, designs []*officeDesign, counts *OfficeCounts) []Building {
	buildings := slices.Clone(plain)
	for i, design := range designs {
		if design != nil {
			uncoverNeighbours(buildings, &buildings[i], design.Building)
		}
	}
	changed, designed := 0.0, 0
	for i, design := range designs {
		if design == nil {
			continue
		}
		b := &buildings[i]
		design.Edges = b.brief().Edges
		p, err := design.Plan()
		if err != nil {
			designs[i], counts.Refused = nil, counts.Refused+1
			return withDesigns(plain, designs, counts)
		}
		b.Design, b.Source, changed, designed = p, FromBuildingGAN, changed+design.changed, designed+1
	}
	i := fitDoors(buildings)
	if i >= 0 {
		designs[i], counts.Refused = nil, counts.Refused+1
		return withDesigns(plain, designs, counts)
	}
	counts.Designed, counts.Changed = designed, changed
	return buildings
}

// fitDoors clears the doorsteps of the blocks that have designs. If a building is then walled in, it returns the
// designed office nearest to it, and otherwise -1. The buildings are in the order of their blocks.
func fitDoors(buildings []Building) int {
	for first, end := 0, 0; first < len(buildings); first = end {
		var designed []int
		for ; end < len(buildings) && buildings[end].Block == buildings[first].Block; end++ {
			if buildings[end].Source == FromBuildingGAN {
				designed = append(designed, end)
			}
		}
		if len(designed) == 0 {
			continue
		}
		a := accessTo(buildings[first:end])
		a.clearDoorsteps()
		shut := a.walledIn()
		if len(shut) > 0 {
			corner := buildings[first+shut[0]].Footprint[0][0]
			return slices.MinFunc(designed, func(a, b int) int {
				return cmp.Compare(buildings[a].Footprint[0].Dist(corner), buildings[b].Footprint[0].Dist(corner))
			})
		}
	}
	return -1
}

// design returns nil for a building that keeps the shape of its footprint.
func (o *offices) design(ctx context.Context, b *Building) (*officeDesign, error) {
	const fewestStoreys = 3
	rules := o.rules[b.District]
	if b.Use != Office || b.Source != FromCityGPT || b.Storeys < fewestStoreys || b.Footprint.Area() < rules.Area ||
		rng.Unit(b.Seed, "massed") >= rules.Share {
		return nil, nil
	}
	design, fits := lotOf(b, rules).Brief(b.Seed)
	if !fits {
		return nil, nil
	}
	raw, repaired, err := o.network.Design(ctx, design.Brief, b.Seed)
	if err != nil {
		return nil, err
	}
	design.Layout = repaired
	return &officeDesign{design, voxel.Difference(raw, repaired)}, nil
}

func lotOf(b *Building, rules *district.Massing) *officelot.Lot {
	r, brief := rng.New(b.Seed, "envelope"), b.brief()
	draw := func(from district.Range) float64 { return rng.Between(r, from.Min, from.Max) }
	return &officelot.Lot{
		Footprint: b.Footprint, Edges: brief.Edges, Storeys: b.Storeys, StoreyHeight: brief.StoreyHeight,
		Podium: int(math.Round(draw(rules.Podium))), StreetWall: int(math.Round(draw(rules.StreetWall) * float64(b.Storeys))),
		Setback: rules.Setback, Daylight: rules.Daylight, Plate: draw(rules.Plate), Fill: draw(rules.Fill),
	}
}

// uncoverNeighbours lets the walls that stand against an office have windows where it has stepped back from them.
func uncoverNeighbours(all []Building, office *Building, design *voxelplan.Building) {
	near := office.Footprint.Bounds().Grow(partyGap)
	for i := range all {
		b := &all[i]
		if b == office || b.Design != nil || !b.Footprint.Bounds().Meets(near) {
			continue
		}
		b.Edges = slices.Clone(b.Edges)
		for k := range b.Footprint[0] {
			wall := b.Footprint[0].Edge(k)
			if b.Edges[k].Neighbour == 0 || office.Footprint[0].Dist(wall.A.Lerp(wall.B, 0.5)) > partyGap {
				continue
			}
			if storeys := storeysAgainst(design, wall); storeys > 0 {
				part := Building{Height: office.Height * float64(storeys) / float64(office.Storeys)}
				b.Edges[k].Neighbour = min(b.Edges[k].Neighbour, covered(b, &part))
			}
		}
	}
}

// storeysAgainst returns the most storeys that a design has along a neighbour's wall.
func storeysAgainst(design *voxelplan.Building, wall geom.Segment) (storeys int) {
	const brush = 0.3
	dir := wall.Dir()
	for i, side := range design.Sides {
		if side.Edge < 0 {
			continue
		}
		line := geom.Segment{A: design.Place(design.Line(i).A), B: design.Place(design.Line(i).B)}
		overlap := min(dir.Dot(line.A.Sub(wall.A)), wall.Len()) - max(dir.Dot(line.B.Sub(wall.A)), 0)
		if overlap > brush && line.Gap(wall) < partyGap {
			storeys = max(storeys, design.StoreysOn(side.Left))
		}
	}
	return storeys
}

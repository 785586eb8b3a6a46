package city

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

const (
	sight      = 40.0 // how far across the street a chunk looks at its neighbours' buildings
	evenTracts = 128  // enough for the chunks within 2 km of a player
)

// endless surveys the generated city.
type endless struct {
	seed      uint64
	network   *streetnet.Network
	layout    Layout
	housing   *housing
	landmarks *landmarks
	even      *memo.Cache[Coord, *tract]
}

func newEndless(r *rules, layout Layout, housing *housing, landmarks *landmarks) *endless {
	e := &endless{seed: r.seed, network: streetnet.New(r.seed, r.districts), layout: layout, housing: housing, landmarks: landmarks}
	e.even = memo.New(evenTracts, e.layOut)
	return e
}

// isEven colours the chunks as a checkerboard. Even chunks are laid out alone, and odd ones see the four beside them.
func isEven(at Coord) bool { return (at.X+at.Y)%2 == 0 }

func (e *endless) survey(ctx context.Context, at Coord) (*tract, error) {
	if isEven(at) {
		return e.even.Get(ctx, at)
	}
	return e.layOut(ctx, at)
}

func (e *endless) extent(ctx context.Context, at Coord) (Box, error) {
	patch, err := e.network.Meeting(ctx, at.Square())
	return ownedBounds(at, patch), err
}

func (e *endless) nearestStreet(ctx context.Context, to Vec2) (nearest geom.Segment, err error) {
	patch, err := e.network.Meeting(ctx, geom.BoxOf(to).Grow(1))
	least := math.Inf(1)
	for _, face := range patch.Faces {
		for _, side := range face.Walk {
			if distance := side.Dist(to); distance < least {
				least, nearest = distance, side.Segment
			}
		}
	}
	return nearest, err
}

func (e *endless) layOut(ctx context.Context, at Coord) (*tract, error) {
	own, err := e.network.Meeting(ctx, at.Square())
	if err != nil {
		return nil, err
	}
	s := &tract{coord: at, bounds: ownedBounds(at, own)}
	near, err := e.network.Meeting(ctx, s.bounds)
	if err != nil {
		return nil, err
	}
	s.streets = near.Streets
	for _, face := range own.Faces {
		if owns(at, face.Bounds) {
			s.plots = append(s.plots, newPlot(e.seed, face))
		}
	}
	if err := e.build(ctx, s); err != nil {
		return nil, err
	}
	return s, nil
}

// owns gives everything to the chunk that holds the middle of its bounds.
func owns(at Coord, bounds Box) bool { return CoordAt(bounds.Center()) == at }

func ownedBounds(at Coord, patch streetnet.Patch) Box {
	var corners []Vec2
	for _, street := range patch.Streets {
		if owns(at, street.Bounds) {
			corners = append(corners, street.Bounds.Min, street.Bounds.Max)
		}
	}
	for _, face := range patch.Faces {
		if owns(at, face.Bounds) {
			corners = append(corners, face.Bounds.Min, face.Bounds.Max)
		}
	}
	if corners == nil {
		return geom.BoxOf(at.Square().Center())
	}
	return geom.BoxOf(corners...)
}

var blockKinds = [...]BlockKind{streetnet.Built: Built, streetnet.Park: Park, streetnet.Square: Square}

// The least pavement beside arterials, whatever the district.
var arterialPavements = map[string]float64{"primary": 3, "secondary": 2.6, "tertiary": 1.8}

func newPlot(seed uint64, face *streetnet.Face) plot {
	p := plot{
		id: idAt(seed, "block", face.Bounds.Min, face.Bounds.Max), kind: blockKinds[face.Use],
		district: face.District, quarter: face.Quarter, central: face.Central,
	}
	for _, side := range face.Walk {
		pavement := max(face.District.Streets.Pavement, arterialPavements[side.Highway])
		p.walk = append(p.walk, kerb.Side{Segment: side.Segment, Half: side.Width / 2, Pavement: pavement, Surface: side.Surface})
		p.streets = append(p.streets, layout.Street{A: side.A, B: side.B, Width: side.Width, Highway: side.Highway})
	}
	p.shape = kerb.Of(p.walk)
	p.surfaces = landscape(&p)
	return p
}

// build puts the district's plans on the built blocks, and has the layout fill in round them.
func (e *endless) build(ctx context.Context, s *tract) error {
	request := layout.Request{Seed: rng.Hash(e.seed, "layout", int64(s.coord.X), int64(s.coord.Y))}
	var plots []int
	for i := range s.plots {
		plot := &s.plots[i]
		if err := e.landmarks.place(ctx, plot); err != nil {
			return err
		}
		if plot.kind != Built || len(plot.shape.Land) == 0 {
			continue
		}
		taken, full, err := e.housing.place(ctx, plot)
		if err != nil {
			return fmt.Errorf("chunk (%d, %d): %w", s.coord.X, s.coord.Y, err)
		}
		if full {
			continue
		}
		request.KeepOut = append(request.KeepOut, taken...)
		plots, request.Blocks = append(plots, i), append(request.Blocks, blockToFill(plot))
		for _, lot := range placePlans(plot, taken) {
			plot.footprints = append(plot.footprints, lot.footprint)
			request.KeepOut = append(request.KeepOut, Polygon{lot.yard})
		}
	}
	if len(plots) == 0 {
		return nil
	}
	var err error
	if request.Existing, err = e.neighbours(ctx, s); err != nil {
		return err
	}
	result, err := e.layout.Generate(ctx, request)
	if err != nil {
		return fmt.Errorf("chunk (%d, %d): %w", s.coord.X, s.coord.Y, err)
	}
	s.counts = result.Counts
	for _, b := range result.Buildings {
		plot := &s.plots[plots[b.Block]]
		plot.footprints = append(plot.footprints, footprint{polygon: b.Footprint, height: b.Height, source: FromCityGPT})
	}
	for _, i := range plots {
		plot := &s.plots[i]
		shared := newSetting(plot.id, plot.district, plot.central, plot.footprints)
		for k := range plot.footprints {
			plot.footprints[k].setting = shared
		}
	}
	return nil
}

func blockToFill(p *plot) layout.Block {
	rules := &p.district.Buildings
	fabric, _ := district.Pick(p.district.Fabrics, rng.Unit(p.quarter, "fabric"), func(c district.Choice) float64 { return c.Weight })
	block := layout.Block{Streets: p.streets, Land: p.shape.Land, Fabric: fabric.Name, Density: rules.Density}
	if rng.Unit(p.id, "grain") < rules.GrainShare {
		block.Grain = rules.Grain
	}
	return block
}

// neighbours returns the buildings of earlier chunks that stand within sight of a tract's blocks.
func (e *endless) neighbours(ctx context.Context, s *tract) (seen []layout.Building, err error) {
	if isEven(s.coord) {
		return nil, nil
	}
	x, y := s.coord.X, s.coord.Y
	others, err := e.even.GetAll(ctx, Coord{x + 1, y}, Coord{x, y + 1}, Coord{x - 1, y}, Coord{x, y - 1})
	if err != nil {
		return nil, err
	}
	for _, other := range others {
		for _, theirs := range other.plots {
			for _, f := range theirs.footprints {
				box := f.polygon.Bounds().Grow(sight)
				if slices.ContainsFunc(s.plots, func(ours plot) bool { return ours.shape.Outline.Bounds().Meets(box) }) {
					seen = append(seen, layout.Building{Footprint: f.polygon, Height: f.height})
				}
			}
		}
	}
	return seen, nil
}

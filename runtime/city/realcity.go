package city

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// OpenMap returns a planner for a real map, and the map's bounds. The file is GeoJSON, OpenStreetMap XML or PBF; its
// middle becomes the origin, and bare ground lies beyond it. Heights, levels, uses and roof shapes are kept, and the
// district that each street most resembles supplies the rest. No network is run, so Options.Layout is not needed.
// A building over 500 m long may stick out farther than Reach.
func OpenMap(path string, options Options) (*Planner, Box, error) {
	r, err := readRules(options, nil)
	if err != nil {
		return nil, Box{}, err
	}
	m, mapSum, err := realmap.ReadFS(options.MapFS, path)
	if err != nil {
		return nil, Box{}, err
	}
	warnings := r.report.Warnings()
	if skipped := m.Skipped.String(); skipped != "" {
		warnings = append(warnings, fmt.Errorf("%s: %s", path, skipped))
	}
	c := newRealCity(r.seed, m, r.districts)
	if c.overlaps > 0 {
		warnings = append(warnings, fmt.Errorf("%s: cut back or left out %d footprints that overlap others", path, c.overlaps))
	}
	made := recipe{inputs: r.fingerprint(options), realMap: mapSum}
	return &Planner{seed: r.seed, surveyor: c, warnings: warnings, recipe: made}, m.Bounds, nil
}

const (
	longestLink     = 400.0 // longer streets are cut, to stay within Reach
	pavedCoverage   = 0.27  // a map that is built on more than this has yards, not gardens
	narrowestStreet = 3.0
	widestRoad      = 60.0 // with its pavements; what lies farther from a chunk does not touch it
)

// realCity surveys a real map. Its streets may cross on bridges or run off the edge, so they need not enclose blocks:
// each chunk's square is one block.
type realCity struct {
	seed       uint64
	usual      *district.District // the one with the most built ground
	ground     district.Blocks
	links      index[*streetnet.Street]
	pavements  map[*streetnet.Street]float64
	footprints index[footprint]
	overlaps   int // footprints that gave way to others
	alleys     index[realmap.Road]
	parks      index[Polygon]
	water      index[Polygon]
}

func newRealCity(seed uint64, m *realmap.Map, districts []*district.District) *realCity {
	c := &realCity{
		seed: seed, parks: newIndex(m.Parks, Polygon.Bounds), water: newIndex(m.Water, Polygon.Bounds),
		alleys: newIndex(m.Alleys, func(r realmap.Road) Box { return geom.BoxOf(r.Line...) }),
	}
	footprints := make([]footprint, len(m.Buildings))
	for i := range m.Buildings {
		b := &m.Buildings[i]
		footprints[i] = footprint{polygon: b.Footprint.Oriented(), height: b.Height, source: FromInput, mapped: b}
	}
	footprints, c.overlaps = separate(footprints)
	c.footprints = newIndex(footprints, footprintBounds)
	var links []*streetnet.Street
	for _, road := range m.Links() {
		made := streetnet.Road{Highway: road.Highway, Width: c.roomFor(road), Surface: "asphalt"}
		if road.Highway == "pedestrian" || road.Highway == "living_street" {
			made.Surface = "cobbles"
		}
		for _, line := range shortened(road.Line) {
			links = append(links, &streetnet.Street{Road: made, Line: line, Bounds: geom.BoxOf(line...)})
		}
	}
	c.links = newIndex(links, func(s *streetnet.Street) Box { return s.Bounds })
	c.classify(districts)
	built, size := 0.0, m.Bounds.Max.Sub(m.Bounds.Min)
	for _, f := range footprints {
		built += f.polygon.Area()
	}
	if c.ground = c.usual.Blocks; c.ground.Ground == "grass" && built > pavedCoverage*size.X*size.Y {
		c.ground.Ground, c.ground.Trees = "concrete", 2
	}
	return c
}

// roomFor narrows a road, whose width is mostly a guess, to what its buildings leave.
func (c *realCity) roomFor(road realmap.Road) float64 {
	width := min(road.Width, widestRoad-20)
	for i := 1; i < len(road.Line); i++ {
		piece := geom.Segment{A: road.Line[i-1], B: road.Line[i]}
		for _, f := range c.footprints.meeting(geom.BoxOf(piece.A, piece.B).Grow(float64(width/2) + 1)) {
			for k := range f.polygon[0] {
				if gap := piece.Gap(f.polygon[0].Edge(k)); gap > 0 { // one that it crosses is a gateway or a bridge
					width = min(width, 2*gap-1.5)
				}
			}
		}
	}
	return max(width, min(road.Width, narrowestStreet))
}

// shortened cuts a line into pieces of at most longestLink, and drops repeated points.
func shortened(line []Vec2) (pieces [][]Vec2) {
	piece, length := []Vec2{line[0]}, 0.0
	for i := 1; i < len(line); i++ {
		span := line[i-1].Dist(line[i])
		for step, steps := 1.0, math.Ceil(span/longestLink); step <= steps; step++ {
			if length += span / steps; length > longestLink && len(piece) > 1 {
				pieces, piece, length = append(pieces, piece), []Vec2{piece[len(piece)-1]}, span/steps
			}
			if piece = append(piece, line[i]); step < steps {
				piece[len(piece)-1] = line[i-1].Lerp(line[i], step/steps)
			}
		}
	}
	if len(piece) > 1 {
		pieces = append(pieces, piece)
	}
	return pieces
}

func (c *realCity) extent(ctx context.Context, at Coord) (Box, error) {
	bounds := at.Square().Union(ownedBounds(at, streetnet.Patch{Streets: c.links.meeting(at.Square())}))
	for _, f := range c.footprints.meeting(at.Square()) {
		if box := f.polygon.Bounds(); owns(at, box) {
			bounds = bounds.Union(box)
		}
	}
	return bounds, ctx.Err()
}

func (c *realCity) nearestStreet(_ context.Context, to Vec2) (nearest geom.Segment, err error) {
	link := c.nearestLink(to)
	if link == nil {
		return nearest, errors.New("city: the map has no street to start on")
	}
	for i := 1; i < len(link.Line); i++ {
		if piece := (geom.Segment{A: link.Line[i-1], B: link.Line[i]}); i == 1 || piece.Dist(to) < nearest.Dist(to) {
			nearest = piece
		}
	}
	return nearest, nil
}

func (c *realCity) nearestLink(to Vec2) *streetnet.Street {
	return c.links.nearest(to, func(s *streetnet.Street) float64 { return geom.LineDist(s.Line, to) })
}

func (c *realCity) survey(ctx context.Context, at Coord) (*tract, error) {
	bounds, err := c.extent(ctx, at)
	if err != nil {
		return nil, err
	}
	p := plot{id: rng.Hash(c.seed, "square", int64(at.X), int64(at.Y)) >> 11, kind: Built, district: c.usual, quarter: c.seed}
	near := at.Square()
	for _, f := range c.footprints.meeting(near) {
		if owns(at, f.polygon.Bounds()) {
			near = near.Union(f.polygon.Bounds())
		}
	}
	for _, f := range c.footprints.meeting(near.Grow(streetSight)) {
		f.foreign = !owns(at, f.polygon.Bounds())
		p.footprints = append(p.footprints, f)
	}
	for _, link := range c.links.meeting(near.Grow(2 * streetSight)) {
		for _, line := range [][]Vec2{link.Line, Ring(link.Line).Reversed()} {
			for i := 1; i < len(line); i++ {
				p.streets = append(p.streets, layout.Street{A: line[i-1], B: line[i], Width: link.Width, Highway: link.Highway})
				p.walk = append(p.walk, kerb.Side{Segment: geom.Segment{A: line[i-1], B: line[i]}, Half: link.Width / 2, Pavement: c.pavements[link]})
			}
		}
	}
	if err := c.cover(&p, at.Square()); err != nil {
		return nil, fmt.Errorf("the ground of chunk (%d, %d): %w", at.X, at.Y, err)
	}
	return &tract{coord: at, bounds: bounds, streets: c.links.meeting(bounds), plots: []plot{p}}, nil
}

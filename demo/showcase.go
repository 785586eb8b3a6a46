package main

import (
	"context"
	"fmt"
	"os"
	"sync"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/streaming"
	"github.com/sprawlgen/sprawl/styles"
)

// showcase is a streaming.Source of one plan file on an endless lawn.
type showcase struct {
	path    string
	options streaming.Options
	levels  []builders.Storey // as last measured; for the game's thread

	mu       sync.Mutex
	building city.Building
	bounds   geom.Box
	broken   error // why the last save could not be read
}

func openShowcase(path string, options streaming.Options) (*showcase, error) {
	s := &showcase{path: path, options: options}
	s.building = city.Building{ID: 1, Style: styles.Default, Seed: uint64(options.Seed), Source: city.FromPlan}
	if err := s.read(); err != nil {
		return nil, err
	}
	return s, s.measure()
}

func (s *showcase) read() error {
	p, warnings, err := plan.ReadFile(s.path)
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, warning)
	}
	var outlines []plan.Outline
	if err == nil {
		outlines, err = p.Outlines(0)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.broken = err; err != nil {
		return err
	}
	s.building.Design, s.building.Footprint = p, outlines[0].Polygon()
	s.bounds = s.building.Footprint.Bounds()
	for _, outline := range outlines[1:] {
		s.bounds = s.bounds.Union(outline.Polygon().Bounds())
	}
	return nil
}

func (s *showcase) watch(ctx context.Context, world *streaming.World) error {
	return assetfs.Watch(ctx, []string{s.path}, func() {
		if err := s.read(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			return
		}
		_ = world.Reload() // the world reports the error
	})
}

func (s *showcase) problem() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.broken
}

func (s *showcase) redraw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.building.Seed++
}

func (s *showcase) current() (city.Building, geom.Box) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.building, s.bounds
}

// measure finds the storeys' heights, which depend on the style's draw.
func (s *showcase) measure() error {
	wardrobe, _, err := chunkmesh.Load(s.options.Mods, s.options.Style)
	if err != nil {
		return err
	}
	building, _ := s.current()
	built, err := wardrobe.Build(new(builders.Agent), &building, builders.Options{Detail: streaming.Far})
	if built == nil {
		return err
	}
	s.levels = built.Storeys
	return nil
}

func (s *showcase) storeys() []builders.Storey {
	_ = s.measure() // while a file is broken the last good heights hold, as the last good building does
	return s.levels
}

// cutHeight is just under the tops of the doors of a storey, counted from 1.
func (s *showcase) cutHeight(storey int) float64 {
	storeys := s.storeys()
	cut := storeys[min(storey, len(storeys))-1]
	return cut.Base + min(1.7, 0.7*cut.Height)
}

// viewpoint looks at the front from the south-east, and more steeply at a cut-away.
func (s *showcase) viewpoint(cutaway int) (eye, target streaming.Vec3) {
	_, bounds := s.current()
	top := s.levels[len(s.levels)-1]
	width, height := bounds.Max.Dist(bounds.Min), top.Base+top.Height+3
	if cutaway > 0 {
		target = mesh.At(bounds.Center(), s.cutHeight(cutaway)-2)
		return target.Add(streaming.Vec3{X: 0.15, Y: -0.5, Z: 0.85}.Scale(0.9 * width)), target
	}
	target = mesh.At(bounds.Center(), 0.42*height)
	return target.Add(streaming.Vec3{X: 0.5, Y: -0.83, Z: 0.25}.Scale(max(width, 0.5*width+1.25*height))), target
}

func (s *showcase) Extent(ctx context.Context, at city.Coord) (city.Box, error) {
	chunk, err := s.Chunk(ctx, at)
	return chunk.Bounds, err
}

func (s *showcase) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	lawn := []city.Polygon{{at.Square().Ring()}}
	chunk := &city.Chunk{Coord: at, Bounds: at.Square(), Blocks: []city.Block{
		{Kind: city.Park, Outline: lawn[0], Kerb: lawn, Land: lawn, Surfaces: []city.Patch{{Polygon: lawn[0], Material: "grass"}}},
	}}
	if building, bounds := s.current(); at == city.CoordAt(bounds.Center()) {
		chunk.Buildings, chunk.Bounds = []city.Building{building}, chunk.Bounds.Union(bounds)
	}
	return chunk, nil
}

func (s *showcase) Spawn(context.Context, city.Vec2) (at, along city.Vec2, err error) {
	_, bounds := s.current()
	return geom.V(bounds.Center().X, bounds.Min.Y-5), geom.V(0, 1), nil
}

package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/site"
)

// meshSites writes the sites side by side, each as a city block within its half of the street.
func meshSites(cmd *cobra.Command, w io.Writer, layouts []*site.Layout, wardrobe chunkmesh.Wardrobe, seed int64) error {
	model := chunkmesh.Model{
		Wardrobe: wardrobe, Area: geom.Box{}.Grow(maxCoordinate), Detail: module.Whole,
		Warn: func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), err) },
	}
	columns := siteColumns(len(layouts))
	for i, layout := range layouts {
		chunk, err := siteChunk(layout, city.Coord{X: i % columns, Y: -i / columns}, rng.Hash(uint64(seed), "site", int64(i)))
		if err == nil {
			err = model.Add(chunk)
		}
		if err != nil {
			return err
		}
	}
	return writeModel(w, &model)
}

func siteChunk(l *site.Layout, place city.Coord, seed uint64) (*city.Chunk, error) {
	offset := geom.V(float64(place.X)*siteSize.X, float64(place.Y)*siteSize.Y)
	c := &city.Chunk{Coord: place, Bounds: geom.BoxOf(offset, offset.Add(siteSize))}
	kerb := geom.Polygon{l.Outline}.Moved(offset)
	block := city.Block{
		ID: seed, Kind: city.Built, Outline: geom.Polygon{c.Bounds.Ring()}, Kerb: []geom.Polygon{kerb},
		Roadway: []city.Patch{{Polygon: geom.Polygon{c.Bounds.Ring(), kerb[0].Reversed()}, Material: "asphalt"}},
	}
	_, lawns, err := clip.Divide([]geom.Polygon{{l.Outline}}, append(l.Paths, l.Yards...))
	for i, polygons := range [...][]geom.Polygon{l.Paths, l.Yards, lawns} {
		for _, polygon := range polygons {
			for _, part := range clip.Untangle(polygon.Moved(offset)) {
				block.Surfaces = append(block.Surfaces, city.Patch{Polygon: part, Material: [...]string{"pavement", "gravel", "grass"}[i]})
			}
		}
	}
	for _, t := range l.Trees {
		block.Trees = append(block.Trees, city.Tree{At: t.At.Add(offset), Height: t.Height, Radius: t.Radius})
	}
	c.Blocks = []city.Block{block}
	for i, p := range l.Buildings {
		b := city.Building{
			ID: rng.Hash(seed, "building", int64(i)) >> 11, Use: city.Apartments, Source: city.FromTileGPT, Style: "default",
			Design: p.Moved(offset.Add),
		}
		outlines, err := b.Design.Outlines(0)
		if err != nil {
			return nil, err
		}
		for _, floor := range p.Floors {
			b.Storeys += max(floor.Repeat, 1)
		}
		b.Seed, b.Footprint, b.Height = b.ID, outlines[0].Polygon(), float64(b.Storeys)*p.Floors[0].Height
		c.Buildings = append(c.Buildings, b)
	}
	return c, err
}

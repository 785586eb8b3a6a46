// Package site designs housing sites from an English sentence, after TileGPT (Gaier, Stoddart, Villaggi and Sudhakaran,
// 2024). A transformer writes a category for each tile, and Wave Function Collapse refines those into modules.
package site

import (
	"context"
	"fmt"
	"image"
	"io/fs"
	"slices"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/site/prompt"
	"github.com/sprawlgen/sprawl/internal/gen/site/tilegpt"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// Options say where the network and the tile set come from. The zero value takes the embedded ones.
type Options struct {
	Mods     []string // folders or zip files, laid over the defaults in order
	Provider string   // "auto" or empty, "cpu", "onnxruntime", "webgpu", "cuda", "directml" or "coreml"
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods.
	ModFS []fs.FS
}

// Designer is the network and a tile set. It is safe from any goroutine.
type Designer struct {
	model    *tilegpt.Model
	tiles    *tiles.Set
	warnings []error
}

// Open loads them.
func Open(options Options) (*Designer, error) {
	mods := assetfs.Mods(options.ModFS, options.Mods)
	files, err := assetfs.OpenMods(mods)
	if err != nil {
		return nil, err
	}
	var report xmlfile.Report
	d := &Designer{tiles: tiles.Load(files, &report)}
	if err := report.Err(); err != nil {
		return nil, err
	}
	d.warnings = report.Warnings()
	if d.model, err = tilegpt.Open(mods, options.Provider); err != nil {
		return nil, err
	}
	return d, nil
}

// Warnings returns what was odd but harmless in the tile set.
func (d *Designer) Warnings() []error { return slices.Clone(d.warnings) }

// Close frees the network. Designs fail from then on.
func (d *Designer) Close() error { return d.model.Close() }

// Design makes a site from a prompt such as "lots of parks and few apartments". The same seed gives the same site. A
// prompt in which nothing is understood, or that contradicts itself, is an error with examples. Some wishes cannot be met
// together: compare the site's Levels with Understood.
func (d *Designer) Design(ctx context.Context, prompt string, seed int64) (*Site, error) {
	return d.write(ctx, prompt, tilegpt.Request{Seed: uint64(seed)})
}

// Redesign returns a copy of a site in which a rectangle of tiles is designed anew, and every other tile stays. Tile
// (0, 0) is the north-west one. The prompt's levels are those of the whole site, so a small region may not reach them.
func (d *Designer) Redesign(ctx context.Context, base *Site, erase image.Rectangle, prompt string, seed int64) (*Site, error) {
	design, err := d.design(base)
	if err != nil {
		return nil, err
	}
	if erase = erase.Canon(); !erase.Overlaps(image.Rect(1, 1, Width-1, Height-1)) {
		return nil, fmt.Errorf("the region to erase holds none of the tiles from (1, 1) to (%d, %d)", Width-2, Height-2)
	}
	erased := func(cell int) bool { return image.Pt(cell%Width, cell/Width).In(erase) }
	return d.write(ctx, prompt, tilegpt.Request{Seed: uint64(seed), Base: &design, Erased: erased})
}

func (d *Designer) write(ctx context.Context, text string, request tilegpt.Request) (*Site, error) {
	prompt, err := prompt.Parse(text)
	if err != nil {
		return nil, err
	}
	request.Levels, request.Draws = prompt.Levels(d.model.Ranges), tilegpt.MostDraws
	result, err := d.model.Design(ctx, d.tiles, request)
	if err != nil {
		return nil, err
	}
	sketch, f := d.tiles.Sketch(&result.Design), result.Features
	s := &Site{
		Categories: sketch.Rows(), Tiles: make([][]string, Height),
		Features: Features{f[tiles.Parks], f[tiles.LargestPark], f[tiles.Units], f[tiles.Carbon], f[tiles.Privacy]},
		Levels:   named(d.model.Ranges.Levels(f)), Repaired: result.Relaxed > 0, Relaxed: result.Relaxed,
		Understood: named(request.Levels), Asked: named(result.Prompt), Ignored: append([]string{}, prompt.Ignored...),
	}
	for cell, tile := range result.Design {
		s.Tiles[cell/Width] = append(s.Tiles[cell/Width], d.tiles.Tiles[tile].Name)
	}
	return s, nil
}

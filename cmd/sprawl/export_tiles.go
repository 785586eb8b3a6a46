package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/cmd/sprawl/internal/tiledexport"
	"github.com/sprawlgen/sprawl/internal/files/digest"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// tiling is --tile and --shard.
type tiling struct{ side, shard, shards int }

const maxShards = 1_000_000

func (f *exportFlags) parseTiling(cmd *cobra.Command, maxSide float64) (*tiling, error) {
	t := &tiling{side: 500, shard: 1, shards: 1}
	if cmd.Flags().Changed("tile") {
		t.side = f.tile
	}
	if t.side <= 0 || t.side%int(city.ChunkSize) != 0 || float64(t.side) > maxSide {
		return nil, usageErrorf("--tile must be a multiple of %g, up to %g at this level of detail, not %d", city.ChunkSize, maxSide, t.side)
	}
	if cmd.Flags().Changed("shard") {
		shard, shards, _ := strings.Cut(f.shard, "/")
		t.shard, _ = strconv.Atoi(strings.TrimSpace(shard))
		t.shards, _ = strconv.Atoi(strings.TrimSpace(shards))
		if t.shard < 1 || t.shard > t.shards || t.shards > maxShards {
			return nil, usageErrorf("--shard must be I/N with I from 1 to N, such as 1/4, not %q", f.shard)
		}
	}
	if f.output == "" || f.output == "-" || strings.EqualFold(filepath.Ext(f.output), ".glb") {
		return nil, usageErrorf("tiles are many files: give -o FOLDER")
	}
	return t, nil
}

// writeTiles holds one tile in memory at a time, each a copy of the empty model.
func (f *exportFlags) writeTiles(cmd *cobra.Command, t *tiling, planner *city.Planner, empty chunkmesh.Model) error {
	for _, warning := range planner.Warnings() {
		empty.Warn(warning)
	}
	set, err := f.openFolder(cmd, t, planner, &empty)
	if err != nil {
		return err
	}
	if !set.Fingerprinted {
		empty.Warn(fmt.Errorf("%s was begun by an earlier Sprawl, so its mods cannot be checked, and new tiles may have other buildings on its streets", f.output))
	}
	share := set.Share(t.shard, t.shards)
	todo := set.Missing(share, empty.Warn)
	var coords []city.Coord
	for _, tile := range todo {
		coords = append(coords, tile.Chunks...)
	}
	written, model := 0, empty
	progress := newProgress(cmd, "Meshing chunks", len(coords))
	err = eachChunk(cmd.Context(), planner, coords, f.workerCount(), func(c *city.Chunk) error {
		tile := todo[written]
		if err := errors.Join(model.Add(c), progress.Add(1)); err != nil || c.Coord != tile.Chunks[len(tile.Chunks)-1] {
			return err
		}
		if err := cli.WriteFile(set.Path(tile), func(w io.Writer) error { return writeModel(w, &model) }); err != nil {
			return err
		}
		written, model = written+1, empty
		return nil
	})
	err = errors.Join(err, progress.Close())
	fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %d tiles to %s; %d were there already.\n", written, f.output, len(share)-len(todo))
	if written < len(todo) {
		fmt.Fprintf(cmd.ErrOrStderr(), "Run the same command again for the other %d.\n", len(todo)-written)
	}
	return err
}

func (f *exportFlags) openFolder(cmd *cobra.Command, t *tiling, planner *city.Planner, model *chunkmesh.Model) (*tiledexport.Set, error) {
	area := model.Area
	if err := os.MkdirAll(f.output, 0o755); err != nil {
		return nil, fmt.Errorf("cannot write tiles: %w", err)
	}
	settings := tiledexport.Settings{
		Seed: f.seed, District: strings.ToLower(f.district), Detail: strings.ToLower(f.lod), Side: t.side,
		Area:   [4]float64{area.Min.X, area.Min.Y, area.Max.X, area.Max.Y},
		Inputs: digest.Of(planner.Fingerprint(), model.Wardrobe.Fingerprint()),
	}
	if len(chunkmesh.StyleFiles(f.style)) == 0 {
		settings.Style = strings.ToLower(f.style)
	}
	coords, err := planner.Covering(cmd.Context(), area, f.workerCount())
	if err != nil {
		return nil, err
	}
	return tiledexport.Open(f.output, settings, coords)
}

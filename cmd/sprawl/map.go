package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/mapfile"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/styles"
)

const (
	largestMap           = 50_000.0 // metres a side
	minPixels, maxPixels = 16, 8192
)

type mapFlags struct {
	generationFlags
	area, district, output string
	pixels                 int
}

func mapCommand() *cobra.Command {
	var f mapFlags
	cmd := &cobra.Command{
		Use:   "map --area X0,Y0,X1,Y1 [-o FILE.geojson|FILE.png]",
		Short: "Plan an area of the endless city, as GeoJSON or a picture",
		Example: `  sprawl map --seed 42 --area -1000,-1000,1000,1000 -o city.png
  sprawl map --area 0,0,500,500 --district oldtown -o oldtown.geojson`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	cmd.Flags().StringVar(&f.area, "area", "", "two opposite `corners`, in metres east and north of the origin")
	cmd.Flags().StringVar(&f.district, "district", "", "make the whole world one `kind` of district, such as downtown or suburb")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the `file` to write (default: GeoJSON to standard output)")
	cmd.Flags().IntVar(&f.pixels, "pixels", 2000, "the picture's longer side")
	cobra.CheckErr(cmd.MarkFlagRequired("area"))
	return cmd
}

func (f *mapFlags) run(cmd *cobra.Command) error {
	format, err := outputFormat(f.output, ".geojson", ".png")
	if err != nil {
		return err
	}
	if f.pixels < minPixels || f.pixels > maxPixels {
		return usageErrorf("--pixels must be from %d to %d, not %d", minPixels, maxPixels, f.pixels)
	}
	area, err := parseArea(f.area, largestMap)
	if err != nil {
		return err
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	model, err := layout.Open(layout.Options{Mods: f.mods, Provider: f.provider})
	if err != nil {
		return err
	}
	err = writeOutput(cmd, f.output, func(w io.Writer) error {
		if format == ".png" {
			picture := mapfile.NewPicture(area, f.pixels)
			if err := f.plan(cmd, model, area, func(c *city.Chunk) error { picture.Chunk(c); return nil }); err != nil {
				return err
			}
			return picture.WritePNG(w)
		}
		features := mapfile.NewGeoJSON(w, area, nil)
		if err := f.plan(cmd, model, area, func(c *city.Chunk) error { features.Chunk(c); return features.Err() }); err != nil {
			return err
		}
		return features.Close()
	})
	return errors.Join(err, model.Close())
}

// plan visits the chunks of an area, and reports progress and what had to be corrected.
func (f *mapFlags) plan(cmd *cobra.Command, model *layout.Model, area geom.Box, visit func(*city.Chunk) error) error {
	library, _, err := styles.Load(styles.Options{Mods: f.mods})
	if err != nil {
		return err
	}
	planner, err := city.NewPlanner(city.Options{Seed: f.seed, Mods: f.mods, District: f.district, Layout: model, Styles: library.Names()})
	if err != nil {
		return err
	}
	for _, warning := range planner.Warnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), warning)
	}
	coords, err := planner.Covering(cmd.Context(), area)
	if err != nil {
		return err
	}
	var sum layout.Counts
	progress := newProgress(cmd, "Planning chunks", len(coords))
	err = planner.Each(cmd.Context(), coords, f.workerCount(), func(c *city.Chunk) error {
		sum.Proposed, sum.Invalid = sum.Proposed+c.Counts.Proposed, sum.Invalid+c.Counts.Invalid
		sum.Trimmed, sum.Dropped = sum.Trimmed+c.Counts.Trimmed, sum.Dropped+c.Counts.Dropped
		return errors.Join(visit(c), progress.Add(1))
	})
	if err := errors.Join(err, progress.Close()); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Planned %d chunks. Of %d outlines from the network, %d were invalid, %d trimmed and %d dropped.\n",
		len(coords), sum.Proposed, sum.Invalid, sum.Trimmed, sum.Dropped)
	return nil
}

package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/cmd/sprawl/internal/mapexport"
	"github.com/sprawlgen/sprawl/runtime/city"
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
	planner, closeModel, err := openEndless(cmd, f.generationFlags, f.district)
	if err != nil {
		return err
	}
	err = writeOutput(cmd, f.output, func(w io.Writer) error {
		if format == ".png" {
			picture := mapexport.NewPicture(area, f.pixels)
			if err := planArea(cmd, planner, area, f.workerCount(), func(c *city.Chunk) error { picture.Chunk(c); return nil }); err != nil {
				return err
			}
			return picture.WritePNG(w)
		}
		features := mapexport.NewGeoJSON(w, area, nil)
		if err := planArea(cmd, planner, area, f.workerCount(), func(c *city.Chunk) error { features.Chunk(c); return features.Err() }); err != nil {
			return err
		}
		return features.Close()
	})
	return errors.Join(err, closeModel())
}

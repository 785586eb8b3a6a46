package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/cmd/sprawl/internal/mapexport"
	"github.com/sprawlgen/sprawl/cmd/sprawl/internal/mapfill"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

type completeFlags struct {
	generationFlags
	job          mapfill.Job
	area, output string
	keepOut      []string
}

func completeCommand() *cobra.Command {
	var f completeFlags
	cmd := &cobra.Command{
		Use:   "complete CITY --fabric NAME [-o FILE.geojson]",
		Short: "Fill a real map's empty land with buildings",
		Long: "Fill a real map's empty land with buildings. CITY is .geojson, .osm or .osm.pbf, gzipped or not.\n" +
			"Streets, service roads, parks and water stay clear.",
		Example: `  sprawl complete town.osm.pbf --fabric geneva -o filled.geojson
  sprawl complete town.osm --fabric lauf --area 11.27,49.50,11.29,49.51 --replace -o rebuilt.geojson
  sprawl complete filled.geojson --fabric geneva --regenerate citygpt/12,citygpt/13 -o again.geojson`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.job.Fabric, "fabric", "", "the training `district` to imitate, such as geneva")
	flags.StringVar(&f.area, "area", "", "the `corners` LON0,LAT0,LON1,LAT1 (default: the whole map)")
	flags.BoolVar(&f.job.Replace, "replace", false, "first remove the buildings in the area")
	flags.Float64Var(&f.job.Density, "density", 1, "scale the share of land that is built on")
	flags.StringArrayVar(&f.keepOut, "keep-out", nil, "build nothing within these `corners`; repeat for several areas")
	flags.StringSliceVar(&f.job.Redraw, "regenerate", nil, "draw the buildings with these `ids` again, and add none")
	flags.BoolVar(&f.job.NoStreets, "no-streets", false, "lay out without streets, leaving out any that the map has")
	flags.StringVarP(&f.output, "output", "o", "", "the `file` to write (default: standard output)")
	cmd.MarkFlagsMutuallyExclusive("replace", "regenerate")
	cobra.CheckErr(cmd.MarkFlagRequired("fabric"))
	return cmd
}

func (f *completeFlags) run(cmd *cobra.Command, path string) error {
	if _, err := outputFormat(f.output, ".geojson"); err != nil {
		return err
	}
	if !(f.job.Density > 0 && f.job.Density <= 10) {
		return usageErrorf("--density must be over 0 and at most 10, not %v", f.job.Density)
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	m, err := realmap.Read(path)
	if err != nil {
		return err
	}
	if skipped := m.Skipped.String(); skipped != "" {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", path, skipped)
	}
	if err := f.locate(m); err != nil {
		return err
	}
	model, err := layout.Open(layout.Options{Mods: f.mods, Provider: f.provider})
	if err != nil {
		return err
	}
	err = writeOutput(cmd, f.output, func(w io.Writer) error { return f.complete(cmd, model, m, w) })
	if errors.Is(err, mapfill.ErrNoStreets) {
		err = fmt.Errorf("%s: %w; add --no-streets to lay it out without", path, err)
	}
	return errors.Join(err, model.Close())
}

// locate turns the areas on the command line into the map's metres.
func (f *completeFlags) locate(m *realmap.Map) (err error) {
	f.job.Area = m.Bounds
	if f.area != "" {
		if f.job.Area, err = parseLonLatArea("--area", f.area, m); err != nil {
			return err
		}
	}
	for _, text := range f.keepOut {
		area, err := parseLonLatArea("--keep-out", text, m)
		if err != nil {
			return err
		}
		f.job.KeepOut = append(f.job.KeepOut, geom.Polygon{area.Ring()})
	}
	return nil
}

func parseLonLatArea(flag, text string, m *realmap.Map) (geom.Box, error) {
	n, err := cli.ParseNumbers(text, "LON0,LAT0,LON1,LAT1")
	if err != nil {
		return geom.Box{}, fmt.Errorf("%s: %w", flag, err)
	}
	area := geom.BoxOf(m.Projection.Metres(geom.V(n[0], n[1])), m.Projection.Metres(geom.V(n[2], n[3])))
	southWest, northEast := m.Projection.LonLat(m.Bounds.Min), m.Projection.LonLat(m.Bounds.Max)
	switch {
	case max(math.Abs(n[0]), math.Abs(n[2])) > 180 || max(math.Abs(n[1]), math.Abs(n[3])) > 90 || !area.Meets(m.Bounds):
		return area, fmt.Errorf("%s %s is not on the map, which covers %.5f,%.5f,%.5f,%.5f (longitude first)",
			flag, text, southWest.X, southWest.Y, northEast.X, northEast.Y)
	case area.Ring().Area() < 1:
		return area, fmt.Errorf("%s %s is empty: give two opposite corners", flag, text)
	}
	return area, nil
}

func (f *completeFlags) complete(cmd *cobra.Command, model *layout.Model, m *realmap.Map, w io.Writer) error {
	progress := newProgress(cmd, "Laying out blocks", 100)
	f.job.Seed, f.job.Progress = uint64(f.seed), func(share float64) { _ = progress.Set(int(100 * share)) }
	result, err := mapfill.Run(cmd.Context(), model, m, f.job)
	if err := errors.Join(err, progress.Close()); err != nil {
		return err
	}
	out := mapexport.NewGeoJSON(w, f.job.Area, m.Projection.LonLat)
	for i, link := range m.Links() {
		if !f.job.NoStreets && geom.BoxOf(link.Line...).Meets(f.job.Area.Grow(mapfill.Surroundings)) {
			out.Street(link.Line, mapexport.Street{ID: fmt.Sprintf("street/%d", i), Highway: link.Highway, Width: link.Width})
		}
	}
	write := func(buildings []realmap.Building, source, district string) {
		for _, b := range buildings {
			if f.job.Area.Contains(b.Footprint.Centroid()) {
				out.Building(b.Footprint, mapexport.Building{
					ID: b.ID, Use: b.Use, Height: b.Height, Levels: b.Levels, RoofShape: b.RoofShape, District: district, Source: source,
				})
			}
		}
	}
	write(result.Kept, "input", "")
	write(result.New, "citygpt", f.job.Fabric)
	c := result.Counts
	fmt.Fprintf(cmd.ErrOrStderr(), "Made %d buildings. Of %d outlines from the network, %d were invalid, %d trimmed and %d dropped.\n",
		len(result.New), c.Proposed, c.Invalid, c.Trimmed, c.Dropped)
	return out.Close()
}

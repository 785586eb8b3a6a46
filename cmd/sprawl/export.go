package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scenery"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// exportLevels are the values of --lod, each with the longest side of an area in metres.
var exportLevels = map[string]struct {
	detail  module.Detail
	maxSide float64
}{"far": {module.Far, 10_000}, "near": {module.Near, 4000}, "interior": {module.Whole, 2000}}

type exportFlags struct {
	generationFlags
	area, from, lod, district, style, output string
}

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export --area X0,Y0,X1,Y1 | --from CITY [--lod far|near|interior] -o FILE.glb",
		Short: "Mesh an area of the city, as binary glTF",
		Long: "Mesh the buildings whose centroid lies in an area, and the blocks of ground that reach into it.\n" +
			"Each building is a node of its own, named by its id.",
		Example: "  sprawl export --seed 42 --area -150,-150,150,150 -o city.glb\n  sprawl export --from munich.osm.pbf --lod far -o munich.glb",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	cmd.Flags().StringVar(&f.area, "area", "", "two opposite `corners`, in metres east and north of the origin")
	cmd.Flags().StringVar(&f.lod, "lod", "near", "the `level` of detail: far, near or interior")
	cmd.Flags().StringVar(&f.district, "district", "", "make the whole world one `kind` of district, such as downtown or suburb")
	cmd.Flags().StringVar(&f.style, "style", "", "dress every building in one style, by `name` or file")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the `file` to write (default: standard output)")
	cmd.Flags().StringVar(&f.from, "from", "", "mesh a real `map` (.geojson, .osm or .osm.pbf): all of it, or --area with its middle as the origin")
	cmd.MarkFlagsOneRequired("area", "from")
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command) error {
	if _, err := outputFormat(f.output, ".glb"); err != nil {
		return err
	}
	if f.output == "" && isTerminal(cmd.OutOrStdout()) {
		return usageErrorf("GLB is not for a terminal: give -o FILE.glb")
	}
	level, known := exportLevels[strings.ToLower(f.lod)]
	if !known {
		return usageErrorf("--lod must be far, near or interior, not %q", f.lod)
	}
	var area geom.Box
	if f.from == "" || f.area != "" {
		var err error
		if area, err = parseArea(f.area, level.maxSide); err != nil {
			return err
		}
	}
	wardrobe, warnings, err := scenery.Load(f.mods, f.style)
	if err != nil {
		return err
	}
	warn := func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), err) }
	for _, warning := range warnings {
		warn(warning)
	}
	return writeOutput(cmd, f.output, func(w io.Writer) error {
		model := scenery.Model{Wardrobe: wardrobe, Area: area, Detail: level.detail, Warn: warn}
		if err := f.fill(cmd, &model); err != nil {
			return err
		}
		nodes := make([]gltf.Node, len(model.Objects))
		for i, object := range model.Objects {
			nodes[i] = gltf.Node(object)
		}
		fmt.Fprintf(cmd.ErrOrStderr(), "Writing %d buildings and their ground, in %d triangles.\n", model.Buildings, model.Triangles)
		return gltf.Write(w, wardrobe.Library, nodes)
	})
}

// fill adds the chunks of the endless city or of a real map.
func (f *exportFlags) fill(cmd *cobra.Command, model *scenery.Model) error {
	if f.from == "" {
		planner, closeModel, err := openEndless(cmd, f.generationFlags, f.district)
		if err != nil {
			return err
		}
		return errors.Join(planArea(cmd, planner, model.Area, f.workerCount(), model.Add), closeModel())
	}
	options, err := cityOptions(f.generationFlags, f.district)
	if err != nil {
		return err
	}
	planner, bounds, err := city.OpenMap(f.from, options)
	if err != nil {
		return err
	}
	if f.area == "" {
		model.Area = bounds.Grow(1)
	} else if !model.Area.Meets(bounds) {
		return fmt.Errorf("--area lies outside %s, which covers %.0f,%.0f,%.0f,%.0f in metres from its middle",
			f.from, bounds.Min.X, bounds.Min.Y, bounds.Max.X, bounds.Max.Y)
	}
	return planArea(cmd, planner, model.Area, f.workerCount(), model.Add)
}

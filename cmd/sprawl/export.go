package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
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
	area, from, lod, district, style, output, shard string
	tile                                            int
}

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export --area X0,Y0,X1,Y1 | --from CITY [--lod far|near|interior] -o FILE.glb | --tile M -o FOLDER",
		Short: "Mesh an area of the city, as binary glTF",
		Long: "Mesh the buildings whose centroid lies in an area, and the blocks of ground that reach into it.\n" +
			"Each building is a node of its own, named by its id. With --tile or --shard, a large area becomes a folder\n" +
			"of files; the same command goes on where it was stopped.",
		Example: "  sprawl export --seed 42 --area -150,-150,150,150 -o city.glb\n" +
			"  sprawl export --from munich.osm.pbf --lod far -o munich.glb\n" +
			"  sprawl export --area 0,0,20000,20000 --lod far --tile 1000 --shard 1/4 -o tiles",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	cmd.Flags().StringVar(&f.area, "area", "", "two opposite `corners`, in metres east and north of the origin")
	cmd.Flags().StringVar(&f.lod, "lod", "near", "the `level` of detail: far, near or interior")
	cmd.Flags().StringVar(&f.district, "district", "", "make the whole world one `kind` of district, such as downtown or suburb")
	cmd.Flags().StringVar(&f.style, "style", "", "dress every building in one style, by `name` or file")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the `file` to write (default: standard output), or the folder for tiles")
	cmd.Flags().StringVar(&f.from, "from", "", "mesh a real `map` (.geojson, .osm or .osm.pbf): all of it, or --area with its middle as the origin")
	cmd.Flags().IntVar(&f.tile, "tile", 0, "write tiles with this side in `metres`, a multiple of 250 (default with --shard: 500)")
	cmd.Flags().StringVar(&f.shard, "shard", "", "write only share `I/N` of the tiles, from 1/N to N/N")
	cmd.MarkFlagsOneRequired("area", "from")
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command) (err error) {
	level, known := exportLevels[strings.ToLower(f.lod)]
	if !known {
		return usageErrorf("--lod must be far, near or interior, not %q", f.lod)
	}
	var tiles *tiling
	if cmd.Flags().Changed("tile") || cmd.Flags().Changed("shard") {
		tiles, err = f.parseTiling(cmd, level.maxSide)
		level.maxSide = city.MaxAreaSide
	} else if _, err = outputFormat(f.output, ".glb"); err != nil {
		err = usageErrorf("%w; or give --tile, and it is a folder", err)
	} else if f.output == "" && isTerminal(cmd.OutOrStdout()) {
		err = usageErrorf("GLB is not for a terminal: give -o FILE.glb")
	}
	model := chunkmesh.Model{Detail: level.detail, Workers: f.workerCount(), Warn: func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), err) }}
	if err == nil && (f.from == "" || f.area != "") {
		model.Area, err = parseArea(f.area, level.maxSide)
	}
	if err != nil {
		return err
	}
	var warnings []error
	if model.Wardrobe, warnings, err = chunkmesh.Load(f.mods, f.style); err != nil {
		return err
	}
	for _, warning := range warnings {
		model.Warn(warning)
	}
	if tiles != nil {
		return f.withPlanner(cmd, &model, func(planner *city.Planner) error { return f.writeTiles(cmd, tiles, planner, model) })
	}
	return writeOutput(cmd, f.output, func(w io.Writer) error {
		err := f.withPlanner(cmd, &model, func(planner *city.Planner) error {
			return planArea(cmd, planner, model.Area, f.workerCount(), model.Add)
		})
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.ErrOrStderr(), "Writing %d buildings and their ground, in %d triangles.\n", model.Buildings, model.Triangles)
		return writeModel(w, &model)
	})
}

func writeModel(w io.Writer, model *chunkmesh.Model) error {
	nodes := make([]gltf.Node, len(model.Objects))
	for i, object := range model.Objects {
		nodes[i] = gltf.Node(object)
	}
	return gltf.Write(w, model.Wardrobe.Library, nodes)
}

// withPlanner opens the endless city or a real map, which may set the model's area.
func (f *exportFlags) withPlanner(cmd *cobra.Command, model *chunkmesh.Model, use func(*city.Planner) error) error {
	if f.from == "" {
		planner, closeNetworks, err := openEndless(cmd, f.generationFlags, f.district)
		if err != nil {
			return err
		}
		return errors.Join(use(planner), closeNetworks())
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
	return use(planner)
}

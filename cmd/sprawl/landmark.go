package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"strings"
	"text/tabwriter"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/internal/tool/picture"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

type landmarkFlags struct {
	generationFlags
	output, units, style, strategy string
	grid, weights                  string
	angles                         [2]string
	height                         float64
	perspective, joint, search     bool
	options                        landmark.Options
}

func landmarkCommand() *cobra.Command {
	var f landmarkFlags
	cmd := &cobra.Command{
		Use:   "landmark {FRONT.png SIDE.png TOP.png | LANDMARK.json}",
		Short: "Design a landmark from three silhouettes",
		Long: "Design a building that shows three silhouettes, from the south, the east and above. Dark pixels are the shape.\n" +
			"A .json output in a mod's landmarks folder puts it in the city; .png shows the stress before and after the\n" +
			"search, .glb is the building and .xml its plan. Given a .json, the command only converts it, unless --search.",
		Example: "  sprawl landmark front.png side.png top.png --units halls.json -o mymod/landmarks/mine.json\n" +
			"  sprawl landmark mymod/landmarks/mine.json -o mine.glb",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 3 || len(args) == 1 && strings.EqualFold(filepath.Ext(args[0]), ".json") {
				return nil
			}
			return fmt.Errorf("give three pictures (front, side and top) or one landmark's .json, not %s", counted(len(args), "argument"))
		},
		RunE: f.run,
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "the .json, .png, .glb or .xml `file` to write (default: JSON on standard output)")
	flags.StringVar(&f.units, "units", "", "a JSON `file` of halls to fit inside")
	flags.StringVar(&f.style, "style", "", "the `name` of the style to wear (default landmark)")
	flags.Float64Var(&f.height, "height", 0, "of the box that it is carved from, in `metres` (default: to fit a city block)")
	flags.StringVar(&f.grid, "grid", "", "the box in voxels, as `X,Y,Z` (default: 500,000 in the pictures' proportions)")
	flags.BoolVar(&f.perspective, "perspective", false, "use perspective cameras, and search their distances too")
	flags.StringVar(&f.angles[landmark.Front], "front-angles", "", "`MIN,MAX` degrees anticlockwise from the south where the front may be seen from")
	flags.StringVar(&f.angles[landmark.Side], "side-angles", "", "`MIN,MAX` likewise for the side, which starts at 90")
	flags.StringVar(&f.weights, "weights", "", "a `list` such as silhouette=0.3,floorArea=0.05 (default: the paper's)")
	flags.BoolVar(&f.search, "search", false, "search, or with =false do not (default: for pictures only)")
	flags.StringVar(&f.strategy, "strategy", "ALPR", "the `form` of cuckoo search: ALPR, FLPR or ORIG")
	flags.IntVar(&f.options.Nests, "nests", 0, "how many solutions the exterior's search keeps (default 25)")
	flags.IntVar(&f.options.Iterations, "iterations", 0, "of the exterior's search (default 60; with --joint, 15 more a unit)")
	flags.IntVar(&f.options.Period, "period", 1, "simulate the structure on every `N`-th iteration only")
	flags.BoolVar(&f.joint, "joint", false, "search the exterior and the units together, not in turn")
	flags.Float64Var(&f.options.Reach, "perturb", 0.1, "the `share` of its range by which the exterior may give way to units; 0 for none")
	return cmd
}

func (f *landmarkFlags) run(cmd *cobra.Command, args []string) error {
	format, err := outputFormat(f.output, ".json", ".png", ".glb", ".xml")
	if err = cmp.Or(err, f.check()); err != nil {
		return err
	}
	start, err := f.open(cmd, args)
	if err != nil {
		return err
	}
	if len(chunkmesh.StyleFiles(start.Style)) > 0 { // a design keeps only the name
		return fmt.Errorf("style must be a name, not the file %q: put it in a mod", start.Style)
	}
	dress, err := f.loadStyle(cmd, start.Style)
	if err != nil {
		return err
	}
	search, label := f.search || len(args) == 3 && !cmd.Flags().Changed("search"), strings.Join(args, ", ")
	for _, name := range []string{"strategy", "nests", "iterations", "period", "joint", "perturb"} {
		if !search && cmd.Flags().Changed(name) {
			fmt.Fprintf(cmd.ErrOrStderr(), "warning: --%s does nothing without --search\n", name)
		}
	}
	return writeOutput(cmd, f.output, func(w io.Writer) (err error) {
		design := start
		if search {
			if design, err = f.optimise(cmd, start); err != nil {
				return err
			}
		}
		if design, err = compareLandmarks(cmd, start, design); err != nil {
			return err
		}
		if format == ".png" {
			return picture.WriteStress(w, start, design)
		}
		building, err := design.Build() // for JSON too: what cannot be built is no use in a mod
		if err != nil {
			return fmt.Errorf("%s: %w", label, err)
		}
		describeLandmark(cmd, design.After, building)
		switch format {
		case ".glb":
			_, nodes, err := dress.build(cmd, label, building.Plan, mesh.Vec3{})
			if err != nil {
				return err
			}
			return gltf.Write(w, dress.Library, nodes)
		case ".xml":
			return building.Plan.Write(w)
		}
		return design.Write(w)
	})
}

// open reads the files and applies the flags.
func (f *landmarkFlags) open(cmd *cobra.Command, args []string) (*landmark.Design, error) {
	d, err := cli.OpenLandmark(args)
	if err != nil {
		return nil, err
	}
	if len(args) == 3 && f.output != "" && f.output != "-" {
		d.Name = strings.TrimSuffix(filepath.Base(f.output), filepath.Ext(f.output))
	}
	stored := *d
	if d.Style = cmp.Or(f.style, d.Style); cmd.Flags().Changed("perspective") {
		d.Perspective = f.perspective
	}
	if err := f.setNumbers(cmd, d); err != nil {
		return nil, usageError{err}
	}
	if f.units != "" {
		if err := cli.ReadUnits(d, f.units); err != nil {
			return nil, err
		}
	}
	if stored.Style = d.Style; f.search || !reflect.DeepEqual(*d, stored) {
		d.Before = nil // the record is of another search or another solid
	}
	if f.joint && len(d.Units) == 0 {
		return nil, usageErrorf("--joint needs --units")
	}
	return d, nil
}

// optimise searches the exterior, arranges the units in it, and lets it give way to any that still stick out.
func (f *landmarkFlags) optimise(cmd *cobra.Command, d *landmark.Design) (_ *landmark.Design, err error) {
	goals := []landmark.Goal{landmark.Exterior, landmark.Arrange, landmark.Perturb}
	switch {
	case f.joint:
		goals = []landmark.Goal{landmark.Joint}
	case len(d.Units) == 0:
		goals = goals[:1]
	}
	for i, goal := range goals {
		if goal == landmark.Perturb && (f.options.Reach == 0 || d.After.External == 0) {
			break
		}
		options := f.options
		options.Goal, options.Seed, options.Workers = goal, f.seed, f.workerCount()
		if i > 0 {
			options.Nests, options.Iterations = 0, 0
		}
		var bar *progressbar.ProgressBar
		options.Progress = func(done, total int, _ *landmark.Design) {
			if bar == nil {
				bar = newProgress(cmd, [...]string{"Shaping the exterior", "Arranging the units", "Making room", "Shaping and arranging"}[goal], total)
			}
			bar.Set(done)
		}
		if d, err = d.Search(cmd.Context(), options); bar != nil {
			err = cmp.Or(err, bar.Close())
		}
		if errors.As(err, new(*jsonfile.Fault)) { // the design is valid, so an option is not
			return nil, usageError{err}
		} else if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// compareLandmarks prints the figures before and after, and returns the design with them. One that is only converted
// keeps the record of its own search.
func compareLandmarks(cmd *cobra.Command, start, end *landmark.Design) (*landmark.Design, error) {
	in, err := end.Inspect()
	if err != nil {
		return nil, err
	}
	d := *end
	d.Before, d.After = cmp.Or(d.Before, start.Before, &in.Measures), &in.Measures
	table := tabwriter.NewWriter(cmd.ErrOrStderr(), 0, 0, 3, ' ', 0)
	row := func(name, format string, before, after float64) {
		fmt.Fprintf(table, "%s\t"+format+"\t"+format+"\n", name, before, after)
	}
	b, a := d.Before, d.After
	fmt.Fprintln(table, "\tbefore\tafter")
	row("energy", "%.4f", b.Energy, a.Energy)
	row("silhouette error", "%.4f", b.SilhouetteError, a.SilhouetteError)
	row("stressed", "%.2f%%", 100*b.Stressed, 100*a.Stressed)
	row("floaters", "%.2f%%", 100*b.Floaters, 100*a.Floaters)
	row("volume", "%.4f", b.Volume, a.Volume)
	row("ground area", "%.0f m2", b.GroundArea, a.GroundArea)
	row("floor area", "%.0f m2", b.FloorArea, a.FloorArea)
	row("window ratio", "%.3f", b.WindowRatio, a.WindowRatio)
	if len(d.Units) > 0 {
		row("units outside", "%.1f%%", 100*b.External, 100*a.External)
		row("units colliding", "%.1f%%", 100*b.Collision, 100*a.Collision)
	}
	return &d, table.Flush()
}

func describeLandmark(cmd *cobra.Command, m *landmark.Measures, b *landmark.Building) {
	if m.Floaters > 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: the parts that do not reach the ground are left out; join them to the rest in the pictures")
	}
	for _, warning := range b.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	box := b.Footprint.Bounds()
	fmt.Fprintf(cmd.ErrOrStderr(), "The building is %.0f by %.0f m and %.0f m tall, with %s.\n",
		box.Max.X-box.Min.X, box.Max.Y-box.Min.Y, b.Height, counted(len(b.Plan.Floors), "floor"))
}

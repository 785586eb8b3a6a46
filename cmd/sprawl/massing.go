package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/tool/picture"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/runtime/massing"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

type massingFlags struct {
	generationFlags
	output, style string
	count         int
	raw           bool
}

// mostDesigns is the limit of --count for each format.
var mostDesigns = map[string]int{".json": 10_000, ".png": 100, ".glb": 100, ".xml": 16}

func massingCommand() *cobra.Command {
	var f massingFlags
	cmd := &cobra.Command{
		Use:   "massing PROGRAM.json",
		Short: "Design a multi-storey building from a program of rooms",
		Long: "Design a building whose rooms, doors, floor area and design space a JSON file gives.\n" +
			"A .json output lists the voxels, .png colours them by room type, .glb is the building and .xml its plan.\n" +
			"In .glb and .xml, several designs stand side by side.",
		Example: "  sprawl massing examples/programs/tower.json --count 4 -o towers.png",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "the .json, .png, .glb or .xml `file` to write (default: JSON on standard output)")
	flags.IntVar(&f.count, "count", 1, "how many variations to design")
	flags.BoolVar(&f.raw, "raw", false, "write the network's output without repair")
	flags.StringVar(&f.style, "style", "modern-office", "for .glb, a style's `name` or its XML file")
	return cmd
}

func (f *massingFlags) run(cmd *cobra.Command, path string) error {
	format, err := outputFormat(f.output, ".json", ".png", ".glb", ".xml")
	if err = cmp.Or(err, f.check()); err != nil {
		return err
	}
	if f.count < 1 || f.count > mostDesigns[format] {
		return usageErrorf("--count must be from 1 to %d for %s, not %d", mostDesigns[format], format, f.count)
	}
	program, warnings, err := massing.ReadFile(path)
	if printWarnings(cmd, warnings); err != nil {
		return err
	}
	var dress dresser
	if format == ".glb" {
		if dress, err = f.loadStyle(cmd, f.style); err != nil {
			return err
		}
	}
	return writeOutput(cmd, f.output, func(w io.Writer) error {
		designs, err := f.design(cmd, path, program)
		switch {
		case err != nil:
			return err
		case format == ".json":
			return json.NewEncoder(w).Encode(map[string]any{"designs": designs})
		case format == ".png":
			return picture.WriteMassing(w, program, designs)
		}
		plans, err := plansInRows(program, designs)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if format == ".glb" {
			return meshDesigns(cmd, w, dress, plans)
		}
		whole := joinPlans(plans)
		whole.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		return whole.Write(w)
	})
}

func (f *massingFlags) design(cmd *cobra.Command, path string, program *massing.Program) ([]*massing.Design, error) {
	if err := f.prepare(cmd); err != nil {
		return nil, err
	}
	model, err := massing.Open(massing.Options{Mods: f.mods, Provider: f.provider})
	if err != nil {
		return nil, err
	}
	defer model.Close()
	designs, progress := make([]*massing.Design, f.count), newProgress(cmd, "Designing", f.count)
	group, ctx := errgroup.WithContext(cmd.Context())
	group.SetLimit(f.workerCount())
	for i := range designs {
		group.Go(func() (err error) {
			if seed := rng.Hash(uint64(f.seed), "massing", int64(i)); f.raw && ctx.Err() == nil {
				designs[i], err = model.Raw(program, seed)
			} else {
				designs[i], err = model.Design(ctx, program, seed)
			}
			progress.Add(1)
			return err
		})
	}
	if err := cmp.Or(group.Wait(), progress.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	describeDesigns(cmd, program, designs)
	return designs, nil
}

func describeDesigns(cmd *cobra.Command, program *massing.Program, designs []*massing.Design) {
	var mean massing.Design
	n := float64(len(designs))
	for _, d := range designs {
		mean.Connectivity, mean.FAR = mean.Connectivity+d.Connectivity/n, mean.FAR+d.FAR/n
		mean.TPRAccuracy, mean.Changed = mean.TPRAccuracy+d.TPRAccuracy/n, mean.Changed+d.Changed/n
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: connectivity %.3f, FAR %.2f of %.2f, TPR accuracy %.3f; repair changed %.0f%% of the voxels.\n",
		counted(len(designs), "design"), mean.Connectivity, mean.FAR, program.FAR, mean.TPRAccuracy, 100*mean.Changed)
}

// plansInRows moves each design's plan to a lot of its own.
func plansInRows(program *massing.Program, designs []*massing.Design) (plans []*plan.Plan, err error) {
	const street = 15
	columns := int(math.Ceil(math.Sqrt(float64(len(designs)))))
	for i, d := range designs {
		p, err := d.Plan()
		if err != nil {
			return nil, err
		}
		offset := plan.Vec2{X: float64(i%columns) * (voxel.Sum(program.X) + street), Y: float64(i/columns) * (voxel.Sum(program.Y) + street)}
		plans = append(plans, p.Moved(func(at plan.Vec2) plan.Vec2 { return at.Add(offset) }))
	}
	return plans, nil
}

// joinPlans makes one plan of several that have the same storeys.
func joinPlans(plans []*plan.Plan) *plan.Plan {
	whole := plans[0]
	for _, p := range plans[1:] {
		for level, floor := range p.Floors {
			into := &whole.Floors[level]
			for _, room := range floor.Rooms {
				for i := range room.Walls {
					room.Walls[i] += len(into.Walls)
				}
				into.Rooms = append(into.Rooms, room)
			}
			for _, wall := range floor.Walls {
				wall.P1, wall.P2 = wall.P1+len(whole.Points), wall.P2+len(whole.Points)
				into.Walls = append(into.Walls, wall)
			}
		}
		whole.Points = append(whole.Points, p.Points...)
	}
	return whole
}

func meshDesigns(cmd *cobra.Command, w io.Writer, dress dresser, plans []*plan.Plan) error {
	var all []gltf.Node
	for i, p := range plans {
		_, nodes, err := dress.build(cmd, fmt.Sprint("design ", i), p, mesh.Vec3{})
		if err != nil {
			return err
		}
		for _, node := range nodes {
			if len(plans) > 1 {
				node.Name = fmt.Sprint("design_", i, "_", node.Name)
			}
			all = append(all, node)
		}
	}
	return gltf.Write(w, dress.Library, all)
}

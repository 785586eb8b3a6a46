package main

import (
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

type buildFlags struct {
	generationFlags
	style, output string
	json          bool
}

func buildCommand() *cobra.Command {
	var f buildFlags
	cmd := &cobra.Command{
		Use:   "build PLAN.xml",
		Short: "Build one plan in a style",
		Long: "Build one floor plan, inside and out, as a GLB file with the nodes floor_0, floor_1, ... and roof.\n" +
			"Each --seed is another draw from the style. With --json and no -o, only the summary is written.",
		Example: "  sprawl build assets/plans/cottage.xml --style brick-villa -o cottage.glb",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.register(cmd)
	cmd.Flags().StringVar(&f.style, "style", styles.Default, "a style's `name`, or its XML file")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the .glb `file` to write (default: standard output)")
	cmd.Flags().BoolVar(&f.json, "json", false, "print the floors, rooms and counts as JSON")
	return cmd
}

func (f *buildFlags) run(cmd *cobra.Command, path string) error {
	if err := f.check(); err != nil {
		return err
	}
	if _, err := outputFormat(f.output, ".glb"); err != nil {
		return err
	}
	switch {
	case f.json && f.output == "-":
		return usageErrorf("--json and -o - cannot both use standard output")
	case !f.json && f.output == "" && isTerminal(cmd.OutOrStdout()):
		return usageErrorf("give -o FILE.glb for the model, or --json for a summary")
	}
	p, warnings, err := plan.ReadFile(path)
	printWarnings(cmd, warnings)
	if err != nil {
		return err
	}
	dress, err := f.loadStyle(cmd, f.style)
	if err != nil {
		return err
	}
	building, nodes, err := dress.build(cmd, path, p, nearbyOrigin(p))
	if err != nil {
		return err
	}
	if f.output != "" || !f.json {
		if err := writeOutput(cmd, f.output, func(w io.Writer) error { return gltf.Write(w, dress.Library, nodes) }); err != nil {
			return err
		}
	}
	if f.json {
		return printJSON(cmd, summarize(dress.style.Name(), building, nodes))
	}
	return nil
}

// nearbyOrigin keeps the vertices of a plan in survey coordinates small. The nodes carry the rest.
func nearbyOrigin(p *plan.Plan) mesh.Vec3 {
	const grid = 1000
	at := p.Points[p.Floors[0].Walls[0].P1].At
	return mesh.Vec3{X: math.Round(at.X/grid) * grid, Y: math.Round(at.Y/grid) * grid}
}

type buildSummary struct {
	Style     string         `json:"style"`
	Floors    []floorSummary `json:"floors"`
	Doors     int            `json:"doors"`
	Windows   int            `json:"windows"`
	Triangles int            `json:"triangles"`
}

type floorSummary struct {
	Level  int           `json:"level"`
	Height float64       `json:"height"`
	Rooms  []roomSummary `json:"rooms"`
}

type roomSummary struct {
	ID   string  `json:"id"`
	Type string  `json:"type"`
	Area float64 `json:"area"`
}

func summarize(style string, b *builders.Building, nodes []gltf.Node) buildSummary {
	tidy := func(x float64) float64 { return math.Round(x*1e6) / 1e6 }
	summary := buildSummary{Style: style}
	for level, storey := range b.Storeys {
		floor := floorSummary{Level: level, Height: tidy(storey.Height)}
		for _, room := range storey.Rooms {
			floor.Rooms = append(floor.Rooms, roomSummary{room.ID, room.Type, tidy(room.Outline.Area())})
		}
		summary.Floors = append(summary.Floors, floor)
		summary.Doors += storey.Doors
		summary.Windows += storey.Windows
	}
	for _, node := range nodes {
		for _, m := range node.Meshes {
			summary.Triangles += len(m.Indices) / 3
		}
	}
	return summary
}

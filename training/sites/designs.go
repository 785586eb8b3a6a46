package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

const (
	designsHeader = "sprawl sites 1"
	archiveName   = "elites"
)

// methods are the two ways to make a data set, by the names of their files.
var methods = []string{archiveName, "sampled"}

func designsCommand(s *settings) *cobra.Command {
	var options mapelites.Options
	command := &cobra.Command{
		Use: "designs", Short: "Make a data set by MAP-Elites and one by sampling, and compare them", Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if options.Designs < 1 {
				return fmt.Errorf("--count must be at least 1, not %d", options.Designs)
			}
			set, err := tiles.Open(s.mods...)
			if err != nil {
				return err
			}
			options.Seed, options.Workers = s.seed, s.workers
			var sets [2][]mapelites.Design
			for i, method := range methods {
				search, goal := mapelites.Sample, options.Designs
				if method == archiveName {
					search, goal = mapelites.Evolve, max(goal, options.Genomes)
				}
				bar := progressbar.Default(int64(goal), method)
				options.Progress = func(genomes, designs int) {
					bar.Describe(fmt.Sprintf("%s: %d designs", method, designs))
					bar.Set(min(genomes, goal-1))
				}
				if sets[i], err = search(command.Context(), set, options); err != nil {
					return err
				}
				bar.Set(goal)
				if err := writeDesigns(s.designsPath(method), sets[i]); err != nil {
					return err
				}
			}
			compare(command, sets)
			return nil
		},
	}
	command.Flags().IntVar(&options.Designs, "count", 50_000, "designs in each data set")
	command.Flags().IntVar(&options.Genomes, "genomes", 300_000, "genomes that MAP-Elites tries at least")
	return command
}

func compare(command *cobra.Command, sets [2][]mapelites.Design) {
	out, ranges := command.OutOrStdout(), mapelites.RangesOf(sets[0])
	for i, designs := range sets {
		reached, fitness, own := 0, 0.0, mapelites.RangesOf(designs)
		for _, count := range mapelites.CountPrompts(designs, ranges) {
			reached += min(count, 1)
		}
		for _, d := range designs {
			fitness += d.Fitness / float64(len(designs))
		}
		fmt.Fprintf(out, "%s: %d designs, %d of %d prompts, mean fitness %.3f\n", methods[i], len(designs), reached, tiles.Prompts, fitness)
		for f, name := range tiles.FeatureNames {
			fmt.Fprintf(out, "  %-12s %4d to %-4d Gini %.2f\n", name, own.Min[f], own.Max[f], mapelites.Gini(designs, ranges, f))
		}
	}
}

func (s *settings) designsPath(method string) string { return filepath.Join(s.work, method+".txt") }

// writeDesigns puts each design on a line, with spaces between its rows.
func writeDesigns(path string, designs []mapelites.Design) error {
	return writeFile(path, func(w io.Writer) error {
		fmt.Fprintln(w, designsHeader)
		for _, d := range designs {
			fmt.Fprintln(w, strings.Join(d.Sketch.Rows(), " "))
		}
		return nil
	})
}

func readDesigns(path string) (designs []mapelites.Design, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w; the designs command makes it", err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	if strings.TrimSpace(lines[0]) != designsHeader || len(lines) == 1 {
		return nil, fmt.Errorf("%s:1: expected %q and then designs", path, designsHeader)
	}
	for i, line := range lines[1:] {
		sketch, err := tiles.ParseSketch(strings.Fields(line))
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
		designs = append(designs, mapelites.Design{Sketch: sketch, Features: sketch.Features(), Fitness: sketch.Used()})
	}
	return designs, nil
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/tilegpt"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// scorer asks for designs for every prompt, as in section 4.2 of the paper.
type scorer struct {
	*settings
	each, draws int
	unguided    bool
	model       *tilegpt.Model
	set         *tiles.Set
}

// trial is one design, after any repair.
type trial struct {
	prompt, levels tiles.Levels
	sketch         tiles.Sketch
	relaxed        int
	valid          bool
}

func scoreCommand(s *settings) *cobra.Command {
	sc := scorer{settings: s}
	command := &cobra.Command{
		Use: "score", Short: "Measure validity, fidelity and novelty over all prompts", Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if sc.each < 1 {
				return fmt.Errorf("--each must be at least 1, not %d", sc.each)
			}
			archive, err := readDesigns(s.designsPath(archiveName))
			if err != nil {
				return err
			}
			if sc.set, err = tiles.Open(s.mods...); err != nil {
				return err
			}
			if sc.model, err = tilegpt.Open(assetfs.Mods(nil, s.mods), "cpu"); err != nil {
				return err
			}
			trials, err := sc.run(command.Context())
			if err == nil {
				err = report(command.OutOrStdout(), trials, archive)
			}
			return errors.Join(err, sc.model.Close())
		},
	}
	command.Flags().IntVar(&sc.each, "each", 20, "designs for each prompt")
	command.Flags().IntVar(&sc.draws, "draws", tilegpt.MostDraws, "the most draws for one design")
	command.Flags().BoolVar(&sc.unguided, "unguided", false, "one draw from the network alone, as in the paper")
	return command
}

func (sc *scorer) run(ctx context.Context) ([]trial, error) {
	trials := make([]trial, tiles.Prompts*sc.each)
	bar := progressbar.Default(int64(len(trials)), "designs")
	var workers errgroup.Group
	workers.SetLimit(max(sc.workers, 1))
	for i := range trials {
		workers.Go(func() (err error) {
			trials[i], err = sc.try(ctx, tiles.LevelsAt(i/sc.each), rng.Hash(sc.seed, "score", int64(i)))
			return errors.Join(err, bar.Add(1))
		})
	}
	return trials, workers.Wait()
}

func (sc *scorer) try(ctx context.Context, prompt tiles.Levels, seed uint64) (t trial, err error) {
	var result tilegpt.Result
	if sc.unguided {
		result, err = sc.alone(ctx, prompt, seed)
	} else {
		result, err = sc.model.Design(ctx, sc.set, tilegpt.Request{Levels: prompt, Seed: seed, Draws: sc.draws})
	}
	t = trial{prompt: prompt, sketch: sc.set.Sketch(&result.Design), relaxed: result.Relaxed}
	t.levels, t.valid = sc.model.Ranges.Levels(t.sketch.Features()), sc.set.Check(&result.Design) == nil
	return t, err
}

func (sc *scorer) alone(ctx context.Context, prompt tiles.Levels, seed uint64) (result tilegpt.Result, err error) {
	sketch, err := sc.model.Sketch(ctx, prompt, nil, rng.New(seed, "alone"))
	if err != nil {
		return result, err
	}
	wave, err := sc.set.NewWave()
	if err == nil {
		result.Design, result.Relaxed, err = wave.Refine(&sketch, seed)
	}
	return result, err
}

// percent returns how many of the trials pass a test.
func percent(trials []trial, passes func(trial) bool) string {
	return fmt.Sprintf("%.1f", 100*float64(len(those(trials, passes)))/float64(len(trials)))
}

func those(trials []trial, keep func(trial) bool) []trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t trial) bool { return !keep(t) })
}

func report(out io.Writer, trials []trial, archive []mapelites.Design) error {
	counts := mapelites.CountPrompts(archive, mapelites.RangesOf(archive))
	reached := those(trials, func(t trial) bool { return counts[t.prompt.Index()] > 0 })
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "percent\tdesigns\tunrepaired\tvalid\t%s\tall five\n", strings.Join(tiles.FeatureNames[:], "\t"))
	row := func(name string, group func(feature int) []trial) {
		all := group(-1)
		fmt.Fprintf(table, "%s\t%d\t%s\t%s", name, len(all),
			percent(all, func(t trial) bool { return t.relaxed == 0 }), percent(all, func(t trial) bool { return t.valid }))
		for f := range tiles.FeatureCount {
			fmt.Fprintf(table, "\t%s", percent(group(f), func(t trial) bool { return t.levels[f] == t.prompt[f] }))
		}
		fmt.Fprintf(table, "\t%s\n", percent(all, func(t trial) bool { return t.levels == t.prompt }))
	}
	row("all prompts", func(int) []trial { return trials })
	row("reached", func(int) []trial { return reached })
	for level, name := range tiles.LevelNames {
		row("reached, asked "+name, func(f int) []trial {
			return those(reached, func(t trial) bool {
				return f < 0 && slices.Contains(t.prompt[:], level) || f >= 0 && t.prompt[f] == level
			})
		})
	}
	if err := table.Flush(); err != nil {
		return err
	}
	var relaxed []int
	for _, t := range those(trials, func(t trial) bool { return t.relaxed > 0 }) {
		relaxed = append(relaxed, t.relaxed)
	}
	fmt.Fprintln(out, "cells changed by a repair:", spread(relaxed))
	reportNovelty(out, trials, archive)
	return nil
}

func spread(values []int) string {
	if len(values) == 0 {
		return "none"
	}
	slices.Sort(values)
	return fmt.Sprintf("least %d, 1st percentile %d, median %d, most %d", values[0], values[len(values)/100], values[len(values)/2], values[len(values)-1])
}

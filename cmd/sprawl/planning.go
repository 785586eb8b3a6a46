package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/styles"
)

func cityOptions(g generationFlags, district string) (city.Options, error) {
	library, _, err := styles.Load(styles.Options{Mods: g.mods})
	if err != nil {
		return city.Options{}, err
	}
	return city.Options{Seed: g.seed, Mods: g.mods, District: district, Styles: library.Names()}, g.check()
}

// openEndless loads the networks and returns the planner of the endless city.
func openEndless(cmd *cobra.Command, g generationFlags, district string) (planner *city.Planner, closeNetworks func() error, err error) {
	options, err := cityOptions(g, district)
	if err == nil {
		err = g.prepare(cmd)
	}
	if err != nil {
		return nil, nil, err
	}
	networks, err := city.OpenNetworks(g.mods, g.provider)
	if err != nil {
		return nil, nil, err
	}
	options.Networks = networks
	if planner, err = city.NewPlanner(options); err != nil {
		return nil, nil, errors.Join(err, networks.Close())
	}
	return planner, networks.Close, nil
}

// planArea visits the chunks of an area, and reports progress and what had to be corrected.
func planArea(cmd *cobra.Command, planner *city.Planner, area geom.Box, workers int, visit func(*city.Chunk) error) error {
	for _, warning := range planner.Warnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), warning)
	}
	coords, err := planner.Covering(cmd.Context(), area, workers)
	if err != nil {
		return err
	}
	var sum layout.Counts
	var offices city.OfficeCounts
	progress := newProgress(cmd, "Planning chunks", len(coords))
	err = eachChunk(cmd.Context(), planner, coords, workers, func(c *city.Chunk) error {
		sum.Proposed, sum.Invalid = sum.Proposed+c.Counts.Proposed, sum.Invalid+c.Counts.Invalid
		sum.Trimmed, sum.Dropped = sum.Trimmed+c.Counts.Trimmed, sum.Dropped+c.Counts.Dropped
		offices.Designed, offices.Refused = offices.Designed+c.Offices.Designed, offices.Refused+c.Offices.Refused
		offices.Changed += c.Offices.Changed
		return errors.Join(visit(c), progress.Add(1))
	})
	if err := errors.Join(err, progress.Close()); err != nil {
		return err
	}
	if sum.Proposed > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Of %d outlines from the network, %d were invalid, %d trimmed and %d dropped.\n",
			sum.Proposed, sum.Invalid, sum.Trimmed, sum.Dropped)
	}
	if asked := offices.Designed + offices.Refused; asked > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Of %d offices from the network, %d were refused; repair changed %.0f%% of the others' voxels.\n",
			asked, offices.Refused, 100*offices.Changed/float64(max(offices.Designed, 1)))
	}
	return nil
}

// eachChunk is Planner.Each in a process that has nothing else to do, and so may set up Go's runtime for it.
func eachChunk(ctx context.Context, planner *city.Planner, coords []city.Coord, workers int, visit func(*city.Chunk) error) error {
	// With no processor to spare, Go takes a worker's away in most calls to a network, and the cores stand idle for a
	// fifth of the time while threads change places.
	if wanted := workers + 2; wanted > runtime.GOMAXPROCS(0) && os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(wanted)
		defer runtime.SetDefaultGOMAXPROCS()
	}
	// Planning keeps so little that the collector would run several times a second. This counts as kept, but is never
	// touched. A higher GOGC would also multiply the gigabytes of a large export.
	ballast := make([]byte, 48<<20)
	defer runtime.KeepAlive(ballast)
	return planner.Each(ctx, coords, workers, visit)
}

package main

import (
	"cmp"
	"fmt"
	"math"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

// generationFlags are the flags of every command that generates.
type generationFlags struct {
	seed     int64
	mods     []string
	workers  int
	provider string
}

func (g *generationFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Int64Var(&g.seed, "seed", 0, "the same `number` gives the same result")
	flags.StringArrayVar(&g.mods, "mods", nil, "a mod `folder` or zip to lay over the defaults; repeat for several")
	flags.IntVar(&g.workers, "workers", 0, "how many threads generate (default: by the number of cores)")
	flags.StringVar(&g.provider, "provider", "auto", "where networks run: "+infer.Providers)
}

func (g *generationFlags) check() error {
	_, err := infer.ParseProvider(g.provider)
	if err = cmp.Or(cli.CheckWorkers(g.workers), err); err != nil {
		return usageError{err}
	}
	return nil
}

// prepare checks the flags and installs ONNX Runtime if the provider needs it. Commands that run no network call check instead.
func (g *generationFlags) prepare(cmd *cobra.Command) error {
	if err := g.check(); err != nil {
		return err
	}
	return cli.EnsureRuntime(cmd.Context(), g.provider, cmd.ErrOrStderr())
}

// workerCount is for batch commands, which have no game thread to leave a core to.
func (g *generationFlags) workerCount() int {
	if g.workers == 0 {
		return min(runtime.GOMAXPROCS(0), cli.MaxWorkers)
	}
	return g.workers
}

// maxCoordinate is how far from the origin an area may lie, in metres.
const maxCoordinate = 1e8

// parseArea reads X0,Y0,X1,Y1 in metres, with the corners in either order and no side longer than maxSide.
func parseArea(text string, maxSide float64) (geom.Box, error) {
	n, err := cli.ParseNumbers(text, "X0,Y0,X1,Y1")
	if err != nil {
		return geom.Box{}, fmt.Errorf("--area: %w", err)
	}
	for _, coordinate := range n {
		if math.Abs(coordinate) > maxCoordinate {
			return geom.Box{}, fmt.Errorf("--area: %g m is more than %.0f km from the origin", coordinate, maxCoordinate/1000)
		}
	}
	area := geom.BoxOf(geom.V(n[0], n[1]), geom.V(n[2], n[3]))
	switch size := area.Max.Sub(area.Min); {
	case size.X == 0 || size.Y == 0:
		return geom.Box{}, fmt.Errorf("--area %s is empty: give two opposite corners, as X0,Y0,X1,Y1", text)
	case max(size.X, size.Y) > maxSide:
		return geom.Box{}, fmt.Errorf("--area is %g by %g m, and a side may be at most %g m", size.X, size.Y, maxSide)
	}
	return area, nil
}

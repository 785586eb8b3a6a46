// Demo is a walk through an endless city, drawn with g3n. Run `go run ./demo --help` for its flags.
package main

import (
	"context"
	"runtime"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
)

// The window must belong to the process's first thread.
func init() { runtime.LockOSThread() }

func main() { launch.Main(parseFlags, run) }

func run(ctx context.Context, s settings) (err error) {
	if s.landmark != "" {
		return runStudio(ctx, s)
	}
	g := &game{settings: s}
	if s.plan != "" {
		if g.showcase, err = openShowcase(s.plan, s.Options); err != nil {
			return err
		}
		g.Options.Source, g.Options.NearRadius, g.Options.InteriorRadius = g.showcase, 1000, 1000
		g.people, g.cars, g.timeStopped = 0, 0, true // a modder wants to see the building, in a steady light
	}
	if g.world, err = g.OpenWorld(ctx, g.notify); err != nil {
		return err
	}
	defer g.world.Close()
	if err := g.placePlayer(ctx); err != nil {
		return err
	}
	if g.screen, err = openScreen(s.Width, s.Height, g.world); err != nil {
		return err
	}
	defer g.screen.close()
	if s.Screenshot != "" {
		return g.photograph(ctx)
	}
	return g.play(ctx)
}

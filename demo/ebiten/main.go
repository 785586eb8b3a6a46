// Ebiten is a walk through an endless city, isometric or from above, drawn with Ebitengine. Run
// `go run ./demo/ebiten --help` for its flags.
package main

import (
	"context"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
)

func main() { launch.Main(parseFlags, run) }

func run(ctx context.Context, s settings) (err error) {
	g := &game{settings: s, ctx: ctx, following: true}
	// From above more façades are in sight than from a street, and only the rooms that one is about to enter.
	g.Options.NearRadius, g.Options.InteriorRadius = 130, 6
	if g.world, err = g.OpenWorld(ctx, g.notify); err != nil {
		return err
	}
	defer g.world.Close()
	if err := g.start(); err != nil {
		return err
	}
	defer g.view.Close()
	ebiten.SetWindowTitle("Sprawl")
	ebiten.SetWindowSize(s.Width, s.Height)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGame(g)
}

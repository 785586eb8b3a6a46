// Ebiten is a walk through an endless city, isometric or from above, drawn with Ebitengine. Run
// `go run ./demo/ebiten --help` for its flags.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/sprawlgen/sprawl/internal/cli"
	"github.com/sprawlgen/sprawl/runtime/store"
	"github.com/sprawlgen/sprawl/streaming"
)

func main() {
	s, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt kills at once
	if err := run(ctx, s); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings) (err error) {
	g := &game{settings: s, ctx: ctx, following: true}
	// From above more façades are in sight than from a street, and only the rooms that one is about to enter.
	g.options.NearRadius, g.options.InteriorRadius = 130, 6
	g.options.Watch, g.options.OnDiagnostic = s.screenshot == "", g.notify
	if s.save != "" {
		g.options.Store, err = store.Open(s.save)
	}
	if err == nil && g.options.Map == "" {
		err = cli.EnsureRuntime(ctx, os.Stderr)
	}
	if err != nil {
		return err
	}
	if g.world, err = streaming.Open(g.options); err != nil {
		return err
	}
	defer g.world.Close()
	if err := g.start(); err != nil {
		return err
	}
	defer g.view.Close()
	ebiten.SetWindowTitle("Sprawl")
	ebiten.SetWindowSize(s.width, s.height)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGame(g)
}

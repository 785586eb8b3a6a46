// Demo is a walk through an endless city, drawn with g3n. Run `go run ./demo --help` for its flags.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/sprawlgen/sprawl/internal/cli"
	"github.com/sprawlgen/sprawl/runtime/store"
	"github.com/sprawlgen/sprawl/streaming"
)

// The window must belong to the process's first thread.
func init() { runtime.LockOSThread() }

func main() {
	s, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() { // a stuck graphics driver must not make the demo deaf
		stop()
		time.Sleep(5 * time.Second)
		os.Exit(1)
	})
	if err := run(ctx, s); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings) (err error) {
	if s.landmark != "" {
		return runStudio(ctx, s)
	}
	g := &game{settings: s}
	options := s.world
	options.Watch = s.screenshot == ""
	options.OnDiagnostic = g.notify
	switch {
	case s.plan != "":
		g.showcase, err = openShowcase(s.plan, options)
		options.Source, options.NearRadius, options.InteriorRadius = g.showcase, 1000, 1000
	case options.Map == "":
		err = cli.EnsureRuntime(ctx, os.Stderr)
	}
	if err != nil {
		return err
	}
	if s.save != "" {
		if options.Store, err = store.Open(s.save); err != nil {
			return err
		}
	}
	if g.showcase != nil {
		g.people, g.cars, g.timeStopped = 0, 0, true // a modder wants to see the building, in a steady light
	}
	if g.world, err = streaming.Open(options); err != nil {
		return err
	}
	defer g.world.Close()
	if err := g.placePlayer(ctx); err != nil {
		return err
	}
	if g.screen, err = openScreen(s.width, s.height, g.world); err != nil {
		return err
	}
	defer g.screen.close()
	if s.screenshot != "" {
		return g.photograph(ctx)
	}
	return g.play(ctx)
}

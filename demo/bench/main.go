// Bench measures the g3n adapter in a small window: what its update costs on a hard route, whether it gives back its
// buffers, and how much it draws in downtown streets. Without a display, run it under xvfb-run.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"

	"github.com/sprawlgen/sprawl/streaming"
)

// The window must belong to the process's first thread.
func init() { runtime.LockOSThread() }

func main() {
	var options streaming.Options
	flag.Int64Var(&options.Seed, "seed", 42, "the `number` of the city")
	flag.Float64Var(&options.Radius, "radius", 750, "how far the city is shown, in `metres`")
	flag.StringVar(&options.District, "district", "", "the one `kind` of district on the route (default: all)")
	var size sizes
	flag.IntVar(&size.seconds, "seconds", 60, "how long the route lasts; 0 leaves it out")
	flag.IntVar(&size.kilometres, "kilometres", 0, "how long a journey to count buffers on")
	flag.IntVar(&size.streets, "streets", 12, "in how many downtown streets to look round; 0 leaves them out")
	flag.Parse()
	if err := run(context.Background(), options, size); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// sizes say how much of each measure to take.
type sizes struct{ seconds, kilometres, streets int }

func run(ctx context.Context, options streaming.Options, size sizes) error {
	if min(size.seconds, size.kilometres, size.streets) < 0 || flag.NArg() > 0 {
		return errors.New("it takes only flags, and no negative count; see --help")
	}
	r, err := openRig()
	if err != nil {
		return err
	}
	if size.seconds > 0 {
		if err := r.show(options, func() error { return r.travel(ctx, size.seconds) }); err != nil {
			return err
		}
	}
	if size.kilometres > 0 {
		if err := r.show(options, func() error { return r.journey(ctx, size.kilometres) }); err != nil {
			return err
		}
	}
	if options.District = "downtown"; size.streets > 0 {
		if err := r.show(options, func() error { return r.lookRound(ctx, size.streets) }); err != nil {
			return err
		}
	}
	fmt.Println("left after Close:", r.objects())
	return nil
}

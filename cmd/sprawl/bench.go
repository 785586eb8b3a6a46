package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime/pprof"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/streaming"
)

const maxBenchSpeed = 10_000

type benchFlags struct {
	generationFlags
	speed, seconds, radius, load float64
	district, profile            string
	json, fastest                bool
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Stream along a route in real time, with no window",
		Long: "Wait at the origin for the first full load, then follow a winding route at eye height, at 60 updates a second.\n" +
			"A frame of the route is starved if ground or buildings within 300 m are missing.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	cmd.Flags().Float64Var(&f.speed, "speed", 15, "`metres` a second")
	cmd.Flags().Float64Var(&f.seconds, "seconds", 60, "how many `seconds` to follow the route")
	cmd.Flags().Float64Var(&f.radius, "radius", 500, "how far the city is loaded, in `metres`")
	cmd.Flags().StringVar(&f.district, "district", "", "make the whole world one `kind` of district")
	cmd.Flags().BoolVar(&f.fastest, "fastest", false, "search from --speed for the highest speed that starves no frame")
	cmd.Flags().Float64Var(&f.load, "load", 0, "do `ms` of a game's own work each frame, and report what streaming adds")
	cmd.Flags().StringVar(&f.profile, "profile", "", "write a CPU profile to this `file`, for go tool pprof")
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON")
	return cmd
}

func (f *benchFlags) validate() error {
	switch { // written so that NaN fails
	case !(f.speed >= 0 && f.speed <= maxBenchSpeed):
		return fmt.Errorf("--speed must be from 0 to %d, not %g", maxBenchSpeed, f.speed)
	case !(f.seconds > 0 && f.seconds <= 86_400):
		return fmt.Errorf("--seconds must be above 0 and at most 86400, not %g", f.seconds)
	case !(f.load >= 0 && f.load <= 16):
		return fmt.Errorf("--load must be from 0 to 16 ms, not %g", f.load)
	case f.radius == 0:
		return errors.New("--radius must be above 0")
	case f.fastest && f.radius <= starvedWithin:
		return fmt.Errorf("--fastest needs a --radius above %d m, or every frame is starved", starvedWithin)
	}
	return nil
}

func (f *benchFlags) run(cmd *cobra.Command) error {
	if err := f.validate(); err != nil {
		return err
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	var result benchResult
	err := withProfile(f.profile, func() (err error) {
		result, err = f.measure(cmd)
		return err
	})
	switch {
	case err != nil:
		return err
	case f.json:
		return printJSON(cmd, result)
	}
	_, err = io.WriteString(cmd.OutOrStdout(), result.table())
	return err
}

// measure reports, after a search, the fastest trip that was not starved.
func (f *benchFlags) measure(cmd *cobra.Command) (result benchResult, err error) {
	if !f.fastest {
		return f.trip(cmd, f.speed)
	}
	speed, err := highestSpeed(f.speed, func(speed float64) (bool, error) {
		tried, err := f.trip(cmd, speed)
		if tried.StarvedFrames == 0 || result.Frames == 0 {
			result = tried
		}
		return tried.StarvedFrames == 0, err
	})
	result.FastestSpeed = &speed
	return result, err
}

// highestSpeed doubles or halves a speed until the answer changes, and then narrows the gap to a tenth. It is 0 if
// not even 1 m/s will do.
func highestSpeed(speed float64, keepsUp func(speed float64) (bool, error)) (float64, error) {
	low, high := 0.0, math.Inf(1)
	for speed = max(math.Round(speed), 1); high > max(1.1*low, low+1) && low < maxBenchSpeed; {
		ok, err := keepsUp(speed)
		if err != nil {
			return 0, err
		}
		if ok {
			low = speed
		} else {
			high = speed
		}
		speed = min(math.Round((low+min(high, 3*speed))/2), maxBenchSpeed)
	}
	return low, nil
}

func (f *benchFlags) trip(cmd *cobra.Command, speed float64) (_ benchResult, err error) {
	progress := newProgress(cmd, fmt.Sprintf("Seconds at %g m/s", speed), int(math.Ceil(f.seconds)))
	defer progress.Close()
	t := trip{speed: speed, seconds: f.seconds, untilStarved: f.fastest, progress: func(seconds int) { progress.Set(seconds) }}
	if f.load > 0 {
		if t.loop, err = newGameLoop(cmd.Context(), time.Duration(f.load*float64(time.Millisecond)), min(f.seconds, 10)); err != nil {
			return benchResult{}, err
		}
	}
	err = t.run(cmd.Context(), streaming.Options{
		Seed: f.seed, Mods: f.mods, Workers: f.workers, Provider: f.provider, District: f.district, Radius: f.radius,
		OnDiagnostic: func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), err) },
	})
	if t.loop != nil {
		t.Loop = t.loop.result()
	}
	return t.benchResult, err
}

func withProfile(path string, work func() error) error {
	if path == "" {
		return work()
	}
	return cli.WriteFile(path, func(w io.Writer) error {
		if err := pprof.StartCPUProfile(w); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
		return work()
	})
}

func (r benchResult) table() string {
	var text strings.Builder
	row := func(name, format string, values ...any) {
		fmt.Fprintf(&text, "%-19s%s\n", name, fmt.Sprintf(format, values...))
	}
	if r.FastestSpeed != nil {
		row("fastest", "%g m/s", *r.FastestSpeed)
	}
	row("first chunk", "%.2f s", r.FirstChunkSeconds)
	row("full load", "%.2f s", r.FullLoadSeconds)
	row("update", "%.3f ms at p99, %.3f ms at most", r.UpdateP99Ms, r.UpdateMaxMs)
	row("starved frames", "%d of %d; always loaded to %.0f m", r.StarvedFrames, r.Frames, r.LeastLoadedRadius)
	row("chunks", "%.1f a second", r.ChunksPerSecond)
	row("processor", "%.2f cores on the route", r.BusyCores)
	row("peak memory", "%.0f MB", r.PeakRssMB)
	row("most in view", "%d pieces, %d triangles", r.Pieces, r.Triangles)
	frames := func(name string, f frameTimes) {
		row(name, "%.2f ms at the median, %.2f ms at p99, in %d frames", f.MedianMs, f.P99Ms, f.Frames)
	}
	if r.Loop != nil {
		frames("frame, alone", r.Loop.Alone)
		frames("frame, streaming", r.Loop.Streaming)
		frames("frame, collecting", r.Loop.Collecting)
	}
	return text.String()
}

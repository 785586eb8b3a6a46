package main

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/sprawlgen/sprawl/internal/cli"
	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
	"github.com/sprawlgen/sprawl/streaming"
)

// settings is the command line.
type settings struct {
	options          streaming.Options
	camera           sprawlebiten.Camera
	at               []float64 // nil unless given
	save, screenshot string
	width, height    int
	hud              bool
}

// parseFlags prints its own errors.
func parseFlags(args []string, stderr io.Writer) (settings, error) {
	s := settings{width: 1280, height: 720}
	flags := flag.NewFlagSet("demo", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Int64Var(&s.options.Seed, "seed", 0, "the `number` of the city")
	flags.Func("at", "`X,Y,Z`: where the character starts, in metres east, north and up (default: in a street near 0,0)", func(text string) (err error) {
		s.at, err = cli.ParseNumbers(text, "X,Y,Z")
		return err
	})
	flags.Float64Var(&s.camera.Zoom, "zoom", 16, "`pixels` a metre")
	flags.Float64Var(&s.camera.Turn, "turn", 0, "turn the view by some `degrees` clockwise")
	flags.BoolVar(&s.camera.TopDown, "top-down", false, "look straight down")
	flags.StringVar(&s.save, "save", "", "keep the explored city and the edits in this `folder`")
	flags.StringVar(&s.options.District, "district", "", "make the whole world one `kind` of district")
	flags.Func("mods", "a mod `folder` or zip, reloaded whenever it is saved; repeat for several", func(mod string) error {
		s.options.Mods = append(s.options.Mods, mod)
		return nil
	})
	flags.StringVar(&s.options.Map, "from", "", "walk through a real `map` (.geojson, .osm or .osm.pbf), whose middle is 0,0")
	flags.StringVar(&s.options.Style, "style", "", "dress everything in one style, by `name` or file")
	flags.StringVar(&s.screenshot, "screenshot", "", "wait until the view is loaded, save it to this PNG or JPEG `file`, and exit")
	flags.Func("size", "the window's `WIDTHxHEIGHT` (default 1280x720)", func(text string) (err error) {
		s.width, s.height, err = cli.ParseSize(text)
		return err
	})
	flags.BoolVar(&s.hud, "hud", true, "show the help and what is under the pointer; --hud=false hides them")
	flags.Float64Var(&s.options.Radius, "radius", 600, "how far the city is loaded, in `metres`")
	flags.IntVar(&s.options.Workers, "workers", 0, "how many `threads` generate (default: by the number of cores)")
	flags.StringVar(&s.options.Provider, "provider", "auto", "where networks run: auto, cpu, cuda, directml or coreml")

	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(stderr, "Walk through an endless city, isometric or from above.\n\nFlags, with one dash or two:")
		flags.SetOutput(stderr)
		flags.PrintDefaults()
		return s, err
	case err != nil:
	case flags.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case !(s.camera.Zoom >= sprawlebiten.MinZoom && s.camera.Zoom <= sprawlebiten.MaxZoom):
		err = fmt.Errorf("--zoom must be from %g to %d, not %g", sprawlebiten.MinZoom, sprawlebiten.MaxZoom, s.camera.Zoom)
	case !(s.camera.Turn >= -360 && s.camera.Turn <= 360):
		err = fmt.Errorf("--turn must be from -360 to 360, not %g", s.camera.Turn)
	case s.screenshot != "" && cli.ImageEncoder(s.screenshot) == nil:
		err = fmt.Errorf("--screenshot %s must end in .png or .jpg", s.screenshot)
	}
	if err != nil {
		fmt.Fprintf(stderr, "demo: %v\nRun it with --help for the flags.\n", err)
	}
	return s, err
}

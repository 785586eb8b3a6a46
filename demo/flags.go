package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"

	"github.com/sprawlgen/sprawl/internal/cli"
	"github.com/sprawlgen/sprawl/streaming"
)

// settings is the command line.
type settings struct {
	world         streaming.Options
	at, look      []float64 // nil unless given
	hour          float64
	dayMinutes    float64
	people, cars  int
	room          string
	save          string
	plan          string
	landmark      string
	cutaway       int // how many storeys are left standing; 0 cuts nothing
	screenshot    string
	width, height int
	hud           bool
}

// parseFlags prints its own errors.
func parseFlags(args []string, stderr io.Writer) (settings, error) {
	s := settings{width: 1280, height: 720}
	flags := flag.NewFlagSet("demo", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	numbers := func(to *[]float64, name, form, usage string) {
		flags.Func(name, "`"+form+"`: "+usage, func(text string) (err error) {
			*to, err = cli.ParseNumbers(text, form)
			return err
		})
	}
	flags.Int64Var(&s.world.Seed, "seed", 0, "the `number` of the city, or of the style's draw with --plan")
	numbers(&s.at, "at", "X,Y,Z", "where the eye starts, in metres east, north and up (default: in a street near 0,0)")
	numbers(&s.look, "look", "YAW,PITCH", "degrees clockwise from north, and up from level")
	flags.StringVar(&s.room, "room", "", "start in the room of this `type` that is nearest to the eye, such as LivingRoom")
	flags.Float64Var(&s.hour, "hour", 15, "the `time` of day, from 0 to 24")
	flags.Float64Var(&s.dayMinutes, "day", 48, "how many `minutes` a day lasts; 0 stops the clock")
	flags.IntVar(&s.people, "people", 70, "how many `pedestrians` are about")
	flags.IntVar(&s.cars, "cars", 80, "the most `cars` that are about")
	flags.StringVar(&s.save, "save", "", "keep the city that is explored in this `folder`, and bring it back from there")
	flags.StringVar(&s.world.District, "district", "", "make the whole world one `kind` of district")
	flags.Func("mods", "a mod `folder` or zip, reloaded whenever it is saved; repeat for several", func(mod string) error {
		s.world.Mods = append(s.world.Mods, mod)
		return nil
	})
	flags.StringVar(&s.world.Map, "from", "", "walk through a real `map` (.geojson, .osm or .osm.pbf), whose middle is 0,0")
	flags.StringVar(&s.plan, "plan", "", "show one plan `file` in place of the city")
	flags.StringVar(&s.landmark, "landmark", "", "edit a landmark in place of the city: pictures as `FRONT,SIDE,TOP`, a .json file, or a name such as cat")
	flags.StringVar(&s.world.Style, "style", "", "dress everything in one style, by `name` or file")
	flags.IntVar(&s.cutaway, "cutaway", 0, "with --plan, cut through this `storey`, counting from 1")
	flags.StringVar(&s.screenshot, "screenshot", "", "wait until the view is loaded, save it to this PNG or JPEG `file`, and exit")
	flags.Func("size", "the window's `WIDTHxHEIGHT` (default 1280x720)", s.setSize)
	flags.BoolVar(&s.hud, "hud", true, "show the help line and the statistics; --hud=false hides them")
	flags.Float64Var(&s.world.Radius, "radius", 750, "how far the city is shown, in `metres`")
	flags.IntVar(&s.world.Workers, "workers", 0, "how many `threads` generate (default: by the number of cores)")
	flags.StringVar(&s.world.Provider, "provider", "auto", "where networks run: auto, cpu, cuda, directml or coreml")

	err := flags.Parse(args)
	if err == nil {
		err = s.check(flags.Args())
	}
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(stderr, "Walk through an endless city.\n\nFlags, with one dash or two:")
		flags.SetOutput(stderr)
		flags.PrintDefaults()
	} else if err != nil {
		fmt.Fprintf(stderr, "demo: %v\nRun it with --help for the flags.\n", err)
	}
	return s, err
}

func (s *settings) setSize(text string) (err error) {
	s.width, s.height, err = cli.ParseSize(text)
	return err
}

func (s *settings) check(extra []string) error {
	switch {
	case len(extra) > 0:
		return fmt.Errorf("unexpected argument %q", extra[0])
	case math.IsNaN(s.hour) || s.hour < 0 || s.hour > 24:
		return fmt.Errorf("--hour must be from 0 to 24, not %g", s.hour)
	case s.dayMinutes != 0 && !(s.dayMinutes >= 0.1):
		return fmt.Errorf("--day must be 0, or 0.1 minutes or more, not %g", s.dayMinutes)
	case s.people < 0 || s.people > 1000:
		return fmt.Errorf("--people must be from 0 to 1000, not %d", s.people)
	case s.cars < 0 || s.cars > 1000:
		return fmt.Errorf("--cars must be from 0 to 1000, not %d", s.cars)
	case s.plan != "" && s.save != "":
		return errors.New("give --plan or --save, not both")
	case s.look != nil && math.Abs(s.look[1]) > 90:
		return fmt.Errorf("the pitch of --look must be from -90 to 90, not %g", s.look[1])
	case s.plan != "" && s.world.Map != "":
		return errors.New("give --plan or --from, not both")
	case s.landmark != "" && s.plan+s.world.Map != "":
		return errors.New("--landmark cannot go with --plan or --from")
	case s.cutaway < 0 || s.cutaway > 0 && s.plan == "":
		return errors.New("--cutaway takes a storey from 1 up, and needs --plan")
	case s.screenshot != "" && cli.ImageEncoder(s.screenshot) == nil:
		return fmt.Errorf("--screenshot %s must end in .png or .jpg", s.screenshot)
	}
	return nil
}

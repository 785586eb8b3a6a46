package launch

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/streaming"
)

// Settings are the flags that both demos have.
type Settings struct {
	Options          streaming.Options
	At               []float64 // nil unless given
	Save, Screenshot string
	Width, Height    int
	HUD              bool
}

// Flags is a demo's command line.
type Flags struct {
	*flag.FlagSet
	shared *Settings
}

// Flags registers the shared flags, for a demo to add its own. The subject is what --at places, such as "the eye".
func (s *Settings) Flags(subject string, radius float64) Flags {
	s.Width, s.Height = 1280, 720
	f := Flags{flag.NewFlagSet("demo", flag.ContinueOnError), s}
	f.SetOutput(io.Discard)
	f.Int64Var(&s.Options.Seed, "seed", 0, "the same `number` gives the same city")
	f.Numbers(&s.At, "at", "X,Y,Z", "where to put "+subject+", in metres east, north and up (default: in a street near 0,0)")
	f.StringVar(&s.Save, "save", "", "keep the explored city and its edits in this `folder`, and bring them back from there")
	f.StringVar(&s.Options.District, "district", "", "make the whole world one `kind` of district")
	f.Func("mods", "a mod `folder` or zip, reloaded whenever it is saved; repeat for several", func(mod string) error {
		s.Options.Mods = append(s.Options.Mods, mod)
		return nil
	})
	f.StringVar(&s.Options.Map, "from", "", "walk through a real `map` (.geojson, .osm or .osm.pbf), whose middle is 0,0")
	f.StringVar(&s.Options.Style, "style", "", "dress everything in one style, by `name` or file")
	f.StringVar(&s.Screenshot, "screenshot", "", "wait until the view is loaded, save it to this PNG or JPEG `file`, and exit")
	f.Func("size", "the window's `WIDTHxHEIGHT` (default 1280x720)", s.setSize)
	f.BoolVar(&s.HUD, "hud", true, "show the help and the status; --hud=false hides them")
	f.Float64Var(&s.Options.Radius, "radius", radius, "how far the city is shown, in `metres`")
	f.IntVar(&s.Options.Workers, "workers", 0, "how many `threads` generate (default: by the number of cores)")
	f.StringVar(&s.Options.Provider, "provider", "auto", "where networks run: "+infer.Providers)
	return f
}

// Numbers adds a flag of as many numbers as form shows, such as "X,Y,Z".
func (f Flags) Numbers(to *[]float64, name, form, usage string) {
	f.Func(name, "`"+form+"`: "+usage, func(text string) (err error) {
		*to, err = cli.ParseNumbers(text, form)
		return err
	})
}

// Read parses the arguments and has check look at the demo's own flags. It prints the help or the error itself.
func (f Flags) Read(args []string, stderr io.Writer, about string, check func() error) error {
	err := f.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(stderr, "%s\n\nFlags, with one dash or two:\n", about)
		f.SetOutput(stderr)
		f.PrintDefaults()
		return err
	case err != nil:
	case f.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q", f.Arg(0))
	default:
		err = errors.Join(f.shared.check(), check())
	}
	if err != nil {
		fmt.Fprintf(stderr, "demo: %v\nRun it with --help for the flags.\n", err)
	}
	return err
}

func (s *Settings) setSize(text string) error {
	n, err := cli.ParseNumbers(strings.ReplaceAll(strings.ToLower(text), "x", ","), "W,H")
	if err != nil || min(n[0], n[1]) < 16 || max(n[0], n[1]) > 8192 {
		return errors.New("want WIDTHxHEIGHT, each from 16 to 8192")
	}
	s.Width, s.Height = int(n[0]), int(n[1])
	return nil
}

func (s *Settings) check() error {
	if s.Options.Radius == 0 { // a world would take it for its default
		return errors.New("--radius must be above 0")
	}
	if s.Screenshot != "" && encoderFor(s.Screenshot) == nil {
		return fmt.Errorf("--screenshot %s must end in .png or .jpg", s.Screenshot)
	}
	_, err := infer.ParseProvider(s.Options.Provider)
	return errors.Join(err, cli.CheckWorkers(s.Options.Workers))
}

package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
)

// settings is the command line.
type settings struct {
	launch.Settings
	look         []float64 // nil unless given
	hour         float64
	dayMinutes   float64
	people, cars int
	room         string
	plan         string
	landmark     string
	cutaway      int // how many storeys are left standing; 0 cuts nothing
}

func parseFlags(args []string, stderr io.Writer) (s settings, err error) {
	flags := s.Flags("the eye", 750)
	flags.Numbers(&s.look, "look", "YAW,PITCH", "degrees clockwise from north, and up from level")
	flags.StringVar(&s.room, "room", "", "start in the room of this `type` that is nearest to the eye, such as LivingRoom")
	flags.Float64Var(&s.hour, "hour", 15, "the `time` of day, from 0 to 24")
	flags.Float64Var(&s.dayMinutes, "day", 48, "how many `minutes` a day lasts; 0 stops the clock")
	flags.IntVar(&s.people, "people", 70, "how many `pedestrians` are about")
	flags.IntVar(&s.cars, "cars", 80, "the most `cars` that are about")
	flags.StringVar(&s.plan, "plan", "", "show one plan `file` in place of the city; --seed draws from the style")
	flags.StringVar(&s.landmark, "landmark", "", "edit a landmark in place of the city: pictures as `FRONT,SIDE,TOP`, a .json file, or a name such as cat")
	flags.IntVar(&s.cutaway, "cutaway", 0, "with --plan, cut through this `storey`, counting from 1")
	err = flags.Read(args, stderr, "Walk through an endless city.", s.check)
	return s, err
}

func (s *settings) check() error {
	switch { // written so that NaN fails
	case !(s.hour >= 0 && s.hour <= 24):
		return fmt.Errorf("--hour must be from 0 to 24, not %g", s.hour)
	case s.dayMinutes != 0 && !(s.dayMinutes >= 0.1):
		return fmt.Errorf("--day must be 0, or 0.1 minutes or more, not %g", s.dayMinutes)
	case s.people < 0 || s.people > 1000:
		return fmt.Errorf("--people must be from 0 to 1000, not %d", s.people)
	case s.cars < 0 || s.cars > 1000:
		return fmt.Errorf("--cars must be from 0 to 1000, not %d", s.cars)
	case s.look != nil && math.Abs(s.look[1]) > 90:
		return fmt.Errorf("the pitch of --look must be from -90 to 90, not %g", s.look[1])
	case s.plan != "" && s.Options.Map+s.Save != "":
		return errors.New("--plan cannot go with --from or --save")
	case s.landmark != "" && s.plan+s.Options.Map+s.Save != "":
		return errors.New("--landmark cannot go with --plan, --from or --save")
	case s.cutaway < 0 || s.cutaway > 0 && s.plan == "":
		return errors.New("--cutaway takes a storey from 1 up, and needs --plan")
	}
	return nil
}

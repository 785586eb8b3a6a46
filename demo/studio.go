package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// studio is the state of the landmark editor, apart from its window. Designs are replaced and never changed, so
// other goroutines may read them.
type studio struct {
	design  *landmark.Design
	history []*landmark.Design
	unit    int // the one that the sliders are about
	options landmark.Options
	message string

	stop    context.CancelFunc // nil unless a search runs
	reports chan searchReport
}

type searchReport struct {
	design  *landmark.Design // nil if the search failed
	message string
	last    bool
}

// openLandmark takes three pictures with commas between them, a stored design, or the name of one in the city.
func openLandmark(text string, mods []string) (*landmark.Design, error) {
	if strings.HasSuffix(strings.ToLower(text), ".json") {
		return landmark.ReadFile(text)
	}
	if paths := strings.Split(text, ","); len(paths) == 3 {
		return cli.OpenLandmark(paths)
	}
	files, err := assetfs.Open(mods...)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, file := range files.List("landmarks", ".json") {
		if names = append(names, file.Stem()); strings.EqualFold(file.Stem(), text) {
			data, err := file.Read(xmlfile.MaxBytes)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", file.Path(), err)
			}
			return landmark.Read(file.Path(), data)
		}
	}
	return nil, fmt.Errorf("--landmark takes FRONT,SIDE,TOP, a .json file or a landmark's name, and %q is none%s", text, xmlfile.Hint(text, names))
}

// slider is one number of a design.
type slider struct {
	name            string
	low, high, step float64
	get             func(*landmark.Design) float64
	set             func(*landmark.Design, float64)
}

func (s *studio) sliders() (list []slider) {
	type design = landmark.Design
	add := func(name string, low, high, step float64, in func(*design) *float64) {
		list = append(list, slider{name, low, high, step, func(d *design) float64 { return *in(d) }, func(d *design, v float64) { *in(d) = v }})
	}
	for i, view := range [...]string{"front ", "side ", "top "} {
		add(view+"scale", 0.5, 1.25, 0.01, func(d *design) *float64 { return &d.Views[i].Scale })
		add(view+"x", -0.25, 0.25, 0.01, func(d *design) *float64 { return &d.Views[i].X })
		if i == landmark.Top {
			add(view+"y", -0.25, 0.25, 0.01, func(d *design) *float64 { return &d.Views[i].Y })
		} else {
			add(view+"y", -0.25, 0, 0.01, func(d *design) *float64 { return &d.Views[i].Y })
			add(view+"angle", s.design.AngleLimits[i][0], s.design.AngleLimits[i][1], 1, func(d *design) *float64 { return &d.Views[i].Angle })
		}
		if s.design.Perspective {
			add(view+"distance", 1.5, 6, 0.1, func(d *design) *float64 { return &d.Views[i].Distance })
		}
	}
	for i, view := range [...]string{"front ", "side "} {
		add(view+"least angle", -180, 180, 5, func(d *design) *float64 { return &d.AngleLimits[i][0] })
		add(view+"most angle", -180, 180, 5, func(d *design) *float64 { return &d.AngleLimits[i][1] })
	}
	add("height", 12, 300, 1, func(d *design) *float64 { return &d.Height })
	add("ground storey", 3, 8, 0.1, func(d *design) *float64 { return &d.GroundStorey })
	add("storey", 3, 8, 0.1, func(d *design) *float64 { return &d.Storey })
	add("silhouette weight", 0, 2, 0.05, func(d *design) *float64 { return &d.Weights.Silhouette })
	add("volume weight", 0, 2, 0.05, func(d *design) *float64 { return &d.Weights.Volume })
	if len(s.design.Units) == 0 {
		return list
	}
	i, size := s.unit, s.design.Size()
	unit := fmt.Sprintf("%s %d ", s.design.Units[i].Shape, i+1)
	add(unit+"x", -size[0]/2, size[0]/2, 0.5, func(d *design) *float64 { return &d.Units[i].X })
	add(unit+"y", -size[1]/2, size[1]/2, 0.5, func(d *design) *float64 { return &d.Units[i].Y })
	add(unit+"angle", -180, 180, 5, func(d *design) *float64 { return &d.Units[i].Angle })
	for axis, name := range [...]string{"width", "depth", "height"} {
		add(unit+name, 3, size[axis], 0.5, func(d *design) *float64 { return &d.Units[i].Size[axis] })
	}
	if strings.EqualFold(string(s.design.Units[i].Shape), string(landmark.Cone)) {
		add(unit+"top", 0, 0.95, 0.05, func(d *design) *float64 { return &d.Units[i].Top })
	}
	return append(list, slider{unit + "floor", 0, math.Floor(size[2] / s.design.Storey), 1,
		func(d *design) float64 { return float64(d.Units[i].Floor) }, func(d *design, v float64) { d.Units[i].Floor = int(v) }})
}

// edit applies a change to a copy, and keeps it if it is valid.
func (s *studio) edit(change func(*landmark.Design)) {
	if s.stop != nil {
		s.message = "Esc stops the search first."
		return
	}
	d := *s.design
	d.Units, d.Before, d.After = slices.Clone(d.Units), nil, nil
	change(&d)
	if err := d.Validate(); err != nil {
		s.message = err.Error()
		return
	}
	s.design, s.message = &d, ""
	s.unit = max(min(s.unit, len(d.Units)-1), 0)
}

// remember marks a design for undo to come back to.
func (s *studio) remember() {
	if len(s.history) == 0 || s.history[len(s.history)-1] != s.design {
		s.history = append(s.history, s.design)
	}
}

func (s *studio) undo() {
	for now := s.design; s.design == now && len(s.history) > 0 && s.stop == nil; s.history = s.history[:len(s.history)-1] {
		s.design = s.history[len(s.history)-1]
		s.unit = max(min(s.unit, len(s.design.Units)-1), 0)
	}
}

func (s *studio) slide(k slider, to float64) {
	if to = min(max(math.Round(to/k.step)*k.step, k.low), k.high); to != k.get(s.design) {
		s.edit(func(d *landmark.Design) { k.set(d, to) })
	}
}

func (s *studio) addUnit() {
	s.edit(func(d *landmark.Design) {
		size := d.Size()
		d.Units = append(d.Units, landmark.Unit{Shape: landmark.Cuboid, Size: [3]float64{max(math.Round(size[0]/4), 3), max(math.Round(size[1]/4), 3), 8}})
	})
	s.unit = max(len(s.design.Units)-1, 0)
}

func (s *studio) editUnit(change func(d *landmark.Design)) {
	if len(s.design.Units) > 0 {
		s.edit(change)
	}
}

func (s *studio) nextShape(d *landmark.Design) {
	shapes := []landmark.Shape{landmark.Cuboid, landmark.Cone, landmark.Cylinder, landmark.HalfEllipsoid}
	d.Units[s.unit].Shape = shapes[(slices.Index(shapes, d.Units[s.unit].Shape)+1)%len(shapes)]
}

// search runs beside the window, which shows its best design so far.
func (s *studio) search(ctx context.Context, goal landmark.Goal) {
	if s.stop != nil {
		return
	}
	ctx, s.stop = context.WithCancel(ctx)
	s.reports, s.message = make(chan searchReport, 1), "Searching..."
	s.options.Seed++
	start, options, reports := s.design, s.options, s.reports
	options.Goal = goal
	options.Progress = func(done, total int, best *landmark.Design) {
		select {
		case reports <- searchReport{best, fmt.Sprintf("Searching: %d of %d. Esc stops.", done, total), false}:
		default: // the window is behind, and the next will do
		}
	}
	go func() {
		best, err := start.Search(ctx, options)
		report := searchReport{best, "Stopped.", true}
		if err == nil {
			report.message = fmt.Sprintf("Done: energy %.4f, at first %.4f. Z undoes it.", best.After.Energy, best.Before.Energy)
		} else if !errors.Is(err, context.Canceled) {
			report.message = err.Error()
		}
		reports <- report
	}()
}

// poll takes the search's news, and reports whether it has just ended.
func (s *studio) poll() bool {
	select {
	case report := <-s.reports:
		if s.message = report.message; report.design != nil {
			s.design = report.design
		}
		if report.last {
			s.stop()
			s.stop = nil
		}
		return report.last
	default:
		return false
	}
}

// save writes a new file in the working folder, so that it replaces nothing.
func (s *studio) save() {
	path := time.Now().Format("landmark-20060102-150405.000.json")
	s.message = "Saved " + path
	if err := cli.WriteFile(path, s.design.Write); err != nil {
		s.message = err.Error()
	}
}

package city

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/assetfs"
	"github.com/sprawlgen/sprawl/internal/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/planset"
	"github.com/sprawlgen/sprawl/internal/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// Layout places footprints on blocks. A *layout.Model is one.
type Layout interface {
	Generate(ctx context.Context, request layout.Request) (layout.Result, error)
	Fabrics() []string
}

// Options choose a city.
type Options struct {
	Seed     int64
	Mods     []string // folders or zip files, laid over the defaults in order
	District string   // makes the whole world one kind of district
	Layout   Layout   // required by NewPlanner; the caller closes it
	// Styles are the names of the styles that there are. If given, a district that names another is an error.
	Styles []string
}

// Planner plans chunks. Its methods are safe from any goroutine, stop early when their context ends, and use a bounded
// amount of memory however far they are taken.
type Planner struct {
	seed     uint64
	surveyor surveyor
	warnings []error
}

// surveyor knows where the streets and footprints are.
type surveyor interface {
	survey(ctx context.Context, at Coord) (*site, error)
	extent(ctx context.Context, at Coord) (Box, error)
	// nearestStreet returns a piece of centre line.
	nearestStreet(ctx context.Context, to Vec2) (geom.Segment, error)
}

// NewPlanner reads the districts. Its error lists every problem in them, as "file:line: cause".
func NewPlanner(options Options) (*Planner, error) {
	if options.Layout == nil {
		return nil, errors.New("city: Options.Layout is nil: pass the model from layout.Open")
	}
	districts, warnings, err := readDistricts(options, options.Layout.Fabrics())
	if err != nil {
		return nil, err
	}
	seed := uint64(options.Seed)
	return &Planner{seed, newEndless(seed, districts, options.Layout), warnings}, nil
}

func readDistricts(options Options, fabrics []string) (districts []*district.District, warnings []error, err error) {
	files, err := assetfs.Open(options.Mods...)
	if err != nil {
		return nil, nil, err
	}
	var report xmlfile.Report
	known := district.Known{Styles: options.Styles, Fabrics: fabrics, Plans: planset.Load(files, &report)}
	districts = district.Load(files, known, &report)
	if err := report.Err(); err != nil {
		return nil, nil, err
	}
	districts, err = only(districts, options.District)
	return districts, report.Warnings(), err
}

func only(districts []*district.District, name string) ([]*district.District, error) {
	if name == "" {
		return districts, nil
	}
	var names []string
	for _, d := range districts {
		if strings.EqualFold(d.Name, name) {
			return []*district.District{d}, nil
		}
		names = append(names, d.Name)
	}
	return nil, fmt.Errorf("unknown district %q%s", name, xmlfile.Hint(name, names))
}

// Warnings returns what was odd but harmless in the files that were read, such as an unknown attribute.
func (p *Planner) Warnings() []error { return slices.Clone(p.warnings) }

// Chunk plans one chunk.
func (p *Planner) Chunk(ctx context.Context, at Coord) (*Chunk, error) {
	if err := checkPlace(at.Square().Center()); err != nil {
		return nil, err
	}
	s, err := p.surveyor.survey(ctx, at)
	if err != nil {
		return nil, err
	}
	return dress(p.seed, s), nil
}

// Extent returns the Bounds that Chunk will give. It lays out no buildings, so it is much cheaper.
func (p *Planner) Extent(ctx context.Context, at Coord) (Box, error) {
	if err := checkPlace(at.Square().Center()); err != nil {
		return Box{}, err
	}
	return p.surveyor.extent(ctx, at)
}

// Spawn returns the middle of the street nearest to a place, and the unit direction of the street there.
func (p *Planner) Spawn(ctx context.Context, near Vec2) (at, along Vec2, err error) {
	if err := checkPlace(near); err != nil {
		return at, along, err
	}
	street, err := p.surveyor.nearestStreet(ctx, near)
	return street.Nearest(near), street.Dir(), err
}

func checkPlace(p Vec2) error {
	if !(math.Abs(p.X) <= MaxCoordinate && math.Abs(p.Y) <= MaxCoordinate) {
		return fmt.Errorf("city: (%g, %g) is not within %.0f km of the origin", p.X, p.Y, MaxCoordinate/1000)
	}
	return nil
}

package city

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/catalog"
	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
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
	// Networks make the buildings. The caller closes them, and many planners may share them.
	Networks *Networks
	// Layout takes CityGPT's place. With a Layout and no Networks, there are no housing sites or massed offices.
	Layout Layout
	// Styles are the names of the styles that there are. If given, a district that names another is an error.
	Styles []string
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods.
	ModFS []fs.FS
	// MapFS is where [OpenMap] finds its file. Nil is the disk.
	MapFS fs.FS
}

// Planner plans chunks. Its methods are safe from any goroutine, stop early when their context ends, and use a bounded
// amount of memory however far they are taken.
type Planner struct {
	seed      uint64
	surveyor  surveyor
	offices   *offices // nil for a real map
	warnings  []error
	districts []*district.District // nil for a real map
	recipe    recipe
}

// surveyor knows where the streets and footprints are.
type surveyor interface {
	survey(ctx context.Context, at Coord) (*tract, error)
	extent(ctx context.Context, at Coord) (Box, error)
	// nearestStreet returns a piece of centre line.
	nearestStreet(ctx context.Context, to Vec2) (geom.Segment, error)
}

// NewPlanner reads the districts. Its error lists every problem in them, as "file:line: cause".
func NewPlanner(options Options) (*Planner, error) {
	networks := cmp.Or(options.Networks, &Networks{})
	layout := cmp.Or(options.Layout, networks.Layout())
	if layout == nil {
		return nil, errors.New("city: Options.Networks is nil: pass those from city.OpenNetworks")
	}
	r, err := readRules(options, layout.Fabrics())
	if err != nil {
		return nil, err
	}
	e := newEndless(r, layout, newHousing(r, networks.housing), newLandmarks(r))
	e.landmarks.network = e.network
	p := &Planner{seed: r.seed, surveyor: e, offices: newOffices(r, networks.massing), warnings: r.report.Warnings(), districts: r.districts}
	if err := r.report.Err(); err != nil {
		return nil, err
	}
	p.recipe = recipe{inputs: r.fingerprint(options), layout: layout, networks: *networks}
	return p, nil
}

// rules are what a planner is made from. Whatever reads more of the files adds its problems to the report.
type rules struct {
	seed      uint64
	files     *assetfs.FS
	styles    []string
	districts []*district.District
	report    xmlfile.Report
}

func readRules(options Options, fabrics []string) (r *rules, err error) {
	r = &rules{seed: uint64(options.Seed), styles: options.Styles}
	if r.files, err = assetfs.OpenMods(assetfs.Mods(options.ModFS, options.Mods)); err != nil {
		return nil, err
	}
	known := district.Known{Styles: options.Styles, Fabrics: fabrics, Plans: catalog.Plans(r.files, &r.report)}
	r.districts = district.Load(r.files, known, &r.report)
	if err := r.report.Err(); err != nil {
		return nil, err
	}
	r.districts, err = only(r.districts, options.District)
	return r, err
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
	chunk := dress(p.seed, s)
	if err := p.offices.shape(ctx, chunk); err != nil {
		return nil, err
	}
	return chunk, nil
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

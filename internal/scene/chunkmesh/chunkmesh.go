// Package chunkmesh turns the buildings of planned chunks into meshes, the same way for streaming and for export.
package chunkmesh

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/files/digest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// Wardrobe is the styles that buildings wear.
type Wardrobe struct {
	Library *styles.Library
	uniform string // the style that every building wears in place of its own, if any
}

// Load reads the embedded styles and those of the mods. Unless style is empty, every building wears that one, which
// is a name or a file.
func Load(mods []string, style string, modFS ...fs.FS) (w Wardrobe, warnings []error, err error) {
	w.uniform = style
	w.Library, warnings, err = styles.Load(styles.Options{ModFS: modFS, Mods: mods, Files: StyleFiles(style), Modules: module.Names()})
	if err == nil && style != "" {
		_, err = w.Library.Style(style)
		if err != nil && strings.ContainsAny(style, separators) {
			err = fmt.Errorf("%s: no such file, and %w", style, err)
		}
	}
	return w, warnings, err
}

// Fingerprint sums up all that decides how a plan is meshed.
func (w Wardrobe) Fingerprint() string {
	var uniform string
	if w.uniform != "" {
		style, _ := w.Library.Style(w.uniform) // Load has found it
		uniform = style.Name()
	}
	return digest.Of(digest.Generation, w.Library.Fingerprint(), uniform)
}

const separators = `/\`

// StyleFiles lists a style if it is given as a file, and nothing if it is given by name. A name may hold a slash, as
// in acme/brick, so without the ending .xml only a path that leads to a file is one.
func StyleFiles(style string) []string {
	if strings.EqualFold(filepath.Ext(style), ".xml") || strings.ContainsAny(style, separators) && isFile(style) {
		return []string{style}
	}
	return nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// Build meshes one building. If that fails the building loses its detail, or at worst is nil, and problem says why.
// The result is valid until the agent's next use.
func (w Wardrobe) Build(agent *builders.Agent, b *city.Building, options builders.Options) (built *builders.Building, problem error) {
	style, problem := w.Library.Style(cmp.Or(w.uniform, b.Style))
	if problem != nil {
		style, _ = w.Library.Style(styles.Default)
	}
	built, err := attempt(agent, style, b, options)
	if err != nil && options.Detail != module.Far && options.Detail != module.Interior {
		options.Detail = module.Far
		built, _ = attempt(agent, style, b, options)
	}
	if built != nil {
		err = errors.Join(err, errors.Join(built.Diagnostics...))
	}
	if problem = errors.Join(problem, err); problem != nil {
		at := b.Footprint.Centroid()
		problem = fmt.Errorf("building %d at %.0f,%.0f: %w", b.ID, at.X, at.Y, problem)
	}
	return built, problem
}

// maxRoofRise levels off the roofs of large footprints, which a style cannot foresee. It is in metres.
const maxRoofRise = 5

func attempt(agent *builders.Agent, style *styles.Style, b *city.Building, options builders.Options) (built *builders.Building, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			built, err = nil, fmt.Errorf("panic: %v", cause)
		}
	}()
	var p plan.Plan
	if options.Detail == module.Far {
		p = b.Shell()
	} else {
		p, _ = b.Plan()
	}
	if b.Design == nil {
		options.MaxRoofRise = maxRoofRise
	}
	draw := style.Draw(b.Seed)
	if b.Roof != "" {
		draw = draw.WithRoof(b.Roof)
	}
	return agent.Build(&p, draw, options)
}

// Package styles reads style XML: materials, and the ranges from which floors, windows, doors and roofs are drawn.
//
// [Load] gives a [Library], a [Style] in it gives a [Draw] for a seed, and a draw dresses any number of plans. All
// three are immutable and safe for any goroutine. Names of styles, materials, types and attributes match in any case.
package styles

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// Default is the style that every other inherits from in the end.
const Default = "default"

// Library is every style and material of the embedded assets and a list of mods.
type Library struct {
	styles    map[string]*Style // by lower-case name
	files     map[string]*Style // by their entry in Options.Files
	materials []Material

	fingerprint string
}

// Fingerprint sums up the style files and textures that were read, in order, wherever they lay.
func (l *Library) Fingerprint() string { return l.fingerprint }

// Names lists the styles in alphabetical order.
func (l *Library) Names() []string {
	names := make([]string, 0, len(l.styles))
	for _, key := range slices.Sorted(maps.Keys(l.styles)) {
		names = append(names, l.styles[key].name)
	}
	return names
}

// Style returns the style with this name, or the one read from this entry of Options.Files.
func (l *Library) Style(name string) (*Style, error) {
	if style, ok := l.files[name]; ok {
		return style, nil
	}
	if style, ok := l.styles[strings.ToLower(name)]; ok {
		return style, nil
	}
	return nil, fmt.Errorf("unknown style %q%s", name, xmlfile.Hint(name, l.Names()))
}

// Materials returns the table that a vertex's material index refers to; do not change it. The stock materials come
// first, at the same indices in every library, and then one entry for each Material element of each style.
func (l *Library) Materials() []Material { return l.materials }

// Style is a set of lists and ranges, with all that it inherits filled in.
type Style struct {
	name      string
	depth     int // how many ancestors it has, plus one
	materials palette
	defined   map[string]Material // what the style and its ancestors have defined or changed, by lower-case name
	floor     *entry
	windows   []*entry
	doors     []*entry
	roofs     []*entry
	modules   []*entry
}

// Name returns the name by which districts and other styles refer to the style.
func (s *Style) Name() string { return s.name }

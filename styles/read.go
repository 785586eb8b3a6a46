package styles

import (
	"maps"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	noAssembly   = "none" // switches off an inherited module
	maxEntries   = 256    // in one list
	maxRoomTypes = 32     // in one entry
	maxWeight    = 1e6
)

// reader turns one file into a style.
type reader struct {
	*loader
	source *source
	style  *Style
}

func (l *loader) read(src *source, parent *Style) *Style {
	s := &Style{name: src.name, depth: parent.depth + 1, defined: map[string]Material{}}
	maps.Copy(s.defined, parent.defined)
	r, root := reader{l, src, s}, src.root
	s.materials = r.palette(root, true).over(parent.materials)
	s.modules = r.modules(root, parent.modules)
	s.floor = inherit(parent.floor, "floor", 0)
	s.floor.readFields(root.Child("FloorStyle"), floorFields)
	s.windows = r.openings(root, "Window", windowFields, parent.windows)
	s.doors = r.openings(root, "Door", doorFields, parent.doors)
	s.roofs = r.roofs(root, parent.roofs)
	root.WarnUnread()
	return s
}

// inherit starts an entry with the attributes of another, which may be nil.
func inherit(from *entry, kind string, index int) *entry {
	e := &entry{key: rng.Hash(0, kind, int64(index))}
	if from != nil {
		e.values = slices.Clone(from.values)
	}
	return e
}

func list(parent *xmlfile.Element, item string) []*xmlfile.Element {
	elements := parent.Grouped(item+"s", item)
	if len(elements) > maxEntries {
		elements[maxEntries].Errorf("more <%s> elements than the limit of %d", item, maxEntries)
		for _, extra := range elements[maxEntries:] {
			extra.Skip()
		}
		return elements[:maxEntries]
	}
	return elements
}

func readChoice(el *xmlfile.Element) choice {
	rooms := el.List("RoomTypes")
	if len(rooms) > maxRoomTypes {
		el.ErrorAt("RoomTypes", "more room types than the limit of %d", maxRoomTypes)
		rooms = nil
	}
	return choice{rooms: rooms, weight: el.Float("weight", 1, 0, maxWeight)}
}

// openings reads the window or door list. If it names only some rooms, the others keep the parent's general entries.
func (r reader) openings(root *xmlfile.Element, kind string, fields []field, parent []*entry) []*entry {
	var own []*entry
	for i, el := range list(root, kind+"Style") {
		c := readChoice(el)
		var from *entry
		if like := pick(parent, c.rooms, 0); like >= 0 {
			from = parent[like]
		}
		e := inherit(from, kind, i)
		e.choice = c
		r.fill(e, el, kind, fields)
		own = append(own, e)
	}
	if len(own) == 0 {
		return parent
	}
	if pick(own, nil, 0) < 0 {
		own = append(own, slices.DeleteFunc(slices.Clone(parent), func(e *entry) bool { return len(e.rooms) > 0 })...)
	}
	return own
}

func (r reader) roofs(root *xmlfile.Element, parent []*entry) []*entry {
	var own []*entry
	for i, el := range list(root, "RoofStyle") {
		types := append(el.Keywords("type", roofTypes...), "")
		from := likeRoof(parent, types[0])
		e := inherit(from, "roof", i)
		if types[0] == "Flat" && from != nil && !from.allowsRoof("Flat") {
			e.set(value{name: "outerOffset", numeric: true}) // eaves belong to pitched roofs
		}
		e.weight = el.Float("weight", 1, 0, maxWeight)
		r.fill(e, el, "Roof", roofFields)
		own = append(own, e)
	}
	if len(own) == 0 {
		return parent
	}
	return own
}

// likeRoof returns the first roof of a type, or else the first pitched one, or else the first.
func likeRoof(roofs []*entry, roofType string) *entry {
	if len(roofs) == 0 {
		return nil
	}
	i := slices.IndexFunc(roofs, func(e *entry) bool { return roofType == "" || e.allowsRoof(roofType) })
	if i < 0 {
		i = slices.IndexFunc(roofs, func(e *entry) bool { return !e.allowsRoof("Flat") })
	}
	return roofs[max(i, 0)]
}

// fill reads a window, door or roof. Attributes beyond the known ones are expected only if a game's module builds it.
func (r reader) fill(e *entry, el *xmlfile.Element, builderType string, fields []field) {
	custom := slices.ContainsFunc(r.style.modules, func(m *entry) bool {
		_, isStock := moduleFields[m.assembly]
		return strings.EqualFold(m.builderType, builderType) && !isStock
	})
	e.readFields(el, fields)
	if custom {
		e.readData(el, el.Rest())
	}
	e.materials = r.palette(el, !custom)
}

func (r reader) modules(root *xmlfile.Element, parent []*entry) []*entry {
	modules := slices.Clone(parent)
	lines := map[string]int{}
	for _, el := range list(root, "BuilderModule") {
		builderType := el.String("builderType", "")
		key := strings.ToLower(builderType)
		if first, twice := lines[key]; el.Require("builderType") && twice {
			el.Errorf("a second module for the builderType %q; the first is on line %d", builderType, first)
		}
		lines[key] = el.Line
		i := slices.IndexFunc(modules, func(e *entry) bool { return strings.EqualFold(e.builderType, builderType) })
		if i < 0 {
			i, modules = len(modules), append(modules, &entry{builderType: builderType})
		}
		modules[i] = r.module(el, modules[i])
	}
	return modules
}

// module reads a BuilderModule, which inherits from the parent's of its type if they have the same assembly.
func (r reader) module(el *xmlfile.Element, parent *entry) *entry {
	if parent.assembly == "" {
		el.Require("assembly")
	}
	assembly := r.assembly(el, parent.assembly)
	if assembly != parent.assembly {
		parent = &entry{builderType: parent.builderType, choice: choice{weight: 1}}
	}
	e := inherit(parent, strings.ToLower(parent.builderType), -1)
	e.builderType, e.assembly = parent.builderType, assembly
	e.weight = el.Float("chance", parent.weight, 0, 1)
	fields, isStock := moduleFields[assembly]
	if e.readFields(el, fields); !isStock {
		e.readData(el, el.Rest())
	}
	e.materials = r.palette(el, isStock).over(parent.materials)
	return e
}

// assembly returns the module's name as it is registered.
func (r reader) assembly(el *xmlfile.Element, inherited string) string {
	name := el.String("assembly", inherited)
	if strings.EqualFold(name, noAssembly) {
		return noAssembly
	}
	known := r.options.Modules
	if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) }); i >= 0 {
		return known[i]
	}
	if _, isStock := moduleFields[strings.ToLower(name)]; isStock {
		return strings.ToLower(name)
	}
	if known != nil && el.Has("assembly") {
		el.ErrorAt("assembly", "unknown module %q%s", name, xmlfile.Hint(name, known))
	}
	return name
}

package xmlfile

import (
	"slices"
	"strings"
)

// Element is an XML element. Its methods match names in any case, add what is wrong to the report, and return a
// usable value regardless, so a reader finds every problem in one pass. It remembers the names it was asked for:
// ask for each known name on every path, or WarnUnread will call it unknown.
type Element struct {
	Name string
	Place

	report                    *Report
	attrs                     []Attr
	children                  []*Element
	knownAttrs, knownChildren []string
	openEnded                 bool
}

// Attr is an attribute, with the spaces round its value removed.
type Attr struct {
	Name, Value string
	Place
}

// Is reports whether the element has this name.
func (e *Element) Is(name string) bool { return strings.EqualFold(e.Name, name) }

// Errorf adds an error at the element's line.
func (e *Element) Errorf(format string, args ...any) { e.report.Errorf(e.Place, format, args...) }

// Warnf adds a warning at the element's line.
func (e *Element) Warnf(format string, args ...any) { e.report.Warnf(e.Place, format, args...) }

// ErrorAt adds an error at an attribute's line.
func (e *Element) ErrorAt(attr, format string, args ...any) {
	e.report.Errorf(e.placeOf(attr), format, args...)
}

// placeOf returns an attribute's line, or the element's if it has no such attribute.
func (e *Element) placeOf(attr string) Place {
	if a := e.find(attr); a != nil {
		return a.Place
	}
	return e.Place
}

// Children returns the child elements with this name, in order.
func (e *Element) Children(name string) []*Element {
	e.knownChildren = remember(e.knownChildren, name)
	var found []*Element
	for _, child := range e.children {
		if child.Is(name) {
			found = append(found, child)
		}
	}
	return found
}

// Child returns the one child with this name. If there is none it returns an empty element, whose attributes all
// take their fallbacks.
func (e *Element) Child(name string) *Element {
	found := e.Children(name)
	if len(found) == 0 {
		return &Element{Name: name, Place: e.Place, report: e.report}
	}
	for _, extra := range found[1:] {
		extra.Errorf("a second <%s>; the first is on line %d", name, found[0].Line)
		extra.Skip()
	}
	return found[0]
}

// Grouped returns the elements called item, whether they stand in a group element or directly in e.
func (e *Element) Grouped(group, item string) []*Element {
	e.knownChildren = remember(remember(e.knownChildren, group), item)
	var found []*Element
	for _, child := range e.children {
		if child.Is(group) {
			found = append(found, child.Children(item)...)
		} else if child.Is(item) {
			found = append(found, child)
		}
	}
	return found
}

// Rest returns the attributes not asked for so far, as data. They then raise a warning only if they look like a
// misspelling of a known one.
func (e *Element) Rest() []Attr {
	e.openEnded = true
	return e.unread()
}

func (e *Element) unread() []Attr {
	return slices.DeleteFunc(slices.Clone(e.attrs), func(a Attr) bool { return contains(e.knownAttrs, a.Name) })
}

// Skip spares an element that was refused as a whole from further warnings.
func (e *Element) Skip() { e.attrs, e.children = nil, nil }

// Trace is told the names that a reader knows for each element. A test sets it, to compare them with the schemas.
var Trace func(e *Element, attributes, children []string)

// WarnUnread warns of every attribute and element, here and below, that was never asked for.
func (e *Element) WarnUnread() {
	if e.report.Full(e.File, true) {
		return
	}
	if Trace != nil {
		Trace(e, e.knownAttrs, e.knownChildren)
	}
	for _, a := range e.unread() {
		if !e.openEnded {
			e.report.Warnf(a.Place, "unknown attribute %q on <%s>%s", clip(a.Name), e.Name, Hint(a.Name, e.knownAttrs))
		} else if nearest, near := Nearest(a.Name, e.knownAttrs); near {
			e.report.Warnf(a.Place, "%q on <%s> is kept as data; did you mean %q?", clip(a.Name), e.Name, nearest)
		}
	}
	for _, child := range e.children {
		if contains(e.knownChildren, child.Name) {
			child.WarnUnread()
		} else if !e.report.Full(e.File, true) {
			child.Warnf("unknown element <%s> in <%s>%s", clip(child.Name), e.Name, Hint(child.Name, e.knownChildren))
		}
	}
}

func (e *Element) find(name string) *Attr {
	for i := range e.attrs {
		if strings.EqualFold(e.attrs[i].Name, name) {
			return &e.attrs[i]
		}
	}
	return nil
}

func contains(names []string, name string) bool {
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

func remember(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

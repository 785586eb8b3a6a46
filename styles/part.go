package styles

import (
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Part gives a module the attributes and materials of one XML element, as drawn. Asking twice gives the same answer.
type Part struct {
	draw  *Draw
	entry *entry
	flat  bool // a flat roof, whose Roof is the style's FlatRoof
}

// Number returns the attribute name, or a draw from minName to maxName, or else fallback.
func (p Part) Number(name string, fallback float64) float64 {
	v := p.entry.find(name)
	switch {
	case v == nil || !v.numeric:
		return fallback
	case v.low == v.high:
		return v.low
	}
	return v.low + float64((v.high-v.low)*rng.Unit(p.draw.Seed^p.entry.key, v.name))
}

// Text returns an attribute, or fallback.
func (p Part) Text(name, fallback string) string {
	v := p.entry.find(name)
	switch {
	case v == nil || len(v.texts) == 0:
		return fallback
	case len(v.texts) == 1:
		return v.texts[0]
	}
	return v.texts[rng.Hash(p.draw.Seed^p.entry.key, v.name)%uint64(len(v.texts))]
}

// Bool returns an attribute that is true or false, or fallback.
func (p Part) Bool(name string, fallback bool) bool {
	if value, ok := xmlfile.Truth(p.Text(name, "")); ok {
		return value
	}
	return fallback
}

// Material returns the element's own material of a type, or else the style's.
func (p Part) Material(materialType string, roomTypes ...string) Material {
	if m, _, ok := p.entry.materials.draw(p.draw.Seed, materialType, roomTypes); ok {
		return m
	}
	if p.flat && strings.EqualFold(materialType, "Roof") {
		return p.Material("FlatRoof", roomTypes...)
	}
	return p.draw.Material(materialType, roomTypes...)
}

// entry is a FloorStyle, WindowStyle, DoorStyle, RoofStyle or BuilderModule, with what it inherits filled in.
type entry struct {
	choice           // a module's weight is its chance
	key       uint64 // keeps its random values apart from those of other entries
	values    []value
	materials palette

	builderType, assembly string
}

// value is an attribute: a range, or texts of which one is drawn, or both.
type value struct {
	name      string
	numeric   bool
	low, high float64
	texts     []string
}

func (e *entry) find(name string) *value {
	for i := range e.values {
		if v := &e.values[i]; len(v.name) == len(name) && strings.EqualFold(v.name, name) {
			return v
		}
	}
	return nil
}

func (e *entry) set(v value) {
	if old := e.find(v.name); old != nil {
		*old = v
	} else {
		e.values = append(e.values, v)
	}
}

func (e *entry) allowsRoof(roofType string) bool {
	v := e.find("type")
	return v != nil && slices.Contains(v.texts, roofType)
}

package styles

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// field is a known attribute: a keyword, a flag, a text, or else a number within limits.
type field struct {
	name      string
	low, high float64
	single    bool // has no min and max forms
	flag      bool // is true or false
	text      bool // is free text
	choices   []string
}

var roofTypes = []string{"Flat", "Hipped", "Mansard", "Gabled", "Shed"}

var (
	floorFields = []field{
		{name: "height", low: 1.5, high: 50},
		{name: "wallThickness", low: 0.01, high: 3},
		{name: "innerWallThickness", low: 0.01, high: 3},
		{name: "minGroundOffset", high: 50, single: true},
		{name: "minTopOffset", high: 50, single: true},
	}
	openingFields = []field{
		{name: "width", low: 0.1, high: 50},
		{name: "height", low: 0.1, high: 50},
		{name: "depth", high: 3},
		{name: "frameWidth", low: 0.01, high: 1},
		{name: "opening", choices: []string{"Inward", "Outward"}},
		{name: "frames", choices: []string{"Single", "Vertical", "Horizontal"}},
		{name: "decorationFrameType", choices: []string{"None", "SimpleBordered"}},
	}
	windowFields = append(slices.Clone(openingFields), field{name: "openable", flag: true})
	doorFields   = append(slices.Clone(openingFields), field{name: "glazed", flag: true})
	roofFields   = []field{
		{name: "type", choices: roofTypes},
		{name: "pitch", high: 85},
		{name: "outerOffset", high: 10},
		{name: "innerOffset", high: 20},
		{name: "thickness", high: 3},
	}
)

// moduleFields are the attributes of the stock modules.
var moduleFields = map[string][]field{
	"sprawl/window": nil, "sprawl/door": nil, "sprawl/roof": nil, "sprawl/stair": nil, "sprawl/elevator": nil,
	"sprawl/plinth":  {{name: "height", high: 50}, {name: "depth", high: 0.5}},
	"sprawl/cornice": {{name: "height", high: 3}, {name: "depth", high: 2}, {name: "bands", choices: []string{"None", "First", "All"}}},
	"sprawl/flowers": {{name: "share", high: 1}},
	"sprawl/balcony": {
		{name: "depth", high: 4}, {name: "width", high: 10}, {name: "every", low: 1, high: 100},
		{name: "solid", flag: true}, {name: "rooms", text: true},
	},
	"sprawl/shopfront": {{name: "awning", high: 1}},
	"sprawl/parapet":   {{name: "height", high: 5}},
	"sprawl/machinery": {{name: "height", high: 10}},
	"sprawl/chimney":   {{name: "count", high: 12}, {name: "height", high: 20}, {name: "width", high: 3}},
}

// readFields puts the element's known attributes over those that e has inherited.
func (e *entry) readFields(el *xmlfile.Element, fields []field) {
	for _, f := range fields {
		v := value{name: f.name, low: math.NaN(), high: math.NaN()}
		if inherited := e.find(f.name); inherited != nil {
			v = *inherited
		}
		switch {
		case f.choices != nil:
			if texts := el.Keywords(f.name, f.choices...); len(texts) > 0 {
				v.texts = texts
			}
		case f.text:
			if el.Has(f.name) {
				v.texts = []string{el.String(f.name, "")}
			}
		case f.flag:
			if el.Has(f.name) {
				v.texts = []string{strconv.FormatBool(el.Bool(f.name, false))}
			}
		case f.single:
			v.low = el.Float(f.name, v.low, f.low, f.high)
			v.high = v.low
		default:
			v.low, v.high = el.Range(f.name, v.low, v.high, f.low, f.high)
		}
		if v.numeric = !math.IsNaN(v.low); v.numeric || len(v.texts) > 0 {
			e.set(v)
		}
	}
}

// maxData bounds the numbers that a module's own attributes may hold.
const maxData = 1e9

// readData keeps attributes that only a module understands. A minName and a maxName also make the range name.
func (e *entry) readData(el *xmlfile.Element, attrs []xmlfile.Attr) {
	var ranges []string
	for _, a := range attrs {
		number, numeric := xmlfile.Number(a.Value)
		if parsed, _ := strconv.ParseFloat(a.Value, 64); math.IsNaN(parsed) || math.Abs(parsed) > maxData {
			el.ErrorAt(a.Name, "%s=%q is not a finite number within the limit of %g", a.Name, a.Value, maxData)
			continue
		}
		name := strings.ToLower(a.Name)
		e.set(value{name: name, numeric: numeric, low: number, high: number, texts: []string{a.Value}})
		if numeric && len(name) > 3 && (name[:3] == "min" || name[:3] == "max") && !slices.Contains(ranges, name[3:]) {
			ranges = append(ranges, name[3:])
		}
	}
	for _, name := range ranges {
		e.readFields(el, []field{{name: name, low: -maxData, high: maxData}})
	}
}

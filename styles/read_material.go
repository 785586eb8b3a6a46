package styles

import (
	"encoding/hex"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

const maxMaterials = math.MaxUint16 // in one library, because a vertex holds the index

// palette reads the Material elements of el. With stockTypes, a type that no stock module asks for is suspect.
func (r reader) palette(el *xmlfile.Element, stockTypes bool) palette {
	p := palette{}
	for _, child := range list(el, "Material") {
		s := r.swatch(child)
		kind := s.material.Type
		if known := slices.IndexFunc(materialTypes, func(t string) bool { return strings.EqualFold(t, kind) }); known >= 0 {
			s.material.Type = materialTypes[known]
		} else if kind != "" && stockTypes {
			child.Warnf("unknown material type %q%s", kind, xmlfile.Hint(kind, materialTypes))
		}
		switch {
		case kind == "":
		case len(r.materials) >= maxMaterials:
			child.Errorf("more materials in all styles together than the limit of %d", maxMaterials)
		default:
			s.material.Index = uint16(len(r.materials))
			r.materials = append(r.materials, s.material)
			p[strings.ToLower(kind)] = append(p[strings.ToLower(kind)], s)
		}
	}
	return p
}

func (r reader) swatch(el *xmlfile.Element) *swatch {
	name := el.String("name", "")
	m, known := r.style.defined[strings.ToLower(name)]
	if !known {
		m, known = Stock(name)
	}
	m.Type = el.String("type", "")
	if !known && name != "" {
		m.Name = name
	}
	if el.Has("texture") {
		m.Texture, m.Color = r.texture(el), [4]uint8{255, 255, 255, m.Color[3]}
	}
	m.Size = el.Float("size", m.Size, 0.01, 1000)
	m.Gloss = el.Float("gloss", m.Gloss, 0, 1)
	m.Color[3] = uint8(math.Round(255 * el.Float("opacity", float64(m.Color[3])/255, 0, 1)))
	s := &swatch{choice: readChoice(el), colors: readColors(el, m.Color[3]), vary: el.Float("vary", 0, 0, 1)}
	if len(s.colors) > 0 {
		m.Color = s.colors[0]
	}
	if data := el.Rest(); len(data) > 0 {
		inherited := m.Attributes
		m.Attributes = map[string]string{}
		maps.Copy(m.Attributes, inherited)
		for _, a := range data {
			m.Attributes[strings.ToLower(a.Name)] = dataValue(a.Value)
		}
	}
	if !known && len(r.style.defined) >= maxEntries {
		el.Errorf("more materials with names of their own than the limit of %d", maxEntries)
		return s
	}
	r.checkName(el, name, known)
	if name != "" && (!known || m.Type == "") {
		r.style.defined[strings.ToLower(name)] = m
	}
	s.material = m
	return s
}

// dataValue spares a game the decimal comma.
func dataValue(text string) string {
	if number, ok := xmlfile.Number(text); ok && strings.Contains(text, ",") {
		return xmlfile.Format(number)
	}
	return text
}

func (r reader) checkName(el *xmlfile.Element, name string, known bool) {
	defines := el.Has("color") || el.Has("texture")
	if !el.Has("type") && (name == "" || known) {
		el.Warnf("<Material> has no type, so no surface takes it directly")
	}
	if name == "" && !defines {
		el.Errorf("<Material> needs a name, a color or a texture")
	}
	if known || name == "" || el.Has("texture") {
		return
	}
	names := slices.Sorted(maps.Keys(r.style.defined))
	for _, m := range stock() {
		names = append(names, m.Name)
	}
	if _, near := xmlfile.Nearest(name, names); near || !defines {
		el.Warnf("unknown material %q is drawn without a texture%s", name, xmlfile.Hint(name, names))
	}
}

func readColors(el *xmlfile.Element, opacity uint8) [][4]uint8 {
	var colors [][4]uint8
	for _, item := range el.List("color") {
		for text := range strings.FieldsSeq(item) {
			color, ok := parseColor(text, opacity)
			if !ok {
				el.ErrorAt("color", "%q is not a colour; write #rrggbb, #rgb or a CSS name such as ivory", text)
				return nil
			}
			colors = append(colors, color)
		}
	}
	return colors
}

func parseColor(text string, opacity uint8) ([4]uint8, bool) {
	if c, ok := colornames.Map[strings.ToLower(text)]; ok {
		return [4]uint8{c.R, c.G, c.B, opacity}, true
	}
	digits, marked := strings.CutPrefix(text, "#")
	if marked && len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	channels, err := hex.DecodeString(digits)
	if err != nil || len(channels) < 3 || len(channels) > 4 {
		return [4]uint8{}, false
	}
	return [4]uint8(append(channels, opacity)), true
}

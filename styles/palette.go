package styles

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sprawlgen/sprawl/internal/rng"
)

// choice is what the members of every list have: the rooms they are for, and how often they are drawn.
type choice struct {
	rooms  []string // none means any room
	weight float64
}

func (c choice) base() choice { return c }

func (c choice) names(room string) bool {
	return slices.ContainsFunc(c.rooms, func(r string) bool { return strings.EqualFold(r, room) })
}

// pick draws by weight, with u from 0 to 1, among the members for the first of rooms that any names, or else among
// the general ones. It returns -1 if there are none.
func pick[T interface{ base() choice }](list []T, rooms []string, u float64) int {
	for _, room := range rooms {
		if i := pickAmong(list, u, func(c choice) bool { return c.names(room) }); i >= 0 {
			return i
		}
	}
	return pickAmong(list, u, func(c choice) bool { return len(c.rooms) == 0 })
}

func pickAmong[T interface{ base() choice }](list []T, u float64, fits func(choice) bool) int {
	total, picked := 0.0, -1
	for _, member := range list {
		if c := member.base(); fits(c) {
			total += c.weight
		}
	}
	left := u * total
	for i, member := range list {
		if c := member.base(); fits(c) && (c.weight > 0 || total == 0) {
			if picked, left = i, left-c.weight; left < 0 {
				break
			}
		}
	}
	return picked
}

// swatch is one Material element.
type swatch struct {
	choice
	material Material
	colors   [][4]uint8 // one is drawn; none keeps the material's
	vary     float64
}

// palette holds swatches by their lower-case type.
type palette map[string][]*swatch

// of returns the swatches of one type, without allocating for the lower case of an ASCII name.
func (p palette) of(kind string) (swatches []*swatch, key uint64) {
	var buffer [32]byte
	lower := append(buffer[:0], kind...)
	for i, c := range lower {
		if c >= utf8.RuneSelf {
			kind = strings.ToLower(kind)
			return p[kind], rng.Hash(0, kind)
		}
		if 'A' <= c && c <= 'Z' {
			lower[i] = c + 'a' - 'A'
		}
		key = key*131 + uint64(lower[i])
	}
	return p[string(lower)], key
}

// draw picks a swatch and its colour. The choice depends on the seed and the type alone, so editing one list leaves
// the rest of a building as it was.
func (p palette) draw(seed uint64, kind string, rooms []string) (m Material, ownColor, ok bool) {
	swatches, key := p.of(kind)
	i := pick(swatches, rooms, rng.Unit(seed, "material", int64(key)))
	if i < 0 {
		return Material{}, false, false
	}
	s := swatches[i]
	m = s.material
	if len(s.colors) > 0 {
		m.Color = s.colors[rng.Hash(seed, "color", int64(key), int64(i))%uint64(len(s.colors))]
	}
	if s.vary > 0 {
		light := 1 + float64(s.vary*(2*rng.Unit(seed, "light", int64(key))-1))
		warmth := float64(s.vary / 4 * (2*rng.Unit(seed, "warmth", int64(key)) - 1))
		m.Color = scaled(m.Color, [3]float64{light + warmth, light, light - warmth})
	}
	return m, len(s.colors) > 0, true
}

func scaled(color [4]uint8, by [3]float64) [4]uint8 {
	for i, k := range by {
		color[i] = uint8(min(255, max(0, float64(float64(color[i])*k)+0.5)))
	}
	return color
}

// over returns the parent's swatches with those of p in place of any for the same type and rooms.
func (p palette) over(parent palette) palette {
	merged := palette{}
	for kind, inherited := range parent {
		for _, s := range inherited {
			if kept := s.without(p[kind]); kept != nil {
				merged[kind] = append(merged[kind], kept)
			}
		}
	}
	if len(p["roof"]) > 0 {
		delete(merged, "flatroof") // a style that names only its Roof means every roof
	}
	for kind, own := range p {
		merged[kind] = append(merged[kind], own...)
	}
	return merged
}

// without returns the swatch for the rooms that none of the others takes over, or nil if none is left.
func (s *swatch) without(others []*swatch) *swatch {
	if len(s.rooms) == 0 {
		if slices.ContainsFunc(others, func(o *swatch) bool { return len(o.rooms) == 0 }) {
			return nil
		}
		return s
	}
	kept := *s
	kept.rooms = slices.DeleteFunc(slices.Clone(s.rooms), func(room string) bool {
		return slices.ContainsFunc(others, func(o *swatch) bool { return o.names(room) })
	})
	if len(kept.rooms) == 0 {
		return nil
	}
	return &kept
}

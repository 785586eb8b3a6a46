package styles

import (
	"image"
	"slices"
	"strings"
	"sync"

	"github.com/sprawlgen/sprawl/internal/texture"
)

// Material is what a surface is made of.
type Material struct {
	Index      uint16            // in Library.Materials, and so the value for a vertex
	Name       string            // such as "brick"
	Type       string            // what the style uses it for, such as "OutsideWall"; empty for a stock material
	Color      [4]uint8          // sRGB and opacity, for the vertices; a draw may vary it from the table's
	Size       float64           // metres that one repeat of the texture covers
	Gloss      float64           // from 0, matt, to 1, a mirror
	Texture    *Texture          // never nil; materials that look alike share one
	Attributes map[string]string // what else the XML said, such as "strength", by lower-case name; do not change
}

// SeeThrough reports whether the material must be blended with what is behind it.
func (m Material) SeeThrough() bool { return m.Color[3] < 255 }

// Texture is a picture that tiles. Its top row is the top of a wall, or the side of a roof nearest the ridge.
type Texture struct {
	Name string
	// Window is where a stock façade texture has its window: left, top, right and bottom, from 0 to 1. Other
	// textures have zeros.
	Window [4]float32

	image func() *image.NRGBA
	tint  [3]float64 // its mean colour over that of a stock texture
}

// Image returns the pixels, painting them on first use; do not change them. Alpha is not opacity: it is how much of
// the vertex colour applies, so a surface is rgb * mix(white, colour, alpha). It is below 255 only on the windows of
// façade textures, and a renderer that ignores it still looks right.
func (t *Texture) Image() *image.NRGBA { return t.image() }

// Stock returns one of the materials that every library has, such as "asphalt". If there is none of that name it
// returns "plain" and false.
func Stock(name string) (Material, bool) {
	all := stock()
	i := slices.IndexFunc(all, func(m Material) bool { return strings.EqualFold(m.Name, name) })
	return all[max(i, 0)], i >= 0
}

var stock = sync.OnceValue(func() []Material {
	textures := map[string]*Texture{}
	var all []Material
	for i, m := range texture.Materials {
		if textures[m.Texture] == nil {
			paint := sync.OnceValue(func() *image.NRGBA { return texture.Paint(m.Texture) })
			textures[m.Texture] = &Texture{
				Name: m.Texture, Window: texture.Window(m.Texture), image: paint, tint: [3]float64{1, 1, 1},
			}
		}
		all = append(all, Material{
			Index: uint16(i), Name: m.Name, Size: m.Size, Gloss: m.Gloss, Texture: textures[m.Texture],
			Color: [4]uint8{uint8(m.Color >> 24), uint8(m.Color >> 16), uint8(m.Color >> 8), uint8(m.Color)},
		})
	}
	return all
})

// materialTypes are the types that the stock modules ask for.
var materialTypes = []string{
	"OutsideWall", "InsideWall", "Ground", "Ceiling", "Glass", "Frame", "Trim", "Door", "Roof", "FlatRoof", "Terrace",
	"Soffit", "Stair", "Railing", "Elevator", "Plinth", "Shopfront", "Awning", "Chimney", "Facade", "ShopFacade",
}

// standIn gives the type that serves when a style has no material of another.
func standIn(kind string) string {
	switch {
	case strings.EqualFold(kind, "FlatRoof"):
		return "Roof"
	case strings.EqualFold(kind, "Chimney"):
		return "OutsideWall"
	}
	return "Trim"
}

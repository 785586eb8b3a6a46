package g3n

import (
	"image"
	"slices"

	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/styles"
)

// materialSet is a library on the graphics card. Each texture is a layer of one array, where it repeats and has
// mipmaps of its own, so a piece of many materials is one draw call with no seams.
type materialSet struct {
	library      *styles.Library
	layers       []*styles.Texture
	array, table uint32
	users        int
}

// materialStore holds a set for each library in use: two while a reload is under way. Sets share an array if they can.
type materialStore struct {
	gl   *glContext
	sets []*materialSet
}

const (
	layerSize = 256 // as in the shader
	// tableWidth folds the 65,535 materials that a library may have into the 1024 texels a side that every card takes.
	tableWidth = 256
	// From EXT_texture_filter_anisotropic.
	textureMaxAnisotropy = 0x84FE
)

// kinds are the materials that the shader treats in ways of their own, by its numbers for them.
var kinds = map[string]float32{"pane": 1, "lamp": 2, "foliage": 3}

func (s *materialStore) load(library *styles.Library) *materialSet {
	if i := slices.IndexFunc(s.sets, func(set *materialSet) bool { return set.library == library }); i >= 0 {
		return s.sets[i]
	}
	set := &materialSet{library: library}
	maxLayers := s.gl.integer(gls.MAX_ARRAY_TEXTURE_LAYERS)
	for _, m := range library.Materials() {
		if !slices.Contains(set.layers, m.Texture) && len(set.layers) < maxLayers {
			set.layers = append(set.layers, m.Texture)
		}
	}
	if i := slices.IndexFunc(s.sets, func(old *materialSet) bool { return old.holds(set.layers) }); i >= 0 {
		set.layers, set.array = s.sets[i].layers, s.sets[i].array
	} else {
		set.array = uploadLayers(s.gl, set.layers)
	}

	table, rows := materialTable(library.Materials(), set.layers)
	set.table = s.gl.GenTexture()
	s.gl.BindTexture(gls.TEXTURE_2D, set.table)
	s.gl.TexImage2D(gls.TEXTURE_2D, 0, gls.RGB32F, tableWidth, int32(rows), gls.RGB, gls.FLOAT, table)
	s.gl.TexParameteri(gls.TEXTURE_2D, gls.TEXTURE_MIN_FILTER, gls.NEAREST)
	s.sets = append(s.sets, set)
	return set
}

// materialTable gives each material a texel, in whole rows.
func materialTable(materials []styles.Material, layers []*styles.Texture) (texels []float32, rows int) {
	rows = (len(materials) + tableWidth - 1) / tableWidth
	texels = make([]float32, 3*tableWidth*rows)
	for i, m := range materials {
		copy(texels[3*i:], []float32{float32(max(slices.Index(layers, m.Texture), 0)), float32(m.Gloss), kinds[m.Name]})
	}
	return texels, rows
}

func (m *materialSet) holds(textures []*styles.Texture) bool {
	return !slices.ContainsFunc(textures, func(t *styles.Texture) bool { return !slices.Contains(m.layers, t) })
}

// trim frees the sets that no piece uses, but for the newest few.
func (s *materialStore) trim(keep int) {
	for i := len(s.sets) - 1 - keep; i >= 0; i-- {
		if set := s.sets[i]; set.users == 0 {
			s.sets = slices.Delete(s.sets, i, i+1)
			s.gl.DeleteTextures(set.table)
			if !slices.ContainsFunc(s.sets, func(other *materialSet) bool { return other.array == set.array }) {
				s.gl.DeleteTextures(set.array)
			}
		}
	}
}

func uploadLayers(gl *glContext, layers []*styles.Texture) uint32 {
	pixels := make([]byte, 0, 4*layerSize*layerSize*len(layers))
	for _, texture := range layers {
		pixels = appendLayer(pixels, texture.Image())
	}
	array := gl.newTextureArray(gls.SRGB8_ALPHA8, gls.RGBA, layerSize, layerSize, len(layers), pixels)
	gl.GenerateMipmap(gls.TEXTURE_2D_ARRAY)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_MIN_FILTER, gls.LINEAR_MIPMAP_LINEAR)
	if gl.anisotropic {
		gl.TexParameteri(gls.TEXTURE_2D_ARRAY, textureMaxAnisotropy, 8)
	}
	return array
}

// appendLayer resamples a picture to the layer's size: it averages where it shrinks and repeats where it grows.
// Library scalers will not do, as they take alpha for opacity and lose the colour of windows.
func appendLayer(to []byte, from *image.NRGBA) []byte {
	width, height := from.Rect.Dx(), from.Rect.Dy()
	if width == layerSize && height == layerSize && from.Stride == 4*layerSize {
		return append(to, from.Pix...)
	}
	for y := range layerSize {
		top, bottom := from.Pix[y*height/layerSize*from.Stride:], from.Pix[((y+1)*height-1)/layerSize*from.Stride:]
		for x := range layerSize {
			left, right := 4*(x*width/layerSize), 4*(((x+1)*width-1)/layerSize)
			for c := range 4 {
				to = append(to, byte((int(top[left+c])+int(top[right+c])+int(bottom[left+c])+int(bottom[right+c]))/4))
			}
		}
	}
	return to
}

// The texture units of the city's program.
const (
	texturesUnit = iota
	tableUnit
	shadowsUnit
	occlusionUnit
	poolsUnit
)

func (m *materialSet) bind(gl *glContext) {
	gl.ActiveTexture(gls.TEXTURE0 + texturesUnit)
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, m.array)
	gl.ActiveTexture(gls.TEXTURE0 + tableUnit)
	gl.BindTexture(gls.TEXTURE_2D, m.table)
}

package g3n

import (
	"image"

	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/styles"
)

// materialSet is a library on the graphics card. Each texture is a layer of one array, where it repeats and has
// mipmaps of its own, so a piece of many materials is one draw call with no seams.
type materialSet struct {
	textures, table uint32
	users           int
}

const (
	layerSize = 256
	// From EXT_texture_filter_anisotropic.
	textureMaxAnisotropy = 0x84FE
)

func uploadMaterials(gl *glContext, library *styles.Library) *materialSet {
	var pixels []byte
	var table []float32
	layerOf, maxLayers := map[*styles.Texture]int{}, gl.integer(gls.MAX_ARRAY_TEXTURE_LAYERS)
	for _, m := range library.Materials() {
		if _, known := layerOf[m.Texture]; !known && len(layerOf) < maxLayers {
			layerOf[m.Texture] = len(layerOf)
			pixels = appendLayer(pixels, m.Texture.Image())
		}
		table = append(table, float32(layerOf[m.Texture]), float32(m.Gloss))
	}

	set := &materialSet{textures: gl.newTextureArray(gls.SRGB8_ALPHA8, gls.RGBA, layerSize, len(layerOf), pixels)}
	gl.GenerateMipmap(gls.TEXTURE_2D_ARRAY)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_MIN_FILTER, gls.LINEAR_MIPMAP_LINEAR)
	if gl.anisotropic {
		gl.TexParameteri(gls.TEXTURE_2D_ARRAY, textureMaxAnisotropy, 8)
	}
	set.table = gl.GenTexture()
	gl.BindTexture(gls.TEXTURE_2D, set.table)
	gl.TexImage2D(gls.TEXTURE_2D, 0, gls.RG32F, int32(len(table)/2), 1, gls.RG, gls.FLOAT, table)
	gl.TexParameteri(gls.TEXTURE_2D, gls.TEXTURE_MIN_FILTER, gls.NEAREST)
	return set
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
)

func (m *materialSet) bind(gl *glContext) {
	gl.ActiveTexture(gls.TEXTURE0 + texturesUnit)
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, m.textures)
	gl.ActiveTexture(gls.TEXTURE0 + tableUnit)
	gl.BindTexture(gls.TEXTURE_2D, m.table)
}

func (m *materialSet) free(gl *glContext) { gl.DeleteTextures(m.textures, m.table) }

package raster

import (
	"image"
	"math"
	"sync"

	"github.com/sprawlgen/sprawl/styles"
)

// Palette is a library's textures with their mipmaps, which are made on first use. It is safe for any goroutine.
type Palette struct {
	materials []styles.Material
	levels    []func() []level // by material
}

// level is a texture at one size.
type level struct {
	width, height int
	texels        [][4]uint8
}

// NewPalette returns the palette of a library.
func NewPalette(library *styles.Library) *Palette {
	p := &Palette{materials: library.Materials()}
	shared := map[*styles.Texture]func() []level{}
	for _, m := range p.materials {
		if shared[m.Texture] == nil {
			shared[m.Texture] = sync.OnceValue(func() []level { return mipmaps(m.Texture.Image()) })
		}
		p.levels = append(p.levels, shared[m.Texture])
	}
	return p
}

// mipmaps does its own averaging, as library scalers take alpha for opacity.
func mipmaps(picture *image.NRGBA) []level {
	full := level{width: picture.Rect.Dx(), height: picture.Rect.Dy()}
	for i := range full.width * full.height {
		full.texels = append(full.texels, [4]uint8(picture.Pix[i/full.width*picture.Stride+4*(i%full.width):]))
	}
	levels := []level{full}
	for from := full; len(from.texels) > 1; from = levels[len(levels)-1] {
		to := level{width: (from.width + 1) / 2, height: (from.height + 1) / 2}
		for i := range to.width * to.height {
			mean := from.at((float64(i%to.width)+0.5)/float64(to.width), (float64(i/to.width)+0.5)/float64(to.height))
			to.texels = append(to.texels, [4]uint8{uint8(mean[0] + 0.5), uint8(mean[1] + 0.5), uint8(mean[2] + 0.5), uint8(mean[3] + 0.5)})
		}
		levels = append(levels, to)
	}
	return levels
}

// level returns the size that has about one texel for a pixel that spans so many repeats.
func (p *Palette) level(material uint16, repeats float64) *level {
	levels := p.levels[material]()
	i := 0
	for i < len(levels)-1 && float64(max(levels[i].width, levels[i].height))*repeats > 1.5 {
		i++
	}
	return &levels[i]
}

// at blends the four texels round a place, which is in repeats.
func (l *level) at(u, v float64) (texel [4]float64) {
	left, right, across := straddle(u, l.width)
	top, bottom, down := straddle(v, l.height)
	a, b, c, d := &l.texels[top*l.width+left], &l.texels[top*l.width+right], &l.texels[bottom*l.width+left], &l.texels[bottom*l.width+right]
	for i := range texel {
		upper, lower := int(a[i])*(256-across)+int(b[i])*across, int(c[i])*(256-across)+int(d[i])*across
		texel[i] = float64(upper*(256-down)+lower*down) / (256 * 256)
	}
	return texel
}

// straddle returns the texels either side of a place, and the second one's share out of 256.
func straddle(repeats float64, size int) (first, second, share int) {
	at := int((repeats-math.Floor(repeats))*float64(256*size)) + 128
	second = min(max(at>>8, 0), size)
	if first = second - 1; first < 0 {
		first = size - 1
	}
	if second == size {
		second = 0
	}
	return first, second, at & 255
}

// Package texture paints the stock tiling textures, and decodes those of mods.
//
// Painted textures are nearly grey and equally bright, because the vertex colour gives a surface its hue.
package texture

import "image"

// Brightness is the mean of every painted texture, so that a colour looks alike on all of them.
const Brightness = 0.86

const side = 256

// pattern gives the colour at u (across) and v (down), each from 0 to 1. It must join up with itself at the edges.
// Values lie round 1; Paint scales them to Brightness.
type pattern func(u, v float32) rgb

var patterns = map[string]pattern{
	"brick": brick, "stone": stone, "rubble": rubble, "plaster": plaster, "stucco": stucco, "concrete": concrete,
	"concrete-panel": concretePanel, "cladding": cladding, "siding": siding, "boards": boards,
	"corrugated": corrugated, "wood": wood, "canvas": canvas,
	"roof-tile": roofTile, "slate": slate, "shingle": shingle, "seamed-metal": seamedMetal, "roof-felt": roofFelt,
	"parquet": parquet, "tile": tile, "carpet": carpet, "tatami": tatami, "marble": marble,
	"asphalt": asphalt, "pavement": pavement, "kerb": kerb, "cobbles": cobbles, "road-paint": roadPaint,
	"grass": grass, "gravel": gravel, "foliage": foliage, "bark": bark,
}

// Paint returns the texture with this name, or a plain one.
func Paint(name string) *image.NRGBA {
	if f, ok := facades[name]; ok {
		return f.paint()
	}
	if p, ok := patterns[name]; ok {
		return p.paint(side)
	}
	return pattern(func(_, _ float32) rgb { return grey(1) }).paint(16)
}

func (p pattern) paint(side int) *image.NRGBA {
	colors := make([]rgb, side*side)
	var sum [3]float64
	for i := range colors {
		c := p((float32(i%side)+0.5)/float32(side), (float32(i/side)+0.5)/float32(side))
		colors[i] = c
		sum = [3]float64{sum[0] + float64(c[0]), sum[1] + float64(c[1]), sum[2] + float64(c[2])}
	}
	var gain rgb // by channel, so that a distant wall, which has no pattern, keeps its hue
	for i := range gain {
		gain[i] = float32(Brightness * float64(len(colors)) / sum[i])
	}
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i, c := range colors {
		c = rgb{c[0] * gain[0], c[1] * gain[1], c[2] * gain[2]}
		*(*[4]uint8)(picture.Pix[4*i:]) = [4]uint8{channel(c[0]), channel(c[1]), channel(c[2]), 255}
	}
	return picture
}

type rgb [3]float32

func grey(light float32) rgb { return rgb{light, light, light} }

// warm is a grey pushed towards red, or towards blue by a negative amount.
func warm(light, amount float32) rgb { return rgb{light * (1 + amount), light, light * (1 - amount)} }

func (c rgb) times(k float32) rgb { return rgb{c[0] * k, c[1] * k, c[2] * k} }

func (c rgb) towards(o rgb, t float32) rgb {
	return rgb{lerp(c[0], o[0], t), lerp(c[1], o[1], t), lerp(c[2], o[2], t)}
}

func channel(value float32) uint8 { return uint8(clamp(value)*255 + 0.5) }

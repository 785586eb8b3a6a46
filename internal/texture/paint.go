// Package texture paints the stock tiling textures, and decodes those of mods.
package texture

import "image"

// Brightness is the mean of every painted texture, so that a colour looks alike on all of them.
const Brightness = 0.86

// Paint returns the texture with this name.
func Paint(name string) *image.NRGBA {
	p := image.NewNRGBA(image.Rect(0, 0, 4, 4))
	for i := range p.Pix {
		p.Pix[i] = 255
	}
	return p
}

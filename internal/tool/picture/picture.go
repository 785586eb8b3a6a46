// Package picture draws the labelled pictures of the command line and the landmark studio.
package picture

import (
	"image/color"

	"github.com/fogleman/gg"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
)

// Ink is the colour of text and lines.
var Ink = color.RGBA{45, 52, 64, 255}

// New returns a white canvas whose text is so many pixels high.
func New(width, height int, text float64) (*gg.Context, error) {
	c := gg.NewContext(width, height)
	c.SetColor(color.White)
	c.Clear()
	return c, SetText(c, text)
}

// SetText gives a canvas text that is so many pixels high.
func SetText(c *gg.Context, size float64) error {
	font, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(font, &opentype.FaceOptions{Size: size, DPI: 72})
	if err == nil {
		c.SetFontFace(face)
	}
	return err
}

// Shaded returns an opaque colour under a light from 0 to 1.
func Shaded(tint color.RGBA, light float64) color.RGBA {
	return color.RGBA{uint8(float64(tint.R) * light), uint8(float64(tint.G) * light), uint8(float64(tint.B) * light), 255}
}

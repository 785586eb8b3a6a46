package texture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // a format that mods may use
	_ "image/png"  // likewise

	"golang.org/x/image/draw"
)

// Limits on a mod's texture.
const (
	MaxBytes = 16 << 20
	MaxSide  = 4096
	keptSide = 512 // larger pictures are scaled down to this
)

// Decode reads a PNG or JPEG, lays it on white and scales it down if it is large.
func Decode(data []byte) (*image.NRGBA, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case err != nil || config.Width < 1 || config.Height < 1:
		return nil, errors.New("not a PNG or JPEG picture")
	case config.Width > MaxSide || config.Height > MaxSide:
		return nil, fmt.Errorf("%d x %d pixels is larger than the limit of %d a side", config.Width, config.Height, MaxSide)
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("damaged picture: %w", err)
	}
	flat := image.NewRGBA(image.Rect(0, 0, min(config.Width, keptSide), min(config.Height, keptSide)))
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	if flat.Rect.Size() == picture.Bounds().Size() {
		draw.Draw(flat, flat.Rect, picture, picture.Bounds().Min, draw.Over)
	} else {
		draw.BiLinear.Scale(flat, flat.Rect, picture, picture.Bounds(), draw.Over, nil)
	}
	return &image.NRGBA{Pix: flat.Pix, Stride: flat.Stride, Rect: flat.Rect}, nil
}

// Tint returns the picture's mean colour over that of a painted texture.
func Tint(picture *image.NRGBA) (tint [3]float64) {
	for i, channel := range picture.Pix {
		if i%4 < 3 {
			tint[i%4] += float64(channel)
		}
	}
	for i := range tint {
		tint[i] /= 255 * Brightness * float64(len(picture.Pix)/4)
	}
	return tint
}

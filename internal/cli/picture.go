package cli

import (
	"errors"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"path/filepath"
	"strings"
)

// ParseSize reads a window's size, such as "1280x720".
func ParseSize(text string) (width, height int, err error) {
	n, err := ParseNumbers(strings.ReplaceAll(strings.ToLower(text), "x", ","), "W,H")
	if err != nil || min(n[0], n[1]) < 16 || max(n[0], n[1]) > 8192 {
		return 0, 0, errors.New("want WIDTHxHEIGHT, each from 16 to 8192")
	}
	return int(n[0]), int(n[1]), nil
}

// ImageEncoder returns the encoder for a file that ends in .png or .jpg, and nil for any other.
func ImageEncoder(path string) func(io.Writer, image.Image) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return png.Encode
	case ".jpg", ".jpeg":
		return func(w io.Writer, picture image.Image) error {
			return jpeg.Encode(w, picture, &jpeg.Options{Quality: 88})
		}
	}
	return nil
}

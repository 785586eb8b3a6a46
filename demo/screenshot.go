package main

import (
	"fmt"
	"image"
	"io"
	"os"

	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/internal/cli"
	"github.com/sprawlgen/sprawl/internal/geom"
)

var encoderFor = cli.ImageEncoder

// saveScreenshot opens the file before it calls prepare, so that a bad path fails at once.
func (g *game) saveScreenshot(path string, prepare func() error) error {
	err := cli.WriteFile(path, func(w io.Writer) error {
		if err := prepare(); err != nil {
			return err
		}
		picture, err := g.expose()
		if err != nil {
			return err
		}
		return cli.ImageEncoder(path)(w, picture)
	})
	if err == nil {
		fmt.Fprintln(os.Stderr, "Saved", path)
	}
	return err
}

// exposures are offsets within a pixel. Averaging them smooths edges under Xvfb, where multisampling does not.
var exposures = [...]geom.Vec2{{X: -0.125, Y: -0.375}, {X: 0.375, Y: -0.125}, {X: 0.125, Y: 0.375}, {X: -0.375, Y: 0.125}}

func (g *game) expose() (image.Image, error) {
	width, height := g.screen.window.GetFramebufferSize()
	sums := make([]int, 4*width*height)
	for _, shift := range exposures {
		if err := g.draw(shift); err != nil {
			return nil, err
		}
		for i, value := range g.screen.window.Gls().ReadPixels(0, 0, width, height, gls.RGBA, gls.UNSIGNED_BYTE) {
			sums[i] += int(value)
		}
	}
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		row := sums[(height-1-y)*picture.Stride:] // OpenGL's rows run upwards
		for i := range picture.Stride {
			value := byte(row[i] / len(exposures))
			if i%4 == 3 {
				value = 255
			}
			picture.Pix[y*picture.Stride+i] = value
		}
	}
	return picture, nil
}

package main

import (
	"image"

	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/window"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// exposures are offsets within a pixel. Averaging them smooths edges under Xvfb, where multisampling does not.
var exposures = []geom.Vec2{{X: -0.125, Y: -0.375}, {X: 0.375, Y: -0.125}, {X: 0.125, Y: 0.375}, {X: -0.375, Y: 0.125}}

func (g *game) picture() (image.Image, error) { return expose(g.screen.window, exposures, g.draw) }

// expose returns the mean of what draw puts in the back buffer for each shift.
func expose(w *window.GlfwWindow, shifts []geom.Vec2, draw func(shift geom.Vec2) error) (image.Image, error) {
	width, height := w.GetFramebufferSize()
	sums := make([]int, 4*width*height)
	for _, shift := range shifts {
		if err := draw(shift); err != nil {
			return nil, err
		}
		for i, value := range w.Gls().ReadPixels(0, 0, width, height, gls.RGBA, gls.UNSIGNED_BYTE) {
			sums[i] += int(value)
		}
	}
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		row := sums[(height-1-y)*picture.Stride:] // OpenGL's rows run upwards
		for i := range picture.Stride {
			value := byte(row[i] / len(shifts))
			if i%4 == 3 {
				value = 255
			}
			picture.Pix[y*picture.Stride+i] = value
		}
	}
	return picture, nil
}

package ebiten

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/plugin/ebiten/internal/raster"
	"github.com/sprawlgen/sprawl/streaming"
)

// Camera says what a View shows. The zero value is an isometric view of the origin, looking north-east.
type Camera struct {
	// Center is the place in the middle of the screen.
	Center streaming.Vec3
	// Zoom is pixels a metre, from MinZoom to MaxZoom. The default is 8.
	Zoom float64
	// TopDown looks straight down, with north at the top.
	TopDown bool
	// Turn is how many degrees the view is turned clockwise. A change paints everything anew, so turn in steps.
	Turn float64
}

// The limits of Camera.Zoom, to which it is held.
const (
	MinZoom = 0.25
	MaxZoom = 128
)

// isometricDip foreshortens all three axes alike.
const isometricDip = 35.264389682754654

func (c *Camera) lens() raster.Lens {
	if c.TopDown {
		return raster.NewLens(c.Turn, 90)
	}
	return raster.NewLens(45+c.Turn, isometricDip)
}

func (c *Camera) zoom() float64 { return min(max(cmp.Or(c.Zoom, 8), MinZoom), MaxZoom) }

func (c *Camera) check() error {
	for _, x := range [...]float64{c.Center.X, c.Center.Y, c.Center.Z, c.zoom(), c.Turn} {
		if !(math.Abs(x) <= 1e9) {
			return fmt.Errorf("the camera %+v is not a view of the city", *c)
		}
	}
	return nil
}

// toPicture returns the point of the lens's picture that lies under a pixel of the screen.
func (v *View) toPicture(x, y float64) geom.Vec2 {
	lens := v.Camera.lens()
	return lens.Project(v.Camera.Center).Ground().Add(geom.V(x, y).Sub(v.screen.Scale(0.5)).Scale(1 / v.Camera.zoom()))
}

// Project returns the pixel at which a place is drawn, for the game's own sprites.
func (v *View) Project(p streaming.Vec3) (x, y float64) {
	lens := v.Camera.lens()
	at := lens.Project(p.Sub(v.Camera.Center)).Ground().Scale(v.Camera.zoom()).Add(v.screen.Scale(0.5))
	return at.X, at.Y
}

// Unproject returns the place at a height that lies under a pixel, whatever stands in front of it.
func (v *View) Unproject(x, y, height float64) streaming.Vec3 {
	lens := v.Camera.lens()
	return lens.OnLevel(v.toPicture(x, y), height)
}

// Pan drags the picture by some pixels, right and down.
func (v *View) Pan(dx, dy float64) {
	v.Camera.Center = v.Unproject(v.screen.X/2-dx, v.screen.Y/2-dy, v.Camera.Center.Z)
}

// ZoomAt multiplies the zoom, and keeps what is under a pixel in its place.
func (v *View) ZoomAt(x, y, factor float64) {
	anchor := v.Unproject(x, y, v.Camera.Center.Z)
	v.Camera.Zoom = min(max(v.Camera.zoom()*factor, MinZoom), MaxZoom)
	nowX, nowY := v.Project(anchor)
	v.Pan(x-nowX, y-nowY)
}

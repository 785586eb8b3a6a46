package main

import (
	"errors"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/sprawlgen/sprawl/builders/mesh"
	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// walker is the character.
type walker struct {
	streaming.Body
	facing city.Vec2
	route  []streaming.Vec3 // the corners still to pass
	stride float64          // radians through the gait
	stuck  float64          // seconds without getting on
}

// intent is what the keys ask for.
type intent struct {
	direction city.Vec2 // of unit length, or zero
	run       bool
}

const walkSpeed, runSpeed = 3.5, 9.0 // metres a second

func (w *walker) eye() streaming.Vec3 { return w.Feet.Add(streaming.Vec3{Z: 1.65}) }

func (w *walker) move(world *streaming.World, in intent, seconds float64) error {
	speed, from := walkSpeed, w.Feet
	if in.run {
		speed = runSpeed
	}
	if in.direction != (city.Vec2{}) {
		w.route, w.facing = nil, in.direction
	}
	var err error
	if len(w.route) == 0 {
		err = world.Move(&w.Body, in.direction.Scale(speed), seconds)
	} else {
		err = w.follow(world, speed, seconds)
	}
	if errors.Is(err, streaming.ErrNotLoaded) {
		return nil // it waits for the ground or the rooms
	}
	walked := w.Feet.Sub(from).Ground().Len()
	if w.stride, w.stuck = w.stride+2.6*walked, w.stuck+seconds; walked > 0.1*seconds || len(w.route) == 0 {
		w.stuck = 0
	}
	if walked < 0.1*seconds {
		w.stride = 0
	}
	if w.stuck > 2 {
		w.route = nil
		return errors.New("the way is blocked")
	}
	return err
}

// follow stops exactly at each corner, so that a long frame cuts none.
func (w *walker) follow(world *streaming.World, speed, seconds float64) error {
	for len(w.route) > 0 && seconds > 1e-4 {
		ahead := w.route[0].Sub(w.Feet).Ground()
		if ahead.Len() < 0.05 {
			w.route = w.route[1:]
			continue
		}
		w.facing = ahead.Unit()
		step := min(seconds, ahead.Len()/speed)
		if err := world.Move(&w.Body, w.facing.Scale(speed), step); err != nil {
			return err
		}
		seconds -= step
	}
	return nil
}

var (
	coat, trousers, skin = color.NRGBA{226, 62, 48, 255}, color.NRGBA{38, 52, 92, 255}, color.NRGBA{240, 198, 160, 255}
	ink, trail           = color.NRGBA{24, 22, 28, 255}, color.NRGBA{255, 214, 80, 220}
)

// draw makes a figure of rounded strokes between points in the world, so it suits any view. It is never too small to find.
func (w *walker) draw(screen *ebiten.Image, view *sprawlebiten.View) {
	for from, i := w.Feet, 0; i < len(w.route); from, i = w.route[i], i+1 {
		stroke(screen, view, from, w.route[i], 2, trail)
	}
	size := max(1, 16/view.Camera.Zoom)
	pixels := size * view.Camera.Zoom
	at := func(forward, left, up float64) streaming.Vec3 {
		return w.Feet.Add(mesh.At(w.facing.Scale(forward).Add(w.facing.Left().Scale(left)), up).Scale(size))
	}
	type limb struct {
		from, to streaming.Vec3
		width    float64
		color    color.NRGBA
	}
	swing := 0.32 * math.Sin(w.stride)
	limbs := [...]limb{
		{at(swing, 0.1, 0.08), at(0, 0.09, 0.9), 0.16, trousers}, {at(-swing, -0.1, 0.08), at(0, -0.09, 0.9), 0.16, trousers},
		{at(-swing, 0.27, 0.9), at(0, 0.21, 1.38), 0.13, coat}, {at(swing, -0.27, 0.9), at(0, -0.21, 1.38), 0.13, coat},
		{at(0, 0, 0.98), at(0, 0, 1.3), 0.38, coat}, {at(0.04, 0, 1.68), at(0.04, 0, 1.72), 0.27, skin},
	}
	stroke(screen, view, at(0, 0, 0), at(0, 0, 0.01), 0.6*pixels, color.NRGBA{A: 60})
	for _, l := range limbs {
		stroke(screen, view, l.from, l.to, l.width*pixels+2, ink)
	}
	hidden := view.Hides(w.Feet.Add(streaming.Vec3{Z: 1.4}))
	for _, l := range limbs {
		if hidden { // by a tree, say
			l.color.A = 110
		}
		stroke(screen, view, l.from, l.to, l.width*pixels, l.color)
	}
}

// stroke draws a line with round ends, whose width is in pixels.
func stroke(screen *ebiten.Image, view *sprawlebiten.View, from, to streaming.Vec3, width float64, c color.Color) {
	x0, y0 := view.Project(from)
	x1, y1 := view.Project(to)
	var path vector.Path
	path.MoveTo(float32(x0), float32(y0))
	path.LineTo(float32(x1), float32(y1)+0.05) // from above, an upright line would have no length
	options := vector.DrawPathOptions{AntiAlias: true}
	options.ColorScale.ScaleWithColor(c)
	vector.StrokePath(screen, &path, &vector.StrokeOptions{Width: float32(width), LineCap: vector.LineCapRound}, &options)
}

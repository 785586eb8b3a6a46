package main

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

const panSpeed = 700 // pixels a second

func axis(less, more ebiten.Key) (value float64) {
	if ebiten.IsKeyPressed(less) {
		value--
	}
	if ebiten.IsKeyPressed(more) {
		value++
	}
	return value
}

// control reads the keys and the mouse, and returns what they ask of the walker.
func (g *game) control(seconds float64) intent {
	if g.Screenshot != "" {
		return intent{}
	}
	g.useMouse()
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		g.notify(g.press(key))
	}
	g.pan(geom.V(axis(ebiten.KeyRight, ebiten.KeyLeft), axis(ebiten.KeyDown, ebiten.KeyUp)).Scale(panSpeed * seconds))
	if zoom := axis(ebiten.KeyMinus, ebiten.KeyEqual); zoom != 0 {
		x, y := g.view.Project(g.view.Camera.Center)
		g.view.ZoomAt(x, y, math.Exp2(1.5*zoom*seconds))
	}
	// Up the screen is forward, whichever way the view is turned.
	across, down := axis(ebiten.KeyA, ebiten.KeyD), axis(ebiten.KeyW, ebiten.KeyS)
	direction := g.view.Unproject(across, down, 0).Sub(g.view.Unproject(0, 0, 0)).Ground().Unit()
	g.following = g.following || direction != city.Vec2{}
	return intent{direction, ebiten.IsKeyPressed(ebiten.KeyShift)}
}

func (g *game) pan(pixels geom.Vec2) {
	if pixels != (geom.Vec2{}) {
		g.view.Pan(pixels.X, pixels.Y)
		g.following = false
	}
}

func (g *game) press(key ebiten.Key) error {
	switch camera := &g.view.Camera; key {
	case ebiten.KeyTab:
		camera.TopDown = !camera.TopDown
	case ebiten.KeyQ:
		camera.Turn = math.Mod(camera.Turn+315, 360)
	case ebiten.KeyE:
		camera.Turn = math.Mod(camera.Turn+45, 360)
	case ebiten.KeySpace:
		g.following = true
	case ebiten.KeyPageUp:
		return g.changeStorey(1)
	case ebiten.KeyPageDown:
		return g.changeStorey(-1)
	case ebiten.KeyX, ebiten.KeyR, ebiten.KeyZ:
		return g.edit(key)
	case ebiten.KeyH:
		g.HUD = !g.HUD
	case ebiten.KeyP:
		g.printState()
	case ebiten.KeyF12:
		g.snap = true
	case ebiten.KeyEscape:
		g.exit = ebiten.Termination
	}
	return nil
}

// dragStart is how many pixels the pointer must move for a press to be a drag and not a click.
const dragStart = 5

func (g *game) useMouse() {
	x, y := ebiten.CursorPosition()
	p, at := &g.pointer, geom.V(float64(x), float64(y))
	if _, wheel := ebiten.Wheel(); wheel != 0 {
		g.view.ZoomAt(at.X, at.Y, math.Exp2(min(max(wheel, -4), 4)/4))
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		p.pixel, p.pressed, p.dragging = at, at, false
	}
	if ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft) && (p.dragging || at.Dist(p.pressed) > dragStart) {
		p.dragging = true
		g.pan(at.Sub(p.pixel))
	}
	p.moveTo(at, g.view, g.world)
	if inpututil.IsMouseButtonJustReleased(ebiten.MouseButtonLeft) && !p.dragging && p.found {
		g.notify(g.walkTo(p.destination(g.world)))
	}
}

func (g *game) walkTo(goal streaming.Vec3) (err error) {
	g.walker.route, err = g.world.Path(g.walker.Feet, goal)
	return err
}

// changeStorey takes the stairs.
func (g *game) changeStorey(by int) error {
	here, err := g.world.Locate(g.walker.eye())
	if here.Room == nil {
		return errors.Join(errors.New("there are no stairs outdoors"), err)
	}
	rooms := g.world.Rooms(here.Building, here.Room.Storey+by)
	if len(rooms) == 0 {
		return errors.New("there is no storey that way")
	}
	stairs := slices.IndexFunc(rooms, func(r streaming.Room) bool { return strings.EqualFold(r.Type, "Stairs") })
	return g.walkTo(rooms[max(stairs, 0)].Center)
}

func (g *game) edit(key ebiten.Key) error {
	saved, b := g.Options.Store, g.pointer.Building
	switch {
	case saved == nil:
		return errors.New("edits need a saved world: start with --save FOLDER")
	case key == ebiten.KeyZ && len(g.edited) > 0:
		b, g.edited = g.edited[len(g.edited)-1], g.edited[:len(g.edited)-1]
		return saved.Restore(b)
	case key == ebiten.KeyZ || b == nil:
		return nil
	}
	g.edited = append(slices.DeleteFunc(g.edited, func(other *city.Building) bool { return other.ID == b.ID }), b)
	if key == ebiten.KeyX {
		return saved.Remove(b)
	}
	styles := g.world.Styles().Names()
	return saved.Restyle(b, styles[(slices.Index(styles, b.Style)+1)%len(styles)])
}

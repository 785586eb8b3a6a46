package main

import (
	"fmt"
	"math"

	"github.com/g3n/engine/window"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
)

const (
	cityHelp = "WASD move | click or arrows look | Shift fast | F fly | Space jump or up, Ctrl down | [ ] hour | T stop time | P position | F12 photo | H hide | Esc quit"
	planHelp = "R redraw | C cut away, then storey by storey\n" + cityHelp

	mouseDegrees = 0.12 // for each pixel
	arrowDegrees = 100  // a second
	hoursASecond = 3
)

// controls is the state of the keyboard and the mouse.
type controls struct {
	held, tapped map[window.Key]bool // a key that went down and up within one frame counts for that frame
	captured     bool
	cursor       *[2]float32 // its last place while captured
}

func (g *game) listen() {
	c, w := &g.controls, g.screen.window
	c.held, c.tapped = map[window.Key]bool{}, map[window.Key]bool{}
	w.Subscribe(window.OnKeyDown, func(_ string, event any) {
		key := event.(*window.KeyEvent).Key
		c.held[key], c.tapped[key] = true, true
		g.press(key)
	})
	w.Subscribe(window.OnKeyUp, func(_ string, event any) { delete(c.held, event.(*window.KeyEvent).Key) })
	w.Subscribe(window.OnMouseDown, func(string, any) { g.capture(true) })
	w.Subscribe(window.OnCursor, func(_ string, event any) {
		if e := event.(*window.CursorEvent); c.captured {
			if c.cursor != nil {
				g.player.turn(float64(e.Xpos-c.cursor[0])*mouseDegrees, float64(c.cursor[1]-e.Ypos)*mouseDegrees)
			}
			c.cursor = &[2]float32{e.Xpos, e.Ypos}
		}
	})
}

func (g *game) capture(on bool) {
	mode := glfw.CursorNormal
	if on {
		mode = glfw.CursorDisabled
	}
	g.controls.captured, g.controls.cursor = on, nil
	g.screen.window.SetInputMode(glfw.CursorMode, mode)
}

func (g *game) press(key window.Key) {
	switch {
	case key == window.KeyEscape && g.controls.captured:
		g.capture(false)
	case key == window.KeyEscape:
		g.screen.window.SetShouldClose(true)
	case key == window.KeyF && g.ride.stops == nil:
		g.player.setFlying(!g.player.flying)
	case key == window.KeyT:
		g.timeStopped = !g.timeStopped
	case (key == window.KeyE || key == window.KeyQ) && !g.player.flying:
		floors := 1
		if g.controls.shifted() {
			floors = math.MaxInt16
		}
		if key == window.KeyQ {
			floors = -floors
		}
		g.ride.call(g.world, g.player.body.Feet, floors)
	case key == window.KeyH:
		g.HUD = !g.HUD
	case key == window.KeyP:
		g.printPosition()
	case key == window.KeyF12:
		if err := launch.SaveScreenshot(launch.ScreenshotName(), g.picture); err != nil {
			g.notify(err)
		}
	case key == window.KeyR && g.showcase != nil:
		g.showcase.redraw()
		_ = g.world.Reload() // the world reports the error
	case key == window.KeyC && g.showcase != nil:
		g.cutaway = (g.cutaway + 1) % (len(g.showcase.storeys()) + 1)
		g.cut()
	}
}

// printPosition prints the flags that bring back this view, and the statistics.
func (g *game) printPosition() {
	p, stats := &g.player, g.world.Stats()
	fmt.Printf("--at %.2f,%.2f,%.2f --look %.1f,%.1f --hour %.1f # planned %d, pieces %d, triangles %d, pending %d, reloads %d, people %d, draw calls %d of %d triangles\n",
		p.eye.X, p.eye.Y, p.eye.Z, p.yaw, p.pitch, g.hour,
		stats.Planned, stats.Pieces, stats.Triangles, stats.Pending, stats.Reloads, len(g.crowd.people), g.screen.drawCalls, g.screen.view.Triangles())
}

// steer applies the keys that are held.
func (g *game) steer(seconds float64) {
	c := &g.controls
	axis := func(more, less window.Key) float64 { return c.down(more) - c.down(less) }
	g.player.turn(axis(window.KeyRight, window.KeyLeft)*arrowDegrees*seconds, axis(window.KeyUp, window.KeyDown)*arrowDegrees*seconds)
	pace := axis(window.KeyRightBracket, window.KeyLeftBracket) * hoursASecond
	if !g.timeStopped && g.dayMinutes > 0 {
		pace += 24 / (60 * g.dayMinutes)
	}
	g.hour = math.Mod(g.hour+24+pace*seconds, 24)
	defer clear(c.tapped)
	if g.ride.stops != nil {
		g.ride.advance(g.world, &g.player, seconds)
		return
	}
	g.player.move(g.world, intent{
		forward: axis(window.KeyW, window.KeyS),
		right:   axis(window.KeyD, window.KeyA),
		up:      axis(window.KeySpace, window.KeyLeftControl),
		fast:    c.shifted(),
	}, seconds)
}

func (c *controls) shifted() bool {
	return c.down(window.KeyLeftShift)+c.down(window.KeyRightShift) > 0
}

func (c *controls) down(key window.Key) float64 {
	if c.held[key] || c.tapped[key] {
		return 1
	}
	return 0
}

package main

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"os"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

type game struct {
	settings
	ctx       context.Context
	world     *streaming.World
	view      *sprawlebiten.View
	walker    walker
	following bool // the camera stays on the walker
	pointer   pointer
	edited    []*city.Building // for undo

	lastFrame  time.Time
	updateTime time.Duration // a running mean
	notice     error
	noticeTime time.Time
	complete   bool  // the picture was, at the last update
	snap       bool  // save the next frame
	exit       error // ends the game at the next update
}

const (
	budget        = 2 * time.Millisecond
	longestStride = 500 * time.Millisecond // a longer frame moves the walker no further
)

func (g *game) notify(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		g.notice, g.noticeTime = err, time.Now()
	}
}

func (g *game) start() (err error) {
	feet, along := streaming.Vec3{}, streaming.Vec3{Y: -1}
	if g.At != nil {
		feet = streaming.Vec3{X: g.At[0], Y: g.At[1], Z: g.At[2]}
	} else if feet, along, err = g.world.Spawn(g.ctx, feet); err != nil {
		return err
	}
	g.walker = walker{Body: streaming.Body{Feet: feet}, facing: along.Ground()}
	g.view = sprawlebiten.Attach(g.world)
	g.view.Camera = g.camera
	g.view.Camera.Center = feet
	if g.Screenshot != "" {
		return g.world.Preload(g.ctx, g.walker.eye(), nil)
	}
	return g.world.Update(g.walker.eye(), 0) // starts the workers while the window opens
}

func (g *game) Update() error {
	switch {
	case g.exit != nil:
		return g.exit
	case g.ctx.Err() != nil && g.Screenshot != "":
		return g.ctx.Err() // the picture was not saved
	case g.ctx.Err() != nil:
		return ebiten.Termination
	}
	now := time.Now()
	elapsed := min(now.Sub(g.lastFrame), longestStride)
	g.lastFrame = now
	g.notify(g.walker.move(g.world, g.control(elapsed.Seconds()), elapsed.Seconds()))
	var others []streaming.Vec3
	if g.following {
		g.view.Camera.Center = g.walker.Feet
	} else {
		others = append(others, g.view.Camera.Center)
	}
	if err := g.world.SetOtherViewers(others...); err != nil {
		return err
	}
	start := time.Now()
	g.view.Reveal(g.walker.Feet)
	// A slow display has few frames to hand over in, so each gets the share that 2 ms is at 60 a second.
	err := g.view.Update(g.walker.eye(), max(budget, elapsed/8))
	g.updateTime += (time.Since(start) - g.updateTime) / 8
	g.complete = g.view.Pending()+g.world.Stats().Pending == 0
	return err
}

var unloaded = color.RGBA{44, 48, 54, 255}

func (g *game) Draw(screen *ebiten.Image) {
	screen.Fill(unloaded)
	g.view.Draw(screen)
	g.walker.draw(screen, g.view)
	if g.HUD {
		g.drawHUD(screen)
	}
	if g.snap {
		g.snap = false
		g.notify(saveScreenshot(launch.ScreenshotName(), screen))
	}
	if g.Screenshot != "" && g.complete && g.exit == nil {
		if g.exit = saveScreenshot(g.Screenshot, screen); g.exit == nil {
			g.printState()
			g.exit = ebiten.Termination
		}
	}
}

func (g *game) Layout(width, height int) (int, int) { return width, height }

func saveScreenshot(path string, screen *ebiten.Image) error {
	return launch.SaveScreenshot(path, func() (image.Image, error) {
		picture := image.NewRGBA(screen.Bounds())
		screen.ReadPixels(picture.Pix)
		return picture, nil
	})
}

// printState gives the flags for this view, and then what it shows.
func (g *game) printState() {
	feet, camera := g.walker.Feet, g.view.Camera
	fmt.Printf("--at %.2f,%.2f,%.2f --zoom %.2f --turn %g --top-down=%t # camera %.2f,%.2f, pending %d, steps %d; here: %s; pointer: %s\n",
		feet.X, feet.Y, feet.Z, camera.Zoom, camera.Turn, camera.TopDown, camera.Center.X, camera.Center.Y,
		g.view.Pending()+g.world.Stats().Pending, len(g.walker.route), g.describeHere(), g.pointer.describe())
}

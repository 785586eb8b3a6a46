package main

import (
	"context"
	"fmt"
	"image"
	"math"
	"os"
	"time"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

type game struct {
	settings
	world    *streaming.World
	showcase *showcase // nil in the city
	screen   *screen
	player   player
	start    streaming.Vec3
	controls controls
	place    streaming.Place // that holds the player's eye
	ride     ride
	crowd    *crowd
	traffic  *traffic
	openers  []streaming.Vec3 // scratch

	frameTime, updateTime   time.Duration // running means
	hudTime                 time.Time     // when its text was last written
	notice                  error
	noticeTime              time.Time
	reloads                 int
	loadedOnce, timeStopped bool
}

const (
	budget        = 2 * time.Millisecond
	hudInterval   = 250 * time.Millisecond
	noticeLasts   = 6 * time.Second
	longestStride = 500 * time.Millisecond // a longer frame moves the player no further
)

func (g *game) notify(err error) {
	fmt.Fprintln(os.Stderr, err)
	g.notice, g.noticeTime = err, time.Now()
}

func (g *game) placePlayer(ctx context.Context) error {
	p := &g.player
	switch {
	case g.At != nil:
		p.eye = streaming.Vec3{X: g.At[0], Y: g.At[1], Z: g.At[2]}
	case g.showcase != nil:
		eye, target := g.showcase.viewpoint(g.cutaway)
		p.eye = eye
		p.face(target.Sub(eye))
	default:
		at, along, err := g.world.Spawn(ctx, streaming.Vec3{})
		if err != nil {
			return err
		}
		p.eye = at.Add(streaming.Vec3{Z: eyeHeight})
		p.face(along)
	}
	if g.room != "" {
		if err := g.enterRoom(ctx); err != nil {
			return fmt.Errorf("--room %s: %w", g.room, err)
		}
	}
	if g.look != nil {
		p.yaw, p.pitch = 0, 0
		p.turn(g.look[0], g.look[1])
	}
	g.start, g.crowd = p.eye, newCrowd(g.world, g.people, g.Options.Seed)
	g.traffic = newTraffic(g.world, g.cars, g.Options.Seed)
	p.setFlying(p.eye.Z > eyeHeight+0.5)
	return g.world.Update(p.eye, 0) // starts the workers while the window opens
}

// enterRoom stands the player by the door of the nearest room of a type, looking in.
func (g *game) enterRoom(ctx context.Context) error {
	p := &g.player
	if err := g.world.Preload(ctx, p.eye, nil); err != nil {
		return err
	}
	room, err := g.world.NearestRoom(p.eye, g.room, min(g.world.Radius()-1, 300))
	if err != nil {
		return err
	}
	feet := room.Center
	way, _ := g.world.Path(room.Center, streaming.Vec3{X: p.eye.X, Y: p.eye.Y, Z: -1}) // without one, the middle serves
	for i := 0; i < len(way) && way[i].Z == feet.Z && room.Outline.Contains(way[i].Ground()); i++ {
		feet = way[i]
	}
	p.eye = feet.Add(streaming.Vec3{Z: eyeHeight})
	p.face(room.Center.Sub(feet))
	p.turn(0, -10)
	return nil
}

// photograph waits until the view is loaded and saves it.
func (g *game) photograph(ctx context.Context) error {
	err := launch.SaveScreenshot(g.Screenshot, func() (image.Image, error) {
		if err := g.world.Preload(ctx, g.player.eye, nil); err != nil {
			return nil, err
		}
		g.settle()
		g.cut()
		g.crowd.fill(ctx, g.player.eye)
		g.traffic.fill(g.player.eye)
		g.writeHUD()
		g.screen.minimap.refresh(g.world, g.player.eye.Ground(), g.place.Room, true)
		if err := g.update(budget); err != nil {
			return nil, err
		}
		return g.picture()
	})
	if err == nil {
		g.printPosition()
	}
	return err
}

// settle, once all is loaded, lets a player who starts upstairs walk, and frees one whom the street put in a wall.
func (g *game) settle() {
	p := &g.player
	probe := p.body
	if p.eye.Ground() != g.start.Ground() || g.world.Move(&probe, geom.Vec2{}, 0) != nil {
		return
	}
	if p.flying && g.world.Indoors() && probe.Grounded {
		p.setFlying(false)
	}
	if feet, err := g.world.SafeSpot(probe.Feet); err == nil && !p.flying && g.At == nil {
		p.eye = feet.Add(streaming.Vec3{Z: eyeHeight})
		p.setFlying(false)
	}
}

func (g *game) play(ctx context.Context) error {
	if g.showcase != nil {
		if err := g.showcase.watch(ctx, g.world); err != nil {
			return err
		}
	}
	g.listen()
	g.cut()
	for last := time.Now(); !g.screen.window.ShouldClose() && ctx.Err() == nil; {
		now := time.Now()
		elapsed := min(now.Sub(last), longestStride)
		last = now
		g.frameTime += (elapsed - g.frameTime) / 4
		if err := g.frame(elapsed); err != nil {
			return err
		}
	}
	return nil
}

func (g *game) frame(elapsed time.Duration) error {
	g.screen.window.PollEvents()
	g.steer(elapsed.Seconds())
	g.crowd.update(g.player.eye, elapsed.Seconds())
	g.traffic.update(g.player.eye, g.crowd.people, elapsed.Seconds())
	// A slow display has few frames to hand over in, so each gets the share that 2 ms is at 60 a second.
	start := time.Now()
	if err := g.update(max(budget, elapsed/8)); err != nil {
		return err
	}
	g.updateTime += (time.Since(start) - g.updateTime) / 4
	if !g.loadedOnce && g.world.Stats().Pending == 0 {
		g.loadedOnce = true
		g.settle()
	}
	if reloads := g.world.Stats().Reloads; reloads != g.reloads {
		g.reloads = reloads
		g.cut() // the storeys may have new heights
	}
	if time.Since(g.hudTime) > hudInterval {
		g.writeHUD()
	}
	if g.HUD {
		g.screen.minimap.refresh(g.world, g.player.eye.Ground(), g.place.Room, false)
	}
	err := g.draw(geom.Vec2{})
	g.screen.window.SwapBuffers()
	return err
}

// update hands the view the people and cars, those whom doors open for, and the player's eye.
func (g *game) update(budget time.Duration) error {
	eye, view := g.player.eye, g.screen.view
	origin := streaming.Vec3{X: math.Round(eye.X), Y: math.Round(eye.Y)}
	g.openers = g.crowd.draw(eye, origin, g.openers[:0])
	g.traffic.draw(&g.crowd.outdoors, eye)
	view.SetMovers(origin, &g.crowd.outdoors.Solid, &g.crowd.indoors.Solid)
	if g.ride.stops == nil {
		view.OpenDoorsFor(append(g.openers, eye)...)
	} else {
		view.OpenDoorsFor()
	}
	return view.Update(eye, budget)
}

func (g *game) draw(shift geom.Vec2) error {
	width, _ := g.screen.window.GetSize()
	g.screen.minimap.show(&g.player, g.HUD, width)
	g.screen.view.SetHour(g.hour)
	return g.screen.draw(&g.player, g.world.Indoors(), shift)
}

func (g *game) cut() {
	height := math.Inf(1)
	if g.cutaway > 0 {
		height = g.showcase.cutHeight(g.cutaway)
	}
	g.screen.view.CutAway(height)
}

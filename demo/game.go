package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"time"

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

	frameTime, updateTime time.Duration // running means
	hudTime               time.Time     // when its text was last written
	notice                error
	noticeTime            time.Time
	reloads               int
	loadedOnce            bool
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
	case g.at != nil:
		p.eye = streaming.Vec3{X: g.at[0], Y: g.at[1], Z: g.at[2]}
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
	if g.look != nil {
		p.yaw, p.pitch = 0, 0
		p.turn(g.look[0], g.look[1])
	}
	g.start = p.eye
	p.setFlying(p.eye.Z > eyeHeight+0.5)
	return g.world.Update(p.eye, 0) // starts the workers while the window opens
}

// photograph waits until the view is loaded and saves it.
func (g *game) photograph(ctx context.Context) error {
	err := g.saveScreenshot(g.screenshot, func() error {
		if err := g.world.Preload(ctx, g.player.eye, nil); err != nil {
			return err
		}
		g.landIfOnAFloor()
		g.cut()
		g.writeHUD()
		return g.screen.view.Update(g.player.eye, budget)
	})
	if err == nil {
		g.printPosition()
	}
	return err
}

// landIfOnAFloor lets a player who starts upstairs walk.
func (g *game) landIfOnAFloor() {
	probe := g.player.body
	if g.player.flying && g.world.Indoors() && g.player.eye == g.start && g.world.Move(&probe, geom.Vec2{}, 0) == nil && probe.Grounded {
		g.player.setFlying(false)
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
	// A slow display has few frames to hand over in, so each gets the share that 2 ms is at 60 a second.
	start := time.Now()
	if err := g.screen.view.Update(g.player.eye, max(budget, elapsed/8)); err != nil {
		return err
	}
	g.updateTime += (time.Since(start) - g.updateTime) / 4
	if !g.loadedOnce && g.world.Stats().Pending == 0 {
		g.loadedOnce = true
		g.landIfOnAFloor()
	}
	if reloads := g.world.Stats().Reloads; reloads != g.reloads {
		g.reloads = reloads
		g.cut() // the storeys may have new heights
	}
	if time.Since(g.hudTime) > hudInterval {
		g.writeHUD()
	}
	err := g.draw(geom.Vec2{})
	g.screen.window.SwapBuffers()
	return err
}

func (g *game) draw(shift geom.Vec2) error {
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

func (g *game) writeHUD() {
	g.hudTime = time.Now()
	var status, notice, help string
	if g.hud {
		status, help = g.status(), cityHelp
		if g.showcase != nil {
			help = planHelp
		}
	}
	if broken := g.brokenFile(); broken != nil {
		notice = "Showing the last good version.\n" + broken.Error()
		g.noticeTime = time.Time{} // so that it goes as soon as the file is mended
	} else if g.hud && time.Since(g.noticeTime) < noticeLasts {
		notice = g.notice.Error()
	}
	width, height := g.screen.window.GetSize()
	g.screen.hud.show(status, notice, help, width, height)
}

func (g *game) brokenFile() error {
	if g.showcase != nil && g.showcase.problem() != nil {
		return g.showcase.problem()
	}
	return g.world.Stats().ReloadError
}

func (g *game) status() string {
	p, stats := &g.player, g.world.Stats()
	mode := "walking"
	if p.flying {
		mode = "flying"
	}
	text := fmt.Sprintf("%s at %.0f, %.0f, %.1f   %02d:%02d   %d pieces, %dk triangles, %d MB",
		mode, p.eye.X, p.eye.Y, p.eye.Z, int(g.hour), int(g.hour*60)%60, stats.Pieces, stats.Triangles/1000, stats.Bytes>>20)
	if g.frameTime > 0 {
		text += fmt.Sprintf("\n%.0f fps, %d draw calls, update %.2f ms, %d chunks planned",
			1/g.frameTime.Seconds(), g.screen.drawCalls, g.updateTime.Seconds()*1000, stats.Planned)
	}
	if stats.Pending > 0 {
		text += fmt.Sprintf("   loading beyond %.0f m", stats.LoadedRadius)
	}
	return text
}

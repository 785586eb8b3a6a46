package main

import (
	"fmt"
	"strings"
	"time"
)

func (g *game) writeHUD() {
	g.hudTime = time.Now()
	g.place, _ = g.world.Locate(g.player.eye) // where nothing is loaded, it is nowhere
	var status, notice, help string
	if g.HUD {
		status, help = g.status(), cityHelp
		if g.showcase != nil {
			help = planHelp
		}
	}
	if broken := g.brokenFile(); broken != nil {
		notice = "Showing the last good version.\n" + broken.Error()
		g.noticeTime = time.Time{} // so that it goes as soon as the file is mended
	} else if g.HUD && time.Since(g.noticeTime) < noticeLasts {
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
	stats := g.world.Stats()
	text := fmt.Sprintf("%02d:%02d   %s", int(g.hour)%24, int(g.hour*60)%60, g.whereabouts())
	switch room := g.place.Room; {
	case g.ride.stops != nil:
		text += "\n" + g.ride.String()
	case room != nil && strings.EqualFold(room.Type, "Elevator"):
		text += "\nE rides up and Q down; with Shift, all the way"
	}
	if g.frameTime > 0 {
		text += fmt.Sprintf("\n%.0f fps, %d draw calls, %dk triangles, %d MB, update %.2f ms",
			1/g.frameTime.Seconds(), g.screen.drawCalls, g.screen.view.Triangles()/1000, stats.Bytes>>20, g.updateTime.Seconds()*1000)
	}
	if stats.LoadedRadius < g.world.Radius() {
		text += fmt.Sprintf("\nloading beyond %.0f m", stats.LoadedRadius)
	}
	return text
}

func (g *game) whereabouts() string {
	p, parts := &g.place, []string{fmt.Sprintf("%.0f, %.0f", g.player.eye.X, g.player.eye.Y)}
	if p.District != "" {
		parts = append(parts, p.District)
	}
	switch {
	case p.Room != nil:
		parts = append(parts, fmt.Sprintf("%s on floor %d", p.Room.Type, p.Room.Storey))
	case g.player.flying:
		parts = append(parts, fmt.Sprintf("flying at %.0f m", g.player.eye.Z))
	case p.Street != nil:
		parts = append(parts, strings.TrimSuffix(p.Street.Highway, "_street")+" street")
	}
	return strings.Join(parts, " | ")
}

package main

import (
	"fmt"
	"image/color"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

const (
	help = "Click or WASD: walk   Shift: run   Page Up, Page Down: stairs   Drag or arrows: pan   Space: follow\n" +
		"Wheel or - =: zoom   Q E: turn   Tab: top-down or isometric   H: hide this   Esc: quit"
	editHelp    = "\nOver a building, X: remove   R: restyle   Z: undo"
	noticeLasts = 5 * time.Second
	// The size of a letter of Ebitengine's debug font.
	letterWidth, lineHeight = 6, 16
)

func (g *game) describeHere() string {
	place, _ := g.world.Locate(g.walker.eye()) // it is empty where nothing is loaded
	return describe(place)
}

func (g *game) drawHUD(screen *ebiten.Image) {
	g.outlinePicked(screen)
	stats, feet := g.world.Stats(), g.walker.Feet
	status := fmt.Sprintf("At %.0f, %.0f: %s\nPointer: %s\n%.0f fps, update %.2f ms, %d chunks planned",
		feet.X, feet.Y, g.describeHere(), g.pointer.describe(), ebiten.ActualFPS(), g.updateTime.Seconds()*1000, stats.Planned)
	if !g.complete {
		status += ", loading"
	}
	if time.Since(g.noticeTime) < noticeLasts {
		status += "\n" + g.notice.Error()
	}
	keys := help
	if g.Options.Store != nil {
		keys += editHelp
	}
	label(screen, status, 0)
	label(screen, keys, screen.Bounds().Dy()-lineHeight*(1+strings.Count(keys, "\n"))-4)
}

func (g *game) outlinePicked(screen *ebiten.Image) {
	place := g.pointer.place
	var outline mesh.Polygon
	var height float64
	if place.Room != nil {
		outline, height = place.Room.Outline, place.Room.Center.Z
	} else if place.Building != nil && !g.pointer.Open {
		outline, height = place.Building.Footprint, place.Building.Height
	}
	for _, ring := range outline {
		for i := range ring {
			stroke(screen, g.view, mesh.At(ring.Edge(i).A, height), mesh.At(ring.Edge(i).B, height), 1.5, trail)
		}
	}
}

func label(screen *ebiten.Image, text string, top int) {
	for line := range strings.SplitSeq(text, "\n") {
		vector.FillRect(screen, 0, float32(top+2), float32(letterWidth*len(line)+12), lineHeight, color.NRGBA{A: 170}, false)
		ebitenutil.DebugPrintAt(screen, line, 6, top+1)
		top += lineHeight
	}
}

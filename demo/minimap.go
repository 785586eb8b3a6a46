package main

import (
	"image"
	"math"
	"time"

	"github.com/fogleman/gg"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gui"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/texture"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// minimap shows the streets round the player with north up, or indoors the floor. It is a window on a larger sheet,
// which another goroutine draws again now and then.
type minimap struct {
	panel, arrow           *gui.Image
	picture, arrowsPicture *texture.Texture2D
	shown                  sheet
	drawn                  chan sheet
	drawing                bool
	asked                  time.Time
	yaw                    float64
}

// sheet is a square of the map.
type sheet struct {
	picture *image.RGBA
	center  geom.Vec2
	side    float64 // metres
	content content
}

// content is what, beside the place, decides how a sheet looks.
type content struct {
	room             uint64
	planned, reloads int
}

const (
	minimapSize, sheetSize, arrowSize = 200, 400, 20 // pixels
	townSheet, floorSheet             = 600, 70      // metres
)

func newMinimap(scene *core.Node) *minimap {
	blank := func(size int) *texture.Texture2D {
		return texture.NewTexture2DFromRGBA(image.NewRGBA(image.Rect(0, 0, size, size)))
	}
	m := &minimap{picture: blank(minimapSize), arrowsPicture: blank(arrowSize), drawn: make(chan sheet, 1), yaw: math.Inf(1)}
	m.panel, m.arrow = gui.NewImageFromTex(m.picture), gui.NewImageFromTex(m.arrowsPicture)
	m.picture.SetRepeat(float32(minimapSize)/sheetSize, float32(minimapSize)/sheetSize)
	m.panel.SetBorders(2, 2, 2, 2)
	m.panel.SetBordersColor(&math32.Color{R: 0.15, G: 0.15, B: 0.17})
	m.arrow.SetPosition((minimapSize-arrowSize)/2, (minimapSize-arrowSize)/2)
	m.panel.Add(m.arrow)
	m.panel.SetVisible(false)
	scene.Add(m.panel)
	return m
}

// refresh has a new sheet drawn if the one shown no longer serves, and takes it when it is ready.
func (m *minimap) refresh(world *streaming.World, at geom.Vec2, room *streaming.Room, wait bool) {
	stats := world.Stats()
	next := sheet{center: at, side: townSheet, content: content{planned: stats.Planned, reloads: stats.Reloads}}
	if room != nil {
		next.side, next.content = floorSheet, content{room: room.ID}
	}
	due := next.content != m.shown.content || at.Dist(m.shown.center) > next.side/8
	if due && !m.drawing && time.Since(m.asked) > 400*time.Millisecond {
		m.drawing, m.asked = true, time.Now()
		go func() {
			next.picture = drawSheet(world, next, room)
			m.drawn <- next
		}()
	}
	if m.drawing && (wait || len(m.drawn) > 0) {
		m.shown, m.drawing = <-m.drawn, false
		m.picture.SetFromRGBA(m.shown.picture)
	}
}

// show puts the map in the top right corner of a window.
func (m *minimap) show(p *player, visible bool, width int) {
	if m.panel.SetVisible(visible && m.shown.picture != nil && width > 2*minimapSize); !m.panel.Visible() {
		return
	}
	const margin, share = 6, float64(minimapSize) / sheetSize
	m.panel.SetPosition(float32(width)-m.panel.Width()-margin, margin)
	offset := p.eye.Ground().Sub(m.shown.center).Scale(1 / m.shown.side)
	m.picture.SetOffset(float32((1-share)/2+offset.X), float32((1-share)/2-offset.Y))
	if math.Abs(p.yaw-m.yaw) > 2 {
		m.yaw = p.yaw
		m.arrowsPicture.SetFromRGBA(drawArrow(p.yaw))
	}
}

func drawArrow(yaw float64) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, arrowSize, arrowSize))
	pen := gg.NewContextForRGBA(picture)
	pen.Translate(arrowSize/2, arrowSize/2)
	pen.Rotate(gg.Radians(yaw))
	for _, p := range [...]geom.Vec2{{Y: -8}, {X: 6, Y: 7}, {Y: 3}, {X: -6, Y: 7}} {
		pen.LineTo(p.X, p.Y)
	}
	pen.SetHexColor("#d8321e")
	pen.Fill()
	return picture
}

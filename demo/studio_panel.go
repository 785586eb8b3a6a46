package main

import (
	"fmt"
	"image"
	"image/draw"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gui"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/texture"
)

const (
	studioHelp = "Drag or arrows set sliders | drag to orbit, wheel to zoom, 1 2 3 cameras | O perspective | B voxels, building, floors | Z undo | S save | Esc\n" +
		"Units: N new, Tab next, K shape, Delete | Search: Enter exterior, A arrange units, M make room, J all jointly"

	panelMargin, panelWidth = 6, 210
	rowHeight, insetSide    = 19, 128
)

// panel is the studio's sliders, texts and the three cameras' pictures.
type panel struct {
	root                   *core.Node
	rows                   []sliderRow
	figures, message, help *gui.Label
	insets                 [3]*gui.Image
	pictures               [3]*texture.Texture2D
}

type sliderRow struct {
	track, bar *gui.Panel
	label      *gui.Label
}

func newPanel(scene *core.Node) *panel {
	p := &panel{root: core.NewNode(), figures: newLabel(), message: newLabel(), help: newLabel()}
	scene.Add(p.root)
	p.root.Add(p.figures).Add(p.message).Add(p.help)
	for i := range p.insets {
		p.pictures[i] = texture.NewTexture2DFromRGBA(image.NewRGBA(image.Rect(0, 0, insetSide, insetSide)))
		p.insets[i] = gui.NewImageFromTex(p.pictures[i])
		p.root.Add(p.insets[i])
	}
	return p
}

func newLabel() *gui.Label {
	l := gui.NewLabel(" ")
	l.SetFontSize(13)
	l.SetColor4(&math32.Color4{R: 0.1, G: 0.12, B: 0.16, A: 1})
	return l
}

// setText draws the letters again only on a change.
func setText(l *gui.Label, text string) {
	if l.SetVisible(text != ""); text != "" && text != l.Text() {
		l.SetText(text)
	}
}

func (p *panel) showModel(m *model) {
	setText(p.figures, m.figures)
	for i, seen := range m.seen {
		if seen != nil {
			rgba := image.NewRGBA(seen.Bounds())
			draw.Draw(rgba, rgba.Rect, seen, image.Point{}, draw.Src)
			p.pictures[i].SetFromRGBA(rgba)
		}
	}
}

func (p *panel) show(s *studio, chosen, width, height int) {
	sliders := s.sliders()
	for len(p.rows) < len(sliders) {
		row := sliderRow{gui.NewPanel(panelWidth, rowHeight-2), gui.NewPanel(0, rowHeight-2), newLabel()}
		row.track.SetColor(&math32.Color{R: 1, G: 1, B: 1})
		row.track.SetPosition(panelMargin, float32(panelMargin+len(p.rows)*rowHeight))
		row.label.SetPosition(4, 0)
		row.track.Add(row.bar)
		row.track.Add(row.label)
		p.root.Add(row.track)
		p.rows = append(p.rows, row)
	}
	for i, row := range p.rows {
		if row.track.SetVisible(i < len(sliders)); i >= len(sliders) {
			continue
		}
		k, tint := sliders[i], math32.Color{R: 0.75, G: 0.84, B: 0.93}
		if i == chosen {
			tint = math32.Color{R: 1, G: 0.78, B: 0.4}
		}
		row.bar.SetColor(&tint)
		row.bar.SetWidth(max(float32(panelWidth*(k.get(s.design)-k.low)/max(k.high-k.low, k.step)), 3))
		setText(row.label, fmt.Sprintf("%s  %.2f", k.name, k.get(s.design)))
	}
	const left, letterWidth = 2*panelMargin + panelWidth, 6
	setText(p.help, wrap(studioHelp, max((width-left)/letterWidth, 20), 6))
	setText(p.message, wrap(s.message, max((width-left)/letterWidth, 20), 4))
	p.figures.SetPosition(left, panelMargin)
	p.help.SetPosition(left, float32(height-panelMargin)-p.help.Height())
	p.message.SetPosition(left, p.help.Position().Y-panelMargin-p.message.Height())
	for i, inset := range p.insets {
		inset.SetPosition(float32(width-panelMargin-insetSide), float32(panelMargin+i*(insetSide+panelMargin)))
	}
}

// sliderAt returns the row under a pixel, or -1, and how far along a slider the pixel is.
func sliderAt(x, y float32) (row int, share float64) {
	if share = float64(x-panelMargin) / panelWidth; share > 1 || y < panelMargin {
		return -1, share
	}
	return int(y-panelMargin) / rowHeight, share
}

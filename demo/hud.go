package main

import (
	"strings"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gui"
	"github.com/g3n/engine/math32"
)

// hud is the text over the picture: statistics and any notice at the top, help at the bottom.
type hud struct {
	status, notice, help *gui.Label
}

func newHUD(scene *core.Node) *hud {
	label := func(background math32.Color4) *gui.Label {
		l := gui.NewLabel("")
		l.SetFontSize(14)
		l.SetColor4(&math32.Color4{R: 1, G: 1, B: 1, A: 1})
		l.SetBgColor4(&background)
		l.SetPaddings(2, 6, 2, 6)
		l.SetVisible(false)
		scene.Add(l)
		return l
	}
	shade := math32.Color4{A: 0.6}
	return &hud{status: label(shade), help: label(shade), notice: label(math32.Color4{R: 0.55, A: 0.9})}
}

// show lays the texts out in a window of the given size. An empty text hides its label.
func (h *hud) show(status, notice, help string, width, height int) {
	const margin, letterWidth, mostLines = 6, 7, 12
	set := func(l *gui.Label, text string) {
		l.SetVisible(text != "")
		if text = wrap(text, max(width/letterWidth, 20), mostLines); text != "" && text != l.Text() {
			l.SetText(text) // draws the letters again, so only on a change
		}
	}
	set(h.status, status)
	set(h.notice, notice)
	set(h.help, help)
	h.status.SetPosition(margin, margin)
	h.notice.SetPosition(margin, 2*margin+h.status.Height())
	h.help.SetPosition(margin, float32(height)-margin-h.help.Height())
}

// wrap breaks lines at spaces where it can, and keeps the first few.
func wrap(text string, columns, mostLines int) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		letters := []rune(line)
		for len(letters) > columns && len(lines) < mostLines {
			cut := columns
			for cut > columns/2 && letters[cut] != ' ' {
				cut--
			}
			if letters[cut] != ' ' {
				cut = columns
			}
			lines, letters = append(lines, string(letters[:cut])), []rune(strings.TrimPrefix(string(letters[cut:]), " "))
		}
		lines = append(lines, string(letters))
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "...")
	}
	return strings.Join(lines, "\n")
}

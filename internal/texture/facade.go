package texture

import (
	"image"
	"image/color"
)

// facade is one window bay of one storey, for distant walls.
type facade struct {
	window        [4]float32 // left, top, right, bottom, as shares of the bay
	columns, rows int        // of panes
	frame         rgb
	glass         rgb
	surround      float32 // width of the border round the window
	sill          bool
}

var (
	whiteFrame = rgb{0.88, 0.87, 0.84}
	darkFrame  = rgb{0.2, 0.21, 0.23}
	greyFrame  = rgb{0.55, 0.57, 0.59}
	darkGlass  = rgb{0.2, 0.25, 0.3}
	skyGlass   = rgb{0.31, 0.43, 0.53}
)

var facades = map[string]facade{
	"facade-sash":       {[4]float32{0.31, 0.19, 0.69, 0.73}, 1, 2, whiteFrame, darkGlass, 0.03, true},
	"facade-casement":   {[4]float32{0.3, 0.23, 0.7, 0.7}, 2, 1, whiteFrame, darkGlass, 0, true},
	"facade-french":     {[4]float32{0.3, 0.17, 0.7, 0.83}, 2, 1, whiteFrame, darkGlass, 0.04, true},
	"facade-small":      {[4]float32{0.32, 0.25, 0.68, 0.69}, 2, 1, whiteFrame, darkGlass, 0.045, true},
	"facade-punched":    {[4]float32{0.25, 0.22, 0.75, 0.77}, 1, 2, darkFrame, darkGlass, 0, true},
	"facade-wide":       {[4]float32{0.2, 0.24, 0.8, 0.69}, 2, 1, greyFrame, darkGlass, 0, true},
	"facade-ribbon":     {[4]float32{0.06, 0.22, 0.94, 0.76}, 2, 1, darkFrame, skyGlass, 0, false},
	"facade-curtain":    {[4]float32{0.04, 0.1, 0.96, 0.9}, 2, 1, darkFrame, skyGlass, 0, false},
	"facade-industrial": {[4]float32{0.25, 0.25, 0.75, 0.6}, 2, 1, darkFrame, darkGlass, 0, false},
	"facade-shop":       {[4]float32{0.1, 0.24, 0.9, 0.88}, 2, 1, darkFrame, darkGlass, 0, false},
}

// Window returns the left, top, right and bottom of the window in a façade texture, or zeros for any other texture.
func Window(name string) [4]float32 { return facades[name].window }

const facadeSide = 64

func (f facade) paint() *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, facadeSide, facadeSide))
	var edge [4]int
	for i, share := range f.window {
		edge[i] = int(share*facadeSide + 0.5)
	}
	window := image.Rect(edge[0], edge[1], edge[2], edge[3])
	surround := window.Inset(-int(f.surround*facadeSide + 0.5))
	sill := image.Rect(surround.Min.X-1, window.Max.Y, surround.Max.X+1, window.Max.Y+2)
	for y := range facadeSide {
		for x := range facadeSide {
			p := image.Pt(x, y)
			c, tinted := grey(Brightness+0.015*fine(float32(x)/facadeSide, float32(y)/facadeSide)), uint8(255)
			switch {
			case p.In(window):
				c, tinted = f.pane(p.Sub(window.Min), window.Size()), 0
			case f.sill && p.In(sill), p.In(surround):
				c = grey(1)
			case f.sill && p.In(sill.Add(image.Pt(0, 1))):
				c = grey(0.72)
			}
			picture.SetNRGBA(x, y, color.NRGBA{channel(c[0]), channel(c[1]), channel(c[2]), tinted})
		}
	}
	return picture
}

// pane colours a pixel of the window: frame, or glass that is shaded by the lintel and mirrors more sky higher up.
func (f facade) pane(p, size image.Point) rgb {
	onBar := func(at, length, panes int) bool {
		return at == 0 || at == length-1 || at*panes/length != (at-1)*panes/length
	}
	switch {
	case f.sill && p.Y == 0:
		return f.frame.times(0.5)
	case onBar(p.X, size.X, f.columns) || onBar(p.Y, size.Y, f.rows):
		return f.frame
	case f.sill && p.Y < 3:
		return f.glass.times(0.7)
	}
	return f.glass.times(1.2 - 0.4*float32(p.Y)/float32(size.Y))
}

package stock

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/styles"
)

// streetLevel is the height in metres up to which a passer-by sees the thin edges of things.
const streetLevel = 5

// frame is the fixed part of a window or door.
type frame struct {
	sheet
	hole, clear rect
	near, far   float64 // its depths; it stands out on the side to which it opens
	paint       mesh.Paint
}

func frameOf(p *module.Part, width float64) frame {
	o := p.Opening
	f := frame{sheet: sheet{o.Face, p.Out}, hole: rect{0, 0, o.Width, o.Height}, near: o.Depth - 0.02, far: o.Depth + 0.04}
	if o.Style.Outward {
		f.near, f.far = o.Depth-0.04, o.Depth+0.02
	}
	f.clear = f.hole.inset(min(width, o.Width/5, o.Height/5))
	materialType := "Frame"
	if o.Shopfront {
		materialType = "Shopfront"
	}
	f.paint = module.Paint(o.Style.Material(materialType, o.Back))
	return f
}

// panes divides a window in two, unless it is single, and returns the bar between the halves.
func panes(o *module.Opening, clear rect) (halves [2]rect, bar rect, divided bool) {
	halves, bar = [2]rect{clear, clear}, clear
	switch half := float64(clear.left * 0.45); {
	case o.Shopfront:
		return halves, bar, false
	case o.Style.Frames == "Vertical":
		bar.left, bar.right = float64(o.Width/2)-half, float64(o.Width/2)+half
		halves[0].right, halves[1].left = bar.left, bar.right
	case o.Style.Frames == "Horizontal":
		bar.bottom, bar.top = float64(o.Height/2)-half, float64(o.Height/2)+half
		halves[0].top, halves[1].bottom = bar.bottom, bar.top
	default:
		return halves, bar, false
	}
	return halves, bar, true
}

func window(p *module.Part) {
	switch o := p.Opening; {
	case o == nil:
	case p.Detail == module.Interior:
		windowInside(p)
	case o.Lofty && p.Cover != nil && paintedWindow(p):
	default:
		windowOutside(p)
	}
}

// paintedWindow shows a window as the one in the style's distant façade, if that has one.
func paintedWindow(p *module.Part) bool {
	facade := p.Style.Material("Facade")
	w := facade.Texture.Window
	if w == [4]float32{} {
		return false
	}
	cover(p, rect{float64(w[0]), float64(w[3]), float64(w[2]), float64(w[1])}, module.Paint(facade))
	return true
}

// cover fills the opening with a part of its bay's texture, in which the top is 0 and the bottom 1.
func cover(p *module.Part, part rect, paint mesh.Paint) {
	o := p.Opening
	u0, v0, u1, v1 := o.Bay.X+part.left, o.Bay.Y+part.top, o.Bay.X+part.right, o.Bay.Y+part.bottom
	p.Cover.QuadUV(
		[4]mesh.Vec3{o.Point(0, 0, o.Depth), o.Point(o.Width, 0, o.Depth), o.Point(o.Width, o.Height, o.Depth), o.Point(0, o.Height, o.Depth)},
		[4]mesh.Vec2{{X: u0, Y: v1}, {X: u1, Y: v1}, {X: u1, Y: v0}, {X: u0, Y: v0}}, paint)
}

func windowOutside(p *module.Part) {
	o, f := p.Opening, frameOf(p, p.Opening.Style.FrameWidth)
	if !o.Lofty {
		f.windowFace(o, f.near, front)
	}
	if p.Cover != nil {
		darkPane(p)
	}
	if o.Style.Bordered && !o.Shopfront && !o.Lofty {
		border(p, 0, -1)
	}
}

func (f frame) windowFace(o *module.Opening, depth float64, which faces) {
	f.ring(f.hole, f.clear, depth, which, f.paint)
	if _, bar, divided := panes(o, f.clear); divided {
		f.flat(bar, depth, which, f.paint)
	}
}

var opaquePane, _ = styles.Stock("pane")

// darkPane covers the opening with glass that has an unlit room behind it. Rooms differ, which brings a façade to life.
func darkPane(p *module.Part) {
	o, glass := p.Opening, p.Opening.Style.Material("Glass", p.Opening.Back)
	paint := module.Paint(glass)
	paint = paint.Shaded(float64(paint.Color[3]) / 255 * (0.85 + float64(0.45*rng.Unit(p.Seed, ""))))
	if !paint.SeeThrough && glass.Texture != opaquePane.Texture { // it has a picture of its own
		sheet{o.Face, p.Cover}.flat(rect{0, 0, o.Width, o.Height}, o.Depth, front, paint)
		return
	}
	paint.Material, paint.Color[3], paint.SeeThrough = opaquePane.Index, 255, false
	half, sill := min(o.Width/6, 0.48), 1-(o.Corner.Z-p.Storey.Base)/p.Storey.Height
	cover(p, rect{0.5 - half, sill, 0.5 + half, sill - o.Height/p.Storey.Height}, paint)
}

func windowInside(p *module.Part) {
	o, f := p.Opening, frameOf(p, p.Opening.Style.FrameWidth)
	if o.Lofty || !o.Exterior {
		f.windowFace(o, f.near, front)
	}
	f.windowFace(o, f.far, back)
	halves, _, divided := panes(o, f.clear)
	glass := module.Paint(o.Style.Material("Glass", o.Back))
	openable := o.Style.Bool("openable", false) && !o.Shopfront
	for i, pane := range halves {
		if i == 1 && !divided {
			break
		}
		f.box(pane, f.far, f.near, edges, f.paint.Shaded(0.88))
		if openable {
			sash(p, pane, i == 1 && o.Style.Frames == "Vertical", f.paint, glass)
		}
	}
	if !openable {
		f.flat(f.clear, o.Depth+behindCover, front|back, glass)
	}
}

// behindCover keeps glass and leaves from flickering with their stand-ins in a game that draws both.
const behindCover = 0.005

func sash(p *module.Part, pane rect, hingedRight bool, paint, glass mesh.Paint) {
	o := p.Opening
	leaf, inner := sheet{o.Face, p.AddLeaf(swing(o, pane, hingedRight, o.Depth))}, pane.inset(min(0.03, (pane.right-pane.left)/5))
	leaf.ring(pane, inner, o.Depth+behindCover, front, paint)
	leaf.ring(pane, inner, o.Depth+behindCover, back, paint)
	leaf.flat(inner, o.Depth+behindCover, front|back, glass)
}

// swing hinges a leaf at one side, to open a quarter turn in the style's direction.
func swing(o *module.Opening, leaf rect, hingedRight bool, depth float64) module.Motion {
	m := module.Motion{Hinge: o.Point(leaf.left, leaf.bottom, depth), Swing: math.Pi / 2}
	if hingedRight {
		m.Hinge = o.Point(leaf.right, leaf.bottom, depth)
	}
	if hingedRight != o.Style.Outward {
		m.Swing = -m.Swing
	}
	return m
}

// borderWidth is how far an opening's border reaches.
func borderWidth(o *module.Opening) float64 {
	if !o.Style.Bordered || o.Shopfront {
		return 0
	}
	if !o.Exterior {
		return min(0.07, o.Margin)
	}
	return min(0.12, o.Margin)
}

// border surrounds an opening on the wall's face at a depth: the front for a way of -1, the back for 1.
func border(p *module.Part, depth, way float64) {
	o, proud, materialType := p.Opening, 0.035, "Trim"
	if !o.Exterior {
		proud, materialType = 0.015, "Frame"
	}
	s, paint, width := sheet{o.Face, p.Out}, module.Paint(o.Style.Material(materialType)), borderWidth(o)
	hole, outer := rect{0, 0, o.Width, o.Height}, rect{-width, 0, o.Width + width, o.Height + width}
	near, far, facing := depth-proud, depth, front
	if way > 0 {
		near, far, facing = depth, depth+proud, back
	}
	s.ring(outer, hole, depth+float64(way*proud), facing, paint)
	closeBy := !o.Exterior || o.Corner.Z < streetLevel
	if closeBy {
		s.box(outer, near, far, ends|top, paint.Shaded(0.9))
		s.box(hole, far, near, ends|top, paint.Shaded(0.9))
	}
	if thickness := min(0.07, o.Corner.Z-p.Storey.Base); !o.Door {
		sides := front | top | bottom
		if closeBy {
			sides |= ends
		}
		s.box(rect{outer.left, -thickness, outer.right, 0}, -0.08, 0, sides, paint)
	}
}

package stock

import (
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/styles"
)

const (
	leafThickness = 0.04
	widestLeaf    = 1.25
	clearWay      = 0.8 // a frame gets thinner to leave this much
)

var brass, _ = styles.Stock("metal")

func door(p *module.Part) {
	o := p.Opening
	if o == nil {
		return
	}
	f := frameOf(p, min(o.Style.FrameWidth, max((o.Width-clearWay)/2, 0.015)))
	f.clear.bottom = 0
	if p.Detail == module.Near || !o.Exterior {
		f.ring(f.hole, f.clear, f.near, front, f.paint)
		if borderWidth(o) > 0 {
			border(p, 0, -1)
		}
	}
	if p.Detail == module.Near {
		closedDoor(p, f)
		return
	}
	f.ring(f.hole, f.clear, f.far, back, f.paint)
	f.box(f.clear, f.far, f.near, ends|top, f.paint.Shaded(0.88))
	if !o.Exterior && borderWidth(o) > 0 {
		border(p, o.Thickness, 1)
	}
	for _, l := range leavesOf(p, f) {
		if l.right > l.left {
			l.addMoving(p)
		}
	}
}

// leaf is one leaf of a door.
type leaf struct {
	rect
	hingedRight, glazed, sliding bool
	paint                        mesh.Paint
}

// leavesOf returns two leaves, of which the second has no width unless the door is double.
func leavesOf(p *module.Part, f frame) [2]leaf {
	o := p.Opening
	l := leaf{rect: f.clear, glazed: o.Shopfront || o.Style.Bool("glazed", false), paint: f.paint}
	l.sliding = strings.EqualFold(o.Back, "Elevator") || strings.EqualFold(o.Front, "Elevator")
	switch {
	case l.sliding:
		l.glazed, l.paint = false, module.Paint(o.Style.Material("Elevator"))
	case !l.glazed:
		l.paint = module.Paint(o.Style.Material("Door", o.Front, o.Back))
	}
	if !l.sliding && l.right-l.left <= widestLeaf {
		l.hingedRight = o.HingeRight
		return [2]leaf{l}
	}
	const gap = 0.003
	pair := [2]leaf{l, l}
	pair[0].right, pair[1].left, pair[1].hingedRight = float64(o.Width/2)-gap, float64(o.Width/2)+gap, true
	return pair
}

func closedDoor(p *module.Part, f frame) {
	if p.Cover == nil {
		return
	}
	o, leaves := p.Opening, leavesOf(p, f)
	s := sheet{o.Face, p.Cover}
	if !leaves[0].glazed {
		s.flat(f.hole, o.Depth, front, leaves[0].paint)
	} else {
		darkPane(p)
	}
	for _, l := range leaves {
		switch {
		case l.right == l.left:
		case l.glazed:
			s.ring(l.rect, l.light(), o.Depth-0.012, front, l.paint)
		default:
			l.decorate(s, o.Depth, -1)
		}
	}
}

// light is the glass of a glazed leaf.
func (l leaf) light() rect {
	r := l.inset(min(0.08, (l.right-l.left)/4, (l.top-l.bottom)/8))
	r.bottom *= 3
	return r
}

func (l leaf) addMoving(p *module.Part) {
	o := p.Opening
	near := o.Depth + behindCover
	far := near + leafThickness
	pivot := near // on the side away from the swing, the open leaf would eat into the doorway
	if !o.Style.Outward {
		pivot = far
	}
	motion := swing(o, l.rect, l.hingedRight, pivot)
	if l.sliding {
		motion.Swing, motion.Slide = 0, mesh.At(o.Right.Scale(l.left-l.right), 0)
		if l.hingedRight {
			motion.Slide = motion.Slide.Scale(-1)
		}
	}
	s := sheet{o.Face, p.AddLeaf(motion)}
	if l.glazed {
		s.box(l.rect, near, far, ends|top, l.paint)
		s.ring(l.rect, l.light(), near, front, l.paint)
		s.ring(l.rect, l.light(), far, back, l.paint)
		s.box(l.light(), far, near, edges, l.paint)
		s.flat(l.light(), (near+far)/2, front|back, module.Paint(o.Style.Material("Glass", o.Back)))
		return
	}
	s.box(l.rect, near, far, all&^bottom, l.paint)
	if !l.sliding {
		l.decorate(s, near, -1)
		l.decorate(s, far, 1)
	}
}

// decorate puts two panels and a handle on a leaf's face at a depth: the front for a way of -1, the back for 1.
func (l leaf) decorate(s sheet, depth, way float64) {
	const handleHeight = 1.0
	if l.right-l.left < 0.5 || l.top < 1.6 {
		return
	}
	facing := front
	if way > 0 {
		facing = back
	}
	lower, upper := l.inset(0.14), l.inset(0.14)
	lower.top, upper.bottom = handleHeight-0.1, handleHeight+0.1
	s.flat(lower, depth+float64(way*0.004), facing, l.paint.Shaded(0.86))
	s.flat(upper, depth+float64(way*0.004), facing, l.paint.Shaded(0.86))
	handle := rect{l.right - 0.18, handleHeight - 0.012, l.right - 0.05, handleHeight + 0.012}
	if l.hingedRight {
		handle.left, handle.right = l.left+0.05, l.left+0.18
	}
	s.box(handle, min(depth, depth+float64(way*0.035)), max(depth, depth+float64(way*0.035)), facing|top|ends, module.Paint(brass))
}

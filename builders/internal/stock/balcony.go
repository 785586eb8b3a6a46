package stock

import (
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
)

const balconyHeight = 1.0

// balcony hangs balconies under the upper windows of chosen rooms, and under every upper door that leads nowhere else.
func balcony(p *module.Part) {
	s := p.Storey
	if s == nil || s.Level == 0 {
		return
	}
	every := int(math.Round(setting(p, "every", 1, 1, 100)))
	rooms := strings.FieldsFunc(p.Settings.Text("rooms", "LivingRoom,Bedroom"), func(r rune) bool { return r == ',' || r == ';' })
	depth, reach := setting(p, "depth", 0.9, 0.15, 4), setting(p, "width", 0.45, 0, 10)
	for _, loop := range s.Facades {
		// Only over a street is there sure to be room. A plan that marks none stands alone.
		alone := !slices.ContainsFunc(s.Facades[0], func(w module.Wall) bool { return w.Street || w.Party })
		for i := range loop {
			wall := &loop[i]
			if wall.Party || !wall.Street && !alone {
				continue
			}
			for j := range wall.Openings {
				o := &wall.Openings[j]
				chosen := j%every == (len(wall.Openings)-1)/2%every &&
					slices.ContainsFunc(rooms, func(room string) bool { return strings.EqualFold(strings.TrimSpace(room), o.Back) })
				if (chosen || o.Door) && !o.OverRoof {
					hang(p, o, balconySpan(loop, i, j, reach, depth), depth)
				}
			}
		}
	}
}

// balconySpan reaches out from an opening, but stops short of the wall's ends and of the next opening's balcony.
func balconySpan(loop []module.Wall, wall, opening int, reach, depth float64) rect {
	const gap = 0.03
	w := &loop[wall]
	o := &w.Openings[opening]
	x := func(p mesh.Vec2) float64 { return p.Sub(o.Corner.Ground()).Dot(o.Right) }
	low, high := x(w.From), x(w.To)
	if direction(&loop[(wall+len(loop)-1)%len(loop)]).Cross(o.Right) < -0.1 {
		low += depth // an inside corner, where the other wall's balcony may be
	}
	if o.Right.Cross(direction(&loop[(wall+1)%len(loop)])) < -0.1 {
		high -= depth
	}
	if opening > 0 {
		before := &w.Openings[opening-1]
		low = (x(before.Corner.Ground()) + before.Width) / 2
	}
	if opening+1 < len(w.Openings) {
		high = (o.Width + x(w.Openings[opening+1].Corner.Ground())) / 2
	}
	return rect{left: max(-reach, low+gap), right: min(o.Width+reach, high-gap)}
}

func hang(p *module.Part, o *module.Opening, span rect, depth float64) {
	if span.right-span.left < o.Width*0.8 {
		return
	}
	face := o.Face
	face.Corner.Z = p.Storey.Floor
	s, slab, rail := sheet{face, p.Out}, paintOf(p, "Trim"), paintOf(p, "Railing")
	span.bottom = -0.12
	s.box(span, -depth, 0, all&^back, slab)
	sheet{face, p.Collider}.box(span, -depth, 0, top|bottom, slab)
	const in = 0.03
	corners := [4]mesh.Vec3{
		face.Point(span.left+in, 0, 0), face.Point(span.left+in, 0, in-depth),
		face.Point(span.right-in, 0, in-depth), face.Point(span.right-in, 0, 0),
	}
	solid := p.Settings.Bool("solid", false)
	for i, from := range corners[:3] {
		run := corners[i+1].Sub(from).Ground()
		side := sheet{module.Face{Corner: from, Right: run.Unit()}, p.Out}
		guard(p, from, corners[i+1], balconyHeight, rail)
		if solid {
			side.flat(rect{0, 0, run.Len(), balconyHeight}, 0, front|back, rail)
		} else {
			bars(side, run.Len(), o, rail)
		}
	}
}

// bars is a flat railing. Higher up, where they could not be told apart, the bars are fewer and broader.
func bars(s sheet, length float64, o *module.Opening, paint mesh.Paint) {
	const rail = 0.05
	spacing, bar := 0.16, 0.024
	switch {
	case o.Lofty:
		spacing, bar = 0.6, 0.05
	case o.Corner.Z > 2*streetLevel:
		spacing, bar = 0.28, 0.032
	}
	s.flat(rect{0, balconyHeight - rail, length, balconyHeight}, 0, front|back, paint)
	count := int(length/spacing) + 1
	for i := range count {
		x := length * float64(i) / float64(count)
		s.flat(rect{x, 0, x + bar, balconyHeight - rail}, 0, front|back, paint)
	}
}

// Package roof is the stock Roof module, "sprawl/roof": flat, hipped, mansard, gabled and shed roofs on any outline.
// Importing it registers the module, as package builders does.
package roof

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/builders/module"
)

func init() { module.Register("sprawl/roof", module.Func(build)) }

func build(p *module.Part) error {
	if p.Roof == nil {
		return nil
	}
	style := p.Roof.Style
	form := shape{
		kind: style.Type, base: p.Roof.Base, pitch: style.Pitch, overhang: style.OuterOffset, run: style.InnerOffset,
		thickness: style.Thickness, rise: math.Inf(1),
	}
	if p.Roof.MaxRise > 0 {
		form.rise = p.Roof.MaxRise
	}
	if form.overhang < leastOverhang {
		form.overhang = 0
	}
	walls := outlineOf(p.Roof)
	underside, err := form.over(walls)
	if err != nil {
		p.Warn(fmt.Errorf("no %s roof fits, so it is flat: %w", style.Type, err))
		form.overhang = 0
		underside = form.flat(walls)
	}
	cover := module.Paint(style.Material("Roof"))
	colours := paints{
		slope: cover, level: cover, fascia: module.Paint(style.Material("Trim")),
		soffit: module.Paint(style.Material("Soffit")), wall: module.Paint(p.Style.Material("OutsideWall")),
	}
	if style.Type != "Flat" {
		colours.level = module.Paint(style.Material("FlatRoof"))
	}
	(&painter{Writer: p.Out, paints: colours, shape: form, far: p.Detail == module.Far}).draw(underside, walls)
	return nil
}

func outlineOf(r *module.Roof) outline {
	walls := make(outline, len(r.Outline))
	edge := 0
	for k, ring := range r.Outline {
		l := make(loop, len(ring))
		for i := range ring {
			l[i] = side{Segment: ring.Edge(i), party: edge < len(r.Party) && r.Party[edge]}
			edge++
		}
		walls[k] = l.straightened()
	}
	return walls
}

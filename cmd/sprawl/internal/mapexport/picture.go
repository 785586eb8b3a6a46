package mapexport

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Picture draws chunks from above, with north up. It keeps only pixels and arterials, so a large area takes little memory.
type Picture struct {
	area  geom.Box
	scale float64 // pixels a metre
	// Chunks arrive in turn and reach into each other, so what lies above the ground is drawn apart.
	ground, shadows, roofs *gg.Context
	arterials              []city.Street
	districts              map[string]bool
}

// NewPicture returns an empty picture of an area, with this many pixels on its longer side.
func NewPicture(area geom.Box, pixels int) *Picture {
	size := area.Max.Sub(area.Min)
	p := &Picture{area: area, scale: float64(pixels) / max(size.X, size.Y), districts: map[string]bool{}}
	for _, layer := range []**gg.Context{&p.ground, &p.shadows, &p.roofs} {
		*layer = gg.NewContext(max(1, int(math.Round(size.X*p.scale))), max(1, int(math.Round(size.Y*p.scale))))
		(*layer).SetFillRuleEvenOdd()
	}
	p.ground.SetColor(color.White)
	p.ground.Clear()
	return p
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

func mix(a, b color.NRGBA, share float64) color.NRGBA {
	channel := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share) }
	return color.NRGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 255}
}

var (
	paper, ink    = rgb(0xf1eee6), rgb(0x2b2d33)
	highwayColors = map[string]color.NRGBA{"primary": rgb(0xf5b95f), "secondary": rgb(0xf9d98a), "tertiary": rgb(0xfdf1c0)}
	patchColors   = map[string]color.NRGBA{"grass": rgb(0xb4d79a), "water": rgb(0x9cc8e3)}
	roofColors    = map[string]color.NRGBA{
		"downtown": rgb(0x6f8fb8), "oldtown": rgb(0xcf6a45), "blocks": rgb(0xb99562), "terraces": rgb(0xa5565e),
		"lowrise": rgb(0x5f9a98), "suburb": rgb(0xd29470), "estate": rgb(0x9187b3), "industrial": rgb(0x8b9099),
	}
)

// roofColor makes one up for a mod's district.
func roofColor(district string) color.NRGBA {
	if c, ok := roofColors[district]; ok {
		return c
	}
	return mix(rgb(uint32(rng.Hash(0, district))), rgb(0x909090), 0.45)
}

// Chunk draws a chunk.
func (p *Picture) Chunk(c *city.Chunk) {
	for _, s := range c.Streets {
		if _, ok := highwayColors[s.Highway]; ok {
			p.arterials = append(p.arterials, s)
		}
	}
	for i := range c.Blocks {
		if c.Blocks[i].Outline.Bounds().Meets(p.area) {
			p.block(&c.Blocks[i])
		}
	}
	for i := range c.Buildings {
		if b := &c.Buildings[i]; b.Footprint.Bounds().Grow(b.Height).Meets(p.area) {
			p.building(b)
		}
	}
}

func (p *Picture) block(b *city.Block) {
	p.districts[b.District] = true
	land := mix(paper, roofColor(b.District), 0.12)
	if b.Kind != city.Built {
		land = rgb(0xefe6cf)
	}
	p.fill(p.ground, rgb(0xd6d3cc), b.Kerb...)
	p.fill(p.ground, land, b.Land...)
	for _, patch := range b.Surfaces {
		if tint, ok := patchColors[patch.Material]; ok && b.Kind == city.Built {
			p.fill(p.ground, mix(land, tint, 0.35), patch.Polygon)
		} else if ok {
			p.fill(p.ground, tint, patch.Polygon)
		}
	}
	p.ground.SetColor(color.NRGBA{0x6f, 0xa5, 0x5e, 0xb0})
	for _, tree := range b.Trees {
		if at := p.pixel(tree.At); p.scale > 0.3 && p.area.Dist(tree.At) < tree.Radius {
			p.ground.DrawCircle(at.X, at.Y, tree.Radius*p.scale)
			p.ground.Fill()
		}
	}
}

func (p *Picture) building(b *city.Building) {
	cast, ring := geom.V(0.2, -0.26).Scale(b.Height), b.Footprint[0]
	for i := range ring {
		if wall := ring.Edge(i); wall.Dir().Cross(cast) < 0 {
			p.fill(p.shadows, ink, geom.Polygon{{wall.A, wall.B, wall.B.Add(cast), wall.A.Add(cast)}})
		}
	}
	tint := mix(roofColor(b.District), ink, min(0.55, b.Height/300)+0.1*rng.Unit(b.ID, "tint"))
	p.fill(p.roofs, tint, b.Footprint)
	if p.scale > 0.6 {
		p.outline(p.roofs, b.Footprint)
		p.roofs.SetColor(mix(tint, ink, 0.55))
		p.roofs.SetLineWidth(min(1, p.scale*0.45))
		p.roofs.Stroke()
	}
}

// pixel keeps far-off points within the rasteriser's range.
func (p *Picture) pixel(at geom.Vec2) geom.Vec2 {
	const limit = 1 << 17
	x, y := (at.X-p.area.Min.X)*p.scale, (p.area.Max.Y-at.Y)*p.scale
	return geom.V(min(max(x, -limit), limit), min(max(y, -limit), limit))
}

func (p *Picture) trace(layer *gg.Context, line []geom.Vec2) {
	layer.NewSubPath()
	for _, point := range line {
		at := p.pixel(point)
		layer.LineTo(at.X, at.Y)
	}
}

func (p *Picture) outline(layer *gg.Context, polygon geom.Polygon) {
	for _, ring := range polygon {
		p.trace(layer, ring)
		layer.ClosePath()
	}
}

func (p *Picture) fill(layer *gg.Context, tint color.NRGBA, polygons ...geom.Polygon) {
	for _, polygon := range polygons {
		p.outline(layer, polygon)
	}
	layer.SetColor(tint)
	layer.Fill()
}

// drawArterials puts the widest on top, and keeps them visible at any scale.
func (p *Picture) drawArterials() {
	slices.SortStableFunc(p.arterials, func(a, b city.Street) int { return cmp.Compare(a.Width, b.Width) })
	for _, s := range p.arterials {
		p.trace(p.ground, s.Line)
		p.ground.SetColor(highwayColors[s.Highway])
		p.ground.SetLineWidth(s.Width * max(p.scale, 0.25))
		p.ground.Stroke()
	}
}

// WritePNG finishes the picture with a key and a scale, and writes it. Nothing can be drawn afterwards.
func (p *Picture) WritePNG(w io.Writer) error {
	p.drawArterials()
	whole := p.ground.Image().(*image.RGBA)
	draw.DrawMask(whole, whole.Rect, p.shadows.Image(), image.Point{}, image.NewUniform(color.Alpha{56}), image.Point{}, draw.Over)
	draw.Draw(whole, whole.Rect, p.roofs.Image(), image.Point{}, draw.Over)
	if err := p.key(); err != nil {
		return err
	}
	return png.Encode(w, whole)
}

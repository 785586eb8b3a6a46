package main

import (
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/fogleman/gg"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/tool/picture"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/runtime/site"
)

var siteSize = geom.V(site.Width, site.Height).Scale(site.TileSize)

var roomColors = map[string]string{
	"LivingRoom": "#f0c987", "Kitchen": "#f0c987", "Bathroom": "#f0c987", "Bedroom": "#f8e4bd",
	"Corridor": "#ffffff", "Lobby": "#ffffff", "Stairs": "#c8553d", "Elevator": "#c8553d",
}

// siteColumns arranges sites in a grid that is about as wide as it is tall.
func siteColumns(sites int) int { return int(math.Ceil(math.Sqrt(float64(sites) / 1.5))) }

// drawSites draws each site's ground floor, with its features below it.
func drawSites(w io.Writer, sites []*site.Site, layouts []*site.Layout) error {
	const margin, caption = 3.0, 6.0 // metres
	columns, panel := siteColumns(len(sites)), siteSize.Add(geom.V(margin, margin+caption))
	scale := max(4, 10/math.Sqrt(float64(columns)))
	rows := (len(sites) + columns - 1) / columns
	c, err := picture.New(int(scale*(panel.X*float64(columns)+margin)), int(scale*(panel.Y*float64(rows)+margin)), 2.4*scale)
	if err != nil {
		return err
	}
	c.SetFillRuleEvenOdd()
	for i, s := range sites {
		corner := geom.V(margin+panel.X*float64(i%columns), margin+panel.Y*float64(i/columns)+siteSize.Y).Scale(scale)
		c.Push()
		c.Translate(corner.X, corner.Y)
		c.Scale(scale, -scale)
		sitePen{c, scale}.layout(layouts[i])
		c.Pop()
		f, l := s.Features, s.Levels
		text := fmt.Sprintf("%s (%s), largest %d (%s), %s (%s), carbon %d (%s), privacy %d%% (%s)",
			counted(f.Parks, "park"), l.Parks, f.LargestPark, l.LargestPark, counted(f.Units, "unit"), l.Units, f.Carbon, l.Carbon, f.Privacy, l.Privacy)
		if s.Repaired {
			text += ", repaired"
		}
		c.SetHexColor("#2b2d33")
		c.DrawString(text, corner.X, corner.Y+3.8*scale)
	}
	return c.EncodePNG(w)
}

// sitePen draws in metres.
type sitePen struct {
	*gg.Context
	scale float64
}

func (p sitePen) fill(color string, polygons ...geom.Polygon) {
	p.SetHexColor(color)
	for _, polygon := range polygons {
		for _, ring := range polygon {
			p.NewSubPath()
			for _, at := range ring {
				p.LineTo(at.X, at.Y)
			}
			p.ClosePath()
		}
	}
	p.Fill()
}

func (p sitePen) line(color string, width float64, a, b geom.Vec2) {
	p.SetHexColor(color)
	p.SetLineWidth(width * p.scale)
	p.DrawLine(a.X, a.Y, b.X, b.Y)
	p.Stroke()
}

func (p sitePen) layout(l *site.Layout) {
	p.fill("#77797d", geom.Polygon{geom.Box{Max: siteSize}.Ring()})
	p.fill("#b4d79a", geom.Polygon{l.Outline})
	p.fill("#e4e0d6", l.Paths...)
	p.fill("#c9bfac", l.Yards...)
	p.SetHexColor("#5c9450d0")
	for _, t := range l.Trees {
		p.DrawCircle(t.At.X, t.At.Y, t.Radius)
		p.Fill()
	}
	for _, building := range l.Buildings {
		p.floor(building)
	}
}

func (p sitePen) floor(b *plan.Plan) {
	for i, room := range b.Floors[0].Rooms {
		outline, _ := b.RoomOutline(0, i) // nothing is drawn for a room without one
		p.fill(cmp.Or(roomColors[room.Type], "#d9d4cc"), outline.Polygon())
	}
	p.SetLineCapButt()
	for _, wall := range b.Floors[0].Walls {
		from, to, width := b.Points[wall.P1].At, b.Points[wall.P2].At, 0.4
		if wall.Internal {
			width = 0.16
		}
		along := to.Sub(from).Unit()
		p.line("#2b2d33", width, from.Sub(along.Scale(width/2)), to.Add(along.Scale(width/2)))
		for _, o := range wall.Openings {
			color := "#8fc3e8"
			if o.Door {
				color = "#ffffff"
			}
			p.line(color, width+0.05, o.At.Sub(along.Scale(0.5)), o.At.Add(along.Scale(0.5)))
		}
	}
}

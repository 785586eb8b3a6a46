package city

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
)

var roadMaterials = []string{"asphalt", "cobbles"}

// layer is all the ground of one kind.
type layer struct {
	surface
	polygons []Polygon
}

// cover shares out a square: each kind of ground takes what those before it have left.
func (c *realCity) cover(p *plot, square Box) (err error) {
	left := []Polygon{{square.Ring()}}
	take := func(cutters []Polygon) (taken []Polygon) {
		if err == nil {
			taken, left, err = clip.Divide(left, cutters)
		}
		return taken
	}
	roads := map[string][]Polygon{}
	var pavements, alleys []Polygon
	for _, link := range c.links.meeting(square.Grow(widestRoad / 2)) {
		roads[link.Surface] = append(roads[link.Surface], ribbon(link.Line, link.Width/2)...)
		pavements = append(pavements, ribbon(link.Line, float64(link.Width/2)+c.pavements[link])...)
	}
	for _, alley := range c.alleys.meeting(square.Grow(widestRoad / 2)) {
		alleys = append(alleys, ribbon(alley.Line, min(alley.Width, widestRoad)/2)...)
	}
	var layers []layer
	add := func(like surface, polygons []Polygon) { layers = append(layers, layer{like, polygons}) }
	for _, material := range roadMaterials {
		add(surface{Patch: Patch{Material: material}}, take(roads[material]))
	}
	p.shape.Outline = Polygon{square.Ring()}
	rules := &c.ground
	p.shape.Kerb = left
	add(surface{Patch: Patch{Material: rules.Pavement}}, take(pavements))
	p.shape.Land = left
	add(surface{Patch: Patch{Material: "asphalt"}}, take(alleys))
	add(pond(nil), take(oriented(c.water.meeting(square))))
	add(lawn(nil), take(oriented(c.parks.meeting(square))))
	add(surface{Patch{Material: rules.Ground}, rules.Trees, gardenCrown}, left)
	all := slices.Clone(p.shape.Kerb)
	for _, l := range layers {
		all = append(all, l.polygons...)
	}
	clip.Weld(all)
	for i, l := range layers {
		for _, welded := range l.polygons {
			for _, l.Polygon = range clip.Untangle(welded) {
				if i < len(roadMaterials) {
					p.shape.Roadway = append(p.shape.Roadway, kerb.Patch(l.Patch))
				} else {
					p.surfaces = append(p.surfaces, l.surface)
				}
			}
		}
	}
	return err
}

func oriented(polygons []Polygon) []Polygon {
	for i := range polygons {
		polygons[i] = polygons[i].Oriented()
	}
	return polygons
}

// ribbon returns the ground within a distance of a line: one polygon, or several where the line is too tight for that.
func ribbon(line []Vec2, half float64) []Polygon {
	line = slices.Compact(slices.Clone(line))
	if len(line) < 2 {
		return nil
	}
	var left, right Ring
	tight := false
	for i, p := range line {
		before, after := p.Sub(line[max(i-1, 0)]).Unit(), line[min(i+1, len(line)-1)].Sub(p).Unit()
		tight = tight || before.Dot(after) < 0
		out := geom.Mitre(before, after, half)
		left, right = append(left, geom.Snap(p.Add(out))), append(right, geom.Snap(p.Sub(out)))
	}
	ring := slices.Concat(right, left.Reversed())
	if len(line) > 2 && (tight || !ring.Simple(0.001)) {
		return append(ribbon(line[:len(line)/2+1], half), ribbon(line[len(line)/2:], half)...)
	}
	ground := []Polygon{disc(line[0], half), disc(line[len(line)-1], half)}
	if ring.Simple(0.001) {
		ground = append(ground, Polygon{ring})
	}
	return ground
}

// disc is a little smaller than asked, so that it does not graze the sides of its street.
func disc(middle Vec2, radius float64) Polygon {
	ring := make(Ring, 12)
	for i := range ring {
		ring[i] = geom.Snap(middle.Add(geom.Heading(math.Pi * float64(i) / 6).Scale(radius - 0.02)))
	}
	return Polygon{ring}
}

package city

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
)

// neighbourhood is how far round a street's buildings are looked at to tell its district, in metres.
const neighbourhood = 70.0

// classify gives each street of a real map a district, and the buildings nearest to it one setting.
func (c *realCity) classify(districts []*district.District) {
	all := c.footprints.items
	attached := make(map[*realmap.Building]bool, len(all))
	frontages := map[*streetnet.Street][]int{}
	for i, f := range all {
		attached[f.mapped] = slices.ContainsFunc(c.footprints.meeting(f.polygon.Bounds().Grow(partyGap)), func(other footprint) bool {
			return other.mapped != f.mapped && slices.ContainsFunc(other.polygon[0], func(p Vec2) bool { return f.polygon[0].Dist(p) < partyGap })
		})
		link := c.nearestLink(f.polygon.Centroid())
		frontages[link] = append(frontages[link], i)
	}
	c.pavements = make(map[*streetnet.Street]float64, len(c.links.items))
	built := map[*district.District]float64{}
	for _, link := range append(slices.Clip(c.links.items), nil) { // nil takes the buildings of a map with no streets
		near, id, narrow := all, c.seed, false
		if link != nil {
			near = c.footprints.meeting(geom.BoxOf(link.Bounds.Center()).Grow(neighbourhood).Union(link.Bounds))
			id, narrow = idAt(c.seed, "setting", link.Line[0], link.Line[1]), c.narrowStreets(link.Bounds.Center())
		}
		name := resembles(near, attached, narrow)
		d := districts[max(0, slices.IndexFunc(districts, func(d *district.District) bool { return d.Name == name }))]
		if link != nil {
			c.pavements[link] = max(d.Streets.Pavement, arterialPavements[link.Highway], 1)
		}
		shared := newSetting(id, d, 0, nil)
		if height := median(near, func(f footprint) float64 { return f.height }); height > 0 {
			shared.usual = min(portable.Log(height/realmap.MetresPerLevel), shared.most)
		}
		for _, i := range frontages[link] {
			all[i].setting, built[d] = shared, built[d]+all[i].polygon.Area()
		}
	}
	c.usual = slices.MaxFunc(districts, func(a, b *district.District) int { return cmp.Compare(built[a], built[b]) })
}

// narrowStreets reports whether most of the streets round a place are lanes.
func (c *realCity) narrowStreets(at Vec2) bool {
	return median(c.links.meeting(geom.BoxOf(at).Grow(2*neighbourhood)), func(s *streetnet.Street) float64 { return s.Width }) < 5.2
}

// resembles names the stock district that is most like a group of buildings.
func resembles(near []footprint, attached map[*realmap.Building]bool, narrow bool) string {
	var built, joined, works, large, tall float64
	for _, f := range near {
		area := f.polygon.Area()
		add := func(sum *float64, counts bool) {
			if counts {
				*sum += area
			}
		}
		add(&built, true)
		add(&joined, attached[f.mapped])
		add(&works, taggedUses[f.mapped.Use] == Industrial)
		add(&large, area > 400)
		add(&tall, f.height > 40)
	}
	size := median(near, func(f footprint) float64 { return f.polygon.Area() })
	switch terraced := joined > 0.65*built; {
	case tall > 0.2*built:
		return "downtown"
	case works > 0.4*built:
		return "industrial"
	case terraced && narrow && size > 50:
		return "oldtown"
	case terraced && size > 150:
		return "blocks"
	case terraced:
		return "terraces"
	case large > 0.5*built:
		return "estate"
	case joined < 0.3*built && size < 110 && built > 0.28*4*neighbourhood*neighbourhood:
		return "lowrise"
	}
	return "suburb"
}

// median is that of the values above zero, or zero if fewer than three are.
func median[T any](items []T, value func(T) float64) float64 {
	var values []float64
	for _, item := range items {
		if v := value(item); v > 0 {
			values = append(values, v)
		}
	}
	if slices.Sort(values); len(values) < 3 {
		return 0
	}
	return values[len(values)/2]
}

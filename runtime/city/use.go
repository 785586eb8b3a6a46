package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// largePlate is the area from which a tower is too deep for flats.
const largePlate = 600.0

// chooseUse goes by size, by the district's shares, and by the street that the building faces, if any.
func chooseUse(b *Building, d *district.District, highway string) Use {
	rules, area := &d.Buildings, b.Footprint.Area()
	shops, offices := rules.Shops, rules.Offices
	switch {
	case highway == "":
		shops = 0
	case isArterial(highway):
		shops = min(1, 3*shops)
	}
	if b.Storeys >= 14 {
		offices *= 1.4 * max(1, area/largePlate)
	}
	switch {
	case area < largestShed || highway == "" && area < 1.6*largestShed:
		return Shed
	case area > 40 && rng.Unit(b.ID, "industry") < rules.Industry:
		return Industrial
	case area > 200 && rng.Unit(b.ID, "office") < offices:
		return Office
	case area > 45 && rng.Unit(b.ID, "shop") < shops:
		return Retail
	case b.Storeys <= 2 && area < 280 || b.Storeys <= 4 && area < 130:
		return House
	}
	return Apartments
}

// chooseStyle draws among the district's styles that suit the storeys and the use, or failing that one of the two.
// Most buildings of a block share one draw, so that streets hang together.
func chooseStyle(b *Building, in *setting) string {
	luck := rng.Unit(b.ID, "style")
	if rng.Unit(b.ID, "conform") < 1-float64(1.5*in.district.Buildings.Variety) {
		luck = rng.Unit(in.id, "style")
	}
	tall := func(s district.Style) bool { return s.Storeys.Holds(float64(b.Storeys)) }
	used := func(s district.Style) bool { return s.Uses == nil || slices.Contains(s.Uses, string(b.Use)) }
	both := func(s district.Style) bool { return tall(s) && used(s) }
	for _, suits := range []func(district.Style) bool{both, tall, used} {
		if style, ok := district.Pick(in.district.Styles, luck, func(s district.Style) float64 {
			if !suits(s) {
				return 0
			}
			return s.Weight
		}); ok {
			return style.Name
		}
	}
	return "default"
}

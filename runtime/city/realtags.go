package city

import (
	"math"
	"strings"

	"github.com/sprawlgen/sprawl/internal/gen/realmap"
)

// Limits on what a real map's tags are believed to say, in metres.
const (
	lowestStorey    = 2.6
	tallestBuilding = 1000.0
)

// taggedUses are the values of OpenStreetMap's building tag that say enough.
var taggedUses = func() map[string]Use {
	uses := map[string]Use{}
	for use, tags := range map[Use]string{
		House:      "house detached semidetached_house terrace bungalow farm cabin",
		Apartments: "apartments dormitory hotel",
		Retail:     "retail supermarket kiosk",
		Office:     "office commercial civic public government school university college hospital",
		Industrial: "industrial warehouse manufacture hangar barn factory",
		Shed:       "shed garage garages hut carport service roof greenhouse",
	} {
		for tag := range strings.FieldsSeq(tags) {
			uses[tag] = use
		}
	}
	return uses
}()

// taggedRoofs maps the values of roof:shape to the nearest roof type.
var taggedRoofs = map[string]string{
	"flat": "Flat", "gabled": "Gabled", "saltbox": "Gabled", "pitched": "Gabled", "round": "Gabled", "skillion": "Shed",
	"hipped": "Hipped", "half-hipped": "Hipped", "pyramidal": "Hipped", "mansard": "Mansard", "gambrel": "Mansard",
}

// applyTags keeps what a real map says of a building, and draws the rest from its setting.
func applyTags(b *Building, f *footprint, highway string) {
	tags := f.mapped
	b.Roof = taggedRoofs[tags.RoofShape]
	height := min(max(tags.Height, lowestStorey), tallestBuilding)
	switch {
	case tags.Height == 0:
		b.Storeys = f.setting.storeysOf(f, b.ID)
	case tags.Levels > 0:
		b.Storeys = min(tags.Levels, int(height/lowestStorey))
	default:
		b.Storeys = min(int(math.Round(height/max(f.setting.storeyHeight, realmap.MetresPerLevel))), int(height/lowestStorey))
	}
	if b.Use = taggedUses[tags.Use]; b.Use == "" {
		b.Use = chooseUse(b, f.setting.district, highway)
	}
	if tags.Height == 0 {
		b.Storeys, b.Height = f.setting.fit(b)
		return
	}
	if (b.Use == Shed || b.Use == Industrial) && tags.Levels == 0 {
		b.Storeys = 1
	}
	b.Storeys = max(b.Storeys, 1)
	b.Storeys, b.Height = withStairs(b, b.Storeys, height/float64(b.Storeys)), height
}

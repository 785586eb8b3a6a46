package city

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

const (
	largestShed = 24.0 // square metres
	usualArea   = 220.0
	slenderness = 1.15 // the most storeys for each metre of a footprint's mean width
)

// setting is what the buildings of one block, or of one street of a real map, have in common. It maps the heights that
// they were given into the district's storeys. Only their ratios count, as the training districts differ in scale; and
// where a fabric had too few heights to learn from, footprint sizes and chance make up the district's variety.
type setting struct {
	id           uint64
	district     *district.District
	usual, most  float64 // logarithms of storeys
	mean, spread float64 // of the logarithms of the given heights
	storeyHeight float64
}

func newSetting(id uint64, d *district.District, central float64, footprints []footprint) *setting {
	rules, r := &d.Buildings, rng.New(id, "skyline")
	rise := portable.Log(rules.Rise)
	s := &setting{
		id: id, district: d,
		usual:        portable.Log(rules.UsualStoreys) + float64(rise*central) + float64(0.3*rules.Variety*rng.Normal(r)),
		most:         portable.Log(rules.Storeys.Max) - float64(rise*(1-central)),
		storeyHeight: math.Round(rules.StoreyHeight*rng.Between(r, 1, 1.06)*20) / 20,
	}
	s.most = max(s.most, portable.Log(rules.UsualStoreys))
	var count, sum, squares float64
	for _, f := range footprints {
		if f.height > 0 && f.polygon.Area() > largestShed {
			count, sum, squares = count+1, sum+portable.Log(f.height), squares+portable.Pow(portable.Log(f.height), 2)
		}
	}
	if count > 0 {
		s.mean = sum / count
		s.spread = math.Sqrt(max(0, squares/count-float64(s.mean*s.mean)))
	}
	return s
}

func (s *setting) storeysOf(f *footprint, id uint64) int {
	area, variety := f.polygon.Area(), s.district.Buildings.Variety
	level, learnt := s.usual, 0.0
	if f.height > 0 && s.spread > 1e-3 {
		learnt = min(s.spread, variety)
		level += (portable.Log(f.height) - s.mean) * learnt / s.spread
	}
	level += float64(math.Sqrt(float64(variety*variety)-float64(learnt*learnt)) * 0.7 * rng.Normal(rng.New(id, "storeys")))
	level += float64(variety * min(portable.Log(area/usualArea), 2))
	if knee := s.most - 0.4; level > knee { // eases off, so that the tallest do not all stop at one height
		level = knee + float64(0.4*portable.Tanh((level-knee)/0.4))
	}
	return int(max(math.Round(portable.Exp(level)), s.district.Buildings.Storeys.Min))
}

// fit limits a building's storeys to what its footprint and use can carry, and returns its height too.
func (s *setting) fit(b *Building) (storeys int, height float64) {
	width := 4 * b.Footprint.Area() / b.Footprint[0].Perimeter() // a square's side, and twice a thin strip's width
	switch b.Use {
	case Industrial:
		return 1, s.storeyHeight * (1.1 + float64(0.6*float64(min(b.Storeys, 4))))
	case Shed:
		return 1, s.storeyHeight
	}
	storeys = min(b.Storeys, max(1, int(slenderness*width*max(0.7, min(width/16, 1.5)))))
	storeys = withStairs(b, storeys, s.storeyHeight)
	return storeys, float64(storeys) * s.storeyHeight
}

// withStairs returns the storeys that the plans will have, which is one if no stair fits.
func withStairs(b *Building, storeys int, storeyHeight float64) int {
	return rooms.Storeys(rooms.Building{Footprint: b.Footprint, Use: roomUses[b.Use], Storeys: storeys, StoreyHeight: storeyHeight})
}

// measure returns a plan's storeys and height. A floor that leaves its height to the style counts as 3 m.
func measure(p *plan.Plan) (storeys int, height float64) {
	for _, floor := range p.Floors {
		each := floor.Height
		if each == 0 {
			each = 3
		}
		storeys, height = storeys+max(floor.Repeat, 1), height+float64(each*float64(max(floor.Repeat, 1)))
	}
	return storeys, height
}

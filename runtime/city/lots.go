package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// lotStep is how far along the street the search moves on from a place where a plan does not fit.
const lotStep = 6.0

// lot is a placed plan, and the ground that is kept free round it and out to the street.
type lot struct {
	footprint footprint
	yard      Ring
}

// placePlans walks round a block. At each lot it draws one of the district's plans by their shares, or none.
func placePlans(p *plot, taken []Polygon) (lots []lot) {
	plans := p.district.Plans
	if len(plans) == 0 {
		return nil
	}
	total, frontage := 0.0, 0.0
	facades := make([]facade, len(plans))
	for i := range plans {
		facades[i] = facadeOf(&plans[i])
		total, frontage = total+plans[i].Share, frontage+facades[i].width()/float64(len(plans))
	}
	r, along := rng.New(p.id, "lots"), 0.0
	for _, side := range p.walk {
		for along < side.Len() {
			f, ok := district.Pick(facades, r.Float64(), func(f facade) float64 { return f.placed.Share })
			if !ok || r.Float64() >= total {
				along += frontage
				continue
			}
			kerbside := side.A.Add(side.Dir().Scale(along)).Add(side.Dir().Left().Scale(side.Half + side.Pavement))
			l, fits := f.at(kerbside, side.Dir(), p.shape.Land, lots)
			if fits && !slices.ContainsFunc(taken, func(t Polygon) bool { return overlaps(t[0], l.yard) }) {
				lots, along = append(lots, l), along+f.width()+0.01
			} else {
				along += lotStep
			}
		}
		along -= side.Len()
	}
	return lots
}

// facade is a plan turned so that its front door faces south.
type facade struct {
	placed  *district.Plan
	outline Polygon // of the ground floor, not turned
	turn    float64
	box     Box // of all floors, turned
}

func facadeOf(placed *district.Plan) facade {
	p := placed.Plan
	outlines, _ := p.Outlines(0) // checked when the district was read
	f := facade{placed: placed, outline: outlines[0].Polygon()}
	loop := outlines[0][0]
	for i, wall := range loop.Walls {
		if slices.ContainsFunc(p.Floors[0].Walls[wall].Openings, func(o plan.Opening) bool { return o.Door }) {
			f.turn = geom.Turn(loop.Ring.Edge(i).Dir(), geom.V(1, 0))
			break
		}
	}
	var corners []Vec2
	for _, floor := range p.Floors {
		for _, wall := range floor.Walls {
			corners = append(corners, geom.Rotate(p.Points[wall.P1].At, f.turn), geom.Rotate(p.Points[wall.P2].At, f.turn))
		}
	}
	f.box = geom.BoxOf(corners...)
	return f
}

func (f facade) width() float64 { return f.box.Max.X - f.box.Min.X + 2*f.placed.Gap }

// at tries the plan on the lot that starts at a point of the pavement's edge and runs along dir.
func (f facade) at(start, dir Vec2, land []Polygon, taken []lot) (l lot, fits bool) {
	world := func(p Vec2) Vec2 { return start.Add(dir.Scale(p.X)).Add(dir.Left().Scale(p.Y)) }
	corner := geom.V(f.placed.Gap, f.placed.Setback+0.05)
	size := f.box.Max.Sub(f.box.Min)
	walls := mapRing(Box{Min: corner, Max: corner.Add(size)}.Ring(), world)
	l.yard = mapRing(Box{Max: geom.V(f.width(), corner.Y+size.Y+f.placed.Gap)}.Ring(), world)
	onLand := slices.ContainsFunc(land, func(p Polygon) bool { return p.Contains(walls[0]) && !crosses(p[0], walls) })
	if !onLand || slices.ContainsFunc(taken, func(other lot) bool { return overlaps(other.yard, l.yard) }) {
		return l, false
	}
	move := func(p Vec2) Vec2 { return world(geom.Rotate(p, f.turn).Sub(f.box.Min).Add(corner)) }
	l.footprint = footprint{source: FromPlan, placed: f.placed, design: f.placed.Plan.Moved(move)}
	for _, ring := range f.outline {
		l.footprint.polygon = append(l.footprint.polygon, mapRing(ring, move))
	}
	_, l.footprint.height = measure(f.placed.Plan)
	return l, true
}

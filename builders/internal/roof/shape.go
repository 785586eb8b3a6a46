package roof

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	// deepestDrop is how far eaves may hang below the top of the wall, so that they clear the windows.
	deepestDrop = 0.25
	// leastOverhang is the smallest that is made. The wall under it is cut a little inside its face.
	leastOverhang = 0.002

	mansardSteepFrom = 50.0 // a pitch from here up describes the steep part, and a lower one the top
	mansardSteep     = 70.0
	mansardTop       = 15.0
	mansardFlare     = 20.0 // over the overhang
)

// shape is a drawn roof style, standing on walls. Lengths are metres.
type shape struct {
	kind      string
	base      float64 // the top of the walls
	pitch     float64 // degrees
	overhang  float64
	run       float64 // of a mansard's steep part
	thickness float64
	rise      float64 // the most that the roof may stand above the walls; infinite for no limit
}

func slopeOf(degrees float64) float64 { return portable.Tan(degrees * math.Pi / 180) }

// over returns the roof's underside. It marks the walls' gables.
func (s shape) over(walls outline) (surface, error) {
	for _, l := range walls {
		l.markPartyWalls()
	}
	level := s.kind == "Flat" || s.pitch <= 0 && s.kind != "Mansard"
	if s.kind == "Gabled" && !level {
		walls.markEnds()
	}
	eaves, err := walls.eaves(s.overhang)
	switch {
	case err != nil:
		return surface{}, err
	case level:
		return s.flat(eaves), nil
	case s.kind == "Shed":
		return s.shed(walls, eaves), nil
	}
	if slices.ContainsFunc(walls.sides(), func(w side) bool { return !w.gable }) {
		if roof, err := pitched(eaves, s.section()); err == nil {
			return roof, nil
		}
	}
	// Gables enclose some part on every side, so that nothing slopes over it: the roof is hipped within the walls.
	for _, l := range walls {
		for i := range l {
			l[i].gable = false
		}
	}
	s.overhang = 0
	return pitched(walls, s.section())
}

func (s shape) flat(eaves outline) surface {
	return planar(eaves, true, func(geom.Vec2) float64 { return s.base })
}

// shed slopes down to the longest free wall.
func (s shape) shed(walls, eaves outline) surface {
	var low side
	best := 0.0
	for _, w := range walls[0] {
		score := math.Round(w.Len()*100) + 1
		if w.party {
			score /= 1000
		}
		if score > best {
			low, best = w, score
		}
	}
	up := low.Dir().Left()
	from, to := 0.0, 0.0
	for _, w := range walls[0] {
		along := w.A.Sub(low.A).Dot(up)
		from, to = min(from, along), max(to, along)
	}
	slope := min(slopeOf(s.pitch), s.rise/(to-from))
	lift := max(float64(slope*s.overhang)-deepestDrop, 0)
	return planar(eaves, false, func(p geom.Vec2) float64 { return s.base + lift + float64(slope*(p.Sub(low.A).Dot(up)-from)) })
}

func (s shape) section() section {
	slope := slopeOf(s.pitch)
	if s.kind != "Mansard" {
		return section{s.base - min(slope*s.overhang, deepestDrop), []band{{s.overhang + s.rise/slope, slope}}}
	}
	steep := slopeOf(mansardSteep)
	if s.pitch >= mansardSteepFrom {
		steep, slope = slope, slopeOf(mansardTop)
	}
	flare := min(slopeOf(mansardFlare), deepestDrop/s.overhang)
	cut := section{eaves: s.base - float64(flare*s.overhang)}
	end := 0.0
	add := func(run, slope float64) {
		if run > 1e-3 {
			end += run
			cut.bands = append(cut.bands, band{end, slope})
		}
	}
	add(s.overhang, flare)
	add(min(s.run, s.rise/steep), steep)
	if slope > 0 {
		add((s.rise-float64(s.run*steep))/slope, slope)
	}
	if len(cut.bands) == 0 {
		add(1, 0)
	}
	return cut
}

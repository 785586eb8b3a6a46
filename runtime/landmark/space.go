package landmark

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/cuckoo"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// The paper's chances of a mutation under ALPR, and its weights for the joint search.
const (
	shiftChance, scaleChance, angleChance, unitAngleChance = 0.5, 0.6, 0.75, 0.625
	jointShape, jointSpace                                 = 0.1, 0.9
)

// trace is the weight of a term that is only there to break ties.
const trace = 0.01

// space is the parameters of a design that one goal may change.
type space struct {
	start      *Design
	goal       Goal
	parameters []parameter
}

type parameter struct {
	cuckoo.Variable
	in func(*Design) *float64
}

func newSpace(d *Design, goal Goal, reach float64) *space {
	s := &space{start: d, goal: goal}
	add := func(low, high, chance float64, in func(*Design) *float64) {
		isAngle := chance == angleChance || chance == unitAngleChance
		v := cuckoo.Variable{Low: low, High: high, Chance: chance, Wraps: isAngle && high-low == 360}
		if goal == Perturb {
			middle, step := intoRange(v, *in(d)), float64(reach*(high-low))
			v.Low, v.High, v.Wraps = max(middle-step, low), min(middle+step, high), false
		}
		s.parameters = append(s.parameters, parameter{v, in})
	}
	for i := 0; i < len(d.Views) && goal != Arrange; i++ {
		add(-mostShift, mostShift, shiftChance, func(d *Design) *float64 { return &d.Views[i].X })
		add(-mostShift, mostLift(i), shiftChance, func(d *Design) *float64 { return &d.Views[i].Y })
		add(leastScale, mostScale, scaleChance, func(d *Design) *float64 { return &d.Views[i].Scale })
		if i != Top {
			add(d.AngleLimits[i][0], d.AngleLimits[i][1], angleChance, func(d *Design) *float64 { return &d.Views[i].Angle })
		}
		if d.Perspective {
			add(leastDistance, mostDistance, scaleChance, func(d *Design) *float64 { return &d.Views[i].Distance })
		}
	}
	for i, size := 0, d.Size(); i < len(d.Units) && (goal == Arrange || goal == Joint); i++ {
		half := geom.V(size[0], size[1]).Scale(0.5)
		add(-half.X, half.X, shiftChance, func(d *Design) *float64 { return &d.Units[i].X })
		add(-half.Y, half.Y, shiftChance, func(d *Design) *float64 { return &d.Units[i].Y })
		add(-180, 180, unitAngleChance, func(d *Design) *float64 { return &d.Units[i].Angle })
	}
	return s
}

// intoRange brings a value into a range. An angle is first turned towards it; no other value is half a turn from its range's middle.
func intoRange(v cuckoo.Variable, value float64) float64 {
	if middle := float64((v.Low + v.High) / 2); value < v.Low || value > v.High {
		value = middle + math.Remainder(value-middle, 360)
	}
	return v.Fit(value)
}

func (s *space) design(x []float64) *Design {
	d := *s.start
	d.Units = slices.Clone(d.Units)
	for i, p := range s.parameters {
		*p.in(&d) = x[i]
	}
	return &d
}

func (s *space) vector(d *Design) (x []float64) {
	for _, p := range s.parameters {
		x = append(x, intoRange(p.Variable, *p.in(d)))
	}
	return x
}

// starts are the paper's: the designer's own parameters, the defaults, six pairs of angles and, in perspective, seven
// distances. What they leave open is NaN, and so random.
func (s *space) starts() [][]float64 {
	starts := [][]float64{s.vector(s.start)}
	if s.goal == Arrange || s.goal == Perturb {
		return starts
	}
	plain := *s.start
	plain.Views = defaults().Views
	starts = append(starts, s.vector(&plain))
	open := slices.Repeat([]float64{math.NaN()}, len(s.parameters))
	for _, angles := range [...][2]float64{{0, 135}, {135, 0}, {0, 180}, {180, 0}, {0, 45}, {45, 0}} {
		d := s.design(open)
		d.Views[Front].Angle, d.Views[Side].Angle = angles[0], angles[1]
		starts = append(starts, s.vector(d))
	}
	for i := 0.0; i < 7 && s.start.Perspective; i++ {
		d := s.design(open)
		for view := range d.Views {
			d.Views[view].Distance = leastDistance + (mostDistance-leastDistance)*i/6
		}
		starts = append(starts, s.vector(d))
	}
	return starts
}

func (s *space) problem() cuckoo.Problem {
	p := cuckoo.Problem{Starts: s.starts(), NewJudge: s.shapeJudge}
	for _, parameter := range s.parameters {
		p.Variables = append(p.Variables, parameter.Variable)
	}
	if s.goal != Arrange {
		return p
	}
	var h visualhull.Hull
	h.Carve(s.start.scene())
	judge := cuckoo.Judge{Quick: func(x []float64) cuckoo.Cost {
		units := s.design(x).units()
		fit := h.Fit(units)
		return cuckoo.Cost{fit.External, fit.MeanExternal, s.start.Weights.spaceEnergy(fit) + s.crowding(&h, units)}
	}}
	units := s.start.units()
	p.NewJudge = func() cuckoo.Judge { return judge }
	p.Pruned = func(x []float64, variable int) bool {
		u, own := units[variable/3], x[variable/3*3:]
		u.At.X, u.At.Y = own[0], own[1]
		return !h.Holds(&u)
	}
	return p
}

// crowding prefers, of arrangements that the paper finds equal, one that leaves room to walk round the units. It changes them.
func (s *space) crowding(h *visualhull.Hull, units []visualhull.Unit) float64 {
	const gangway = 3
	for i := range units {
		units[i].Half.X, units[i].Half.Y = units[i].Half.X+gangway, units[i].Half.Y+gangway
	}
	return trace * s.start.Weights.spaceEnergy(h.Fit(units))
}

// shapeJudge is for the goals that change the solid.
func (s *space) shapeJudge() cuckoo.Judge {
	var h visualhull.Hull
	var carved *[3]View
	carve := func(x []float64) *Design {
		d := s.design(x)
		if carved == nil || *carved != d.Views {
			h.Carve(d.scene())
			carved = &d.Views
		}
		return d
	}
	// The paper perturbs for the units alone. A trace of the energy keeps that from adding stress or floaters for nothing.
	w, levels, shape := &s.start.Weights, s.start.levels(), [...]float64{Exterior: 1, Perturb: trace, Joint: jointShape}[s.goal]
	return cuckoo.Judge{
		Quick: func(x []float64) cuckoo.Cost {
			d := carve(x)
			cost := float64(shape * w.quickEnergy(h.Measure(levels)))
			switch s.goal {
			case Perturb:
				cost += h.Fit(d.units()).MeanExternal
			case Joint:
				cost += float64(jointSpace * (w.spaceEnergy(h.Fit(d.units())) + s.crowding(&h, d.units())))
			}
			return cuckoo.Cost{cost}
		},
		Slow: func(x []float64) float64 {
			carve(x)
			return shape * w.Stress * h.Stressed()
		},
	}
}

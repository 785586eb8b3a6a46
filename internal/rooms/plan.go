package rooms

import "github.com/sprawlgen/sprawl/runtime/plan"

// Plan returns the whole plan, with rooms and openings, and the compromises that it needed.
func Plan(b Building) (plan.Plan, Fallback) {
	p := Shell(b)
	var door *plan.Opening
	best := 0.0
	for f := range p.Floors {
		for i := range p.Floors[f].Walls {
			w := &p.Floors[f].Walls[i]
			if w.Party {
				continue
			}
			from, to := p.Points[w.P1].At, p.Points[w.P2].At
			score := from.Dist(to)
			bays := Bays(score)
			for k := range bays {
				w.Openings = append(w.Openings, plan.Opening{At: from.Lerp(to, (float64(k)+0.5)/float64(bays))})
			}
			if w.Street {
				score += 1000
			}
			if f == 0 && bays > 0 && score > best {
				door, best = &w.Openings[bays/2], score
			}
		}
	}
	if door == nil {
		return p, NoDoor
	}
	door.Door = true
	return p, 0
}

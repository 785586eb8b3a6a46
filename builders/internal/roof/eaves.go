package roof

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/skeleton"
)

// eaves returns the roof's edge: the walls moved out by the overhang, all but the flush ones. Sweeping the outside
// with the straight skeleton closes notches and light wells that are narrower than two overhangs.
func (o outline) eaves(overhang float64) (outline, error) {
	if overhang == 0 {
		return o, nil
	}
	reversed := make(outline, len(o))
	for k, l := range o {
		reversed[k] = l.blunted().reversed()
	}
	sides := reversed.sides()
	fixed := make([]bool, len(sides))
	for i, s := range sides {
		fixed[i] = s.flush
	}
	swept, err := skeleton.Build(reversed.polygon(), skeleton.Options{Fixed: fixed, Stops: []float64{overhang}})
	if err != nil {
		return nil, err
	}
	var out outline
	for _, front := range swept.Front {
		l := make(loop, len(front))
		for i, c := range front {
			l[i] = sides[c.Edge]
			l[i].Segment = geom.Segment{A: swept.Nodes[c.Node].At, B: swept.Nodes[front[(i+1)%len(front)].Node].At}
		}
		out = append(out, l.reversed())
	}
	return out, nil
}

func (l loop) reversed() loop {
	out := slices.Clone(l)
	slices.Reverse(out)
	for i, s := range out {
		out[i].A, out[i].B = s.B, s.A
	}
	return out
}

package geom

import "math"

// Mitre returns how far a corner moves when the edges that meet there, with unit directions in and out, both move a
// distance to their left.
func Mitre(in, out Vec2, by float64) Vec2 {
	const hairpin = 1e-3 // keeps the result finite where a line turns right back
	return in.Add(out).Left().Scale(by / max(1+in.Dot(out), hairpin))
}

// Inset moves every edge a distance to its left, which is inwards for an anticlockwise ring. The result may cross itself.
func Inset(r Ring, by float64) Ring {
	return InsetEach(r, func(int) float64 { return by })
}

// InsetEach is Inset with a distance for each edge. Edges that are nearly in line meet at the greater of theirs.
func InsetEach(r Ring, by func(edge int) float64) Ring {
	moved := make(Ring, len(r))
	for i, p := range r {
		before := (i + len(r) - 1) % len(r)
		in, out := r.Edge(before).Dir(), r.Edge(i).Dir()
		sin := in.Cross(out)
		if math.Abs(sin) > 0.3 {
			moved[i] = p.Add(out.Scale(by(before) / sin)).Sub(in.Scale(by(i) / sin))
		} else {
			moved[i] = p.Add(Mitre(in, out, max(by(before), by(i))))
		}
	}
	return moved
}

package geom

// Segment is the straight line from A to B.
type Segment struct{ A, B Vec2 }

// Len returns the length.
func (s Segment) Len() float64 { return s.A.Dist(s.B) }

// Dir returns the unit direction.
func (s Segment) Dir() Vec2 { return s.B.Sub(s.A).Unit() }

// Nearest returns the segment's point that is closest to p.
func (s Segment) Nearest(p Vec2) Vec2 {
	d := s.B.Sub(s.A)
	along, whole := p.Sub(s.A).Dot(d), d.Dot(d)
	switch {
	case along <= 0:
		return s.A
	case along >= whole:
		return s.B
	}
	return s.A.Add(d.Scale(along / whole))
}

// Dist returns the distance to p.
func (s Segment) Dist(p Vec2) float64 { return s.Nearest(p).Dist(p) }

// Intersect returns where the segments meet, as shares of s and of o. Parallel segments never meet.
func (s Segment) Intersect(o Segment) (t, u float64, ok bool) {
	d, e, w := s.B.Sub(s.A), o.B.Sub(o.A), o.A.Sub(s.A)
	det := d.Cross(e)
	if det == 0 {
		return 0, 0, false
	}
	t, u = w.Cross(e)/det, w.Cross(d)/det
	return t, u, t >= 0 && t <= 1 && u >= 0 && u <= 1
}

// Gap returns the distance between two segments.
func (s Segment) Gap(o Segment) float64 {
	if _, _, ok := s.Intersect(o); ok {
		return 0
	}
	return min(s.Dist(o.A), s.Dist(o.B), o.Dist(s.A), o.Dist(s.B))
}

// Clip returns the part of s that is in a box or on its border. B may move by a rounding error even if it is
// inside, and the rooms of saved buildings depend on those last bits.
func Clip(s Segment, box Box) (part Segment, ok bool) {
	if s.A.X < box.Min.X && s.B.X < box.Min.X || s.A.X > box.Max.X && s.B.X > box.Max.X ||
		s.A.Y < box.Min.Y && s.B.Y < box.Min.Y || s.A.Y > box.Max.Y && s.B.Y > box.Max.Y {
		return s, false
	}
	from, to := 0.0, 1.0
	for _, axis := range [2][4]float64{{s.A.X, s.B.X, box.Min.X, box.Max.X}, {s.A.Y, s.B.Y, box.Min.Y, box.Max.Y}} {
		change := axis[1] - axis[0]
		if change != 0 {
			low, high := (axis[2]-axis[0])/change, (axis[3]-axis[0])/change
			from, to = max(from, min(low, high)), min(to, max(low, high))
		}
	}
	return Segment{s.A.Lerp(s.B, from), s.A.Lerp(s.B, to)}, from <= to
}

// side is positive when p lies to the left.
func (s Segment) side(p Vec2) float64 { return s.B.Sub(s.A).Cross(p.Sub(s.A)) }

// Crosses reports whether each segment has the other's ends on opposite sides of it.
func Crosses(s, o Segment) bool { return s.side(o.A)*s.side(o.B) < 0 && o.side(s.A)*o.side(s.B) < 0 }

package geom

// Polygon is an anticlockwise outer ring followed by clockwise holes, so the inside is left of every edge.
type Polygon []Ring

// Area returns the area less the holes.
func (p Polygon) Area() float64 {
	sum := 0.0
	for _, r := range p {
		sum += r.Area()
	}
	return sum
}

// Centroid returns the centre of area, with holes taken out.
func (p Polygon) Centroid() Vec2 {
	center, area := p[0].Centroid(), p.Area()
	var shift Vec2
	for _, hole := range p[1:] {
		shift = shift.Add(hole.Centroid().Sub(center).Scale(hole.Area() / area))
	}
	return center.Add(shift)
}

// Bounds returns the bounding box.
func (p Polygon) Bounds() Box { return p[0].Bounds() }

// Contains reports whether q is inside the outer ring and in no hole.
func (p Polygon) Contains(q Vec2) bool {
	inside := false
	for _, r := range p {
		inside = inside != r.Contains(q)
	}
	return inside
}

// Moved returns a copy shifted by offset.
func (p Polygon) Moved(offset Vec2) Polygon {
	out := make(Polygon, len(p))
	for i, r := range p {
		out[i] = r.Moved(offset)
	}
	return out
}

// Oriented returns the polygon with its outer ring anticlockwise and its holes clockwise.
func (p Polygon) Oriented() Polygon {
	out := make(Polygon, len(p))
	for i, r := range p {
		if out[i] = r; (r.Area() < 0) == (i == 0) {
			out[i] = r.Reversed()
		}
	}
	return out
}

// Convex reports whether p has no hole and no corner that points inwards.
func Convex(p Polygon) bool {
	r := p[0]
	for i := range r {
		edge := r.Edge(i)
		if edge.B.Sub(edge.A).Cross(r[(i+2)%len(r)].Sub(edge.B)) < -1e-9 {
			return false
		}
	}
	return len(p) == 1
}

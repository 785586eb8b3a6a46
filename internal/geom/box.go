package geom

// Box is an axis-aligned rectangle.
type Box struct{ Min, Max Vec2 }

// BoxOf returns the bounds of the points, or the zero Box for none.
func BoxOf(points ...Vec2) Box {
	if len(points) == 0 {
		return Box{}
	}
	b := Box{points[0], points[0]}
	for _, p := range points[1:] {
		b = b.Union(Box{p, p})
	}
	return b
}

// Union returns the smallest box that holds both.
func (b Box) Union(o Box) Box {
	return Box{Vec2{min(b.Min.X, o.Min.X), min(b.Min.Y, o.Min.Y)}, Vec2{max(b.Max.X, o.Max.X), max(b.Max.Y, o.Max.Y)}}
}

// Grow returns the box with a margin on every side.
func (b Box) Grow(margin float64) Box {
	return Box{b.Min.Sub(Vec2{margin, margin}), b.Max.Add(Vec2{margin, margin})}
}

// Contains includes the west and south edges and leaves out the others, so boxes that tile share no point.
func (b Box) Contains(p Vec2) bool {
	return p.X >= b.Min.X && p.X < b.Max.X && p.Y >= b.Min.Y && p.Y < b.Max.Y
}

// Meets reports whether the boxes overlap or touch.
func (b Box) Meets(o Box) bool {
	return b.Min.X <= o.Max.X && o.Min.X <= b.Max.X && b.Min.Y <= o.Max.Y && o.Min.Y <= b.Max.Y
}

// Center returns the middle.
func (b Box) Center() Vec2 { return b.Min.Lerp(b.Max, 0.5) }

// Dist returns the distance from the box to p, zero inside.
func (b Box) Dist(p Vec2) float64 {
	return Vec2{max(b.Min.X-p.X, 0, p.X-b.Max.X), max(b.Min.Y-p.Y, 0, p.Y-b.Max.Y)}.Len()
}

// Ring returns the corners, anticlockwise.
func (b Box) Ring() Ring { return Ring{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}} }

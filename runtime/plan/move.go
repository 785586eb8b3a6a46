package plan

import "slices"

// Moved returns a copy with every point and opening moved, for example turned and set on a lot. It shares the
// original's rooms. A skin is only turned and shifted.
func (p *Plan) Moved(move func(Vec2) Vec2) *Plan {
	moved := *p
	moved.Points, moved.Floors = slices.Clone(p.Points), slices.Clone(p.Floors)
	for i, point := range p.Points {
		moved.Points[i].At = move(point.At)
	}
	for f := range moved.Floors {
		walls := slices.Clone(p.Floors[f].Walls)
		for w := range walls {
			walls[w].Openings = slices.Clone(walls[w].Openings)
			for i, opening := range walls[w].Openings {
				walls[w].Openings[i].At = move(opening.At)
			}
		}
		moved.Floors[f].Walls = walls
	}
	moved.Skin = p.Skin.moved(move)
	return &moved
}

package rooms

import "github.com/sprawlgen/sprawl/internal/geom"

// notePinches records whether any room of the floor, as it stands, is pinched.
func (l *layout) notePinches() {
	for r := range l.rooms {
		if l.pinched(r) {
			l.fallback |= Pinched
		}
	}
}

// pinched reports whether a room is too narrow to pass between two of its doors, however thin its walls are built.
// In a wider neck the Builder Agent makes way.
func (l *layout) pinched(r int) bool {
	const halfWay, standOff = 0.28, 0.4
	var buffer [16]geom.Vec2
	steps, juts := buffer[:0], false
	for h := range l.walls(r) {
		line := l.line(h)
		dir := line.Dir()
		juts = juts || dir.Cross(l.line(l.halves[h].next).Dir()) < -1e-6
		steps = l.appendDoorsteps(steps, h, dir.Left().Scale(standOff))
	}
	if !juts || len(steps) < 2 {
		return false
	}
	rings := make([]geom.Ring, len(l.rooms[r].loops))
	for i, first := range l.rooms[r].loops {
		for h := range l.loop(first) {
			rings[i] = append(rings[i], l.line(h).A)
		}
	}
	return !geom.NewRegions(rings, halfWay).Joins(steps)
}

// appendDoorsteps appends the middle of each door in a wall, moved by an offset.
func (l *layout) appendDoorsteps(steps []geom.Vec2, h int, offset geom.Vec2) []geom.Vec2 {
	for _, r := range [...]int{l.halves[h].room, l.beyond(h)} {
		if r >= 0 && r != l.root && l.visits[r].reached && l.visits[r].door.half/2 == h/2 {
			steps = append(steps, l.visits[r].door.at.Add(offset))
		}
	}
	for _, at := range l.entrances {
		if l.halves[h].facade != none && l.line(h).Dist(at) < 1e-6 {
			steps = append(steps, at.Add(offset))
		}
	}
	return steps
}

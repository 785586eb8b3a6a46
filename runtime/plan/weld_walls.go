package plan

import "slices"

// weldWalls moves a floor's walls to the welded corners, leaves out those with no length left, and makes one of those
// that now coincide. It returns each wall's new index, or -1.
func (r *reader) weldWalls(floor int, welded map[int]int) []int {
	drawn := r.plan.Floors[floor].Walls
	renumbered := make([]int, len(drawn))
	between := map[[2]int]int{} // the first drawn wall between two corners
	var kept []Wall
	for i, wall := range drawn {
		place, name := r.places[part{"wall", floor, i}], label("wall", wall.ID, i)
		wall.P1, wall.P2 = welded[wall.P1], welded[wall.P2]
		ends := [2]int{min(wall.P1, wall.P2), max(wall.P1, wall.P2)}
		twin, hasTwin := between[ends]
		switch {
		case wall.P1 == wall.P2:
			renumbered[i] = -1
			if len(wall.Openings) > 0 {
				name += ", with its openings,"
			}
			r.report.Warnf(place, "%s is left out, as its ends are one corner", name)
		case hasTwin && !r.plan.coincide(drawn[i], drawn[twin]): // a wall written twice is a slip, and stays an error
			renumbered[i] = renumbered[twin]
			r.plan.absorb(&kept[renumbered[twin]], wall)
			r.report.Warnf(place, "%s is welded to %s, which has the same corners", name, label("wall", drawn[twin].ID, twin))
		default:
			renumbered[i], between[ends] = len(kept), i
			r.places[part{"wall", floor, len(kept)}] = place
			kept = append(kept, wall)
		}
	}
	r.plan.Floors[floor].Walls = kept
	return renumbered
}

func (p *Plan) coincide(a, b Wall) bool {
	s, t := p.segment(a), p.segment(b)
	return s == t || s.A == t.B && s.B == t.A
}

// absorb gives a wall the marks of its twin, and the openings that it lacks.
func (p *Plan) absorb(wall *Wall, twin Wall) {
	wall.Internal = wall.Internal && twin.Internal
	wall.Party = wall.Party || twin.Party
	wall.Street = wall.Street || twin.Street
	line := p.segment(*wall)
	centre := func(o Opening) Vec2 {
		if o.Centered {
			return line.A.Lerp(line.B, 0.5)
		}
		return o.At
	}
	own := wall.Openings
	for _, opening := range twin.Openings {
		if !slices.ContainsFunc(own, func(o Opening) bool { return o.Door == opening.Door && centre(o).Dist(centre(opening)) <= onWall }) {
			wall.Openings = append(wall.Openings, opening)
		}
	}
	if len(wall.Openings) > 1 { // only a lone opening may be centred
		for i, opening := range wall.Openings {
			wall.Openings[i] = Opening{At: centre(opening), Door: opening.Door}
		}
	}
}

// renumberRooms makes a floor's rooms follow its welded walls, and leaves out the slivers that welding has closed.
func (r *reader) renumberRooms(floor int, renumbered []int) {
	var kept []Room
	for i, room := range r.plan.Floors[floor].Rooms {
		place := r.places[part{"room", floor, i}]
		var walls []int
		for _, wall := range room.Walls {
			if renumbered[wall] >= 0 {
				walls = append(walls, renumbered[wall])
			}
		}
		if distinct(walls) < 3 && distinct(room.Walls) >= 3 {
			r.report.Warnf(place, "%s is left out, as welding leaves it no area", label("room", room.ID, i))
			continue
		}
		room.Walls = walls
		r.places[part{"room", floor, len(kept)}] = place
		kept = append(kept, room)
	}
	r.plan.Floors[floor].Rooms = kept
}

func distinct(walls []int) int { return len(slices.Compact(slices.Sorted(slices.Values(walls)))) }

// seatOpenings brings back the openings that a wall has left behind in moving.
func (r *reader) seatOpenings(floor int) {
	for _, wall := range r.plan.Floors[floor].Walls {
		line := r.plan.segment(wall)
		for i, opening := range wall.Openings {
			if opening.Centered {
				wall.Openings[i].At = line.A.Lerp(line.B, 0.5)
			} else if line.Dist(opening.At) > onWall {
				wall.Openings[i].At = line.Nearest(opening.At)
			}
		}
	}
}

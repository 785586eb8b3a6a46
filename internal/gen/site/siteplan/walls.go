package siteplan

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

const (
	doorway = 2 // the squares of wall that a door needs
	bay     = 3 // and a window
)

// run is a straight wall between two rooms, in squares.
type run struct {
	geom.Segment
	rooms [2]int16 // the lower first, so that an outer wall begins with outside
	doors []geom.Vec2
}

func pair(a, b int16) [2]int16 { return [2]int16{min(a, b), max(a, b)} }

// runs finds the walls: first those along the rows, then those down the columns.
func (f *floor) runs() (runs []run) {
	scan := func(lines, length int, room func(line, along int) int16, point func(line, along float64) geom.Vec2) {
		for line := 1; line < lines; line++ {
			start, current := 0, pair(outside, outside)
			for along := range length {
				if rooms := pair(room(line-1, along), room(line, along)); rooms != current {
					if current[0] != current[1] {
						ends := geom.Segment{A: point(float64(line), float64(start)), B: point(float64(line), float64(along))}
						runs = append(runs, run{Segment: ends, rooms: current})
					}
					start, current = along, rooms
				}
			}
		}
	}
	height, width := len(f.squares), len(f.squares[0])
	scan(height, width, func(y, x int) int16 { return f.squares[y][x] }, func(y, x float64) geom.Vec2 { return geom.V(x, y) })
	scan(width, height, func(x, y int) int16 { return f.squares[y][x] }, geom.V)
	return runs
}

func hang(d door, runs []run) {
	var best *run
	var at geom.Vec2
	least := math.Inf(1)
	for i := range runs {
		if r := &runs[i]; r.rooms == pair(d.from, d.to) && r.Len() >= doorway {
			along := max(doorway/2, min(r.Len()-doorway/2, r.Dir().Dot(d.near.Sub(r.A))))
			if p := r.A.Add(r.Dir().Scale(along)); p.Dist(d.near) < least {
				best, at, least = r, p, p.Dist(d.near)
			}
		}
	}
	if best != nil && best.doors == nil {
		best.doors = []geom.Vec2{at}
	}
}

// plan writes out the ground floor, and the storeys above it, which lack only the doors to the outside.
func (f *floor) plan() *plan.Plan {
	runs := f.runs()
	for _, d := range f.doors {
		hang(d, runs)
	}
	p, numbers := &plan.Plan{Name: "flats"}, map[geom.Vec2]int{}
	point := func(at geom.Vec2) int {
		if _, known := numbers[at]; !known {
			numbers[at], p.Points = len(p.Points), append(p.Points, plan.Point{At: f.at(at)})
		}
		return numbers[at]
	}
	rooms := make([]plan.Room, len(f.kinds))
	ground, upper := make([]plan.Wall, len(runs)), make([]plan.Wall, len(runs))
	for i, r := range runs {
		ground[i] = plan.Wall{P1: point(r.A), P2: point(r.B), Internal: r.rooms[0] != outside, Openings: f.openings(r)}
		if upper[i] = ground[i]; !upper[i].Internal && r.doors != nil {
			r.doors = nil
			upper[i].Openings = f.openings(r)
		}
		for _, room := range r.rooms {
			rooms[room] = plan.Room{Type: f.kinds[room], Walls: append(rooms[room].Walls, i)}
		}
	}
	p.Floors = []plan.Floor{{Height: f.StoreyHeight, Walls: ground, Rooms: rooms[outside+1:]}}
	if f.storeys > 1 {
		p.Floors = append(p.Floors, plan.Floor{Height: f.StoreyHeight, Repeat: f.storeys - 1, Walls: upper, Rooms: rooms[outside+1:]})
	}
	return p
}

func (f *floor) openings(r run) (openings []plan.Opening) {
	for _, at := range r.doors {
		openings = append(openings, plan.Opening{At: f.at(at), Door: true})
	}
	kind, bays := f.kinds[r.rooms[1]], math.Floor(r.Len()/bay)
	switch {
	case r.rooms[0] != outside || kind == "Elevator":
		bays = 0
	case kind == "Corridor":
		bays = max(bays, 1)
	}
	for i := 0.5; i < bays; i++ {
		at := r.A.Lerp(r.B, i/bays)
		if !slices.ContainsFunc(r.doors, func(door geom.Vec2) bool { return door.Dist(at) < bay }) {
			openings = append(openings, plan.Opening{At: f.at(at)})
		}
	}
	return openings
}

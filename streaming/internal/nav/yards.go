package nav

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// reachesStreet reports whether a point out of doors is not shut in.
func (t *Town) reachesStreet(p geom.Vec2) bool {
	g := t.streets()
	if len(g.streets) == 0 {
		return true
	}
	f := t.footholdNear(g, p)
	middle, _ := geom.AlongLine(g.streets[f.street()].Line, f.station)
	middle, _ = t.Stand(middle)
	_, ok := t.across(nil, p, middle)
	return ok
}

// escape returns a way from an end to ground that reaches the street, or nil. From a closed yard it leads through
// the buildings round about, by as few as it can.
func (t *Town) escape(from End, world World) []mesh.Vec3 {
	const mostYards = 12
	var shutIn [][]mesh.Vec3
	for way := range t.exits(from) {
		if t.reachesStreet(way[len(way)-1].Ground()) {
			return way
		}
		shutIn = append(shutIn, way)
	}
	passed := map[*city.Building]bool{}
	for i := 0; i < min(len(shutIn), mostYards); i++ {
		for _, b := range t.buildingsRound(shutIn[i][len(shutIn[i])-1].Ground()) {
			if passed[b] {
				continue
			}
			way, inside := t.enter(shutIn[i], world.House(b))
			if passed[b] = way != nil; way == nil {
				continue
			}
			for through := range t.exits(inside) {
				door := through[len(through)-1].Ground()
				if door == way[len(way)-2].Ground() {
					continue
				}
				if t.reachesStreet(door) {
					return slices.Concat(way, through)
				}
				shutIn = append(shutIn, slices.Concat(way, through))
			}
		}
	}
	return nil
}

// enter lengthens a way to just inside a house that has two doors or more, or returns nil if it cannot get to one.
func (t *Town) enter(way []mesh.Vec3, house House) ([]mesh.Vec3, End) {
	type door struct {
		End
		outside geom.Vec2
	}
	var doors []door
	for i := 0; len(house) > 0 && i < len(house[0].Spaces); i++ {
		for _, d := range house[0].Spaces[i].Doorways {
			if d.To < 0 && house.passable(0, i, d) && t.hasRoom(d.Past) {
				doors = append(doors, door{End{house, Spot{0, i, mesh.At(d.Here, house[0].Floor)}}, d.Past})
			}
		}
	}
	from := way[len(way)-1].Ground()
	slices.SortStableFunc(doors, func(a, b door) int { return cmp.Compare(a.outside.Dist(from), b.outside.Dist(from)) })
	for i := 0; i < min(len(doors)-1, 2); i++ { // the furthest is on the other side
		if line, ok := t.across(nil, from, doors[i].outside); ok {
			return append(onGround(slices.Clone(way), line), doors[i].At), doors[i].End
		}
	}
	return nil, End{}
}

// buildingsRound returns those near a point, the nearest first.
func (t *Town) buildingsRound(p geom.Vec2) (near []*city.Building) {
	const reach, most = 60, 16
	for _, g := range t.Grounds {
		for i, box := range g.Boxes {
			if box.Dist(p) < reach {
				near = append(near, &g.Buildings[i])
			}
		}
	}
	slices.SortStableFunc(near, func(a, b *city.Building) int { return cmp.Compare(a.Footprint[0].Dist(p), b.Footprint[0].Dist(p)) })
	return near[:min(len(near), most)]
}

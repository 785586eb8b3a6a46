package builders

import (
	"fmt"
	"strings"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
)

// shaft is a stack of Stairs or Elevator rooms.
type shaft struct {
	lift        bool
	first, last int // levels
	landings    []floor.Landing
	rise        float64 // of its tallest storey but the top one
	well        floor.Well
	hasWell     bool
}

func (s *shaft) openAbove(level int) bool { return s != nil && s.hasWell && level < s.last }
func (s *shaft) openBelow(level int) bool { return s != nil && s.hasWell && level > s.first }

func (a *Agent) findShafts() {
	var shafts []*shaft
	level := 0
	for i := range a.floors {
		f := &a.floors[i]
		f.shafts = make([]*shaft, len(f.layout.Spaces))
		for j := range f.layout.Spaces {
			space := &f.layout.Spaces[j]
			lift := strings.EqualFold(space.Type, "Elevator")
			if !lift && !strings.EqualFold(space.Type, "Stairs") {
				continue
			}
			s := shaftBelow(shafts, level, lift, space.Inner)
			if s == nil {
				s = &shaft{lift: lift, first: level}
				shafts = append(shafts, s)
			}
			s.last, s.landings = level+f.repeats-1, append(s.landings, f.layout.Landing(space))
			f.shafts[j] = s
		}
		level += f.repeats
	}
	for _, s := range shafts {
		if !s.lift && s.last > s.first {
			a.placeStair(s)
		}
	}
}

func shaftBelow(shafts []*shaft, level int, lift bool, room mesh.Polygon) *shaft {
	for _, s := range shafts {
		if s.last == level-1 && s.lift == lift && floor.Overlap(s.landings[len(s.landings)-1].Room, room) {
			return s
		}
	}
	return nil
}

func (a *Agent) placeStair(s *shaft) {
	if a.crew.stair.module == nil {
		return
	}
	for _, storey := range a.storeys[s.first:s.last] {
		s.rise = max(s.rise, storey.Height)
	}
	if s.well, s.hasWell = floor.FindWell(s.landings, s.rise, s.last-s.first+1); !s.hasWell {
		at := s.landings[0].Room.Centroid()
		a.warn(fmt.Errorf("no stair fits the Stairs rooms at (%.2f, %.2f) without blocking a door: "+
			"give them about 2.5 by 4.5 m in common, with the doors at one end", at.X, at.Y))
	}
}

// buildShaft lines the hole above a storey and has the stair or lift made.
func (a *Agent) buildShaft(s *storey, space int) {
	sh := s.shafts[space]
	if sh == nil || !sh.lift && !sh.hasWell {
		return
	}
	landing := s.layout.Landing(&s.layout.Spaces[space])
	place := module.Shaft{
		Room: landing.Room, Below: s.Level > sh.first,
		Well: sh.well.Face, Width: sh.well.Width, Length: sh.well.Length, Straight: sh.well.Straight,
	}
	place.Well.Corner.Z = s.Floor
	for _, door := range landing.Doors {
		place.Doors = append(place.Doors, door.A.Lerp(door.B, 0.5))
	}
	if s.Level < sh.last {
		place.Rise = s.Height
	}
	if sh.openAbove(s.Level) {
		ring, paint := sh.well.Ring(), a.paint("InsideWall", "Stairs")
		for i := range ring {
			a.out.Wall(ring.Edge(i).B, ring[i], s.Ceiling, s.above.Floor, paint)
		}
	}
	w := &a.crew.stair
	if sh.lift {
		w = &a.crew.lift
	}
	a.call(w, module.Interior, module.Part{Storey: &s.Storey, Shaft: &place}, space)
}

// coverShafts keeps a player on the next storey from looking through this one while it has no inside.
func (a *Agent) coverShafts(s *storey) {
	for _, sh := range s.shafts {
		dark := a.paint("Ceiling", "Stairs").Shaded(0.25)
		if sh.openBelow(s.Level) {
			a.covers().Ceiling(mesh.Polygon{sh.well.Ring()}, s.Floor, dark)
		}
		if sh.openAbove(s.Level) {
			a.covers().Floor(mesh.Polygon{sh.well.Ring()}, s.above.Floor, dark)
		}
	}
}

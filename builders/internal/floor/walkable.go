package floor

import (
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	standOff   = 0.34  // from a wall's face to one who stands before its door
	halfPerson = 0.255 // a little more than a path keeps from walls
)

// Doorsteps returns where one stands before a door and after it, coming from the left of a wall's face.
func Doorsteps(o *module.Opening, face geom.Segment) (here, past geom.Vec2) {
	here, past = o.Point(o.Width/2, 0, o.Thickness+standOff).Ground(), o.Point(o.Width/2, 0, -standOff).Ground()
	if o.Right.Dot(face.Dir()) < 0 {
		return past, here
	}
	return here, past
}

// walkable reports whether a person can come in by each door of a space, and go on to the others and to its middle.
func (l *Layout) walkable(s *Space) bool {
	var buffer [8]geom.Vec2
	places := buffer[:0]
	for i, ring := range s.Inner {
		for j := range ring {
			openings := l.OpeningsIn(s, i, j)
			for k := range openings {
				if openings[k].Door {
					here, _ := Doorsteps(&openings[k], ring.Edge(j))
					places = append(places, here)
				}
			}
		}
	}
	for _, p := range places {
		if !hasRoom(s.Inner, p) {
			return false
		}
	}
	if len(places) == 0 || geom.Convex(s.Inner) {
		return true
	}
	middle := s.Inner.Centroid()
	if hasRoom(s.Inner, middle) {
		places = append(places, middle)
	}
	return geom.NewRegions(s.Inner, halfPerson).Joins(places)
}

func hasRoom(floor geom.Polygon, p geom.Vec2) bool {
	for _, ring := range floor {
		if ring.Dist(p) < halfPerson {
			return false
		}
	}
	return floor.Contains(p)
}

// thinning is how far the walls of one enclosure have given way to let a person through.
type thinning struct {
	step    int  // into wallShares
	inVain  bool // even the thinnest walls left no way, so they are back as they were
	through int  // its spaces end before this one of Layout.Spaces
}

// wallShares are the shares of their thickness that the walls of a narrow space may keep.
var wallShares = [...]float64{1, 0.6, 0.3, 0.1}

// thinFurther takes the next step for each enclosure that is not walkable, and reports whether there was one.
func (l *Layout) thinFurther() (changed bool) {
	from := 0
	for i := range l.thinnings {
		t := &l.thinnings[i]
		if !t.inVain && t.through == from+1 && !l.walkable(&l.Spaces[from]) {
			t.step = (t.step + 1) % len(wallShares)
			t.inVain, changed = t.step == 0, true
		}
		from = t.through
	}
	return changed
}

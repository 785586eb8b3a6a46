package floors

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
)

const (
	hallSide = 3.3 // of a round hall's walls: one bay
	corbel   = 0.6 // the least that an atrium narrows, if it does
)

// free returns where a storey can take a hall or an atrium and still be walked round.
func (f *fitter) free(level int) region {
	s := &f.storeys[level]
	var taken region
	if len(f.storeys) > 1 {
		taken = region{{f.core.Ring()}}
	}
	for _, hall := range s.halls {
		taken = append(taken, geom.Polygon{hall.ring})
	}
	for _, atrium := range s.atria {
		taken = append(taken, geom.Polygon{atrium})
	}
	return less(clip.Grow(region{s.outline}, -passage-straighten, sharp), clip.Grow(taken, passage+straighten, sharp))
}

// within returns the largest piece of a ring that lies in a region and has no hole and no neck, or nil.
func within(ring geom.Ring, space region) geom.Ring {
	if ring == nil {
		return nil
	}
	parts := common(region{{ring}}, space)
	if len(parts) == 1 && math.Abs(parts[0].Area()-ring.Area()) < 0.5 && len(parts[0]) == 1 && ring.Area() >= smallest {
		return ring
	}
	var slots region // a way out from whatever it surrounds
	for _, part := range parts {
		for _, hole := range part[1:] {
			box := hole.Bounds()
			box.Min.Y, box.Max.Y = part.Bounds().Min.Y-1, box.Center().Y
			slots = append(slots, geom.Polygon{box.Ring()})
		}
	}
	parts = less(parts, slots)
	opened := clip.Grow(clip.Grow(parts, -narrowest/2, sharp), narrowest/2, sharp)
	if part := largest(tidy(common(opened, parts))); len(part) == 1 {
		return part[0]
	}
	return nil
}

// addHall gives a unit a room on its own floor, and an atrium on each floor that it passes through.
func (f *fitter) addHall(index int) {
	hall := &f.Halls[index]
	var ring geom.Ring
	if hall.Floor < len(f.storeys) {
		ring = within(hall.Section(0, hallSide), f.free(hall.Floor))
	}
	if ring == nil {
		f.warnings = append(f.warnings, fmt.Errorf("unit %d (%s) is left out: floor %d has no room for it where the stairs reach", index+1, hall.Type, hall.Floor))
		return
	}
	f.storeys[hall.Floor].halls = append(f.storeys[hall.Floor].halls, room{ring, hall.Type})
	for level := hall.Floor + 1; level+1 < len(f.storeys); level++ { // the top storey is the last atrium's ceiling
		section := hall.Section((f.Levels[level]+f.Levels[level+1])/2, hallSide)
		if section == nil {
			return
		}
		space := common(f.free(level), clip.Grow(region{f.storeys[level+1].outline}, -corbel, sharp))
		same := level > hall.Floor+1 && len(less(region{{ring}}, common(space, clip.Grow(region{{section}}, straighten, sharp)))) == 0
		if !same {
			ring = within(section, common(space, clip.Grow(region{{ring}}, -corbel, sharp)))
		}
		if ring == nil {
			return
		}
		f.storeys[level].atria = append(f.storeys[level].atria, ring)
	}
}

package citygpt

import (
	"iter"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// lane is the state of one block's walk.
type lane struct {
	scene  *scene
	block  int
	land   []geom.Polygon
	sides  []side
	length float64 // of all sides
	zone   float64 // m2 of free land nearer to these sides than to any other street
	fabric int     // 0 is unknown; the manifest's fabrics count from 1
	target Character

	behind    bool // the second time round, for what stands behind the street's row
	sideIndex int
	sideStart float64
	cursor    float64

	last        *placed
	placed      int
	attached    int // of those placed
	built       float64
	meanSetback float64
}

// placed is what the next building may take from the one before it.
type placed struct {
	*shape
	outline      geom.Ring // as drawn, from its front left corner
	end          geom.Vec2 // its front right corner
	endAlong     float64
	setback, gap float64
	sideIndex    int
	behind       bool
}

func newLane(s *scene, index int, block Block) *lane {
	l := &lane{scene: s, block: index, land: block.Land, sides: sidesOf(block.Streets)}
	l.sides = slices.DeleteFunc(l.sides, func(s side) bool { return s.length == 0 })
	for i := range l.sides {
		l.length += l.sides[i].length
		l.zone += l.zoneBeside(&l.sides[i])
	}
	return l
}

func (l *lane) zoneBeside(s *side) (area float64) {
	stations := math.Ceil(s.length / 12)
	spacing := s.length / stations
	for along := spacing / 2; along < s.length; along += spacing {
		at, before, after := s.at(along), s.at(along-float64(spacing/2)), s.at(along+float64(spacing/2))
		if !l.nearLand(at.origin) {
			continue
		}
		v := l.scene.around(at.world(0, deepest/2), deepest)
		reach := v.reach(at)
		step := reach / math.Ceil(reach/8)
		for depth := step / 2; depth < reach; depth += step {
			if p := at.world(0, depth); l.withinLandBounds(p) && !v.holds(keepOutShape, p) {
				area += float64(step * before.world(0, depth).Dist(after.world(0, depth)))
			}
		}
	}
	return area
}

func (l *lane) nearLand(p geom.Vec2) bool {
	return slices.ContainsFunc(l.land, func(land geom.Polygon) bool { return land.Bounds().Dist(p) < deepest+window })
}

// withinLandBounds allows for a pavement, which real maps do not tell from the land.
func (l *lane) withinLandBounds(p geom.Vec2) bool {
	return slices.ContainsFunc(l.land, func(land geom.Polygon) bool { return land.Contains(p) || land[0].Dist(p) < pavementReach })
}

// rows steps through the sides twice, with the cursor at the start of each.
func (l *lane) rows() iter.Seq[*side] {
	return func(yield func(*side) bool) {
		for _, l.behind = range []bool{false, true} {
			l.sideStart = 0
			for l.sideIndex = range l.sides {
				l.cursor = 0
				// Without streets there is no street row.
				if side := l.side(); (l.behind || side.pieces[0].half > 0) && !yield(side) {
					return
				}
				l.sideStart += l.side().length
			}
		}
	}
}

func (l *lane) side() *side { return &l.sides[l.sideIndex] }

func (l *lane) progress(along float64) float64 { return min(1, max(0, (l.sideStart+along)/l.length)) }

func (l *lane) lastInRow() bool {
	return l.last != nil && l.last.sideIndex == l.sideIndex && l.last.behind == l.behind
}

// place adds a building that starts at s = along, and moves the cursor past it. Behind the street's row, buildings
// stand at many depths, so the cursor only moves up to it.
func (l *lane) place(b Building, outline geom.Ring, along float64) {
	side, ring := l.side(), b.Footprint[0]
	middle, _ := side.locate(ring.Centroid(), along)
	p := &placed{shape: l.scene.addBuilding(b), outline: outline, sideIndex: l.sideIndex, behind: l.behind}
	p.end = ring[extreme(ring, side.at(middle).frame, frontRight)]
	p.endAlong, p.setback = side.locate(p.end, middle)
	if l.lastInRow() {
		p.gap = along - l.last.endAlong
	}
	if l.last == nil {
		l.meanSetback = p.setback
	}
	l.meanSetback += float64((p.setback - l.meanSetback) / 4)
	l.last, l.placed, l.built = p, l.placed+1, l.built+p.area
	if p.attached {
		l.attached++
	}
	if l.behind {
		l.cursor = max(along, l.cursor+0.1)
	} else {
		l.cursor = max(p.endAlong, along+1, l.cursor+0.5)
	}
}

package citygpt

// The right tokens for each question, given a real building. Several may be right at once; training raises their sum.
// A pointer that makes walls meet exactly is the only right answer wherever it fits.

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	sameCorner = 0.3                 // metres
	sameAngle  = 2.2 * math.Pi / 180 // radians
)

// matching returns the tokens of the pointers from first to last that are within tolerance of value.
func (q *question) matching(first, last int, value, tolerance float64) (tokens []int) {
	for i := first; i <= last; i++ {
		off := q.pointers[i] - value
		if q.kind == turnKind {
			off = math.Remainder(off, 2*math.Pi)
		}
		if math.Abs(off) <= tolerance {
			tokens = append(tokens, q.kind.pointer(i))
		}
	}
	return tokens
}

func cornerAnswer(corners [cornerCount]geom.Vec2, start geom.Vec2) (tokens []int) {
	for i, corner := range corners {
		if corner.Dist(start) < sameCorner {
			tokens = append(tokens, alongKind.pointer(firstCorner+i))
		}
	}
	return tokens
}

func depthAnswer(q *question, depth float64) []int {
	if tokens := q.matching(sameSetback, sameSetback, depth, 0.25); tokens != nil {
		return tokens
	}
	return append(q.matching(nextSetback, nextSetback, depth, 0.25), depthKind.bins.nearest(depth))
}

func snapAnswer(v view, places [3]geom.Vec2, start geom.Vec2) []int {
	if places[snapToCorner].Dist(start) < sameCorner {
		return []int{snapToCorner}
	}
	if wall, _ := v.nearestContacts(start, 0.2); exists(wall.X) {
		return []int{snapToWall}
	}
	return []int{stayFree}
}

func turnAnswer(q *question, turn float64) []int {
	if tokens := q.matching(followWall, followWall, turn, sameAngle); tokens != nil {
		return tokens
	}
	tokens := q.matching(firstAxis, firstStreet+3, turn, sameAngle*0.75)
	if off := math.Remainder(turn, math.Pi/2); math.Abs(off) <= sameAngle {
		return append(tokens, turnKind.bins.nearest(turn-off))
	}
	if tokens != nil {
		return tokens
	}
	return append(q.matching(copyTurn, copyTurn, turn, sameAngle*0.75), turnKind.bins.nearest(turn))
}

// lengthAnswer takes the edge that follows, since "level with" is a matter of that edge's angle.
func lengthAnswer(q *question, length, following float64) []int {
	if tokens := q.matching(hitWall, flushWithCorner, length, 0.25); tokens != nil {
		return tokens
	}
	if tokens := q.matching(levelWithStart, levelWithStart, length, 0.12+float64(following*portable.Tan(sameAngle))); tokens != nil {
		return tokens
	}
	if tokens := q.matching(levelWithCorner, levelWithCorner, length, 0.15); tokens != nil {
		return tokens
	}
	tolerance := max(0.25, 0.015*length)
	return append(q.matching(copyLength, len(q.pointers)-1, length, tolerance), lengthKind.bins.nearest(length))
}

// wingDepth returns how deep the wings round a footprint's largest courtyard are, or 0 if it has none to speak of.
func wingDepth(footprint geom.Polygon) float64 {
	var court geom.Ring
	for _, hole := range footprint[1:] {
		if hole.Area() < court.Area() {
			court = hole
		}
	}
	if -court.Area() < smallestCourt {
		return 0
	}
	solid := footprint[0].Area() + court.Area()
	return max(courtKind.bins[1], 2*solid/(footprint[0].Perimeter()+court.Perimeter()))
}

package streaming

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// viewer is a place round which the city is kept loaded.
type viewer struct {
	at, surveyed Vec3      // where it is, and where it was at the last survey
	heading      geom.Vec2 // the way it is going; shorter than 1 while unsure
}

// SetOtherViewers keeps the city loaded round more places than the one that Update is given, with the same radii: for
// other players, a second camera, or the far end of a teleport. They count from the next update until the next call.
// Call it as often as they move, with each in the same position in the list.
func (w *World) SetOtherViewers(places ...Vec3) error {
	for _, p := range places {
		if err := checkPosition(p); err != nil {
			return err
		}
	}
	if size := 1 + len(places); size != len(w.viewers) {
		w.viewers, w.stale = slices.Grow(w.viewers, size)[:size], true
	}
	for i, p := range places {
		w.viewers[1+i].at = p
	}
	return nil
}

// surveyStep is how far a viewer moves between surveys.
const surveyStep = 0.5

func (v viewer) moved() bool {
	move := v.at.Sub(v.surveyed)
	return move.Dot(move) > surveyStep*surveyStep
}

// catchUp averages the heading over the last 20 m or so. A jump says nothing of where the viewer goes next.
func (v *viewer) catchUp() {
	move := v.at.Sub(v.surveyed).Ground()
	if length := move.Len(); length > city.ChunkSize {
		v.heading = geom.Vec2{}
	} else {
		v.heading = v.heading.Lerp(move.Unit(), min(length/20, 1))
	}
	v.surveyed = v.at
}

// urgency is a distance that is shorter ahead of the viewer and longer behind.
func (v *viewer) urgency(box geom.Box, distance float64) float64 {
	return distance * (1 - float64(0.3*v.heading.Dot(box.Center().Sub(v.surveyed.Ground()).Unit())))
}

// nearest returns the viewer that is nearest to a box on the ground, and how near.
func (w *World) nearest(box geom.Box) (least float64, nearest *viewer) {
	least = math.Inf(1)
	for i := range w.viewers {
		if distance := box.Dist(w.viewers[i].surveyed.Ground()); distance < least || i == 0 {
			least, nearest = distance, &w.viewers[i]
		}
	}
	return least, nearest
}

package floor

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// The size of a comfortable step, in metres.
const (
	EasyRiser = 0.175
	easyGoing = 0.28
)

// Laps returns how a turning stair fills a well of some length: how often it goes round in one storey, and the depths
// between which its flights run.
func Laps(length, rise float64) (laps int, start, turn float64) {
	const leastLap = 2.35 // the rise of a full turn that leaves headroom
	turn = length - min(max(length-float64(math.Ceil(rise/2/EasyRiser)*easyGoing), leastLanding), length/2)
	for laps = 1; rise/float64(2*laps) > turn*0.85 && rise/float64(laps+1) >= leastLap; {
		laps++
	}
	if laps > 1 {
		start = min(0.9, max(length/4, 0.62)) // laps meet on a landing within the well
	}
	return laps, start, turn
}

// Climb returns the line that a person follows up the stair, with heights from the lower floor.
func (w Well) Climb(rise float64) []mesh.Vec3 {
	const before = 0.36
	w.Corner.Z = 0
	if w.Straight {
		x := w.Width / 2
		return []mesh.Vec3{w.Point(x, 0, -before), w.Point(x, 0, 0), w.Point(x, rise, w.Length), w.Point(x, rise, w.Length+before)}
	}
	laps, start, turn := Laps(w.Length, rise)
	left, right, back, half := w.Width/4, w.Width*3/4, (turn+w.Length)/2, rise/float64(2*laps)
	line := []mesh.Vec3{w.Point(left, 0, -before)}
	for lap := range laps {
		y := float64(2 * half * float64(lap))
		if lap > 0 {
			line = append(line, w.Point(right, y, start/2), w.Point(left, y, start/2))
		}
		line = append(line, w.Point(left, y, start), w.Point(left, y+half, turn), w.Point(left, y+half, back),
			w.Point(right, y+half, back), w.Point(right, y+half, turn), w.Point(right, y+2*half, start))
	}
	return append(line, w.Point(right, rise, -before))
}

package g3n

import (
	"slices"

	"github.com/sprawlgen/sprawl/streaming"
)

// OpenDoorsFor has doors open for these places, such as the feet or eyes of characters, in place of the player's eye.
// With none, all doors close. Call it before each Update for which it should hold.
func (v *View) OpenDoorsFor(places ...streaming.Vec3) {
	v.openers, v.ownOpeners = append(v.openers[:0], places...), true
}

func (v *View) swingDoors(seconds float64) {
	const swingTime = 0.4
	if !v.ownOpeners {
		v.openers = append(v.openers[:0], v.player)
	}
	v.ownOpeners = false
	for _, d := range v.pieces.visible {
		for i := range d.Doors {
			step := -seconds / swingTime
			if slices.ContainsFunc(v.openers, func(p streaming.Vec3) bool { return opens(&d.Doors[i], p) }) {
				step = -step
			}
			if open := min(max(d.open[i]+step, 0), 1); open != d.open[i] {
				d.open[i], v.shadows.cascades[0].stale = open, true
			}
		}
	}
}

// opens reports whether someone is near a door and on its floor.
func opens(door *streaming.Door, p streaming.Vec3) bool {
	const within = 1.9 // metres
	rise, away := p.Z-door.Hinge.Z, p.Ground().Sub(door.Center.Ground())
	return rise > -0.6 && rise < 2.2 && away.Dot(away) < within*within
}

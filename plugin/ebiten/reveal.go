package ebiten

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/plugin/ebiten/internal/raster"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	// cutHeight is metres above the floor: over the window sills and under the lintels.
	cutHeight = 1.5
	// tallest bounds the search for buildings that hide a place, in metres.
	tallest = 350
)

// Reveal cuts away the building that a character stands in, above the storey that it is on, and the buildings that
// hide it from the camera. Call it before each Update with the feet of all who must be seen, or with none to make
// everything whole. Where two share a building, the first decides.
func (v *View) Reveal(feet ...streaming.Vec3) {
	v.cuts = v.cuts[:0]
	for _, at := range feet {
		place, err := v.world.Locate(at.Add(streaming.Vec3{Z: 0.3}))
		if err != nil {
			continue // nothing is loaded there, so nothing is in the way
		}
		floor, margin := 0.0, 1.0
		if place.Room != nil {
			floor, margin = place.Room.Center.Z, 3
			v.cut(place.Building, floor+cutHeight)
		} else if place.Building != nil { // on a terrace or a roof
			floor = math.Ceil(at.Z)
		}
		v.cutWhatHides(at, margin, floor+cutHeight)
	}
}

func (v *View) cut(b *city.Building, height float64) {
	if !isCut(v.cuts, b) {
		v.cuts = append(v.cuts, raster.Cut{Building: b, Height: height})
	}
}

func isCut(cuts []raster.Cut, b *city.Building) bool {
	return b != nil && slices.ContainsFunc(cuts, func(c raster.Cut) bool { return c.Building.ID == b.ID })
}

// cutWhatHides follows lines of sight over the footprints, from the character and from a margin to either side.
func (v *View) cutWhatHides(feet streaming.Vec3, margin, height float64) {
	if v.Camera.TopDown {
		return
	}
	lens := v.Camera.lens()
	from, toward := feet.Ground(), lens.Toward().Ground().Unit()
	climb := lens.Toward().Z / lens.Toward().Ground().Len()
	for b := range v.world.Buildings(geom.BoxOf(from, from.Add(toward.Scale(tallest/climb))).Grow(2 * margin)) {
		top, aside := b.Height+1.5, toward.Left().Scale(margin) // with some of its roof
		if isCut(v.scene.Cuts, b) {
			top, aside = top+1, aside.Scale(1.4) // so that a walk along the edge of what it hides does not make it blink
		}
		sight := (top - feet.Z) / climb
		hides := func(ring city.Ring) bool {
			return slices.ContainsFunc([]geom.Vec2{from, from.Add(aside), from.Sub(aside)}, func(start geom.Vec2) bool {
				return (start == from || !b.Footprint.Contains(start)) && geom.RayHit(ring, start, toward, sight) < sight
			})
		}
		if b.Height > height && sight > 0 && slices.ContainsFunc(b.Footprint, hides) {
			v.cut(b, height)
		}
	}
}

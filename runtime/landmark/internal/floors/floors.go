// Package floors fits a building into a skin: floors, a core with stairs and a lift, halls with their atria, and an
// entrance. Lengths are metres.
package floors

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/isosurface"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Brief is what to fit, and into what.
type Brief struct {
	Skin   *isosurface.Mesh // is pierced for the entrance
	Cell   float64          // the size of its triangles
	Levels []float64        // of the floors from the ground up, and then the top of the last storey that there could be
	Halls  []Hall
	Front  geom.Vec2 // the unit direction in which the entrance should face
}

// Hall is a unit that becomes a room.
type Hall struct {
	visualhull.Unit
	Type  string
	Floor int
}

// Building is the result.
type Building struct {
	Plan      *plan.Plan
	Footprint geom.Polygon // all that it covers; the door lies on its outline
	Warnings  []error      // the halls that are left out
}

const (
	clearance  = 0.8 // between the skin and the walls
	narrowest  = 3.0 // of a floor or a hall
	smallest   = 16  // square metres, likewise
	straighten = 0.25
	blunt      = 1 // limits for clip.Grow
	sharp      = 2
)

// region is some oriented polygons.
type region = []geom.Polygon

// storey is one floor as it is worked out.
type storey struct {
	outline geom.Polygon
	halls   []room
	atria   []geom.Ring
}

type room struct {
	ring geom.Ring
	kind string
}

type fitter struct {
	Brief
	storeys  []storey
	core     geom.Box // empty for a building of one storey
	door     geom.Vec2
	warnings []error
}

// Fit makes the building. Its floors go up as far as one stair can, and only where one can walk from it.
func Fit(b Brief) (building Building, err error) {
	defer func() {
		if cause := recover(); cause != nil { // how common and less give up
			err = fmt.Errorf("cannot lay out the floors: %v", cause)
		}
	}()
	f := &fitter{Brief: b}
	floors, shadow := f.slice()
	if shadow == nil {
		return building, errors.New("the shape is too thin to build")
	}
	f.stack(floors)
	footprint := f.addEntrance(shadow)
	for i := range f.Halls {
		f.addHall(i)
	}
	building = Building{Plan: f.plan(), Footprint: footprint, Warnings: f.warnings}
	if err := building.Plan.Validate(); err != nil {
		return Building{}, fmt.Errorf("cannot lay out the floors: %w", err)
	}
	return building, nil
}

// slice returns where each storey has room from its floor to its top, and all that the skin covers.
func (f *fitter) slice() (floors []region, shadow region) {
	const faithful, cuts = 0.12, 3
	section := func(z float64) region {
		parts := clip.Simplify(f.Skin.Section(max(z, 0.01)), faithful)
		shadow = append(shadow, parts...)
		return parts
	}
	last := section(0)
	for i, top := range f.Levels[1:] {
		room := last
		for cut := 1.0; cut <= cuts; cut++ {
			last = section(f.Levels[i] + (top-f.Levels[i]+clearance/2)*cut/cuts)
			room = common(room, last)
		}
		room = clip.Grow(clip.Grow(room, -clearance-narrowest/2, sharp), narrowest/2, blunt)
		floors, shadow = append(floors, tidy(room)), clip.Grow(shadow, 0, sharp)
	}
	return floors, clip.Simplify(slices.Concat(clip.Grow(shadow, clearance, sharp)...), straighten)
}

// tidy straightens polygons, and drops those that are too small or that are no longer valid.
func tidy(parts region) region {
	return slices.DeleteFunc(clip.Simplify(slices.Concat(parts...), straighten), func(p geom.Polygon) bool {
		return p.Area() < smallest || !geom.Valid(p)
	})
}

func divide(parts, cutters region) (inside, outside region) {
	inside, outside, err := clip.Divide(parts, cutters)
	if err != nil {
		panic(err)
	}
	return inside, outside
}

func common(a, b region) region {
	inside, _ := divide(a, b)
	return inside
}

func less(a, b region) region {
	_, outside := divide(a, b)
	return outside
}

func largest(parts region) geom.Polygon {
	if len(parts) == 0 {
		return nil
	}
	return slices.MaxFunc(parts, func(a, b geom.Polygon) int { return cmp.Compare(a.Area(), b.Area()) })
}

// wrap returns one ring round all the parts.
func wrap(parts region) geom.Polygon {
	joined := clip.Grow(parts, 0, sharp)
	for gap := 4.0; len(joined) > 1 && gap < 20; gap *= 2 {
		joined = clip.Grow(append(clip.Grow(clip.Grow(parts, gap, sharp), -gap, sharp), parts...), 0, sharp)
	}
	if len(joined) > 1 || !geom.Valid(joined[0][:1]) {
		return geom.Polygon{geom.BoxOf(slices.Concat(slices.Concat(parts...)...)...).Ring()}
	}
	return joined[0][:1]
}

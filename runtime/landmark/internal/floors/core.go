package floors

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
)

const (
	stairWidth, stairLength = 3.0, 6.5
	liftSide                = 2.5
	passage                 = 1.75 // round the core and the halls
	porchWidth              = 6.0
	porchReach              = 2.0 // past the skin
	skinOverlap             = 0.04
)

func coreAt(middle geom.Vec2) geom.Box {
	half := geom.V(stairWidth+liftSide, stairLength).Scale(0.5)
	return geom.Box{Min: middle.Sub(half), Max: middle.Add(half)}
}

// meets reports whether any of a ring's edges enters a box.
func meets(ring geom.Ring, box geom.Box) bool {
	corners := box.Ring()
	for i, p := range ring {
		edge := ring.Edge(i)
		if !geom.BoxOf(edge.A, edge.B).Meets(box) {
			continue
		}
		for k := range corners {
			if _, _, crosses := edge.Intersect(corners.Edge(k)); crosses || box.Contains(p) {
				return true
			}
		}
	}
	return false
}

// holding returns the part that has a box inside it, or nil.
func holding(parts region, box geom.Box) geom.Polygon {
	for _, part := range parts {
		if part.Contains(box.Center()) && !slices.ContainsFunc(part, func(r geom.Ring) bool { return meets(r, box) }) {
			return part
		}
	}
	return nil
}

// placeCore returns where a stair reaches the most storeys and spoils the fewest halls, and how many it reaches.
func (f *fitter) placeCore(floors []region) (core geom.Box, storeys int) {
	const step, onGround, perHall, perMetre = 1.5, 1.5, 3, 0.001 // worth, in storeys
	var halls []geom.Ring
	for i := range f.Halls {
		halls = append(halls, f.Halls[i].Section(0, hallSide))
	}
	best := math.Inf(-1)
	for _, part := range floors[1] {
		box, middle := part.Bounds(), part.Centroid()
		for y := math.Ceil(box.Min.Y/step) * step; y < box.Max.Y; y += step {
			for x := math.Ceil(box.Min.X/step) * step; x < box.Max.X; x += step {
				at := geom.V(x, y)
				space, reached := coreAt(at).Grow(passage), 1
				for reached < len(floors) && holding(floors[reached], space) != nil {
					reached++
				}
				worth := float64(reached) - float64(perMetre*at.Dist(middle))
				if reached == 1 || worth+onGround < best {
					continue
				}
				if holding(floors[0], space) != nil {
					worth += onGround
				}
				for i, hall := range halls {
					if f.Halls[i].Floor >= reached || hall.Contains(at) || meets(hall, space) {
						worth -= perHall
					}
				}
				if worth > best {
					best, core, storeys = worth, coreAt(at), reached
				}
			}
		}
	}
	return core, storeys
}

// stack chooses the storeys. A shape that stands on too little gets a podium to be entered by.
func (f *fitter) stack(floors []region) {
	count, ground := 0, largest(floors[0])
	if len(floors) > 1 {
		f.core, count = f.placeCore(floors)
	}
	space := f.core.Grow(passage)
	if count > 0 {
		ground = holding(floors[0], space)
	} else if ground == nil {
		lowest := slices.MinFunc(f.Skin.Triangles, func(a, b [3]int32) int {
			return cmp.Compare(f.Skin.Points[a[0]][2], f.Skin.Points[b[0]][2])
		})
		space = coreAt(geom.Snap(f.Skin.Points[lowest[0]].Ground())).Grow(passage)
	}
	if ground == nil {
		ground = f.extend(floors[0], space.Grow(0.5).Ring())
	}
	f.storeys = []storey{{outline: ground}}
	for i := 1; i < count; i++ {
		f.storeys = append(f.storeys, storey{outline: holding(floors[i], space)})
	}
}

// extend joins a rectangle to the ground floor, and cuts the skin away from it.
func (f *fitter) extend(ground region, rectangle geom.Ring) geom.Polygon {
	const straight = 0.05
	f.Skin.Pierce(rectangle, f.Levels[1], skinOverlap, 3*f.Cell)
	joined := clip.Grow(append(slices.Clone(ground), geom.Polygon{rectangle}), 0, sharp)
	joined = clip.Simplify(slices.Concat(joined...), straight)
	part := joined[slices.IndexFunc(joined, func(p geom.Polygon) bool { return p.Contains(rectangle.Centroid()) })]
	return slices.DeleteFunc(part, func(r geom.Ring) bool { return r.Area() < 0 && r.Area() > -smallest })
}

// addEntrance runs a porch from the ground floor out past the skin, where it can be short, central and at the front.
// It returns all that the building then covers.
func (f *fitter) addEntrance(shadow region) (footprint geom.Polygon) {
	const step, depth, farthest = 1.0, 2.5, 1000.0
	outline, rim := f.storeys[0].outline[0], wrap(append(slices.Clip(shadow), f.storeys[0].outline))[0]
	middle, least := outline.Centroid(), math.Inf(1)
	var porch geom.Ring
	for i := range outline {
		wall := outline.Edge(i)
		out, half := wall.Dir().Left().Scale(-1), wall.Dir().Scale(porchWidth/2)
		for along := math.Mod(wall.Len()/2, step); along < wall.Len(); along += step {
			at := wall.A.Add(wall.Dir().Scale(along))
			root, length := at.Sub(out.Scale(depth)), 0.0
			cost := float64(12*(1-out.Dot(f.Front))) + float64(0.2*math.Abs(f.Front.Cross(at.Sub(middle))))
			for _, side := range [...]geom.Vec2{half, {}, half.Scale(-1)} {
				length = max(length, farthest-geom.RayHit(rim, at.Add(side).Add(out.Scale(farthest)), out.Scale(-1), farthest))
				if !outline.Contains(root.Add(side)) {
					cost += 30
				}
			}
			if end := at.Add(out.Scale(length + porchReach)); cost+length < least {
				least, f.door = cost+length, end
				porch = geom.Ring{end.Sub(half), end.Add(half), root.Add(half), root.Sub(half)}
			}
		}
	}
	f.storeys[0].outline = f.extend(region{f.storeys[0].outline}, porch)
	return wrap(region{{rim}, f.storeys[0].outline[:1]})
}

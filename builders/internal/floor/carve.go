package floor

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// carve finds a space's inner faces by cutting each wall out of it. That is far slower than mitring, and bevels
// outside corners, but copes with any huddle of short walls. The walls may cut the space into several.
func (l *Layout) carve(cycles []cycle, outer, inner float64) (spaces []Space, all []face) {
	const crumb, mostWalls = 0.3, 200 // square metres that may be walled off; the cost grows with the square of the walls
	if len(cycles[0].halves)+4*len(cycles) > mostWalls {
		return nil, nil
	}
	parts := []geom.Polygon{{cycles[0].ring.Bounds().Grow(1).Ring()}}
	for _, c := range cycles {
		faces := l.faces(c, outer, inner)
		for i := range faces {
			var err error
			if parts, err = subtract(parts, geom.Polygon{wallBody(&faces[i], &faces[(i+1)%len(faces)])}); err != nil {
				return nil, nil
			}
		}
		all = append(all, faces...)
	}
	parts = slices.DeleteFunc(parts, func(p geom.Polygon) bool {
		inIsland := slices.ContainsFunc(cycles[1:], func(c cycle) bool { return c.ring.Contains(p[0][0]) })
		return inIsland || !cycles[0].ring.Contains(p[0][0]) || p.Area() < crumb
	})
	for _, part := range parts {
		space := Space{Inner: part}
		for _, ring := range part {
			space.halves = append(space.halves, slices.Repeat([]int{-1}, len(ring)))
		}
		spaces = append(spaces, space)
	}
	for i := range all {
		all[i].claimEdge(spaces)
	}
	return spaces, all
}

// wallBody returns the ground that a wall takes from a space, with the wedge up to the next at an outside corner.
func wallBody(f, next *face) geom.Ring {
	const overlap = 1e-3
	back := f.dir.Left().Scale(-f.offset - overlap)
	start, end := f.at(-overlap), f.at(f.length+overlap)
	body := geom.Ring{start, start.Add(back), end.Add(back), end}
	if tip := next.at(overlap); f.dir.Cross(next.dir) < -0.01 && tip.Sub(end).Dot(f.dir) > overlap {
		body = slices.Insert(body, 3, tip)
	}
	return body
}

// claimEdge makes the longest edge of the spaces that lies on the face its own.
func (f *face) claimEdge(spaces []Space) {
	const slack = 1e-6
	var claimed *int
	for k, space := range spaces {
		for i, ring := range space.Inner {
			for j := range ring {
				a, b := ring[j].Sub(f.start), ring.Edge(j).B.Sub(f.start)
				low, high := a.Dot(f.dir), b.Dot(f.dir)
				onLine := math.Abs(f.dir.Cross(a)) < slack && math.Abs(f.dir.Cross(b)) < slack
				if middle := (low + high) / 2; onLine && middle > 0 && middle < f.length && high-low > f.high-f.low {
					f.low, f.high, f.space, claimed = low, high, k, &space.halves[i][j]
				}
			}
		}
	}
	if claimed != nil {
		*claimed = f.half
	}
}

func subtract(parts []geom.Polygon, cut geom.Polygon) (left []geom.Polygon, err error) {
	for _, part := range parts {
		pieces, err := geom.Difference(part, cut)
		if err != nil {
			return nil, err
		}
		left = append(left, pieces...)
	}
	return left, nil
}

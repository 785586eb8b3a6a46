package geom

import (
	"cmp"
	"slices"
)

// Arrangement is the plane as borders divide it, with the winding on both sides of each.
type Arrangement struct {
	borders []Border
	// Border i is half-edge 2i from A to B, and 2i+1 back, so h^1 is the twin of h.
	fans   [][]int   // the half-edges that leave each corner, anticlockwise from just east of south
	corner []int     // where each half-edge starts
	place  []int     // where it is in that fan
	left   []Winding // on its left
}

// Arrange takes merged borders that meet only at their ends.
func Arrange(borders []Border) *Arrangement {
	n := 2 * len(borders)
	a := &Arrangement{borders: borders, corner: make([]int, n), place: make([]int, n), left: make([]Winding, n)}
	a.gatherFans()
	wound := make([]bool, len(a.fans))
	for corner := range a.fans {
		if !wound[corner] {
			a.wind(corner, wound)
		}
	}
	return a
}

func (a *Arrangement) start(h int) Vec2 {
	if h&1 == 0 {
		return a.borders[h/2].A
	}
	return a.borders[h/2].B
}

func (a *Arrangement) rise(h int) Winding {
	if h&1 == 0 {
		return a.borders[h/2].rise
	}
	return a.borders[h/2].rise.negated()
}

func (a *Arrangement) gatherFans() {
	halves := make([]int, len(a.corner))
	for h := range halves {
		halves[h] = h
	}
	slices.SortFunc(halves, func(g, h int) int {
		from := a.start(g)
		if from != a.start(h) {
			return Compare(from, a.start(h))
		}
		return cmp.Or(g&1-h&1, cmp.Compare(0, Segment{from, a.start(g ^ 1)}.side(a.start(h^1))), g-h)
	})
	first := 0
	for i, h := range halves {
		a.corner[h], a.place[h] = len(a.fans), i-first
		if i+1 == len(halves) || a.start(halves[i+1]) != a.start(h) {
			a.fans, first = append(a.fans, halves[first:i+1]), i+1
		}
	}
}

// wind finds the windings of all that is joined to a corner, which is the westernmost of it.
func (a *Arrangement) wind(corner int, wound []bool) {
	first := a.fans[corner][0]
	a.left[first], wound[corner] = a.windingWestOf(a.start(first)).plus(a.rise(first)), true
	for known := []int{first}; len(known) > 0; {
		from := known[len(known)-1]
		known = known[:len(known)-1]
		fan, right := a.fans[a.corner[from]], a.left[from]
		for i := range fan {
			h := fan[(a.place[from]+1+i)%len(fan)]
			a.left[h] = right.plus(a.rise(h))
			if twin := h ^ 1; !wound[a.corner[twin]] {
				a.left[twin], wound[a.corner[twin]] = right, true
				known = append(known, twin)
			}
			right = a.left[h]
		}
	}
}

// windingWestOf counts the borders south of a place just west of p.
func (a *Arrangement) windingWestOf(p Vec2) (w Winding) {
	for _, b := range a.borders {
		if b.A.X >= p.X {
			break
		}
		if b.B.X >= p.X && b.side(p) > 0 {
			w = w.plus(b.rise)
		}
	}
	return w
}

// Outlines returns the rings that have the inside on their left. None passes a point twice.
func (a *Arrangement) Outlines(inside func(Winding) bool) (rings []Ring) {
	open := make([]bool, len(a.left))
	for h := range open {
		open[h] = inside(a.left[h]) && !inside(a.left[h^1])
	}
	depth := make([]int, len(a.fans)) // how long the path was once it had left each corner
	var path []int
	for first := range open {
		for h := first; open[h]; h = a.sharpestLeft(h, open) {
			path, open[h] = append(path, h), false
			depth[a.corner[h]] = len(path)
			if closes := depth[a.corner[h^1]]; closes > 0 {
				ring := make(Ring, 0, len(path)-closes+1)
				for _, g := range path[closes-1:] {
					ring, depth[a.corner[g]] = append(ring, a.start(g)), 0
				}
				rings, path = append(rings, ring), path[:closes-1]
			}
			if len(path) == 0 {
				break
			}
		}
	}
	return rings
}

// sharpestLeft returns the open half-edge that follows h round the same piece of the inside, or h if there is none.
func (a *Arrangement) sharpestLeft(h int, open []bool) int {
	fan := a.fans[a.corner[h^1]]
	for i := range fan {
		if next := fan[(a.place[h^1]+len(fan)-1-i)%len(fan)]; open[next] {
			return next
		}
	}
	return h
}

// Nest gives each clockwise ring to the smallest anticlockwise one round it, judged a margin outside the hole. The
// polygons come smallest first.
func Nest(rings []Ring, margin float64) (polygons []Polygon) {
	var holes []Ring
	for _, ring := range rings {
		if area := ring.Area(); area > 0 {
			polygons = append(polygons, Polygon{ring})
		} else if area < 0 {
			holes = append(holes, ring)
		}
	}
	slices.SortStableFunc(polygons, func(a, b Polygon) int { return cmp.Compare(a[0].Area(), b[0].Area()) })
	for _, hole := range holes {
		side := LongestEdge(hole)
		probe := side.A.Lerp(side.B, 0.5).Add(side.Dir().Left().Scale(margin))
		if host := slices.IndexFunc(polygons, func(p Polygon) bool { return p[0].Contains(probe) }); host >= 0 {
			polygons[host] = append(polygons[host], hole)
		}
	}
	return polygons
}

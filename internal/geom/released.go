package geom

// Edition 1's kerbs and the ids of saved rooms depend on two things that an overlay is free to choose: which straight
// edges have a corner along them, and the order of the parts.

import "slices"

// appendTies joins the rings' first corners into a tree, each to the nearest that it is not yet joined to. A tie parts
// nothing, but leaves a corner on each edge that it crosses.
func appendTies(borders []Border, starts []Vec2) []Border {
	starts = slices.Compact(slices.SortedFunc(slices.Values(starts), Compare))
	groups := NewGroups[int](len(starts))
	for i, from := range starts[:len(starts)-1] {
		nearest := -1
		for k, to := range starts {
			if groups.Of(k) != groups.Of(i) && (nearest < 0 || from.Dist(to) < from.Dist(starts[nearest])) {
				nearest = k
			}
		}
		groups.Join(i, nearest)
		borders = appendBorder(borders, from, starts[nearest], Winding{})
	}
	return borders
}

// sortAsReleased orders parts, and the holes of each, by their westernmost corner at which borders branch or a ring of
// the operands starts.
func sortAsReleased(parts []Polygon, borders []Border, starts []Vec2) {
	if len(parts) == 0 || len(parts) == 1 && len(parts[0]) <= 2 {
		return
	}
	branches := map[Vec2]int{}
	for _, b := range borders {
		branches[b.A]++
		branches[b.B]++
	}
	fromFirstBranch := func(r Ring) Ring {
		first := -1
		for i, p := range r {
			if (branches[p] > 2 || slices.Contains(starts, p)) && (first < 0 || Compare(p, r[first]) < 0) {
				first = i
			}
		}
		return StartAt(r, max(first, 0))
	}
	compare := func(a, b Ring) int { return slices.CompareFunc(fromFirstBranch(a), fromFirstBranch(b), Compare) }
	for _, part := range parts {
		slices.SortStableFunc(part[1:], compare)
	}
	slices.SortStableFunc(parts, func(a, b Polygon) int { return compare(a[0], b[0]) })
}

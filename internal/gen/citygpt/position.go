package citygpt

// Stage I's questions. Together they give the probability of each position for the next building's front left corner:
// how far along the kerb, how far in, and whether it joins a neighbour.

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	snapReach     = 3.0
	pavementReach = 5.0 // how far a corner is moved to get off the pavement and onto the land
)

// askAlong also returns the corners that its pointers stand for.
func (l *lane) askAlong(v view, f frame) (*question, [cornerCount]geom.Vec2) {
	corners := l.freeCorners(v, f)
	q := newQuestion(alongKind)
	for i, corner := range corners {
		q.pointers[firstCorner+i] = f.local(corner).X
		q.features.maybePoint(f.local(corner))
	}
	q.features.maybe(lesser(l.side().length-l.cursor, window+12))
	return q, corners
}

// freeCorners returns front right corners with room beside them: the last building's, then others ahead in this block.
func (l *lane) freeCorners(v view, f frame) (corners [cornerCount]geom.Vec2) {
	free := func(p geom.Vec2) bool {
		at := f.local(p)
		return at.X > -backtrack && at.X < window && at.Y > -3 && !v.holds(buildingShape, f.world(at.X+0.8, at.Y+1))
	}
	var found []geom.Vec2
	for _, sh := range v {
		if sh.kind == buildingShape && sh.block == l.block && (!l.lastInRow() || sh != l.last.shape) {
			if p := sh.polygon[0][extreme(sh.polygon[0], f, frontRight)]; free(p) {
				found = append(found, p)
			}
		}
	}
	order := func(p geom.Vec2) float64 { return f.local(p).Dot(geom.V(0.3, 1)) }
	slices.SortStableFunc(found, func(a, b geom.Vec2) int { return cmp.Compare(order(a), order(b)) })
	for i := range corners {
		corners[i] = nowhere
	}
	if l.lastInRow() && free(l.last.end) {
		corners[0] = l.last.end
	}
	copy(corners[1:], found)
	return corners
}

// askDepth also returns which depths are taken.
func (l *lane) askDepth(v view, along float64) (q *question, taken []bool) {
	at := l.side().at(along)
	q = newQuestion(depthKind)
	q.pointers[sameSetback], q.pointers[nextSetback] = none, none
	if l.last != nil && l.last.setback > -1 {
		q.pointers[sameSetback] = l.last.setback
	}
	for ahead := 8.0; ahead <= 32 && !exists(q.pointers[nextSetback]); ahead += 8 {
		if hit, _ := v.clearances(frame{l.side().at(along + ahead).origin, at.dir.Left()}, 30); hit < 30 {
			q.pointers[nextSetback] = hit
		}
	}
	r := &q.features
	r.padTo(20)
	r.metres(along-l.cursor, along, l.side().length-along, v.reach(at))
	r.put(geom.Turn(l.side().at(l.cursor).dir, at.dir))
	r.maybe(q.pointers[sameSetback])
	r.maybe(q.pointers[nextSetback])
	for _, aside := range [...]float64{-1.5, 1, 5, 10} {
		r.metres(v.clearances(frame{at.world(aside, 0.3), at.dir.Left()}, deepest))
	}
	profile := len(*r)
	r.padTo(profile + len(depthKind.bins))
	taken = make([]bool, len(depthKind.bins))
	// Measured a little way into the building to be, so that starting against a wall is not barred.
	v.spans(frame{at.world(1.5, 1), at.dir.Left()}, 0, deepest+1, func(sh *shape, enter, leave float64) {
		for i, depth := range depthKind.bins {
			if depth >= enter && depth <= leave {
				taken[i], (*r)[profile+i] = true, -1
				if sh.kind == buildingShape {
					(*r)[profile+i] = 1
				}
			}
		}
	})
	return q, taken
}

// askSnap returns nil if no wall is near enough to join, and else also where each token puts the corner.
func (l *lane) askSnap(v view, f frame) (*question, [3]geom.Vec2) {
	wall, corner := v.nearestContacts(f.origin, snapReach)
	places := [...]geom.Vec2{stayFree: f.origin, snapToWall: wall, snapToCorner: corner}
	if !exists(wall.X) {
		return nil, places
	}
	q := newQuestion(snapKind)
	q.features.padTo(140)
	for i, p := range places {
		q.pointers[i] = p.Dist(f.origin)
	}
	for _, p := range places[snapToWall:] {
		q.features.maybePoint(f.local(p).Scale(4))
		q.features.maybe(4 * p.Dist(f.origin))
	}
	q.features.flag(v.holds(buildingShape, f.origin))
	q.features.point(l.side().at(l.cursor).local(f.origin))
	return q, places
}

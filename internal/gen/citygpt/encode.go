package citygpt

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	rays        = 16
	rayLimit    = 100.0
	rasterStart = -16.0
	rasterCell  = 2.0
)

// rasterDepths are the lines that the raster samples: from the kerb in Stage I, from the first corner in Stage II.
var rasterDepths = [stageCount][rasterRows]float64{
	{1, 3, 5, 8, 11, 15, 19, 24, 30, 37, 45, 55, 67, 82, 100, 120},
	{-14, -8, -4, -1, 1, 3, 5, 8, 11, 15, 19, 24, 30, 38, 50, 70},
}

// look gathers what can be seen from a frame.
func (l *lane) look(f frame) view { return l.scene.around(f.world(16, 35), 85) }

// encode describes the surroundings of f, which stands at or abreast of s = along. It reuses spare's memory.
func (l *lane) encode(spare row, s stage, v view, f frame, along float64) row {
	r := slices.Grow(spare[:0], sceneSize)
	l.putConditions(&r, along)
	l.putStreet(&r, v, f, along)
	eye := frame{f.world(0.5, 0.5), f.dir}
	if s == positionStage && l.last != nil {
		eye.origin = f.world(0.5, max(0, l.last.setback)+2)
	}
	for i := range rays {
		r.metres(v.clearances(frame{eye.origin, geom.Rotate(f.dir, 2*math.Pi*float64(i)/rays)}, rayLimit))
	}
	r.padTo(summarySize)
	for _, neighbour := range l.nearestBuildings(v, eye.world(5, 3)) {
		l.putNeighbour(&r, neighbour, f)
	}
	r.padTo(summarySize + neighbours*neighbourSize)
	r.padTo(sceneSize)
	rasterize(r[sceneSize-patches*patchSize:], v, f, &rasterDepths[s])
	return r
}

func (l *lane) putConditions(r *row, along float64) {
	r.put(float64(l.fabric) / fabricScale)
	r.flag(l.behind)
	progress := l.progress(along)
	r.put(progress, float64(portable.Log(l.zone+100)/4)-2, portable.Log1p(float64(l.placed))/3)
	r.put(2 * l.built / (l.zone + 100))
	r.flag(l.target.Coverage > 0)
	if l.target.Coverage > 0 {
		done := min(2, l.built/(float64(l.target.Coverage*l.zone)+20))
		r.put(2*l.target.Coverage, float64(portable.Log(l.target.Coverage+0.01)/2)+1, done, done-progress)
		r.put(min(3, max(-1, 1-done)/(1.05-progress)))
		r.metres(math.Sqrt(max(0, float64(l.target.Coverage*l.zone)-l.built)))
	}
	r.padTo(13)
	r.flag(l.target.Grain > 0)
	if l.target.Grain > 0 {
		r.put(portable.Log(l.target.Grain / 300))
	}
	r.padTo(15)
}

func (l *lane) putStreet(r *row, v view, f frame, along float64) {
	side := l.side()
	at := side.at(along)
	r.put(at.half/4, at.rank, side.endTurn)
	r.oneHot(int(math.Round(float64(at.rank*3)+3)), 10)
	r.metres(along, side.length-along, at.local(f.origin).Y)
	for _, ahead := range [...]float64{-12, 12, 24, window} {
		next := side.at(along + ahead)
		r.put(geom.Turn(f.dir, next.dir))
		r.metres(v.reach(next))
	}
	r.flag(l.last != nil)
	if l.last != nil {
		r.flag(l.lastInRow())
		r.metres(l.last.setback, l.meanSetback, l.last.gap)
		r.point(f.local(l.last.end))
	}
}

// nearestBuildings always includes the building placed last.
func (l *lane) nearestBuildings(v view, p geom.Vec2) []*shape {
	type ranked struct {
		*shape
		dist float64
	}
	found := make([]ranked, 0, len(v))
	for _, sh := range v {
		if sh.kind == buildingShape && (l.last == nil || sh != l.last.shape) {
			found = append(found, ranked{sh, max(0, sh.centroid.Dist(p)-float64(0.6*math.Sqrt(sh.area)))})
		}
	}
	slices.SortStableFunc(found, func(a, b ranked) int { return cmp.Compare(a.dist, b.dist) })
	nearest := make([]*shape, 0, neighbours)
	if l.last != nil {
		nearest = append(nearest, l.last.shape)
	}
	for _, f := range found[:min(len(found), neighbours-len(nearest))] {
		nearest = append(nearest, f.shape)
	}
	return nearest
}

func (l *lane) putNeighbour(r *row, b *shape, f frame) {
	end := len(*r) + neighbourSize
	ring := b.polygon[0]
	r.put(1)
	r.flag(l.last != nil && b == l.last.shape)
	r.flag(b.block == l.block)
	r.flag(b.attached)
	r.point(f.local(b.centroid))
	for _, toward := range [...]geom.Vec2{frontLeft, frontRight, {X: 1, Y: 1}, {X: -1, Y: 1}} {
		r.point(f.local(ring[extreme(ring, f, toward)]))
	}
	axis := frame{dir: quadrupled(f.dir)}.turned(b.axis)
	r.put(portable.Log(b.area/150+0.01)/2, portable.Log(float64(min(len(ring), mostCorners))/4), axis.X, axis.Y)
	r.metres(ring.Dist(f.origin))
	r.padTo(end)
}

// Seen from the street, a building starts at its front left corner and ends at its front right one.
var frontLeft, frontRight = geom.V(-1, -1), geom.V(1, -1)

// extreme returns the corner that lies farthest in a direction of the frame.
func extreme(ring geom.Ring, f frame, toward geom.Vec2) int {
	best, farthest := 0, math.Inf(-1)
	for i, p := range ring {
		if d := f.local(p).Dot(toward); d > farthest {
			best, farthest = i, d
		}
	}
	return best
}

// rasterize writes the share of each cell that is built on, or as a negative number barred.
func rasterize(cells row, v view, f frame, depths *[rasterRows]float64) {
	const columns = patches * patchColumns
	for y, depth := range depths {
		v.spans(frame{f.world(rasterStart, depth), f.dir}, 0, columns*rasterCell, func(sh *shape, enter, leave float64) {
			enter, leave = enter/rasterCell, leave/rasterCell
			for x := int(enter); x < columns && float64(x) < leave; x++ {
				share := float32(min(leave, float64(x+1)) - max(enter, float64(x)))
				if sh.kind != buildingShape {
					share = -share
				}
				cell := &cells[x/patchColumns*patchSize+y*patchColumns+x%patchColumns]
				*cell = max(-1, min(1, *cell+share))
			}
		})
	}
}

package citygpt

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// address is a place on a lane.
type address struct {
	lane, side   int
	along, depth float64
}

// directory finds which block a place belongs to.
type directory struct {
	scene *scene
	lanes []*lane
	cells map[[2]int32][]entry
}

type entry struct {
	lane, side int
	*piece
}

func newDirectory(s *scene, lanes []*lane) directory {
	d := directory{s, lanes, map[[2]int32][]entry{}}
	for i, l := range lanes {
		for j := range l.sides {
			for k := range l.sides[j].pieces {
				p := &l.sides[j].pieces[k]
				box := geom.BoxOf(p.origin, p.origin.Add(p.dir.Scale(p.length)))
				s.eachCell(box, func(key [2]int32) { d.cells[key] = append(d.cells[key], entry{i, j, p}) })
			}
		}
	}
	return d
}

// abreast visits every address that p has within reach of a kerb.
func (d directory) abreast(p geom.Vec2, visit func(address, *piece)) {
	d.scene.eachCell(geom.Box{Min: p, Max: p}.Grow(deepest), func(key [2]int32) {
		for _, e := range d.cells[key] {
			if along, depth, ok := e.project(p); ok && depth < deepest {
				visit(address{e.lane, e.side, along, depth}, e.piece)
			}
		}
	})
}

// owner returns the address on the nearest street, unless p is on a side of it that no lane walks.
func (d directory) owner(p geom.Vec2) (best address, ok bool) {
	nearest := math.Inf(1)
	d.abreast(p, func(a address, on *piece) {
		if a.depth+on.half < nearest {
			best, nearest = a, a.depth+on.half
		}
	})
	if math.IsInf(nearest, 1) {
		return best, false
	}
	for _, sh := range d.scene.around(p, nearest) {
		if sh.line.A != sh.line.B && sh.line.Dist(p) < nearest-0.5 {
			return best, false
		}
	}
	return best, true
}

// addExisting puts a standing building in the scene and counts it towards its block's coverage.
func (d directory) addExisting(b Building) *shape {
	b.Block = -1
	centroid := b.Footprint[0].Centroid()
	if a, ok := d.owner(centroid); ok {
		b.Block = a.lane
		if l := d.lanes[a.lane]; l.withinLandBounds(centroid) {
			l.built += b.Footprint.Area()
		}
	}
	return d.scene.addBuilding(b)
}

// sited is a standing building, described as a walk would draw it.
type sited struct {
	Building
	outline      geom.Ring // simplified, from its front left corner
	side         int
	along, depth float64
	behind       bool
}

// describe finds the side that a building faces: the one that its walls, more than its middle, are nearest to.
func (d directory) describe(b Building, town *scene) (sited, bool) {
	ring := simplify(b.Footprint[0], mostCorners)
	centroid := ring.Centroid()
	home, ok := d.owner(centroid)
	if !ok || !ring.Simple(0.01) {
		return sited{}, false
	}
	sides := d.lanes[home.lane].sides
	best, setback := math.Inf(1), 0.0
	d.abreast(centroid, func(a address, _ *piece) {
		if a.lane != home.lane {
			return
		}
		f := sides[a.side].at(a.along).frame
		front := max(0, f.local(ring[extreme(ring, f, geom.V(0, -1))]).Y)
		if cost := front + float64(0.15*a.depth); cost < best {
			home, best, setback = a, cost, front
		}
	})
	at := sides[home.side].at(home.along)
	p := sited{Building: b, side: home.side, outline: geom.StartAt(ring, extreme(ring, at.frame, frontLeft))}
	p.Block, p.Footprint = home.lane, append(geom.Polygon{ring}, b.Footprint[1:]...)
	p.along, p.depth = sides[home.side].locate(p.outline[0], home.along)
	screen, _ := town.around(at.origin, home.depth+1).clearances(frame{at.origin, at.dir.Left()}, home.depth)
	p.behind = at.half == 0 || setback > 45 || setback > 4 && screen < setback-1
	return p, true
}

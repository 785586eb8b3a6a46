package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

const (
	halfPassage = 0.35 // metres: half the narrowest gap between buildings that counts as a way
	doorstep    = halfPassage + 0.01
)

// access is the open ground of one block, and where its buildings' doors open onto it.
type access struct {
	block  []Building
	ground *geom.Regions
	steps  [][]Vec2 // for each building; none for one that cannot be walked through
}

func generated(b Building) bool { return b.Source == FromCityGPT || b.Source == FromBuildingGAN }

// accessTo cuts the rooms of every building, unless none is generated and so nothing could be done about them.
func accessTo(block []Building) *access {
	if !slices.ContainsFunc(block, generated) {
		return &access{}
	}
	a := &access{block: block}
	var walls []Ring
	for i := range block {
		walls, a.steps = append(walls, groundWalls(&block[i])...), append(a.steps, doorsteps(&block[i]))
	}
	a.ground = geom.NewRegions(walls, halfPassage)
	return a
}

func (a *access) cramped(step Vec2) bool { return !a.ground.Fits(step) }

// clearDoorsteps leaves no generated building with a door that opens against its neighbour. A design loses that door.
// In any other, the wall there counts as a party wall on the ground floor, so its rooms are cut with the door elsewhere.
func (a *access) clearDoorsteps() {
	const mostMoves = 24
	for i := range a.block {
		b := &a.block[i]
		for move := 0; move < mostMoves && generated(*b); move++ {
			k := slices.IndexFunc(a.steps[i], a.cramped)
			if k < 0 {
				break
			}
			if b.Design != nil {
				dropDoor(b.Design, a.steps[i][k])
			} else {
				a.blankWall(b, a.steps[i][k])
			}
			a.steps[i] = doorsteps(b)
		}
	}
}

func dropDoor(design *plan.Plan, step Vec2) {
	for i := range design.Floors[0].Walls {
		w := &design.Floors[0].Walls[i]
		w.Openings = slices.DeleteFunc(slices.Clone(w.Openings), func(o plan.Opening) bool {
			return o.Door && !w.Internal && middleOf(design, w, o).Dist(step) < doorstep+0.01
		})
	}
}

// blankWall gives a neighbour of one storey to the cramped stretch of wall behind a doorstep.
func (a *access) blankWall(b *Building, step Vec2) {
	const stride, shortestFree = 0.25, 2.0
	ring, k := b.Footprint[0], 0
	for i := range ring {
		if ring.Edge(i).Dist(step) < ring.Edge(k).Dist(step) {
			k = i
		}
	}
	wall := ring.Edge(k)
	var corners []Vec2
	edges := []Edge{{Neighbour: 1}}
	for side, end := range [...]Vec2{wall.A, wall.B} {
		door := wall.Nearest(step)
		dir, along := end.Sub(door).Unit(), shortestParty/2
		for along < door.Dist(end) && a.cramped(step.Add(dir.Scale(along))) {
			along += stride
		}
		if door.Dist(end)-along >= shortestFree {
			corners, edges = append(corners, door.Add(dir.Scale(along))), slices.Insert(edges, side*len(edges), b.Edges[k])
		}
	}
	split := *b
	split.Footprint = slices.Concat(Polygon{slices.Concat(ring[:k+1], corners, ring[k+1:])}, b.Footprint[1:])
	split.Edges = slices.Concat(b.Edges[:k], edges, b.Edges[k+1:])
	if rooms.Storeys(split.brief()) == b.Storeys {
		*b = split
	} else { // the new corners cost it its stair
		b.Edges = slices.Concat(b.Edges[:k], []Edge{{Neighbour: 1}}, b.Edges[k+1:])
	}
}

// groundWalls returns the rings of a building's ground floor, which in a design may be less than its footprint.
func groundWalls(b *Building) (walls Polygon) {
	if b.Design == nil || b.Design.Skin != nil {
		return b.Footprint
	}
	outlines, err := b.Design.Outlines(0)
	if err != nil {
		return b.Footprint
	}
	for _, outline := range outlines {
		walls = append(walls, outline.Polygon()...)
	}
	return walls
}

// doorsteps returns a place just outside each exterior door of a building's ground floor.
func doorsteps(b *Building) (steps []Vec2) {
	p, compromises := b.plan()
	if compromises&rooms.Pinched != 0 {
		return nil
	}
	walls := groundWalls(b)
	for _, w := range p.Floors[0].Walls {
		for _, o := range w.Openings {
			if w.Internal || !o.Door {
				continue
			}
			at, out := middleOf(&p, &w, o), p.Points[w.P2].At.Sub(p.Points[w.P1].At).Unit().Left().Scale(doorstep)
			if walls.Contains(at.Add(out)) {
				out = out.Scale(-1)
			}
			steps = append(steps, at.Add(out))
		}
	}
	return steps
}

func middleOf(p *plan.Plan, w *plan.Wall, o plan.Opening) Vec2 {
	line := geom.Segment{A: p.Points[w.P1].At, B: p.Points[w.P2].At}
	if o.Centered {
		return line.A.Lerp(line.B, 0.5)
	}
	return line.Nearest(o.At)
}

package nav

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// A kerb is one side of one end of a street, and a node of the graph: 4*street + 2*end + side, where side 0 is on the
// left as one leaves that junction. Three ways lead on from each.
type kerb int32

func (k kerb) street() int  { return int(k / 4) }
func (k kerb) end() int     { return int(k / 2 % 2) }
func (k kerb) across() kerb { return k ^ 1 }
func (k kerb) along() kerb  { return k ^ 3 }

// left is 1 for the left side of the street's own line, and -1 for the right.
func (k kerb) left() float64 { return float64(1 - 2*((k^k>>1)&1)) }

type streetGraph struct {
	streets   []*city.Street
	lengths   []float64
	junctions map[geom.Vec2][]kerb // the left kerb of each arm, anticlockwise
	round     []kerb               // for each kerb, the one round the corner
}

func newStreetGraph(all []*Ground) *streetGraph {
	g := &streetGraph{junctions: map[geom.Vec2][]kerb{}}
	for _, ground := range all {
		for i := range ground.Streets {
			if s := &ground.Streets[i]; geom.LineLength(s.Line) > 0 {
				first := kerb(4 * len(g.streets))
				g.streets, g.lengths = append(g.streets, s), append(g.lengths, geom.LineLength(s.Line))
				for _, k := range [...]kerb{first, first + 2} {
					g.junctions[g.junction(k)] = append(g.junctions[g.junction(k)], k)
				}
			}
		}
	}
	g.round = make([]kerb, 4*len(g.streets))
	for _, arms := range g.junctions {
		angle := func(k kerb) float64 { return geom.Turn(geom.V(1, 0), g.leaving(k)) }
		slices.SortStableFunc(arms, func(a, b kerb) int { return cmp.Compare(angle(a), angle(b)) })
		for i, k := range arms {
			next := arms[(i+1)%len(arms)].across()
			g.round[k], g.round[next] = next, k
		}
	}
	return g
}

// StreetsAt returns the streets that end at a point, anticlockwise.
func (t *Town) StreetsAt(junction geom.Vec2) (streets []*city.Street) {
	g := t.streets()
	for _, k := range g.junctions[junction] {
		streets = append(streets, g.streets[k.street()])
	}
	return streets
}

// NearestStreet returns the street whose kerb is nearest, or nil if there is none.
func (t *Town) NearestStreet(p geom.Vec2) (nearest *city.Street) {
	least := math.Inf(1)
	for _, reach := range [...]float64{30, math.Inf(1)} { // the first round spares most chunks
		for _, g := range t.Grounds {
			for i := 0; i < len(g.Streets) && g.Bounds.Dist(p) < min(reach, least+30); i++ {
				if s := &g.Streets[i]; geom.LineDist(s.Line, p)-float64(s.Width/2) < least && geom.LineLength(s.Line) > 0 {
					nearest, least = s, geom.LineDist(s.Line, p)-float64(s.Width/2)
				}
			}
		}
		if least < 0 {
			break
		}
	}
	return nearest
}

func (g *streetGraph) junction(k kerb) geom.Vec2 {
	line := g.streets[k.street()].Line
	return line[k.end()*(len(line)-1)]
}

func (g *streetGraph) leaving(k kerb) geom.Vec2 {
	line := g.streets[k.street()].Line
	return line[1+k.end()*(len(line)-3)].Sub(g.junction(k)).Unit()
}

// station returns how far along its street's line a kerb is: at the crossing, or just clear of the junction.
func (g *streetGraph) station(k kerb) float64 {
	end, length := g.streets[k.street()].Ends[k.end()], g.lengths[k.street()]
	back := end.Clear + 2.5
	if end.Crossing {
		back = end.Clear + 5
	}
	if back = min(back, length/2); k.end() == 1 {
		return length - back
	}
	return back
}

// foothold is a place on one side of a street, which has the side of its kerb.
type foothold struct {
	kerb
	station float64
}

func (t *Town) footholdNear(g *streetGraph, p geom.Vec2) foothold {
	s := t.NearestStreet(p)
	f, least, passed := foothold{}, math.Inf(1), 0.0
	for i := range s.Line[1:] {
		piece := geom.Segment{A: s.Line[i], B: s.Line[i+1]}
		if at := piece.Nearest(p); at.Dist(p) < least {
			f, least = foothold{0, passed + at.Dist(piece.A)}, at.Dist(p)
			if piece.Dir().Cross(p.Sub(at)) < 0 {
				f.kerb = 1
			}
		}
		passed += piece.Len()
	}
	f.kerb += kerb(4 * slices.Index(g.streets, s))
	f.station = min(max(f.station, g.station(f.kerb)), g.station(f.along()))
	return f
}

// search is A* over the kerbs. It returns the footholds in order, without going along any of the closed streets.
func (g *streetGraph) search(from, to foothold, closed []int, loaded func(geom.Vec2) bool) ([]foothold, error) {
	const crossingPenalty, jaywalkPenalty = 5, 20 // metres
	if from.kerb == to.kerb && !slices.Contains(closed, from.street()) {
		return []foothold{from, to}, nil
	}
	if from.across() == to.kerb && !slices.Contains(closed, from.street()) { // nobody goes to a distant junction to cross
		first, last := min(from.station, to.station), max(from.station, to.station)
		if min(first-g.station(to.kerb), g.station(to.along())-last) > jaywalkPenalty {
			return []foothold{from, {to.kerb, from.station}, to}, nil
		}
	}
	const start = kerb(-1)
	goal, err := kerb(len(g.round)), ErrNoPath
	target, _ := geom.AlongLine(g.streets[to.street()].Line, to.station)
	costs, parents := make([]float64, goal+1), make([]kerb, goal+1) // a cost of 0 is not yet reached
	var open queue[kerb]
	offer := func(parent, k kerb, cost float64) {
		if costs[k] != 0 && costs[k] <= cost {
			return
		}
		costs[k], parents[k] = cost, parent
		if k != goal {
			cost += g.junction(k).Dist(target) - 20 // a kerb may be this much nearer than its junction
		}
		open.push(cost, k)
	}
	for _, k := range [...]kerb{from.kerb, from.along()} {
		offer(start, k, 1+math.Abs(g.station(k)-from.station))
	}
	for len(open) > 0 {
		k := open.pop()
		if k == goal {
			way := []foothold{to}
			for k = parents[goal]; k != start; k = parents[k] {
				way = append(way, foothold{k, g.station(k)})
			}
			return reversed(append(way, from)), nil
		}
		s, cost := g.streets[k.street()], costs[k]
		if k == to.kerb || k == to.along() {
			offer(k, goal, cost+math.Abs(g.station(k)-to.station))
		}
		if !loaded(g.junction(k)) {
			err = ErrNotLoaded
			continue
		}
		if !slices.Contains(closed, k.street()) {
			offer(k, k.along(), cost+math.Abs(g.station(k)-g.station(k.along())))
		}
		offer(k, g.round[k], cost+6)
		if s.Ends[k.end()].Crossing {
			offer(k, k.across(), cost+s.Width+crossingPenalty)
		} else {
			offer(k, k.across(), cost+s.Width+jaywalkPenalty)
		}
	}
	return nil, err
}

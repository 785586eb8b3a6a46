package streetnet

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	gateSpacing = 420.0
	mergeWithin = 18.0 // junctions on opposite sides of a corridor that are closer than this become a crossroads
)

// corridor is a road between two regions. Each of them works it out for itself, and they get the same.
type corridor struct {
	road        Road
	line        []geom.Vec2
	stops       []stop // its bends and gates
	left, right regionID
}

// stop is a point of a corridor.
type stop struct {
	along    float64
	junction bool // before the regions are laid out: a gate, where arterials of both sides may join
}

func (c *corridor) point(along float64) geom.Vec2 {
	at, _ := geom.AlongLine(c.line, along)
	return geom.Snap(at)
}

// ringRoad returns the part of a centre's ring from port k to port k+1.
func (l lattice) ringRoad(s site, k int) *corridor {
	k %= 6
	r := rng.New(l.seed, "ring", s.i, s.j, int64(k))
	from, _ := l.port(s, k)
	to, _ := l.port(s, k+1)
	line := []geom.Vec2{from, to}
	if r.Float64() < 0.7 {
		bulge := to.Sub(from).Left().Scale(-rng.Between(r, 0.08, 0.19))
		line = roundBends([]geom.Vec2{from, from.Lerp(to, rng.Between(r, 0.35, 0.65)).Add(bulge), to}, 110)
	}
	road := primary
	if l.centre(s).base > 0 {
		road = secondary
	}
	return newCorridor(road, line, regionID{s, core}, s.sector(k), r.Float64)
}

// avenue returns the road from a centre to its neighbour k, for k below 3.
func (l lattice) avenue(s site, k int) *corridor {
	r := rng.New(l.seed, "avenue", s.i, s.j, int64(k))
	from, out := l.port(s, k)
	to, back := l.port(s.neighbour(k), k+3)
	first, last := from.Add(out.Scale(rng.Between(r, 250, 400))), to.Add(back.Scale(rng.Between(r, 250, 400)))
	line := []geom.Vec2{from, first}
	bends := math.Floor(first.Dist(last) / 800)
	for i := 1.0; i <= bends; i++ {
		sway := min(avenueSway, 0.22*first.Dist(last)/(bends+1)) * rng.Between(r, -1, 1)
		share := (i + rng.Between(r, -0.2, 0.2)) / (bends + 1)
		line = append(line, first.Lerp(last, share).Add(last.Sub(first).Unit().Left().Scale(sway)))
	}
	if first.Dist(last) > 300 && last.Sub(first).Dot(to.Sub(from)) > 0 {
		line = append(line, last, to)
	} else {
		line = []geom.Vec2{from, to}
	}
	road := primary
	if l.centre(s).base > 0 && l.centre(s.neighbour(k)).base > 0 || r.Float64() < 0.2 {
		road = secondary
	}
	return newCorridor(road, roundBends(line, 130), s.sector(k), s.sector(k+5), r.Float64)
}

func newCorridor(road Road, line []geom.Vec2, left, right regionID, random func() float64) *corridor {
	length := geom.LineLength(line)
	gates := []float64{0, length}
	count := max(2, math.Round(length/gateSpacing))
	for i := 1.0; i < count; i++ {
		gates = append(gates, (i+float64(0.4*random())-0.2)*length/count)
	}
	c := &corridor{road: road, line: line, left: left, right: right}
	c.stops = c.withBends(gates)
	return c
}

// withBends returns junctions and the bends that are not close to one, in order.
func (c *corridor) withBends(junctions []float64) (stops []stop) {
	for _, along := range junctions {
		stops = append(stops, stop{along, true})
	}
	along := 0.0
	for i := 1; i < len(c.line)-1; i++ {
		along += c.line[i-1].Dist(c.line[i])
		if !slices.ContainsFunc(junctions, func(j float64) bool { return math.Abs(j-along) < shortestPiece }) {
			stops = append(stops, stop{along: along})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.along, b.along) })
	return stops
}

// border returns the corridors round a region, anticlockwise.
func (l lattice) border(id regionID) (corridors []*corridor) {
	if id.part == core {
		for k := range 6 {
			corridors = append(corridors, l.ringRoad(id.site, k))
		}
		return corridors
	}
	for s, k := id.site, id.part; len(corridors) < 6; s, k = s.neighbour(k), (k+2)%6 {
		if k < 3 {
			corridors = append(corridors, l.ringRoad(s, k), l.avenue(s, k))
		} else {
			corridors = append(corridors, l.ringRoad(s, k), l.avenue(s.neighbour(k), k-3))
		}
	}
	return corridors
}

// roundBends replaces each corner of a line by a curve that starts up to reach before it.
func roundBends(line []geom.Vec2, reach float64) []geom.Vec2 {
	out := []geom.Vec2{line[0]}
	for i := 1; i < len(line)-1; i++ {
		corner, back, ahead := line[i], line[i-1].Sub(line[i]), line[i+1].Sub(line[i])
		cut := min(reach, 0.45*back.Len(), 0.45*ahead.Len())
		from, to := corner.Add(back.Unit().Scale(cut)), corner.Add(ahead.Unit().Scale(cut))
		steps := min(math.Ceil(math.Abs(geom.Turn(back.Scale(-1), ahead))/0.07), math.Ceil(cut/6))
		for step := 0.0; step <= steps && steps > 0; step++ {
			t := step / steps
			out = append(out, from.Lerp(corner, t).Lerp(corner.Lerp(to, t), t))
		}
	}
	return append(out, line[len(line)-1])
}

// settled is a corridor with the junctions of both sides on it.
type settled struct {
	*corridor
	stops []stop
	index map[float64]int // from where a side put a junction to its stop
}

// settle merges junctions that nearly face each other, the closest first. Those of one side are far enough apart for
// the rest to stay clear of the merged ones.
func (c *corridor) settle(left, right []float64) *settled {
	type pair struct{ a, b float64 }
	var pairs []pair
	for _, a := range left {
		for _, b := range right {
			if math.Abs(a-b) < mergeWithin {
				pairs = append(pairs, pair{a, b})
			}
		}
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(math.Abs(p.a-p.b), math.Abs(q.a-q.b)) })
	moved := map[float64]float64{}
	for _, p := range pairs {
		_, doneA := moved[p.a]
		if _, doneB := moved[p.b]; !doneA && !doneB {
			moved[p.a], moved[p.b] = (p.a+p.b)/2, (p.a+p.b)/2
		}
	}
	asked := slices.Concat(left, right)
	junctions := slices.Clone(asked)
	for i, along := range asked {
		if to, ok := moved[along]; ok {
			junctions[i] = to
		}
	}
	s := &settled{c, c.withBends(slices.Compact(slices.Sorted(slices.Values(junctions)))), map[float64]int{}}
	for i, along := range asked {
		s.index[along] = slices.Index(s.stops, stop{junctions[i], true})
	}
	return s
}

package streetnet

import (
	"context"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// finisher turns a draft into streets and faces, with its corridors settled.
type finisher struct {
	corridors []*settled
	lines     map[*edge][]geom.Vec2 // each inner street, by its first edge, in both directions
	patch     Patch
}

func (n *Network) finish(ctx context.Context, id regionID) (*Patch, error) {
	d, err := n.drafts.Get(ctx, id)
	if err != nil {
		return nil, err
	}
	f := finisher{lines: map[*edge][]geom.Vec2{}}
	for k, c := range d.corridors {
		sides := [2][]float64{d.junctions[k], d.junctions[k]}
		for i, side := range []regionID{c.left, c.right} {
			if side == id {
				continue
			}
			other, err := n.drafts.Get(ctx, side)
			if err != nil {
				return nil, err
			}
			same := slices.IndexFunc(other.corridors, func(o *corridor) bool { return o.left == c.left && o.right == c.right })
			sides[i] = other.junctions[same]
		}
		f.corridors = append(f.corridors, c.settle(sides[0], sides[1]))
		if c.left == id {
			f.addCorridor(f.corridors[k])
		}
	}
	for _, q := range d.quarters {
		for _, b := range q.blocks {
			walk, bounds := f.walk(b.face)
			f.patch.Faces = append(f.patch.Faces, &Face{walk, bounds, b.use, q.district, q.id, d.central(bounds.Center())})
		}
	}
	return &Patch{f.patch.Streets, f.patch.Faces}, nil
}

func (f *finisher) addStreet(road Road, line []geom.Vec2) {
	f.patch.Streets = append(f.patch.Streets, &Street{road, line, geom.BoxOf(line...)})
}

func (f *finisher) addCorridor(c *settled) {
	first := 0
	for i, s := range c.stops {
		if s.junction && i > 0 {
			f.addStreet(c.road, c.between(first, i))
			first = i
		}
	}
}

// between returns the corridor's points from one stop to another, in either direction.
func (c *settled) between(from, to int) (line []geom.Vec2) {
	for _, s := range c.stops[min(from, to) : max(from, to)+1] {
		line = append(line, c.point(s.along))
	}
	if from > to {
		slices.Reverse(line)
	}
	return line
}

// startsStreet reports whether e leaves a junction or a corner of the region.
func startsStreet(e *edge) bool { return e.from.arms != 2 || e.corridor != e.prev.corridor }

func (f *finisher) walk(face *edge) (walk []Side, bounds geom.Box) {
	for !startsStreet(face) {
		face = face.next
	}
	bounds = geom.BoxOf(f.position(face))
	for first := face; first != face || walk == nil; {
		last := first
		for !startsStreet(last.next) {
			last = last.next
		}
		line := f.line(first, last)
		for i := 1; i < len(line); i++ {
			side := Side{*first.road, geom.Segment{A: line[i-1], B: line[i]}}
			if i == 1 && mouth(first) > 0 || i == len(line)-1 && mouth(last.twin) > 0 {
				side.Surface = asphalt
			}
			walk = append(walk, side)
		}
		bounds, first = bounds.Union(geom.BoxOf(line...)), last.next
	}
	return walk, bounds
}

// line returns the points of a street from its first edge to its last.
func (f *finisher) line(first, last *edge) []geom.Vec2 {
	if first.corridor > 0 {
		c := f.corridors[first.corridor-1]
		return c.between(c.index[first.along], c.index[last.twin.along])
	}
	if line, ok := f.lines[first]; ok {
		return line
	}
	from, to := f.position(first), f.position(last.twin)
	// The farther a junction has moved, the longer the straight piece that leads to it.
	nearFrom := shortestPiece + max(mouth(first), 3*from.Dist(first.from.at))
	nearTo := shortestPiece + max(mouth(last.twin), 3*to.Dist(last.to().at))
	line := []geom.Vec2{from}
	for e := first; e != last; e = e.next {
		if p := e.to().at; p.Dist(from) > nearFrom && p.Dist(to) > nearTo {
			line = append(line, geom.Snap(p))
		}
	}
	line = append(line, to)
	for _, end := range []*edge{last.twin, first} {
		slices.Reverse(line)
		if length := min(mouth(end), 0.45*from.Dist(to)); length > 0 {
			at, _ := geom.AlongLine(line, length)
			line = slices.Insert(line, 1, geom.Snap(at))
		}
	}
	f.lines[first], f.lines[last.twin] = line, geom.Ring(line).Reversed()
	f.addStreet(*first.road, line)
	return line
}

// mouth returns how far a street of another surface is asphalt where it leaves an asphalt street, or else 0.
func mouth(first *edge) (length float64) {
	if first.road.Surface == asphalt {
		return 0
	}
	for e := first.twin.next; e != first; e = e.twin.next {
		if e.road.Surface == asphalt {
			length = max(length, float64(e.road.Width/2)+5.5)
		}
	}
	return length
}

// position returns where the junction that e leaves has come to lie.
func (f *finisher) position(e *edge) geom.Vec2 {
	if !e.from.border {
		return geom.Snap(e.from.at)
	}
	for e.corridor == 0 {
		e = e.twin.next
	}
	c := f.corridors[e.corridor-1]
	return c.point(c.stops[c.index[e.along]].along)
}

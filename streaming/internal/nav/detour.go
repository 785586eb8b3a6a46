package nav

import (
	"math"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// maxSightings bounds a search that cannot succeed.
const maxSightings = 20_000

// corner is a place to turn. A shortest route passes it in a direction between before and after.
type corner struct {
	at, before, after geom.Vec2
	tip               geom.Vec2 // of the obstacle
	cost              float64
	parent            int
	state             cornerState
}

type cornerState uint8

const (
	untried cornerState = iota
	free
	reached
	covered
)

func (c *corner) passable(dir geom.Vec2) bool { return dir.Cross(c.before)*dir.Cross(c.after) < 0.01 }

// detour is A* on a visibility graph that grows as it is needed: a line is tested only when its turn comes, and an
// obstacle's corners join only once it has been in the way.
type detour struct {
	*field
	margin  float64  // how far from an obstacle it turns
	corners []corner // the start, the goal, then the rest
	met     map[*obstacle]bool
	lines   queue[[2]int]
}

var detours = sync.Pool{New: func() any { return &detour{met: map[*obstacle]bool{}} }}

// release keeps the memory for the next search, but no chunk alive.
func (d *detour) release() {
	clear(d.met)
	d.field, d.corners, d.lines = nil, d.corners[:0], d.lines[:0]
	detours.Put(d)
}

// route appends the turns of a short way between two points, and then its end.
func (f *field) route(line []geom.Vec2, from, to geom.Vec2) ([]geom.Vec2, bool) {
	first := f.blocking(from, to)
	if first == nil {
		return append(line, to), true
	}
	line, ok := f.search(line, from, to, first, turning)
	if ok {
		return line, true
	}
	return f.search(line, from, to, first, tightTurning)
}

func (f *field) search(line []geom.Vec2, from, to geom.Vec2, first *obstacle, margin float64) ([]geom.Vec2, bool) {
	d := detours.Get().(*detour)
	defer d.release()
	d.field, d.margin, d.corners = f, margin, append(d.corners, corner{at: from, state: reached}, corner{at: to, state: free})
	d.meet(first)
	for sightings := 0; len(d.lines) > 0 && sightings < maxSightings && d.corners[1].state != reached; {
		if next := d.lines.pop(); d.corners[next[1]].state < reached {
			d.try(next[0], next[1])
			sightings++
		}
	}
	if d.corners[1].state != reached {
		return line, false
	}
	start := len(line)
	for i := 1; i != 0; i = d.corners[i].parent {
		line = append(line, d.corners[i].at)
	}
	slices.Reverse(line[start:])
	return line, true
}

func (d *detour) try(from, to int) {
	if d.corners[to].state == untried && d.margin == tightTurning {
		d.roundOff(d.corners[to])
	}
	a, b := &d.corners[from], &d.corners[to]
	if b.state == untried {
		if o := d.covering(b.at); o != nil {
			b.state = covered
			d.meet(o)
			return
		}
		b.state = free
	}
	if o := d.blocking(a.at, b.at); o != nil {
		d.meet(o)
		return
	}
	b.state, b.parent, b.cost = reached, from, a.cost+a.at.Dist(b.at)
	for next := range d.corners {
		d.offer(to, next)
	}
}

func (d *detour) offer(from, to int) {
	a, b := &d.corners[from], &d.corners[to]
	if a.state != reached || b.state >= reached {
		return
	}
	// The ends may lie so near an obstacle that no line from them is a tangent.
	if dir := b.at.Sub(a.at).Unit(); from == 0 || to == 1 || a.passable(dir) && b.passable(dir) {
		d.lines.push(a.cost+a.at.Dist(b.at)+b.at.Dist(d.corners[1].at), [2]int{from, to})
	}
}

func (d *detour) meet(o *obstacle) {
	if d.met[o] {
		return
	}
	d.met[o] = true
	for _, ring := range o.rings {
		for i, at := range ring {
			before, after := ring.Edge((i+len(ring)-1)%len(ring)).Dir(), ring.Edge(i).Dir()
			switch turn := geom.Turn(before, after); {
			case turn > 0.6*math.Pi || turn < -0.999*math.Pi: // a mitre would reach too far
				middle := before.Sub(after).Unit().Left()
				d.add(at, before, middle)
				d.add(at, middle, after)
			case turn > 1e-3:
				d.add(at, before, after)
			}
		}
	}
}

// roundOff adds two corners nearer the tip than one that is in a narrow gap, where its mitre may stand in the way.
func (d *detour) roundOff(c corner) {
	const slight = 0.985 // the cosine of a turn whose mitre is as good as round
	middle := c.before.Add(c.after).Unit()
	covered := func(dir geom.Vec2, out float64) bool { return d.covering(c.tip.Sub(dir.Left().Scale(out))) != nil }
	if c.before.Dot(c.after) >= slight || covered(middle, d.margin) {
		return
	}
	if covered(middle, 2*d.margin) || covered(c.before, 2*d.margin) || covered(c.after, 2*d.margin) {
		d.add(c.tip, c.before, middle)
		d.add(c.tip, middle, c.after)
	}
}

func (d *detour) add(tip, before, after geom.Vec2) {
	at := tip.Sub(geom.Mitre(before, after, d.margin))
	if !d.bounds.Contains(at) {
		return
	}
	d.corners = append(d.corners, corner{at: at, before: before, after: after, tip: tip})
	for from := range d.corners {
		d.offer(from, len(d.corners)-1)
	}
}

package floor

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// face is a wall's face as it is trimmed against its neighbours.
type face struct {
	half         int
	space        int // which of the spaces that came of one cycle it bounds
	start, dir   geom.Vec2
	length       float64
	offset       float64
	low, high    float64 // its ends after trimming, as distances from start
	meetsOnwards bool    // it ends where the next begins; otherwise a short return joins them
}

func (f *face) at(along float64) geom.Vec2 { return f.start.Add(f.dir.Scale(along)) }

const shortestFace = 1e-3

// inset finds a space's inner faces by mitring. It returns one space, or none if the result is not a simple polygon.
func (l *Layout) inset(cycles []cycle, outer, inner float64) (spaces []Space, all []face) {
	var space Space
	for i, c := range cycles {
		faces := trim(l.faces(c, outer, inner))
		ring, halves := outline(faces)
		if area := ring.Area(); len(ring) < 3 || (area > 0) != (i == 0) || area > c.area {
			return nil, nil
		}
		space.Inner, space.halves = append(space.Inner, ring), append(space.halves, halves)
		if i == 0 {
			all = faces
		} else {
			all = append(all, faces...)
		}
	}
	for i, ring := range space.Inner {
		for j, c := range cycles {
			if j <= i && crosses(ring, space.Inner[j]) || crosses(ring, c.ring) || c.ring.Contains(ring[0]) != (j == 0) {
				return nil, nil
			}
		}
	}
	return []Space{space}, all
}

// faces moves each edge of a cycle into its space by the wall's thickness on that side.
func (l *Layout) faces(c cycle, outer, inner float64) []face {
	first := len(l.spareFaces)
	for _, h := range c.halves {
		line, dir := l.half(h)
		offset := outer
		if l.edges[h/2].wall.Internal {
			offset = inner / 2
		}
		f := face{half: h, start: line.A.Add(dir.Left().Scale(offset)), dir: dir, length: l.edges[h/2].length, offset: offset}
		l.spareFaces = append(l.spareFaces, f)
	}
	return slices.Clip(l.spareFaces[first:])
}

// trim mitres the corners of a cycle's faces, and drops those that their neighbours swallow.
func trim(faces []face) []face {
	for len(faces) >= 2 {
		worst := -1
		for i := range faces {
			if a, b := &faces[i], &faces[(i+1)%len(faces)]; !mitre(a, b) {
				if worst = i; b.length < a.length {
					worst = (i + 1) % len(faces)
				}
			}
		}
		if worst < 0 {
			worst = mostSwallowed(faces)
		}
		if worst < 0 {
			return faces
		}
		faces = slices.Delete(faces, worst, worst+1)
	}
	return nil
}

func mostSwallowed(faces []face) int {
	worst, least := -1, math.Inf(1)
	for i, f := range faces {
		if left := f.high - f.low; left < shortestFace && left/f.length < least {
			worst, least = i, left/f.length
		}
	}
	return worst
}

// mitre sets where a ends and b begins. It fails for the two sides of a slot that is narrower than its walls.
func mitre(a, b *face) bool {
	gap := b.start.Sub(a.at(a.length))
	sin, cos := a.dir.Cross(b.dir), a.dir.Dot(b.dir)
	a.high, b.low, a.meetsOnwards = a.length, 0, gap.Dot(gap) < 1e-12
	if a.meetsOnwards {
		return true
	}
	if math.Abs(sin) > 1e-6 {
		onA, onB := gap.Cross(b.dir)/sin, gap.Cross(a.dir)/sin
		if longest := 2*max(a.offset, b.offset) + gap.Len(); onA <= longest && -onB <= longest {
			a.high, b.low, a.meetsOnwards = a.length+onA, onB, true
			return true
		}
	}
	if cos > 0 {
		return true // a step between walls of two thicknesses
	}
	if a.dir.Cross(gap) > 0 {
		a.high, b.low = a.length+min(0, gap.Dot(a.dir)), max(0, gap.Dot(a.dir))
		return true // the end of a narrow recess
	}
	if sameEdge := a.half/2 == b.half/2; !sameEdge && sin > -1e-6 {
		return false
	}
	a.high, b.low = a.length+a.offset, -b.offset // square off a free end or a sharp spur
	return true
}

// outline returns the ring of the faces, and for each of its edges the half-edge behind it, or -1 for a return.
func outline(faces []face) (geom.Ring, []int) {
	ring, halves := make(geom.Ring, 0, len(faces)+2), make([]int, 0, len(faces)+2)
	for i := range faces {
		f := &faces[i]
		ring, halves = append(ring, f.at(f.low)), append(halves, f.half)
		if !f.meetsOnwards {
			ring, halves = append(ring, f.at(f.high)), append(halves, -1)
		}
	}
	return ring, halves
}

// crosses reports whether an edge of a properly crosses an edge of b.
func crosses(a, b geom.Ring) bool {
	for i := range a {
		s := a.Edge(i)
		for j := range b {
			if t := b.Edge(j); straddles(s, t) && straddles(t, s) {
				return true
			}
		}
	}
	return false
}

func straddles(line, t geom.Segment) bool {
	const slack = 1e-7
	d := line.B.Sub(line.A)
	a, b := d.Cross(t.A.Sub(line.A)), d.Cross(t.B.Sub(line.A))
	return a > slack && b < -slack || a < -slack && b > slack
}

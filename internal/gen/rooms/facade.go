package rooms

import (
	"iter"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Bays returns into how many equal bays a façade of this length is divided. Windows stand in the middle of bays.
func Bays(length float64) int {
	const usual, narrowest = 3.0, 1.9
	if length < narrowest {
		return 0
	}
	return int(length/usual + 0.55)
}

// windowRoom is how far a window's middle keeps from a partition.
const windowRoom = 0.8

// facade is an edge of the footprint.
type facade struct {
	Edge
	geom.Segment
	dir       geom.Vec2
	length    float64
	bays      int     // 0 if it has windows on no storey
	bay       float64 // their width; a wall with no windows has bays too, as places for partitions
	courtyard bool
}

// facades appends the edges of the building's footprint, measured from its first corner.
func (b *Building) facades(list []facade) []facade {
	origin := b.Footprint[0][0]
	for k, ring := range b.Footprint {
		for i := range ring {
			line := geom.Segment{A: ring[i].Sub(origin), B: ring.Edge(i).B.Sub(origin)}
			f := facade{Edge: b.edge(len(list)), Segment: line, dir: line.Dir(), length: line.Len(), courtyard: k > 0}
			f.bays = Bays(f.length)
			f.bay = f.length / float64(max(f.bays, 1))
			if f.Neighbour >= max(b.Storeys, 1) {
				f.bays = 0
			}
			list = append(list, f)
		}
	}
	return list
}

func (f *facade) along(p geom.Vec2) float64 { return p.Sub(f.A).Dot(f.dir) }

func (f *facade) point(along float64) geom.Vec2 { return f.A.Add(f.dir.Scale(along)) }

// blocking is the cost of a partition that meets the façade at p: nothing between two bays, and much at a window.
func (f *facade) blocking(p geom.Vec2) float64 {
	if f.bays == 0 {
		return 0
	}
	along := f.along(p) / f.bay
	fromWindow := float64(math.Abs(along-math.Floor(along)-0.5) * f.bay)
	switch {
	case fromWindow >= windowRoom:
		return max(1.2-fromWindow, 0)
	case f.Street:
		return 20
	}
	return 8
}

// bayMiddles yields the middles of the bays that have room for an opening in an exterior half.
func (l *layout) bayMiddles(h int) iter.Seq[geom.Vec2] {
	return func(yield func(geom.Vec2) bool) {
		f, line := &l.facades[l.halves[h].facade], l.line(h)
		from, to := f.along(line.A)+windowRoom-snap, f.along(line.B)-windowRoom+snap
		for k := math.Ceil(from/f.bay-0.5) + 0.5; f.bays > 0 && k*f.bay <= to; k++ {
			if !yield(f.point(k * f.bay)) {
				return
			}
		}
	}
}

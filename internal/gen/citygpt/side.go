package citygpt

import (
	"math"
	"sort"
	"strings"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	cornerTurn = 30 * math.Pi / 180 // a sharper left turn ends a side
	fanRadius  = 8.0                // metres of walk for each radian round the outside of a bend
	deepest    = 130.0              // how far from the kerb a building may start
)

// side is a block's kerb from one corner to the next. A place beside it is s metres along and d metres in.
type side struct {
	pieces  []piece
	length  float64
	endTurn float64 // the left turn onto the next side
}

// piece is a straight stretch, or with a sweep the fan round the outside of a bend or a dead end.
type piece struct {
	start, length float64
	origin, dir   geom.Vec2 // on the centre line
	sweep         float64
	half, rank    float64
}

// frame is a place and a heading. Its local x runs ahead and y to the left.
type frame struct{ origin, dir geom.Vec2 }

func (f frame) local(p geom.Vec2) geom.Vec2 { return f.turned(p.Sub(f.origin)) }

func (f frame) turned(v geom.Vec2) geom.Vec2 { return geom.V(f.dir.Dot(v), f.dir.Cross(v)) }

func (f frame) world(x, y float64) geom.Vec2 {
	return f.origin.Add(f.dir.Scale(x)).Add(f.dir.Left().Scale(y))
}

// station is a frame on the kerb.
type station struct {
	frame
	half, rank float64
}

func rankOf(s Street) float64 {
	if s.Width == 0 {
		return -1
	}
	switch strings.TrimSuffix(s.Highway, "_link") {
	case "motorway", "trunk":
		return 2
	case "primary":
		return 1.3
	case "secondary":
		return 1
	case "tertiary":
		return 0.7
	case "living_street", "pedestrian":
		return 0
	}
	return 0.3
}

func (s Street) segment() geom.Segment { return geom.Segment{A: s.A, B: s.B} }

// turnOnto counts the way back out of a dead end as a right turn.
func turnOnto(from, to Street) float64 {
	if from.A == to.B {
		return -math.Pi
	}
	return geom.Turn(from.B.Sub(from.A), to.B.Sub(to.A))
}

func sidesOf(walk []Street) (sides []side) {
	n, first := len(walk), 0
	for i := range walk {
		if turnOnto(walk[(i+n-1)%n], walk[i]) > cornerTurn {
			first = i
			break
		}
	}
	var current side
	for k := range walk {
		street, next := walk[(first+k)%n], walk[(first+k+1)%n]
		p := piece{length: street.segment().Len(), origin: street.A, dir: street.segment().Dir(), half: street.Width / 2, rank: rankOf(street)}
		current.add(p)
		turn := turnOnto(street, next)
		if turn < -1e-6 {
			p.origin, p.sweep, p.length = street.B, -turn, -turn*fanRadius
			current.add(p)
		}
		if turn > cornerTurn || k == n-1 {
			current.endTurn = turn
			sides, current = append(sides, current), side{}
		}
	}
	return sides
}

func (s *side) add(p piece) {
	if p.length > 0 {
		p.start = s.length
		s.pieces, s.length = append(s.pieces, p), s.length+p.length
	}
}

func (s *side) pieceAt(along float64) int {
	return max(0, sort.Search(len(s.pieces), func(i int) bool { return s.pieces[i].start > along })-1)
}

// at runs straight on past either end.
func (s *side) at(along float64) station {
	p := s.pieces[s.pieceAt(along)]
	run, dir := along-p.start, p.dir
	if p.sweep > 0 {
		swept := min(max(run, 0), p.length)
		run, dir = run-swept, geom.Rotate(dir, -swept/fanRadius)
	}
	return station{frame{frame{p.origin, dir}.world(run, p.half), dir}, p.half, p.rank}
}

// project returns the place of q if it lies abreast of the piece and left of the centre line.
func (p piece) project(q geom.Vec2) (along, depth float64, ok bool) {
	at := frame{p.origin, p.dir}.local(q)
	if p.sweep == 0 {
		return p.start + at.X, at.Y - p.half, at.X >= 0 && at.X <= p.length && at.Y >= 0
	}
	swept := portable.Atan2(at.X, at.Y)
	return p.start + float64(swept*fanRadius), at.Len() - p.half, swept >= 0 && swept <= p.sweep
}

// locate returns the place of q, which is known to lie somewhere about s = near.
func (s *side) locate(q geom.Vec2, near float64) (along, depth float64) {
	at := s.at(near).local(q)
	along, depth = near+at.X, at.Y
	best := math.Inf(1)
	reach := float64(1.5*math.Abs(at.X)) + 15
	for i, last := s.pieceAt(near-reach), s.pieceAt(near+reach); i <= last; i++ {
		if a, d, ok := s.pieces[i].project(q); ok && d < best && d < at.Y+15 {
			along, depth, best = a, d, d
		}
	}
	return along, depth
}

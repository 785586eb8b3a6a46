package streaming

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// snapshot is what was loaded at the end of one update. It never changes, so queries need no lock.
type snapshot struct {
	viewers  []geom.Vec2
	radius   float64
	gaps     []geom.Box // what is missing within the radius
	chunks   []*chunkState
	town     *nav.Town
	wardrobe chunkmesh.Wardrobe
}

// chunkState is a chunk's share of a snapshot.
type chunkState struct {
	*nav.Ground
	low, high Vec3 // round its pieces
	pieces    []*Piece
	buildings []*city.Building // that are shown
	interiors []floors         // likewise
}

// ErrNotLoaded is the error of a query whose answer depends on a part of the city that is not loaded.
var ErrNotLoaded = nav.ErrNotLoaded

// Loaded reports whether the ground at a place, and all that stands on it, is loaded in some detail.
func (w *World) Loaded(at Vec3) bool { return w.snapshot.Load().holds(at.Ground()) }

// loadedAt returns the snapshot, and an error unless it holds all the places.
func (w *World) loadedAt(places ...Vec3) (*snapshot, error) {
	s := w.snapshot.Load()
	for _, p := range places {
		if err := checkPosition(p); err != nil {
			return s, err
		}
		if !s.holds(p.Ground()) {
			return s, ErrNotLoaded
		}
	}
	return s, nil
}

func (s *snapshot) holds(p geom.Vec2) bool {
	return slices.ContainsFunc(s.viewers, func(v geom.Vec2) bool { return v.Dist(p) < s.radius }) &&
		!slices.ContainsFunc(s.gaps, func(gap geom.Box) bool { return gap.Contains(p) })
}

// ceiling is a height, in metres, that nothing in a city reaches.
const ceiling = 2000

// reach returns how far a ray that starts on loaded ground stays over it, up to a limit.
func (s *snapshot) reach(ray *bvh.Ray, limit float64) float64 {
	from, dir, within := ray.From.Ground(), ray.Direction.Ground(), 0.0
	for range s.viewers { // each round may pass on to one more circle
		for _, v := range s.viewers {
			offset, square := v.Sub(from), max(dir.Dot(dir), 1e-20)
			middle := offset.Dot(dir) / square
			if half := math.Sqrt(float64(middle*middle) + (float64(s.radius*s.radius)-offset.Dot(offset))/square); middle-half <= within {
				within = max(within, middle+half)
			}
		}
	}
	for _, gap := range s.gaps {
		if distance, ok := ray.Enters(Vec3{X: gap.Min.X, Y: gap.Min.Y, Z: -1}, Vec3{X: gap.Max.X, Y: gap.Max.Y, Z: ceiling}, within); ok {
			within = distance
		}
	}
	if ray.Direction.Z > 0 && ray.At(within).Z > ceiling {
		return limit
	}
	return min(within, limit)
}

// publish makes the present state the one that queries see, and then tells the game what has changed.
func (w *World) publish() {
	old := w.snapshot.Load()
	s := &snapshot{radius: w.options.Radius, chunks: old.chunks, town: old.town, wardrobe: w.edition.wardrobe}
	for i := range w.viewers {
		s.viewers = append(s.viewers, w.viewers[i].surveyed.Ground())
	}
	missing := func(box geom.Box) {
		if distance, _ := w.nearest(box); distance < s.radius {
			s.gaps = append(s.gaps, box)
		}
	}
	w.states = w.states[:0]
	for _, c := range w.chunks {
		if c.plan == nil {
			missing(c.extent)
			continue
		}
		for _, t := range c.tiles {
			if !t.empty() && !t.far.shown && !t.near.shown {
				missing(t.box)
			}
		}
		if c.state == nil {
			c.state = stateOf(c)
		}
		w.states = append(w.states, c.state)
	}
	if !slices.Equal(w.states, old.chunks) {
		s.chunks = slices.Clone(w.states)
		if !slices.EqualFunc(s.chunks, old.chunks, func(a, b *chunkState) bool { return a.Ground == b.Ground }) {
			s.town = townOf(s.chunks)
		}
	}
	clear(w.states)
	w.snapshot.Store(s)
	w.announce(old, s)
}

func townOf(chunks []*chunkState) *nav.Town {
	grounds := make([]*nav.Ground, len(chunks))
	for i, c := range chunks {
		grounds[i] = c.Ground
	}
	return nav.NewTown(grounds)
}

func stateOf(c *chunk) *chunkState {
	s := &chunkState{Ground: c.plan}
	add := func(p *part) bool {
		if p.shown {
			s.pieces = append(s.pieces, p.pieces...)
		}
		return p.shown
	}
	for _, t := range c.tiles {
		if add(&t.far) || add(&t.near) {
			s.buildings = append(s.buildings, t.buildings...)
		}
		for _, in := range t.interiors {
			if add(&in.part) {
				s.interiors = append(s.interiors, in.floors)
			}
		}
	}
	for i, p := range s.pieces {
		if i == 0 {
			s.low, s.high = p.Min, p.Max
		}
		s.low = Vec3{X: min(s.low.X, p.Min.X), Y: min(s.low.Y, p.Min.Y), Z: min(s.low.Z, p.Min.Z)}
		s.high = Vec3{X: max(s.high.X, p.Max.X), Y: max(s.high.Y, p.Max.Y), Z: max(s.high.Z, p.Max.Z)}
	}
	return s
}

func boxesMeet(low, high, otherLow, otherHigh Vec3) bool {
	return low.X <= otherHigh.X && otherLow.X <= high.X && low.Y <= otherHigh.Y && otherLow.Y <= high.Y &&
		low.Z <= otherHigh.Z && otherLow.Z <= high.Z
}

// colliding calls visit with each piece that has a collider and reaches into a box, until that returns false.
func (s *snapshot) colliding(low, high Vec3, visit func(*Piece) bool) {
	for _, c := range s.chunks {
		if !boxesMeet(c.low, c.high, low, high) {
			continue
		}
		for _, p := range c.pieces {
			if p.collider != nil && boxesMeet(p.Min, p.Max, low, high) && !visit(p) {
				return
			}
		}
	}
}

package streaming

import (
	"slices"
	"time"

	"github.com/sprawlgen/sprawl/internal/portable/clock"
)

// meshes is what a worker makes for a part.
type meshes struct {
	pieces   []*Piece
	covers   []*cover
	floors   []floors // the interiors that go with near pieces
	problems []problem
}

// problem is what went wrong with one building.
type problem struct {
	building uint64
	err      error
}

// arrival is meshes on their way to the scene. They are shown together, once all are there.
type arrival struct {
	meshes
	part  *part
	added int // how many pieces the scene has
}

// stage hands pieces to the scene in small steps, and keeps the count of what it holds.
type stage struct {
	scene     Scene
	visible   map[*Piece]bool // every piece that the scene has
	arrivals  []*arrival
	uncovered []*tile  // whose covers may not match their interiors
	trash     []*Piece // hidden, and still to be removed
	open      []floorsID
	changed   bool          // a part has become ready
	stepCost  time.Duration // a recent maximum

	shownPieces, shownTriangles int
	bytes                       int64
}

func (s *stage) idle() bool { return len(s.arrivals)+len(s.uncovered)+len(s.trash) == 0 }

// work takes steps until another might pass the deadline. It always takes one, so that no budget stalls it.
func (s *stage) work(deadline time.Duration) {
	s.stepCost -= s.stepCost / 8
	for now := clock.Now(); !s.idle(); {
		s.step()
		before := now
		now = clock.Now()
		s.stepCost = max(s.stepCost, now-before)
		if now+2*s.stepCost >= deadline {
			return
		}
	}
}

// step frees before it adds, so that memory stays bounded however fast the viewer jumps.
func (s *stage) step() {
	switch {
	case len(s.uncovered) > 0:
		if !s.updateCover(s.uncovered[0]) {
			s.uncovered = slices.Delete(s.uncovered, 0, 1)
		}
	case len(s.trash) > 0:
		last := len(s.trash) - 1
		s.remove(s.trash[last])
		s.trash = slices.Delete(s.trash, last, last+1)
	default:
		a := s.arrivals[0]
		if a.added < len(a.pieces) {
			s.add(a.pieces[a.added])
			a.added++
		}
		if a.added == len(a.pieces) {
			s.arrivals = slices.Delete(s.arrivals, 0, 1)
			s.install(a)
		}
	}
}

func (s *stage) receive(p *part, m meshes) {
	s.abandonArrival(p)
	p.arrival, p.bytes = &arrival{meshes: m, part: p}, 0
	for _, piece := range m.pieces {
		p.bytes += piece.bytes()
	}
	s.arrivals = append(s.arrivals, p.arrival)
}

// install swaps a part's new pieces for its old ones, between two frames.
func (s *stage) install(a *arrival) {
	p, t := a.part, a.part.tile
	s.retire(p)
	p.pieces, p.ready, p.arrival = a.pieces, true, nil
	if p.detail == Near {
		t.covers = a.covers
		s.setInteriors(t, a.floors)
	}
	s.refresh(p)
	s.changed = true
}

// setInteriors keeps the interiors that a reload has left in place, so that they stay until they are made again.
func (s *stage) setInteriors(t *tile, list []floors) {
	old := map[floorsID]*interior{}
	for _, in := range t.interiors {
		old[in.id()] = in
	}
	t.interiors = make([]*interior, len(list))
	for i, f := range list {
		in := old[f.id()]
		delete(old, f.id())
		if in == nil {
			in = &interior{}
			in.part = part{task: task{chunk: t.near.chunk}, tile: t, interior: in, detail: Interior}
		}
		in.floors, t.interiors[i] = f, in
	}
	for _, in := range old {
		s.drop(&in.part)
	}
}

// drop forgets a part, whatever state it is in.
func (s *stage) drop(p *part) {
	if p.version == 0 && !p.held() {
		return
	}
	p.cancel()
	s.abandonArrival(p)
	s.retire(p)
	p.version, p.ready = 0, false
	if p.detail == Near {
		p.tile.covers = nil
		s.setInteriors(p.tile, nil)
	}
	s.refresh(p)
}

func (s *stage) abandonArrival(p *part) {
	if a := p.arrival; a != nil {
		s.trash = append(s.trash, a.pieces[:a.added]...)
		s.arrivals = slices.DeleteFunc(s.arrivals, func(other *arrival) bool { return other == a })
		p.arrival = nil
	}
}

func (s *stage) retire(p *part) {
	s.show(p, false)
	s.trash = append(s.trash, p.pieces...)
	p.pieces = nil
}

// refresh shows what is best now that a part has come or gone. Far stays loaded under near, ready to take over.
func (s *stage) refresh(p *part) {
	t := p.tile
	s.show(&t.far, t.far.ready && !t.near.ready)
	s.show(&t.near, t.near.ready)
	if p.detail == Interior {
		s.show(p, p.ready)
	}
	if p.detail != Far && len(t.covers) > 0 && !slices.Contains(s.uncovered, t) {
		s.uncovered = append(s.uncovered, t)
	}
}

func (s *stage) show(p *part, shown bool) {
	if p.shown != shown {
		p.shown, p.chunk.state = shown, nil
		for _, piece := range p.pieces {
			s.setVisible(piece, shown)
		}
	}
}

func (s *stage) add(piece *Piece) {
	s.visible[piece] = false
	s.bytes += piece.bytes()
	s.scene.Add(piece)
}

func (s *stage) setVisible(piece *Piece, visible bool) {
	change := -1
	if visible {
		change = 1
	}
	s.visible[piece] = visible
	s.shownPieces += change
	s.shownTriangles += change * piece.triangles()
	s.scene.SetVisible(piece, visible)
}

func (s *stage) remove(piece *Piece) {
	delete(s.visible, piece)
	s.bytes -= piece.bytes()
	s.scene.Remove(piece)
}

// moveTo takes every piece out of the present scene and puts it in another.
func (s *stage) moveTo(scene Scene) {
	for piece, visible := range s.visible {
		if visible {
			s.scene.SetVisible(piece, false)
		}
		s.scene.Remove(piece)
		scene.Add(piece)
		if visible {
			scene.SetVisible(piece, true)
		}
	}
	s.scene = scene
}

// noScene stands in while nothing is attached.
type noScene struct{}

func (noScene) Add(*Piece)              {}
func (noScene) SetVisible(*Piece, bool) {}
func (noScene) Remove(*Piece)           {}

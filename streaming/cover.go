package streaming

import "slices"

// cover is a piece of dark panes and closed doors, which fill the openings of buildings whose interior is not shown.
type cover struct {
	whole *Piece
	slot  int // where it stands among the near pieces, less the runs that are open
	runs  []coverRun
}

// coverRun is the triangles that stand in for one interior.
type coverRun struct {
	Span
	floors floorsID
	open   bool
}

// reopen returns the cover without the runs of these floors, or nil if that is how it stands already.
func (c *cover) reopen(open []floorsID) *Piece {
	changed := false
	for i := range c.runs {
		run := &c.runs[i]
		if slices.Contains(open, run.floors) != run.open {
			changed, run.open = true, !run.open
		}
	}
	if !changed {
		return nil
	}
	all := c.whole.Solid.Indices
	kept, next := make([]uint32, 0, len(all)), 0
	var missing [][2]int
	for _, run := range c.runs {
		if run.open {
			kept, next, missing = append(kept, all[next:run.Start]...), run.End, append(missing, [2]int{run.Start, run.End})
		}
	}
	kept = append(kept, all[next:]...)
	piece := *c.whole // shares its vertices
	piece.Solid.Indices, piece.Collider.Indices = kept, kept
	piece.Owners = slices.Clone(piece.Owners)
	for i := range piece.Owners {
		span := &piece.Owners[i].Solid
		*span = Span{shifted(span.Start, missing), shifted(span.End, missing)}
	}
	piece.trees[0] = piece.trees[0].Without(missing)
	if piece.collider = piece.trees[0]; len(kept) == 0 {
		piece.trees[0], piece.collider = nil, nil
	}
	return &piece
}

// shifted returns where an index lies once some runs are taken out.
func shifted(index int, missing [][2]int) int {
	before := 0
	for _, run := range missing {
		before += max(min(run[1], index)-run[0], 0)
	}
	return index - before
}

// updateCover brings one of a tile's covers in line with its interiors, and reports false if all were.
func (s *stage) updateCover(t *tile) bool {
	s.open = s.open[:0]
	for _, in := range t.interiors {
		if in.ready {
			s.open = append(s.open, in.id())
		}
	}
	for _, c := range t.covers {
		if piece := c.reopen(s.open); piece != nil {
			old := t.near.pieces[c.slot]
			t.near.pieces[c.slot], t.near.chunk.state = piece, nil
			s.add(piece)
			s.setVisible(piece, true)
			s.setVisible(old, false)
			s.trash = append(s.trash, old)
			return true
		}
	}
	return false
}

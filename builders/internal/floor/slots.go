package floor

import "math"

// slot is an opening's place along a wall.
type slot struct {
	center, width float64
	least         float64 // it moves aside rather than become narrower than this
	door          bool
}

func (s *slot) left() float64  { return s.center - float64(s.width/2) }
func (s *slot) right() float64 { return s.center + float64(s.width/2) }

const (
	pier      = 0.06 // the least wall between an opening and a junction or another opening
	narrowest = 0.3  // an opening with less room than this is left out
)

// fitSlots shrinks and shifts slots, which are sorted by centre, until they lie apart between low and high. Doors are
// served first. A slot with no room gets width 0.
func fitSlots(slots []slot, low, high float64) {
	low, high = low+pier, high-pier
	for i := range slots {
		s := &slots[i]
		room := min(s.center-low, high-s.center)
		if i > 0 {
			room = min(room, (s.center-slots[i-1].center-pier)/2)
		}
		if i+1 < len(slots) {
			room = min(room, (slots[i+1].center-s.center-pier)/2)
		}
		s.width = min(s.width, max(2*room, s.least))
	}
	fitDoors(slots, low, high)
	for i := range slots {
		if !slots[i].door {
			fitWindow(slots, i, low, high)
		}
	}
}

func fitDoors(slots []slot, low, high float64) {
	spare, wanted := high-low+pier, 0.0
	for i := range slots {
		if s := &slots[i]; s.door && spare < pier+narrowest+wanted*narrowest/s.least {
			s.width = 0
		} else if s.door {
			spare, wanted = spare-pier, wanted+s.width
		}
	}
	free := low
	for i := range slots {
		if s := &slots[i]; s.door && s.width > 0 {
			s.width *= min(1, spare/wanted)
			s.center = max(s.center, free+float64(s.width/2))
			free = s.right() + pier
		}
	}
	free = high
	for i := len(slots) - 1; i >= 0; i-- {
		if s := &slots[i]; s.door && s.width > 0 {
			s.center = min(s.center, free-float64(s.width/2))
			free = s.left() - pier
		}
	}
}

// fitWindow keeps a window clear of all that is placed before it and of the doors after it.
func fitWindow(slots []slot, i int, low, high float64) {
	for j := i - 1; j >= 0; j-- {
		if slots[j].width > 0 {
			low = slots[j].right() + pier
			break
		}
	}
	for _, later := range slots[i+1:] {
		if later.door && later.width > 0 {
			high = later.left() - pier
			break
		}
	}
	s := &slots[i]
	s.width = min(s.width, max(2*min(s.center-low, high-s.center), s.least), high-low)
	if s.width < min(narrowest, s.least) {
		s.width = 0
	}
	s.center = math.Min(math.Max(s.center, low+float64(s.width/2)), high-float64(s.width/2))
}

package repair

import (
	"context"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// fault is something that a storey's rooms still lack.
type fault struct {
	kind        faultKind
	room, other int
}

type faultKind int

const (
	missing faultKind = iota
	split
	apart    // the two rooms of a door share no wall
	shutAway // cells that only a shaft touches
)

// faults expects a tidy floor. A missing room counts again for each of its doors.
func (f *floor) faults() (faults []fault) {
	contacts := f.contacts()
	for room := range f.storey.Rooms {
		if !contacts[room].Has(room) {
			faults = append(faults, fault{missing, room, room})
		}
	}
	_, pieces := f.pieces()
	for _, p := range pieces {
		if !p.main { // counts twice, or parting a corridor would be a fair price for a door
			faults = append(faults, fault{split, p.room, p.room}, fault{split, p.room, p.room})
		}
	}
	for _, door := range f.storey.Doors {
		if !contacts[door[0]].Has(door[1]) {
			faults = append(faults, fault{apart, door[0], door[1]})
		}
	}
	if slices.Contains(f.labels, vacant) {
		faults = append(faults, fault{kind: shutAway})
	}
	return faults
}

func (f *floor) explain(x fault) error {
	room, other := f.storey.Rooms[x.room].ID, f.storey.Rooms[x.other].ID
	return fmt.Errorf("on storey %d, %s", f.level, [...]string{
		missing:  fmt.Sprintf("no cell was left for %q", room),
		split:    fmt.Sprintf("no way was found to keep %q in one piece", room),
		apart:    fmt.Sprintf("no way was found for %q and %q to share a wall while the other doors keep theirs", room, other),
		shutAway: "the stairs and elevators shut off part of the floor",
	}[x.kind])
}

// remedies returns floors that are rid of a fault, though perhaps at the price of others.
func (f *floor) remedies(x fault) (floors []*floor) {
	switch x.kind {
	case missing:
		return []*floor{f.clone().seat(x.room)}
	case split:
		of, _ := f.pieces()
		first := of[slices.Index(f.labels, x.room)]
		path := f.route(x.room, func(c int) bool { return of[c] == first }, func(c int) bool { return f.labels[c] == x.room && of[c] != first })
		return []*floor{f.clone().take(x.room, path), f.clone().evict(x.room)}
	case apart:
		for _, pair := range [2][2]int{{x.room, x.other}, {x.other, x.room}} {
			room, other := pair[0], pair[1]
			if path := f.route(room, f.in(room), func(c int) bool { return f.labels[c] != other && f.sides(c, other) > 0 }); path != nil {
				floors = append(floors, f.clone().take(room, path))
			}
			if !slices.Contains(f.pinned, room) {
				floors = append(floors, f.clone().evict(room).seat(room))
			}
		}
	case shutAway:
	}
	return floors
}

// damage measures how far another state is from this one. A change of type counts more, as it upsets the ratios.
func (f *floor) damage(other *floor) (sum float64) {
	for c, room := range f.labels {
		if changed := other.labels[c]; changed != room {
			sum += 1 + voxel.One(room < 0 || changed < 0 || f.kind(room) != f.kind(changed))
		}
	}
	return sum
}

// search mends one fault at a time, and returns those that are left. While it makes no headway it mixes in more chance.
func (f *floor) search() []fault {
	f.tidy()
	faults := f.faults()
	for step := 0; len(faults) > 0 && step < 10+3*len(f.storey.Rooms); step++ {
		pick := 0
		if f.jitter > 0 {
			pick = f.random.IntN(len(faults))
		}
		var best *floor
		var left []fault
		lowest := 0.0
		for _, option := range f.remedies(faults[pick]) {
			option.tidy()
			remaining, damage := option.faults(), f.damage(option)
			if cost := float64(12*float64(len(remaining))) + damage + float64(6*f.luck()); damage > 0 && (best == nil || cost < lowest) {
				best, left, lowest = option, remaining, cost
			}
		}
		if best == nil || len(left) >= len(faults) {
			f.jitter = min(f.jitter+0.5, 4)
		}
		if best != nil && (len(left) <= len(faults) || f.random.Float64() < 0.3) {
			f.labels, faults = best.labels, left
		}
	}
	f.jitter = 0
	return faults
}

// solve searches from the proposal. Failing that it starts from the storey below, and then from a bare floor.
func (f *floor) solve(ctx context.Context) error {
	const starts = 6
	f.rescueStrays()
	proposed := f.labels
	var fewest []fault
	for start := 0; start < starts && ctx.Err() == nil; start++ {
		f.labels = slices.Clone(proposed)
		switch {
		case start == 1 && f.below != nil && slices.EqualFunc(f.below.storey.Rooms, f.storey.Rooms, sameType):
			f.repaint(func(c int) int { return f.below.labels[c] })
		case start >= starts/2:
			hub := f.hub()
			f.jitter = 1
			f.repaint(func(int) int { return hub })
		}
		faults := f.search()
		if len(faults) == 0 {
			return nil
		}
		if fewest == nil || len(faults) < len(fewest) {
			fewest = faults
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return f.explain(fewest[0])
}

func sameType(a, b voxel.Room) bool { return a.Type == b.Type }

// repaint gives all built cells but the pinned ones new rooms.
func (f *floor) repaint(room func(cell int) int) {
	for c, old := range f.labels {
		if old == voxel.Unused || f.pinned[c] >= 0 {
			continue
		}
		if f.labels[c] = room(c); f.labels[c] < 0 || f.kind(f.labels[c]).IsShaft() {
			f.labels[c] = vacant
		}
	}
}

// hub returns the room with the most doors.
func (f *floor) hub() (hub int) {
	most := -1
	for room := range f.storey.Rooms {
		if doors := len(f.storey.Neighbours(room)); doors > most && !f.kind(room).IsShaft() {
			hub, most = room, doors
		}
	}
	return hub
}

// openToStreet leads a corridor to a cell that can take the front door, if that harms nothing.
func (f *floor) openToStreet() {
	if f.Front == nil {
		return
	}
	var shortest []int
	for room := range f.storey.Rooms {
		if f.kind(room) != voxel.Corridor {
			continue
		}
		if path := f.route(room, f.in(room), func(c int) bool { return f.Front[c] }); path != nil && (shortest == nil || len(path) < len(shortest)) {
			shortest = path
		}
	}
	if shortest == nil {
		return
	}
	lobby, opened := f.labels[shortest[len(shortest)-1]], f.clone()
	opened.pinned = slices.Clone(f.pinned)
	opened.pinned[shortest[0]] = lobby
	if len(opened.take(lobby, shortest).search()) == 0 {
		f.labels, f.pinned = opened.labels, opened.pinned
	}
}

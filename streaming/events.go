package streaming

import (
	"slices"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Event tells that something has come into the world or has gone from it. All that comes also goes, at Close if not
// before, and what is replaced goes before its replacement comes.
type Event struct {
	Kind     EventKind
	Gone     bool
	Chunk    *city.Chunk    // that it belongs to
	Building *city.Building // of a BuildingEvent or an InteriorEvent
	From, To int            // the storeys of an InteriorEvent: From, up to but not including To
	Piece    *Piece         // of a ColliderEvent
}

// EventKind says what has come or gone.
type EventKind uint8

// The kinds of event.
const (
	ChunkEvent    EventKind = iota // a chunk's plan, before and after all else of that chunk
	BuildingEvent                  // a building, in any detail
	InteriorEvent                  // some storeys of a building's inside
	ColliderEvent                  // a piece's Collider
)

func (w *World) announce(before, after *snapshot) {
	if w.options.OnEvent != nil {
		tellApart(before.chunks, after.chunks, true, w.options.OnEvent)
		tellApart(after.chunks, before.chunks, false, w.options.OnEvent)
	}
}

// tellApart raises an event for all that the chunks have and the others lack.
func tellApart(chunks, others []*chunkState, gone bool, tell func(Event)) {
	for _, c := range chunks {
		other := &chunkState{}
		if i := slices.IndexFunc(others, func(o *chunkState) bool { return o.Ground == c.Ground }); i >= 0 {
			other = others[i]
		}
		if other == c {
			continue
		}
		var events []Event
		if other.Ground == nil {
			events = append(events, Event{Kind: ChunkEvent})
		}
		for _, b := range lacking(c.buildings, other.buildings) {
			events = append(events, Event{Kind: BuildingEvent, Building: b})
		}
		for _, f := range lacking(c.interiors, other.interiors) {
			events = append(events, Event{Kind: InteriorEvent, Building: f.building, From: f.from, To: f.to})
		}
		for _, p := range lacking(c.pieces, other.pieces) {
			if p.collider != nil {
				events = append(events, Event{Kind: ColliderEvent, Piece: p})
			}
		}
		if gone {
			slices.Reverse(events)
		}
		for _, e := range events {
			e.Gone, e.Chunk = gone, c.Chunk
			tell(e)
		}
	}
}

// lacking returns the items that are not among the others.
func lacking[T comparable](items, others []T) []T {
	if slices.Equal(items, others) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return slices.Contains(others, item) })
}

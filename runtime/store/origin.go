package store

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// ErrOtherStreets says that saved chunks lie on other streets than new ones will, as after a change of mods, so that
// buildings may overlap where they meet. It is a warning: the world goes on.
var ErrOtherStreets = errors.New("it was saved with other streets, so saved and new buildings may overlap")

// origin is what the first chunk was planned from. It has a file of its own, which older readers pass over.
type origin struct {
	City    City              // a spare copy
	Streets map[string]string // from the planner's StreetRules
}

// planner is a source whose streets never change, unless its rules or its map do.
type planner interface{ StreetRules() map[string]string }

// checkOrigin records the origin of a store that has no chunk yet, and compares that of any other. Without a record,
// the saved chunks have to tell.
func (s *savedSource) checkOrigin(c City) {
	now := origin{City: c}
	source, planned := s.Source.(planner)
	if planned {
		now.Streets = source.StreetRules()
	}
	var first origin
	_, err := s.store.read(originFile, &first)
	saved, listErr := s.store.list(chunkKind)
	if err == nil && listErr == nil && len(saved) == 0 {
		first, err = now, update(s.store, originFile, func(o *origin) { *o = now })
	}
	if err != nil {
		s.warn(err)
	}
	switch {
	case !planned:
	case first.Streets == nil || now.Streets == nil:
		sample, _ := s.store.sample() // damage is reported once, when a chunk itself is needed
		for _, chunk := range sample {
			s.checkStreets(context.Background(), chunk)
		}
	case !slices.Equal(inOrder(first.Streets), inOrder(now.Streets)):
		s.tellOfStreets(differences(first.Streets, now.Streets))
	}
}

// inOrder drops the districts' names, which shape the streets only by their order.
func inOrder(streets map[string]string) (rules []string) {
	for _, name := range slices.Sorted(maps.Keys(streets)) {
		rules = append(rules, streets[name])
	}
	return rules
}

func differences(first, now map[string]string) string {
	var found []string
	for name, rules := range first {
		lost := slices.DeleteFunc(strings.Fields(rules), func(rule string) bool { return slices.Contains(strings.Fields(now[name]), rule) })
		switch {
		case now[name] == "":
			found = append(found, fmt.Sprintf("district %q is gone", name))
		case len(lost) > 0:
			found = append(found, fmt.Sprintf("district %q had %s", name, strings.Join(lost, " ")))
		}
	}
	for name := range now {
		if first[name] == "" {
			found = append(found, fmt.Sprintf("district %q is new", name))
		}
	}
	slices.Sort(found)
	return strings.Join(found, ", ")
}

// checkStreets notices what no record can: a changed map, or chunks that were saved in spite of a warning.
func (s *savedSource) checkStreets(ctx context.Context, saved *city.Chunk) {
	_, planned := s.Source.(planner)
	if planned && !s.toldOfStreets.Load() && !liesAsIn(ctx, s.Source, saved) && ctx.Err() == nil {
		s.tellOfStreets(fmt.Sprintf("chunk %d,%d does not lie as it would now", saved.Coord.X, saved.Coord.Y))
	}
}

// liesAsIn compares a chunk's bounds, which follow from its streets, with those that a source would give it.
func liesAsIn(ctx context.Context, source Source, saved *city.Chunk) bool {
	const tolerance = 3 // metres: another surface may move a bend a little, and other streets move bounds by tens
	extent, err := source.Extent(ctx, saved.Coord)
	return err == nil && extent.Min.Dist(saved.Bounds.Min) < tolerance && extent.Max.Dist(saved.Bounds.Max) < tolerance
}

func (s *savedSource) tellOfStreets(how string) {
	if !s.toldOfStreets.Swap(true) {
		s.warn(fmt.Errorf("%s: %w: %s; open it with the mods and the map that it was saved with", s.store.name(), ErrOtherStreets, how))
	}
}

func (s *savedSource) warn(err error) {
	if s.unsaved == nil {
		log.Print("sprawl: ", err)
		return
	}
	s.unsaved(err)
}

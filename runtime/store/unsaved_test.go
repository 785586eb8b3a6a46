package store

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// fillDisk fails every write until room is called, by standing a folder where files are written aside.
func fillDisk(t *testing.T, s *Store) (room func()) {
	partial := filepath.Join(s.dir, partialName)
	must(t, os.MkdirAll(filepath.Join(partial, "full"), 0o755))
	return func() { must(t, os.RemoveAll(partial)) }
}

// showUnsaved returns a store with a full disk, and chunks from a model that never gives the same twice.
func showUnsaved(t *testing.T) (s *Store, show func(x int) *city.Chunk, room func()) {
	s, err := Open(t.TempDir())
	must(t, err)
	model := &hamlet{}
	source, err := s.Over(model, City{}, func(error) {})
	must(t, err)
	return s, func(x int) *city.Chunk {
		model.height++
		chunk, err := source.Chunk(t.Context(), city.Coord{X: x})
		must(t, err)
		return chunk
	}, fillDisk(t, s)
}

func TestEveryEditSavesThePlanThatWasShown(t *testing.T) {
	for name, edit := range map[string]func(*Store, *city.Building) error{
		"Remove":  (*Store).Remove,
		"Restore": (*Store).Restore,
		"Restyle": func(s *Store, b *city.Building) error { return s.Restyle(b, "warehouse") },
		"Replace": func(s *Store, b *city.Building) error { return s.Replace(b, fitted(t, b)) },
	} {
		s, show, room := showUnsaved(t)
		shown := show(1)
		if !reflect.DeepEqual(show(1), shown) {
			t.Errorf("%s: the unsaved chunk changed at its second visit", name)
		}
		err := edit(s, &shown.Buildings[0])
		if !errors.As(err, new(*os.PathError)) {
			t.Errorf("%s on a full disk: %v", name, err)
		}
		room()
		must(t, edit(s, &shown.Buildings[0]))
		saved, err := s.readPlan(shown.Coord)
		if err != nil || !reflect.DeepEqual(saved, shown) {
			t.Errorf("%s saved %+v: %v", name, saved, err)
		}
	}
}

func TestUnsavedPlansLastOnlyWhileInUseOrRecent(t *testing.T) {
	s, show, room := showUnsaved(t)
	inUse, copied := &show(0).Buildings[3], city.Building{}
	latest := len(s.unsaved.latest)
	for x := 1; x <= 2*latest; x++ {
		copied = show(x).Buildings[3]
	}
	for s.unsaved.get(city.Coord{X: 1}) != nil { // one collection queues the cleanup, and a later one frees the plan
		runtime.GC()
	}
	room()
	must(t, errors.Join(s.Remove(inUse), s.Remove(&copied)))
}

func TestAnotherWritersPlanStandsOverAnUnsavedOne(t *testing.T) {
	s, show, room := showUnsaved(t)
	shown := show(1)
	room()
	_, theirs := open(t, s.dir, hamlet{50})
	theirs(1)
	must(t, s.Remove(&shown.Buildings[0]))
	if now := show(1); len(now.Buildings) != houses-1 || now.Buildings[0].Height != 50 {
		t.Errorf("got %+v", now.Buildings)
	}
}

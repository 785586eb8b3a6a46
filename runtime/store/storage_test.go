package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// optimistic takes every liberty that the contract leaves: it starts an update over if another came between, lists in
// no order, and hides the errors of change.
type optimistic struct {
	files  sync.Map // of strings
	broken error
}

func (o *optimistic) Read(name string) ([]byte, error) {
	text, found := o.files.Load(name)
	if !found {
		return nil, fmt.Errorf("no key %q: %w", name, fs.ErrNotExist)
	}
	return []byte(text.(string)), nil
}

func (o *optimistic) Update(name string, change func([]byte) ([]byte, error)) error {
	_, _ = change(nil) // a transaction that lost
	for o.broken == nil {
		old, _ := o.Read(name)
		data, err := change(old)
		if err != nil {
			return errors.New("rolled back")
		}
		_, taken := o.files.LoadOrStore(name, string(data))
		if !taken || old != nil && o.files.CompareAndSwap(name, string(old), string(data)) {
			return nil
		}
	}
	return o.broken
}

func (o *optimistic) List(prefix string) (names []string, err error) {
	for name := range o.files.Range {
		if strings.HasPrefix(name.(string), prefix) {
			names = append(names, name.(string))
		}
	}
	return names, nil
}

func overStorage(t *testing.T, storage Storage, model hamlet, unsaved func(error)) (*Store, Source) {
	s, err := OpenStorage(storage)
	must(t, err)
	source, err := s.Over(model, City{}, unsaved)
	must(t, err)
	return s, source
}

func TestAStorageHoldsTheFilesThatAFolderDoes(t *testing.T) {
	storage, dir := &optimistic{}, t.TempDir()
	inFolder, _ := open(t, dir, hamlet{3})
	inStorage, _ := overStorage(t, storage, hamlet{3}, nil)
	for _, s := range []*Store{inFolder, inStorage} {
		source, err := s.Over(hamlet{3}, City{}, nil)
		must(t, err)
		chunk, err := source.Chunk(t.Context(), city.Coord{X: -2})
		must(t, err)
		must(t, errors.Join(s.Remove(&chunk.Buildings[0]), s.Reserve("pitch", farAway), s.Check()))
	}
	want, got := map[string][]byte{}, map[string][]byte{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && name != lockName {
			want[name], err = fs.ReadFile(os.DirFS(dir), name)
		}
		return err
	}))
	names, _ := storage.List("")
	for _, name := range names {
		got[name], _ = storage.Read(name)
	}
	if len(got) != 5 || !maps.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("the storage holds %q, which differ from the folder's %d files", names, len(want))
	}
}

func TestStoresThatShareAStorageAgreeOnPlansAndKeepEachOthersEdits(t *testing.T) {
	const chunks = 10
	storage := &optimistic{}
	var heights [houses][chunks]float64
	var players sync.WaitGroup
	for house := range houses {
		s, source := overStorage(t, storage, hamlet{float64(house + 1)}, nil)
		players.Go(func() {
			for x := range chunks {
				chunk, err := source.Chunk(t.Context(), city.Coord{X: x})
				if err == nil {
					heights[house][x] = chunk.Buildings[0].Height
					err = errors.Join(s.Restyle(&chunk.Buildings[house], "painted"), s.Reserve(fmt.Sprint(house, x), farAway))
				}
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
	players.Wait()
	s, source := overStorage(t, storage, hamlet{-1}, nil)
	areas, err := s.Reserved()
	if err != nil || len(areas) != houses*chunks {
		t.Errorf("%d areas are reserved: %v", len(areas), err)
	}
	for x := range chunks {
		chunk, err := source.Chunk(t.Context(), city.Coord{X: x})
		must(t, err)
		for house, b := range chunk.Buildings {
			if b.Style != "painted" || b.Height != heights[house][x] {
				t.Errorf("player %d saw height %g in chunk %d; now its house is %+v", house, heights[house][x], x, b)
			}
		}
	}
}

func TestAStorageThatFailsLosesNothing(t *testing.T) {
	storage, quota := &optimistic{}, errors.New("over the quota")
	var unsaved error
	s, source := overStorage(t, storage, hamlet{3}, func(err error) { unsaved = err })
	storage.broken = quota
	shown, err := source.Chunk(t.Context(), city.Coord{})
	must(t, err)
	for _, err := range []error{unsaved, s.Remove(&shown.Buildings[0])} {
		if !errors.Is(err, quota) || !strings.Contains(err.Error(), "chunk/0_0.json.gz") {
			t.Errorf("got %v", err)
		}
	}
	storage.broken = nil
	must(t, s.Remove(&shown.Buildings[0]))
	_, source = overStorage(t, storage, hamlet{9}, nil)
	later, err := source.Chunk(t.Context(), city.Coord{})
	if err != nil || !reflect.DeepEqual(later.Buildings, shown.Buildings[1:]) {
		t.Errorf("the next session has %+v: %v", later, err)
	}
}

func TestADamagedFileInAStorageIsNamedAndKept(t *testing.T) {
	storage := &optimistic{}
	s, _ := overStorage(t, storage, hamlet{3}, nil)
	storage.files.Store(reservedFile.name, "rubbish")
	for _, err := range []error{s.Reserve("pitch", farAway), s.Check()} {
		problem, ok := errors.AsType[*FileError](err)
		if !ok || problem.Path != "reserved.json.gz" {
			t.Errorf("got %v", err)
		}
	}
	now, _ := storage.Read(reservedFile.name)
	if string(now) != "rubbish" {
		t.Error("it was replaced")
	}
	_, err := s.Over(hamlet{}, City{Seed: 5}, nil)
	if err == nil || !strings.HasPrefix(err.Error(), "the storage holds the city of seed 0") {
		t.Errorf("another seed: %v", err)
	}
}

package compat

import (
	"fmt"
	"hash/fnv"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
	"github.com/sprawlgen/sprawl/streaming"
)

// The saved world is of seed 42. Its chunks hold every district, use and source of the endless city, and it has an edit
// of each kind.
const savedWorld = "testdata/world"

// openSave returns a world on a copy of the save, and the saved chunks.
func openSave(t *testing.T) (*streaming.World, []*city.Chunk) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(savedWorld)))
	saved, err := store.Open(dir)
	must(t, err)
	must(t, saved.Check())
	world, err := streaming.Open(streaming.Options{Seed: 42, Store: saved, OnDiagnostic: func(err error) { t.Error(err) }})
	must(t, err)
	t.Cleanup(func() { must(t, world.Close()) })
	planner, err := city.NewPlanner(city.Options{Seed: 42, Layout: vacant{}})
	must(t, err)
	source, err := saved.Over(planner, store.City{Seed: 42}, nil)
	must(t, err)
	files, err := os.ReadDir(filepath.Join(savedWorld, "chunk"))
	must(t, err)
	var chunks []*city.Chunk
	for _, file := range files {
		var at city.Coord
		_, err := fmt.Sscanf(file.Name(), "%d_%d.json.gz", &at.X, &at.Y)
		must(t, err)
		c, err := source.Chunk(t.Context(), at)
		must(t, err)
		chunks = append(chunks, c)
	}
	return world, chunks
}

// An inside is what a game may have stored about a building.
type inside struct {
	Facts   string
	IDs     uint64      // a hash of every room's id, in order
	Storeys []int       // indices into Layouts
	Layouts [][]feature // the rooms of each storey that differs from the one below
}

func insideOf(world *streaming.World, b *city.Building) inside {
	in := inside{Facts: fmt.Sprint(b.Source, " ", b.Use, " ", b.Style, " ", b.Storeys)}
	ids := fnv.New64a()
	for storey := 0; ; storey++ {
		var layout []feature
		for _, room := range world.Rooms(b, storey) {
			fmt.Fprintln(ids, room.ID)
			layout = append(layout, feature{
				Facts: room.Type + " " + room.Name, Lengths: []int{millimetres(room.Height)},
				Shapes: []shape{shapeOf(b.Footprint[0][0], room.Outline)},
			})
		}
		if layout == nil {
			in.IDs = ids.Sum64()
			return in
		}
		if storey == 0 || !reflect.DeepEqual(layout, in.Layouts[len(in.Layouts)-1]) {
			in.Layouts = append(in.Layouts, layout)
		}
		in.Storeys = append(in.Storeys, len(in.Layouts)-1)
	}
}

func TestASavedWorldKeepsItsBuildingsAndTheirRooms(t *testing.T) {
	t.Parallel()
	world, chunks := openSave(t)
	for _, c := range chunks {
		insides := map[uint64]inside{}
		for i := range c.Buildings {
			insides[c.Buildings[i].ID] = insideOf(world, &c.Buildings[i])
		}
		released := pinned(t, fmt.Sprintf("rooms-%d_%d", c.Coord.X, c.Coord.Y), insides)
		if len(insides) != len(released) {
			t.Errorf("chunk %v has %d buildings, and had %d", c.Coord, len(insides), len(released))
		}
		for id, was := range released {
			now := insides[id]
			if now.Facts != was.Facts || now.IDs != was.IDs || len(now.Storeys) != len(was.Storeys) {
				t.Errorf("building %d is a %s with %d storeys and room ids %x, and was a %s with %d and %x",
					id, now.Facts, len(now.Storeys), now.IDs, was.Facts, len(was.Storeys), was.IDs)
				continue
			}
			for storey, layout := range now.Storeys {
				if storey == 0 || layout != now.Storeys[storey-1] || was.Storeys[storey] != was.Storeys[storey-1] {
					compareFeatures(t, fmt.Sprintf("building %d, storey %d", id, storey), now.Layouts[layout], was.Layouts[was.Storeys[storey]])
				}
			}
		}
	}
}

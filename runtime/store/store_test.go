package store

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// hamlet is a Source with a terrace of houses and a tree in each chunk. Its height stands for a model's version.
type hamlet struct{ height float64 }

const houses = 8

func (h hamlet) chunk(at city.Coord) *city.Chunk {
	square := at.Square()
	c := &city.Chunk{Coord: at, Bounds: square.Grow(100), Blocks: []city.Block{{
		Outline: city.Polygon{square.Ring()}, Trees: []city.Tree{{At: square.Min.Add(geom.V(5, 40)), Height: 9, Radius: 3}},
	}}}
	for i := range houses {
		corner := square.Min.Add(geom.V(float64(10*i-20), 20)) // the first two stand in the next chunk's square
		c.Buildings = append(c.Buildings, city.Building{
			ID: uint64(1000*at.X + i), Height: h.height, Storeys: 1, Style: "default", Use: city.House,
			Footprint: city.Polygon{geom.BoxOf(corner, corner.Add(geom.V(10, 12))).Ring()},
			Edges:     []city.Edge{{}, {}, {Street: true}, {}},
		})
	}
	return c
}

func (h hamlet) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) { return h.chunk(at), nil }

func (h hamlet) Extent(_ context.Context, at city.Coord) (city.Box, error) {
	return h.chunk(at).Bounds, nil
}

func (hamlet) Spawn(context.Context, city.Vec2) (at, along city.Vec2, err error) {
	return at, along, nil
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// open returns a store and a way to get the chunks along its x axis.
func open(t *testing.T, dir string, source Source) (*Store, func(x int) *city.Chunk) {
	t.Helper()
	s, err := Open(dir)
	must(t, err)
	saved, err := s.Over(source, City{}, nil)
	must(t, err)
	return s, func(x int) *city.Chunk {
		t.Helper()
		chunk, err := saved.Chunk(t.Context(), city.Coord{X: x})
		must(t, err)
		if extent, err := saved.Extent(t.Context(), chunk.Coord); err != nil || extent != chunk.Bounds {
			t.Errorf("the extent is %v and the bounds are %v: %v", extent, chunk.Bounds, err)
		}
		return chunk
	}
}

func ids(c *city.Chunk) (list []uint64) {
	for _, b := range c.Buildings {
		list = append(list, b.ID%1000)
	}
	return list
}

func cottage(tb testing.TB) *plan.Plan {
	p, _, err := plan.ReadFile("../../assets/plans/cottage.xml")
	must(tb, err)
	return p
}

func TestVisitedChunksOutliveTheModel(t *testing.T) {
	dir := t.TempDir()
	_, before := open(t, dir, hamlet{3})
	visited := before(1)
	_, after := open(t, dir, hamlet{4})
	if !reflect.DeepEqual(after(1), visited) || after(2).Buildings[0].Height != 4 {
		t.Errorf("the visited chunk is %+v, and the new one %+v", after(1), after(2))
	}
}

func TestAnotherCityIsRefused(t *testing.T) {
	s, _ := open(t, t.TempDir(), hamlet{})
	if _, err := s.Over(hamlet{}, City{Seed: 5, District: "suburb"}, nil); err == nil || !strings.Contains(err.Error(), "of seed 0, and not of seed 5, district suburb") {
		t.Errorf("got %v", err)
	}
}

func TestEditsAreSavedAnnouncedAndUndone(t *testing.T) {
	dir := t.TempDir()
	s, chunk := open(t, dir, hamlet{3})
	chunk(3)
	original := chunk(4)
	var heard []city.Coord
	stop := s.OnEdit(func(at city.Coord) { heard = append(heard, at) })
	b := original.Buildings
	design, err := Fit(cottage(t), &b[2])
	must(t, errors.Join(err, s.Remove(&b[0]), s.Restyle(&b[1], "warehouse"), s.Replace(&b[2], design)))
	stop()
	if want := slices.Repeat([]city.Coord{{X: 4}}, 3); !slices.Equal(heard, want) {
		t.Errorf("heard of %v", heard)
	}

	s, chunk = open(t, dir, hamlet{9})
	now := chunk(4).Buildings
	if len(now) != houses-1 || now[0].ID != b[1].ID || now[0].Style != "warehouse" || !reflect.DeepEqual(now[2:], b[3:]) {
		t.Errorf("after the edits: %+v", now)
	}
	replaced, lot := now[1], b[2].Footprint.Bounds()
	box := replaced.Footprint.Bounds()
	if replaced.ID != b[2].ID || !reflect.DeepEqual(replaced.Design, design) || replaced.Storeys == 0 || len(replaced.Edges) != len(replaced.Footprint[0]) ||
		math.Abs(box.Max.Y-lot.Max.Y) > 1e-6 || !box.Contains(geom.V(lot.Center().X, lot.Max.Y-1)) {
		t.Errorf("the cottage stands in %v, and not at the north front of %v: %+v", box, lot, replaced)
	}

	must(t, errors.Join(s.Restore(&b[0]), s.Restore(&b[1]), s.Restore(&replaced)))
	if !reflect.DeepEqual(chunk(4), original) || len(heard) != 3 {
		t.Errorf("after restoring: %+v", chunk(4))
	}
}

func TestAReservedAreaIsClearInOldChunksAndNew(t *testing.T) {
	s, chunk := open(t, t.TempDir(), hamlet{3})
	original := chunk(0)
	must(t, s.Reserve("arena", geom.BoxOf(geom.V(40, 0), geom.V(253, 38)).Ring().Reversed()))
	old, fresh := chunk(0), chunk(1)
	if !slices.Equal(ids(old), []uint64{0, 1, 2, 3, 4, 5}) || !slices.Equal(ids(fresh), []uint64{3, 4, 5, 6, 7}) {
		t.Errorf("left standing: %v and %v", ids(old), ids(fresh))
	}
	if len(old.Blocks[0].Trees) != 1 || len(fresh.Blocks[0].Trees) != 0 {
		t.Errorf("trees left: %v and %v", old.Blocks[0].Trees, fresh.Blocks[0].Trees)
	}
	if areas, err := s.Reserved(); err != nil || len(areas["arena"]) != 4 {
		t.Errorf("reserved: %v, %v", areas, err)
	}
	must(t, s.Release("arena"))
	if !reflect.DeepEqual(chunk(0), original) || len(chunk(1).Buildings) != houses {
		t.Error("the buildings did not come back")
	}
}

// skyline is a hamlet whose every house in chunk 0 is a landmark.
type skyline struct{ hamlet }

func (s skyline) Landmarks(context.Context, city.Box) ([]city.Building, error) {
	return s.chunk(city.Coord{}).Buildings, nil
}

func TestAReservedAreaIsClearOnTheSkylineBeforeItIsVisited(t *testing.T) {
	s, chunk := open(t, t.TempDir(), skyline{})
	must(t, s.Reserve("arena", geom.BoxOf(geom.V(40, 0), geom.V(200, 38)).Ring()))
	source, err := s.Over(skyline{}, City{}, nil)
	must(t, err)
	for _, when := range []string{"before", "after"} {
		if standing, err := source.(*savedSource).Landmarks(t.Context(), city.Box{}); err != nil || len(standing) != 6 {
			t.Errorf("%s the visit, %d stand: %v", when, len(standing), err)
		}
		chunk(0)
	}
}

func TestBadEditsAreRefused(t *testing.T) {
	s, chunk := open(t, t.TempDir(), hamlet{3})
	original := chunk(4)
	b := &original.Buildings[0]
	for want, err := range map[string]error{
		"needs a building":  s.Remove(nil),
		"its footprint":     s.Remove(&city.Building{ID: b.ID}),
		"in no chunk":       s.Remove(&hamlet{}.chunk(city.Coord{X: 5}).Buildings[0]),
		"no plan":           s.Replace(b, nil),
		"floor":             s.Replace(b, &plan.Plan{}),
		"world coordinates": s.Replace(b, cottage(t)),
		"three or more":     s.Reserve("a", nil),
		"places":            s.Reserve("a", city.Ring{{}, {X: 1}, {Y: math.NaN()}}),
		"cross itself":      s.Reserve("a", city.Ring{{}, {X: 1, Y: 1}, {X: 1}, {Y: 1}}),
		"at most 10000 m":   s.Reserve("a", city.Ring{{}, {X: 1e6}, {Y: 1}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if !reflect.DeepEqual(chunk(4), original) {
		t.Error("a refused edit changed the chunk")
	}
}

func TestADamagedFileIsReportedAndKept(t *testing.T) {
	at := city.Coord{X: 1}
	for _, f := range []file{cityFile, chunkFile(at), editsFile(at), reservedFile} {
		for name, damage := range map[string]func([]byte) []byte{
			"emptied":   func([]byte) []byte { return nil },
			"truncated": func(data []byte) []byte { return data[:len(data)-1] },
			"zeroed":    func(data []byte) []byte { return make([]byte, len(data)) },
		} {
			s, chunk := open(t, t.TempDir(), hamlet{3})
			b, area := &chunk(1).Buildings[3], at.Square().Ring()
			must(t, errors.Join(s.Remove(b), s.Reserve("a", area), s.Check()))
			data, err := os.ReadFile(s.path(f))
			must(t, errors.Join(err, os.WriteFile(s.path(f), damage(data), 0o644)))

			source, err := s.Over(hamlet{4}, City{}, func(err error) { t.Error(err) })
			if err == nil {
				_, err = source.Chunk(t.Context(), at)
			}
			reports := []error{err, s.Check()}
			if err := errors.Join(s.Restore(b), s.Reserve("b", area)); f != cityFile {
				reports = append(reports, err)
			}
			for _, err := range reports {
				if problem, ok := errors.AsType[*FileError](err); !ok || problem.Path != s.path(f) {
					t.Errorf("%s %s: got %v", f.name, name, err)
				}
			}
			if now, _ := os.ReadFile(s.path(f)); !bytes.Equal(now, damage(data)) {
				t.Errorf("%s %s: the file was changed", f.name, name)
			}

			must(t, os.Rename(s.path(f), s.path(f)+".damaged"))
			s, chunk = open(t, s.dir, hamlet{4})
			chunk(1)
			must(t, s.Check())
		}
	}
}

func TestAChunkFileUnderAnotherNameIsReported(t *testing.T) {
	s, chunk := open(t, t.TempDir(), hamlet{3})
	chunk(1)
	must(t, os.Rename(s.path(chunkFile(city.Coord{X: 1})), s.path(chunkFile(city.Coord{X: -2}))))
	if err := s.Check(); err == nil || !strings.Contains(err.Error(), "is chunk 1,0 and not -2,0") {
		t.Errorf("got %v", err)
	}
}

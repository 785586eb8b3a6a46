package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// The files under testdata stand for players' saves from the first release, so they are never written again. If a test
// here fails, teach the reader the old form.

func openVersion1(t *testing.T) *Store {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	s, err := Open(dir)
	must(t, err)
	return s
}

var version1Chunk = city.Coord{X: -3, Y: 1}

func TestAWorldOfVersion1OpensWithItsEdits(t *testing.T) {
	s := openVersion1(t)
	must(t, s.Check())
	source, err := s.Over(hamlet{}, City{Seed: 42, District: "industrial"}, nil)
	must(t, err)
	c, err := source.Chunk(t.Context(), version1Chunk)
	must(t, err)
	// Of 18 buildings, one is removed and one stands in a reserved area.
	if len(c.Buildings) != 16 || len(c.Streets) != 7 || len(c.Blocks) != 1 || c.Blocks[0].Kind != city.Built {
		t.Fatalf("%d buildings, %d streets and %d blocks", len(c.Buildings), len(c.Streets), len(c.Blocks))
	}
	describe := func(id uint64, source city.Source, use city.Use, style string, storeys int, area float64) string {
		return fmt.Sprintf("%d %s %s %s %d %.1f", id, source, use, style, storeys, area)
	}
	var got []string
	for _, b := range c.Buildings {
		got = append(got, describe(b.ID, b.Source, b.Use, b.Style, b.Storeys, b.Footprint.Area()))
		whole, _ := b.Plan()
		must(t, whole.Validate())
	}
	for fate, want := range map[string]string{
		"restyled":  describe(1586394642466644, city.FromCityGPT, city.Industrial, "brick-villa", 1, 597.7),
		"replaced":  describe(5370599998508989, city.FromPlan, city.Industrial, "warehouse", 1, 90),
		"untouched": describe(647522746775132, city.FromCityGPT, city.House, "brick-terrace", 2, 183.8),
	} {
		if !slices.Contains(got, want) {
			t.Errorf("the %s building %q is not among %q", fate, want, got)
		}
	}
	must(t, s.Restore(&c.Buildings[1]))
	must(t, s.Release("arena"))
	if c, err = source.Chunk(t.Context(), version1Chunk); err != nil || len(c.Buildings) != 17 || c.Buildings[1].Source != city.FromCityGPT {
		t.Errorf("the old edits cannot be undone: %v", err)
	}
}

func TestEveryValueOfVersion1IsRead(t *testing.T) {
	s := openVersion1(t)
	everyField, err := os.ReadFile("testdata/version1-every-field.json")
	must(t, err)
	checkNothingIsLost(t, "every field", packed(string(everyField)), chunkKind, new(city.Chunk))
	for f, content := range map[file]any{
		cityFile: new(City), reservedFile: new(reservations), chunkFile(version1Chunk): new(city.Chunk), editsFile(version1Chunk): new(edits),
	} {
		data, err := os.ReadFile(s.path(f))
		must(t, err)
		checkNothingIsLost(t, f.name, data, f.kind, content)
	}
}

// checkNothingIsLost reads a file and writes it again. New fields may join the old ones.
func checkNothingIsLost(t *testing.T, name string, data []byte, kind string, content any) {
	if err := decode(data, kind, content); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	again, err := encode(kind, content)
	must(t, err)
	old, now := valuesOf(t, data), valuesOf(t, again)
	for path, value := range old {
		if now[path] != value {
			t.Fatalf("%s: %s was %v and is now %v", name, path, value, now[path])
		}
	}
}

// valuesOf lists the numbers, strings and booleans of a file's content by their paths.
func valuesOf(t *testing.T, data []byte) map[string]any {
	text, err := unpack(data)
	must(t, err)
	var doc document
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	must(t, decoder.Decode(&doc))
	values := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch v := value.(type) {
		case nil:
		case map[string]any:
			for key, item := range v {
				walk(path+"."+key, item)
			}
		case []any:
			for i, item := range v {
				walk(fmt.Sprint(path, ".", i), item)
			}
		default:
			values[path] = v
		}
	}
	walk("Content", doc.Content)
	return values
}

func TestTheWordsOfVersion1KeepTheirSpelling(t *testing.T) {
	got := fmt.Sprintln(city.Built, city.Park, city.Square,
		city.House, city.Apartments, city.Retail, city.Office, city.Industrial, city.Shed, city.Civic,
		city.FromCityGPT, city.FromTileGPT, city.FromBuildingGAN, city.FromLandmark, city.FromPlan, city.FromInput, city.ChunkSize)
	if want := "built park square house apartments retail office industrial shed civic citygpt tilegpt buildinggan landmark plan input 250\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

package compat

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// fieldsOf lists the path and type of every value in a JSON document.
func fieldsOf(path string, value any) (fields []string) {
	switch v := value.(type) {
	case map[string]any:
		for key, item := range v {
			fields = append(fields, fieldsOf(path+"."+key, item)...)
		}
	case []any:
		for _, item := range v {
			fields = append(fields, fieldsOf(path+"[]", item)...)
		}
	default:
		fields = []string{fmt.Sprintf("%s %T", path, v)}
	}
	return fields
}

var number = regexp.MustCompile(`-?\d+`)

// nodesOf lists the kinds of node in a GLB file, with their extras, and the extensions that a reader needs.
func nodesOf(t *testing.T, glb []byte) (fields []string) {
	var document struct {
		ExtensionsRequired []string
		Nodes              []struct {
			Name   string
			Extras map[string]any
		}
	}
	must(t, json.Unmarshal(glb[20:20+binary.LittleEndian.Uint32(glb[12:])], &document))
	for _, node := range document.Nodes {
		kind := number.ReplaceAllString(node.Name, "N")
		fields = append(append(fields, kind), fieldsOf(kind, node.Extras)...)
	}
	return append(fields, fmt.Sprint("extensions ", document.ExtensionsRequired))
}

// The calls read files that the release wrote or shipped, so they also show that those still open.
var calls = map[string]string{
	"map":          "map --seed 42 --area -300,-300,100,100",
	"complete":     "complete FILES/village.osm --fabric lauf",
	"site":         "site --prompt parks",
	"site-erased":  "site --from FILES/sites.json --pick 2 --erase 12,1,23,13 --prompt parks",
	"massing":      "massing FILES/program.json",
	"landmark":     "landmark FILES/rocket-front.png FILES/rocket-side.png FILES/rocket-top.png --units FILES/rocket-units.json --search=false",
	"build":        "build testdata/mod/plans/my-house.xml --json",
	"bench":        "bench --seconds 0.2 --radius 60 --load 1 --json",
	"tiles":        "export --area 0,0,50,50 --district industrial --lod far --tile 250 -o OUT",
	"export-glb":   "export --seed 42 --area -100,-100,0,0 --district estate --lod interior -o OUT.glb",
	"build-glb":    "build testdata/mod/plans/my-house.xml --mods testdata/mod --style my-style -o OUT.glb",
	"site-glb":     "site --from FILES/sites.json -o OUT.glb",
	"massing-glb":  "massing FILES/program.json -o OUT.glb",
	"landmark-glb": "landmark testdata/mod/landmarks/my-landmark.json -o OUT.glb",
}

func TestNoOutputFieldGoes(t *testing.T) {
	for name, call := range calls {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out := filepath.Join(t.TempDir(), "out")
			args := strings.Fields(call)
			for i, arg := range args {
				args[i] = strings.NewReplacer("FILES", "testdata/files", "OUT", out).Replace(arg)
			}
			data, _ := run(t, "sprawl", args...)
			if file, written := map[string]string{"OUT": filepath.Join(out, "tiles.json"), "OUT.glb": out + ".glb"}[call[strings.LastIndex(call, " ")+1:]]; written {
				var err error
				data, err = os.ReadFile(file)
				must(t, err)
			}
			if strings.HasSuffix(name, "-glb") {
				keepsAll(t, "fields-"+name, nodesOf(t, data))
				return
			}
			var document any
			must(t, json.Unmarshal(data, &document))
			keepsAll(t, "fields-"+name, fieldsOf("", document))
		})
	}
}

func TestReleasedSitesAreReadAsTheyWereWritten(t *testing.T) {
	t.Parallel()
	var was, now struct {
		Sites []struct{ Categories, Tiles any }
	}
	file, err := os.ReadFile("testdata/files/sites.json")
	must(t, err)
	again, _ := run(t, "sprawl", "site", "--from", "testdata/files/sites.json")
	must(t, json.Unmarshal(file, &was))
	must(t, json.Unmarshal(again, &now))
	if was.Sites[0].Tiles == nil || fmt.Sprint(was.Sites[0]) != fmt.Sprint(now.Sites[0]) {
		t.Errorf("the site was %v and is now %v", was.Sites[0], now.Sites[0])
	}
}

func TestAReleasedTileIndexIsJoinedWithAWarning(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	index, err := os.ReadFile("testdata/files/tiles.json")
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "tiles.json"), index, 0o600))
	_, said := run(t, "sprawl", "export", "--area", "0,0,250,250", "--lod", "far", "--tile", "250", "--district", "suburb", "--shard", "2/7", "-o", dir)
	if tiles, _ := filepath.Glob(filepath.Join(dir, "tile_*.glb")); len(tiles) != 1 || !strings.Contains(string(said), "earlier Sprawl") {
		t.Errorf("the folder holds %v after %q", tiles, said)
	}
}

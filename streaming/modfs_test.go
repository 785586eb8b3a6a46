package streaming

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/runtime/massing"
	"github.com/sprawlgen/sprawl/runtime/site"
	"github.com/sprawlgen/sprawl/styles"
)

func TestAModAndAMapInMemoryGiveTheCityThatTheyDoOnTheDisk(t *testing.T) {
	mod, village := modtest.Files{"styles/painted.xml": paintedStyle("#ff0000")}, citytest.Village(t)
	onDisk, _ := open(t, Options{Mods: []string{mod.Dir(t)}, Map: village, Style: "painted"})
	embedded, _ := open(t, Options{
		ModFS: []fs.FS{mod.FS("mod")}, MapFS: modtest.Files{"village": readText(t, village)}.FS("maps"), Map: "maps/village", Style: "painted",
	})
	preload(t, onDisk, eye)
	preload(t, embedded, eye)
	if wears(embedded, 0) == 0 || !slices.Equal(fingerprint(embedded), fingerprint(onDisk)) {
		t.Error("the cities differ")
	}
}

func readText(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestAllThatTakesModsNamesTheBrokenFileOfOneInMemory(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	openers := map[string]func([]fs.FS) error{
		"world": func(own []fs.FS) error { return failure(Open(Options{ModFS: own})) },
		"planner": func(own []fs.FS) error {
			return failure(city.NewPlanner(city.Options{ModFS: own, Layout: citytest.Boxes{}}))
		},
		"networks": func(own []fs.FS) error { return failure(city.OpenNetworksFS(own, nil, "cpu")) },
		"layout":   func(own []fs.FS) error { return failure(layout.Open(layout.Options{ModFS: own})) },
		"site":     func(own []fs.FS) error { return failure(site.Open(site.Options{ModFS: own})) },
		"massing":  func(own []fs.FS) error { return failure(massing.Open(massing.Options{ModFS: own})) },
		"styles": func(own []fs.FS) error {
			_, _, err := styles.Load(styles.Options{ModFS: own})
			return err
		},
	}
	for place, readers := range map[string][]string{
		"styles/a.xml:2":                   {"world", "styles"},
		"districts/a.xml:2":                {"world", "planner"},
		"tiles/a.xml:2":                    {"world", "site"},
		"models/citygpt/manifest.json":     {"world", "networks", "layout"},
		"models/tilegpt/manifest.json":     {"networks", "site"},
		"models/buildinggan/manifest.json": {"networks", "massing"},
	} {
		name, _, _ := strings.Cut(place, ":")
		own := []fs.FS{modtest.Files{}.FS("."), modtest.Files{name: "\n<broken"}.FS("base")}
		for _, reader := range readers {
			err := openers[reader](own)
			if err == nil || !strings.Contains(err.Error(), filepath.FromSlash("ModFS[1]/base/"+place)) {
				t.Errorf("%s, given a broken %s: %v", reader, name, err)
			}
		}
	}
}

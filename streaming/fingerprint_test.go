package streaming

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// choices decide a city. Each has three values.
type choices [choiceCount]int

const (
	seedChoice = iota
	districtChoice
	styleChoice // none, or one of two: by name on the endless city, and by file on a map
	mapChoice
	paintChoice
	textureChoice
	streetChoice
	orderChoice
	planChoice     // from here on, they are read only for the endless city
	landmarkChoice // which is removed
	tilesChoice
	modelChoice
	choiceCount
)

func stock(t *testing.T, name string) string {
	data, err := fs.ReadFile(assets.FS, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (c choices) mods(t *testing.T) []modtest.Files {
	var picture strings.Builder
	pixels := image.NewGray(image.Rect(0, 0, 4, 4))
	pixels.Set(0, 0, color.Gray{Y: uint8(100 * c[textureChoice])})
	_ = png.Encode(&picture, pixels)
	mods := []modtest.Files{{
		"styles/walled.xml":   `<style><Materials><Material type="OutsideWall" texture="wall.png"/></Materials></style>`,
		"textures/wall.png":   picture.String(),
		"districts/lanes.xml": fmt.Sprintf(`<District><Streets width="%d"/><Fabric name="lauf"/></District>`, 5+c[streetChoice]),
	}, {}, {}}
	for i, mod := range mods {
		mod["styles/painted.xml"] = paintedStyle(fmt.Sprintf("#%d%d0000", i, c[paintChoice]))
	}
	if c[mapChoice] == 0 {
		mods[1]["plans/mine.xml"] = stock(t, "plans/"+[]string{"cottage", "villa", "depot"}[c[planChoice]]+".xml")
		mods[1]["landmarks/"+[]string{"cat", "sail", "whale"}[c[landmarkChoice]]+".json"] = ""
		mods[2]["tiles/mine.xml"] = strings.Replace(stock(t, "tiles/housing.xml"), `weight="`, `weight="`+[]string{"", "1", "2"}[c[tilesChoice]], 1)
		if c[modelChoice] > 0 {
			mods[2]["models/buildinggan/generator.onnx"] = stock(t, "models/buildinggan/generator.onnx")
			mods[2]["models/buildinggan/manifest.json"] = fmt.Sprintf("{\n\"version\": 1,\n\"note\": %d}", c[modelChoice])
		}
	}
	return slices.Concat(mods[c[orderChoice]:], mods[:c[orderChoice]])
}

// resave gives a text file as another editor or checkout would.
func resave(random *rand.Rand, name, text string) string {
	if !strings.HasSuffix(name, ".png") && !strings.HasSuffix(name, ".onnx") && random.IntN(2) == 0 {
		text = strings.ReplaceAll(text+"\n"[:min(len(text), 1)], "\n", "\r\n")
	}
	if strings.HasSuffix(name, ".xml") && random.IntN(2) == 0 {
		text = "\ufeff" + text + "<!-- a note -->"
	}
	return text
}

// options draws at random all that does not decide the city.
func (c choices) options(t *testing.T, random *rand.Rand) Options {
	recase := []func(string) string{strings.ToLower, strings.ToUpper}[random.IntN(2)]
	options := Options{
		Seed: int64(c[seedChoice]) - 1, District: recase([]string{"", "lanes", "suburb"}[c[districtChoice]]),
		Style:  recase([]string{"", "painted", "walled"}[c[styleChoice]]),
		Radius: rng.Between(random, 50, 900), NearRadius: rng.Between(random, -9, 90), InteriorRadius: rng.Between(random, -9, 30),
		MemoryLimit: 1 + random.Int64N(1<<30), Workers: random.IntN(3), Watch: random.IntN(2) == 0, Provider: recase("cpu"),
	}
	if random.IntN(2) == 0 {
		options.Store, _ = store.Open(t.TempDir())
	}
	inMemory := random.IntN(4)
	for i, mod := range c.mods(t) {
		for name, text := range mod {
			mod[name] = resave(random, name, text)
		}
		mod[[]string{"README.txt", "styles/painted.xml.bak", "textures/Thumbs.db", "preview.png"}[random.IntN(4)]] = fmt.Sprint(random.Int())
		if i < inMemory {
			options.ModFS = append(options.ModFS, mod.FS([]string{".", "data/mod"}[random.IntN(2)]))
			continue
		}
		options.Mods = append(options.Mods, []func(testing.TB) string{mod.Dir, mod.Zip}[random.IntN(2)](t))
	}
	if c[mapChoice] == 0 {
		return options
	}
	name := fmt.Sprint(random.Int())
	text := strings.Replace(readText(t, citytest.Village(t)), "residential", []string{"tertiary", "primary"}[c[mapChoice]-1], 1)
	files := modtest.Files{
		name:        resave(random, name, text),
		"loose.xml": resave(random, "loose.xml", `<style inherit="older"/>`),
		"older.xml": fmt.Sprintf(`<style inherit="%s"/>`, strings.ToLower(options.Style)),
	}
	options.Map, options.MapFS = name, files.FS(".")
	dir := files.Dir(t)
	if random.IntN(2) == 0 {
		options.Map, options.MapFS = filepath.Join(dir, name), nil
	}
	if options.Style != "" {
		options.Style = filepath.Join(dir, "loose.xml")
	}
	return options
}

func TestWorldsHaveOneFingerprintExactlyWhenTheyHaveOneRecipe(t *testing.T) {
	recipes, fingerprints := map[string]choices{}, map[choices]string{}
	for trial := range footprinttest.Count(choiceCount+planChoice, 400) {
		random := rng.New(uint64(trial), "fingerprint")
		var first choices
		for i := range first {
			first[i] = random.IntN(3)
		}
		changed, onAMap := trial%(choiceCount+planChoice)%choiceCount, trial%(choiceCount+planChoice) >= choiceCount
		first[mapChoice] = 0
		if onAMap {
			first[mapChoice] = 1
		}
		second := first
		second[changed] = (first[changed] + 1) % 3
		for _, c := range []choices{first, first, second} {
			if c[mapChoice] > 0 {
				clear(c[planChoice:])
			}
			w, _ := open(t, c.options(t, random))
			sum := w.Fingerprint()
			_ = w.Close()
			other, seen := recipes[sum]
			if seen && other != c {
				t.Errorf("%v and %v have one fingerprint", c, other)
			}
			if fingerprints[c] != "" && fingerprints[c] != sum {
				t.Errorf("%v has two fingerprints", c)
			}
			recipes[sum], fingerprints[c] = c, sum
		}
	}
}

func TestTheFingerprintFollowsReload(t *testing.T) {
	mod := choices{modelChoice: 1}.mods(t)[2]
	dir := mod.Dir(t)
	options := Options{Mods: []string{dir}, Provider: "cpu"}
	w, _ := open(t, options)
	seen := []string{w.Fingerprint()}
	for name, text := range map[string]string{
		"styles/painted.xml":  paintedStyle("#123456"),
		"districts/lanes.xml": `<District><Fabric name="lauf"/></District>`,
		"landmarks/cat.json":  "",
	} {
		modtest.Files{name: text}.Put(t, dir)
		before := w.Fingerprint()
		err := w.Reload()
		fresh, _ := open(t, options)
		if err != nil || before != seen[len(seen)-1] || slices.Contains(seen, w.Fingerprint()) || w.Fingerprint() != fresh.Fingerprint() {
			t.Errorf("after a change to %s: %v", name, err)
		}
		seen = append(seen, w.Fingerprint())
	}
	// Models are read only by Open, and a broken save changes nothing.
	for _, files := range []modtest.Files{{"models/buildinggan/manifest.json": `{"version": 1}`}, {"styles/painted.xml": "<broken"}} {
		files.Put(t, dir)
		_ = w.Reload()
		if w.Fingerprint() != seen[len(seen)-1] {
			t.Errorf("it changed with %v", slices.Collect(maps.Keys(files)))
		}
	}
}

func TestASourceCountsThroughItsOwnFingerprint(t *testing.T) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer networks.Close()
	planner := citytest.Planner(t, city.Options{Seed: 7, Networks: networks, Layout: networks.Layout()})
	sum := func(options Options) string {
		w, _ := open(t, options)
		return w.Fingerprint()
	}
	if sum(Options{Source: planner}) != sum(Options{Seed: 7, Provider: "cpu"}) || sum(Options{Source: sheds{}}) != sum(Options{Source: sheds{}, Seed: 1}) {
		t.Error("one city has two fingerprints")
	}
	if sum(Options{Source: boxes(t, "suburb")}) == sum(Options{Source: boxes(t, "blocks")}) {
		t.Error("two cities have one fingerprint")
	}
}

// A new option fails here until it is known to be in the fingerprint or out of it.
func TestEveryOptionIsTriedOnTheFingerprint(t *testing.T) {
	tried := strings.Fields(`Seed District Mods ModFS Style Map MapFS Source Provider
		Watch Store Radius NearRadius InteriorRadius MemoryLimit Workers OnDiagnostic OnEvent`)
	for field := range reflect.TypeFor[Options]().Fields() {
		if !slices.Contains(tried, field.Name) {
			t.Errorf("does %s decide the city? Draw it in choices.options", field.Name)
		}
	}
}

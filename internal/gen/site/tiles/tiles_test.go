package tiles

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/wfc"
)

func open(t *testing.T) (*Set, *Wave) {
	t.Helper()
	set, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	wave, err := set.NewWave()
	if err != nil {
		t.Fatal(err)
	}
	return set, wave
}

// sketchOf puts rows in the north-west corner of a site of lawn.
func sketchOf(t *testing.T, rows ...string) Sketch {
	t.Helper()
	whole := slices.Repeat([]string{strings.Repeat("#", Width)}, Height)
	for y := range Height - 2 {
		row := ""
		if y < len(rows) {
			row = rows[y]
		}
		whole[y+1] = "#" + row + strings.Repeat(",", Width-2-len(row)) + "#"
	}
	s, err := ParseSketch(whole)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFeaturesOfASmallSite(t *testing.T) {
	s := sketchOf(t, ",,+", "TT+", "+++", "AAKAB", "ECCCE", "AAAAA")
	// Of the flats' 13 outer walls, two face a path and two the street.
	if got, want := s.Features(), (Features{2, Inner - 24, 8, Inner - 24 + 10, 100 * 9 / 13}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFlippingChangesNoFeature(t *testing.T) {
	set, wave := open(t)
	for seed := range uint64(10) {
		d, _ := wave.Solve(wfc.Options{Seed: seed})
		s := set.Sketch(&d)
		for how := range 4 {
			if flipped := s.Flipped(how); flipped.Features() != s.Features() {
				t.Errorf("seed %d, flip %d: %v became %v", seed, how, s.Features(), flipped.Features())
			}
		}
	}
}

func TestOneSlipCostsOneCell(t *testing.T) {
	set, wave := open(t)
	good := sketchOf(t, ",,+", "AAKAB", "ECCCE", "AAAAA")
	if d, changed, err := wave.Refine(&good, 1); err != nil || changed != 0 || set.Sketch(&d) != good {
		t.Fatalf("a valid sketch had %d cells changed: %v", changed, err)
	}
	for _, slip := range [][]string{
		{",,,", "AAKAB", "ECCCE", "AAAAA"},
		{",,+", "AAKAB", "ECTCE", "AAAAA"},
		{",,+", "AAKAB", "ECCCE", "AAAAA", "", "", ",,,,,,,A"},
	} {
		s := sketchOf(t, slip...)
		if d, changed, err := wave.Refine(&s, 1); err != nil || changed != 1 || set.Check(&d) != nil {
			t.Errorf("%q: %d cells changed: %v", slip, changed, err)
		}
	}
}

func TestAnySketchIsRepaired(t *testing.T) {
	set, wave := open(t)
	for seed := range uint64(footprinttest.Count(3, 200)) {
		s, r := sketchOf(t), rng.New(seed, "noise")
		for range []int{0, 10, 1000}[seed%3] {
			s[InnerCell(r.IntN(Inner))] = Category(r.IntN(Categories))
		}
		if d, changed, err := wave.Refine(&s, seed); err != nil || changed == 0 || set.Check(&d) != nil || wave.Held() != 0 {
			t.Errorf("seed %d: %d cells changed: %v, %v", seed, changed, err, set.Check(&d))
		}
	}
}

func TestARingOfPathsIsNoWayToTheStreet(t *testing.T) {
	_, wave := open(t)
	s := sketchOf(t, "", ",,,,,,++++", ",,,,,,+,,+", ",,,,,,++++", ",,,,,,,+", ",,,,,AAKAB", ",,,,,ECCCE", ",,,,,AAAAA")
	if _, err := wave.Fit(&s, 1); !errors.As(err, new(*Fault)) && !errors.As(err, new(*wfc.Contradiction)) {
		t.Errorf("got %v", err)
	}
}

func shipped(t *testing.T) string {
	t.Helper()
	text, err := assets.FS.ReadFile("tiles/housing.xml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAModsTileSetReplacesTheShippedOneHoweverItIsSaved(t *testing.T) {
	want, _ := open(t)
	for name, text := range modtest.Spellings(t, shipped(t)) {
		if set, err := Open(modtest.Files{"tiles/mine.xml": text}.Dir(t)); err != nil || !reflect.DeepEqual(set.Tiles, want.Tiles) {
			t.Errorf("%s: %v", name, err)
		}
	}
	set, err := Open(modtest.Files{"anywhere.xml": strings.ReplaceAll(shipped(t), "studio", "bedsit")}.Dir(t))
	if err != nil {
		t.Fatal(err)
	}
	if _, found := set.Find("bedsit:2"); !found {
		t.Error("the mod's tile is missing")
	}
}

func TestABadTileSetNamesItsLine(t *testing.T) {
	for _, c := range [][3]string{
		{`category="lawn"`, `category="lorn"`, "mine.xml:12:"},
		{`green, green, green, green`, `green, green`, "mine.xml:12: sides needs four names"},
		{`name="trees"`, `name="lawn"`, "mine.xml:13: the tile \"lawn\" is already defined on line 12"},
		{`street end-living `, `street end-livin `, `mine.xml:46: unknown tile "end-livin"`},
		{`hall:2   corridor  `, `hall:9   corridor  `, "mine.xml:47: the pose"},
		{`category="core"`, `category="end"`, "of the category core"},
		{`landing, door,`, `landing,`, "no way leads from the street"},
	} {
		_, err := Open(modtest.Files{"tiles/mine.xml": strings.Replace(shipped(t), c[0], c[1], 1)}.Dir(t))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %q", c[1], err, c[2])
		}
	}
}

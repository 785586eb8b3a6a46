package site_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"log"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/site"
)

func Example() {
	designer, err := site.Open(site.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer designer.Close()
	s, err := designer.Design(context.Background(), "one huge park, and a fountain", 42)
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(s.Understood, s.Ignored, len(s.Categories))
	// Output: parks low, largest park high [fountain] 15
}

func open(tb testing.TB, mods ...string) *site.Designer {
	tb.Helper()
	d, err := site.Open(site.Options{Mods: mods, Provider: "cpu"})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := d.Close(); err != nil {
			tb.Error(err)
		}
	})
	return d
}

func design(t *testing.T, d *site.Designer, prompt string, seed int64) *site.Site {
	t.Helper()
	s, err := d.Design(t.Context(), prompt, seed)
	if err == nil {
		_, err = d.Lay(s, 1) // which checks it
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestOppositePromptsGiveOppositeSites(t *testing.T) {
	d := open(t)
	for _, c := range []struct {
		less, more string
		measure    func(site.Features) int
	}{
		{"few parks", "lots of parks", func(f site.Features) int { return f.Parks }},
		{"tiny parks", "one huge park", func(f site.Features) int { return f.LargestPark }},
		{"few apartments", "many apartments", func(f site.Features) int { return f.Units }},
		{"no trees", "lots of trees", func(f site.Features) int { return f.Carbon }},
		{"hardly any privacy", "very private", func(f site.Features) int { return f.Privacy }},
	} {
		less, more := c.measure(design(t, d, c.less, 1).Features), c.measure(design(t, d, c.more, 1).Features)
		if 3*less > 2*more {
			t.Errorf("%q gave %d and %q gave %d", c.less, less, c.more, more)
		}
	}
}

func TestTheSeedDecidesTheSiteAndWhatWasLeftOut(t *testing.T) {
	d := open(t)
	first, other := design(t, d, "some flats", 1), design(t, d, "some flats", 2)
	if !reflect.DeepEqual(first, design(t, d, "some flats", 1)) {
		t.Error("one seed gave two sites")
	}
	if first.Asked == other.Asked || first.Asked.Units != "medium" || first.Understood != (site.Levels{Units: "medium"}) {
		t.Errorf("understood %q; asked %q and %q", first.Understood, first.Asked, other.Asked)
	}
	if again := design(t, d, first.Asked.String(), 3); again.Understood != first.Asked || slices.Equal(again.Categories, first.Categories) {
		t.Errorf("%q was understood as %q, or gave the same site", first.Asked, again.Understood)
	}
}

func TestRedesignKeepsEveryTileOutsideTheRegion(t *testing.T) {
	d, r := open(t), rng.New(1, "regions")
	prompts := []string{"many flats", "one huge park", "lots of parks", "few flats and many trees"}
	for seed := range int64(footprinttest.Count(2, 150)) {
		base := design(t, d, prompts[r.IntN(len(prompts))], seed)
		corner := image.Pt(r.IntN(site.Width-2), r.IntN(site.Height-2))
		region := image.Rectangle{corner, corner.Add(image.Pt(2+r.IntN(15), 2+r.IntN(12)))}
		s, err := d.Redesign(t.Context(), base, region, prompts[r.IntN(len(prompts))], seed)
		if err == nil {
			_, err = d.Lay(s, 1)
		}
		if err != nil {
			t.Errorf("seed %d, %v of %q: %v", seed, region, base.Categories, err)
			continue
		}
		for y, row := range s.Tiles {
			for x, tile := range row {
				if !image.Pt(x, y).In(region) && tile != base.Tiles[y][x] {
					t.Errorf("seed %d: tile (%d, %d) changed", seed, x, y)
				}
			}
		}
	}
}

func TestRedesignFollowsItsPrompt(t *testing.T) {
	d := open(t)
	base := design(t, d, "few flats, few trees and one huge park", 1)
	s, err := d.Redesign(t.Context(), base, image.Rect(0, 5, site.Width, site.Height), "many flats", 1)
	if err != nil || s.Features.Units < base.Features.Units+20 {
		t.Errorf("%v became %v: %v", base.Features, s, err)
	}
}

func TestTheShippedNetworkKeepsToAModsTileSet(t *testing.T) {
	text, err := assets.FS.ReadFile("tiles/housing.xml")
	if err != nil {
		t.Fatal(err)
	}
	straight := regexp.MustCompile(`(?s)<Example>\s*<Row tiles="outer-corner.*?</Example>|<Tile name="(bend|\w+er-corner)"[^>]*>`).ReplaceAll(text, nil)
	d := open(t, modtest.Files{"tiles/straight.xml": strings.ReplaceAll(string(straight), "studio", "bedsit")}.Dir(t))
	s := design(t, d, "many flats", 1)
	if tiles := strings.Join(slices.Concat(s.Tiles...), " "); strings.Contains(tiles, "bend") || strings.Count(tiles, "bedsit") < 30 {
		t.Errorf("got %q", s.Categories)
	}
}

func TestBadSitesAndCallsSayWhatIsWrong(t *testing.T) {
	d := open(t)
	s := design(t, d, "few flats", 1)
	check := func(_ any, err error) func(string) {
		return func(want string) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
	check(d.Design(t.Context(), "blue", 1))("one huge park")
	check(d.Redesign(t.Context(), s, image.Rect(0, 0, 25, 1), "few flats", 1))("region")
	check(d.Redesign(t.Context(), nil, image.Rect(0, 0, 9, 9), "few flats", 1))("15 rows")
	check(d.Lay(s, 0))("storeys")
	s.Tiles[3][7] = "street"
	check(d.Lay(s, 1))("cell (7, 3)")
	s.Tiles[3][7] = "pond"
	check(d.Lay(s, 1))(`no tile "pond"`)
	check(site.Open(site.Options{Mods: []string{modtest.Files{"models/tilegpt/manifest.json": `{"version": 99}`}.Dir(t)}}))("version 99")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Design(ctx, "few flats", 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Each operation takes the next of all prompts, from English to tiles. Use -cpu 1 -benchtime 243x.
func BenchmarkDesign(b *testing.B) {
	d := open(b)
	var times []float64
	for b.Loop() {
		var prompt string
		for f, level := range tiles.LevelsAt(len(times) * 100 % tiles.Prompts) {
			prompt += tiles.LevelNames[level] + " " + tiles.FeatureNames[f] + ", "
		}
		before := procstat.CPU()
		if _, err := d.Design(b.Context(), prompt, int64(len(times))); err != nil {
			b.Fatal(err)
		}
		times = append(times, (procstat.CPU()-before).Seconds()*1000)
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-cpu-ms")
	b.ReportMetric(times[len(times)-1], "most-cpu-ms")
}

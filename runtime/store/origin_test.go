package store

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// suburbWith is a mod of the stock suburb, with pairs of text replaced.
func suburbWith(t *testing.T, pairs ...string) []string {
	stock, err := os.ReadFile("../../assets/districts/suburb.xml")
	must(t, err)
	changed := strings.NewReplacer(pairs...).Replace(string(stock))
	if changed == string(stock) {
		t.Fatalf("the suburb has none of %q", pairs)
	}
	return []string{modtest.Files{"districts/suburb.xml": changed}.Dir(t)}
}

// visit opens a save on a planner, asks for chunks along the x axis, and returns its warnings.
func visit(t *testing.T, s *Store, options city.Options, xs ...int) (warnings error) {
	t.Helper()
	source, err := s.Over(citytest.Planner(t, options), City{Seed: options.Seed, District: options.District}, func(err error) {
		if warnings != nil {
			t.Errorf("a second warning: %v", err)
		}
		warnings = err
	})
	must(t, err)
	for _, x := range xs {
		_, err := source.Chunk(t.Context(), city.Coord{X: x})
		must(t, err)
	}
	return warnings
}

func savedWith(t *testing.T, options city.Options, lose ...file) *Store {
	s, err := Open(t.TempDir())
	must(t, err)
	must(t, visit(t, s, options, 0, 1))
	for _, f := range lose {
		must(t, os.Remove(s.path(f)))
	}
	return s
}

func TestAChangeOfStreetsIsToldOnOpening(t *testing.T) {
	stock := city.Options{Seed: 3}
	s := savedWith(t, stock)
	for want, pair := range map[string][]string{
		`"suburb" had pattern=curving`:   {`"curving"`, `"grid"`},
		`"suburb" had width=5.6`:         {`"5.6"`, `"6"`},
		`"suburb" had maxBlockWidth=220`: {`"220"`, `"200"`},
		`"suburb" had parks=0.08`:        {`parks="0.08"`, `parks="0.5"`},
		`"suburb" had weight=2.4`:        {`"2.4"`, `"9"`},
		`"suburb" is gone`:               {`"2.4"`, `"0"`},
		`"villas" is new`:                {`name="suburb"`, `name="villas"`},
	} {
		modded := city.Options{Seed: 3, Mods: suburbWith(t, pair...)}
		err := visit(t, s, modded, 0)
		if !errors.Is(err, ErrOtherStreets) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	must(t, visit(t, s, stock, 0, 1, 2))

	modded := city.Options{Seed: 3, Mods: suburbWith(t, `"curving"`, `"grid"`)}
	if err := visit(t, savedWith(t, modded), stock); !errors.Is(err, ErrOtherStreets) {
		t.Errorf("without the mod: %v", err)
	}
}

func TestWhatLeavesTheStreetsIsNotTold(t *testing.T) {
	for district, pairs := range map[string][][]string{
		"": {
			{"Houses in gardens", "Homes", "\n", "\r\n  ", `"5.6"`, `"5.60"`, `"curving"`, `"CURVING"`},
			{`"grass"`, `"concrete"`, `trees="36"`, `trees="2"`, `loops=`, `trees="1" surface="cobbles" loops=`},
			{"brick-villa", "warehouse", `maxStoreys="4"`, `maxStoreys="9"`},
			{`name="suburb"`, `name="spare"`, `"2.4"`, `"0"`},
		},
		"suburb":  {{`"2.4"`, `"9"`}},
		"oldtown": {{`"curving"`, `"grid"`}},
	} {
		options := city.Options{Seed: 3, District: district}
		for _, s := range []*Store{savedWith(t, options), savedWith(t, options, originFile)} {
			for _, pair := range pairs {
				must(t, visit(t, s, city.Options{Seed: 3, District: district, Mods: suburbWith(t, pair...)}, 0, 1))
			}
		}
	}
}

func TestSavedChunksTellOfOtherStreetsWhereNoRecordDoes(t *testing.T) {
	stock := city.Options{Seed: 3, District: "suburb"}
	modded := city.Options{Seed: 3, District: "suburb", Mods: suburbWith(t, `"curving"`, `"grid"`)}
	released := savedWith(t, modded, originFile)
	if err := visit(t, released, stock); !errors.Is(err, ErrOtherStreets) {
		t.Errorf("a save with no record, without its mod: %v", err)
	}
	must(t, visit(t, released, modded, 0, 1))

	mixed := savedWith(t, modded)
	_ = visit(t, mixed, stock, 2)
	if err := visit(t, mixed, modded, 2); !errors.Is(err, ErrOtherStreets) || !strings.Contains(err.Error(), "chunk 2,0") {
		t.Errorf("a chunk that was saved without the mod: %v", err)
	}
}

func TestAStoreWithNoChunksTakesAnyStreets(t *testing.T) {
	s, err := Open(t.TempDir())
	must(t, err)
	modded := city.Options{Mods: suburbWith(t, `"curving"`, `"grid"`)}
	must(t, errors.Join(visit(t, s, city.Options{}), visit(t, s, modded, 0), visit(t, s, modded, 0)))
}

func TestADamagedOriginIsReportedAndKept(t *testing.T) {
	s := savedWith(t, city.Options{})
	must(t, os.Truncate(s.path(originFile), 9))
	for _, err := range []error{visit(t, s, city.Options{}, 0, 2), s.Check()} {
		if problem, ok := errors.AsType[*FileError](err); !ok || problem.Path != s.path(originFile) {
			t.Errorf("got %v", err)
		}
	}
}

// Saves hold this text, so it never changes.
func TestTheRecordOfStreetsKeepsItsSpelling(t *testing.T) {
	var first origin
	_, err := savedWith(t, city.Options{}).read(originFile, &first)
	const want = "pattern=curving minBlockWidth=90 maxBlockWidth=220 minBlockLength=240 maxBlockLength=380 highway=residential " +
		"width=5.6 pavement=1.4 deadEnds=0.45 loops=0.35 parks=0.08 squares=0 minRemoteness=0.45 maxRemoteness=1 weight=2.4"
	if err != nil || first.Streets["suburb"] != want {
		t.Errorf("got %q: %v", first.Streets["suburb"], err)
	}
}

func TestAStoreThatLostItsCityTakesNoOther(t *testing.T) {
	village := citytest.Village(t)
	over := func(s *Store, c City) (Source, error) {
		options := city.Options{Seed: c.Seed, District: c.District}
		if c.Map == "" {
			return s.Over(citytest.Planner(t, options), c, nil)
		}
		planner, _, err := city.OpenMap(village, options)
		must(t, err)
		return s.Over(planner, c, nil)
	}
	cities := []City{{Seed: 3}, {Seed: 4}, {Seed: 3, District: "suburb"}, {Seed: 3, Map: "village"}, {Seed: 4, Map: "village"}}
	for _, lost := range [][]file{{cityFile}, {cityFile, originFile}} {
		for _, own := range cities {
			s, err := Open(t.TempDir())
			must(t, err)
			source, err := over(s, own)
			must(t, err)
			_, err = source.Chunk(t.Context(), city.Coord{})
			for _, f := range lost {
				must(t, errors.Join(err, os.Remove(s.path(f))))
			}
			if c, known, err := s.City(); err != nil || known != (len(lost) == 1) || known && c != own {
				t.Errorf("without %v, %v is remembered as %v, %v: %v", lost, own, c, known, err)
			}
			for _, other := range cities {
				if other == own {
					continue
				}
				if _, err := over(s, other); err == nil || s.has(cityFile) {
					t.Fatalf("without %v, %v was taken for %v", lost, own, other)
				}
			}
			if _, err := over(s, own); err != nil || !s.has(cityFile) {
				t.Errorf("without %v, %v was not put back: %v", lost, own, err)
			}
		}
	}
}

func TestAStoreThatLostItsCityAndItsChunksIsNew(t *testing.T) {
	s := savedWith(t, city.Options{Seed: 3}, cityFile, chunkFile(city.Coord{}), chunkFile(city.Coord{X: 1}))
	must(t, errors.Join(visit(t, s, city.Options{Seed: 4}, 0), visit(t, s, city.Options{Seed: 4}, 0)))
}

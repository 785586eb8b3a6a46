package massing

import (
	"errors"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/voxeltest"
)

const small = `{
"x": [4, 3, 4], "y": [5, 2, 5], "z": [4, 3],
"blocked": [[0, 0, 1]],
"far": 1.8,
"ratios": {"corridor": 0.2, "stairs": 0.1, "office": 0.7},
"rooms": [{"id": "hall", "type": "corridor", "storey": 0}, {"id": "s0", "type": "stairs", "storey": 0},
  {"id": "café", "type": "office", "storey": 0},
  {"id": "s1", "type": "stairs", "storey": 1}, {"id": "studio", "type": "office", "storey": 1}],
"doors": [["hall", "s0"], ["hall", "café"],
  ["s0", "s1"], ["s1", "studio"]]
}`

func open(t *testing.T) *Model {
	model, err := Open(Options{Provider: "cpu"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = model.Close() })
	return model
}

func read(t *testing.T, text string) *Program {
	t.Helper()
	p, _, err := Read("p.json", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAnErrorNamesTheLineAndTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{`[4, 3, 4]`, `[]`, `p.json:2: x is missing or empty`},
		{`[4, 3, 4]`, `[4, -3, 4]`, `p.json:2: x.1 must be from 0.5 to 50, not -3`},
		{`[4, 3, 4]`, `[` + strings.Repeat("4,", 40) + `4]`, `p.json:2: x has 41 cells, and the limit is 40`},
		{`[4, 3]`, `[4000, 3000]`, `p.json:2: z.0 must be from 2 to 30`},
		{`[0, 0, 1]`, `[3, 0, 1]`, `p.json:3: blocked.0 is [3 0 1], outside the grid`},
		{`[0, 0, 1]`, `[0, 0]`, `p.json:3: blocked.0 must be a list of 3`},
		{`[0, 0, 1]`, `[0,0,0],[1,0,0],[2,0,0],[0,1,0],[1,1,0],[2,1,0],[0,2,0],[1,2,0],[2,2,0]`, `p.json:3: blocked leaves the design space empty`},
		{`1.8`, `"1.8"`, `p.json:4: far must be a number`},
		{`1.8`, `1e999`, `p.json:4: the number 1e999 is too large`},
		{`1.8`, `0`, `p.json:4: far must be above 0`},
		{`1.8,`, `1.8`, `p.json:5: this is not valid JSON`},
		{`"far"`, `"version": 2, "far"`, `p.json:4: version is 2`},
		{`"office": 0.7`, `"ofice": 0.7`, `p.json:5: ratios.ofice is an unknown room type; did you mean "office"?`},
		{`0.7`, `0.2`, `p.json:5: ratios add up to 0.5`},
		{`0.7`, `"x"`, `p.json:5: ratios.office must be a number`},
		{`"corridor": 0.2`, `"restroom": 0.2`, `p.json:5: ratios.restroom is 0.2, but no room has that type`},
		{`"type": "office"`, `"type": "ballroom"`, `p.json:7: rooms.2 ("café") has the unknown type "ballroom"`},
		{`"id": "studio"`, `"id": "hall"`, `p.json:8: rooms.4 repeats the id "hall"`},
		{`"storey": 1`, `"storey": 2`, `p.json:8: rooms.3 ("s1") is on storey 2, but z has storeys 0 to 1`},
		{`"s1", "studio"`, `"s1", "stdio"`, `p.json:10: doors.3 names the unknown room "stdio"; did you mean "studio"?`},
		{`"s1", "studio"`, `"hall", "studio"`, `p.json:10: doors.3 joins "hall" and "studio", but only two stairs`},
		{`"s1", "studio"`, `"s1", "s1"`, `p.json:10: doors.3 joins "s1" and "s1", but a door needs two rooms`},
		{small, `[]`, `p.json:1: the file must be an object`},
	} {
		if _, _, err := Read("p.json", []byte(strings.Replace(small, c[0], c[1], 1))); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func TestOtherSpellingsMeanTheSame(t *testing.T) {
	want, _ := read(t, small).brief()
	for _, c := range [][2]string{
		{"{", "\ufeff{"}, {"\n", "\r\n"}, {"é", "\xe9"}, {`"stairs"`, `" Stair "`}, {"corridor", "LOBBY"}, {`"far"`, `"FAR"`},
		{`"storey": 1`, `"storey": 1.0`}, {`["s0", "s1"]`, `["s1", "s0"]`}, {`["s0", "s1"]`, `["s0", "hall"]`}, {"[4, 3]", "[4, 3, 3]"},
	} {
		text := strings.Replace(small, c[0], c[1], map[bool]int{true: 1, false: -1}[c[0] == "{"])
		if got, _ := read(t, text).brief(); !reflect.DeepEqual(got, want) {
			t.Errorf("%q for %q gives %+v", c[1], c[0], got)
		}
	}
	_, warnings, err := Read("p.json", []byte(strings.Replace(small, "blocked", "bloked", 1)))
	if err != nil || len(warnings) != 1 || warnings[0].Error() != `p.json:3: warning: bloked is unknown; did you mean "blocked"?` {
		t.Errorf("got %v, %v", warnings, err)
	}
}

func TestADesignIsAFunctionOfItsSeedAndStaysInItsSpace(t *testing.T) {
	text, err := os.ReadFile("../../examples/programs/tower.json")
	if err != nil {
		t.Fatal(err)
	}
	model, program := open(t), read(t, string(text))
	var designs []*Design
	for _, seed := range []uint64{1, 1, 2} {
		d, err := model.Design(t.Context(), program, seed)
		if err != nil {
			t.Fatal(err)
		}
		area := 0.0
		for _, v := range d.Voxels {
			area += program.X[v.I] * program.Y[v.J]
			if slices.ContainsFunc(program.Blocked, func(b [3]int) bool { return b[0] == v.I && b[1] == v.J && b[2] <= v.Storey }) {
				t.Errorf("%+v is blocked", v)
			}
		}
		if far := area / voxel.Sum(program.X) / voxel.Sum(program.Y); math.Abs(far-program.FAR) > 0.1 || math.Abs(far-d.FAR) > 1e-9 {
			t.Errorf("the voxels make a FAR of %g, and the design says %g", far, d.FAR)
		}
		designs = append(designs, d)
	}
	if !slices.Equal(designs[0].Voxels, designs[1].Voxels) || slices.Equal(designs[0].Voxels, designs[2].Voxels) {
		t.Error("the seed does not decide the design")
	}
	if raw, err := model.Raw(program, 1); err != nil || voxel.Difference(raw.layout, designs[0].layout) != designs[0].Changed {
		t.Errorf("Raw is not what Design repaired: %v", err)
	}
	program.FAR = 20
	if _, err := model.Design(t.Context(), program, 1); !errors.Is(err, ErrNoFit) {
		t.Errorf("got %v", err)
	}
	if _, err := model.Design(t.Context(), &Program{}, 1); err == nil {
		t.Error("an empty program was designed")
	}
}

func TestProgramsUnlikeTheDataSetAreMet(t *testing.T) {
	model, programs := open(t), footprinttest.Count(16, 1000)
	var connectivity, changed, far, accuracy float64
	for seed := range programs {
		b := voxeltest.Foreign(seed)
		raw, layout, err := model.generator.Design(t.Context(), b, uint64(seed))
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		m, n := b.Measure(layout), float64(programs)
		if m.Connectivity != 1 || m.PiecesPerRoom != 1 || m.FARDistance > 0.1 {
			t.Errorf("seed %d: %+v", seed, m)
		}
		connectivity, changed = connectivity+b.Measure(raw).Connectivity/n, changed+voxel.Difference(raw, layout)/n
		far, accuracy = far+m.FARDistance/n, accuracy+m.TPRAccuracy/n
	}
	t.Logf("raw connectivity %.3f; repair changed %.3f; then FAR distance %.3f and TPR accuracy %.3f", connectivity, changed, far, accuracy)
	if connectivity < 0.569 || accuracy < 0.85 {
		t.Error("that is too low")
	}
}

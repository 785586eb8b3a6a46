package plan

import (
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func shipped(t testing.TB) map[string]string {
	texts := map[string]string{}
	names, _ := fs.Glob(assets.FS, "plans/*.xml")
	for _, name := range names {
		data, err := assets.FS.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[name[len("plans/"):]] = string(data)
	}
	return texts
}

func mustRead(t *testing.T, text string) *Plan {
	t.Helper()
	p, warnings, err := Read("p.xml", []byte(text))
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	return p
}

func rewritten(t *testing.T, p *Plan) *Plan {
	t.Helper()
	var file bytes.Buffer
	if err := p.Write(&file); err != nil {
		t.Fatal(err)
	}
	back, _, err := Read("back.xml", file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestRoomsHaveTheirAreas(t *testing.T) {
	for name, want := range map[string][]float64{"cottage.xml": {42, 16, 12, 20}, "courtyard.xml": {21, 159, 180}} {
		p := mustRead(t, shipped(t)[name])
		for room, area := range want {
			if outline, err := p.RoomOutline(0, room); err != nil || outline.Polygon().Area() != area {
				t.Errorf("%s: room %d is %v, %v; want an area of %v", name, room, outline, err, area)
			}
		}
	}
}

func TestEverySpellingReadsAlikeAndWritesBack(t *testing.T) {
	for name, text := range shipped(t) {
		want := mustRead(t, text)
		if !reflect.DeepEqual(rewritten(t, want), want) {
			t.Errorf("%s changed in being written", name)
		}
		for spelling, data := range modtest.Spellings(t, text) {
			if !reflect.DeepEqual(mustRead(t, data), want) {
				t.Errorf("%s reads differently with %s", name, spelling)
			}
		}
	}
}

// A star round a courtyard round an island, with walls in any order and direction, far from the origin.
func TestRandomLoopsAreOrientedAndWriteBack(t *testing.T) {
	for seed := range uint64(100) {
		random := rng.New(seed, "plan")
		p := &Plan{Name: "a <\"b\"> & c", Floors: []Floor{{Height: rng.Between(random, 2, 5), Repeat: random.IntN(3)}}}
		floor, area := &p.Floors[0], 0.0
		for n, radius := range []float64{40, 14, 4} {
			ring, first := make(geom.Ring, 6+random.IntN(9)), len(p.Points)
			for i := range ring {
				out := geom.Heading(2 * math.Pi * float64(i) / float64(len(ring))).Scale(radius * rng.Between(random, 0.6, 1))
				ring[i] = out.Add(geom.V(1e7, -1e7))
				p.Points = append(p.Points, Point{fmt.Sprint(first + i), ring[i]})
				wall := Wall{P1: first + i, P2: first + (i+1)%len(ring), Party: random.IntN(4) == 0, Street: random.IntN(4) == 0}
				if random.IntN(2) == 0 {
					wall.P1, wall.P2, wall.Openings = wall.P2, wall.P1, []Opening{{At: ring[i], Door: i%2 == 0, Centered: i%3 == 0}}
				}
				floor.Walls = append(floor.Walls, wall)
			}
			area += ring.Area() * float64(1-n%2*2)
		}
		random.Shuffle(len(floor.Walls), reflect.Swapper(floor.Walls))
		outlines, err := p.Outlines(0)
		if err != nil || len(outlines) != 2 || math.Abs(outlines[0].Polygon().Area()+outlines[1].Polygon().Area()-area) > 1e-4 {
			t.Fatalf("seed %d: %d outlines, %v", seed, len(outlines), err)
		}
		for _, loop := range slices.Concat(outlines...) {
			for i, wall := range loop.Walls {
				if s, e := p.segment(floor.Walls[wall]), loop.Ring.Edge(i); s != e && (s.A != e.B || s.B != e.A) {
					t.Fatalf("seed %d: wall %d is not edge %d", seed, wall, i)
				}
			}
		}
		if !reflect.DeepEqual(rewritten(t, p), p) {
			t.Fatalf("seed %d: changed in being written", seed)
		}
	}
}

func TestWriteMakesUpMissingIDs(t *testing.T) {
	p := mustRead(t, box)
	p.Points[0].ID, p.Points[1].ID, p.Points[2].ID, p.Floors[0].Walls[0].ID = "", "p0", "p0", ""
	if outline, err := rewritten(t, p).RoomOutline(0, 0); err != nil || outline.Polygon().Area() != 24 {
		t.Errorf("got %v, %v", outline, err)
	}
	p.Floors[0].Walls[0].P1 = 99
	if err := p.Write(&bytes.Buffer{}); err == nil || !strings.Contains(err.Error(), "floor 0: wall 0 refers to an unknown point") {
		t.Errorf("got %v", err)
	}
}

const box = `<Plan>
<Point id="a" x="0" y="0"/><Point id="b" x="6" y="0"/><Point id="m" x="3" y="0"/><Point id="o" x="3" y="-2"/>
<Point id="c" x="6" y="4"/><Point id="d" x="0" y="4"/><Point id="n" x="3" y="4"/>
<Floor>
<Wall id="ab" p1="a" p2="b"><Windoor x="2" y="0"/></Wall>
<Wall id="bc" p1="b" p2="c"/>
<Wall id="cd" p1="c" p2="d"/>
<Wall id="da" p1="d" p2="a"/>
<Room id="r"><Wall ref="ab"/><Wall ref="bc"/><Wall ref="cd"/><Wall ref="da"/></Room>
</Floor></Plan>`

func TestWriteRefusesWhatCouldNotBeReadBack(t *testing.T) {
	p := mustRead(t, shipped(t)["cottage.xml"])
	p.Name = strings.Repeat("long", 2000)
	var file bytes.Buffer
	if err := p.Write(&file); err == nil || !strings.Contains(err.Error(), "limit") || file.Len() > 0 {
		t.Errorf("wrote %d bytes, with the error %v", file.Len(), err)
	}
}

func TestUnitsBecomeMetres(t *testing.T) {
	p := mustRead(t, strings.NewReplacer("<Plan>", `<Plan units="FT">`, "<Floor>", `<Floor height="10">`).Replace(box))
	if x, opening, height := p.Points[1].At.X, p.Floors[0].Walls[0].Openings[0].At.X, p.Floors[0].Height; math.Abs(x-1.8288)+math.Abs(opening-0.6096)+math.Abs(height-3.048) > 1e-9 {
		t.Errorf("got %v, %v and %v", x, opening, height)
	}
}

func TestAnInternalWallMayEndInTheMiddleOfAnother(t *testing.T) {
	mustRead(t, strings.Replace(box, "<Room", `<Wall p1="m" p2="n" IsInternal="true"/><Room`, 1))
}

func TestProblemsNameLineAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{`p2="c"`, `p2="cc"`, `6: unknown point "cc"; did you mean "c"?`},
		{`p2="c"`, ``, `6: <Wall> needs the attribute p2`},
		{`id="n"`, `id="c"`, `3: the point id "c" is already used on line 3`},
		{`x="6" y="4"`, `x="NaN" y="4"`, `3: x="NaN" is not a finite number`},
		{`x="6" y="4"`, `x="1e300" y="4"`, `3: point "c" at (1e+300, 4) is not within the limit`},
		{`x="6" y="4"`, `x="6000" y="4"`, `4: the floor is 6000 m across`},
		{`x="6" y="4"`, `x="6" y="0"`, `6: warning: wall "bc" is left out, as its ends are one corner`},
		{`x="6" y="4"`, `x="-3" y="2"`, `8: wall "da" crosses wall "bc" at (0, 1.333)`},
		{`p1="d" p2="a"`, `p1="d" p2="o" IsInternal="1"`, `8: wall "da" crosses wall "ab"`},
		{`p1="d" p2="a"`, `p1="d" p2="m"`, `8: wall "da" touches the middle of the exterior wall "ab"`},
		{`p1="d" p2="a"`, `p1="d" p2="a" IsInternal="1"`, `5: open loop: no exterior wall goes on from point "a"`},
		{`<Room`, `<Wall id="x" p1="a" p2="m" IsInternal="1"/><Room`, `9: wall "x" overlaps wall "ab"`},
		{`<Room`, `<Wall id="x" p1="a" p2="c"/><Room`, `9: 3 exterior walls meet at point "a"; does wall "x" lack IsInternal`},
		{`<Room`, `<Wall id="x" p1="a" p2="o" IsInternal="1"/><Room`, `9: the internal wall "x" lies outside`},
		{`<Wall ref="cd"/>`, ``, `9: room "r": open loop: no wall goes on from point "c"`},
		{`ref="cd"`, `ref="cx"`, `9: unknown wall "cx"`},
		{`ref="cd"`, `ref="ab"`, `9: room "r" lists a wall twice`},
		{`<Floor>`, `<Floor height="0">`, `4: height is 0`},
		{`<Floor>`, `<Floor height="300">`, `4: the height of 300 m is outside the limits`},
		{`<Floor>`, `<Floor repeat="1000000">`, `4: repeat="1000000" is outside the limits of 1 to 300`},
		{`</Plan>`, `<Floor repeat="300"/></Plan>`, `10: more storeys than the limit of 300`},
		{`</Plan>`, `<Floor/></Plan>`, `10: the floor has no exterior wall`},
		{`<Room`, strings.Repeat(`<Wall p1="a" p2="c"/>`, maxWalls) + "<Room", `4: more walls on one floor than the limit`},
		{box, `<Plan/>`, `1: the plan has no floor`},
		{`<Plan>`, `<Plan version="2">`, `1: version 2 is newer`},
		{`<Plan>`, `<Plan units="yd">`, `1: unknown units "yd"`},
		{`x="2" y="0"`, `x="2"`, `5: <Windoor> needs x and y`},
		{`x="2" y="0"`, `x="2" y="1"`, `5: warning: the opening is 1 m off its wall and is left out`},
		{`</Wall>`, `<Windoor centralize="true"/></Wall>`, `5: warning: centralize needs a wall with no other opening`},
		{`<Room`, `<Room><Wall ref="ab"/><Wall ref="bc"/><Wall ref="cd"/><Wall ref="da"/></Room><Room`, `4: warning: the rooms cover 48.0 m2 of a floor of 24.0`},
	} {
		p, warnings, err := Read("p.xml", []byte(strings.Replace(box, c[0], c[1], 1)))
		if got := fmt.Sprint(err, warnings); !strings.Contains(got, "p.xml:"+c[2]) || (p != nil) != strings.Contains(c[2], "warning") {
			t.Errorf("got  %s\nwant %s", got, c[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(box)
	f.Add(shipped(f)["cottage.xml"])
	f.Add(shipped(f)["courtyard.xml"])
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := Read("p.xml", []byte(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "p.xml:") {
				t.Errorf("no place in %q", err)
			}
			return
		}
		once := rewritten(t, p)
		if !reflect.DeepEqual(once.Points, p.Points) || !reflect.DeepEqual(rewritten(t, once), once) {
			t.Error("changed in being written")
		}
	})
}

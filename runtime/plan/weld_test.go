package plan

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// edited is the box with pairs of old and new text.
func edited(pairs ...string) []byte { return []byte(strings.NewReplacer(pairs...).Replace(box)) }

func TestHairsAreWeldedWithAWarning(t *testing.T) {
	const hair = `<Point id="e" x="6.001" y="0"/><Floor>`
	const tinyWall = `<Wall id="be" p1="b" p2="e"/><Wall id="bc" p1="e"`
	for name, c := range map[string]struct {
		file    []byte
		warning string
	}{
		"an open loop": {
			edited("<Floor>", hair, `p1="b"`, `p1="e"`),
			`4: warning: point "e" is 1 mm from point "b" and is welded to it`,
		},
		"a tiny wall that a room names": {
			edited("<Floor>", hair, `<Wall id="bc" p1="b"`, tinyWall, `<Wall ref="bc"/>`, `<Wall ref="be"/><Wall ref="bc"/>`),
			`6: warning: wall "be" is left out`,
		},
		"a wall of no length, with an opening": {
			edited(`<Wall id="bc"`, `<Wall id="bb" p1="b" p2="b"><Windoor centralize="true"/></Wall><Wall id="bc"`),
			`6: warning: wall "bb", with its openings, is left out`,
		},
		"a sliver of a room": {
			edited("<Floor>", hair, "</Floor>", `<Wall id="be" p1="b" p2="e"/><Wall id="ec" p1="e" p2="c"/>`+
				`<Room id="s"><Wall ref="be"/><Wall ref="ec"/><Wall ref="bc"/></Room></Floor>`),
			`10: warning: room "s" is left out`,
		},
		"a wall and its window drawn twice": {
			edited("<Floor>", hair, `ref="ab"`, `ref="ae"`, "<Room", `<Wall id="ae" p1="a" p2="e"><Windoor x="2.001" y="0"/></Wall><Room`),
			`9: warning: wall "ae" is welded to wall "ab"`,
		},
	} {
		p, warnings, err := Read("p.xml", c.file)
		if err != nil || !strings.Contains(fmt.Sprint(warnings), "p.xml:"+c.warning) {
			t.Errorf("%s: %v, %v", name, err, warnings)
		} else if !reflect.DeepEqual(p.Floors, mustRead(t, box).Floors) {
			t.Errorf("%s: got %+v", name, p.Floors)
		}
	}
}

func TestAnInternalWallThatOvershootsIsCutBack(t *testing.T) {
	p, warnings, err := Read("p.xml", edited(`x="3" y="0"`, `x="3" y="-0.003"`, "<Room", `<Wall p1="m" p2="n" IsInternal="true"/><Room`))
	if err != nil || p.Points[2].At != geom.V(3, 0) || !strings.Contains(fmt.Sprint(warnings), `p.xml:2: warning: point "m" is 3 mm off wall "ab"`) {
		t.Errorf("got %v, %v, %v", p, warnings, err)
	}
}

func TestAPlanThatCanBeBuiltIsNotWelded(t *testing.T) {
	p := mustRead(t, string(edited(`x="3" y="0"`, `x="0.004" y="0.004"`, "<Room", `<Wall p1="m" p2="n" IsInternal="true"/><Room`)))
	if p.segment(p.Floors[0].Walls[4]).A != geom.V(0.004, 0.004) {
		t.Errorf("got %+v", p)
	}
}

func TestErrorsKeepTheirLinesAfterWelding(t *testing.T) {
	_, _, err := Read("p.xml", edited("<Floor>", `<Floor><Wall p1="a" p2="a"/>`, `p1="d" p2="a"`, `p1="d" p2="m"`))
	if !strings.Contains(fmt.Sprint(err), `p.xml:8: wall "da" touches the middle`) {
		t.Errorf("got %v", err)
	}
}

func TestAGapOfACentimetreOrMoreStaysAnError(t *testing.T) {
	_, _, err := Read("p.xml", edited("<Floor>", `<Point id="e" x="6.011" y="0"/><Floor>`, `p1="b"`, `p1="e"`))
	if !strings.Contains(fmt.Sprint(err), "open loop") {
		t.Errorf("got %v", err)
	}
}

func TestValidateDoesNotWeld(t *testing.T) {
	p := mustRead(t, box)
	p.Points[4].At = p.Points[1].At
	if !strings.Contains(fmt.Sprint(p.Validate()), `wall "bc" is shorter than the limit`) {
		t.Errorf("got %v", p.Validate())
	}
}

func TestACurveOfTinyWallsKeepsItsShape(t *testing.T) {
	const corners, radius = 1500, 1.0 // walls of 4 mm
	var file strings.Builder
	for _, i := range rng.New(1, "curve").Perm(corners) {
		at := geom.Heading(2 * math.Pi * float64(i) / corners).Scale(radius)
		fmt.Fprintf(&file, `<Point id="%d" x="%f" y="%f"/>`, i, at.X, at.Y)
	}
	file.WriteString("<Floor>")
	for i := range corners {
		fmt.Fprintf(&file, `<Wall p1="%d" p2="%d"/>`, i, (i+1)%corners)
	}
	p, _, err := Read("p.xml", []byte("<Plan>"+file.String()+"</Floor></Plan>"))
	if err != nil {
		t.Fatal(err)
	}
	outlines, err := p.Outlines(0)
	if err != nil || math.Abs(outlines[0].Polygon().Area()-math.Pi) > 0.001 {
		t.Errorf("got %v, %v", outlines, err)
	}
}

// frayed writes a plan as a drawing program might: each wall has ends of its own, up to 3 mm astray, and some end in
// a tiny wall that their rooms name too.
func frayed(p *Plan, seed uint64) []byte {
	random := rng.New(seed, "fray")
	var points, floors strings.Builder
	count := 0
	near := func(point int) int {
		at := p.Points[point].At.Add(geom.Heading(rng.Between(random, 0, 2*math.Pi)).Scale(rng.Between(random, 0, 0.003)))
		count++
		fmt.Fprintf(&points, "<Point id='%d' x='%f' y='%f'/>\n", count, at.X, at.Y)
		return count
	}
	for _, floor := range p.Floors {
		floors.WriteString("<Floor>")
		refs := make([]string, len(floor.Walls))
		for i, wall := range floor.Walls {
			end := near(wall.P2)
			refs[i] = fmt.Sprintf("<Wall ref='w%d'/>", i)
			if random.IntN(3) == 0 {
				fmt.Fprintf(&floors, "<Wall id='t%d' p1='%d' p2='%d' IsInternal='%t'/>\n", i, end, near(wall.P2), wall.Internal)
				refs[i] += fmt.Sprintf("<Wall ref='t%d'/>", i)
			}
			fmt.Fprintf(&floors, "<Wall id='w%d' p1='%d' p2='%d' IsInternal='%t'>", i, near(wall.P1), end, wall.Internal)
			for _, o := range wall.Openings {
				fmt.Fprintf(&floors, "<Windoor x='%f' y='%f' isDoor='%t' centralize='%t'/>", o.At.X, o.At.Y, o.Door, o.Centered)
			}
			floors.WriteString("</Wall>\n")
		}
		for _, room := range floor.Rooms {
			floors.WriteString("<Room>")
			for _, wall := range room.Walls {
				floors.WriteString(refs[wall])
			}
			floors.WriteString("</Room>\n")
		}
		floors.WriteString("</Floor>")
	}
	return []byte("<Plan>" + points.String() + floors.String() + "</Plan>")
}

func TestFrayedPlansReadLikeTheCleanOnes(t *testing.T) {
	texts := shipped(t)
	texts["partition"] = string(edited("<Room", `<Wall p1="m" p2="n" IsInternal="true"/><Room`))
	for name, text := range texts {
		for seed := range uint64(20) {
			clean := mustRead(t, text).Moved(func(at Vec2) Vec2 { return geom.Rotate(at, float64(seed)).Add(geom.V(float64(seed)*1e5, 0)) })
			p, warnings, err := Read("p.xml", frayed(clean, seed))
			if err != nil || len(warnings) == 0 {
				t.Fatalf("%s, seed %d: %v, with %d warnings", name, seed, err, len(warnings))
			}
			sameWall := func(a, b Wall) bool {
				s, u := p.segment(a), clean.segment(b)
				return max(s.A.Dist(u.A), s.B.Dist(u.B)) < minWall && a.Internal == b.Internal && len(a.Openings) == len(b.Openings)
			}
			sameRoom := func(a, b Room) bool { return slices.Equal(a.Walls, b.Walls) }
			for i, floor := range p.Floors {
				if !slices.EqualFunc(floor.Walls, clean.Floors[i].Walls, sameWall) || !slices.EqualFunc(floor.Rooms, clean.Floors[i].Rooms, sameRoom) {
					t.Fatalf("%s, seed %d: floor %d differs", name, seed, i)
				}
			}
			if !reflect.DeepEqual(rewritten(t, p).Points, p.Points) {
				t.Fatalf("%s, seed %d: changed in being written", name, seed)
			}
		}
	}
}

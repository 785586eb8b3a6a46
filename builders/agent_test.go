package builders

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

func init() {
	module.Register("test/panics", module.Func(func(p *module.Part) error {
		p.Out.Box(mesh.Vec3{Z: 100}, mesh.Vec3{X: 1}, mesh.Vec3{Y: 1}, mesh.Vec3{Z: 1}, mesh.Paint{})
		p.AddLeaf(module.Motion{})
		panic("out of bricks")
	}))
	module.Register("test/fails", module.Func(func(*module.Part) error { return errors.New("out of bricks") }))
}

func TestAFailingModuleCostsOnlyItsParts(t *testing.T) {
	p := shippedPlan(t, "apartments")
	want := build(t, p, ownStyle(t, ""), Options{})
	for _, kind := range []string{"Window", "Door", "Roof", "Stair", "Elevator", "Gargoyle"} {
		for assembly, cause := range map[string]string{"test/panics": "out of bricks", "test/fails": "out of bricks", "test/absent": "no such module"} {
			style := ownStyle(t, `<BuilderModules><BuilderModule builderType="`+kind+`" assembly="`+assembly+`"/></BuilderModules>`)
			var agent Agent
			got, err := agent.Build(p, style, Options{})
			if err != nil || len(got.Diagnostics) != 1 {
				t.Fatalf("%s as %s: %v, %v", assembly, kind, err, got.Diagnostics)
			}
			if message := got.Diagnostics[0].Error(); !strings.Contains(message, assembly) || !strings.Contains(message, cause) {
				t.Errorf("%s as %s: %s", assembly, kind, message)
			}
			if !slices.Equal(drawn(got, mesh.Vec3{}, 0), drawn(want, mesh.Vec3{}, 0)) {
				t.Errorf("%s as %s: the building is not the one that the stock modules make", assembly, kind)
			}
			if next, _ := agent.Build(p, shippedStyle(t, "default").Draw(1), Options{}); next.Diagnostics != nil {
				t.Errorf("the next building has diagnostics: %v", next.Diagnostics)
			}
		}
	}
}

func TestAReusedAgentBuildsWhatANewOneDoes(t *testing.T) {
	var agent Agent
	names := library().Names()
	for i, name := range shippedPlanNames(t) {
		for detail := range module.Interior + 1 {
			p, style := shippedPlan(t, name), shippedStyle(t, names[i%len(names)]).Draw(7)
			got, err := agent.Build(p, style, Options{Detail: detail})
			want := build(t, p, style, Options{Detail: detail})
			if err != nil || !slices.Equal(drawn(got, mesh.Vec3{}, 0.5), drawn(want, mesh.Vec3{}, 0.5)) || !reflect.DeepEqual(got.Storeys, want.Storeys) {
				t.Errorf("%s at detail %d differs (%v)", name, detail, err)
			}
		}
	}
}

func TestNearAndInteriorsAddUpToTheWhole(t *testing.T) {
	p, style := shippedPlan(t, "setback-tower"), shippedStyle(t, "prewar-stone").Draw(3)
	whole, near := build(t, p, style, Options{}), build(t, p, style, Options{Detail: module.Near})
	for level := range whole.Storeys {
		inside := build(t, p, style, Options{Detail: module.Interior, From: level, To: level + 1})
		if len(inside.Pieces) != 1 || inside.Pieces[0].Level != level {
			t.Fatalf("storey %d came as %d pieces", level, len(inside.Pieces))
		}
		got := trianglesOf(mesh.Vec3{}, &near.Pieces[level].Solid, &inside.Pieces[0].Solid, &inside.Pieces[0].Glass)
		if !slices.Equal(got, trianglesOf(mesh.Vec3{}, &whole.Pieces[level].Solid, &whole.Pieces[level].Glass)) {
			t.Errorf("storey %d differs", level)
		}
	}
}

func TestFarAndNearShareASilhouette(t *testing.T) {
	for i, name := range shippedPlanNames(t) {
		for _, styleName := range library().Names() {
			p, style := shippedPlan(t, name), shippedStyle(t, styleName).Draw(uint64(i))
			var tops [2]float64
			for k, detail := range []module.Detail{module.Far, module.Near} {
				for _, triangle := range drawn(build(t, p, style, Options{Detail: detail}), mesh.Vec3{}, 0) {
					tops[k] = max(tops[k], triangle[0].Z, triangle[1].Z, triangle[2].Z)
				}
			}
			if math.Abs(tops[0]-tops[1]) > 0.3 {
				t.Errorf("%s in %s is %.2f m tall from afar and %.2f m close by", name, styleName, tops[0], tops[1])
			}
		}
	}
}

func TestATowerIsCheap(t *testing.T) {
	tower := rooms.Building{Footprint: geom.Polygon{geom.Box{Max: geom.V(30, 30)}.Ring()}, Storeys: 40, Use: rooms.Office}
	shell, style := rooms.Shell(tower), shippedStyle(t, "prewar-stone").Draw(1)
	if far := build(t, &shell, style, Options{Detail: module.Far}).Triangles(); far > 60 {
		t.Errorf("%d triangles from afar", far)
	}
	whole, _ := rooms.Plan(tower)
	if near := build(t, &whole, style, Options{Detail: module.Near}).Triangles(); near > 35_000 {
		t.Errorf("%d triangles close by", near)
	}
}

func TestTenThousandKilometresOut(t *testing.T) {
	p, style := shippedPlan(t, "pavilion"), shippedStyle(t, "default").Draw(1)
	want := build(t, p, style, Options{}).Triangles()
	shift := geom.V(1e7, -1e7)
	for i := range p.Points {
		p.Points[i].At = p.Points[i].At.Add(shift)
	}
	for _, f := range p.Floors {
		for _, w := range f.Walls {
			for i := range w.Openings {
				w.Openings[i].At = w.Openings[i].At.Add(shift)
			}
		}
	}
	if got := build(t, p, style, Options{Origin: mesh.At(shift, 0)}).Triangles(); got != want {
		t.Errorf("%d triangles, and %d at the origin", got, want)
	}
	if faults, _ := new(inspection).inspect(p, style); faults != nil {
		t.Error(faults)
	}
}

func TestBadPlansAreErrorsAtEveryDetail(t *testing.T) {
	for want, spoil := range map[string]func(*plan.Plan){
		"no floor":      func(p *plan.Plan) { p.Floors = nil },
		"unknown point": func(p *plan.Plan) { p.Floors[0].Walls[1].P2 = 99 },
		"open loop":     func(p *plan.Plan) { p.Floors[0].Walls = p.Floors[0].Walls[:3] },
		"NaN":           func(p *plan.Plan) { p.Points[1].At.X = math.NaN() },
		"height":        func(p *plan.Plan) { p.Floors[0].Height = math.Inf(1) },
		"more storeys":  func(p *plan.Plan) { p.Floors[0].Repeat = 1 << 30 },
	} {
		for detail := range module.Interior + 1 {
			p := hut(5, 4, "")
			spoil(p)
			if _, err := Build(p, shippedStyle(t, "default").Draw(1), Options{Detail: detail}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("detail %d: got %v, want %q", detail, err, want)
			}
		}
	}
}

package builders

import (
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

var library = sync.OnceValue(func() *styles.Library {
	l, _, err := styles.Load(styles.Options{Modules: module.Names()})
	if err != nil {
		panic(err)
	}
	return l
})

func shippedStyle(tb testing.TB, name string) *styles.Style {
	tb.Helper()
	style, err := library().Style(name)
	if err != nil {
		tb.Fatal(err)
	}
	return style
}

// ownStyle draws from a style with this content.
func ownStyle(tb testing.TB, content string) *styles.Draw {
	tb.Helper()
	mod := modtest.Files{"styles/own.xml": `<style name="own">` + content + `</style>`}.Dir(tb)
	l, warnings, err := styles.Load(styles.Options{Mods: []string{mod}})
	if err != nil || len(warnings) > 0 {
		tb.Fatal(err, warnings)
	}
	style, err := l.Style("own")
	if err != nil {
		tb.Fatal(err)
	}
	return style.Draw(1)
}

func shippedPlan(tb testing.TB, name string) *plan.Plan {
	tb.Helper()
	p, _, err := plan.ReadFile(filepath.Join("..", "assets", "plans", name+".xml"))
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func shippedPlanNames(tb testing.TB) (names []string) {
	tb.Helper()
	files, _ := filepath.Glob(filepath.Join("..", "assets", "plans", "*.xml"))
	if len(files) < 8 {
		tb.Fatalf("only %d plans", len(files))
	}
	for _, file := range files {
		names = append(names, strings.TrimSuffix(filepath.Base(file), ".xml"))
	}
	return names
}

func build(tb testing.TB, p *plan.Plan, style *styles.Draw, options Options) *Building {
	tb.Helper()
	b, err := Build(p, style, options)
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

// addWalls joins points with walls on the last floor, and returns the first of them.
func addWalls(p *plan.Plan, internal bool, points ...geom.Vec2) int {
	f := &p.Floors[len(p.Floors)-1]
	first := len(f.Walls)
	for i, at := range points {
		if p.Points = append(p.Points, plan.Point{At: at}); i > 0 {
			f.Walls = append(f.Walls, plan.Wall{P1: len(p.Points) - 2, P2: len(p.Points) - 1, Internal: internal})
		}
	}
	return first
}

// addBox adds a floor that is one rectangular room, whose south wall comes first and has the openings.
func addBox(p *plan.Plan, box geom.Box, roomType string, openings ...plan.Opening) *plan.Plan {
	p.Floors = append(p.Floors, plan.Floor{Rooms: []plan.Room{{Type: roomType, Walls: []int{0, 1, 2, 3}}}})
	addWalls(p, false, append(box.Ring(), box.Min)...)
	p.Floors[len(p.Floors)-1].Walls[0].Openings = openings
	return p
}

func hut(width, depth float64, roomType string, openings ...plan.Opening) *plan.Plan {
	return addBox(&plan.Plan{}, geom.Box{Max: geom.V(width, depth)}, roomType, openings...)
}

func windowAt(x, y float64) plan.Opening { return plan.Opening{At: geom.V(x, y)} }
func doorAt(x, y float64) plan.Opening   { return plan.Opening{At: geom.V(x, y), Door: true} }

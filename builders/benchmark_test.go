package builders

import (
	"testing"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// paperCase builds houses with their interiors as the paper's case studies do: from four plans and two styles.
func paperCase(b *testing.B, houses, planCount int, redraw bool) {
	var plans []*plan.Plan
	for _, name := range []string{"cottage", "bungalow", "townhouse", "villa"}[:planCount] {
		plans = append(plans, shippedPlan(b, name))
	}
	both := []*styles.Style{shippedStyle(b, "brick-villa"), shippedStyle(b, "timber-suburb")}
	var agent Agent
	triangles, start := 0, procstat.CPU()
	b.ReportAllocs()
	for b.Loop() {
		draw := both[0].Draw(0)
		triangles = 0
		for i := range houses {
			if redraw {
				draw = both[(i+i/4)%2].Draw(uint64(i))
			}
			house, err := agent.Build(plans[i%planCount], draw, Options{})
			if err != nil {
				b.Fatal(err)
			}
			triangles += house.Triangles()
		}
	}
	b.ReportMetric(float64(triangles), "triangles")
	b.ReportMetric((procstat.CPU()-start).Seconds()*1000/float64(b.N), "cpu-ms/op")
}

func BenchmarkCase1FourPlansOneDraw(b *testing.B) { paperCase(b, 4, 4, false) }
func BenchmarkCase2FourPlansRedrawn(b *testing.B) { paperCase(b, 4, 4, true) }
func BenchmarkCase3OnePlanRedrawn(b *testing.B)   { paperCase(b, 6, 1, true) }
func BenchmarkCase4HundredHouses(b *testing.B)    { paperCase(b, 100, 4, true) }

func BenchmarkTower(b *testing.B) {
	tower := rooms.Building{Footprint: geom.Polygon{geom.Box{Max: geom.V(30, 30)}.Ring()}, Storeys: 40, Use: rooms.Office}
	shell, style := rooms.Shell(tower), shippedStyle(b, "prewar-stone").Draw(1)
	whole, _ := rooms.Plan(tower)
	for _, c := range []struct {
		name    string
		plan    *plan.Plan
		options Options
	}{
		{"Far", &shell, Options{Detail: module.Far}},
		{"Near", &whole, Options{Detail: module.Near}},
		{"TwoInteriors", &whole, Options{Detail: module.Interior, From: 10, To: 12}},
	} {
		b.Run(c.name, func(b *testing.B) {
			var agent Agent
			b.ReportAllocs()
			for b.Loop() {
				if _, err := agent.Build(c.plan, style, c.options); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(agent.building.Triangles()), "triangles")
		})
	}
}

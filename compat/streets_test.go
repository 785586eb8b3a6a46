package compat

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

var districts = []string{"blocks", "downtown", "estate", "industrial", "lowrise", "oldtown", "suburb", "terraces"}

// places are the south-west chunks of the squares of four that are pinned: at the origin, in its suburbs, 10,000 km out,
// and at the end of the world.
var places = []city.Coord{{X: -1, Y: -1}, {X: 9, Y: -7}, {X: 40_000, Y: -12_345}, {X: -1_999_990, Y: 1_999_980}}

// lastBitCity has a place whose streets turn on the last bit of a sine.
const lastBitCity = "seed1084"

// A feature is a street, a junction, a block or a room.
type feature struct {
	Facts   string // all that is not a length
	Lengths []int  `json:",omitempty"` // in millimetres
	Shapes  []shape
}

func featuresOf(c *city.Chunk) (features []feature) {
	origin := c.Coord.Square().Min
	for _, s := range c.Streets {
		features = append(features, feature{
			Facts:   fmt.Sprint("street ", s.ID, " ", s.Highway, " ", s.Surface, " ", s.Ends[0].Crossing, s.Ends[1].Crossing),
			Lengths: []int{millimetres(s.Width), millimetres(s.Ends[0].Clear), millimetres(s.Ends[1].Clear)},
			Shapes:  []shape{{lineOf(origin, s.Line...)}, {lineOf(origin, s.Line[0])}},
		})
	}
	for _, j := range c.Junctions {
		features = append(features, feature{Facts: fmt.Sprint("junction of ", j.Streets), Shapes: []shape{{lineOf(origin, j.At)}}})
	}
	for _, b := range c.Blocks {
		features = append(features, feature{
			Facts:  fmt.Sprint("block ", b.ID, " ", b.Kind, " ", b.District),
			Shapes: []shape{shapeOf(origin, b.Outline), shapeOf(origin, b.Kerb...), shapeOf(origin, b.Land...)},
		})
	}
	return features
}

func (f feature) moved(from feature) (metres float64) {
	for i := range f.Lengths {
		metres = max(metres, math.Abs(float64(f.Lengths[i]-from.Lengths[i]))/1000)
	}
	for i := range f.Shapes {
		metres = max(metres, apart(f.Shapes[i], from.Shapes[i]))
	}
	return metres
}

// vacant builds nothing, as buildings may change between releases.
type vacant struct{}

func (vacant) Fabrics() []string { return nil }

func (vacant) Generate(context.Context, layout.Request) (layout.Result, error) {
	return layout.Result{}, nil
}

func TestEdition1KeepsItsStreetsJunctionsAndBlocks(t *testing.T) {
	cities := map[string]city.Options{"mod": {Seed: 3, Mods: []string{releasedMod}, District: "my-district"}}
	for _, seed := range []int64{0, 1, 7, 42, -5, math.MaxInt64} {
		cities[fmt.Sprint("seed", seed)] = city.Options{Seed: seed}
	}
	cities[lastBitCity] = city.Options{Seed: 1084}
	for i, district := range districts {
		cities[district] = city.Options{Seed: int64(100 + i), District: district}
	}
	for name, options := range cities {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options.Layout = vacant{}
			planner, err := city.NewPlanner(options)
			must(t, err)
			now := map[string][]feature{}
			where := places
			if name == lastBitCity {
				where = []city.Coord{{X: 1, Y: -1}}
			}
			for _, place := range where {
				for i := range 4 {
					c, err := planner.Chunk(t.Context(), city.Coord{X: place.X + i%2, Y: place.Y + i/2})
					must(t, err)
					now[fmt.Sprint(c.Coord)] = featuresOf(c)
				}
			}
			for at, released := range pinned(t, "streets-"+name, now) {
				compareFeatures(t, "chunk "+at, now[at], released)
			}
		})
	}
}

func compareFeatures(t *testing.T, where string, now, released []feature) {
	t.Helper()
	if !slices.EqualFunc(now, released, func(a, b feature) bool { return a.Facts == b.Facts }) {
		t.Errorf("%s has\n%q, and had\n%q", where, factsOf(now), factsOf(released))
		return
	}
	for i, f := range now {
		if moved := f.moved(released[i]); moved > tolerance {
			t.Errorf("%s: %s has moved by %.3f m", where, f.Facts, moved)
		}
	}
}

func factsOf(features []feature) (facts []string) {
	for _, f := range features {
		facts = append(facts, f.Facts)
	}
	return facts
}

package raster

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// pair is a lawn with two buildings that share a wall. It lies far out, where float32 would fail.
type pair struct{ west, east city.Building }

var home = geom.V(1e7+100, -1e7+100)

func newPair() *pair {
	house := func(id uint64, west float64, edges []city.Edge) city.Building {
		return city.Building{
			ID: id, Footprint: city.Polygon{geom.BoxOf(geom.V(west, 0), geom.V(west+12, 10)).Ring().Moved(home)},
			Edges: edges, Storeys: 3, Height: 9, Use: city.House, Style: "brick-terrace",
		}
	}
	return &pair{house(1, -12, []city.Edge{{Street: true}, {Neighbour: 3}, {}, {}}), house(2, 0, []city.Edge{{Street: true}, {}, {}, {Neighbour: 3}})}
}

func (p *pair) Extent(_ context.Context, at city.Coord) (city.Box, error) { return at.Square(), nil }

func (p *pair) Spawn(context.Context, city.Vec2) (at, along city.Vec2, err error) {
	return home, along, nil
}

func (p *pair) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	lawn := city.Polygon{at.Square().Ring()}
	c := &city.Chunk{Coord: at, Bounds: at.Square(), Blocks: []city.Block{{Outline: lawn, Surfaces: []city.Patch{{Polygon: lawn, Material: "plain"}}}}}
	if at == city.CoordAt(home) {
		c.Buildings = []city.Building{p.west, p.east}
	}
	return c, nil
}

func load(tb testing.TB, options streaming.Options, at geom.Vec2, lens Lens) *Scene {
	world, err := streaming.Open(options)
	if err != nil {
		tb.Fatal(err)
	}
	defer world.Close()
	if err := world.Preload(tb.Context(), mesh.At(at, 1.7), nil); err != nil {
		tb.Fatal(err)
	}
	scene, palette := &Scene{Lens: lens}, NewPalette(world.Styles())
	for piece := range world.Pieces() {
		scene.Models = append(scene.Models, NewModel(piece, palette))
	}
	slices.SortFunc(scene.Models, CompareModels)
	return scene
}

// picture is one tile round the pair, at 3 pixels a metre.
type picture struct {
	*Tile
	lens *Lens
}

func paint(scene *Scene, shift geom.Vec2) picture {
	const scale = 3
	corner := scene.Lens.Project(mesh.At(home, 0)).Ground().Add(shift.Sub(geom.V(64, 72)).Scale(1.0 / scale))
	return picture{new(Painter).Paint(scene, corner, scale), &scene.Lens}
}

// over returns the height of what is drawn where a place near home would be, and how bright it is.
func (p picture) over(x, y float64) (height float64, green byte) {
	at := p.lens.Project(mesh.At(home.Add(geom.V(x, y)), 0)).Ground()
	seen, ok := p.At(at)
	if !ok {
		return math.NaN(), 0
	}
	pixel := at.Sub(p.Corner).Scale(p.Scale)
	return p.lens.Unproject(seen.At).Z, p.Pixels[4*(int(pixel.Y)*TileSize+int(pixel.X))+1]
}

func TestPainting(t *testing.T) {
	houses := newPair()
	above := load(t, streaming.Options{Source: houses, Radius: 60}, home, NewLens(0, 90))
	slanted := &Scene{Lens: NewLens(45, 35), Models: above.Models}

	t.Run("nearer faces hide farther ones, and cast shadows", func(t *testing.T) {
		p := paint(above, geom.Vec2{})
		roof, _ := p.over(6, 5)
		lawn, sunny := p.over(-16, 5)
		_, shaded := p.over(15, 7)
		if !(roof >= 9) || !(math.Abs(lawn) < 1e-3) || shaded > sunny-40 {
			t.Errorf("the roof is at %g and the lawn at %g, with brightness %d in the sun and %d in the lee", roof, lawn, sunny, shaded)
		}
		if behind, _ := paint(slanted, geom.Vec2{}).over(4, 12); !(behind > 3) {
			t.Errorf("the ground behind the house shows something at height %g", behind)
		}
	})

	t.Run("tiles agree where they overlap, and have no holes", func(t *testing.T) {
		a, b := paint(slanted, geom.Vec2{}), paint(slanted, geom.V(40, 0))
		different := 0
		for y := range TileSize {
			for i := range 4 * (TileSize - 40) {
				first, second := int(a.Pixels[4*(y*TileSize+40)+i]), int(b.Pixels[4*y*TileSize+i])
				if i%4 == 3 && first != 255 {
					t.Fatalf("a hole in row %d", y)
				}
				if max(first-second, second-first) > 2 {
					different++
				}
			}
		}
		if different > 30 {
			t.Errorf("%d values differ", different)
		}
	})

	t.Run("a cut opens one building and spares its neighbour", func(t *testing.T) {
		whole := paint(above, geom.Vec2{})
		cut := *above
		cut.Cuts = []Cut{{&houses.west, 4.5}}
		p, floors, walls := paint(&cut, geom.Vec2{}), 0, 0
		for y := -0.9; y < 11; y += 0.3 {
			for x := -13.0; x < 13; x += 0.3 {
				before, _ := whole.over(x, y)
				now, _ := p.over(x, y)
				inside := houses.west.Footprint.Contains(home.Add(geom.V(x, y))) && houses.west.Footprint[0].Dist(home.Add(geom.V(x, y))) > 0.4
				switch {
				case x > 0.7 && now != before && before > 4.5, x < -0.7 && !(now < 4.51), inside && now < groundTop:
					t.Fatalf("at %.1f,%.1f the height went from %g to %g", x, y, before, now)
				case math.Abs(now-4.5) < 0.01:
					walls++
				case now > 2.5 && now < 3.6:
					floors++
				}
			}
		}
		if walls < 40 || floors < 3*walls/2 {
			t.Errorf("%d samples show the cut walls and %d the floor", walls, floors)
		}
	})
}

func TestReachHoldsABoxAndItsShadow(t *testing.T) {
	lens := NewLens(135, 35)
	top := mesh.At(home, 50)
	reach := lens.Reach(mesh.At(home, 0), top).Grow(1e-6)
	shadow := top.Sub(lens.sun.near.Scale(top.Z / lens.sun.near.Z))
	for _, p := range []mesh.Vec3{top, shadow, lens.OnLevel(lens.Project(top).Ground(), 7)} {
		if !reach.Contains(lens.Project(p).Ground()) {
			t.Errorf("%v lies outside %v", p, reach)
		}
	}
}

// BenchmarkScreen paints 1280 by 768 pixels of perimeter blocks, on one core.
func BenchmarkScreen(b *testing.B) {
	scene := load(b, streaming.Options{Seed: 42, District: "blocks", Radius: 450, NearRadius: 130}, geom.Vec2{}, NewLens(45, 35))
	for name, scale := range map[string]float64{"far": 2, "street": 8, "close": 32} {
		b.Run(name, func(b *testing.B) {
			painter := new(Painter)
			for b.Loop() {
				for i := range 60 {
					painter.Paint(scene, geom.V(float64(i%10-5), float64(i/10-3)).Scale(TileSize/scale), scale)
				}
			}
		})
	}
}

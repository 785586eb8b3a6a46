package streaming

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// town is a source of a few buildings in chunk (0, 0), and nothing else.
type town []city.Building

func (town) Extent(_ context.Context, at city.Coord) (city.Box, error) { return at.Square(), nil }

func (t town) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	chunk := &city.Chunk{Coord: at, Bounds: at.Square()}
	if at == (city.Coord{}) {
		chunk.Buildings = t
	}
	return chunk, nil
}

func (town) Spawn(context.Context, city.Vec2) (at, along city.Vec2, err error) {
	return at, along, errors.ErrUnsupported
}

// office stands from x to x+20, and from 0 to 20 north, with storeys of 4 m.
func office(x float64, storeys int, style string) city.Building {
	return city.Building{
		ID: uint64(x) + 1, Footprint: city.Polygon{geom.BoxOf(geom.V(x, 0), geom.V(x+20, 20)).Ring()},
		Edges: []city.Edge{{Street: true}, {}, {}, {}}, Height: 4 * float64(storeys), Storeys: storeys, Use: city.Office, Style: style,
	}
}

// triangles counts what is visible of one detail, by the height of each triangle's first corner.
func triangles(w *World, detail Detail, low, high float32) (n int) {
	for p := range w.Pieces() {
		for i := 0; p.Detail == detail && i < len(p.Solid.Indices); i += 3 {
			if y := p.Solid.Vertices[p.Solid.Indices[i]].Position[1]; y > low && y < high {
				n++
			}
		}
	}
	return n
}

func TestATowerHasRoomsOnlyNearTheViewerAndPanesEverywhereElse(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 30, "default")}, Radius: 200})
	preload(t, w, Vec3{X: 10, Y: -60, Z: 1.7})
	closed := triangles(w, Near, 60, 64)
	if count(w, Interior) > 0 || w.Indoors() {
		t.Errorf("%d interior pieces from 60 m away", count(w, Interior))
	}

	preload(t, w, Vec3{X: 10, Y: 10, Z: 61.7})
	const top = math.MaxFloat32
	if here, elsewhere := triangles(w, Interior, 60, 64), triangles(w, Interior, -1, 44)+triangles(w, Interior, 80, top); here == 0 || elsewhere > 0 || !w.Indoors() {
		t.Errorf("on the 15th floor: %d interior triangles there and %d far above or below", here, elsewhere)
	}
	if triangles(w, Near, 60, 64) >= closed {
		t.Error("the dark panes still hide the rooms")
	}

	preload(t, w, Vec3{X: 10, Y: -2, Z: 1.7})
	if triangles(w, Near, 60, 64) != closed || triangles(w, Interior, 30, top) > 0 || triangles(w, Interior, -1, 4) == 0 || w.Indoors() {
		t.Error("back in the street, the 15th floor is not closed again or the ground floor is not open")
	}
}

func init() {
	module.Register("test/panics", module.Func(func(*module.Part) error { panic("out of glass") }))
}

func TestAPanickingModuleCostsOneDiagnostic(t *testing.T) {
	mod := t.TempDir()
	write(t, filepath.Join(mod, "styles", "bad.xml"),
		`<style name="bad"><BuilderModules><BuilderModule builderType="Window" assembly="test/panics"/></BuilderModules></style>`)
	var heard []error
	w, _ := open(t, Options{
		Source: town{office(0, 4, "bad"), office(22, 4, "default")}, Mods: []string{mod},
		OnDiagnostic: func(err error) { heard = append(heard, err) },
	})
	preload(t, w, Vec3{X: 21, Y: 10, Z: 1.7})
	if len(heard) != 1 || !strings.Contains(heard[0].Error(), "building 1 at 10,10") || !strings.Contains(heard[0].Error(), "out of glass") {
		t.Errorf("heard %v", heard)
	}
	if count(w, Near) == 0 || count(w, Interior) < 2 {
		t.Errorf("%d near and %d interior pieces", count(w, Near), count(w, Interior))
	}
}

func TestAMeshTooLargeForOnePieceIsCutWithoutLoss(t *testing.T) {
	var large mesh.Writer
	for i := range 3000 {
		large.Box(Vec3{X: float64(i)}, Vec3{X: 0.5}, Vec3{Y: 1}, Vec3{Z: 1}, mesh.Paint{})
	}
	var k packer
	k.add(&large.Solid, &large.Glass)
	next := 0
	for _, p := range k.finish() {
		if len(p.Solid.Vertices) > MaxPieceVertices {
			t.Errorf("a piece has %d vertices", len(p.Solid.Vertices))
		}
		for _, i := range p.Solid.Indices {
			if p.Solid.Vertices[i] != large.Solid.Vertices[large.Solid.Indices[next]] {
				t.Fatalf("corner %d has changed", next)
			}
			next++
		}
	}
	if next != len(large.Solid.Indices) {
		t.Errorf("%d corners of %d", next, len(large.Solid.Indices))
	}
}

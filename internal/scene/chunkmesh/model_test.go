package chunkmesh

import (
	"cmp"
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func export(t *testing.T, detail module.Detail, c *city.Chunk) *Model {
	wardrobe, _, err := Load(nil, "")
	if err != nil {
		t.Fatal(err)
	}
	m := &Model{Wardrobe: wardrobe, Area: c.Coord.Square(), Detail: detail, Warn: func(err error) { t.Error(err) }}
	if err := m.Add(c); err != nil {
		t.Fatal(err)
	}
	return m
}

// heights returns the top of an object, and the sum of the heights of its triangles' corners.
func heights(o Object) (top, sum float64) {
	for _, m := range o.Meshes {
		for _, i := range m.Indices {
			z := o.Origin.Z + float64(m.Vertices[i].Position[1])*cmp.Or(o.Scale.Z, 1)
			top, sum = max(top, z), sum+z
		}
	}
	return top, sum
}

func TestStoreysThatRepeatAreStoredOnceAndStandWhereTheyDid(t *testing.T) {
	tower := city.Building{
		ID: 7, Footprint: city.Polygon{geom.BoxOf(geom.V(10, 10), geom.V(30, 26)).Ring()}, Edges: []city.Edge{{Street: true}, {}, {}, {}},
		Storeys: 20, Height: 66, Use: city.Office, Style: "modern-office",
	}
	m := export(t, module.Near, &city.Chunk{Buildings: []city.Building{tower}})
	built, err := m.Wardrobe.Build(new(builders.Agent), &tower, builders.Options{Detail: module.Near})
	if err != nil {
		t.Fatal(err)
	}
	var solid, glass mesh.Mesh
	for i := range built.Pieces {
		m.appendPiece(&solid, &glass, &built.Pieces[i])
	}
	_, want := heights(Object{Meshes: []*mesh.Mesh{&solid, &glass}})
	got := 0.0
	for _, o := range m.Objects {
		_, sum := heights(o)
		got += sum
	}
	if m.Triangles != built.Triangles() || m.stored > m.Triangles*2/3 || math.Abs(got-want) > 1e-5*want {
		t.Errorf("%d triangles of %d are stored as %d, with heights that sum to %g and not %g", m.Triangles, built.Triangles(), m.stored, got, want)
	}
}

func TestTreesShareAFewMeshesAndKeepTheirHeights(t *testing.T) {
	lawn := city.Polygon{city.Coord{}.Square().Ring()}
	park := city.Block{Outline: lawn, Surfaces: []city.Patch{{Polygon: lawn, Material: "grass"}}}
	for i := range 200 {
		park.Trees = append(park.Trees, city.Tree{At: geom.V(float64(i), 9), Height: 8 + float64(i)/50, Radius: 3})
	}
	m := export(t, module.Far, &city.Chunk{Blocks: []city.Block{park}})
	if len(m.Objects) != 201 || m.stored > m.Triangles/10 {
		t.Fatalf("%d objects, with %d triangles stored as %d", len(m.Objects), m.Triangles, m.stored)
	}
	for i, tree := range park.Trees {
		o := m.Objects[1+i]
		if top, _ := heights(o); math.Abs(top-tree.Height) > 0.2*tree.Height || o.Origin.Ground().Add(m.Objects[0].Origin.Ground()) != tree.At {
			t.Errorf("%+v became %.1f m high at %v", tree, top, o.Origin)
		}
	}
}

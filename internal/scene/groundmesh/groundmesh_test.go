package groundmesh_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/groundmesh"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func writerFor(c *city.Chunk) *mesh.Writer {
	return &mesh.Writer{Origin: mesh.At(c.Coord.Square().Min, 0)}
}

func triangles(w *mesh.Writer) (all [][3]mesh.Vec3) {
	for i := 0; i < len(w.Solid.Indices); i += 3 {
		var t [3]mesh.Vec3
		for k := range t {
			p := w.Solid.Vertices[w.Solid.Indices[i+k]].Position
			t[k] = mesh.Vec3{X: float64(p[0]), Y: -float64(p[2]), Z: float64(p[1])}.Add(w.Origin)
		}
		all = append(all, t)
	}
	return all
}

// faults measures a block's ground: how far its area is from the outline's, and the length of the edges that no other
// triangle shares, apart from those on the outline.
func faults(t *testing.T, c *city.Chunk, b city.Block, near bool) (area, cracks float64) {
	t.Helper()
	w := writerFor(c)
	b.Trees = nil
	groundmesh.Block(w, &b, near)
	open := map[geom.Segment]int{}
	for _, corners := range triangles(w) {
		normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
		if normal == (mesh.Vec3{}) || normal.Z < 0 && corners[0].Z <= 0 {
			t.Fatalf("the triangle %v is flat or faces down", corners)
		}
		if normal.Z > 0 && corners[0].Z <= 0 {
			area += normal.Z / 2
			for k, corner := range corners {
				open[geom.Segment{A: corner.Ground(), B: corners[(k+1)%3].Ground()}]++
			}
		}
	}
	for i, corner := range b.Outline[0] {
		open[geom.Segment{A: b.Outline[0].Edge(i).B, B: corner}]++
	}
	square := b.Outline.Bounds() == c.Coord.Square() // a real map's block, whose rim has more corners than its outline
	for edge, count := range open {
		if open[geom.Segment{A: edge.B, B: edge.A}] != count && !(square && b.Outline[0].Dist(edge.A.Lerp(edge.B, 0.5)) < 1e-9) {
			cracks += edge.Len()
		}
	}
	return math.Abs(area - b.Outline.Area()), cracks
}

func TestGroundCoversEachBlockExactlyOnce(t *testing.T) {
	for seed := range footprinttest.Count(2, 10) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			planner := citytest.Planner(t, city.Options{Seed: int64(seed)})
			for _, c := range citytest.Chunks(t, planner, geom.V(float64(seed%2)*1e7, 0), float64(footprinttest.Count(1500, 3000))) {
				for _, b := range c.Blocks {
					for _, near := range []bool{false, true} {
						if area, cracks := faults(t, c, b, near); area > 1e-6 || cracks > 0 {
							t.Fatalf("the %s block at %v is %g m2 out, with %g m of cracks (near: %v)", b.Kind, b.Outline[0][0], area, cracks, near)
						}
					}
				}
			}
		})
	}
}

func TestGroundCoversARealMapExactlyOnce(t *testing.T) {
	for _, path := range citytest.Maps(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			planner, _, err := city.OpenMap(path, city.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range citytest.Chunks(t, planner, geom.V(-100, 0), float64(footprinttest.Count(300, 700))) {
				if area, cracks := faults(t, c, c.Blocks[0], true); area > 0.01 || cracks > 2 { // specks, a step of rounding wide
					t.Errorf("chunk %v is %g m2 out, with %g m of cracks", c.Coord, area, cracks)
				}
			}
		})
	}
}

func TestMarkingsStayOnTheCarriageway(t *testing.T) {
	chunks := citytest.Chunks(t, citytest.Planner(t, city.Options{Seed: 5}), city.Vec2{}, 1200)
	var kerbs []city.Polygon
	var boxes []city.Box
	for _, c := range chunks {
		for _, b := range c.Blocks {
			for _, kerb := range b.Kerb {
				kerbs, boxes = append(kerbs, kerb), append(boxes, kerb.Bounds())
			}
		}
	}
	count := 0
	for _, c := range chunks {
		w := writerFor(c)
		for i := range c.Streets {
			groundmesh.Markings(w, &c.Streets[i])
		}
		for _, corners := range triangles(w) {
			count++
			for i, kerb := range kerbs {
				if at := corners[0].Ground(); boxes[i].Contains(at) && kerb.Contains(at) {
					t.Fatalf("paint at %v is under the pavement", at)
				}
			}
		}
	}
	if count < 1000 {
		t.Errorf("only %d triangles of paint", count)
	}
}

func TestTreesFaceOutwardsAndKeepTheirSize(t *testing.T) {
	tree := city.Tree{At: geom.V(5, 5), Height: 9, Radius: 3}
	b := city.Block{Outline: city.Polygon{geom.BoxOf(tree.At).Grow(5).Ring()}, Trees: []city.Tree{tree}}
	for _, near := range []bool{false, true} {
		w, top := &mesh.Writer{}, 0.0
		groundmesh.Block(w, &b, near)
		for i, c := range triangles(w) {
			top = max(top, c[0].Z)
			var out mesh.Vec3
			for _, corner := range w.Solid.Indices[3*i : 3*i+3] {
				n := w.Solid.Vertices[corner].Normal
				out = out.Add(mesh.Vec3{X: float64(n[0]), Y: -float64(n[2]), Z: float64(n[1])})
			}
			if c[1].Sub(c[0]).Cross(c[2].Sub(c[0])).Dot(out) <= 0 {
				t.Errorf("near %v: %v faces inwards", near, c)
			}
		}
		if top < 8 || top > 9.01 {
			t.Errorf("near %v: a tree of 9 m reaches %.1f m", near, top)
		}
	}
}

func BenchmarkChunk(b *testing.B) {
	chunks := citytest.Chunks(b, citytest.Planner(b, city.Options{Seed: 1}), geom.V(1000, 0), 2000)
	for name, build := range map[string]func(*mesh.Writer, *city.Chunk) []mesh.Vec3{"far": groundmesh.Far, "near": groundmesh.Near} {
		b.Run(name, func(b *testing.B) {
			w, done, indices := &mesh.Writer{}, 0, 0
			for ; b.Loop(); done++ {
				w.Reset()
				build(w, chunks[done%len(chunks)])
				indices += len(w.Solid.Indices)
			}
			b.ReportMetric(float64(indices)/3/float64(done), "triangles/op")
		})
	}
}

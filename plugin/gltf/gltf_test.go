package gltf_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/styles"
)

func library(t *testing.T) *styles.Library {
	library, _, err := styles.Load(styles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func boxes(count int, paint mesh.Paint, w *mesh.Writer) {
	for i := range count {
		w.Box(mesh.Vec3{X: float64(2 * i)}, mesh.Vec3{X: 1}, mesh.Vec3{Y: 1}, mesh.Vec3{Z: 1}, paint)
	}
}

func TestNodesKeepTheirNamesPlacesAndTriangles(t *testing.T) {
	var small, large mesh.Writer
	boxes(1, mesh.Paint{Material: 1, Color: [4]uint8{200, 0, 50, 255}}, &small)
	boxes(1, mesh.Paint{Material: 2, Color: [4]uint8{9, 9, 9, 100}, SeeThrough: true}, &small)
	small.Solid.Indices = append(small.Solid.Indices, 0, 1, 1)
	boxes(3000, mesh.Paint{Material: 1, Color: [4]uint8{255, 255, 255, 255}}, &large) // needs 32-bit indices
	var glb bytes.Buffer
	err := gltf.Write(&glb, library(t), []gltf.Node{
		{Name: "small", Origin: mesh.Vec3{X: 1e7, Y: 20, Z: 3}, Meshes: []*mesh.Mesh{&small.Solid, &small.Glass}},
		{Name: "large", Meshes: []*mesh.Mesh{&large.Solid}},
		{Name: "empty", Meshes: []*mesh.Mesh{{}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	nodes := glbtest.Check(t, glb.Bytes())
	for i, want := range []struct {
		name      string
		triangles int
	}{{"small", 24}, {"large", 36000}, {"empty", 0}} {
		if nodes[i].Name != want.name || len(nodes[i].Triangles) != want.triangles {
			t.Errorf("node %s has %d triangles, want %v", nodes[i].Name, len(nodes[i].Triangles), want)
		}
	}
	if c := nodes[0].Triangles[0][0].Sub(mesh.Vec3{X: 1e7, Y: 20, Z: 3}); min(c.X, c.Y, c.Z) < 0 || max(c.X, c.Y, c.Z) > 1 {
		t.Errorf("a corner of the unit box lies at %v", c)
	}
}

func TestNodesWithTheSameMeshesShareThem(t *testing.T) {
	var w mesh.Writer
	boxes(1, mesh.Paint{Material: 1, Color: [4]uint8{9, 9, 9, 255}}, &w)
	var glb bytes.Buffer
	err := gltf.Write(&glb, library(t), []gltf.Node{
		{Name: "first", Origin: mesh.Vec3{X: 100}, Meshes: []*mesh.Mesh{&w.Solid}},
		{Name: "second", Parent: "first", Origin: mesh.Vec3{Y: 10}, Scale: mesh.Vec3{X: 2, Y: 3, Z: 4}, Meshes: []*mesh.Mesh{&w.Solid}},
	})
	if err != nil {
		t.Fatal(err)
	}
	nodes := glbtest.Check(t, glb.Bytes())
	farCorner := func(c [3]mesh.Vec3) bool { return slices.Contains(c[:], mesh.Vec3{X: 102, Y: 13, Z: 4}) }
	if nodes[0].Mesh != nodes[1].Mesh || !slices.ContainsFunc(nodes[1].Triangles, farCorner) {
		t.Errorf("got %v", nodes)
	}
	if err := gltf.Write(io.Discard, library(t), []gltf.Node{{Name: "orphan", Parent: "absent"}}); err == nil {
		t.Error("an unknown parent was accepted")
	}
}

func TestAFileWithoutMeshesIsValid(t *testing.T) {
	var glb bytes.Buffer
	if err := gltf.Write(&glb, library(t), nil); err != nil {
		t.Fatal(err)
	}
	glbtest.Check(t, glb.Bytes())
}

func TestAnUnknownMaterialIsAnError(t *testing.T) {
	var w mesh.Writer
	boxes(1, mesh.Paint{Material: 60000}, &w)
	err := gltf.Write(io.Discard, library(t), []gltf.Node{{Name: "odd", Meshes: []*mesh.Mesh{&w.Solid}}})
	if err == nil || !strings.Contains(err.Error(), `"odd"`) {
		t.Errorf("got %v", err)
	}
}

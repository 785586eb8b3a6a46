// Package glbtest checks GLB files in tests, with Khronos' validator and a reader of its own.
package glbtest

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// Node is a named object of the file.
type Node struct {
	Name      string
	Parent    string
	Mesh      int            // its index in the file, or -1
	Triangles [][3]mesh.Vec3 // in plan space, scaled and moved by the node, and moved by its parents
}

// Check fails the test on any error or warning of the validator and on any triangle without area.
func Check(t *testing.T, glb []byte) []Node {
	t.Helper()
	validate(t, glb)
	nodes, err := read(glb)
	if err != nil {
		t.Fatal(err)
	}
	for _, node := range nodes {
		for _, c := range node.Triangles {
			if c[1].Sub(c[0]).Cross(c[2].Sub(c[0])) == (mesh.Vec3{}) {
				t.Fatalf("node %s has a triangle without area: %v", node.Name, c)
			}
		}
	}
	return nodes
}

type document struct {
	Nodes []struct {
		Name        string
		Mesh        *int
		Translation [3]float64
		Scale       *[3]float64
		Children    []int
	}
	Meshes []struct {
		Primitives []struct {
			Attributes struct{ Position int }
			Indices    int
		}
	}
	Accessors   []struct{ BufferView, ComponentType, Count int }
	BufferViews []struct{ ByteOffset int }
}

// read takes a file that has passed the validator.
func read(glb []byte) ([]Node, error) {
	const unsignedShort = 5123
	le := binary.LittleEndian
	jsonEnd := 20 + int(le.Uint32(glb[12:]))
	var doc document
	if err := json.Unmarshal(glb[20:jsonEnd], &doc); err != nil {
		return nil, err
	}
	data := func(accessor int) []byte {
		return glb[jsonEnd+8+doc.BufferViews[doc.Accessors[accessor].BufferView].ByteOffset:]
	}
	nodes := make([]Node, len(doc.Nodes))
	for n := range doc.Nodes {
		node := &doc.Nodes[n]
		nodes[n].Name, nodes[n].Mesh = node.Name, -1
		for _, child := range node.Children { // they come later in the file
			nodes[child].Parent = node.Name
			for a, shift := range node.Translation {
				doc.Nodes[child].Translation[a] += shift
			}
		}
		if node.Mesh == nil {
			continue
		}
		nodes[n].Mesh = *node.Mesh
		scale := cmp.Or(node.Scale, &[3]float64{1, 1, 1})
		for _, p := range doc.Meshes[*node.Mesh].Primitives {
			positions, indices := data(p.Attributes.Position), data(p.Indices)
			corner := func(i int) mesh.Vec3 {
				index := int(le.Uint16(indices[2*i:]))
				if doc.Accessors[p.Indices].ComponentType != unsignedShort {
					index = int(le.Uint32(indices[4*i:]))
				}
				axis := func(a int) float64 {
					return node.Translation[a] + scale[a]*float64(math.Float32frombits(le.Uint32(positions[12*index+4*a:])))
				}
				return mesh.Vec3{X: axis(0), Y: -axis(2), Z: axis(1)}
			}
			for i := 0; i < doc.Accessors[p.Indices].Count; i += 3 {
				nodes[n].Triangles = append(nodes[n].Triangles, [3]mesh.Vec3{corner(i), corner(i + 1), corner(i + 2)})
			}
		}
	}
	return nodes, nil
}

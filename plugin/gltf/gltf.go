// Package gltf writes meshes as binary glTF 2.0 (GLB), with their materials and textures inside the file.
package gltf

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/styles"
)

// Node is a named object in the file. Nodes that point to the same meshes share one copy of them.
type Node struct {
	Name   string
	Origin mesh.Vec3      // where the meshes' zero lies, in plan space, or from its parent's origin
	Meshes []*mesh.Mesh   // may be empty
	Extras map[string]any // reaches importers as custom properties
	Parent string         // the name of an earlier node that this one moves with, if any
	Scale  mesh.Vec3      // along the axes of plan space; zero means none
}

// Write writes the nodes as one GLB file, with the materials of the library that they use. A material's attributes
// become its extras. Triangles without area are left out.
func Write(w io.Writer, library *styles.Library, nodes []Node) error {
	f := file{
		library: library.Materials(), materialOf: map[uint16]int{}, textureOf: map[*styles.Texture]int{},
		nodeOf: map[string]int{}, uses: map[*mesh.Mesh][]use{},
	}
	f.Asset.Version, f.Asset.Generator = "2.0", "Sprawl"
	f.Scenes = make([]scene, 1)
	encodeTextures(f.library, nodes)
	for _, n := range nodes {
		if err := f.addNode(n); err != nil {
			return fmt.Errorf("glTF node %q: %w", n.Name, err)
		}
	}
	return f.write(w)
}

// file is a document with the means to write its buffer later, so that no second copy of the meshes is held.
type file struct {
	document
	library    []styles.Material
	materialOf map[uint16]int
	textureOf  map[*styles.Texture]int
	nodeOf     map[string]int
	uses       map[*mesh.Mesh][]use     // by their first mesh
	contents   []func(to []byte) []byte // one for each buffer view
	size       int
}

// use is a node's meshes, and what they became.
type use struct {
	meshes []*mesh.Mesh
	index  *int // nil if they have no triangles
}

func (f *file) addNode(n Node) (err error) {
	out := node{Name: n.Name, Extras: n.Extras}
	if n.Origin != (mesh.Vec3{}) {
		out.Translation = []float64{n.Origin.X, n.Origin.Z, 0 - n.Origin.Y}
	}
	if n.Scale != (mesh.Vec3{}) {
		out.Scale = []float64{n.Scale.X, n.Scale.Z, n.Scale.Y}
	}
	if out.Mesh, err = f.shareMesh(n); err != nil {
		return err
	}
	index := add(&f.Nodes, out)
	if n.Parent == "" {
		add(&f.Scenes[0].Nodes, index)
	} else if parent, known := f.nodeOf[n.Parent]; known {
		add(&f.Nodes[parent].Children, index)
	} else {
		return fmt.Errorf("its parent %q does not come before it", n.Parent)
	}
	f.nodeOf[n.Name] = index
	return nil
}

func (f *file) shareMesh(n Node) (index *int, err error) {
	if len(n.Meshes) == 0 {
		return nil, nil
	}
	for _, earlier := range f.uses[n.Meshes[0]] {
		if slices.Equal(earlier.meshes, n.Meshes) {
			return earlier.index, nil
		}
	}
	var primitives []primitive
	for _, m := range n.Meshes {
		groups, err := groupByMaterial(m, len(f.library))
		if err != nil {
			return nil, err
		}
		for _, g := range groups {
			p, err := f.addPrimitive(g)
			if err != nil {
				return nil, err
			}
			primitives = append(primitives, p)
		}
	}
	if len(primitives) > 0 {
		index = new(add(&f.Meshes, meshEntry{n.Name, primitives}))
	}
	f.uses[n.Meshes[0]] = append(f.uses[n.Meshes[0]], use{n.Meshes, index})
	return index, nil
}

func (f *file) addView(view bufferView, content func(to []byte) []byte) int {
	view.ByteOffset = f.size
	f.size += padded(view.ByteLength)
	f.contents = append(f.contents, content)
	return add(&f.BufferViews, view)
}

func (f *file) write(w io.Writer) error {
	binaryChunk := 0
	if f.size > 0 {
		f.Buffers, binaryChunk = []buffer{{f.size}}, 8+f.size
	}
	text, err := json.Marshal(f.document)
	if err != nil {
		return err
	}
	text = pad(text, ' ')
	total := 12 + 8 + len(text) + binaryChunk
	if int64(total) > math.MaxUint32 {
		return fmt.Errorf("the meshes take %d MB, and a GLB file holds at most 4096", total>>20)
	}
	out := bufio.NewWriterSize(w, min(total, 1<<20)) // keeps the first error until Flush
	le := binary.LittleEndian
	header := le.AppendUint32(le.AppendUint32([]byte("glTF"), 2), uint32(total))
	_, _ = out.Write(append(le.AppendUint32(header, uint32(len(text))), "JSON"...))
	_, _ = out.Write(text)
	if f.size > 0 {
		_, _ = out.Write(append(le.AppendUint32(nil, uint32(f.size)), "BIN\x00"...))
	}
	var scratch []byte
	for _, content := range f.contents {
		scratch = pad(content(scratch[:0]), 0)
		_, _ = out.Write(scratch)
	}
	return out.Flush()
}

func add[T any](list *[]T, item T) int {
	*list = append(*list, item)
	return len(*list) - 1
}

func padded(size int) int { return (size + 3) &^ 3 }

func pad(data []byte, with byte) []byte {
	for len(data)%4 != 0 {
		data = append(data, with)
	}
	return data
}

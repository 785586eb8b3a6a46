package gltf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// group is the triangles of a mesh that have one material.
type group struct {
	mesh     *mesh.Mesh
	material uint16
	vertices []uint32 // into mesh.Vertices
	indices  []uint32 // into vertices
}

func groupByMaterial(m *mesh.Mesh, materials int) ([]*group, error) {
	var groups []*group
	groupOf := make([]*group, materials)
	renumbered := make([]uint32, len(m.Vertices)) // from 1, so that 0 is unseen
	for i := 0; i+2 < len(m.Indices); i += 3 {
		corners := m.Indices[i : i+3]
		if int(max(corners[0], corners[1], corners[2])) >= len(m.Vertices) {
			return nil, errors.New("an index lies past the last vertex")
		}
		a, b, c := &m.Vertices[corners[0]], &m.Vertices[corners[1]], &m.Vertices[corners[2]]
		if int(a.Material) >= materials || a.Material != b.Material || a.Material != c.Material {
			return nil, fmt.Errorf("triangle %d does not have one material of the library", i/3)
		}
		normal := vec(b.Position).Sub(vec(a.Position)).Cross(vec(c.Position).Sub(vec(a.Position)))
		if size := normal.Dot(normal); size == 0 || math.IsNaN(size) || math.IsInf(size, 0) {
			continue
		}
		g := groupOf[a.Material]
		if g == nil {
			g = &group{mesh: m, material: a.Material}
			groupOf[a.Material], groups = g, append(groups, g)
		}
		for _, corner := range corners {
			if renumbered[corner] == 0 {
				renumbered[corner] = uint32(add(&g.vertices, corner) + 1)
			}
			g.indices = append(g.indices, renumbered[corner]-1)
		}
	}
	return groups, nil
}

func vec[T float32 | int8](v [3]T) mesh.Vec3 {
	return mesh.Vec3{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])}
}

func (f *file) addPrimitive(g *group) (primitive, error) {
	index, err := f.addMaterial(g)
	if err != nil {
		return primitive{}, err
	}
	attribute := func(a accessor, size int, encode func(to []byte, v *mesh.Vertex) []byte) int {
		a.Count = len(g.vertices)
		a.BufferView = f.addView(bufferView{ByteLength: size * a.Count, Target: arrayBuffer}, func(to []byte) []byte {
			for _, i := range g.vertices {
				to = encode(to, &g.mesh.Vertices[i])
			}
			return to
		})
		return add(&f.Accessors, a)
	}
	low, high := g.bounds()
	return primitive{Material: index, Indices: f.addIndices(g), Attributes: map[string]int{
		"POSITION": attribute(accessor{ComponentType: float, Type: "VEC3", Min: low, Max: high}, 12,
			func(to []byte, v *mesh.Vertex) []byte { return appendFloats(to, v.Position[:]...) }),
		"NORMAL": attribute(accessor{ComponentType: float, Type: "VEC3"}, 12, appendNormal),
		"TEXCOORD_0": attribute(accessor{ComponentType: float, Type: "VEC2"}, 8,
			func(to []byte, v *mesh.Vertex) []byte { return appendFloats(to, v.UV[:]...) }),
		"COLOR_0": attribute(accessor{ComponentType: unsignedShort, Normalized: true, Type: "VEC4"}, 8,
			func(to []byte, v *mesh.Vertex) []byte { return f.Materials[index].appendTint(to, v.Color) }),
	}}, nil
}

func (f *file) addIndices(g *group) int {
	componentType, size := unsignedInt, 4
	if len(g.vertices) < math.MaxUint16 { // the last value would mean "restart the strip"
		componentType, size = unsignedShort, 2
	}
	view := f.addView(bufferView{ByteLength: size * len(g.indices), Target: elementArrayBuffer}, func(to []byte) []byte {
		for _, i := range g.indices {
			to = binary.LittleEndian.AppendUint32(to, i)[:len(to)+size]
		}
		return to
	})
	return add(&f.Accessors, accessor{BufferView: view, ComponentType: componentType, Count: len(g.indices), Type: "SCALAR"})
}

func (g *group) bounds() (low, high []float64) {
	inf := math.Inf(1)
	low, high = []float64{inf, inf, inf}, []float64{-inf, -inf, -inf}
	for _, i := range g.vertices {
		for axis, x := range g.mesh.Vertices[i].Position {
			low[axis], high[axis] = min(low[axis], float64(x)), max(high[axis], float64(x))
		}
	}
	return low, high
}

func appendNormal(to []byte, v *mesh.Vertex) []byte {
	if v.Normal == [3]int8{} {
		return appendFloats(to, 0, 1, 0)
	}
	n := vec(v.Normal).Unit()
	return appendFloats(to, float32(n.X), float32(n.Y), float32(n.Z))
}

func appendFloats(to []byte, values ...float32) []byte {
	for _, x := range values {
		to = binary.LittleEndian.AppendUint32(to, math.Float32bits(x))
	}
	return to
}

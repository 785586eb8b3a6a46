// Package bvh finds the triangles of a mesh that a ray or a box meets, with a bounding volume hierarchy.
//
// Builders write neighbouring triangles one after another, so a leaf is simply a run of the mesh's indices. The mesh is
// neither copied nor reordered, and a tree adds about a fifth to its size.
package bvh

import (
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

// Tree is a mesh made ready for questions, which are in plan space. It never changes. A nil Tree is empty.
type Tree struct {
	mesh    mesh.Mesh
	origin  mesh.Vec3
	nodes   []node
	missing [][2]int // runs of indices to pass over
}

// node is a leaf of count indices from first, or with a count of 0 the parent of the nodes first and first+1.
type node struct {
	box
	first, count int32
}

// box is in the space of the mesh.
type box struct{ low, high [3]float32 }

var emptyBox = box{
	[3]float32{math.MaxFloat32, math.MaxFloat32, math.MaxFloat32}, [3]float32{-math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32},
}

func (b *box) add(low, high *[3]float32) {
	b.low[0], b.low[1], b.low[2] = min(b.low[0], low[0]), min(b.low[1], low[1]), min(b.low[2], low[2])
	b.high[0], b.high[1], b.high[2] = max(b.high[0], high[0]), max(b.high[1], high[1]), max(b.high[2], high[2])
}

func (b *box) area() float32 {
	x, y, z := b.high[0]-b.low[0], b.high[1]-b.low[1], b.high[2]-b.low[2]
	return float32(x*y) + float32(y*z) + float32(z*x)
}

func (b *box) meets(o *box) bool {
	return b.low[0] <= o.high[0] && o.low[0] <= b.high[0] && b.low[2] <= o.high[2] && o.low[2] <= b.high[2] &&
		b.low[1] <= o.high[1] && o.low[1] <= b.high[1]
}

const (
	leafTriangles = 8
	maxDepth      = 64
)

// New returns the tree of a mesh whose zero lies at origin, or nil for an empty one. The mesh must not change afterwards.
func New(m mesh.Mesh, origin mesh.Vec3) *Tree {
	if len(m.Indices) == 0 {
		return nil
	}
	leaves := spareLeaves.Get().(*[]node)
	defer spareLeaves.Put(leaves)
	*leaves = appendRuns((*leaves)[:0], &m)
	t := &Tree{mesh: m, origin: origin, nodes: make([]node, 1, 2*len(*leaves)-1)}
	t.split(0, *leaves, boundsOf(*leaves), 0)
	return t
}

var spareLeaves = sync.Pool{New: func() any { return new([]node) }}

// appendRuns ends a leaf where the next triangle lies apart from it.
func appendRuns(leaves []node, m *mesh.Mesh) []node {
	for i := 0; i < len(m.Indices); i += 3 {
		b := emptyBox
		for _, corner := range m.Indices[i : i+3] {
			b.add(&m.Vertices[corner].Position, &m.Vertices[corner].Position)
		}
		if n := len(leaves) - 1; n >= 0 && leaves[n].count < 3*leafTriangles {
			const small = 1.5 // square metres; a box of this size is seldom met for nothing
			joined := b
			if joined.add(&leaves[n].low, &leaves[n].high); joined.area() < float32(1.3*(leaves[n].area()+b.area()))+small {
				leaves[n].box, leaves[n].count = joined, leaves[n].count+3
				continue
			}
		}
		leaves = append(leaves, node{b, int32(i), 3})
	}
	return leaves
}

func boundsOf(leaves []node) box {
	whole := leaves[0].box
	for i := 1; i < len(leaves); i++ {
		whole.add(&leaves[i].low, &leaves[i].high)
	}
	return whole
}

// split makes node at the tree of some leaves, which have the bounds whole.
func (t *Tree) split(at int, leaves []node, whole box, depth int) {
	if len(leaves) == 1 {
		t.nodes[at] = leaves[0]
		return
	}
	middle := len(leaves) / 2
	if len(leaves) > 2 && depth < maxDepth/2 { // from there on, halving bounds the depth
		if middle = setApart(leaves, &whole); middle == 0 {
			middle = partition(leaves)
		}
	}
	first := len(t.nodes)
	t.nodes = t.nodes[:first+2]
	t.nodes[at] = node{box: whole, first: int32(first)}
	t.split(first, leaves[:middle], boundsOf(leaves[:middle]), depth+1)
	t.split(first+1, leaves[middle:], boundsOf(leaves[middle:]), depth+1)
}

// setApart moves to the front a few leaves that span much of the whole, such as a lawn among trees. Left with the
// others, they would swell every box down to their own.
func setApart(leaves []node, whole *box) (large int) {
	limit := whole.area() / 16
	for i := range leaves {
		if leaves[i].area() > limit {
			leaves[i], leaves[large] = leaves[large], leaves[i]
			large++
		}
	}
	if large > len(leaves)/2 || len(leaves) < 16 {
		return 0
	}
	return large
}

// partition cuts across the axis on which the leaves spread most, where the two sides have the least area for their
// number (Wald, "On fast construction of SAH-based bounding volume hierarchies").
func partition(leaves []node) int {
	const bins = 8
	spread := emptyBox
	for i := range leaves {
		b := &leaves[i].box
		center := [3]float32{b.low[0] + b.high[0], b.low[1] + b.high[1], b.low[2] + b.high[2]}
		spread.add(&center, &center)
	}
	sizes := [3]float32{spread.high[0] - spread.low[0], spread.high[1] - spread.low[1], spread.high[2] - spread.low[2]}
	axis := slices.Index(sizes[:], slices.Max(sizes[:]))
	if axis < 0 || sizes[axis] < 1e-3 {
		return len(leaves) / 2
	}
	scale := (bins - 0.01) / sizes[axis]
	binOf := func(n *node) int { return int((n.low[axis] + n.high[axis] - spread.low[axis]) * scale) }
	var groups [bins]node
	for i := range groups {
		groups[i].box = emptyBox
	}
	for i := range leaves {
		g := &groups[binOf(&leaves[i])]
		g.add(&leaves[i].low, &leaves[i].high)
		g.count++
	}
	var costs [bins - 1]float32
	for left, right, i := (node{box: emptyBox}), (node{box: emptyBox}), 0; i < bins-1; i++ {
		j := bins - 1 - i
		left.add(&groups[i].low, &groups[i].high)
		right.add(&groups[j].low, &groups[j].high)
		left.count, right.count = left.count+groups[i].count, right.count+groups[j].count
		costs[i] += float32(left.area() * float32(left.count))
		costs[j-1] += float32(right.area() * float32(right.count))
	}
	last, middle := slices.Index(costs[:], slices.Min(costs[:])), 0
	for i := range leaves {
		if binOf(&leaves[i]) <= last {
			leaves[i], leaves[middle] = leaves[middle], leaves[i]
			middle++
		}
	}
	return min(max(middle, 1), len(leaves)-1)
}

// Without returns the tree less some runs of the mesh's indices, each from its first up to its second number.
func (t *Tree) Without(runs [][2]int) *Tree {
	less := *t
	less.missing = runs
	return &less
}

func (t *Tree) lacks(index int) bool {
	return slices.ContainsFunc(t.missing, func(run [2]int) bool { return index >= run[0] && index < run[1] })
}

// Bytes is the memory that the tree adds to its mesh.
func (t *Tree) Bytes() int64 {
	if t == nil {
		return 0
	}
	return int64(len(t.nodes)) * int64(unsafe.Sizeof(node{}))
}

// Triangle is one face in plan space.
type Triangle struct {
	Corners  [3]mesh.Vec3
	Material uint16
}

// Normal returns the unit direction in which the triangle faces.
func (t *Triangle) Normal() mesh.Vec3 {
	return t.Corners[1].Sub(t.Corners[0]).Cross(t.Corners[2].Sub(t.Corners[0])).Unit()
}

// Triangle returns the face whose indices start at index.
func (t *Tree) Triangle(index int) (face Triangle) {
	for i, corner := range t.mesh.Indices[index : index+3] {
		v := &t.mesh.Vertices[corner]
		face.Corners[i] = t.origin.Add(mesh.Vec3{X: float64(v.Position[0]), Y: float64(-v.Position[2]), Z: float64(v.Position[1])})
		face.Material = v.Material
	}
	return face
}

func toMesh(p mesh.Vec3) [3]float32 { return [3]float32{float32(p.X), float32(p.Z), float32(-p.Y)} }

// Within appends the triangles whose bounds meet the box between two corners.
func (t *Tree) Within(to []Triangle, low, high mesh.Vec3) []Triangle {
	if t == nil {
		return to
	}
	low.Y, high.Y = high.Y, low.Y
	asked := box{toMesh(low.Sub(t.origin)), toMesh(high.Sub(t.origin))}
	var stack [maxDepth + 1]int32
	for size := 1; size > 0; {
		size--
		n := &t.nodes[stack[size]]
		if !n.meets(&asked) {
			continue
		}
		if n.count == 0 {
			stack[size], stack[size+1] = n.first, n.first+1
			size += 2
			continue
		}
		for i := int(n.first); i < int(n.first+n.count); i += 3 {
			if t.touches(i, &asked) && !t.lacks(i) {
				to = append(to, t.Triangle(i))
			}
		}
	}
	return to
}

func (t *Tree) touches(index int, asked *box) bool {
	corners := t.mesh.Indices[index : index+3]
	a, b, c := &t.mesh.Vertices[corners[0]].Position, &t.mesh.Vertices[corners[1]].Position, &t.mesh.Vertices[corners[2]].Position
	for axis := range 3 {
		low, high := asked.low[axis], asked.high[axis]
		if a[axis] < low && b[axis] < low && c[axis] < low || a[axis] > high && b[axis] > high && c[axis] > high {
			return false
		}
	}
	return true
}

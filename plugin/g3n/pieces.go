package g3n

import (
	"slices"
	"unsafe"

	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/streaming"
)

// drawable is a piece on the graphics card.
type drawable struct {
	*streaming.Piece
	solid, glass buffers
	materials    *materialSet
	distance     float64 // from the player, for sorting
}

// pieceStore is the streaming.Scene of a View. It uploads in Add, and not at the first draw as g3n's own meshes do,
// so that a quick turn cannot escape the budget.
type pieceStore struct {
	gl        *glContext
	all       map[*streaming.Piece]*drawable
	visible   []*drawable
	materials materialStore
	changed   func(*streaming.Piece)
}

func newPieceStore(gl *glContext, changed func(*streaming.Piece)) *pieceStore {
	return &pieceStore{gl: gl, changed: changed, all: map[*streaming.Piece]*drawable{}, materials: materialStore{gl: gl}}
}

func (s *pieceStore) Add(p *streaming.Piece) {
	set := s.materials.load(p.Library)
	set.users++
	s.all[p] = &drawable{Piece: p, solid: upload(s.gl, &p.Solid), glass: upload(s.gl, &p.Glass), materials: set}
}

func (s *pieceStore) SetVisible(p *streaming.Piece, visible bool) {
	if d := s.all[p]; visible {
		s.visible = append(s.visible, d)
	} else {
		i := slices.Index(s.visible, d)
		s.visible = slices.Delete(s.visible, i, i+1)
	}
	s.changed(p)
}

func (s *pieceStore) Remove(p *streaming.Piece) {
	d := s.all[p]
	delete(s.all, p)
	if !windowIsOpen() {
		return
	}
	d.solid.free(s.gl)
	d.glass.free(s.gl)
	d.materials.users--
	s.materials.trim(1) // the last set stays through a teleport, when for a moment no piece uses it
}

// buffers is a mesh on the graphics card. It is zero for an empty one.
type buffers struct {
	array, vertices, indices uint32
	count                    int
}

// attributes are the fields of a vertex, in the order of the shader's locations.
var attributes = [...]struct {
	size       int32
	kind       uint32
	normalized bool
	offset     uintptr
}{
	{3, gls.FLOAT, false, unsafe.Offsetof(mesh.Vertex{}.Position)},
	{2, gls.FLOAT, false, unsafe.Offsetof(mesh.Vertex{}.UV)},
	{4, gls.UNSIGNED_BYTE, true, unsafe.Offsetof(mesh.Vertex{}.Color)},
	{3, gls.BYTE, true, unsafe.Offsetof(mesh.Vertex{}.Normal)},
	{1, gls.UNSIGNED_SHORT, false, unsafe.Offsetof(mesh.Vertex{}.Material)},
}

func upload(gl *glContext, m *mesh.Mesh) buffers {
	if len(m.Indices) == 0 {
		return buffers{}
	}
	const stride = int(unsafe.Sizeof(mesh.Vertex{}))
	b := buffers{gl.GenVertexArray(), gl.GenBuffer(), gl.GenBuffer(), len(m.Indices)}
	gl.BindVertexArray(b.array)
	gl.BindBuffer(gls.ARRAY_BUFFER, b.vertices)
	gl.BufferData(gls.ARRAY_BUFFER, stride*len(m.Vertices), m.Vertices, gls.STATIC_DRAW)
	gl.BindBuffer(gls.ELEMENT_ARRAY_BUFFER, b.indices)
	gl.BufferData(gls.ELEMENT_ARRAY_BUFFER, 4*len(m.Indices), m.Indices, gls.STATIC_DRAW)
	for location, a := range attributes {
		gl.EnableVertexAttribArray(uint32(location))
		gl.VertexAttribPointer(uint32(location), a.size, a.kind, a.normalized, int32(stride), uint32(a.offset))
	}
	gl.BindVertexArray(0)
	return b
}

func (b buffers) free(gl *glContext) {
	if b.count > 0 {
		gl.DeleteVertexArrays(b.array)
		gl.DeleteBuffers(b.vertices, b.indices)
	}
}

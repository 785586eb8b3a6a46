package g3n

import (
	"slices"
	"time"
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
	open         []float64 // for each door, from 0 to 1
	distance     float64   // from the player, for sorting

	shown, listed, removed bool      // by the world; in the store's visible list; by the world
	inView                 bool      // in the last frame
	came, went             time.Time // when it was last shown, and hidden
}

// dissolveTime is how long one level of detail takes to give way to another.
const dissolveTime = 450 * time.Millisecond

// dissolved returns the range of a screen pattern, from 0 to 1, in which the piece is drawn. A piece and the one that
// replaces it share the pattern out between them. Rooms need none of this, as they come and go behind their covers.
func (d *drawable) dissolved(now time.Time) (from, to float32) {
	share := func(since time.Time) float32 {
		return float32(min(now.Sub(since), dissolveTime)) / float32(dissolveTime)
	}
	switch {
	case d.Detail == streaming.Interior:
		return 0, 1
	case d.shown:
		return 0, share(d.came)
	}
	return share(d.went), share(d.came)
}

// pieceStore is the streaming.Scene of a View. It uploads in Add, and not at the first draw as g3n's own meshes do,
// so that a quick turn cannot escape the budget.
type pieceStore struct {
	gl        *glContext
	all       map[*streaming.Piece]*drawable
	visible   []*drawable // those that are shown, and those that are still dissolving
	materials materialStore
	changed   func(*streaming.Piece)
	now       time.Time // of the view's last update, so what comes during a Preload is whole by the next
}

func newPieceStore(gl *glContext, changed func(*streaming.Piece)) *pieceStore {
	return &pieceStore{gl: gl, changed: changed, all: map[*streaming.Piece]*drawable{}, materials: materialStore{gl: gl}}
}

func (s *pieceStore) Add(p *streaming.Piece) {
	s.sweep(1) // one out for each that comes in, or a Preload or a low frame rate outruns the few that an update frees
	d := &drawable{Piece: p, materials: s.materials.load(p.Library), open: make([]float64, len(p.Doors))}
	d.materials.users++
	d.solid.fill(s.gl, &p.Solid)
	d.glass.fill(s.gl, &p.Glass)
	s.all[p] = d
}

func (s *pieceStore) SetVisible(p *streaming.Piece, visible bool) {
	d := s.all[p]
	if d.shown = visible; visible {
		d.came = s.now
	} else {
		d.went = s.now
	}
	if visible && !d.listed {
		s.visible, d.listed = append(s.visible, d), true
	}
	s.changed(p)
}

func (s *pieceStore) Remove(p *streaming.Piece) {
	d := s.all[p]
	delete(s.all, p)
	if d.removed = true; !d.listed || !d.inView {
		s.free(d)
	}
}

// sweep lets go of the pieces that have dissolved, and frees up to some number of them.
func (s *pieceStore) sweep(frees int) {
	s.visible = slices.DeleteFunc(s.visible, func(d *drawable) bool {
		if d.shown || d.inView && s.now.Sub(d.went) < dissolveTime {
			return false
		}
		if d.removed && d.materials != nil {
			if frees--; frees < 0 {
				return false
			}
			s.free(d)
		}
		d.listed, d.inView = false, false
		return true
	})
}

func (s *pieceStore) free(d *drawable) {
	if windowIsOpen() {
		d.solid.free(s.gl)
		d.glass.free(s.gl)
		d.materials.users--
		s.materials.trim(1) // the last set stays through a teleport, when for a moment no piece uses it
	}
	d.materials = nil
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

// fill replaces what the buffers hold.
func (b *buffers) fill(gl *glContext, m *mesh.Mesh) {
	if b.count = len(m.Indices); b.count == 0 {
		return
	}
	const stride = int(unsafe.Sizeof(mesh.Vertex{}))
	usage := uint32(gls.STREAM_DRAW)
	if b.array == 0 {
		b.array, b.vertices, b.indices, usage = gl.GenVertexArray(), gl.GenBuffer(), gl.GenBuffer(), gls.STATIC_DRAW
	}
	gl.BindVertexArray(b.array)
	gl.BindBuffer(gls.ARRAY_BUFFER, b.vertices)
	gl.BufferData(gls.ARRAY_BUFFER, stride*len(m.Vertices), m.Vertices, usage)
	gl.BindBuffer(gls.ELEMENT_ARRAY_BUFFER, b.indices)
	gl.BufferData(gls.ELEMENT_ARRAY_BUFFER, 4*len(m.Indices), m.Indices, usage)
	for location, a := range attributes {
		gl.EnableVertexAttribArray(uint32(location))
		gl.VertexAttribPointer(uint32(location), a.size, a.kind, a.normalized, int32(stride), uint32(a.offset))
	}
	gl.BindVertexArray(0)
}

func (b *buffers) free(gl *glContext) {
	if b.array != 0 {
		gl.DeleteVertexArrays(b.array)
		gl.DeleteBuffers(b.vertices, b.indices)
	}
	*b = buffers{}
}

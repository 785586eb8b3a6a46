package citygpt

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// A scene, the encoder's input, is one summary token, a token for each neighbour, and patches of a raster.
const (
	summarySize   = 96
	neighbours    = 10
	neighbourSize = 20
	patches       = 4
	patchColumns  = 8
	rasterRows    = 16
	patchSize     = patchColumns * rasterRows
	sceneSize     = summarySize + neighbours*neighbourSize + patches*patchSize

	stepSize    = 160 // the input that goes with each question
	contextSize = 128 // the encoder's output
	fabricScale = 8   // the fabric's index is stored divided by this, to fit the examples' 16 bits
)

// row is a network's input, filled from the front.
type row []float32

func (r *row) put(values ...float64) {
	for _, v := range values {
		*r = append(*r, float32(v))
	}
}

func (r *row) flag(set bool) {
	if set {
		r.put(1)
	} else {
		r.put(0)
	}
}

// metres keeps small distances apart and large ones in range.
func (r *row) metres(values ...float64) {
	for _, v := range values {
		r.put(math.Copysign(portable.Log1p(math.Abs(v)/2)/2, v))
	}
}

func (r *row) point(p geom.Vec2) { r.metres(p.X, p.Y) }

// maybe writes whether a distance exists, and the distance.
func (r *row) maybe(v float64) {
	r.flag(exists(v))
	if !exists(v) {
		v = 0
	}
	r.metres(v)
}

func (r *row) maybePoint(p geom.Vec2) {
	r.flag(exists(p.X))
	if !exists(p.X) {
		p = geom.Vec2{}
	}
	r.point(p)
}

// maybeAngle also writes the angle's distance from a right angle, magnified.
func (r *row) maybeAngle(angle float64) {
	if !exists(angle) {
		r.put(0, 0, 0)
		return
	}
	sin, cos := portable.Sincos(angle)
	r.put(cos, sin, portable.Tanh(10*math.Remainder(angle, math.Pi/2)))
}

func (r *row) oneHot(index, size int) {
	for i := range size {
		r.flag(i == index)
	}
}

// padTo moves on to a fixed place. Passing it is a mistake in the code that would shift every later feature.
func (r *row) padTo(size int) {
	if len(*r) > size {
		panic("citygpt: features overflow their place")
	}
	*r = append(*r, make(row, size-len(*r))...)
}

// question is one decision: which of a kind's tokens comes next.
type question struct {
	kind     *kind
	features row
	pointers []float64 // the value of each pointer, or none
}

func newQuestion(k *kind) *question {
	q := &question{kind: k, features: make(row, 0, stepSize), pointers: make([]float64, k.size-len(k.bins))}
	q.features.oneHot(k.index, 4)
	return q
}

// value returns what a token stands for, or none.
func (q *question) value(token int) float64 {
	if token < len(q.kind.bins) {
		return q.kind.bins[token]
	}
	return q.pointers[token-len(q.kind.bins)]
}

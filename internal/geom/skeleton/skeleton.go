// Package skeleton computes straight skeletons, after Aichholzer and Aurenhammer, "Straight skeletons for general
// polygonal figures in the plane" (1996): every edge moves to its left at unit speed, and sweeps one face of a roof.
//
// Events are handled one at a time in floating point. Each result is checked, and one that rounding has spoilt is
// computed again from corners moved by a few micrometres.
package skeleton

import (
	"errors"
	"math"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Skeleton is the ground that the edges swept, and where they stopped.
type Skeleton struct {
	Nodes []Node
	Faces []Face
	// Front is what was left of the outline at the last stop, with the unswept side on its left.
	Front [][]Corner
	// Retries is how many results were thrown away before this one.
	Retries int
}

// Node is a corner of faces. Time is how far the edges had moved on reaching it: the height of a roof at 45 degrees.
type Node struct {
	At   geom.Vec2
	Time float64
}

// Face is what one edge swept between two stops.
type Face struct {
	Edge  int   // counted ring after ring
	Nodes []int // anticlockwise; the first two are the ends of the edge as it set out
}

// Corner is a node of the front, with the edge that starts there.
type Corner struct{ Node, Edge int }

// Options vary the plain skeleton.
type Options struct {
	// Fixed marks edges that stay where they are, so that their faces are upright gables. It may be short or nil.
	Fixed []bool
	// Stops are rising times at which all faces are cut. The sweep ends at the last, which may be infinite.
	// With none it runs until nothing is left.
	Stops []float64
}

// The errors of Build.
var (
	ErrOutline  = errors.New("a ring has fewer than three distinct corners, or one that is not finite")
	ErrUnsolved = errors.New("the outline crosses itself or is too close to degenerate")
)

// jitters are how far corners are moved in each attempt, in metres.
var jitters = [...]float64{0, 1e-6, 3e-6, 1e-5, 1e-5, 3e-5, 1e-4, 1e-4}

var wavefronts = sync.Pool{New: func() any { return new(wavefront) }}

// Build sweeps the side to the left of the rings' edges: the inside of an oriented polygon. Reversed rings with a
// finite stop give its mitred outward offset.
func Build(rings []geom.Ring, options Options) (Skeleton, error) {
	if len(rings) == 0 {
		return Skeleton{}, ErrOutline
	}
	stops := options.Stops
	if len(stops) == 0 {
		stops = []float64{math.Inf(1)}
	}
	w := wavefronts.Get().(*wavefront)
	defer wavefronts.Put(w)
	for attempt, jitter := range jitters {
		if !w.start(rings, options.Fixed, jitter, attempt) {
			return Skeleton{}, ErrOutline
		}
		if !w.sweep(stops) {
			continue
		}
		if s := w.result(); w.sound(&s) {
			w.restore(&s)
			s.Retries = attempt
			return s, nil
		}
	}
	return Skeleton{}, ErrUnsolved
}

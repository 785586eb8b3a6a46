package citygpt

// Steering. The networks learn from flawless real blocks but build on their own output, and they take after their
// neighbours, so small errors feed themselves: one small building begets more. These nudges hold a block to the
// character drawn for it.

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// In logits, chosen on the training split.
const (
	frontBias  = 3.0 // against leaving a gap in the street's row, times the block's coverage
	backBias   = 0.7 // for leaving the ground behind it free
	attachGain = 6.0
	notchBias  = 0.85
	sizeBias   = 0.3 // times the logarithm of a wall's length
	sizeGain   = 0.2
	sizeMemory = 0.9 // the share of the shortfall that lasts to the next building
)

// steer shifts a question's logits.
func (s *sampler) steer(q *question, logits []float32) {
	switch q.kind {
	case alongKind:
		// Gaps in the street wall would otherwise be made up for with clutter behind it.
		bias := -frontBias * s.target.Coverage
		if s.behind {
			bias = backBias
		}
		logits[alongKind.pointer(skipAhead)] += float32(bias)
		if !s.behind {
			for i := range cornerCount {
				logits[alongKind.pointer(firstCorner+i)] += float32(attachGain * s.detachment())
			}
		}
	case turnKind:
		// Cooling keeps walls square, but alone it would also make outlines too plain.
		for token := range logits {
			if q.value(token) < -math.Pi/4 {
				logits[token] += notchBias
			}
		}
	case lengthKind:
		tilt := min(1.5, max(-0.3, sizeBias+float64(sizeGain*s.shortfall)))
		for token := range logits {
			if length := q.value(token); exists(length) {
				logits[token] += float32(tilt * portable.Log(length))
			}
		}
	}
}

func (s *sampler) noteSize(area float64) {
	if s.target.Typical > 0 {
		s.shortfall = float64(sizeMemory*s.shortfall) + portable.Log(s.target.Typical/area)
	}
}

// detachment is how far the share of attached buildings has fallen behind the target's.
func (s *sampler) detachment() float64 {
	return s.target.Attached - (float64(s.attached)+s.target.Attached)/float64(s.placed+1)
}

// mayAttach keeps a block of detached houses detached.
func (s *sampler) mayAttach() bool {
	const detachedShare = 0.25
	return s.target.Attached > detachedShare || float64(s.attached)+0.5 <= s.target.Attached*float64(s.placed+4)
}

package citygpt

// Steering. The networks learn from flawless real blocks but build on their own output, and they take after their
// neighbours, so small errors feed themselves: one small building begets more. These nudges hold a block to the
// character drawn for it.

import "math"

// steer shifts a question's logits.
func (s *sampler) steer(q *question, logits []float32) {
	switch q.kind {
	case alongKind:
		// Gaps in the street wall would otherwise be made up for with clutter behind it.
		bias := -tune.Front * s.target.Coverage
		if s.behind {
			bias = tune.Back
		}
		logits[alongKind.pointer(skipAhead)] += float32(bias)
	case lengthKind:
		tilt := min(tune.MaxTilt, max(-0.3, tune.Tilt+tune.TiltGain*s.shortfall))
		for token := range logits {
			if length := q.value(token); exists(length) {
				logits[token] += float32(tilt * math.Log(length))
			}
		}
	}
}

func (s *sampler) noteSize(area float64) {
	if s.target.Typical > 0 {
		s.shortfall = tune.Leak*s.shortfall + math.Log(s.target.Typical/area)
	}
}

// mayAttach keeps a block of detached houses detached.
func (s *sampler) mayAttach() bool {
	const detachedShare = 0.25
	return s.target.Attached > detachedShare || float64(s.attached)+0.5 <= s.target.Attached*float64(s.placed+4)
}

package portable

import "math"

// Log returns the natural logarithm of x, to within 1.
func Log(x float64) float64 {
	switch {
	case hasLog(x):
		doublings, f := splitLog(x)
		s, half := f/(2+f), float64(f*f/2)
		// 2s is f - half + s*half, of which only the small terms are inexact.
		return float64(doublings*ln2Hi) + (f - (half - (float64(s*(half+logSeries(s))) + float64(doublings*ln2Lo))))
	case x == 0:
		return math.Inf(-1)
	case x > 0:
		return x
	}
	return math.NaN()
}

// Log1p returns Log(1 + x), to within 1.5 even for a tiny x.
func Log1p(x float64) float64 {
	whole := sum(1, float64(x))
	if !hasLog(whole.hi) {
		return Log(whole.hi)
	}
	return Log(whole.hi) + whole.lo/whole.hi
}

func hasLog(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// splitLog writes x as 2^doublings * (1 + f), with 1 + f from √½ to √2.
func splitLog(x float64) (doublings, f float64) {
	const rootHalf = 0x3fe6a09e667f3bcd
	if x < 0x1p-1022 {
		x, doublings = x*0x1p54, -54
	}
	bits := int64(math.Float64bits(x))
	exponent := (bits - rootHalf) >> 52
	return doublings + float64(exponent), math.Float64frombits(uint64(bits-exponent<<52)) - 1
}

// logSeries is such that Log(1 + f) is s * (2 + logSeries(s)), where s is f / (2 + f).
func logSeries(s float64) float64 {
	s2 := s * s
	s8 := s2 * s2 * (s2 * s2)
	return float64(s2 * (cubic(s2, 2./3, 2./5, 2./7, 2./9) + float64(s8*cubic(s2, 2./11, 2./13, 2./15, 2./17)) +
		float64(s8*s8*(2./19+float64(s2*(2./21))))))
}

// wideLog is Log with the further bits that a power would magnify.
func wideLog(x float64) wide {
	doublings, f := splitLog(x)
	below := sum(2, f)
	s := f / below.hi
	back := product(s, below.hi)
	lost := (f - back.hi - back.lo - float64(s*below.lo)) / below.hi
	head := sum(float64(doublings*ln2Hi), s+s)
	return sum(head.hi, head.lo+float64(doublings*ln2Lo)+float64(s*logSeries(s))+float64(lost*(2+float64(2*s*s))))
}

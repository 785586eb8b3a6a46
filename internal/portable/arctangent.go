package portable

import "math"

// A quarter turn is the sum of these.
const (
	quarterHi = 0x1.921fb54442d18p0
	quarterLo = math.Pi/2 - quarterHi
)

// arctangents are those of 0, 1/8, 2/8 and so on.
var arctangents = [...]wide{
	{0, 0},
	{0x1.fd5ba9aac2f6ep-4, -0x1.cd37686760c17p-59},
	{0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
	{0x1.6f61941e4def1p-2, -0x1.c63aae6f6e918p-56},
	{0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
	{0x1.1e00babdefeb4p-1, -0x1.928df287a668fp-58},
	{0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
	{0x1.700a7c5784634p-1, -0x1.8c34d25aadef6p-56},
	{quarterHi / 2, quarterLo / 2},
}

// Atan2 returns the angle of (x, y) from -π to π, to within 2. Zeros and infinities are as for math.Atan2.
func Atan2(y, x float64) float64 {
	rise, run := math.Abs(y), math.Abs(x)
	steep := rise > run
	if steep {
		rise, run = run, rise
	}
	slope := rise / run
	if math.IsNaN(slope) {
		if math.IsNaN(x) || math.IsNaN(y) {
			return math.NaN()
		}
		slope = min(rise, 1) // both are zero, or both infinite
	}
	angle := arctangent(slope)
	if steep {
		angle = angle.from(quarterHi, quarterLo)
	}
	if math.Signbit(x) {
		angle = angle.from(2*quarterHi, 2*quarterLo)
	}
	return math.Copysign(angle.hi+angle.lo, y)
}

// from subtracts w from a number that is no smaller.
func (w wide) from(hi, lo float64) wide {
	left := hi - w.hi
	return wide{left, hi - left - w.hi + lo - w.lo}
}

// arctangent takes a slope from 0 to 1.
func arctangent(slope float64) wide {
	eighths := int(slope * 8)
	known := float64(float64(eighths) / 8)
	x := (slope - known) / (1 + float64(slope*known))
	x2 := x * x
	x4 := x2 * x2
	series := cubic(x2, -1./3, 1./5, -1./7, 1./9) + float64(x4*x4*cubic(x2, -1./11, 1./13, -1./15, 1./17))
	base := arctangents[eighths]
	hi := base.hi + x
	return wide{hi, base.hi - hi + x + (float64(x*x2*series) + base.lo)}
}

// Asin returns the arcsine of x, to within 3.
func Asin(x float64) float64 { return Atan2(x, math.Sqrt((1-float64(x))*(1+float64(x)))) }

// Acos returns the arccosine of x, to within 3.
func Acos(x float64) float64 { return Atan2(math.Sqrt((1-float64(x))*(1+float64(x))), x) }

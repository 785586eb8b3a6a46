package portable

import "math"

// A quarter turn is the sum of these.
const (
	quarterHi = 0x1.921fb54442d18p0
	quarterLo = math.Pi/2 - quarterHi
)

// Sincos returns Sin(x) and Cos(x).
func Sincos(x float64) (sin, cos float64) {
	quarters, rest := reduce(x)
	return sinAfter(quarters, rest), sinAfter(quarters+1, rest)
}

// Sin returns the sine of x radians, to within 1 for angles up to a billion.
func Sin(x float64) float64 { return sinAfter(reduce(x)) }

// Cos returns the cosine of x radians, to within 1 for angles up to a billion.
func Cos(x float64) float64 {
	quarters, rest := reduce(x)
	return sinAfter(quarters+1, rest)
}

// Tan returns the tangent of x radians, to within 2.5.
func Tan(x float64) float64 {
	sin, cos := Sincos(x)
	return sin / cos
}

// reduce parts an angle into quarter turns and a rest of at most an eighth.
func reduce(x float64) (quarters int64, rest wide) {
	size := math.Abs(x)
	switch {
	case size <= math.Pi/4:
		return 0, wide{x, 0}
	case !(size <= math.MaxFloat64):
		return 0, wide{math.NaN(), 0}
	case size > 1<<48: // neighbouring numbers are degrees apart
		x = math.Mod(x, 2*math.Pi)
	}
	count := nearest(x * (2 / math.Pi))
	turned := product(count, quarterHi)
	rough := sum(x-turned.hi, -turned.lo)
	return int64(count), sum(rough.hi, rough.lo-float64(count*quarterLo))
}

// sinAfter returns the sine of some quarter turns and a rest.
func sinAfter(quarters int64, rest wide) (sin float64) {
	x := rest.hi
	x2 := float64(x * x)
	x4, half := x2*x2, float64(x2/2)
	switch {
	case quarters&1 == 1:
		series := cubic(x2, 1./24, -1./720, 1./40320, -1./3628800) +
			float64(x4*x4*cubic(x2, 1./479001600, -1./87178291200, 1./20922789888000, -1./6402373705728000))
		head := 1 - half
		sin = head + (1 - head - half + (float64(x4*series) - float64(x*rest.lo)))
	case x == 0: // keeps its sign
		sin = x
	default:
		series := cubic(x2, 1./120, -1./5040, 1./362880, -1./39916800) +
			float64(x4*x4*cubic(x2, 1./6227020800, -1./1307674368000, 1./355687428096000, 0))
		sin = x + (float64(x*x2*(float64(x2*series)-1./6)) + float64(rest.lo*(1-half)))
	}
	if quarters&2 != 0 {
		return -sin
	}
	return sin
}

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

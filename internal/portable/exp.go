package portable

import "math"

// The logarithm of 2 is the sum of these. The first is short, so that its product with any exponent is exact.
const (
	ln2Hi = 0x1.62e42fep-1
	ln2Lo = math.Ln2 - ln2Hi
)

// Exp returns e to the power of x, to within 1.
func Exp(x float64) float64 { return exp(wide{x, 0}) }

func exp(x wide) float64 {
	switch {
	case x.hi > 710:
		return math.Inf(1)
	case x.hi < -746:
		return 0
	case math.IsNaN(x.hi):
		return math.NaN()
	}
	doublings, growth := splitExp(x)
	head := 1 + growth.hi
	fraction := head + (1 - head + growth.hi + growth.lo)
	if doublings < -1021 || doublings > 1023 {
		return math.Ldexp(fraction, doublings)
	}
	return float64(fraction * powerOfTwo(doublings))
}

// splitExp writes e to the power of x as 2^doublings * (1 + growth).
func splitExp(x wide) (doublings int, growth wide) {
	count := nearest(x.hi * math.Log2E)
	hi, lo := x.hi-float64(count*ln2Hi), x.lo-float64(count*ln2Lo)
	r := hi + lo
	r2 := r * r
	r4 := r2 * r2
	series := cubic(r, 1./2, 1./6, 1./24, 1./120) + float64(r4*cubic(r, 1./720, 1./5040, 1./40320, 1./362880)) +
		float64(r4*r4*cubic(r, 1./3628800, 1./39916800, 1./479001600, 1./6227020800))
	return int(count), wide{hi, lo + float64(r2*series)}
}

func powerOfTwo(exponent int) float64 { return math.Float64frombits(uint64(exponent+1023) << 52) }

// Tanh returns the hyperbolic tangent of x, to within 3.
func Tanh(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size > 20:
		return math.Copysign(1, x)
	case math.IsNaN(x):
		return math.NaN()
	}
	doublings, growth := splitExp(wide{2 * size, 0})
	scale := powerOfTwo(doublings)
	expLessOne := scale - 1 + float64(scale*growth.hi) + float64(scale*growth.lo)
	return math.Copysign(expLessOne/(expLessOne+2), x)
}

// Pow returns x to the power of y, to within 1.5 for powers up to 10. A negative x needs a whole y.
func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case y == 1:
		return x
	case y == 2:
		return float64(x * x)
	case x < 0 && y == math.Trunc(y):
		if math.Abs(math.Mod(y, 2)) == 1 {
			return -Pow(-x, y)
		}
		return Pow(-x, y)
	}
	if !hasLog(x) || !(math.Abs(y) < 1<<64) { // the result is zero, infinite or not a number
		return Exp(y * Log(x))
	}
	log := wideLog(x)
	power := product(y, log.hi)
	return exp(wide{power.hi, power.lo + float64(y*log.lo)})
}

// Cbrt returns the cube root of x, to within 1.
func Cbrt(x float64) float64 {
	if !hasLog(math.Abs(x)) {
		return x
	}
	root := math.Copysign(Exp(Log(math.Abs(x))/3), x)
	return root - (root-x/(root*root))/3 // one step of Newton's method
}

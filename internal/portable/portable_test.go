package portable_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// The references are series in 300 bits, as package math is itself out by more than is allowed here.
func number(x float64) *big.Float    { return big.NewFloat(x).SetPrec(300) }
func add(a, b *big.Float) *big.Float { return new(big.Float).Add(a, b) }
func sub(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func mul(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func quo(a, b *big.Float) *big.Float { return new(big.Float).Quo(a, b) }
func root(a *big.Float) *big.Float   { return new(big.Float).Sqrt(a) }

var one = number(1)

// series sums the terms of exp(x / 2^40), each into its place modulo 4.
func series(x *big.Float) (sums [4]*big.Float) {
	sums = [4]*big.Float{one, number(0), number(0), number(0)}
	term := one
	for n := 1; n < 24; n++ {
		term = quo(mul(term, x), number(float64(n)*(1<<40)))
		sums[n%4] = add(sums[n%4], term)
	}
	return sums
}

func exp(x *big.Float) *big.Float {
	s := series(x)
	y := add(add(s[0], s[1]), add(s[2], s[3]))
	for range 40 {
		y = mul(y, y)
	}
	return y
}

func sincos(x float64) (sin, cos *big.Float) {
	s := series(number(x))
	sin, cos = sub(s[1], s[3]), sub(s[0], s[2])
	for range 40 {
		sin, cos = mul(add(sin, sin), cos), sub(mul(cos, cos), mul(sin, sin))
	}
	return sin, cos
}

// log and angle improve on package math by a step of Newton's method.
func log(x *big.Float) *big.Float {
	fraction := new(big.Float)
	exponent := x.MantExp(fraction)
	rough, _ := fraction.Float64()
	guess := number(math.Log(rough) + float64(exponent)*math.Ln2)
	return add(guess, sub(quo(x, exp(guess)), one))
}

func angle(y, x *big.Float) *big.Float {
	roughY, _ := y.Float64()
	roughX, _ := x.Float64()
	guess := math.Atan2(roughY, roughX)
	sin, cos := sincos(guess)
	return add(number(guess), quo(sub(mul(y, cos), mul(x, sin)), add(mul(x, cos), mul(y, sin))))
}

func otherSide(x float64) *big.Float { return root(sub(one, mul(number(x), number(x)))) }

type function struct {
	name      string
	ours, std func(float64) float64
	exact     func(float64) *big.Float
	low, high float64
	ulps      float64
}

func power(y float64) function {
	return function{
		"Pow", func(x float64) float64 { return portable.Pow(x, y) }, func(x float64) float64 { return math.Pow(x, y) },
		func(x float64) *big.Float { return exp(mul(number(y), log(number(x)))) }, 0, 1e3, 1.5,
	}
}

func angleAt(x float64) function {
	return function{
		"Atan2", func(y float64) float64 { return portable.Atan2(y, x) }, func(y float64) float64 { return math.Atan2(y, x) },
		func(y float64) *big.Float { return angle(number(y), number(x)) }, -100, 100, 2,
	}
}

var functions = []function{
	{"Sin", portable.Sin, math.Sin, func(x float64) *big.Float { sin, _ := sincos(x); return sin }, -5e8, 5e8, 2},
	{"Cos", portable.Cos, math.Cos, func(x float64) *big.Float { _, cos := sincos(x); return cos }, -5e8, 5e8, 2},
	{"Tan", portable.Tan, math.Tan, func(x float64) *big.Float { return quo(sincos(x)) }, -100, 100, 4},
	{"Asin", portable.Asin, math.Asin, func(x float64) *big.Float { return angle(number(x), otherSide(x)) }, -1, 1, 3},
	{"Acos", portable.Acos, math.Acos, func(x float64) *big.Float { return angle(otherSide(x), number(x)) }, -1, 1, 3},
	{"Exp", portable.Exp, math.Exp, func(x float64) *big.Float { return exp(number(x)) }, -745, 709, 1},
	{"Log", portable.Log, math.Log, func(x float64) *big.Float { return log(number(x)) }, 0, 1e6, 1},
	{"Log1p", portable.Log1p, math.Log1p, func(x float64) *big.Float { return log(add(one, number(x))) }, -1, 100, 1.5},
	{"Cbrt", portable.Cbrt, math.Cbrt, func(x float64) *big.Float { return exp(quo(log(number(x)), number(3))) }, 0, 1e9, 1},
	{"Tanh", portable.Tanh, math.Tanh, func(x float64) *big.Float {
		e := exp(number(2 * x))
		return quo(sub(e, one), add(e, one))
	}, -25, 25, 3},
	{
		"Hypot", func(x float64) float64 { return portable.Hypot(x, 3) }, func(x float64) float64 { return math.Hypot(x, 3) },
		func(x float64) *big.Float { return root(add(mul(number(x), number(x)), number(9))) }, -1e3, 1e3, 1.5,
	},
	power(1 / 1.5), power(3), power(-10), angleAt(0.7), angleAt(-3),
}

func TestErrorsAreAsSmallAsPromised(t *testing.T) {
	for _, f := range functions {
		r := rand.New(rand.NewPCG(1, 2))
		worst := 0.0
		for range 500 {
			x := f.low + (f.high-f.low)*r.Float64()
			x = math.Ldexp(x, -r.IntN(int(math.Log2(f.high))+6)) // small arguments as often as large
			exact := f.exact(x)
			rounded, _ := exact.Float64()
			ulp := math.Nextafter(math.Abs(rounded), math.Inf(1)) - math.Abs(rounded)
			off, _ := quo(sub(number(f.ours(x)), exact), number(ulp)).Float64()
			worst = max(worst, math.Abs(off))
			if math.Abs(off) > f.ulps {
				t.Errorf("%s(%v) is out by %.2f", f.name, x, off)
			}
		}
		t.Logf("%s is out by at most %.2f", f.name, worst)
	}
}

var special = []float64{0, math.Copysign(0, -1), 1, -1, 2, -3, 0.5, 1e-300, 1e300, math.Inf(1), math.Inf(-1), math.NaN()}

func alike(a, b float64) bool {
	return a == b || math.IsNaN(a) && math.IsNaN(b) || !math.IsInf(b, 0) && math.Abs(a-b) < 1e-13*math.Abs(b)
}

func TestSpecialValuesAreThoseOfPackageMath(t *testing.T) {
	for _, x := range special {
		for _, f := range functions[:11] {
			if x == 1e300 && (f.name == "Sin" || f.name == "Cos" || f.name == "Tan") {
				continue
			}
			if !alike(f.ours(x), f.std(x)) {
				t.Errorf("%s(%v) = %v, want %v", f.name, x, f.ours(x), f.std(x))
			}
		}
		for _, y := range special {
			if !alike(portable.Atan2(y, x), math.Atan2(y, x)) || !alike(portable.Hypot(x, y), math.Hypot(x, y)) {
				t.Errorf("at (%v, %v): Atan2 = %v, Hypot = %v", x, y, portable.Atan2(y, x), portable.Hypot(x, y))
			}
			signedEdge := math.Signbit(x) && (x == 0 || math.IsInf(x, 0))
			if !signedEdge && !alike(portable.Pow(x, y), math.Pow(x, y)) {
				t.Errorf("Pow(%v, %v) = %v, want %v", x, y, portable.Pow(x, y), math.Pow(x, y))
			}
		}
	}
}

func TestRoundResultsAreExact(t *testing.T) {
	for i, pair := range [][2]float64{
		{portable.Sin(math.Pi / 2), 1}, {portable.Cos(math.Pi), -1}, {portable.Atan2(2, 2), math.Pi / 4},
		{portable.Atan2(1, 0), math.Pi / 2}, {portable.Atan2(0, -1), math.Pi}, {portable.Exp(0), 1}, {portable.Log(1), 0},
		{portable.Pow(10, 3), 1000}, {portable.Pow(0.25, 0.5), 0.5}, {portable.Cbrt(64 * 64 * 64), 64}, {portable.Hypot(3, 4), 5},
	} {
		if pair[0] != pair[1] {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
}

func BenchmarkBesidePackageMath(b *testing.B) {
	for _, f := range functions {
		for i, call := range []func(float64) float64{f.ours, f.std} {
			b.Run(f.name+[]string{"/portable", "/math"}[i], func(b *testing.B) {
				for n := 0; b.Loop(); n++ {
					call(float64(n&1023+1) / 1024 * min(f.high, 5))
				}
			})
		}
	}
}

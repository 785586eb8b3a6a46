package portable

import "math"

// Edition 1's streets can turn on a sine's last bit, so these must equal math's on plain amd64 for good. They therefore
// follow the same method, that of Stephen Moshier's Cephes: his three parts of an eighth of a turn, his coefficients,
// and his order of summing.
var (
	eighthParts = [...]float64{0x1.921fb4p-1, 0x1.4442dp-25, 0x1.8469898cc517p-49}
	sineTerms   = [...]float64{
		0x1.5d8fd1fd19ccdp-33, -0x1.ae5e5a9291f5dp-26, 0x1.71de3567d48a1p-19,
		-0x1.a01a019bfdf03p-13, 0x1.111111110f7dp-7, -0x1.5555555555548p-3,
	}
	cosineTerms = [...]float64{
		-0x1.8fa49a0861a9bp-37, 0x1.1ee9d7b4e3f05p-29, -0x1.27e4f7eac4bc6p-22,
		0x1.a01a019c844f5p-16, -0x1.6c16c16c14f91p-10, 0x1.555555555554bp-5,
	}
)

// Sincos returns Sin(x) and Cos(x).
func Sincos(x float64) (sin, cos float64) {
	quarters, rest := reduce(x)
	return sinAfter(quarters, rest), sinAfter(quarters+1, rest)
}

// Sin returns the sine of x radians, to within 2 for angles up to 500 million, except right beside a zero.
func Sin(x float64) float64 { return sinAfter(reduce(x)) }

// Cos returns the cosine of x radians, as closely as Sin.
func Cos(x float64) float64 {
	quarters, rest := reduce(x)
	return sinAfter(quarters+1, rest)
}

// Tan returns the tangent of x radians, to within 4.
func Tan(x float64) float64 {
	sin, cos := Sincos(x)
	return sin / cos
}

// reduce parts an angle into quarter turns and a rest of at most an eighth.
func reduce(x float64) (quarters int64, rest float64) {
	rest = math.Abs(x)
	if !(rest <= math.MaxFloat64) {
		return 0, math.NaN()
	}
	if rest >= 1<<29 { // whose products with the parts would be rounded
		rest = math.Mod(rest, 2*math.Pi)
	}
	quarters = (int64(rest*(4/math.Pi)) + 1) / 2
	for _, part := range eighthParts {
		rest -= float64(float64(2*quarters) * part)
	}
	if math.Signbit(x) {
		return -quarters, -rest
	}
	return quarters, rest
}

// sinAfter returns the sine of some quarter turns and a rest.
func sinAfter(quarters int64, rest float64) float64 {
	square := float64(rest * rest)
	sin := rest // which keeps the sign of a zero
	if quarters&1 == 1 {
		sin = 1 - float64(square/2) + float64(square*square*horner(square, &cosineTerms))
	} else if rest != 0 {
		sin += float64(rest * square * horner(square, &sineTerms))
	}
	if quarters&2 != 0 {
		return -sin
	}
	return sin
}

func horner(x float64, terms *[6]float64) float64 {
	sum := terms[0]
	for _, term := range terms[1:] {
		sum = float64(sum*x) + term
	}
	return sum
}

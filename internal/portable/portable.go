// Package portable has the functions of package math whose last bits differ between platforms. These use only
// operations that IEEE 754 defines exactly, and round every product, so they give the same bits everywhere.
//
// Each reduces its argument to a short range and sums a series there. Errors are in units in the last place.
package portable

import "math"

// wide is a number with twice the precision: hi, and the little that it lacks.
type wide struct{ hi, lo float64 }

// sum returns a + b exactly, by Knuth's method.
func sum(a, b float64) wide {
	hi := a + b
	fromB := hi - a
	return wide{hi, (a - (hi - fromB)) + (b - fromB)}
}

// product returns a * b exactly, by Dekker's method.
func product(a, b float64) wide {
	x, y, hi := halves(a), halves(b), float64(a*b)
	return wide{hi, float64(x.hi*y.hi) - hi + float64(x.hi*y.lo) + float64(x.lo*y.hi) + float64(x.lo*y.lo)}
}

// halves parts x into two numbers of 26 bits, whose products are exact.
func halves(x float64) wide {
	spread := float64(x * (1<<27 + 1))
	hi := spread - (spread - x)
	return wide{hi, x - hi}
}

// nearest rounds a number below 2^51 to a whole one, faster than math.Round.
func nearest(x float64) float64 {
	const noFraction = 3 << 51
	return float64(x) + noFraction - noFraction
}

// cubic returns a + bx + cx² + dx³, in two halves that a processor can work on at once.
func cubic(x, a, b, c, d float64) float64 {
	return a + float64(b*x) + float64(x*x*(c+float64(d*x)))
}

// Hypot returns the length of (x, y), to within 1.5.
func Hypot(x, y float64) float64 {
	squared := float64(x*x) + float64(y*y)
	if squared > 0x1p-900 && squared < 0x1p900 {
		return math.Sqrt(squared)
	}
	if math.IsInf(x, 0) || math.IsInf(y, 0) {
		return math.Inf(1)
	}
	scale := 0x1p600
	if squared > 1 {
		scale = 0x1p-600
	}
	x, y = x*scale, y*scale
	return float64(math.Sqrt(float64(x*x)+float64(y*y)) / scale)
}

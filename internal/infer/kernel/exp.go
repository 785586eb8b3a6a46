package kernel

import "math"

const (
	expLow, expHigh = -88, 89 // beyond these the power of two is 0 or infinite
	// Adding roundUp to a small number rounds it to a whole one, and leaves that plus an exponent's bias in the last bits.
	roundUp = 3<<22 + 127
	// ln 2 in two parts, of which the first times a small whole number is exact.
	ln2Head = 355.0 / 512
	ln2Tail = math.Ln2 - ln2Head
)

// Places in constants, from which the assembly reads.
const (
	atExpLow = iota
	atExpHigh
	atLog2E
	atRoundUp
	atLn2Head
	atLn2Tail
	atTwo
	atSeries      // Taylor's coefficients, from the sixth power down
	atOne         = atSeries + 6
	constantCount = atOne + 1
)

var constants = [constantCount]float32{
	expLow, expHigh, math.Log2E, roundUp, ln2Head, ln2Tail, 2, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}

// exp is within 3e-7 of e^x, relatively, from -87 to 88. It takes x as n ln 2 + r, with n whole and r small.
func exp(x float32) float32 {
	x = lesser(expHigh, greater(expLow, x))
	rounded := float32(x*math.Log2E) + roundUp
	n := rounded - roundUp
	r := x - float32(n*ln2Head) - float32(n*ln2Tail)
	series := constants[atSeries]
	for _, coefficient := range constants[atSeries+1:] {
		series = float32(series*r) + coefficient
	}
	return float32(series * math.Float32frombits(math.Float32bits(rounded)<<23))
}

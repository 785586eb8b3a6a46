package kernel

import "math"

// With few rows, a product waits for its weights and not for arithmetic. So weights that float16 holds exactly, as
// trained ones are stored, are kept in that form too, and each row reads only those that its non-zero numbers meet.
// Leaving out a zero changes no bit: a sum that starts at 0 is never -0.
const (
	sparseCols   = 64  // in a panel of halves
	sparseDepth  = 512 // at most
	halfBytes    = 2
	alwaysSparse = 4 // rows
)

// A term is a number of a row, and where in a panel the weights lie that it meets.
type term struct {
	offset uint32 // in bytes
	factor float32
}

// halvesOf returns the weights in panels of float16, or nil if that would change them or not pay.
func halvesOf(b Matrix, depth, cols int) []uint16 {
	if depth > sparseDepth || cols < sparseCols {
		return nil
	}
	halves := make([]uint16, depth*((cols+sparseCols-1)/sparseCols*sparseCols))
	for col := range cols {
		column := halves[col/sparseCols*sparseCols*depth+col%sparseCols:]
		for k := range depth {
			half, exact := narrow(b.Data[k*b.Row+col*b.Col])
			if !exact {
				return nil
			}
			column[k*sparseCols] = half
		}
	}
	return halves
}

// narrow returns the float16 of the same value, if there is a finite one.
func narrow(x float32) (half uint16, exact bool) {
	bits := math.Float32bits(x)
	sign, rest := uint16(bits>>31<<15), bits&^(1<<31)
	const least, beyond = (127 - 14) << 23, (127 + 16) << 23 // of normal halves
	if rest < least {
		units := math.Float32frombits(rest) * (1 << 24)
		return sign | uint16(units), float32(uint16(units)) == units
	}
	return sign | uint16((rest-(127-15)<<23)>>13), rest < beyond && rest&(1<<13-1) == 0
}

// suitsSparse goes by the last row: after a ReLU, most of every row is zero.
func (w *Weights) suitsSparse(a Matrix, rows int) bool {
	if w.halves == nil || a.Col != 1 || rows <= alwaysSparse {
		return w.halves != nil && a.Col == 1
	}
	count := uint32(0)
	for _, x := range a.Data[(rows-1)*a.Row:][:w.Depth] {
		count += nonZero(x)
	}
	return 5*int(count) < 2*w.Depth
}

// nonZero is 1 or 0, with no branch to mispredict.
func nonZero(x float32) uint32 { return (math.Float32bits(x)&^(1<<31) + (1<<31 - 1)) >> 31 }

func (s Set) sparse(dst, a Matrix, w *Weights, rows int, finish Finish) {
	var terms [sparseDepth]term
	var ragged [sparseCols]float32
	j := job{op: sparseRow, terms: &terms[0], bRow: w.Depth * sparseCols * halfBytes}
	whole := w.Cols / sparseCols * sparseCols
	for r := range rows {
		count := uint32(0)
		for k, x := range a.Data[r*a.Row:][:w.Depth] {
			terms[count%sparseDepth] = term{uint32(k) * sparseCols * halfBytes, x}
			count += nonZero(x)
		}
		out := dst.Data[r*dst.Row:][:w.Cols]
		j.depth, j.dst, j.halves, j.cols = int(count), &out[0], &w.halves[0], whole
		s.run(&j)
		if whole < w.Cols {
			j.dst, j.halves, j.cols = &ragged[0], &w.halves[whole*w.Depth], sparseCols
			s.run(&j)
			copy(out[whole:], ragged[:])
		}
	}
	if finish.Bias != nil {
		s.Binary(Add, dst, dst, Matrix{finish.Bias, 0, 1}, rows, w.Cols)
	}
	if finish.ReLU {
		s.Binary(Max, dst, Matrix{Data: []float32{0}}, dst, rows, w.Cols)
	}
}

package kernel

import (
	"math"
	"math/bits"
	"slices"
)

// With few rows, a product waits for its weights and not for arithmetic. So weights that float16 holds exactly, as
// trained ones are stored, are kept in that form too, and each row reads only those that its non-zero numbers meet.
// Leaving out a zero changes no bit: a sum that starts at 0 is never -0.
const (
	sparseCols   = 64  // in a panel of halves
	sparseDepth  = 512 // at most
	halfBytes    = 2
	alwaysSparse = 4 // rows
)

// everyPlace lists the places of a whole row, in bytes.
var everyPlace = func() (places [sparseDepth]uint32) {
	for k := range places {
		places[k] = uint32(k) * floatBytes
	}
	return places
}()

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
	sign, rest := uint16(math.Float32bits(x)>>31<<15), math.Float32bits(x)&^(1<<31)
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
	count := 0
	for part := range slices.Chunk(a.Data[(rows-1)*a.Row:][:w.Depth], maskBits) {
		count += bits.OnesCount32(nonZeros(part))
	}
	return 5*count < 2*w.Depth
}

const maskBits = 32

// nonZeros has a bit for each number, the first one highest, and no branch to mispredict.
func nonZeros(part []float32) (mask uint32) {
	for _, x := range part {
		_, carry := bits.Add32(math.Float32bits(x)<<1, math.MaxUint32, 0)
		mask += mask + carry
	}
	return mask
}

// placesIn lists where a row's non-zero numbers lie. A row that starts with no zero is taken to have none.
func placesIn(row []float32, scratch *[sparseDepth]uint32) []uint32 {
	const probe = 16
	if len(row) < probe || nonZeros(row[:probe]) == 1<<probe-1 {
		return everyPlace[:len(row)]
	}
	count := 0
	for start := 0; start < len(row); start += maskBits {
		part := row[start:min(start+maskBits, len(row))]
		for mask := bits.Reverse32(nonZeros(part)) >> (maskBits - len(part)); mask != 0; mask &= mask - 1 {
			scratch[count] = uint32(start+bits.TrailingZeros32(mask)) * floatBytes
			count++
		}
	}
	return scratch[:count]
}

func (s Set) sparse(dst, a Matrix, w *Weights, rows int, finish Finish) {
	var scratch [sparseDepth]uint32
	var ragged [sparseCols]float32
	j := job{op: sparseRow, bRow: w.Depth * sparseCols * halfBytes}
	whole := w.Cols / sparseCols * sparseCols
	for r := range rows {
		row, out := a.Data[r*a.Row:][:w.Depth], dst.Data[r*dst.Row:][:w.Cols]
		places := placesIn(row, &scratch)
		j.a, j.places, j.depth = &row[0], &places[:1][0], len(places)
		j.dst, j.halves, j.cols = &out[0], &w.halves[0], whole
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

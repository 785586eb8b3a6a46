package kernel

// block is the side of the squares that the assembly transposes.
const block = 4

// Copy copies src to dst, which must not overlap it.
func (s Set) Copy(dst, src Matrix, rows, cols int) {
	const long = 256 // from here on Go's own copy is as fast as any
	switch {
	case dst.Col == 1 && src.Col == 1 && (cols >= long || s == Plain):
		for r := range rows {
			copy(dst.Data[r*dst.Row:][:cols], src.Data[r*src.Row:][:cols])
		}
	case dst.Col == 1 && src.Col <= 1 && s != Plain:
		s.run(&job{
			op: identity, dst: dst.first(rows, cols), a: src.first(rows, cols), rows: rows, cols: cols,
			dstRow: dst.Row * floatBytes, aRow: src.Row * floatBytes, aCol: src.Col,
		})
	case dst.Col == 1 && src.Row == 1 && min(rows, cols) >= block && s != Plain:
		// The squares at the ragged edges are moved in, over some of their neighbours.
		for _, r := range spans(rows) {
			for _, c := range spans(cols) {
				s.transpose(dst.From(r.start, c.start), src.From(r.start, c.start), r.length, c.length)
			}
		}
	default:
		for r := range rows {
			to, from := dst.Data[r*dst.Row:], src.Data[r*src.Row:]
			for c := range cols {
				to[c*dst.Col] = from[c*src.Col]
			}
		}
	}
}

type span struct{ start, length int }

func spans(n int) [2]span {
	if n%block == 0 {
		return [2]span{{0, n}}
	}
	return [2]span{{0, n - n%block}, {n - block, block}}
}

func (s Set) transpose(dst, src Matrix, rows, cols int) {
	if rows > 0 && cols > 0 {
		s.run(&job{
			op: transpose, dst: dst.first(rows, cols), a: src.first(rows, cols), rows: rows, cols: cols,
			dstRow: dst.Row * floatBytes, aCol: src.Col * floatBytes,
		})
	}
}

// Gather sets each row of dst to the row of the table that its index names.
func (s Set) Gather(dst Matrix, table []float32, indices []int32, cols int) {
	for r, index := range indices {
		copy(dst.Data[r*dst.Row:][:cols], table[int(index)*cols:][:cols])
	}
}

package kernel

// Binary sets dst to a op b. Columns lie side by side, but for one of a and b, which may repeat along its rows.
// dst may be a or b.
func (s Set) Binary(op Op, dst, a, b Matrix, rows, cols int) {
	if s != Plain {
		if a.Col|b.Col != 1 {
			panic("kernel: columns that are not side by side")
		}
		s.run(&job{
			op: op, dst: dst.dense(rows, cols), a: a.first(rows, cols), b: b.first(rows, cols), rows: rows, cols: cols,
			dstRow: dst.Row * floatBytes, aRow: a.Row * floatBytes, bRow: b.Row * floatBytes, aCol: a.Col, bCol: b.Col,
		})
		return
	}
	for r := range rows {
		binaryRow(op, dst.Data[r*dst.Row:][:cols], a.From(r, 0), b.From(r, 0))
	}
}

func binaryRow(op Op, dst []float32, a, b Matrix) {
	switch op {
	case Add:
		for i := range dst {
			dst[i] = a.Data[i*a.Col] + b.Data[i*b.Col]
		}
	case Sub:
		for i := range dst {
			dst[i] = a.Data[i*a.Col] - b.Data[i*b.Col]
		}
	case Mul:
		for i := range dst {
			dst[i] = a.Data[i*a.Col] * b.Data[i*b.Col]
		}
	case Div:
		for i := range dst {
			dst[i] = a.Data[i*a.Col] / b.Data[i*b.Col]
		}
	case Max:
		for i := range dst {
			dst[i] = greater(a.Data[i*a.Col], b.Data[i*b.Col])
		}
	case Min:
		for i := range dst {
			dst[i] = lesser(a.Data[i*a.Col], b.Data[i*b.Col])
		}
	}
}

func greater(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

// Unary sets dst to the Exp, Tanh or Sigmoid of a, which may be dst.
func (s Set) Unary(op Op, dst, a []float32) {
	if len(dst) == 0 {
		return
	}
	a = a[:len(dst)]
	if s != Plain {
		s.run(&job{op: op, dst: &dst[0], a: &a[0], rows: 1, cols: len(dst), aCol: 1, constants: &constants})
		return
	}
	for i, x := range a {
		switch op {
		case Exp:
			dst[i] = exp(x)
		case Tanh:
			dst[i] = 1 - 2/(exp(x+x)+1)
		case Sigmoid:
			dst[i] = 1 / (exp(0-x) + 1)
		}
	}
}

// Reduce folds each of so many blocks of depth rows into one row, from the first row down, with Add or Max. The blocks
// follow each other in a, as their results do in dst.
func (s Set) Reduce(op Op, dst, a []float32, blocks, depth, cols int) {
	if s != Plain {
		down := sumDown
		if op == Max {
			down = maxDown
		}
		s.run(&job{
			op: down, dst: Matrix{dst, cols, 1}.first(blocks, cols), a: Matrix{a, cols, 1}.first(blocks*depth, cols),
			rows: blocks, cols: cols, depth: depth, dstRow: cols * floatBytes, aRow: depth * cols * floatBytes,
		})
		return
	}
	for block := range blocks {
		for col := range cols {
			column := a[block*depth*cols+col:]
			folded := column[0]
			for k := 1; k < depth; k++ {
				if op == Max {
					folded = greater(folded, column[k*cols])
				} else {
					folded += column[k*cols]
				}
			}
			dst[block*cols+col] = folded
		}
	}
}

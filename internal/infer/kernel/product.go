package kernel

// Weights are the right side of a product that is known beforehand, cut into panels that a tile reads straight through.
type Weights struct {
	Depth, Cols int
	panels      []float32
	halves      []uint16 // the same again, if sparse.go takes them
	finite      bool
}

// Pack copies a matrix of depth rows for this set's Dense.
func (s Set) Pack(b Matrix, depth, cols int) *Weights {
	w := &Weights{Depth: depth, Cols: cols, finite: true}
	w.panels = make([]float32, depth*s.padded(cols))
	for col := 0; col < cols; col += sets[s].panel {
		panel, width := s.panelAt(w, col)
		s.Copy(panel, b.From(0, col), depth, width)
	}
	for _, x := range w.panels {
		w.finite = w.finite && x-x == 0
	}
	if s != Plain {
		w.halves = halvesOf(b, depth, cols)
	}
	return w
}

func (s Set) padded(cols int) int { return (cols + sets[s].lanes - 1) &^ (sets[s].lanes - 1) }

func (s Set) panelAt(w *Weights, col int) (panel Matrix, width int) {
	width = min(sets[s].panel, w.Cols-col)
	return Matrix{w.panels[col*w.Depth:], s.padded(width), 1}, width
}

// Finish is what follows a product: a bias for each column, if there is one, and then a ReLU.
type Finish struct {
	Bias []float32
	ReLU bool
}

// rowsAtOnce keeps a's rows in the cache from panel to panel, and lets Go stop the goroutine in between.
const rowsAtOnce = 192

// Dense sets dst to a times the weights. Its columns lie side by side.
func (s Set) Dense(dst, a Matrix, w *Weights, rows int, finish Finish) {
	if w.suitsSparse(a, rows) {
		s.sparse(dst, a, w, rows, finish)
		return
	}
	for row := 0; row < rows; row += rowsAtOnce {
		for col := 0; col < w.Cols; col += sets[s].panel {
			panel, width := s.panelAt(w, col)
			part := finish
			if part.Bias != nil {
				part.Bias = part.Bias[col:]
			}
			s.panel(dst.From(row, col), a.From(row, 0), panel, min(rowsAtOnce, rows-row), w.Depth, width, part, w.finite)
		}
	}
}

// Product sets dst to a times b. The columns of dst and b lie side by side.
func (s Set) Product(dst, a, b Matrix, rows, depth, cols int) {
	for row := 0; row < rows; row += rowsAtOnce {
		for col := 0; col < cols; col += sets[s].panel {
			s.panel(dst.From(row, col), a.From(row, 0), b.From(0, col), min(rowsAtOnce, rows-row), depth, min(sets[s].panel, cols-col), Finish{}, false)
		}
	}
}

func (s Set) panel(dst, a, b Matrix, rows, depth, cols int, finish Finish, finite bool) {
	if s == Plain {
		for r := range rows {
			productRow(dst.Data[r*dst.Row:][:cols], a.From(r, 0), b, depth, finish, finite)
		}
		return
	}
	j := job{
		op: product, dst: dst.dense(rows, cols), a: a.first(rows, depth), b: b.dense(depth, cols), rows: rows, cols: cols, depth: depth,
		dstRow: dst.Row * floatBytes, aRow: a.Row * floatBytes, aCol: a.Col * floatBytes, bRow: b.Row * floatBytes, relu: finish.ReLU,
	}
	if finish.Bias != nil {
		j.bias = &finish.Bias[:cols][0]
	}
	s.run(&j)
}

// productRow leaves out the zeros of a if b is finite, as sparse.go does.
func productRow(dst []float32, a, b Matrix, depth int, finish Finish, finite bool) {
	clear(dst)
	var factors [4]float32
	var starts [4]int
	held := 0
	for k := range depth {
		factors[held], starts[held] = a.Data[k*a.Col], k*b.Row
		if factors[held] != 0 || !finite {
			held++
		}
		if held == len(factors) {
			addFour(dst, &factors, b.Data[starts[0]:], b.Data[starts[1]:], b.Data[starts[2]:], b.Data[starts[3]:])
			held = 0
		}
	}
	for i, factor := range factors[:held] {
		for c, x := range b.Data[starts[i]:][:len(dst)] {
			dst[c] += float32(factor * x)
		}
	}
	if finish.Bias != nil {
		for c, bias := range finish.Bias[:len(dst)] {
			dst[c] += bias
		}
	}
	if finish.ReLU {
		for c, x := range dst {
			dst[c] = greater(0, x)
		}
	}
}

func addFour(dst []float32, factors *[4]float32, b0, b1, b2, b3 []float32) {
	a0, a1, a2, a3 := factors[0], factors[1], factors[2], factors[3]
	b0, b1, b2, b3 = b0[:len(dst)], b1[:len(dst)], b2[:len(dst)], b3[:len(dst)]
	for c, sum := range dst {
		dst[c] = sum + float32(a0*b0[c]) + float32(a1*b1[c]) + float32(a2*b2[c]) + float32(a3*b3[c])
	}
}

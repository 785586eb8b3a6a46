package main

import "fmt"

// The registers of the kernels that go row by row.
const (
	rowsLeft register = iota + 1
	colsLeft
	dstRow
	aRow
	bRow
	dstAt
	aAt
	bAt
	table
	depthLeft
)

// Operands come in a and b, and a result is left in result.
const (
	a vector = iota
	b
	result
	constant
	rounded
	whole
)

// eachVector runs over the job's rows, with dstAt, aAt and bAt at the start of each and then at each of its vectors.
func (w writer) eachVector(startRow func(), body func(partial bool)) {
	w.get(rowsLeft, "rows")
	w.get(colsLeft, "cols")
	w.get(dstRow, "dst")
	w.get(aRow, "a")
	w.get(bRow, "b")
	w.setPart(colsLeft)
	w.while(rowsLeft, 1, func() {
		w.move(dstAt, dstRow)
		w.move(aAt, aRow)
		w.move(bAt, bRow)
		w.get(colsLeft, "cols")
		startRow()
		w.while(colsLeft, w.traits().lanes, func() {
			body(false)
			for _, at := range []register{dstAt, aAt, bAt} {
				w.advanceBy(at, w.traits().lanes*floatBytes)
			}
		})
		w.unless(colsLeft, equal, 0, func() { body(true) })
		w.advanceByField(dstRow, "dstRow")
		w.advanceByField(aRow, "aRow")
		w.advanceByField(bRow, "bRow")
	})
	w.leave()
}

type operand struct {
	v       vector
	at      register
	repeats bool // along its row
}

func (w writer) elementwise(compute func() vector, operands ...operand) {
	w.eachVector(func() {
		for _, o := range operands {
			if o.repeats {
				w.splat(o.v, o.at, 0)
			}
		}
	}, func(partial bool) {
		for _, o := range operands {
			if !o.repeats {
				w.load(o.v, o.at, 0, partial)
			}
		}
		w.store(compute(), dstAt, 0, partial)
	})
}

// ifRepeats runs a kernel, and leaves, if the job's stride is 0.
func (w writer) ifRepeats(stride string, kernel func()) {
	w.get(scratch, stride)
	w.unless(scratch, atLeast, 1, kernel)
}

func (w writer) binary(op operation) func() {
	compute := func() vector {
		w.compute(op, result, a, b)
		return result
	}
	return func() {
		w.ifRepeats("aCol", func() { w.elementwise(compute, operand{a, aAt, true}, operand{b, bAt, false}) })
		w.ifRepeats("bCol", func() { w.elementwise(compute, operand{a, aAt, false}, operand{b, bAt, true}) })
		w.elementwise(compute, operand{a, aAt, false}, operand{b, bAt, false})
	}
}

func (w writer) copy() {
	same := func() vector { return a }
	w.ifRepeats("aCol", func() { w.elementwise(same, operand{a, aAt, true}) })
	w.elementwise(same, operand{a, aAt, false})
}

func (w writer) unary(function func()) func() {
	return func() {
		w.get(table, "constants")
		w.elementwise(func() vector {
			function()
			return result
		}, operand{a, aAt, false})
	}
}

// constant loads one of exp.go's constants.
func (w writer) constant(name string) vector {
	w.splat(constant, table, fmt.Sprintf("((const_at%s)*%d)", name, floatBytes))
	return constant
}

// exp follows the function of that name in exp.go.
func (w writer) exp() {
	w.compute(greater, a, w.constant("ExpLow"), a)
	w.compute(lesser, a, w.constant("ExpHigh"), a)
	w.compute(mul, rounded, a, w.constant("Log2E"))
	w.compute(add, rounded, rounded, w.constant("RoundUp"))
	w.compute(sub, whole, rounded, constant)
	for _, part := range []string{"Ln2Head", "Ln2Tail"} {
		w.compute(mul, b, whole, w.constant(part))
		w.compute(sub, a, a, b)
	}
	series := w.constant("Series")
	for term := 1; term <= 6; term++ {
		w.compute(mul, result, series, a)
		w.compute(add, result, result, w.constant(fmt.Sprint("Series+", term)))
		series = result
	}
	w.shiftLeft(rounded, 23)
	w.compute(mul, result, result, rounded)
}

func (w writer) tanh() {
	w.compute(add, a, a, a)
	w.exp()
	w.compute(add, result, result, w.constant("One"))
	w.compute(div, result, w.constant("Two"), result)
	w.compute(sub, result, w.constant("One"), result)
}

func (w writer) sigmoid() {
	w.zero(b)
	w.compute(sub, a, b, a)
	w.exp()
	w.compute(add, result, result, w.constant("One"))
	w.compute(div, result, constant, result)
}

// reduce folds down the columns, whose stride is that of dst's rows.
func (w writer) reduce(op operation) func() {
	return func() {
		w.eachVector(func() {}, func(partial bool) {
			w.move(scratch, aAt)
			w.load(result, scratch, 0, partial)
			w.get(depthLeft, "depth")
			w.advanceBy(depthLeft, -1)
			w.while(depthLeft, 1, func() {
				w.advanceByField(scratch, "dstRow")
				w.load(a, scratch, 0, partial)
				w.compute(op, result, result, a)
			})
			w.store(result, dstAt, 0, partial)
		})
	}
}

// transpose copies a matrix whose rows lie side by side, in squares of four.
func (w writer) transpose() {
	w.get(rowsLeft, "rows")
	w.get(dstRow, "dst")
	w.get(aRow, "a")
	w.while(rowsLeft, 4, func() {
		w.move(dstAt, dstRow)
		w.move(aAt, aRow)
		w.get(colsLeft, "cols")
		w.while(colsLeft, 4, func() {
			for v := range vector(4) {
				w.load4(v, aAt)
				w.advanceByField(aAt, "aCol")
			}
			w.interleave4(4, 5, 0, 2)
			w.interleave4(6, 7, 1, 3)
			w.interleave4(0, 1, 4, 6)
			w.interleave4(2, 3, 5, 7)
			w.move(scratch, dstAt)
			for v := range vector(4) {
				w.store4(v, scratch)
				w.advanceByField(scratch, "dstRow")
			}
			w.advanceBy(dstAt, 4*floatBytes)
		})
		for range 4 {
			w.advanceByField(dstRow, "dstRow")
		}
		w.advanceBy(aRow, 4*floatBytes)
	})
	w.leave()
}

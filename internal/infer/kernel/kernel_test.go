package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var oddValues = []float32{0, float32(math.Copysign(0, -1)), 1e-40, -1e-42, 3e38, -100, 100, float32(math.Inf(1)), float32(math.Inf(-1)), float32(math.NaN())}

// numbers are mostly plain, with many zeros, and now and then all that is odd.
func numbers(r *rand.Rand, n int) []float32 {
	list, odd := make([]float32, n), r.IntN(4) == 0
	for i := range list {
		switch {
		case odd && r.IntN(40) == 0:
			list[i] = oddValues[r.IntN(len(oddValues))]
		case r.IntN(3) > 0:
			list[i] = float32(r.NormFloat64() * 3)
		}
	}
	return list
}

// matrix has gaps between its rows, and nothing after the last.
func matrix(r *rand.Rand, rows, cols, colStride int) Matrix {
	m := Matrix{Row: cols*colStride + r.IntN(3), Col: colStride}
	m.Data = numbers(r, (rows-1)*m.Row+(cols-1)*m.Col+1)
	return m
}

func transposed(m Matrix) Matrix { return Matrix{m.Data, m.Col, m.Row} }

func (m Matrix) at(row, col int) float32 { return m.From(row, col).Data[0] }

// agree checks that every set writes exactly what want gives, and nothing between or after the rows.
func agree(t *testing.T, rows, cols, gap int, run func(Set, Matrix), want func(row, col int) float32) {
	t.Helper()
	const untouched = 12345
	expected := slices.Repeat([]float32{untouched}, rows*(cols+gap)+16)
	for i := range rows * cols {
		expected[i/cols*(cols+gap)+i%cols] = want(i/cols, i%cols)
	}
	for _, set := range Available() {
		dst := Matrix{slices.Repeat([]float32{untouched}, len(expected)), cols + gap, 1}
		run(set, dst)
		for i, got := range dst.Data {
			if math.Float32bits(got) != math.Float32bits(expected[i]) && (got == got || expected[i] == expected[i]) {
				t.Fatalf("%v, %d by %d: element %d is %g, want %g", set, rows, cols, i, got, expected[i])
			}
		}
	}
}

func TestAProductIsSummedInOrderByEverySet(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 300 {
		rows, depth, cols := 1+r.IntN(14), 1+r.IntN(70), 1+r.IntN(140)
		switch i {
		case 0:
			rows = 2*rowsAtOnce + 1
		case 1:
			cols = 2*sets[Plain].panel + 1
		}
		a, b := matrix(r, rows, depth, 1), matrix(r, depth, cols, 1)
		if i%3 == 0 {
			a = transposed(matrix(r, depth, rows, 1))
		}
		if i%2 == 0 {
			for k := range b.Data {
				b.Data[k] = float32(math.Ldexp(float64(r.IntN(4095)-2047), r.IntN(22)-24)) // which float16 holds
			}
			for k := range a.Data {
				a.Data[k] *= float32(r.IntN(2))
			}
		}
		sum := func(row, col int) (total float32) {
			for k := range depth {
				total += float32(a.at(row, k) * b.at(k, col))
			}
			return total
		}
		agree(t, rows, cols, i%2, func(s Set, dst Matrix) { s.Product(dst, a, b, rows, depth, cols) }, sum)
		finish := Finish{ReLU: r.IntN(2) == 0}
		if r.IntN(2) == 0 {
			finish.Bias = numbers(r, cols)
		}
		agree(t, rows, cols, i%2, func(s Set, dst Matrix) { s.Dense(dst, a, s.Pack(b, depth, cols), rows, finish) }, func(row, col int) float32 {
			total := sum(row, col)
			if finish.Bias != nil {
				total += finish.Bias[col]
			}
			if finish.ReLU && total < 0 {
				return 0
			}
			return total
		})
	}
}

func TestEveryFiniteHalfAndNothingElseIsNarrowed(t *testing.T) {
	for half := range uint16(0x7c00) {
		x := float32(math.Ldexp(float64(half&1023|min(half>>10, 1)<<10), int(max(half>>10, 1))-25))
		if got, exact := narrow(-x); got != half|1<<15 || !exact {
			t.Fatalf("%g is %#x, %v; want %#x", -x, got, exact, half)
		}
		if _, exact := narrow(math.Nextafter32(x, 1e9)); exact {
			t.Fatalf("the number after %g is a half", x)
		}
	}
	for _, x := range []float32{65536, float32(math.Inf(1)), float32(math.NaN())} {
		if _, exact := narrow(x); exact {
			t.Errorf("%g is a finite half", x)
		}
	}
}

func TestEverySetComputesElementsAlike(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 200 {
		rows, cols := 1+r.IntN(4), 1+r.IntN(50)
		a, b := matrix(r, rows, cols, min(i%3, 1)), matrix(r, rows, cols, min((i+1)%3, 1))
		for op, want := range map[Op]func(x, y float32) float32{
			Add: func(x, y float32) float32 { return x + y }, Sub: func(x, y float32) float32 { return x - y },
			Mul: func(x, y float32) float32 { return x * y }, Div: func(x, y float32) float32 { return x / y },
			Max: greater, Min: lesser,
		} {
			agree(t, rows, cols, i%2, func(s Set, dst Matrix) { s.Binary(op, dst, a, b, rows, cols) },
				func(row, col int) float32 { return want(a.at(row, col), b.at(row, col)) })
		}
		x := append(numbers(r, cols), oddValues...)
		for _, op := range []Op{Exp, Tanh, Sigmoid} {
			plain := make([]float32, len(x))
			Plain.Unary(op, plain, x)
			agree(t, 1, len(x), 0, func(s Set, dst Matrix) { s.Unary(op, dst.Data[:len(x)], x) }, func(_, col int) float32 { return plain[col] })
		}
	}
}

func TestEverySetFoldsFromTheFirstRowDown(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		blocks, depth, cols := 1+r.IntN(4), 1+r.IntN(9), 1+r.IntN(40)
		a := numbers(r, blocks*depth*cols)
		for op, fold := range map[Op]func(x, y float32) float32{Add: func(x, y float32) float32 { return x + y }, Max: greater} {
			agree(t, blocks, cols, 0, func(s Set, dst Matrix) { s.Reduce(op, dst.Data, a, blocks, depth, cols) }, func(block, col int) float32 {
				folded := a[block*depth*cols+col]
				for k := 1; k < depth; k++ {
					folded = fold(folded, a[(block*depth+k)*cols+col])
				}
				return folded
			})
		}
	}
}

func TestEverySetCopiesAnyLayout(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for i := range 300 {
		rows, cols := 1+r.IntN(14), 1+r.IntN(30)+300*(i%7/6)
		src := matrix(r, rows, cols, i%3)
		if i%2 == 0 {
			src = transposed(matrix(r, cols, rows, 1))
		}
		agree(t, rows, cols, r.IntN(2), func(s Set, dst Matrix) { s.Copy(dst, src, rows, cols) }, src.at)
		table, indices := numbers(r, 5*cols), make([]int32, rows)
		for row := range indices {
			indices[row] = r.Int32N(5)
		}
		agree(t, rows, cols, r.IntN(2), func(s Set, dst Matrix) { s.Gather(dst, table, indices, cols) },
			func(row, col int) float32 { return table[int(indices[row])*cols+col] })
	}
}

func TestFunctionsAreCloseToTheTrueOnes(t *testing.T) {
	for x := float32(-87); x < 88; x += 0.0137 {
		var got [3]float32
		for i, op := range []Op{Exp, Tanh, Sigmoid} {
			Plain.Unary(op, got[i:i+1], []float32{x})
		}
		e := math.Exp(float64(x))
		if math.Abs(float64(got[0])/e-1) > 3e-7 || math.Abs(float64(got[1])-math.Tanh(float64(x))) > 3e-7 || math.Abs(float64(got[2])-e/(1+e)) > 2e-7 {
			t.Fatalf("exp, tanh and sigmoid of %g are %g", x, got)
		}
	}
	if low, high := exp(-1e4), exp(1e4); low != 0 || !math.IsInf(float64(high), 1) {
		t.Errorf("far out, exp is %g and %g", low, high)
	}
}

func TestAMatrixThatIsTooShortNeverReachesTheAssembly(t *testing.T) {
	for _, set := range Available() {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%v ran past the end", set)
				}
			}()
			whole := Matrix{make([]float32, 64), 8, 1}
			set.Product(Matrix{make([]float32, 63), 8, 1}, whole, whole, 8, 8, 8)
		}()
	}
}

func BenchmarkDense(b *testing.B) {
	const side = 192
	r := rand.New(rand.NewPCG(5, 5))
	for _, set := range Available() {
		b.Run(set.String(), func(b *testing.B) {
			const rows = 24
			a, dst := Matrix{make([]float32, rows*side), side, 1}, Matrix{make([]float32, rows*side), side, 1}
			for i := range a.Data {
				a.Data[i] = r.Float32()
			}
			w := set.Pack(Matrix{slices.Repeat(a.Data, side/rows), side, 1}, side, side)
			for b.Loop() {
				set.Dense(dst, a, w, rows, Finish{})
			}
			b.ReportMetric(2*rows*side*side*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "GFLOP/s")
		})
	}
}

// Package kernel is the arithmetic of the inference engine, on float32, in plain Go and in assembly.
//
// Every set of kernels gives the same bits, but for which NaN a NaN is. Vectors run across outputs and never along a
// sum, so each output is summed in order whatever their width, and no product is fused with a sum.
package kernel

//go:generate go run ./generate

// Set is the kernels for one kind of processor.
type Set uint8

// The sets.
const (
	Plain Set = iota
	AVX2
	AVX512
	NEON
)

var sets = [...]struct {
	name         string
	lanes, panel int // floats in a vector, and in a row of the widest tile of a product
}{Plain: {"plain Go", 1, 256}, AVX2: {"AVX2", 8, 16}, AVX512: {"AVX-512", 16, 64}, NEON: {"NEON", 4, 16}}

func (s Set) String() string { return sets[s].name }

// Available lists the sets that this processor runs, the fastest first.
func Available() []Set { return append(vectorSets(), Plain) }

// Matrix is numbers laid out with strides, neither of them negative. A stride of 0 repeats.
type Matrix struct {
	Data     []float32
	Row, Col int
}

// From returns the matrix that starts at one of its elements.
func (m Matrix) From(row, col int) Matrix {
	m.Data = m.Data[row*m.Row+col*m.Col:]
	return m
}

// first panics unless the matrix holds so many rows and columns, as the assembly checks nothing.
func (m Matrix) first(rows, cols int) *float32 {
	if rows < 1 || cols < 1 || m.Row < 0 || m.Col < 0 {
		panic("kernel: an empty matrix or a negative stride")
	}
	_ = m.Data[(rows-1)*m.Row+(cols-1)*m.Col]
	return &m.Data[0]
}

// dense is first for a matrix that the assembly walks in whole vectors.
func (m Matrix) dense(rows, cols int) *float32 {
	m.Col = 1
	return m.first(rows, cols)
}

// Op is what a kernel computes.
type Op int

// The operations. Max is a if a > b and otherwise b, so a NaN in b comes through; Min is alike.
const (
	Add Op = iota
	Sub
	Mul
	Div
	Max
	Min
	Exp
	Tanh
	Sigmoid
	identity
	product
	sparseRow
	sumDown
	maxDown
	transpose
)

// job is the arguments of the assembly. Strides are in bytes.
type job struct {
	op                 Op
	dst, a, b, bias    *float32
	rows, cols, depth  int
	dstRow, aRow, bRow int
	aCol, bCol         int
	halves             *uint16
	places             *uint32
	relu               bool
	constants          *[constantCount]float32
}

const floatBytes = 4

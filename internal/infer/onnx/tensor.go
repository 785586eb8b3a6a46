package onnx

import (
	"encoding/binary"
	"fmt"
	"math"
)

var elementBytes = map[Type]int{Float32: 4, Int32: 4, Int64: 8, Bool: 1, Float16: 2}

func (r *reader) tensor(message []byte) (name string, t *Tensor) {
	t = &Tensor{}
	for f := range r.fields(message) {
		switch f.number {
		case 1:
			t.Shape = r.appendInts(t.Shape, f)
		case 2:
			t.Type = Type(f.value)
		case 8:
			name = string(f.bytes)
		case 13:
			r.fail(fmt.Errorf("the weights %q lie in another file", name))
		}
	}
	if elementBytes[t.Type] == 0 {
		r.lacks("tensors of type %d, such as %q", t.Type, name)
		return name, t
	}
	for f := range r.fields(message) {
		switch f.number {
		case 4:
			t.Data = r.appendFloats(t.Data, f)
		case 5, 7:
			for n := range r.ints(f) {
				t.Data = append(t.Data, r.element(t.Type, n))
			}
		case 9:
			t.Data = r.raw(t.Type, f.bytes)
		}
	}
	r.numbers += int64(len(t.Data))
	size := 1.0
	for _, length := range t.Shape {
		if size *= float64(length); length < 0 {
			size = math.NaN()
		}
	}
	if size != float64(len(t.Data)) {
		r.fail(fmt.Errorf("the tensor %q has %d numbers for its shape of %v", name, len(t.Data), t.Shape))
	}
	return name, t
}

func (r *reader) raw(t Type, bytes []byte) []float32 {
	data := make([]float32, len(bytes)/elementBytes[t])
	for i := range data {
		switch t {
		case Float16:
			data[i] = widen(binary.LittleEndian.Uint16(bytes[2*i:]))
		case Float32:
			data[i] = math.Float32frombits(binary.LittleEndian.Uint32(bytes[4*i:]))
		case Int32:
			data[i] = r.element(t, int64(int32(binary.LittleEndian.Uint32(bytes[4*i:]))))
		case Int64:
			data[i] = r.element(t, int64(binary.LittleEndian.Uint64(bytes[8*i:])))
		case Bool:
			data[i] = float32(min(bytes[i], 1))
		}
	}
	return data
}

func (r *reader) element(t Type, n int64) float32 {
	if t == Float16 {
		return widen(uint16(n))
	}
	if size := math.Abs(float64(n)); size > MaxWhole && size < math.MaxInt32 {
		r.lacks("whole numbers as large as %d", n)
	}
	return float32(n)
}

// widen turns a float16 into the float32 of the same value.
func widen(half uint16) float32 {
	sign, rest := uint32(half>>15)<<31, uint32(half&0x7fff)
	switch {
	case rest >= 0x7c00: // infinite, or not a number
		return math.Float32frombits(sign | 0xff<<23 | rest<<13)
	case rest < 0x400: // subnormal
		return math.Float32frombits(sign | math.Float32bits(float32(rest)/(1<<24)))
	}
	return math.Float32frombits(sign | (rest<<13 + (127-15)<<23))
}

package onnx

import (
	"errors"
	"fmt"
	"iter"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// A field is one of a Protocol Buffers message.
type field struct {
	number protowire.Number
	kind   protowire.Type
	value  uint64
	bytes  []byte
}

// A reader keeps the first error, after which every message is empty.
type reader struct {
	err     error
	parts   int
	numbers int64
	// lacking is the first thing that could not be read for being unsupported. Damage anywhere comes before it.
	lacking error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) lacks(format string, args ...any) {
	if r.lacking == nil {
		r.lacking = Unsupported(format, args...)
	}
}

func (r *reader) count() {
	if r.parts++; r.parts > MaxParts {
		r.fail(fmt.Errorf("it has more than %d parts", MaxParts))
	}
}

var errCutShort = errors.New("it is cut short, or is not an ONNX file")

func (r *reader) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for len(message) > 0 && r.err == nil {
			number, kind, tag := protowire.ConsumeTag(message)
			f, length := field{number: number, kind: kind}, -1
			switch rest := message[max(tag, 0):]; {
			case tag < 0:
			case kind == protowire.VarintType:
				f.value, length = protowire.ConsumeVarint(rest)
			case kind == protowire.Fixed64Type:
				f.value, length = protowire.ConsumeFixed64(rest)
			case kind == protowire.BytesType:
				f.bytes, length = protowire.ConsumeBytes(rest)
			case kind == protowire.Fixed32Type:
				var bits uint32
				bits, length = protowire.ConsumeFixed32(rest)
				f.value = uint64(bits)
			}
			if length < 0 {
				r.fail(errCutShort)
				return
			}
			if message = message[tag+length:]; !yield(f) {
				return
			}
		}
	}
}

// ints gives the numbers of a repeated field, whether it is packed or not.
func (r *reader) ints(f field) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		if f.kind != protowire.BytesType {
			yield(int64(f.value))
		}
		for rest := f.bytes; len(rest) > 0 && r.err == nil; {
			value, length := protowire.ConsumeVarint(rest)
			if length < 0 {
				r.fail(errCutShort)
				return
			}
			if rest = rest[length:]; !yield(int64(value)) {
				return
			}
		}
	}
}

// appendInts is for short lists, such as a shape.
func (r *reader) appendInts(list []int64, f field) []int64 {
	for n := range r.ints(f) {
		r.count()
		list = append(list, n)
	}
	return list
}

func (r *reader) appendFloats(list []float32, f field) []float32 {
	if f.kind != protowire.BytesType {
		return append(list, math.Float32frombits(uint32(f.value)))
	}
	for rest := f.bytes; len(rest) > 0; rest = rest[4:] {
		bits, length := protowire.ConsumeFixed32(rest)
		if length < 0 {
			r.fail(errCutShort)
			break
		}
		list = append(list, math.Float32frombits(bits))
	}
	return list
}

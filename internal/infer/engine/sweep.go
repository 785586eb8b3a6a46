package engine

import "github.com/sprawlgen/sprawl/internal/infer/kernel"

// A sweep goes through the elements of up to three tensors together, a matrix at a time. It joins the axes that it
// can, so that the matrices are few and large.
type sweep struct {
	rank   int
	shape  dims
	stride [3]dims
	index  dims
	offset [3]int
}

// start takes a shape with no empty axis, and each tensor's strides over it.
func (s *sweep) start(shape []int, a, b, c *dims) {
	for axis, length := range shape {
		if length == 1 {
			continue
		}
		at := s.rank - 1
		if at >= 0 && s.stride[0][at] == a[axis]*length && s.stride[1][at] == b[axis]*length && s.stride[2][at] == c[axis]*length {
			s.shape[at] *= length
		} else {
			at, s.rank = s.rank, s.rank+1
			s.shape[at] = length
		}
		s.stride[0][at], s.stride[1][at], s.stride[2][at] = a[axis], b[axis], c[axis]
	}
}

// take removes the last axis from the sweep, for a kernel to go along. If there is none, it gives one of length 1.
func (s *sweep) take() (length int, stride [3]int) {
	if s.rank == 0 {
		return 1, [3]int{1, 1, 1}
	}
	s.rank--
	return s.shape[s.rank], [3]int{s.stride[0][s.rank], s.stride[1][s.rank], s.stride[2][s.rank]}
}

// next moves the offsets on, and reports whether there is more.
func (s *sweep) next() bool {
	for axis := s.rank - 1; axis >= 0; axis-- {
		steps := 1
		if s.index[axis]++; s.index[axis] == s.shape[axis] {
			s.index[axis], steps = 0, 1-s.shape[axis]
		}
		for i := range s.offset {
			s.offset[i] += steps * s.stride[i][axis]
		}
		if steps == 1 {
			return true
		}
	}
	return false
}

// copyInto repeats src over dst, which must not overlap it.
func (w *workspace) copyInto(dst, src *tensor) {
	if dst.size() == 0 {
		return
	}
	var s sweep
	stride := src.repeated(src.rank, dst.rank)
	s.start(dst.shape[:dst.rank], &dst.stride, &stride, &stride)
	cols, col := s.take()
	rows, row := s.take()
	for more := true; more; more = s.next() {
		w.set.Copy(kernel.Matrix{Data: dst.data[s.offset[0]:], Row: row[0], Col: col[0]},
			kernel.Matrix{Data: src.data[s.offset[1]:], Row: row[1], Col: col[1]}, rows, cols)
	}
}

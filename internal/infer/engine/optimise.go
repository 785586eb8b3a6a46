package engine

import "slices"

// prune drops the steps that no output needs, and returns how often each value is read.
func (p *planner) prune(outputs []int) (readers []int) {
	readers = make([]int, len(p.values))
	for _, out := range outputs {
		readers[out]++
	}
	for _, s := range slices.Backward(p.steps) {
		for _, in := range s.in {
			if in != absent && readers[s.out] > 0 {
				readers[in]++
			}
		}
	}
	p.steps = slices.DeleteFunc(p.steps, func(s *step) bool { return readers[s.out] == 0 })
	return readers
}

// fuse lets a product add its bias and apply its ReLU while the sums are in registers. No bit changes.
func (p *planner) fuse(readers []int) {
	open := map[int]*step{} // products that one step alone reads, by their results
	p.steps = slices.DeleteFunc(p.steps, func(s *step) bool {
		fused := false
		for i, in := range s.in {
			if product := open[in]; product != nil && p.absorb(product.dense, s, i) {
				product.out, s, fused = s.out, product, true
				break
			}
		}
		if s.dense != nil && readers[s.out] == 1 {
			open[s.out] = s
		}
		return fused
	})
}

// absorb makes a step part of the product that is one of its inputs, if it can.
func (p *planner) absorb(d *dense, s *step, input int) bool {
	switch {
	case d.finish.ReLU:
	case s.op == "Relu":
		d.finish.ReLU = true
		return true
	case s.op == "Add" && d.finish.Bias == nil:
		if bias := p.values[s.in[1-input]].known; bias != nil && bias.rank == 1 && bias.shape[0] == d.weights.Cols {
			d.finish.Bias = bias.data
			return true
		}
	}
	return false
}

// dealBuffers gives each step a buffer that nothing still reads, the one last freed first as that is in the cache.
// It returns how many there are.
func (p *planner) dealBuffers(outputs []int) (count int) {
	lastRead := make([]int, len(p.values))
	for _, out := range outputs {
		lastRead[out] = len(p.steps)
	}
	for at, s := range slices.Backward(p.steps) {
		for i, in := range s.in {
			if in == absent || s.op == "Shape" {
				continue
			}
			if lastRead[in] = max(lastRead[in], at); i == 0 && s.views {
				lastRead[in] = max(lastRead[in], lastRead[s.out])
			}
		}
	}
	var free []int
	freed := make([][]int, len(p.steps)+1)
	for at, s := range p.steps {
		if len(free) == 0 {
			free, count = append(free, count), count+1
		}
		s.buffer, free = free[len(free)-1], free[:len(free)-1]
		end := max(at, lastRead[s.out])
		freed[end] = append(freed[end], s.buffer)
		free = append(free, freed[at]...)
	}
	return count
}

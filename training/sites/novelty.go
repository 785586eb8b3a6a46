package main

import (
	"fmt"
	"io"
	"math/bits"

	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// packed holds a sketch as four planes of bits, so that millions of pairs can be compared in seconds.
type packed [(tiles.Cells + 63) / 64][4]uint64

func pack(s tiles.Sketch) (p packed) {
	for cell, c := range s {
		for plane := range 4 {
			p[cell/64][plane] |= uint64(c>>plane&1) << (cell % 64)
		}
	}
	return p
}

// leastDifference returns in how many cells a sketch differs from the most alike of the others.
func (p *packed) leastDifference(others []packed) int {
	least := tiles.Cells
	for i := range others {
		differing := 0
		for w := 0; w < len(p) && differing < least; w++ {
			a, b := &p[w], &others[i][w]
			differing += bits.OnesCount64((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3]))
		}
		least = min(least, differing)
	}
	return least
}

func reportNovelty(out io.Writer, trials []trial, archive []mapelites.Design) {
	var training []packed
	for _, d := range archive {
		for flip := range 4 {
			training = append(training, pack(d.Sketch.Flipped(flip)))
		}
	}
	var fromSiblings, fromTraining []int
	var siblings [tiles.Prompts][]packed
	for _, t := range trials {
		p, earlier := pack(t.sketch), &siblings[t.prompt.Index()]
		if len(*earlier) > 0 {
			fromSiblings = append(fromSiblings, p.leastDifference(*earlier))
		}
		*earlier, fromTraining = append(*earlier, p), append(fromTraining, p.leastDifference(training))
	}
	fmt.Fprintln(out, "cells that differ from the most alike earlier design for the prompt:", spread(fromSiblings))
	fmt.Fprintln(out, "cells that differ from the most alike design of the archive, in any flip:", spread(fromTraining))
}

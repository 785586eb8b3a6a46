// Package cuckoo is cuckoo search (Yang and Deb, 2009) with the changes of ShapeArchit (Xiong et al., Computer-Aided
// Design 142, 2022): mutation of single parameters, several objectives, pruning, and a slow term judged periodically.
//
// All random numbers are drawn on the caller's goroutine, so the result is the same for any number of workers.
package cuckoo

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/internal/rng"
)

// Strategy is how nests are renewed after the Lévy flights.
type Strategy uint8

// The strategies.
const (
	ALPR Strategy = iota // mutate each parameter with its own chance
	FLPR                 // mutate all with one chance
	ORIG                 // abandon the worst nests for random ones
)

// Variable is one parameter.
type Variable struct {
	Low, High float64
	Chance    float64 // of a mutation under ALPR
	Wraps     bool    // High is Low again, as for a full turn
}

// Cost holds up to three objectives to minimise. A single one goes first.
type Cost [3]float64

// dominates reports whether c is better than other in one objective and worse in none.
func (c Cost) dominates(other Cost) bool {
	return c != other && c[0] <= other[0] && c[1] <= other[1] && c[2] <= other[2]
}

// compare ranks by the last objective first, so the least of any set is on its Pareto front.
func (c Cost) compare(other Cost) int {
	return cmp.Or(cmp.Compare(c[2], other[2]), cmp.Compare(c[1], other[1]), cmp.Compare(c[0], other[0]))
}

// Judge prices solutions on one goroutine. Its answers must depend on x alone.
type Judge struct {
	Quick func(x []float64) Cost
	// Slow, if set, is added to the first objective and is never negative. So it is not asked about an egg that has
	// lost on Quick alone, which is most of them.
	Slow func(x []float64) float64
}

// Problem is what to minimise.
type Problem struct {
	Variables []Variable
	Starts    [][]float64 // the first nests; a NaN is drawn at random, as are the other nests
	NewJudge  func() Judge
	// Pruned, if set, reports whether a variable belongs to a part of x that is not worth judging. New nests and
	// flights draw those again.
	Pruned func(x []float64, variable int) bool
}

// Options steer a search. All counts must be at least 1.
type Options struct {
	Seed                       uint64
	Strategy                   Strategy
	Nests, Iterations, Workers int
	Period                     int                                 // Slow counts on every Period-th iteration, and on the last
	Progress                   func(iteration int, best []float64) // may be nil
}

type egg struct {
	x       []float64 // never changed once judged
	quick   Cost
	slow    float64
	weighed bool // slow is known
}

func (e egg) cost(whole bool) Cost {
	if whole {
		e.quick[0] += e.slow
	}
	return e.quick
}

type search struct {
	Problem
	Options
	random *rand.Rand
	judges []Judge
	nests  []egg
	whole  bool // this iteration counts the slow term
}

// Search returns the best solution found and its cost. Of several objectives, it is the one on the Pareto front with
// the least last objective. It is never worse than a start.
func Search(ctx context.Context, p Problem, o Options) ([]float64, Cost, error) {
	s := &search{Problem: p, Options: o, random: rng.New(o.Seed, "cuckoo"), whole: true}
	for range min(o.Workers, o.Nests) {
		s.judges = append(s.judges, p.NewJudge())
	}
	s.nests = make([]egg, o.Nests)
	for i := range s.nests {
		var start []float64
		if i < len(p.Starts) {
			start = p.Starts[i]
		}
		s.nests[i].x = s.draw(start)
	}
	s.judge(ctx, s.nests, nil)
	checked := slices.Clone(s.nests) // as they were when the slow term last counted
	for iteration := 1; iteration <= o.Iterations && ctx.Err() == nil; iteration++ {
		if s.whole = iteration%o.Period == 0 || iteration == o.Iterations; s.whole {
			s.rollBack(ctx, checked)
		}
		s.fly(ctx)
		if o.Strategy == ORIG {
			s.abandon(ctx)
		} else {
			s.mutate(ctx)
		}
		if s.whole {
			copy(checked, s.nests)
		}
		if o.Progress != nil && ctx.Err() == nil {
			o.Progress(iteration, best(checked, true).x)
		}
	}
	winner := best(checked, true)
	return winner.x, winner.cost(true), ctx.Err()
}

func best(nests []egg, whole bool) egg {
	return slices.MinFunc(nests, func(a, b egg) int { return a.cost(whole).compare(b.cost(whole)) })
}

// rollBack undoes what the iterations without the slow term have made worse.
func (s *search) rollBack(ctx context.Context, checked []egg) {
	s.each(ctx, len(s.nests), func(j Judge, i int) { s.nests[i].weigh(j) })
	for i, old := range checked {
		if old.cost(true).dominates(s.nests[i].cost(true)) {
			s.nests[i] = old
		}
	}
}

func (e *egg) weigh(j Judge) {
	if !e.weighed && j.Slow != nil {
		e.slow = j.Slow(e.x)
	}
	e.weighed = true
}

// judge prices eggs. With hosts, only those that could beat their host's nest are weighed.
func (s *search) judge(ctx context.Context, eggs []egg, hosts []int) {
	s.each(ctx, len(eggs), func(j Judge, i int) {
		e := &eggs[i]
		if e.quick = j.Quick(e.x); s.whole && (hosts == nil || e.quick.dominates(s.nests[hosts[i]].cost(true))) {
			e.weigh(j)
		}
	})
}

// lay puts each egg in its host's nest if it is the better.
func (s *search) lay(ctx context.Context, eggs []egg, hosts []int) {
	s.judge(ctx, eggs, hosts)
	for i, e := range eggs {
		if nest := &s.nests[hosts[i]]; (e.weighed || !s.whole) && e.cost(s.whole).dominates(nest.cost(s.whole)) {
			*nest = e
		}
	}
}

func (s *search) each(ctx context.Context, count int, work func(Judge, int)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for _, j := range s.judges {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				work(j, i)
			}
		})
	}
	group.Wait()
}

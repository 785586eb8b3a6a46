package cuckoo

import (
	"context"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	flightStep   = 0.5  // the paper's αl
	mutationStep = 0.5  // the paper's αm
	beta         = 1.5  // of the Lévy distribution
	leastFlight  = 0.02 // of a variable's range, so that the best nest flies too
	fixedChance  = 0.5  // of a mutation under FLPR
	abandoned    = 0.25 // the share of nests that ORIG gives up
	redraws      = 100  // after which a pruned part is taken as it is
)

// Fit brings a value into the variable's range.
func (v Variable) Fit(value float64) float64 {
	if width := v.High - v.Low; v.Wraps && (value < v.Low || value > v.High) {
		return value - float64(width*math.Floor((value-v.Low)/width))
	}
	return min(max(value, v.Low), v.High)
}

// gap returns a - b, the short way round.
func (v Variable) gap(a, b float64) float64 {
	if v.Wraps {
		return math.Remainder(a-b, v.High-v.Low)
	}
	return a - b
}

// sample draws every variable, and again those that are pruned.
func (s *search) sample(value func(i int, v Variable) float64) []float64 {
	x, again := make([]float64, len(s.Variables)), slices.Repeat([]bool{true}, len(s.Variables))
	for try := 0; try < redraws && slices.Contains(again, true); try++ {
		for i, v := range s.Variables {
			if again[i] {
				x[i] = v.Fit(value(i, v))
			}
		}
		for i := range again {
			again[i] = s.Pruned != nil && s.Pruned(x, i)
		}
	}
	return x
}

// draw returns a uniform solution, but for what start gives.
func (s *search) draw(start []float64) []float64 {
	return s.sample(func(i int, v Variable) float64 {
		if start != nil && !math.IsNaN(start[i]) {
			return start[i]
		}
		return rng.Between(s.random, v.Low, v.High)
	})
}

// levySpread is (Γ(1+β) sin(πβ/2) / (Γ((1+β)/2) β 2^((β-1)/2)))^(1/β).
const levySpread = 0.6965745025576967

// levy draws a step by Mantegna's method.
func (s *search) levy() float64 {
	return levySpread * rng.Normal(s.random) / portable.Pow(max(math.Abs(rng.Normal(s.random)), 1e-12), 1/beta)
}

// fly sends an egg from each nest to a random one. Its steps are in proportion to its distance from the best.
func (s *search) fly(ctx context.Context) {
	lead := best(s.nests, s.whole).x
	eggs, hosts := make([]egg, len(s.nests)), make([]int, len(s.nests))
	for n, nest := range s.nests {
		eggs[n].x = s.sample(func(i int, v Variable) float64 {
			return nest.x[i] + float64(flightStep*s.levy()*max(math.Abs(v.gap(nest.x[i], lead[i])), leastFlight*(v.High-v.Low)))
		})
		hosts[n] = s.random.IntN(len(s.nests))
	}
	s.lay(ctx, eggs, hosts)
}

// mutate moves some of each nest's parameters by the difference between two random nests.
func (s *search) mutate(ctx context.Context) {
	eggs, hosts := make([]egg, len(s.nests)), make([]int, len(s.nests))
	for n, nest := range s.nests {
		a, b := s.nests[s.random.IntN(len(s.nests))].x, s.nests[s.random.IntN(len(s.nests))].x
		eggs[n].x, hosts[n] = slices.Clone(nest.x), n
		for i, v := range s.Variables {
			if s.Strategy == FLPR {
				v.Chance = fixedChance
			}
			if s.random.Float64() < v.Chance {
				eggs[n].x[i] = v.Fit(nest.x[i] + float64(mutationStep*v.gap(a[i], b[i])))
			}
		}
	}
	s.lay(ctx, eggs, hosts)
}

// abandon replaces the worst nests by random ones.
func (s *search) abandon(ctx context.Context) {
	order := make([]int, len(s.nests))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return s.nests[b].cost(s.whole).compare(s.nests[a].cost(s.whole)) })
	eggs := make([]egg, int(abandoned*float64(len(order))))
	for i := range eggs {
		eggs[i].x = s.draw(nil)
	}
	s.judge(ctx, eggs, nil)
	for i, e := range eggs {
		s.nests[order[i]] = e
	}
}

package cuckoo

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"testing"
)

// bowl is least at (1, -2, 170 degrees). Its second variable counts only in the slow term.
func bowl(slowCalls *atomic.Int64) Problem {
	return Problem{
		Variables: []Variable{{-5, 5, 0.5, false}, {-5, 5, 0.6, false}, {-180, 180, 0.75, true}},
		NewJudge: func() Judge {
			return Judge{
				Quick: func(x []float64) Cost { return Cost{(x[0]-1)*(x[0]-1) + 1 - math.Cos((x[2]-170)*math.Pi/180)} },
				Slow:  func(x []float64) float64 { slowCalls.Add(1); return 0.1 * (x[1] + 2) * (x[1] + 2) },
			}
		},
	}
}

var usual = Options{Seed: 1, Nests: 25, Iterations: 60, Workers: 1, Period: 1}

func TestEveryStrategyFindsTheMinimumWithAnyWorkerCount(t *testing.T) {
	results := map[Cost]bool{}
	for _, strategy := range []Strategy{ALPR, FLPR, ORIG} {
		o := usual
		o.Strategy = strategy
		x, cost, err := Search(t.Context(), bowl(new(atomic.Int64)), o)
		o.Workers = 7
		again, _, _ := Search(t.Context(), bowl(new(atomic.Int64)), o)
		if results[cost] = true; err != nil || cost[0] > 1e-3 || !slices.Equal(x, again) {
			t.Errorf("strategy %d found %v at %v, and with more workers %v (%v)", strategy, x, cost, again, err)
		}
	}
	if len(results) != 3 {
		t.Error("two strategies did the same")
	}
}

func TestSparingTheSlowTermChangesNothing(t *testing.T) {
	var calls atomic.Int64
	p := bowl(&calls)
	lazy, _, _ := Search(t.Context(), p, usual)
	spared, j := calls.Load(), p.NewJudge()
	p.NewJudge = func() Judge {
		return Judge{Quick: func(x []float64) Cost { return Cost{j.Quick(x)[0] + j.Slow(x)} }}
	}
	if eager, _, _ := Search(t.Context(), p, usual); !slices.Equal(lazy, eager) || calls.Load()-spared != 25+60*50 || spared > 2000 {
		t.Errorf("%v in %d calls, and %v in %d", lazy, spared, eager, calls.Load()-spared)
	}
}

func TestAPeriodWeighsLessOftenAndRollsBackWhatGotWorse(t *testing.T) {
	var always, seldom atomic.Int64
	_, _, _ = Search(t.Context(), bowl(&always), usual)
	p, o, last := bowl(&seldom), usual, math.Inf(1)
	j := bowl(new(atomic.Int64)).NewJudge()
	o.Period, o.Progress = 7, func(iteration int, x []float64) {
		now := j.Quick(x)[0] + j.Slow(x)
		if now > last {
			t.Errorf("iteration %d made the best worse", iteration)
		}
		last = now
	}
	if _, cost, _ := Search(t.Context(), p, o); cost[0] != last || cost[0] > 0.05 || seldom.Load() > always.Load()/2 {
		t.Errorf("a cost of %v in %d calls, against %d", cost, seldom.Load(), always.Load())
	}
}

func TestAStartIsNeverLost(t *testing.T) {
	p, o := bowl(new(atomic.Int64)), usual
	p.Starts, o.Strategy, o.Iterations = [][]float64{{1, math.NaN(), 0}, {1, -2, 170}}, ORIG, 5
	if x, _, _ := Search(t.Context(), p, o); !slices.Equal(x, p.Starts[1]) {
		t.Errorf("got %v", x)
	}
}

func TestSeveralObjectivesEndOnTheParetoFrontAndPruningHolds(t *testing.T) {
	o := usual
	o.Strategy = ORIG // which only draws and flies, so nothing pruned is ever judged
	x, _, _ := Search(t.Context(), Problem{
		Variables: []Variable{{-9, 9, 0.5, false}, {-9, 9, 0.5, false}},
		Pruned:    func(x []float64, i int) bool { return i == 0 && x[0] < -3 },
		NewJudge: func() Judge {
			return Judge{Quick: func(x []float64) Cost {
				if x[0] < -3 {
					t.Errorf("%v was judged", x)
				}
				return Cost{math.Hypot(x[0], x[1]), math.Hypot(x[0]-2, x[1]), math.Hypot(x[0]-1, x[1])}
			}}
		},
	}, o)
	if x[0] < 0 || x[0] > 2 || math.Abs(x[1]) > 0.05 {
		t.Errorf("%v is not between the objectives' minima", x)
	}
}

func TestCancellingStopsAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	o, last := usual, 0
	o.Iterations, o.Progress = 1e9, func(iteration int, _ []float64) { last = iteration; cancel() }
	if _, _, err := Search(ctx, bowl(new(atomic.Int64)), o); !errors.Is(err, context.Canceled) || last != 1 {
		t.Errorf("got %v after %d iterations", err, last)
	}
}

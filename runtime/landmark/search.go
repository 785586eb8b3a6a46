package landmark

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/cuckoo"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// Goal is what a search changes, and to what end.
type Goal uint8

// The goals. All but Exterior need units.
const (
	Exterior Goal = iota // the views, for the least energy; 25 nests and 60 iterations
	Arrange              // the units' places, to lie inside and apart; 50 nests and 15 iterations a unit
	Perturb              // the views, a little, to take the units in; 25 nests and 10 iterations
	Joint                // views and units together; 25 nests, and 60 iterations plus 15 a unit
)

// Strategy is a form of cuckoo search. Case does not matter.
type Strategy string

// The strategies.
const (
	ALPR Strategy = "ALPR" // mutates angles most often, then scales and distances, then shifts
	FLPR Strategy = "FLPR" // mutates all parameters equally often
	ORIG Strategy = "ORIG" // abandons the worst quarter of the nests
)

// Options steer a search. The zero value of each is the paper's setting.
type Options struct {
	Goal       Goal
	Strategy   Strategy
	Seed       int64
	Nests      int // from 2 to 1000
	Iterations int // up to 100,000
	// Period has the structure simulated only on every Period-th iteration, and on the last.
	Period int
	// Reach is how far Perturb may move a parameter, as a share of its range. The default is 0.1.
	Reach float64
	// Workers is how many goroutines search, by default one a core. The result does not depend on it.
	Workers int
	// Progress is called after each iteration, on the caller's goroutine, with the best design so far.
	Progress func(done, total int, best *Design)
}

// Search returns a better design, or one like this if it finds none. It stops early only when the context ends.
func (d *Design) Search(ctx context.Context, options Options) (*Design, error) {
	if err := cmp.Or(d.Validate(), options.validate()); err != nil {
		return nil, err
	}
	if options.Goal != Exterior && len(d.Units) == 0 {
		return nil, errors.New("the design has no units to plan")
	}
	steering := options.steering(len(d.Units))
	s := newSpace(d, options.Goal, cmp.Or(options.Reach, 0.1))
	if options.Progress != nil {
		steering.Progress = func(done int, best []float64) { options.Progress(done, steering.Iterations, s.design(best)) }
	}
	x, _, err := cuckoo.Search(ctx, s.problem(), steering)
	if err != nil {
		return nil, err
	}
	var h visualhull.Hull
	best := s.design(x)
	if best.After = best.measure(&h); d.Before == nil {
		best.Before = d.measure(&h)
	}
	return best, nil
}

func (o Options) strategy() int {
	known := []Strategy{cuckoo.ALPR: ALPR, cuckoo.FLPR: FLPR, cuckoo.ORIG: ORIG}
	return slices.Index(known, cmp.Or(Strategy(strings.ToUpper(string(o.Strategy))), ALPR))
}

func (o Options) validate() error {
	const most = 100_000
	switch f := cmp.Or(
		between("nests", float64(cmp.Or(o.Nests, 2)), 2, 1000), between("iterations", float64(cmp.Or(o.Iterations, 1)), 1, most),
		between("period", float64(cmp.Or(o.Period, 1)), 1, most), between("workers", float64(cmp.Or(o.Workers, 1)), 1, most),
		between("the reach of a perturbation", o.Reach, 0, 1),
	); {
	case f != nil:
		return f
	case o.Goal > Joint:
		return fmt.Errorf("unknown goal %d", o.Goal)
	case o.strategy() < 0:
		return faultf("strategy", "must be ALPR, FLPR or ORIG, not %q", o.Strategy)
	}
	return nil
}

func (o Options) steering(units int) cuckoo.Options {
	return cuckoo.Options{
		Seed: rng.Hash(uint64(o.Seed), "landmark", int64(o.Goal)), Strategy: cuckoo.Strategy(o.strategy()),
		Nests:      cmp.Or(o.Nests, [...]int{Exterior: 25, Arrange: 50, Perturb: 25, Joint: 25}[o.Goal]),
		Iterations: cmp.Or(o.Iterations, [...]int{Exterior: 60, Arrange: 15 * units, Perturb: 10, Joint: 60 + 15*units}[o.Goal]),
		Period:     cmp.Or(o.Period, 1), Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)),
	}
}

package infer_test

import (
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// A call is one that a city made, with what the built-in engine answered.
type call struct {
	model           *infer.Model
	inputs, outputs []infer.Tensor
}

type recorder struct {
	infer.Session
	keep func(inputs, outputs []infer.Tensor)
}

func (r recorder) Run(inputs, outputs []infer.Tensor) error {
	err := r.Session.Run(inputs, outputs)
	r.keep(copyOf(nil, inputs), copyOf(nil, outputs))
	return err
}

// copyOf reuses the memory of into.
func copyOf(into, tensors []infer.Tensor) []infer.Tensor {
	into = slices.Grow(into[:0], len(tensors))[:len(tensors)]
	for i, t := range tensors {
		// ONNX Runtime's binding wants memory even for an empty tensor.
		into[i] = infer.Tensor{Shape: append(into[i].Shape[:0], t.Shape...), Data: append(append(into[i].Data[:0], t.Data[:sizeOf(t.Shape)]...), 0)}
	}
	return into
}

// callsOf returns, in order, the calls that planning makes.
func callsOf(tb testing.TB, planning func(*city.Networks)) (calls []call) {
	var mu sync.Mutex
	infer.WrapSessions(tb, func(model infer.Model, s infer.Session) infer.Session {
		return recorder{s, func(inputs, outputs []infer.Tensor) {
			mu.Lock()
			defer mu.Unlock()
			calls = append(calls, call{&model, inputs, outputs})
		}}
	})
	networks, err := city.OpenNetworks(nil, "cpu")
	must(tb, err)
	planning(networks)
	must(tb, networks.Close())
	return calls
}

func plan(tb testing.TB, options city.Options, coords ...city.Coord) (chunks []*city.Chunk) {
	planner, err := city.NewPlanner(options)
	must(tb, err)
	must(tb, planner.Each(tb.Context(), coords, 1, func(c *city.Chunk) error {
		chunks = append(chunks, c)
		return nil
	}))
	return chunks
}

// sampleCalls are a dozen of each network's, from all through its work.
func sampleCalls(t *testing.T) (sample []call) {
	all := callsOf(t, func(networks *city.Networks) { planWithEveryNetwork(t, networks) })
	byModel := map[*infer.Model][]call{}
	for _, c := range all {
		byModel[c.model] = append(byModel[c.model], c)
	}
	for _, calls := range byModel {
		for i := 0; i < len(calls); i += 1 + len(calls)/12 {
			sample = append(sample, calls[i])
		}
	}
	if len(byModel) != 6 {
		t.Fatalf("%d networks were called", len(byModel))
	}
	return sample
}

// thinlyBuilt has every generator at work in one chunk, in few calls.
var thinlyBuilt = modtest.Files{"districts/thin.xml": `<District name="thin">
  <Streets pattern="grid" minBlockWidth="110" maxBlockWidth="120" minBlockLength="180" maxBlockLength="190"/>
  <Buildings minStoreys="5" maxStoreys="6" offices="1" density="0.15" grain="600" grainShare="1"/>
  <Massing/>
  <Fabrics><Fabric name="volgograd_centre"/></Fabrics>
  <Housing share="0.5"><Prompt text="many apartments"/></Housing>
</District>`}

func planWithEveryNetwork(t *testing.T, networks *city.Networks) *city.Chunk {
	chunk := plan(t, city.Options{Seed: 12, Mods: []string{thinlyBuilt.Dir(t)}, District: "thin", Networks: networks}, city.Coord{})[0]
	for _, source := range []city.Source{city.FromCityGPT, city.FromTileGPT, city.FromBuildingGAN} {
		if !slices.ContainsFunc(chunk.Buildings, func(b city.Building) bool { return b.Source == source }) {
			t.Errorf("no building is from %s", source)
		}
	}
	return chunk
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// A player repeats calls on one engine.
type player struct {
	name            string
	open            func(infer.Model) (infer.Session, error)
	sessions        map[*infer.Model]infer.Session
	inputs, outputs []infer.Tensor
}

func builtinPlayer(set kernel.Set) *player {
	return &player{name: set.String(), open: func(m infer.Model) (infer.Session, error) { return infer.OpenBuiltin(m, set) }}
}

func runtimePlayer(provider infer.Provider) *player {
	return &player{name: string(provider), open: func(m infer.Model) (infer.Session, error) { return infer.OpenRuntime(m, provider) }}
}

// play leaves the result in p.outputs. The inputs are copied first, so that they are in the cache as a city's are.
func (p *player) play(tb testing.TB, c call) time.Duration {
	if p.sessions[c.model] == nil {
		s, err := p.open(*c.model)
		must(tb, err)
		tb.Cleanup(func() { must(tb, s.Close()) })
		if p.sessions == nil {
			p.sessions = map[*infer.Model]infer.Session{}
		}
		p.sessions[c.model] = s
	}
	p.inputs, p.outputs = copyOf(p.inputs, c.inputs), copyOf(p.outputs, c.outputs)
	for _, out := range p.outputs {
		clear(out.Data)
	}
	start := time.Now()
	err := p.sessions[c.model].Run(p.inputs, p.outputs)
	took := time.Since(start)
	must(tb, err)
	return took
}

// check fails if an output differs from the built-in engine's by more than a share of its size, or of 1.
func (p *player) check(t *testing.T, calls []call, share float64) {
	for _, c := range calls {
		p.play(t, c)
		for i, out := range c.outputs {
			for k, want := range out.Data {
				if got := p.outputs[i].Data[k]; !(math.Abs(float64(got-want)) <= share*max(1, math.Abs(float64(want)))) {
					t.Fatalf("%s on %s: element %d of output %d is %g, want %g", c.model.Name, p.name, k, i, got, want)
				}
			}
		}
	}
}

func TestACitysCalls(t *testing.T) {
	calls := sampleCalls(t)
	t.Run("every set of kernels gives the same bits", func(t *testing.T) {
		for _, set := range kernel.Available() {
			builtinPlayer(set).check(t, calls, 0)
		}
	})
	t.Run("a row is the same alone as in its batch", func(t *testing.T) {
		p, rows := builtinPlayer(kernel.Available()[0]), 0
		for _, c := range calls {
			for row := int64(0); len(c.inputs) == 1 && row < c.inputs[0].Shape[0]; row++ {
				only := func(t infer.Tensor) []infer.Tensor {
					return copyOf(nil, []infer.Tensor{{Shape: []int64{1, t.Shape[1]}, Data: t.Data[row*t.Shape[1]:]}})
				}
				p.check(t, []call{{c.model, only(c.inputs[0]), only(c.outputs[0])}}, 0)
				rows += int(min(row, 1))
			}
		}
		if rows < 10 {
			t.Errorf("only %d rows came after another", rows)
		}
	})
	t.Run("nothing is allocated once the largest has been made", func(t *testing.T) {
		p := builtinPlayer(kernel.Available()[0])
		if allocations := testing.AllocsPerRun(1, func() {
			for _, c := range calls {
				p.play(t, c)
			}
		}); allocations > 0 {
			t.Errorf("%g allocations", allocations)
		}
	})
	if infer.HasRuntime {
		t.Run("ONNX Runtime agrees", func(t *testing.T) { runtimePlayer(infer.ONNXRuntime).check(t, calls, 5e-4) })
	}
}

// BenchmarkCity repeats, in order, the calls that plan 40 chunks from the middle of seed 42 out to its edge. The engines
// take turns, and each call counts with its least time, so that other work on the machine favours none.
func BenchmarkCity(b *testing.B) {
	calls := callsOf(b, func(networks *city.Networks) {
		var coords []city.Coord
		for i := range 40 {
			coords = append(coords, city.Coord{X: -(i / 4), Y: i%4 - 2 + i/6})
		}
		plan(b, city.Options{Seed: 42, Networks: networks}, coords...)
	})
	players := []*player{runtimePlayer(infer.ONNXRuntime)}
	for _, set := range kernel.Available() {
		if set != kernel.Plain || !testing.Short() {
			players = append(players, builtinPlayer(set))
		}
	}
	least := make([][]time.Duration, len(players))
	for i := range least {
		least[i] = slices.Repeat([]time.Duration{time.Hour}, len(calls))
	}
	for b.Loop() {
		for i, p := range players {
			for k, c := range calls {
				least[i][k] = min(least[i][k], p.play(b, c))
			}
		}
	}
	report(calls, players, least)
}

func report(calls []call, players []*player, least [][]time.Duration) {
	var names []string
	for _, c := range calls {
		names = append(names, path.Base(c.model.Name))
	}
	fmt.Print("\n| Network | Calls |")
	for _, p := range players {
		fmt.Printf(" %s |", p.name)
	}
	fmt.Println("\n|---|" + strings.Repeat("--:|", 1+len(players)))
	for _, network := range append(slices.Compact(slices.Sorted(slices.Values(names))), "all") {
		count, totals := 0, make([]time.Duration, len(players))
		for k, name := range names {
			if name == network || network == "all" {
				count++
				for i := range totals {
					totals[i] += least[i][k]
				}
			}
		}
		fmt.Printf("| %s | %d |", network, count)
		for _, total := range totals {
			fmt.Printf(" %.0f ms, %.2f |", total.Seconds()*1000, totals[0].Seconds()/total.Seconds())
		}
		fmt.Println()
	}
}

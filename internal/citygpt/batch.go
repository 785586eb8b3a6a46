package citygpt

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
)

// Network maps rows of input to rows of output, both laid end to end.
type Network func(rows int, input, output []float32) error

// NetworkInfo names a network's file and gives the widths of its rows.
type NetworkInfo struct {
	File    string
	In, Out int
}

// Networks lists the four networks in the order that Model holds them.
var Networks = [...]NetworkInfo{
	{"position-encoder.onnx", sceneSize, contextSize},
	{"position-decoder.onnx", contextSize + stepSize, positionStage.tokens()},
	{"outline-encoder.onnx", sceneSize, contextSize},
	{"outline-decoder.onnx", contextSize + stepSize, outlineStage.tokens()},
}

func encoderOf(s stage) int { return 2 * int(s) }
func decoderOf(s stage) int { return 2*int(s) + 1 }

// Model is a set of weights, ready to run.
type Model struct {
	Manifest
	Networks [len(Networks)]Network
}

// mostLanes is how many blocks are walked at once. Their questions share a batch.
const mostLanes = 24

// call is a lane's wait for a network.
type call struct {
	network int
	input   row
	output  []float32
}

// job is some work that asks its questions through a sampler.
type job struct {
	*sampler
	work func()
}

// coroutine is a job that pauses at each call.
type coroutine struct {
	next    func() (*call, bool)
	stop    func()
	waiting *call
}

// errStopped unwinds a sampler whose request has been given up.
var errStopped = errors.New("stopped")

func start(j job) *coroutine {
	c := &coroutine{}
	c.next, c.stop = iter.Pull(func(yield func(*call) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != any(errStopped) {
				panic(cause)
			}
		}()
		j.ask = func(network int, input row) []float32 {
			pending := &call{network: network, input: input}
			if !yield(pending) {
				panic(errStopped)
			}
			return pending.output
		}
		j.work()
	})
	c.waiting, _ = c.next()
	return c
}

// run always serves the network that most lanes wait for. The batches, and so the last bits of every output, depend
// on the request alone.
func (m *Model) run(ctx context.Context, queue []job) error {
	var running []*coroutine
	defer func() {
		for _, c := range running {
			c.stop()
		}
	}()
	var input []float32
	for {
		running = slices.DeleteFunc(running, func(c *coroutine) bool { return c.waiting == nil })
		if len(running) < mostLanes && len(queue) > 0 {
			running, queue = append(running, start(queue[0])), queue[1:]
			continue
		}
		if err := ctx.Err(); err != nil || len(running) == 0 {
			return err
		}
		var waiting [len(Networks)]int
		for _, c := range running {
			waiting[c.waiting.network]++
		}
		rows := slices.Max(waiting[:])
		network := slices.Index(waiting[:], rows)
		input = input[:0]
		for _, c := range running {
			if c.waiting.network == network {
				input = append(input, c.waiting.input...)
			}
		}
		output, err := m.infer(network, rows, input)
		if err != nil {
			return err
		}
		for _, c := range running {
			if c.waiting.network == network {
				c.waiting.output, output = output[:Networks[network].Out], output[Networks[network].Out:]
				c.waiting, _ = c.next()
			}
		}
	}
}

func (m *Model) infer(network, rows int, input []float32) ([]float32, error) {
	output := make([]float32, rows*Networks[network].Out)
	if err := m.Networks[network](rows, input, output); err != nil {
		return nil, fmt.Errorf("running %s: %w", Networks[network].File, err)
	}
	if slices.ContainsFunc(output, func(v float32) bool { return v-v != 0 }) {
		return nil, fmt.Errorf("%s gave a value that is not a number: the weights or the provider are faulty", Networks[network].File)
	}
	return output, nil
}

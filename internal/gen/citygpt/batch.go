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

// call is a lane's wait for a network. A lane has one, so an answer lasts until its next question.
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
		pending := &call{}
		j.ask = func(network int, inputs ...row) []float32 {
			pending.network, pending.input = network, pending.input[:0]
			for _, input := range inputs {
				pending.input = append(pending.input, input...)
			}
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
	var input, output []float32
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
		width := Networks[network].Out
		output = slices.Grow(output[:0], rows*width)[:rows*width]
		if err := m.infer(network, rows, input, output); err != nil {
			return err
		}
		answers := output
		for _, c := range running {
			if c.waiting.network == network {
				c.waiting.output, answers = append(c.waiting.output[:0], answers[:width]...), answers[width:]
				c.waiting, _ = c.next()
			}
		}
	}
}

func (m *Model) infer(network, rows int, input, output []float32) error {
	if err := m.Networks[network](rows, input, output); err != nil {
		return fmt.Errorf("running %s: %w", Networks[network].File, err)
	}
	if slices.ContainsFunc(output, func(v float32) bool { return v-v != 0 }) {
		return fmt.Errorf("%s gave a value that is not a number: the weights or the provider are faulty", Networks[network].File)
	}
	return nil
}

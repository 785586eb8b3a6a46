package tilegpt

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/infer"
)

const modelFolder = "models/tilegpt/"

// Model is the network, loaded. It is safe from any goroutine.
type Model struct {
	Manifest
	file    string
	session infer.Session
	folder  *infer.Folder
}

// Open loads the weights of the last mod that has some, or else the embedded ones.
func Open(mods []assetfs.Mod, provider string) (*Model, error) {
	m := &Model{}
	folder, err := infer.OpenFolder(mods, provider, modelFolder, func(manifest []byte) (err error) {
		m.Manifest, err = parseManifest(manifest)
		return err
	})
	if err != nil {
		return nil, err
	}
	network := infer.Model{Inputs: []string{"numbers", "seen", "unsaid"}, Outputs: []string{"logits"}}
	network.FewShapes = true // one for each cell, but their plans are tiny
	for layer := range m.Layers {
		network.Inputs = append(network.Inputs, "past"+strconv.Itoa(layer))
		network.Outputs = append(network.Outputs, "new"+strconv.Itoa(layer))
	}
	if m.session, err = folder.Network("tilegpt.onnx", &network); err != nil {
		return nil, err
	}
	m.file, m.folder = network.Name, folder
	// A network of the wrong shape should fail now, not in the middle of a game.
	if _, err := m.newWriter(tiles.Levels{}).logits(); err != nil {
		return nil, errors.Join(err, m.Close())
	}
	return m, nil
}

// Fingerprint sums up the weights and what runs them.
func (m *Model) Fingerprint() string { return m.folder.Fingerprint() }

// Close frees the network. Calls that are running or come later return an error.
func (m *Model) Close() error { return m.session.Close() }

// writer is the state of one design: what has been written, and its keys and values.
type writer struct {
	*Model
	prompt          tiles.Levels
	tally           tiles.Tally
	written         int
	inputs, outputs []infer.Tensor
}

// firstCache is the place of the first layer's cache among the network's inputs.
const firstCache = 3

func (m *Model) newWriter(prompt tiles.Levels) *writer {
	w, mask := &writer{Model: m, prompt: prompt}, unsaid(prompt)
	w.inputs = []infer.Tensor{{Shape: []int64{1, 0}}, {Shape: []int64{1, 0}}, {Shape: []int64{int64(len(mask))}, Data: mask}}
	w.outputs = []infer.Tensor{{Shape: []int64{1, tiles.Categories}, Data: make([]float32, tiles.Categories)}}
	for range m.Layers {
		w.inputs = append(w.inputs, infer.Tensor{Shape: []int64{0, int64(m.Cache)}, Data: make([]float32, tiles.Inner*m.Cache)})
		w.outputs = append(w.outputs, infer.Tensor{Shape: []int64{1, int64(m.Cache)}})
	}
	return w
}

// logits runs the network for the next cell. Its keys and values go straight into the cache, behind those that it reads.
func (w *writer) logits() ([]float32, error) {
	numbers, seen := &w.inputs[0], &w.inputs[1]
	numbers.Data, seen.Data = w.appendNumbers(numbers.Data[:0]), w.appendSeen(seen.Data[:0])
	numbers.Shape[1], seen.Shape[1] = int64(len(numbers.Data)), int64(len(seen.Data))
	for layer := range w.Layers {
		cache := &w.inputs[firstCache+layer]
		cache.Shape[0], w.outputs[1+layer].Data = int64(w.written), cache.Data[w.written*w.Cache:]
	}
	logits, err := w.outputs[0].Data, w.session.Run(w.inputs, w.outputs)
	if err == nil && slices.ContainsFunc(logits, func(v float32) bool { return math.IsNaN(float64(v)) || math.IsInf(float64(v), 0) }) {
		err = fmt.Errorf("model %s is damaged: its output is not a number", w.file)
	}
	return logits, err
}

func (w *writer) write(c tiles.Category) {
	w.tally.Add(c)
	w.written++
}

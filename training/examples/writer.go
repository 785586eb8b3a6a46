package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
)

// The files are rows of little-endian 16-bit integers, as training/citygpt/data.py reads them. A scene's row ends with
// its number of steps, and a step's row with its right tokens, padded with -1.
const (
	fixedPoint = 2048
	mostTokens = 6
)

type writer struct {
	files   []*os.File
	buffers map[string]*bufio.Writer
	row     []byte
}

func fileName(stage int, validation bool, part string) string {
	split := "train"
	if validation {
		split = "valid"
	}
	return fmt.Sprintf("%s.%d.%s", split, stage, part)
}

func newWriter(dir string) (*writer, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	w := &writer{buffers: map[string]*bufio.Writer{}}
	for i := range 8 {
		name := fileName(i&1, i&2 != 0, []string{"scenes", "steps"}[i>>2])
		file, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			return nil, err
		}
		w.files, w.buffers[name] = append(w.files, file), bufio.NewWriterSize(file, 1<<20)
	}
	return w, nil
}

func (w *writer) add(e citygpt.Example, validation bool) {
	w.writeRow(fileName(e.Stage, validation, "scenes"), e.Scene, len(e.Steps))
	steps := fileName(e.Stage, validation, "steps")
	for _, step := range e.Steps {
		tokens := [mostTokens]int{-1, -1, -1, -1, -1, -1}
		copy(tokens[:], step.Tokens)
		w.writeRow(steps, step.Features, tokens[:]...)
	}
}

// writeRow leaves errors to close, since a bufio.Writer keeps its first one.
func (w *writer) writeRow(name string, features []float32, integers ...int) {
	w.row = w.row[:0]
	for _, v := range features {
		w.row = binary.LittleEndian.AppendUint16(w.row, uint16(int16(max(-32767, min(32767, math.Round(float64(v)*fixedPoint))))))
	}
	for _, v := range integers {
		w.row = binary.LittleEndian.AppendUint16(w.row, uint16(int16(v)))
	}
	_, _ = w.buffers[name].Write(w.row)
}

func (w *writer) close() (err error) {
	for _, file := range w.files {
		err = errors.Join(err, w.buffers[filepath.Base(file.Name())].Flush(), file.Close())
	}
	return err
}

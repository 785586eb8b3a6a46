package store

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// version grows when a field changes its name or meaning. A new field needs none: it is zero in old files, and old
// readers refuse a field that they do not know.
const version = 1

// maxDocument is the most that a file may unpack to, in bytes.
const maxDocument = 128 << 20

// ErrNewer says that data is sound but was written by a later Sprawl.
var ErrNewer = errors.New("it was written by a later version of Sprawl")

// document is the JSON in every file. The gzip round it carries the length and checksum that show damage.
type document struct {
	Format  string
	Version int
	Content any
}

// Marshal returns a chunk's plan as it is saved, and as a server can send it: JSON in gzip, with a version.
func Marshal(c *city.Chunk) ([]byte, error) {
	if err := checkChunk(c); err != nil {
		return nil, err
	}
	return encode(chunkKind, c)
}

// Unmarshal returns exactly the chunk that Marshal was given, or an error if the data was cut short or changed.
func Unmarshal(data []byte) (*city.Chunk, error) {
	var c *city.Chunk
	err := decode(data, chunkKind, &c)
	if err == nil {
		err = checkChunk(c)
	}
	if err != nil {
		return nil, fmt.Errorf("reading a chunk: %w", err)
	}
	return c, nil
}

func encode(kind string, content any) ([]byte, error) {
	text, err := json.Marshal(document{"sprawl-" + kind, version, content})
	if err == nil && len(text) > maxDocument {
		err = fmt.Errorf("it takes more than %d MB", maxDocument>>20)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot save the %s: %w", kind, err)
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, 2) // higher levels take twice the time to save a tenth
	_, err = packer.Write(text)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

func decode(data []byte, kind string, content any) error {
	text, err := unpack(data)
	if err != nil {
		return err
	}
	doc := document{Content: content}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&doc) // it goes on past a field that does not fit, so the version is read in any case
	switch {
	case doc.Format != "sprawl-"+kind:
		return fmt.Errorf("it is not in the format sprawl-%s", kind)
	case doc.Version > version:
		return fmt.Errorf("%w, in format version %d; this one reads up to %d", ErrNewer, doc.Version, version)
	case doc.Version < 1 || doc.Content == nil:
		return errors.New("it has no version or no content")
	case err != nil && strings.Contains(err.Error(), "unknown field"):
		return fmt.Errorf("%w: %w", ErrNewer, err)
	}
	return err
}

func unpack(data []byte) (text []byte, err error) {
	unpacker, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		text, err = io.ReadAll(io.LimitReader(unpacker, maxDocument+1))
	}
	switch {
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("it is cut short, at %d bytes", len(data))
	case err != nil:
		return nil, fmt.Errorf("it is damaged: %w", err)
	case len(text) > maxDocument:
		return nil, fmt.Errorf("it unpacks to more than %d MB", maxDocument>>20)
	}
	return text, nil
}

const (
	maxStoreys = 1000
	// maxOverhang leaves room for a real map's longest buildings.
	maxOverhang = 10 * city.Reach
)

// checkChunk refuses what a world relies on without looking. The builders check the rest, one building at a time.
func checkChunk(c *city.Chunk) error {
	if c == nil {
		return errors.New("there is no chunk")
	}
	reach := c.Coord.Square().Grow(maxOverhang)
	near := func(points []city.Vec2, least int) bool {
		return len(points) >= least && !slices.ContainsFunc(points, func(p city.Vec2) bool { return !reach.Contains(p) })
	}
	sound := func(p city.Polygon) bool {
		return len(p) > 0 && !slices.ContainsFunc(p, func(r city.Ring) bool { return !near(r, 3) })
	}
	fault := ""
	if !near([]city.Vec2{c.Bounds.Min, c.Bounds.Max}, 2) {
		fault = "its bounds lie far from its square"
	}
	for _, s := range c.Streets {
		if !near(s.Line, 2) {
			fault = fmt.Sprintf("street %d has no line near the chunk", s.ID)
		}
	}
	for _, b := range c.Blocks {
		if !sound(b.Outline) {
			fault = fmt.Sprintf("block %d has no outline near the chunk", b.ID)
		}
	}
	for _, b := range c.Buildings {
		if !sound(b.Footprint) {
			fault = fmt.Sprintf("building %d has no footprint near the chunk", b.ID)
		} else if b.Storeys < 0 || b.Storeys > maxStoreys || b.Block < 0 || b.Block >= max(len(c.Blocks), 1) {
			fault = fmt.Sprintf("building %d has %d storeys and stands on block %d of %d", b.ID, b.Storeys, b.Block, len(c.Blocks))
		}
	}
	if fault != "" {
		return fmt.Errorf("chunk %d,%d: %s", c.Coord.X, c.Coord.Y, fault)
	}
	return nil
}

// Package tiledexport keeps the books of an export in tiles: which tiles there are, who writes them, and which are done.
package tiledexport

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/city"
)

const (
	indexName = "tiles.json"
	version   = 1
)

// Settings are all that decides what is in the tiles. Runs may share a folder only if they agree on them.
type Settings struct {
	Seed     int64      `json:"seed"`
	District string     `json:"district"`
	Style    string     `json:"style"`
	Detail   string     `json:"lod"`
	Area     [4]float64 `json:"area"`
	Side     int        `json:"tile"`
	Inputs   string     `json:"inputs"` // a fingerprint of the planner and the styles
}

// Tile is the chunks whose squares lie in one square of the grid.
type Tile struct {
	File   string       `json:"file"`
	Square [4]int       `json:"square"` // X0, Y0, X1, Y1 in metres
	Chunks []city.Coord `json:"-"`
}

// Set is a folder of tiles, and its index.
type Set struct {
	Version  int      `json:"version"`
	Settings Settings `json:"settings"`
	// Fingerprinted is absent from an index of the first release, whose Inputs nothing can be compared with.
	Fingerprinted bool   `json:"fingerprinted"`
	Tiles         []Tile `json:"tiles"` // row by row, from the south-west

	dir string
}

// Open starts a set in a folder, or joins the one that is there if its settings are the same.
func Open(dir string, settings Settings, chunks []city.Coord) (*Set, error) {
	s := &Set{Version: version, Fingerprinted: true, Settings: settings, Tiles: group(chunks, settings.Side), dir: dir}
	index := filepath.Join(dir, indexName)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(index)
	switch {
	case err == nil:
		if err := s.agree(text); err != nil {
			return nil, fmt.Errorf("%s: %w; export to another folder", index, err)
		}
		sweep(dir, entries)
		return s, nil
	case !errors.Is(err, fs.ErrNotExist):
		return nil, err
	case slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return strings.HasPrefix(e.Name(), "tile_") }):
		return nil, fmt.Errorf("%s has tiles but no %s to say how they were made; export to another folder", dir, indexName)
	}
	return s, cli.WriteFile(index, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		return encoder.Encode(s)
	})
}

func (s *Set) agree(index []byte) error {
	var old Set
	err := json.Unmarshal(index, &old)
	if old.Version > version {
		return fmt.Errorf("it has version %d, and this Sprawl knows %d", old.Version, version)
	}
	if err != nil || old.Version != version {
		return fmt.Errorf("it is not an index of tiles (%w)", cmp.Or(err, errors.New("no version")))
	}
	was, is := reflect.ValueOf(old.Settings), reflect.ValueOf(s.Settings)
	for i := range was.NumField() {
		switch flag := was.Type().Field(i).Tag.Get("json"); {
		case was.Field(i).Equal(is.Field(i)):
		case flag == "inputs" && !old.Fingerprinted:
			s.Fingerprinted = false
		case flag == "inputs":
			return errors.New("these tiles were made from other models, mods, style file or map, or by another provider or release")
		default:
			return fmt.Errorf("these tiles were made with --%s %q, not %q", flag, fmt.Sprint(was.Field(i)), fmt.Sprint(is.Field(i)))
		}
	}
	return nil
}

// sweep removes what killed runs left half written. A recent file may be another shard's work.
func sweep(dir string, entries []fs.DirEntry) {
	for _, entry := range entries {
		if partial, _ := filepath.Match(".sprawl-*.partial", entry.Name()); !partial {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

func group(chunks []city.Coord, side int) (tiles []Tile) {
	index := func(c int) int { return int(math.Floor(float64(c) * city.ChunkSize / float64(side))) }
	chunks = slices.SortedFunc(slices.Values(chunks), func(a, b city.Coord) int {
		return cmp.Or(index(a.Y)-index(b.Y), index(a.X)-index(b.X), a.Y-b.Y, a.X-b.X)
	})
	for _, c := range chunks {
		x, y := index(c.X), index(c.Y)
		if file := fmt.Sprintf("tile_%d_%d.glb", x, y); len(tiles) == 0 || tiles[len(tiles)-1].File != file {
			tiles = append(tiles, Tile{File: file, Square: [4]int{x * side, y * side, (x + 1) * side, (y + 1) * side}})
		}
		last := &tiles[len(tiles)-1]
		last.Chunks = append(last.Chunks, c)
	}
	return tiles
}

// Share returns the tiles of one shard, counted from 1. They lie together, as planning a chunk plans its neighbours too.
func (s *Set) Share(shard, shards int) []Tile {
	return s.Tiles[(shard-1)*len(s.Tiles)/shards : shard*len(s.Tiles)/shards]
}

// Path returns where a tile's file lies.
func (s *Set) Path(t Tile) string { return filepath.Join(s.dir, t.File) }

// Missing returns the tiles that are still to be written. It warns of one that is there but is not whole, as after a
// copy that was cut off.
func (s *Set) Missing(tiles []Tile, warn func(error)) []Tile {
	return slices.DeleteFunc(slices.Clone(tiles), func(t Tile) bool {
		err := checkWhole(s.Path(t))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			warn(fmt.Errorf("%s is written again: %w", s.Path(t), err))
		}
		return err == nil
	})
}

func checkWhole(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	var header [12]byte
	_, _ = io.ReadFull(file, header[:]) // a short header fails below
	if string(header[:4]) != "glTF" || int64(binary.LittleEndian.Uint32(header[8:])) != info.Size() {
		return errors.New("it is not a whole GLB file")
	}
	return nil
}

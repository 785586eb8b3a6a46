package store

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// fill gives every field under v a value of its own, and fails on one that JSON could not carry.
func fill(t *testing.T, v reflect.Value, path string, count *int) {
	*count++
	switch kind := v.Kind(); {
	case !v.CanSet():
		t.Errorf("%s is not exported, so a saved world would lose it", path)
	case kind == reflect.Struct:
		for i := range v.NumField() {
			fill(t, v.Field(i), path+"."+v.Type().Field(i).Name, count)
		}
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(t, v.Elem(), path, count)
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		for i := range v.Len() {
			fill(t, v.Index(i), path+"[]", count)
		}
	case kind == reflect.Map:
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		fill(t, key, path+"{key}", count)
		fill(t, value, path+"{}", count)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case kind == reflect.String:
		v.SetString(fmt.Sprint("<é>", *count))
	case kind == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(int64(-1 - *count%100))
	case v.CanUint():
		v.SetUint(math.MaxUint64 - uint64(*count%100))
	case v.CanFloat():
		v.SetFloat(1e7 + math.Pi*float64(*count))
	default:
		t.Errorf("%s is of kind %v, which a saved world cannot hold", path, kind)
	}
}

func TestNoFieldOfAChunkIsLost(t *testing.T) {
	var full, back city.Chunk
	fill(t, reflect.ValueOf(&full).Elem(), "Chunk", new(0))
	data, err := encode(chunkKind, &full)
	if err == nil {
		err = decode(data, chunkKind, &back)
	}
	if err != nil || !reflect.DeepEqual(full, back) {
		t.Errorf("%v:\nsaved %+v\nread  %+v", err, full, back)
	}
}

func TestPlannedChunksComeBackExactly(t *testing.T) {
	village, _, err := city.OpenMap(citytest.Village(t), city.Options{})
	if err != nil {
		t.Fatal(err)
	}
	chunks := append(citytest.Chunks(t, village, geom.Vec2{}, 100),
		citytest.Chunks(t, citytest.Planner(t, city.Options{District: "suburb"}), geom.V(1e7, -1e7), 1)...)
	for _, chunk := range chunks {
		data, err := Marshal(chunk)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := Unmarshal(data); err != nil || !reflect.DeepEqual(chunk, back) {
			t.Errorf("chunk %v changed: %v", chunk.Coord, err)
		}
	}
}

func TestEveryCutAndEveryFlippedByteIsFound(t *testing.T) {
	chunk := hamlet{}.chunk(city.Coord{X: 3})
	data, err := Marshal(chunk)
	if err != nil {
		t.Fatal(err)
	}
	for i := range data {
		if _, err := Unmarshal(data[:i]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("cut at %d of %d: %v", i, len(data), err)
		}
		flipped := bytes.Clone(data)
		flipped[i] ^= 1 << (i % 8)
		if back, err := Unmarshal(flipped); err == nil && !reflect.DeepEqual(back, chunk) {
			t.Fatalf("a flip in byte %d went unnoticed", i)
		}
	}
}

func packed(text string) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.Bytes()
}

func TestStrangeDataGetsItsCause(t *testing.T) {
	const head = `{"Format":"sprawl-chunk","Version":1,"Content":`
	for text, want := range map[string]string{
		`{"Format":"sprawl-chunk","Version":2,"Content":[1]}`:                    "format version 2",
		head + `{"Tunnels":[]}}`:                                                 `later version of Sprawl: json: unknown field "Tunnels"`,
		`{"Format":"sprawl-edits","Version":1,"Content":{}}`:                     "not in the format sprawl-chunk",
		`{"Format":"sprawl-chunk","Content":{}}`:                                 "no version",
		`hello`:                                                                  "not in the format",
		head + `null}`:                                                           "no c",
		head + `{"Bounds":{"Max":{"X":1e12}}}}`:                                  "bounds",
		head + `{"Buildings":[{"ID":7}]}}`:                                       "building 7 has no footprint",
		head + `{"Streets":[{"ID":8}]}}`:                                         "street 8",
		head + `{"Blocks":[{"ID":9,"Outline":[[]]}]}}`:                           "block 9",
		head + `{"Buildings":[{"Block":4,"Footprint":[[{},{"X":1},{"Y":1}]]}]}}`: "block 4 of 0",
	} {
		_, err := Unmarshal(packed(text))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, ErrNewer) != strings.Contains(err.Error(), "later") {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func BenchmarkChunk(b *testing.B) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		b.Fatal(err)
	}
	defer networks.Close()
	chunks := citytest.Chunks(b, citytest.Planner(b, city.Options{Seed: 42, Networks: networks}), geom.Vec2{}, 500)
	saved, size := make([][]byte, len(chunks)), 0
	for i, chunk := range chunks {
		if saved[i], err = Marshal(chunk); err != nil {
			b.Fatal(err)
		}
		size += len(saved[i])
	}
	b.Run("Marshal", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, _ = Marshal(chunks[i%len(chunks)])
		}
		b.ReportMetric(float64(size)/float64(len(chunks))/1000, "kB/chunk")
	})
	b.Run("Unmarshal", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, _ = Unmarshal(saved[i%len(saved)])
		}
	})
}

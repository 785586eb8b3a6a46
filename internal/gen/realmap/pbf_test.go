package realmap

import (
	"bytes"
	"encoding/binary"
	"reflect"
	"slices"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"
)

func nested(id protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, id, protowire.BytesType), slices.Concat(parts...))
}

func number(id protowire.Number, value int) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, id, protowire.VarintType), uint64(value))
}

func deltas(id protowire.Number, values ...int64) []byte {
	var data []byte
	last := int64(0)
	for _, v := range values {
		data, last = protowire.AppendVarint(data, protowire.EncodeZigZag(v-last)), v
	}
	return nested(id, data)
}

func blob(kind string, content ...[]byte) []byte {
	body := nested(1, content...)
	header := slices.Concat(nested(1, []byte(kind)), number(3, len(body)))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, body)
}

// villagePBF is one house, south-west of (0, 0), in a file that declares no bounds.
func villagePBF() []byte {
	return slices.Concat(blob("OSMHeader", nested(4, []byte("DenseNodes"))), blob("OSMData",
		nested(1, nested(1), nested(1, []byte("building")), nested(1, []byte("house")), nested(1, []byte("height")), nested(1, []byte("12 m"))),
		nested(2, nested(2, deltas(1, 7, 8, 9, 10), deltas(8, -2000, -2000, -1000, -1000), deltas(9, -2000, -1000, -1000, -2000))),
		nested(2, nested(3, number(1, 5), nested(2, []byte{1, 3}), nested(3, []byte{2, 4}), deltas(8, 7, 8, 9, 10, 7))),
	))
}

func TestPBF(t *testing.T) {
	file := villagePBF()
	m, _, err := decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if got := describe(m)[:1]; !reflect.DeepEqual(got, []string{"house 124 m2, 1 rings, 12.0 m, 0 levels "}) || m.Projection.Center.X >= 0 {
		t.Errorf("read %q about %v", got, m.Projection.Center)
	}
	for size := range len(file) {
		if _, _, err := decode(bytes.NewReader(file[:size])); err == nil {
			t.Errorf("the first %d bytes read as a whole file", size)
		}
	}
}

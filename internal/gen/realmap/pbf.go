package realmap

// The OpenStreetMap PBF format. github.com/paulmach/osm reads it too, but under cgo it links the system's zlib through
// pkg-config, which every game that embeds Sprawl would then need.

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// largestBlob is the format's own limit on an unpacked block.
const largestBlob = 32 << 20

var errCutOff = errors.New("the data ends early")

func readPBF(data []byte) (source, error) {
	o := newOSMFile()
	for rest := data; len(rest) > 0; {
		kind, block, size, err := nextBlob(rest)
		if err == nil && kind == "OSMHeader" {
			err = o.addHeader(block)
		} else if err == nil && kind == "OSMData" {
			err = o.addBlock(block)
		}
		if err != nil {
			return source{}, fmt.Errorf("damaged PBF in the block at byte %d: %w", len(data)-len(rest), err)
		}
		rest = rest[size:]
	}
	return o.source(), nil
}

func nextBlob(data []byte) (kind string, block message, size int, err error) {
	if len(data) < 4 || uint64(binary.BigEndian.Uint32(data)) > uint64(len(data)-4) {
		return "", nil, 0, errCutOff
	}
	start := 4 + int(binary.BigEndian.Uint32(data))
	header, err := parseMessage(data[4:start])
	if err != nil || header.number(3, 0) > uint64(len(data)-start) {
		return "", nil, 0, errCutOff
	}
	size = start + int(header.number(3, 0))
	blob, err := parseMessage(data[start:size])
	if err != nil {
		return "", nil, 0, err
	}
	content, err := unpack(blob)
	if err == nil {
		block, err = parseMessage(content)
	}
	return string(header.bytes(1)), block, size, err
}

func unpack(blob message) ([]byte, error) {
	if raw := blob.bytes(1); raw != nil {
		return raw, nil
	}
	if blob.bytes(3) == nil {
		return nil, errors.New("it is not packed with zlib; repack it with `osmium cat`")
	}
	r, err := zlib.NewReader(bytes.NewReader(blob.bytes(3)))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, largestBlob))
}

func (o *osmFile) addHeader(header message) error {
	return header.each(1, func(box message) error {
		degrees := func(field protowire.Number) float64 { return float64(box.signed(field)) / 1e9 }
		o.bounds = &geom.Box{Min: geom.V(degrees(1), degrees(4)), Max: geom.V(degrees(2), degrees(3))}
		return nil
	})
}

// pbfBlock is what a block's objects need to be decoded.
type pbfBlock struct {
	strings                           []string
	granularity, lonOffset, latOffset int64
}

func (b pbfBlock) text(index uint64) string {
	if index >= uint64(len(b.strings)) {
		return ""
	}
	return b.strings[index]
}

func (b pbfBlock) lonLat(lon, lat int64) geom.Vec2 {
	return geom.V(float64(b.lonOffset+b.granularity*lon)/1e9, float64(b.latOffset+b.granularity*lat)/1e9)
}

func (b pbfBlock) tags(object message) tags {
	keys, values := object.packed(2), object.packed(3)
	t := tags{}
	for i := range min(len(keys), len(values)) {
		t[b.text(keys[i])] = b.text(values[i])
	}
	return t
}

func (o *osmFile) addBlock(block message) error {
	table, err := parseMessage(block.bytes(1))
	if err != nil {
		return err
	}
	b := pbfBlock{nil, int64(block.number(17, 100)), int64(block.number(20, 0)), int64(block.number(19, 0))}
	for _, entry := range table {
		b.strings = append(b.strings, string(entry.data))
	}
	return block.each(2, func(group message) error {
		return errors.Join(
			group.each(1, func(node message) error {
				o.addNode(node.signed(1), b.lonLat(node.signed(9), node.signed(8)), b.tags(node))
				return nil
			}),
			group.each(2, func(dense message) error { return o.addDenseNodes(b, dense) }),
			group.each(3, func(way message) error {
				o.addWay(int64(way.number(1, 0)), way.deltas(8), b.tags(way))
				return nil
			}),
			group.each(4, func(relation message) error { return o.addPBFRelation(b, relation) }),
		)
	})
}

func (o *osmFile) addDenseNodes(b pbfBlock, dense message) error {
	ids, lats, lons, pairs := dense.deltas(1), dense.deltas(8), dense.deltas(9), dense.packed(10)
	if len(lats) != len(ids) || len(lons) != len(ids) {
		return errors.New("nodes and their coordinates differ in number")
	}
	t := tags{}
	for i, id := range ids {
		clear(t)
		for ; len(pairs) >= 2 && pairs[0] != 0; pairs = pairs[2:] {
			t[b.text(pairs[0])] = b.text(pairs[1])
		}
		pairs = pairs[min(1, len(pairs)):]
		o.addNode(id, b.lonLat(lons[i], lats[i]), t)
	}
	return nil
}

func (o *osmFile) addPBFRelation(b pbfBlock, relation message) error {
	const wayKind = 1
	roles, ids, kinds := relation.packed(8), relation.deltas(9), relation.packed(10)
	if len(roles) != len(ids) || len(kinds) != len(ids) {
		return errors.New("a relation's members and their roles differ in number")
	}
	var members []member
	for i, id := range ids {
		if kinds[i] == wayKind {
			members = append(members, member{id, b.text(roles[i]) == "inner"})
		}
	}
	o.addRelation(int64(relation.number(1, 0)), members, b.tags(relation))
	return nil
}

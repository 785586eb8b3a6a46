package realmap

import "google.golang.org/protobuf/encoding/protowire"

// message is a protocol buffer's fields, read without a schema.
type message []field

type field struct {
	id    protowire.Number
	value uint64
	data  []byte
}

func parseMessage(data []byte) (m message, err error) {
	for len(data) > 0 {
		id, kind, size := protowire.ConsumeField(data)
		if size < 0 {
			return nil, protowire.ParseError(size)
		}
		_, _, tagSize := protowire.ConsumeTag(data)
		f := field{id: id}
		switch kind {
		case protowire.VarintType:
			f.value, _ = protowire.ConsumeVarint(data[tagSize:])
		case protowire.BytesType:
			f.data, _ = protowire.ConsumeBytes(data[tagSize:])
		}
		m, data = append(m, f), data[size:]
	}
	return m, nil
}

func (m message) find(id protowire.Number, absent field) field {
	for _, f := range m {
		if f.id == id {
			return f
		}
	}
	return absent
}

func (m message) number(id protowire.Number, absent uint64) uint64 {
	return m.find(id, field{value: absent}).value
}

func (m message) signed(id protowire.Number) int64 { return protowire.DecodeZigZag(m.number(id, 0)) }

func (m message) bytes(id protowire.Number) []byte { return m.find(id, field{}).data }

func (m message) packed(id protowire.Number) (values []uint64) {
	for data := m.bytes(id); ; {
		value, size := protowire.ConsumeVarint(data)
		if size < 0 {
			return values
		}
		values, data = append(values, value), data[size:]
	}
}

// deltas reads packed signed differences as their running sums.
func (m message) deltas(id protowire.Number) (sums []int64) {
	sum := int64(0)
	for _, step := range m.packed(id) {
		sum += protowire.DecodeZigZag(step)
		sums = append(sums, sum)
	}
	return sums
}

// each visits every nested message in a repeated field.
func (m message) each(id protowire.Number, visit func(message) error) error {
	for _, f := range m {
		if f.id != id {
			continue
		}
		nested, err := parseMessage(f.data)
		if err == nil {
			err = visit(nested)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

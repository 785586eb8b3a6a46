// Package charset turns a text file into UTF-8, however an editor saved it.
package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// Decode returns the text in UTF-8, with no byte-order mark or end-of-file padding. What is not Unicode is taken for
// Windows-1252. The result may share memory with data.
func Decode(data []byte) []byte { return DecodeOr(data, charmap.Windows1252) }

// DecodeOr is Decode for a file that names its own code page. The bytes outrank that name, because editors re-encode
// a file and leave its declaration as it was.
func DecodeOr(data []byte, codePage encoding.Encoding) []byte {
	from := wide(data)
	if !IsUnicode(data) {
		from = codePage
	}
	if from != nil {
		// These decoders replace what they cannot read.
		data, _ = from.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	}
	return bytes.TrimRight(bytes.TrimLeft(data, byteOrderMark), "\x00\x1a")
}

// IsUnicode reports whether the bytes are UTF-8, UTF-16 or UTF-32.
func IsUnicode(data []byte) bool { return wide(data) != nil || utf8.Valid(data) }

// wide recognises UTF-16 and UTF-32, and returns nil for any other text.
func wide(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

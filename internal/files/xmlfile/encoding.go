package xmlfile

import (
	"bytes"
	"fmt"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	declaration      = regexp.MustCompile(`(?i)^\s*<\?xml\s[^>]*\?>`)
	declaredEncoding = regexp.MustCompile(`(?i)encoding\s*=\s*["']\s*([^"'\s]+)`)
	byteOrderMark    = []byte("\ufeff")
)

// toUTF8 returns the text with LF line ends and without its declaration, on the same lines as before.
func toUTF8(data []byte) ([]byte, error) {
	from, err := detect(data)
	if err != nil {
		return nil, err
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(bytes.TrimPrefix(data, byteOrderMark)); err != nil {
			return nil, err
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x00\x1a")
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	head := declaration.Find(data)
	return append(bytes.Repeat([]byte("\n"), bytes.Count(head, []byte("\n"))), data[len(head):]...), nil
}

// detect returns nil for UTF-8. The bytes outrank the declaration, because editors re-encode a file and leave its
// declaration as it was.
func detect(data []byte) (encoding.Encoding, error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case utf8.Valid(data):
		return nil, nil
	}
	match := declaredEncoding.FindSubmatch(declaration.Find(bytes.TrimPrefix(data, byteOrderMark)))
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		return charmap.Windows1252, nil
	}
	from, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q; save the file as UTF-8", clip(string(match[1])))
	}
	return from, nil
}

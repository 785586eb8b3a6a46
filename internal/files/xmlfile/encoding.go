package xmlfile

import (
	"bytes"
	"fmt"
	"regexp"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/sprawlgen/sprawl/internal/files/charset"
)

var (
	declaration      = regexp.MustCompile(`(?i)^\x{feff}?\s*<\?xml\s[^>]*\?>`)
	declaredEncoding = regexp.MustCompile(`(?i)encoding\s*=\s*["']\s*([^"'\s]+)`)
)

// toUTF8 returns the text with LF line ends and without its declaration, on the same lines as before.
func toUTF8(data []byte) ([]byte, error) {
	data, err := decode(data)
	if err != nil {
		return nil, err
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	head := declaration.Find(data)
	return append(bytes.Repeat([]byte("\n"), bytes.Count(head, []byte("\n"))), data[len(head):]...), nil
}

func decode(data []byte) ([]byte, error) {
	match := declaredEncoding.FindSubmatch(declaration.Find(data))
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) || charset.IsUnicode(data) {
		return charset.Decode(data), nil
	}
	codePage, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q; save the file as UTF-8", clip(string(match[1])))
	}
	return charset.DecodeOr(data, codePage), nil
}

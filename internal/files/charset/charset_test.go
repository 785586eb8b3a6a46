package charset_test

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sprawlgen/sprawl/internal/files/charset"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const text = "{\"Straße\": \"5 €\"}\r\n"
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, padding := range []string{"", "\x1a", "\x00\x00"} {
			data, err := saved.NewEncoder().Bytes([]byte(text + padding))
			got := string(charset.Decode(data))
			if err != nil || got != text {
				t.Errorf("%v with %q: got %q, %v", saved, padding, got, err)
			}
		}
	}
}

func TestACodePageCountsOnlyForWhatIsNotUnicode(t *testing.T) {
	for _, data := range []string{"\xe4\xee\xec", "дом"} {
		got := string(charset.DecodeOr([]byte(data), charmap.Windows1251))
		if got != "дом" {
			t.Errorf("%q gave %q", data, got)
		}
	}
}

package landmark_test

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sprawlgen/sprawl/runtime/landmark"
)

func written(t *testing.T, d *landmark.Design) string {
	var file bytes.Buffer
	if err := d.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestADesignIsReadAsItWasWrittenInAnyEncoding(t *testing.T) {
	d := small(t, dome, disc, disc)
	d.Name, d.Perspective, d.Views[2].X = "Café [1,2]", true, 1e-7
	d.Units = []landmark.Unit{{Type: "Atrium", Shape: landmark.Cone, Size: [3]float64{9, 8, 7}, Top: 0.3, Floor: 1, X: -2, Angle: 33}}
	text := written(t, d)
	for name, file := range map[string]string{
		"plain": text, "CRLF and BOM": "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), "capitals": strings.Replace(text, `"height"`, `"HEIGHT"`, 1),
		"spaces":       strings.Replace(text, `"landmark"`, `" landmark "`, 1),
		"UTF-16":       must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		"Windows-1252": must(charmap.Windows1252.NewEncoder().String(text)),
	} {
		if again, err := landmark.Read("a.json", []byte(file)); err != nil || written(t, again) != text {
			t.Errorf("%s: got %+v, %v", name, again, err)
		}
	}
	if again := must(landmark.Read("a.json", []byte(text))); !reflect.DeepEqual(must(again.Inspect()), must(d.Inspect())) {
		t.Error("the stored design has another solid")
	}
}

func TestABadFileGetsItsLineAndCause(t *testing.T) {
	text := written(t, small(t, dome, disc, disc))
	for _, c := range [][3]string{
		{`"version": 1`, `"version": 2, "novelty": 1`, "version is 2, and this Sprawl reads up to 1"},
		{`"height": 32`, `"height": 3000`, "height must be from 12 to 300, not 3000"},
		{`"height": 32`, `"height": "32"`, "height must be a number"},
		{`"height": 32`, `"heigt": 32`, `heigt is unknown; did you mean "height"?`},
		{`"height": 32`, `"height": 32 m`, "this is not valid JSON"},
		{`[20, 20, 16]`, `[20, 20]`, "grid must be a list of 3"},
		{`[20, 20, 16]`, `[20, 20.5, 16]`, "grid.1 must be a whole number"},
		{`"style": "landmark"`, `"style": "../red.xml"`, "style must be a name"},
		{`"angle": 90`, `"angle": 900`, "views.1.angle must be from -360 to 360"},
		{`"stress": 5`, `"stress": -5`, "weights.stress must be from 0"},
		{"\"silhouettes\": [\n    \"iVBOR", "\"silhouettes\": [\n    \"AAAAA", "silhouettes has one that cannot be read"},
	} {
		before, _, found := strings.Cut(text, c[0])
		want := fmt.Sprintf("a.json:%d: %s", 1+strings.Count(before, "\n"), c[2])
		if _, err := landmark.Read("a.json", []byte(strings.Replace(text, c[0], c[1], 1))); !found || err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	for _, file := range []string{"", "null", "[]", "{}", "7", text[:len(text)/2]} {
		if _, err := landmark.Read("a.json", []byte(file)); err == nil || !strings.HasPrefix(err.Error(), "a.json:") {
			t.Errorf("%.20q gave %v", file, err)
		}
	}
}

package landmark

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/sprawlgen/sprawl/internal/xmlfile"
)

// document is a JSON file whose problems can be traced to their lines.
type document struct {
	file string
	text []byte // in UTF-8
}

func newDocument(file string, data []byte) document {
	fallback := unicode.UTF8.NewDecoder()
	if !utf8.Valid(data) {
		fallback = charmap.Windows1252.NewDecoder()
	}
	text, _, _ := transform.Bytes(unicode.BOMOverride(fallback), data) // these decoders replace what they cannot read
	return document{file, text}
}

func (doc document) problem(offset int64, message string) error {
	line := 1 + bytes.Count(doc.text[:min(int(offset), len(doc.text))], []byte("\n"))
	return &xmlfile.Problem{Place: xmlfile.Place{File: doc.file, Line: line}, Message: message}
}

// decode is stricter than package json, which would pass over a misspelt name or a list of the wrong length.
func (doc document) decode(into any) error {
	var syntax *json.SyntaxError
	if errors.As(json.Unmarshal(doc.text, new(any)), &syntax) {
		return doc.problem(syntax.Offset-min(syntax.Offset, 1), "this is not valid JSON: "+syntax.Error())
	}
	var tree any
	_ = json.Unmarshal(doc.text, &tree) // what else can be wrong, the second reading finds
	f := conform("", tree, reflect.TypeOf(into))
	if f == nil {
		if err := json.Unmarshal(doc.text, into); err != nil && !errors.As(err, &f) {
			return doc.problem(0, err.Error())
		}
	}
	if f != nil {
		return doc.locate(f)
	}
	return nil
}

// conform returns the first place where a parsed value does not suit a type.
func conform(path string, value any, t reflect.Type) (f *fault) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if value == nil || t == reflect.TypeFor[Silhouette]() {
		return nil
	}
	number, isNumber := value.(float64)
	list, isList := value.([]any)
	object, isObject := value.(map[string]any)
	wanted := ""
	switch kind := t.Kind(); {
	case kind == reflect.Struct && isObject:
		return conformFields(path, object, t)
	case kind == reflect.Struct:
		wanted = "an object in braces"
	case kind == reflect.Array && len(list) != t.Len():
		wanted = fmt.Sprintf("a list of %d", t.Len())
	case kind == reflect.Slice && !isList:
		wanted = "a list"
	case kind == reflect.Int && (!isNumber || number != float64(int32(number))):
		wanted = "a whole number"
	case kind == reflect.Float64 && !isNumber:
		wanted = "a number, without quotes"
	case (kind == reflect.String || kind == reflect.Bool) && reflect.TypeOf(value).Kind() != kind:
		wanted = map[reflect.Kind]string{reflect.String: "text in quotes", reflect.Bool: "true or false"}[kind]
	}
	if wanted != "" {
		return faultf(path, "must be %s", wanted)
	}
	for i := 0; i < len(list) && f == nil; i++ {
		f = conform(step(path, strconv.Itoa(i)), list[i], t.Elem())
	}
	return f
}

func conformFields(path string, object map[string]any, t reflect.Type) (first *fault) {
	var names []string
	types := map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" {
			names, types[strings.ToLower(name)] = append(names, name), field.Type
		}
	}
	for key, value := range object {
		f := faultf(step(path, key), "is unknown%s", xmlfile.Hint(key, names))
		if t, known := types[strings.ToLower(key)]; known {
			f = conform(step(path, key), value, t)
		}
		if f != nil && (first == nil || f.path < first.path) {
			first = f
		}
	}
	return first
}

func step(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

// locate puts a fault on the line of its value, or of the nearest thing round it that the file has.
func (doc document) locate(f *fault) error {
	if f.path == "" {
		return doc.problem(0, "the file "+f.problem)
	}
	decoder, offset := json.NewDecoder(bytes.NewReader(doc.text)), int64(0)
	for key := range strings.SplitSeq(f.path, ".") {
		if seek(decoder, key) != nil {
			break
		}
		offset = decoder.InputOffset()
		offset += int64(len(doc.text[offset:]) - len(bytes.TrimLeft(doc.text[offset:], ":, \t\r\n")))
	}
	return doc.problem(offset, f.Error())
}

// seek enters an object or a list, and stops before the value with a name or an index.
func seek(decoder *json.Decoder, key string) error {
	open, err := decoder.Token()
	for i := 0; err == nil && decoder.More(); i++ {
		var name json.Token = strconv.Itoa(i)
		if open == json.Delim('{') {
			name, err = decoder.Token()
		}
		if text, _ := name.(string); err != nil || strings.EqualFold(text, key) {
			return err
		}
		err = decoder.Decode(new(json.RawMessage))
	}
	return io.EOF
}

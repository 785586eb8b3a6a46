// Package jsonfile reads JSON as people save it, and traces each problem to its line.
package jsonfile

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/charset"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// Fault is a bad value, and the way to it in the JSON, such as units.0.size.
type Fault struct{ path, problem string }

// Faultf describes a value. The message goes on from its path, as in "must be a list".
func Faultf(path, format string, args ...any) *Fault {
	return &Fault{path, fmt.Sprintf(format, args...)}
}

func (f *Fault) Error() string { return f.path + " " + f.problem }

// Between returns a fault if a value is out of its range, and otherwise nil.
func Between(path string, value, low, high float64) *Fault {
	if value >= low && value <= high {
		return nil
	}
	return Faultf(path, "must be from %.6g to %.6g, not %g", low, high, value)
}

// Document is a JSON file.
type Document struct {
	file string
	Text []byte // in UTF-8
	// Lenient makes unknown names Warnings rather than errors.
	Lenient  bool
	Warnings []error
}

// New decodes the bytes of a file in any encoding that package charset knows.
func New(file string, data []byte) *Document {
	return &Document{file: file, Text: charset.Decode(data)}
}

func (doc *Document) problem(offset int64, message string) *xmlfile.Problem {
	line := 1 + bytes.Count(doc.Text[:min(int(offset), len(doc.Text))], []byte("\n"))
	return &xmlfile.Problem{Place: xmlfile.Place{File: doc.file, Line: line}, Message: message}
}

// Decode is stricter than package json, which would pass over a misspelt name or a list of the wrong length.
func (doc *Document) Decode(into any) error {
	var syntax *json.SyntaxError
	if errors.As(json.Unmarshal(doc.Text, new(any)), &syntax) {
		return doc.problem(syntax.Offset-min(syntax.Offset, 1), "this is not valid JSON: "+syntax.Error())
	}
	var tree any
	var mistyped *json.UnmarshalTypeError
	if err := json.Unmarshal(doc.Text, &tree); errors.As(err, &mistyped) {
		return doc.problem(mistyped.Offset, "the "+mistyped.Value+" is too large")
	}
	f := doc.conform("", tree, reflect.TypeOf(into))
	if f == nil {
		text, _ := json.Marshal(tree) // writes 1.0 as 1, which suits a whole number
		if err := json.Unmarshal(text, into); err != nil && !errors.As(err, &f) {
			return doc.problem(0, err.Error())
		}
	}
	if f != nil {
		return doc.Locate(f)
	}
	return nil
}

// conform returns the first place where a parsed value does not suit a type.
func (doc *Document) conform(path string, value any, t reflect.Type) (f *Fault) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if value == nil || readsItself(t) {
		return nil
	}
	number, isNumber := value.(float64)
	list, isList := value.([]any)
	object, isObject := value.(map[string]any)
	wanted := ""
	switch kind := t.Kind(); {
	case (kind == reflect.Struct || kind == reflect.Map) && isObject:
		return doc.conformFields(path, object, t)
	case kind == reflect.Struct || kind == reflect.Map:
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
		return Faultf(path, "must be %s", wanted)
	}
	for i := 0; i < len(list) && f == nil; i++ {
		f = doc.conform(step(path, strconv.Itoa(i)), list[i], t.Elem())
	}
	return f
}

func readsItself(t reflect.Type) bool {
	t = reflect.PointerTo(t)
	return t.Implements(reflect.TypeFor[json.Unmarshaler]()) || t.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func (doc *Document) conformFields(path string, object map[string]any, t reflect.Type) *Fault {
	const mostWarnings = 10
	names, types := fieldsOf(t)
	for _, key := range slices.Sorted(maps.Keys(object)) {
		field := types[strings.ToLower(key)]
		if t.Kind() == reflect.Map {
			field = t.Elem()
		}
		if field != nil {
			if f := doc.conform(step(path, key), object[key], field); f != nil {
				return f
			}
			continue
		}
		unknown := Faultf(step(path, key), "is unknown%s", xmlfile.Hint(key, names))
		if !doc.Lenient {
			return unknown
		}
		if len(doc.Warnings) < mostWarnings {
			warning := doc.Locate(unknown)
			warning.Warning, doc.Warnings = true, append(doc.Warnings, warning)
		}
	}
	return nil
}

// fieldsOf returns the JSON names of a struct's fields, and their types by lower-case name.
func fieldsOf(t reflect.Type) (names []string, types map[string]reflect.Type) {
	if t.Kind() != reflect.Struct {
		return nil, nil
	}
	types = map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" {
			names, types[strings.ToLower(name)] = append(names, name), field.Type
		}
	}
	return names, types
}

func step(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

// Locate puts a fault on the line of its value, or of the nearest thing round it that the file has.
func (doc *Document) Locate(f *Fault) *xmlfile.Problem {
	if f.path == "" {
		return doc.problem(0, "the file "+f.problem)
	}
	decoder, offset := json.NewDecoder(bytes.NewReader(doc.Text)), int64(0)
	for key := range strings.SplitSeq(f.path, ".") {
		if seek(decoder, key) != nil {
			break
		}
		offset = decoder.InputOffset()
		offset += int64(len(doc.Text[offset:]) - len(bytes.TrimLeft(doc.Text[offset:], ":, \t\r\n")))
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

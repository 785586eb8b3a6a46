// Package xmlfile reads XML as people save it: in any case and common encoding, with namespaces, spaces round values
// and decimal commas. It knows every element's line, enforces limits, and warns of names that no reader asked for.
package xmlfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/beevik/etree"
)

// Limits on one file.
const (
	MaxBytes      = 8 << 20
	maxDepth      = 32
	maxElements   = 100_000
	maxAttributes = 100 // on one element
	maxValue      = 4096
)

// Version is the newest version of the formats.
const Version = 1

// Parse returns the root element, which must be called root unless that is empty. If the file cannot be read, or is
// of a newer version, it adds the cause to the report and returns nil. Call WarnUnread on the root when done.
func Parse(file string, data []byte, root string, report *Report) *Element {
	top, line, err := parse(file, data, report)
	if err != nil {
		report.Errorf(Place{file, line}, "%v", err)
		return nil
	}
	if root != "" && !top.Is(root) {
		top.Errorf("the root element is <%s>, expected <%s>", clip(top.Name), root)
		return nil
	}
	before := report.Failures()
	if version := top.Float("version", Version, 1, 1e9); version > Version {
		top.ErrorAt("version", "version %g is newer than this Sprawl reads (%d); update Sprawl", version, Version)
	}
	if report.Failures() > before {
		return nil
	}
	return top
}

func parse(file string, data []byte, report *Report) (root *Element, line int, err error) {
	if len(data) > MaxBytes {
		return nil, 1, fmt.Errorf("the file is larger than the limit of %d MB", MaxBytes>>20)
	}
	text, err := toUTF8(data)
	if err != nil {
		return nil, 1, err
	}
	tags, line, err := scan(text)
	if err != nil {
		return nil, line, err
	}
	doc := etree.NewDocument()
	doc.ReadSettings.Entity = xml.HTMLEntity
	doc.ReadSettings.PreserveDuplicateAttrs = true
	if err := doc.ReadFromBytes(text); err != nil {
		return nil, 1, err
	}
	return wrap(doc.Root(), file, &tags, report), 0, nil
}

var rootTag = regexp.MustCompile(`^(?s:\s|<\?.*?\?>|<!--.*?-->|<![^-][^>\[]*(?:\[.*?\])?\s*>)*<(?:[\w.-]+:)?([\w.-]+)`)

// RootName returns the name of the first element in lower case, even if the file is broken further on, or "".
func RootName(data []byte) string {
	const head = 64 << 10
	text, _ := toUTF8(data) // an unknown encoding gives no text
	if match := rootTag.FindSubmatch(text[:min(len(text), head)]); match != nil {
		return strings.ToLower(string(match[1]))
	}
	return ""
}

// tag is a start tag's text and first line, which etree does not keep.
type tag struct {
	line int
	text []byte
}

// scan checks syntax and limits before a tree is built, and returns the start tags in order.
func scan(text []byte) (tags []tag, line int, err error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	type opened struct {
		name string
		line int
	}
	var open []opened
	for {
		line, _ = decoder.InputPos()
		start := decoder.InputOffset()
		token, err := decoder.RawToken()
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF) && len(open) > 0:
			last := open[len(open)-1]
			return nil, last.line, fmt.Errorf("the file ends before <%s> is closed", clip(last.name))
		case errors.Is(err, io.EOF) && len(tags) == 0:
			return nil, 1, errors.New("the file holds no XML element")
		case errors.Is(err, io.EOF):
			return tags, 0, nil
		case errors.As(err, &syntax):
			return nil, syntax.Line, fmt.Errorf("broken XML: %s", explain(syntax.Msg))
		case err != nil:
			return nil, line, fmt.Errorf("broken XML: %w", err)
		}
		raw := text[start:decoder.InputOffset()]
		switch t := token.(type) {
		case xml.StartElement:
			if err := checkLimits(t, len(open), len(tags)); err != nil {
				return nil, line, err
			}
			open = append(open, opened{qualified(t.Name), line})
			tags = append(tags, tag{line, raw})
		case xml.EndElement:
			name := qualified(t.Name)
			if len(open) == 0 {
				return nil, line, fmt.Errorf("</%s> closes nothing", clip(name))
			}
			last := open[len(open)-1]
			if name != last.name {
				if !strings.EqualFold(name, last.name) || len(name) != len(last.name) {
					return nil, line, fmt.Errorf("</%s> comes before <%s> of line %d is closed", clip(name), clip(last.name), last.line)
				}
				copy(raw[len("</"):], last.name) // etree matches tags by case
			}
			open = open[:len(open)-1]
		}
	}
}

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}

func explain(message string) string {
	if strings.HasPrefix(message, "invalid character entity") {
		return clip(message) + " (write & as &amp;; entities that a file defines are never expanded)"
	}
	return clip(message)
}

func checkLimits(t xml.StartElement, depth, count int) error {
	switch {
	case depth == 0 && count > 0:
		return fmt.Errorf("<%s> is a second root element; a file holds one", clip(t.Name.Local))
	case depth >= maxDepth:
		return fmt.Errorf("elements are nested deeper than the limit of %d", maxDepth)
	case count >= maxElements:
		return fmt.Errorf("more elements than the limit of %d", maxElements)
	case len(t.Attr) > maxAttributes:
		return fmt.Errorf("more attributes than the limit of %d", maxAttributes)
	}
	for _, a := range t.Attr {
		if len(a.Value) > maxValue {
			return fmt.Errorf("%s is longer than the limit of %d bytes", clip(a.Name.Local), maxValue)
		}
	}
	return nil
}

var attributeText = regexp.MustCompile(`[^\s=]+\s*=\s*("[^"]*"|'[^']*')`)

func wrap(node *etree.Element, file string, tags *[]tag, report *Report) *Element {
	own := (*tags)[0]
	*tags = (*tags)[1:]
	e := &Element{Name: node.Tag, Place: Place{file, own.line}, report: report}
	var spans [][]int
	if bytes.IndexByte(own.text, '\n') >= 0 {
		spans = attributeText.FindAllIndex(own.text, -1)
	}
	for i, a := range node.Attr {
		if a.Space == "xmlns" || a.Space == "xml" || a.Space == "xsi" || a.Key == "xmlns" {
			continue
		}
		at := e.Place
		if i < len(spans) {
			at.Line += bytes.Count(own.text[:spans[i][0]], []byte("\n"))
		}
		if e.find(a.Key) != nil {
			report.Errorf(at, "<%s> has %s twice", clip(e.Name), clip(a.Key))
		}
		e.attrs = append(e.attrs, Attr{a.Key, strings.TrimSpace(a.Value), at})
	}
	if text := strings.TrimSpace(node.Text()); text != "" {
		e.Warnf("the text %q in <%s> is ignored; values go in attributes", clip(text), clip(e.Name))
	}
	for _, child := range node.ChildElements() {
		e.children = append(e.children, wrap(child, file, tags, report))
	}
	return e
}

package xmlfile

import (
	"bytes"
	"fmt"
	"strings"
)

// Canonical returns all that a reader can learn from a file, but for lines and the case of names. A broken file is
// returned as it is.
func Canonical(data []byte) []byte {
	root, _, err := parse("", bytes.Clone(data), &Report{}) // parsing mends end tags in place
	if err != nil {
		return data
	}
	return root.appendCanonical(nil)
}

func (e *Element) appendCanonical(text []byte) []byte {
	text = fmt.Appendf(text, "<%s", strings.ToLower(e.Name))
	for _, a := range e.attrs {
		text = fmt.Appendf(text, " %s=%+q", strings.ToLower(a.Name), a.Value)
	}
	for _, child := range e.children {
		text = child.appendCanonical(text)
	}
	return append(text, '>')
}

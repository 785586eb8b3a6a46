package plan

import (
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// ids turns the ids of one kind of element into indices.
type ids struct {
	kind          string
	report        *xmlfile.Report
	names         []string
	lines         []int
	exact, folded map[string]int // folded holds -1 for ids that differ only in case
}

// add gives the element the next index, and returns its id.
func (t *ids) add(el *xmlfile.Element) string {
	if t.exact == nil {
		t.exact, t.folded = map[string]int{}, map[string]int{}
	}
	id, index := el.String("id", ""), len(t.lines)
	t.lines = append(t.lines, el.Line)
	if first, twice := t.exact[id]; twice {
		el.Errorf("the %s id %q is already used on line %d", t.kind, id, t.lines[first])
	} else if id != "" {
		t.names, t.exact[id] = append(t.names, id), index
		if _, alike := t.folded[strings.ToLower(id)]; alike {
			index = -1
		}
		t.folded[strings.ToLower(id)] = index
	}
	return id
}

// find returns the index that an attribute refers to, or -1 after an error.
func (t *ids) find(el *xmlfile.Element, attr string) int {
	if !el.Require(attr) {
		return -1
	}
	id := el.String(attr, "")
	if index, ok := t.exact[id]; ok {
		return index
	}
	if index, ok := t.folded[strings.ToLower(id)]; ok && index >= 0 {
		return index
	}
	hint := ""
	if !t.report.Full(el.File, false) {
		hint = xmlfile.Hint(id, t.names[:min(len(t.names), maxWalls)])
	}
	el.ErrorAt(attr, "unknown %s %q%s", t.kind, id, hint)
	return -1
}

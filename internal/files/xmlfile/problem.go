package xmlfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Place is a line of a file. Line 0 stands for the whole file.
type Place struct {
	File string
	Line int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.File, max(p.Line, 1)) }

// Problem is an error or a warning, written as "file:line: message".
type Problem struct {
	Place
	Message string
	Warning bool
}

func (p *Problem) Error() string {
	if p.Warning {
		return fmt.Sprintf("%s: warning: %s", p.Place, p.Message)
	}
	return fmt.Sprintf("%s: %s", p.Place, p.Message)
}

// maxProblems bounds the errors, and the warnings, that one file may raise.
const maxProblems = 100

// Report gathers the problems of any number of files. The zero value is ready to use.
type Report struct {
	errors, warnings []error
	seen             map[Problem]bool
	counts           map[Problem]int // by file and severity
	failures         int
}

// Errorf adds an error.
func (r *Report) Errorf(at Place, format string, args ...any) {
	r.failures++
	r.add(&r.errors, Problem{at, fmt.Sprintf(format, args...), false})
}

// Warnf adds a warning.
func (r *Report) Warnf(at Place, format string, args ...any) {
	r.add(&r.warnings, Problem{at, fmt.Sprintf(format, args...), true})
}

func (r *Report) add(list *[]error, p Problem) {
	if r.seen == nil {
		r.seen, r.counts = map[Problem]bool{}, map[Problem]int{}
	}
	kind := Problem{Place: Place{File: p.File}, Warning: p.Warning}
	if r.seen[p] || r.Full(p.File, p.Warning) {
		return
	}
	r.seen[p] = true
	if r.counts[kind]++; r.counts[kind] > maxProblems {
		p.Message = fmt.Sprintf("more than %d problems; the rest are not shown", maxProblems)
	}
	*list = append(*list, &p)
}

// Merge adds what another reader returned.
func (r *Report) Merge(warnings []error, err error) {
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	for _, err := range slices.Concat(warnings, errs) {
		var p *Problem
		switch {
		case err == nil:
		case !errors.As(err, &p):
			r.failures++
			r.errors = append(r.errors, err)
		case p.Warning:
			r.Warnf(p.Place, "%s", p.Message)
		default:
			r.Errorf(p.Place, "%s", p.Message)
		}
	}
}

// Full reports whether a file has raised so many errors, or warnings, that more would not be shown.
func (r *Report) Full(file string, warnings bool) bool {
	return r.counts[Problem{Place: Place{File: file}, Warning: warnings}] > maxProblems
}

// Failures counts the errors so far, so that a reader can skip checks that an earlier error would confuse.
func (r *Report) Failures() int { return r.failures }

// Err joins the errors, one a line, or returns nil if there are none.
func (r *Report) Err() error { return errors.Join(r.errors...) }

// Warnings returns the warnings in the order they were found.
func (r *Report) Warnings() []error { return slices.Clone(r.warnings) }

// All returns the errors and warnings together, by file and line.
func (r *Report) All() []error {
	all := slices.Concat(r.errors, r.warnings)
	slices.SortStableFunc(all, func(a, b error) int {
		p, q := &Problem{}, &Problem{}
		_, _ = errors.As(a, &p), errors.As(b, &q) // an error with no place comes first
		return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line))
	})
	return all
}

// Nearest returns the known name that is closest to name, and whether it is close enough to be a slip of the hand.
func Nearest(name string, known []string) (nearest string, near bool) {
	name = strings.ToLower(clip(name))
	best := 0
	for _, k := range known {
		if d := slips(name, strings.ToLower(clip(k))); nearest == "" || d < best {
			nearest, best = k, d
		}
	}
	return nearest, nearest != "" && best <= max(1, min(len(name), len(nearest))/3)
}

// slips is the edit distance, with two swapped letters counted once.
func slips(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b)))) {
		return 1
	}
	return distance
}

// Hint returns the end of a message about an unknown name: the nearest known one and, if none is near, the choices.
func Hint(name string, known []string) string {
	const listed = 24
	switch nearest, near := Nearest(name, known); {
	case nearest == "":
		return ""
	case near || len(known) == 1:
		return fmt.Sprintf("; did you mean %q?", nearest)
	case len(known) > listed:
		return fmt.Sprintf("; the nearest is %q", nearest)
	default:
		return fmt.Sprintf("; the nearest is %q (known: %s)", nearest, strings.Join(known, ", "))
	}
}

// clip keeps messages and comparisons short whatever a file holds.
func clip(s string) string {
	const most = 64
	if len(s) <= most {
		return s
	}
	return strings.ToValidUTF8(s[:most], "") + "..."
}

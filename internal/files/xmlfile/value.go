package xmlfile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns an attribute, or fallback if it is absent or empty.
func (e *Element) String(name, fallback string) string {
	e.knownAttrs = remember(e.knownAttrs, name)
	if a := e.find(name); a != nil && a.Value != "" {
		return a.Value
	}
	return fallback
}

// Has reports whether the attribute is there and not empty.
func (e *Element) Has(name string) bool { return e.String(name, "") != "" }

// Require adds an error for each of the attributes that is missing, and reports whether all are there.
func (e *Element) Require(names ...string) bool {
	all := true
	for _, name := range names {
		if !e.Has(name) {
			e.Errorf("<%s> needs the attribute %s", e.Name, name)
			all = false
		}
	}
	return all
}

// Float returns a number from low to high.
func (e *Element) Float(name string, fallback, low, high float64) float64 {
	text := e.String(name, "")
	if text == "" {
		return fallback
	}
	value, ok := Number(text)
	switch {
	case !ok:
		e.ErrorAt(name, "%s=%q is not a finite number", name, clip(text))
	case value < low || value > high:
		e.ErrorAt(name, "%s=%q is outside the limits of %s to %s", name, clip(text), Format(low), Format(high))
	default:
		return value
	}
	return fallback
}

// Int returns a whole number from low to high.
func (e *Element) Int(name string, fallback, low, high int) int {
	value := e.Float(name, float64(fallback), float64(low), float64(high))
	if value != math.Trunc(value) {
		e.ErrorAt(name, "%s=%q is not a whole number", name, clip(e.String(name, "")))
		return fallback
	}
	return int(value)
}

// Bool returns a truth value.
func (e *Element) Bool(name string, fallback bool) bool {
	text := e.String(name, "")
	if value, ok := Truth(text); ok {
		return value
	}
	if text != "" {
		e.ErrorAt(name, "%s=%q is neither true nor false", name, clip(text))
	}
	return fallback
}

// Keyword returns one of the choices, spelled as it is given here.
func (e *Element) Keyword(name, fallback string, choices ...string) string {
	if text := e.String(name, ""); text != "" {
		if choice, ok := e.choose(name, text, choices); ok {
			return choice
		}
	}
	return fallback
}

// Keywords is Keyword for each item of a List.
func (e *Element) Keywords(name string, choices ...string) []string {
	var chosen []string
	for _, text := range e.List(name) {
		if choice, ok := e.choose(name, text, choices); ok {
			chosen = append(chosen, choice)
		}
	}
	return chosen
}

func (e *Element) choose(name, text string, choices []string) (string, bool) {
	for _, choice := range choices {
		if strings.EqualFold(text, choice) {
			return choice, true
		}
	}
	e.ErrorAt(name, "unknown %s %q%s", name, clip(text), Hint(text, choices))
	return "", false
}

// List returns the items of an attribute that are separated by commas or semicolons.
func (e *Element) List(name string) []string {
	items := strings.FieldsFunc(e.String(name, ""), func(r rune) bool { return r == ',' || r == ';' })
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

// Range returns the attributes minName and maxName; a plain name sets both. An end that is not given takes its
// fallback, moved if need be so that the range is not empty. Values must lie from low to high.
func (e *Element) Range(name string, fallbackMin, fallbackMax, low, high float64) (from, to float64) {
	first, size := utf8.DecodeRuneInString(name)
	title := string(unicode.ToUpper(first)) + name[size:]
	both := e.Float(name, math.NaN(), low, high)
	from, to = e.Float("min"+title, both, low, high), e.Float("max"+title, both, low, high)
	switch {
	case math.IsNaN(from) && math.IsNaN(to):
		return fallbackMin, fallbackMax
	case math.IsNaN(from):
		if fallbackMin < to { // false for NaN, which a caller may use for no fallback
			return fallbackMin, to
		}
		return to, to
	case math.IsNaN(to):
		if fallbackMax > from {
			return from, fallbackMax
		}
		return from, from
	case from > to:
		e.ErrorAt("min"+title, "min%s (%g) is greater than max%s (%g)", title, from, title, to)
		return to, from
	}
	return from, to
}

var numberSpelling = strings.NewReplacer(",", ".", "\u2212", "-")

// Number parses a finite decimal number, with a point or a comma.
func Number(text string) (float64, bool) {
	value, err := strconv.ParseFloat(numberSpelling.Replace(text), 64)
	return value, err == nil && value-value == 0 && !strings.ContainsAny(text, "xX_")
}

// Truth parses true, yes, on and 1, and their opposites.
func Truth(text string) (value, ok bool) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, true
	case "false", "no", "off", "0":
		return false, true
	}
	return false, false
}

// Format writes a number with the fewest digits that read back exactly.
func Format(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

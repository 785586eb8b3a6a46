// Package prompt reads an English description of a housing site as levels of its five features.
package prompt

import (
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// Any is the level of a feature that a prompt leaves out.
const Any = tiles.Any

// MaxBytes is the length of the longest prompt.
const MaxBytes = 1000

const examples = `speak of parks, their size, apartments, trees or privacy, as in "lots of parks and few apartments", ` +
	`"one huge park" or "hardly any privacy"`

// Prompt is what was understood.
type Prompt struct {
	Text    string
	Ignored []string // words that had no effect, but for the likes of "the"
	claims  [tiles.FeatureCount]*claim
}

// Parse fails if it understands nothing, or if the text asks for two levels of one feature.
func Parse(text string) (Prompt, error) {
	p := Prompt{Text: text}
	if len(text) > MaxBytes {
		return p, fmt.Errorf("the prompt has %d bytes, and may have %d", len(text), MaxBytes)
	}
	terms := split(text)
	claims := claimsOf(terms)
	if len(claims) == 0 {
		return p, fmt.Errorf("nothing in the prompt %q was understood: %s", text, examples)
	}
	for i, c := range claims {
		switch held := p.claims[c.feature]; {
		case held == nil || held.weak && !c.weak || held.count > 0 && c.count == 0 && !c.weak:
			p.claims[c.feature] = &claims[i]
		case !c.weak && c.count == 0 && c.level != held.level:
			return p, fmt.Errorf("the prompt contradicts itself with %q and %q: ask for each thing once, and %s", held.words, c.words, examples)
		}
	}
	for i, c := range claims {
		if c.count > 0 && !c.weak && p.claims[c.feature] != &claims[i] {
			p.Ignored = append(p.Ignored, c.words)
		}
	}
	for _, t := range terms {
		if grammar := t.role == filler || t.role == joiner || t.role == divider; !t.used && !grammar && !slices.Contains(p.Ignored, t.text) {
			p.Ignored = append(p.Ignored, t.text)
		}
	}
	return p, nil
}

// Levels returns what the prompt asks for. A number, as in "40 flats", stands for the third of the range that holds it.
func (p *Prompt) Levels(ranges tiles.Ranges) (levels tiles.Levels) {
	for f, c := range p.claims {
		switch {
		case c == nil:
			levels[f] = Any
		case c.count > 0:
			levels[f] = ranges.Bin(f, c.count, len(tiles.LevelNames))
		default:
			levels[f] = c.level
		}
	}
	return levels
}

package prompt

import (
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// group is a noun with the words that qualify it. Any of them may be missing.
type group struct {
	noun, amount, size, number, negation *term
}

// claim is what a group asks of one feature.
type claim struct {
	feature, level int
	count          int  // in place of the level, if not 0
	weak           bool // only implied, so it gives way to another claim
	words          string
}

// claimsOf reads the terms clause by clause, and marks those that it uses.
func claimsOf(terms []*term) (claims []claim) {
	var before group
	for len(terms) > 0 {
		end := slices.IndexFunc(terms, func(t *term) bool { return t.role == joiner || t.role == divider })
		if end < 0 {
			end = len(terms)
		}
		for _, g := range groupsOf(terms[:end]) {
			if g == (group{noun: g.noun}) && g.noun != nil && !g.noun.opposite && before.noun != nil {
				g.amount, g.negation = before.amount, before.negation
			}
			claims, before = append(claims, g.claims()...), g
		}
		if end == len(terms) || terms[end].role == divider {
			before = group{}
		}
		terms = terms[min(end+1, len(terms)):]
	}
	return claims
}

// groupsOf gives each qualifier to the next noun, or in a clause like "privacy is low" to the one before.
func groupsOf(clause []*term) (groups []group) {
	known := slices.DeleteFunc(slices.Clone(clause), func(t *term) bool { return t.role == unknown || t.role == filler })
	if len(known) == 0 || slices.ContainsFunc(known, func(t *term) bool { return t.role == dismissal }) {
		return nil
	}
	if known[0].role == noun && known[len(known)-1].role != noun {
		clause = slices.Clone(clause)
		slices.Reverse(clause)
	}
	var g group
	interrupted := false
	for _, t := range clause {
		switch t.role {
		case unknown:
			interrupted = true
		case noun:
			g.noun = t
			groups, g = append(groups, g), group{}
		case amount, size, number, negation:
			if interrupted && t.role != size { // "few cars many trees"
				groups, g = append(groups, g), group{}
			}
			g.take(t)
			interrupted = false
		}
	}
	if last := len(groups) - 1; last >= 0 && groups[last].noun != nil && g.size != nil && g == (group{size: g.size}) && !interrupted {
		groups[last].take(g.size) // "one park that is huge"
		return groups
	}
	if g != (group{}) {
		groups = append(groups, g)
	}
	return groups
}

func (g *group) take(t *term) {
	switch t.role {
	case amount:
		switch {
		case g.amount == nil:
		case t.text == "little" && g.amount.level != low: // "many little parks"
			g.size = t
			return
		case t.crowding && t.level == high: // "less dense"
			g.amount.used, t.level = true, g.amount.level
		case t.crowding:
			g.amount.used, t.level = true, high-g.amount.level
		default: // "a lot fewer"
			g.amount.used = true
		}
		g.amount = t
	case size:
		g.size = t
	case number:
		g.number = t
	default:
		g.negation = t
	}
}

func (g group) claims() (claims []claim) {
	if g.noun == nil {
		if g.amount == nil || !g.amount.crowding {
			return nil
		}
		g.noun = &term{meaning: lexicon["density"]}
	}
	n := g.noun
	if g.size != nil && n.feature == tiles.Parks {
		return g.sizedParks()
	}
	c := claim{feature: n.feature, level: n.level}
	switch {
	case g.number != nil && !n.mass && n.feature != tiles.Carbon && g.negation == nil:
		c.count, c.words = g.number.value, use(g.number, n)
		if c.count == 1 {
			c.count, c.level = 0, low
		}
		return []claim{c}
	case g.amount != nil:
		c.level, c.words = g.negated(g.amount.level), use(g.negation, g.amount, n)
	case g.size != nil && n.mass:
		c.level, c.words = g.negated(g.size.level), use(g.negation, g.size, n)
	case g.number != nil || g.size != nil && n.feature == tiles.Units:
		return nil
	case g.negation != nil:
		c.level, c.words = low, use(g.negation, n)
		if n.feature == tiles.Parks { // no parks at all, so no large one
			claims = append(claims, claim{feature: tiles.LargestPark, level: low, words: c.words})
		}
	case n.level != Any:
		c.weak, c.words = !n.mass, use(n)
	case n.feature == tiles.Parks: // "a park"
		c = claim{feature: tiles.LargestPark, level: medium, weak: true, words: use(n)}
	default:
		return nil
	}
	if n.opposite {
		c.level = high - c.level
	}
	return append(claims, c)
}

// sizedParks reads "many small parks". Such a phrase may speak of only some of the parks, so it leaves room for "and one
// huge park".
func (g group) sizedParks() []claim {
	words := use(g.negation, g.number, g.amount, g.size, g.noun)
	largest := claim{feature: tiles.LargestPark, level: g.size.level, words: words}
	parks := claim{feature: tiles.Parks, words: words}
	switch {
	case g.number != nil:
		parks.count, parks.weak = g.number.value, true
	case g.amount != nil:
		parks.level = g.negated(g.amount.level)
		largest.weak = largest.level != high
	default:
		largest.level = g.negated(largest.level)
		return []claim{largest}
	}
	return []claim{parks, largest}
}

func (g group) negated(level int) int {
	switch {
	case g.negation == nil:
		return level
	case level == low:
		return high
	}
	return low
}

// use marks terms as understood, and returns their words.
func use(terms ...*term) string {
	var words []string
	for _, t := range terms {
		if t != nil && t.text != "" {
			t.used, words = true, append(words, t.text)
		}
	}
	return strings.Join(words, " ")
}

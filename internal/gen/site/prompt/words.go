package prompt

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

const (
	longestPhrase = 3 // words
	// shortestTypo is the length from which a word one letter away from a known one is taken for it. Shorter words have
	// too many real neighbours.
	shortestTypo = 7
)

// term is a phrase of the prompt.
type term struct {
	meaning
	text string
	used bool
}

var (
	wordOrStop  = regexp.MustCompile(`[\pL\pM\pN]+|[,;.!?&+/\n]`)
	apostrophes = strings.NewReplacer("'", "", "’", "", "`", "")
)

// split cuts a prompt into terms, the longest known phrase first.
func split(text string) (terms []*term) {
	for words := wordOrStop.FindAllString(apostrophes.Replace(strings.ToLower(text)), -1); len(words) > 0; {
		length := min(longestPhrase, len(words))
		for ; length > 1; length-- {
			if _, known := lexicon[strings.Join(words[:length], " ")]; known {
				break
			}
		}
		phrase := strings.Join(words[:length], " ")
		t := &term{meaning: lookUp(phrase), text: phrase}
		if t.role == measure {
			if t.role = unknown; len(terms) > 0 && terms[len(terms)-1].role == number {
				terms[len(terms)-1].meaning = meaning{}
			}
		}
		terms, words = append(terms, t), words[length:]
	}
	return terms
}

func lookUp(phrase string) meaning {
	if m, known := lexicon[phrase]; known {
		return m
	}
	if value, err := strconv.ParseUint(phrase, 10, 16); err == nil && value > 0 {
		return meaning{role: number, value: int(value)}
	}
	switch {
	case strings.ContainsAny(phrase, "&+/"):
		return meaning{role: joiner}
	case strings.ContainsAny(phrase, ",;.!?\n"):
		return meaning{role: divider}
	case len(phrase) < shortestTypo:
		return meaning{}
	}
	nearest := ""
	for word := range lexicon {
		if len(word) >= shortestTypo && word[0] == phrase[0] && (nearest == "" || word < nearest) && levenshtein.ComputeDistance(word, phrase) == 1 {
			nearest = word
		}
	}
	return lexicon[nearest]
}

// Package shell writes paths into command lines that a person will paste.
package shell

import (
	"runtime"
	"strings"
	"unicode"
)

// Quote returns text that this system's shell reads as the one word given. A plain word stays as it is.
func Quote(word string) string {
	if runtime.GOOS == "windows" {
		return quoteWindows(word)
	}
	return quotePOSIX(word)
}

func quotePOSIX(word string) string {
	if isPlain(word, "_-./:+") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// quoteWindows prefers double quotes, which cmd and PowerShell both take. No quoting of what either expands within
// them suits both, so such a word is written for PowerShell.
func quoteWindows(word string) string {
	if isPlain(word, `_-./:+\`) {
		return word
	}
	if strings.ContainsAny(word, "$`\"“”") || strings.Count(word, "%") > 1 {
		return "'" + strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’").Replace(word) + "'"
	}
	trailing := word[len(strings.TrimRight(word, `\`)):] // doubled, or it would escape the closing quote
	return `"` + word + trailing + `"`
}

func isPlain(word, punctuation string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(punctuation, r)
	})
}

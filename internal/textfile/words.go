package textfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// longestWord bounds the work that one absurd word can cause.
const longestWord = 200

// Nearest returns the known word that is fewest edits from word, whatever their
// letter case; of equals, the first. It is empty only when nothing is known.
func Nearest(word string, known []string) string {
	word = strings.ToLower(Clip(word, longestWord))
	best, fewest := "", 0
	for _, k := range known {
		if d := levenshtein.ComputeDistance(word, strings.ToLower(k)); best == "" || d < fewest {
			best, fewest = k, d
		}
	}
	return best
}

// Match returns the known word that word spells, whatever its letter case and
// with '-', '_' and ' ' alike.
func Match(word string, known []string) (string, bool) {
	word = fold(word)
	for _, k := range known {
		if fold(k) == word {
			return k, true
		}
	}
	return "", false
}

func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == ' ' {
			return '_'
		}
		return unicode.ToLower(r)
	}, strings.TrimSpace(s))
}

// Clip shortens s to at most n characters, the last of them an ellipsis.
func Clip(s string, n int) string {
	if len(s) <= n {
		return s
	}
	count, cut := 0, 0
	for i := range s {
		if count++; count == n {
			cut = i
		} else if count > n {
			return s[:cut] + "…"
		}
	}
	return s
}

// Printable returns s as one line that a terminal only shows: control
// characters, direction overrides and invalid UTF-8 are written as escapes.
func Printable(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r == utf8.RuneError || hidden(r) }) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, n := utf8.DecodeRuneInString(s)
		switch {
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\t':
			b.WriteString(`\t`)
		case n == 1 && (r == utf8.RuneError || hidden(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case hidden(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
		s = s[n:]
	}
	return b.String()
}

func hidden(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	// XML forbids U+FFFE and U+FFFF.
	return r == 0xFFFE || r == 0xFFFF || unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

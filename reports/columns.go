package reports

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

func runeColumns(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// columns is how wide a terminal shows printable text.
func columns(text string) (n int) {
	for _, r := range text {
		n += runeColumns(r)
	}
	return n
}

// fitting is how many bytes of text fit in room columns.
func fitting(text string, room int) int {
	for i, r := range text {
		if room -= runeColumns(r); room < 0 {
			return i
		}
	}
	return len(text)
}

// breakLine takes from text the words that fit in room, or part of a word that fills a line by itself.
func breakLine(text string, room int) (first, rest string) {
	end := fitting(text, max(room, 2))
	if end == len(text) {
		return text, ""
	}
	if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
		end = space
	}
	// A number stays with its unit.
	if space := strings.LastIndexByte(text[:end], ' '); space > 0 && strings.HasPrefix(text[end:], " ms") {
		end = space
	}
	return strings.TrimRight(text[:end], " "), strings.TrimLeft(text[end:], " ")
}

// hang wraps text to the right of lead.
func hang(lead, text string, width int) []string {
	var lines []string
	for indent := columns(lead); lines == nil || text != ""; lead = strings.Repeat(" ", indent) {
		var first string
		first, text = breakLine(text, width-indent)
		lines = append(lines, lead+first)
	}
	return lines
}

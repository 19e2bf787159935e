package reports

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

// TerminalOptions says how to write for a terminal.
type TerminalOptions struct {
	// Color allows escape sequences.
	Color bool
	// Verbose cuts no list short, and names every requirement.
	Verbose bool
}

// sgr is the parameter of an escape sequence that sets how text looks.
type sgr string

const (
	bold   sgr = "1"
	dim    sgr = "2"
	red    sgr = "31"
	green  sgr = "32"
	yellow sgr = "33"
	purple sgr = "35"
)

// span is text that is safe to print, and its look. Only plain and paint make one.
type span struct {
	text string
	look sgr
}

// terminal collects lines.
type terminal struct {
	TerminalOptions
	out strings.Builder
}

func (t *terminal) plain(text string) span { return t.paint("", text) }

func (t *terminal) paint(look sgr, text string) span { return span{textfile.Printable(text), look} }

func (t *terminal) mark(v Verdict) span { return t.paint(colourOf(v), v.Symbol()) }

// line writes spans with a space between them. What is too wide goes on below, further indented.
func (t *terminal) line(depth int, spans ...span) { t.wrap(2*depth, 2*depth+4, spans) }

func (t *terminal) wrap(indent, hanging int, spans []span) {
	spans = slices.DeleteFunc(spans, func(s span) bool { return s.text == "" })
	texts := make([]string, len(spans))
	for i, s := range spans {
		texts[i] = s.text
	}
	whole := strings.Join(texts, " ")
	for rest := whole; rest != ""; indent = hanging {
		from := len(whole) - len(rest)
		var first string
		first, rest = breakLine(rest, terminalWidth-indent)
		t.out.WriteString(strings.Repeat(" ", indent))
		if t.writePart(spans, from, from+len(first)); rest != "" {
			t.out.WriteByte('\n')
		}
	}
	t.out.WriteByte('\n')
}

// writePart writes some bytes of the joined spans, each in its look.
func (t *terminal) writePart(spans []span, from, to int) {
	separator := ""
	for _, s := range spans {
		if start, end := max(from, 0), min(to, len(s.text)); start < end {
			text := s.text[start:end]
			if t.Color && s.look != "" {
				text = "\x1b[" + string(s.look) + "m" + text + "\x1b[0m"
			}
			t.out.WriteString(separator + text)
			separator = " "
		}
		from, to = from-len(s.text)-1, to-len(s.text)-1
	}
}

// account writes the account of a failure, which lays itself out.
func (t *terminal) account(depth int, a account) {
	for _, line := range a.lines(terminalWidth - 2*depth) {
		t.out.WriteString(strings.Repeat("  ", depth) + line + "\n")
	}
}

// paragraph indents every line, so that none can pass for a line of ours.
func (t *terminal) paragraph(depth int, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		if line != "" {
			t.wrap(2*depth, 2*depth, []span{t.plain(line)})
		}
	}
}

func (t *terminal) heading(text string) {
	t.line(0)
	t.line(0, t.paint(bold, text))
}

// limit is how many of n items to show.
func (t *terminal) limit(n, few int) int {
	if t.Verbose {
		return n
	}
	return min(n, few)
}

func (t *terminal) more(depth, n int) {
	if n > 0 {
		t.line(depth, t.paint(dim, fmt.Sprintf("… and %d more (--verbose shows all)", n)))
	}
}

func (t *terminal) flush(w io.Writer) error {
	_, err := io.WriteString(w, t.out.String())
	return err
}

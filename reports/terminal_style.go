package reports

import (
	"fmt"
	"io"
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

func colourOf(v Verdict) sgr {
	switch v {
	case Pass:
		return green
	case Fail:
		return red
	case Warn:
		return yellow
	case Inconclusive:
		return purple
	}
	return dim
}

// span is text that is safe to print. Only plain and paint make one.
type span struct{ text string }

// terminal collects lines.
type terminal struct {
	TerminalOptions
	out strings.Builder
}

func (t *terminal) plain(text string) span { return span{textfile.Printable(text)} }

func (t *terminal) paint(look sgr, text string) span {
	s := t.plain(text)
	if t.Color && text != "" {
		s.text = "\x1b[" + string(look) + "m" + s.text + "\x1b[0m"
	}
	return s
}

func (t *terminal) mark(v Verdict) span { return t.paint(colourOf(v), v.Symbol()) }

func (t *terminal) line(depth int, spans ...span) {
	separator := strings.Repeat("  ", depth)
	for _, s := range spans {
		if s.text != "" {
			t.out.WriteString(separator + s.text)
			separator = " "
		}
	}
	t.out.WriteByte('\n')
}

// paragraph indents every line, so that none can pass for a line of ours.
func (t *terminal) paragraph(depth int, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		if line != "" {
			t.line(depth, t.plain(line))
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

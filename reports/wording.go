package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

func verdictsWorstFirst() []Verdict {
	return []Verdict{Fail, Inconclusive, Warn, Pass, NotObservable, NotApplicable}
}

// looks has the mark and the colour of each verdict. "Not applicable" has the default ones.
var looks = map[Verdict]struct {
	symbol string
	colour sgr
}{
	Pass:          {"✓", green},
	Fail:          {"✗", red},
	Warn:          {"!", yellow},
	Inconclusive:  {"?", purple},
	NotObservable: {"○", dim},
}

// Symbol is the mark that stands for v beside its colour.
func (v Verdict) Symbol() string { return cmp.Or(looks[v].symbol, "–") }

func colourOf(v Verdict) sgr { return cmp.Or(looks[v].colour, dim) }

// Words is v as it is written in a sentence.
func (v Verdict) Words() string { return strings.ReplaceAll(string(v), "_", " ") }

// verdictCounts counts the requirements of a group.
type verdictCounts map[Verdict]int

// Worst is the verdict that stands for the group.
func (c verdictCounts) Worst() Verdict {
	for _, v := range verdictsWorstFirst() {
		if c[v] > 0 {
			return v
		}
	}
	return NotApplicable
}

// Troubled reports whether the group needs a look.
func (c verdictCounts) Troubled() bool { return c[Fail]+c[Inconclusive]+c[Warn] > 0 }

func (c verdictCounts) String() string {
	var parts []string
	for _, v := range verdictsWorstFirst() {
		if c[v] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", c[v], v.Words()))
		}
	}
	return strings.Join(parts, ", ")
}

// expectedAndGot is a failure in a line. Without an expectation, got is the whole reason.
func expectedAndGot(expected, got string) string {
	return wording.Either(expected == "", got, "expected "+expected+"; got "+got)
}

// formatMS keeps a tenth of a millisecond, below which UDP shows only noise.
func formatMS(ms float64) string {
	return strconv.FormatFloat(math.Round(ms*10)/10, 'f', -1, 64)
}

// someOf lists the first few of names and counts the rest.
func someOf(names []string, few int) string {
	if len(names) <= few {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
}

// printableLines splits text where it breaks, and makes each line only text.
func printableLines(text string) []string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = textfile.Printable(line)
	}
	return lines
}

// joinSome joins the parts that are not empty.
func joinSome(parts []string, separator string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

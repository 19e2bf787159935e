package diff

import (
	"fmt"
	"io"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
)

// Print writes the change for a person.
func (c *Change) Print(w io.Writer) error {
	var b strings.Builder
	line := func(indent int, text string) {
		b.WriteString(strings.Repeat(" ", indent) + textfile.Printable(text) + "\n")
	}
	line(0, fmt.Sprintf("From %s to %s: %d requirements added, %d removed, %d changed", c.Old, c.New, len(c.Added), len(c.Removed), len(c.Changed)))
	for _, r := range c.Added {
		line(2, "+ "+r.ID)
		line(6, r.Text)
	}
	for _, r := range c.Removed {
		line(2, "- "+r.ID)
		line(6, r.Text)
	}
	for _, pair := range c.Changed {
		line(2, "~ "+pair[0].ID)
		line(6, "was: "+pair[0].Text)
		line(6, "now: "+pair[1].Text)
	}
	line(0, "")
	line(0, fmt.Sprintf("On the air: a device of %s fails %d scenarios of %s", c.Old, len(c.Breaks), c.New))
	for _, broken := range c.Breaks {
		line(0, "")
		line(2, broken.Check.Requirement+": "+broken.Scenario.Name)
		for _, e := range broken.Trace {
			line(4, traceLine(e))
		}
		line(4, "expected "+broken.Check.Expected)
		line(4, "got "+broken.Check.Got)
	}
	if len(c.Sequence) > 0 {
		line(2, "No scenario shows it, but these inputs do:")
		for _, input := range c.Sequence {
			line(4, input)
		}
	}
	for _, note := range c.Notes {
		line(0, "")
		line(0, note)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func traceLine(e reports.Entry) string {
	text := e.Label
	for _, field := range e.Fields {
		if user, ok := strings.CutPrefix(field, "User ID: "); ok && e.Label != "Floor Request" {
			text += " for " + user
		}
	}
	if e.To != "" {
		text += " to " + e.To
	}
	if e.Kind == reports.MissingEntry {
		text = "did not come: " + text
	}
	return fmt.Sprintf("%8g ms  %-10s  %s", e.AtMS, e.From, text)
}

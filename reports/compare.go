package reports

import (
	"cmp"
	"fmt"
	"io"
)

// Comparison is how the verdicts of two runs differ.
type Comparison struct {
	Old, New *Report
	// Worse is what a baseline objects to. Other is neither better nor worse.
	Worse, Better, Other []Change
	Same                 int
}

// Change is a requirement whose verdict differs. An empty verdict is a run that lacks it.
type Change struct {
	ID, Text string
	Old, New Verdict
	// Message is the newer run's.
	Message string
}

// Compare sets the verdicts of two runs side by side.
func Compare(older, newer *Report) *Comparison {
	c := &Comparison{Old: older, New: newer}
	older = older.withIDsOf(newer)
	before, after := older.verdictsByID(), newer.verdictsByID()
	add := func(q Requirement, message string) {
		change := Change{ID: q.ID, Text: q.Text, Old: before[q.ID], New: after[q.ID], Message: message}
		switch {
		case change.Old == change.New:
			c.Same++
		case gotWorse(change.Old, change.New, q.Level):
			c.Worse = append(c.Worse, change)
		case change.Old != "" && (change.New == Pass || change.New == Warn):
			c.Better = append(c.Better, change)
		default:
			c.Other = append(c.Other, change)
		}
	}
	for _, q := range newer.Requirements {
		add(q, q.Message)
	}
	for _, q := range older.Requirements {
		if _, there := after[q.ID]; !there {
			add(q, "")
		}
	}
	return c
}

// gotWorse takes an empty verdict for a requirement that the run lacks.
func gotWorse(was, is Verdict, level string) bool {
	switch {
	case was == is:
		return false
	case was == Pass:
		// A device is free to stop using a "may".
		return is != NotApplicable || level != "may"
	case is == Warn, is == Inconclusive:
		return was != Fail
	}
	return is == Fail
}

func transition(was, is Verdict) string {
	return cmp.Or(was.Words(), "absent") + " → " + cmp.Or(is.Words(), "missing")
}

// Terminal writes the comparison for a person. Without Verbose, a long list is cut short.
func (c *Comparison) Terminal(w io.Writer, options TerminalOptions) error {
	t := &terminal{TerminalOptions: options}
	for _, side := range []struct {
		label string
		*Report
	}{{"old", c.Old}, {"new", c.New}} {
		t.line(0, t.paint(dim, side.label), t.plain(fmt.Sprintf("%s, %s: %s", side.Device.Name, side.HeldTo(), newView(side.Report).total)))
	}
	for _, group := range []struct {
		title   string
		look    Verdict
		changes []Change
	}{{"Worse", Fail, c.Worse}, {"Better", Pass, c.Better}, {"Changed otherwise", NotApplicable, c.Other}} {
		if len(group.changes) == 0 {
			continue
		}
		t.heading(fmt.Sprintf("%s (%d)", group.title, len(group.changes)))
		shown := t.limit(len(group.changes), 50)
		for _, change := range group.changes[:shown] {
			t.line(1, t.mark(group.look), t.plain(change.ID), t.paint(colourOf(group.look), transition(change.Old, change.New)))
			if group.look == Fail || t.Verbose {
				t.paragraph(3, cmp.Or(change.Message, change.Text))
			}
		}
		t.more(1, len(group.changes)-shown)
	}
	t.heading(fmt.Sprintf("%d worse, %d better, %d changed otherwise, %d the same", len(c.Worse), len(c.Better), len(c.Other), c.Same))
	return t.flush(w)
}

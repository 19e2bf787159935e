package reports

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// How much is shown without Verbose.
const (
	terminalAccounts   = 20 // failures told in full, after which a cause gets only its first
	terminalInFull     = 2  // of them in one cause
	terminalPerCause   = 5  // failures of one cause that are explained
	terminalListLength = 15
	terminalWidth      = 100
)

// Terminal writes the result for a person: causes, the tree of clauses, and totals.
func Terminal(w io.Writer, r *Report, options TerminalOptions) error {
	t, v := &terminal{TerminalOptions: options}, newView(r)
	t.line(0, t.paint(bold, r.Device.Name), t.paint(dim, "("+joinSome([]string{r.Device.Transport, r.Mode, r.HeldTo()}, ", ")+")"))

	causes := v.causes()
	if r.Capture != nil {
		t.capture(r.Capture)
	} else {
		t.causes(v, causes)
		t.undecided(v.undecided())
		t.tree(v)
	}
	t.gate(v)
	if notes := v.scope(); len(notes) > 0 {
		t.heading("Notes")
		for _, note := range notes {
			t.paragraph(1, note)
		}
	}

	t.line(0)
	if r.Capture != nil {
		t.line(0, t.plain(fmt.Sprintf("%s: %s", wording.Count(len(v.requirements), "requirement"), v.total)))
	} else if len(v.total) > 0 {
		t.line(0, t.plain(fmt.Sprintf("%s in %s: %s", wording.Count(len(v.requirements), "requirement"), wording.Count(len(r.Scenarios), "scenario"), v.total)))
	}
	// The causes may have scrolled away, so the last line names them again.
	h := v.headline()
	var clauses []string
	for _, c := range causes {
		if c.Look == Fail && !c.Excused {
			clauses = append(clauses, c.Clause)
		}
	}
	if len(clauses) > 0 {
		h.Sentence += ", in " + someOf(clauses, 5)
	}
	t.line(0, t.paint(bold+";"+colourOf(h.Look), h.Word+":"), t.plain(h.Sentence))
	return t.flush(w)
}

func (t *terminal) causes(v *view, causes []*causeGroup) {
	if advice := v.mendingAdvice(causes); advice != "" {
		t.heading(advice)
	}
	told := 0
	for _, c := range causes {
		t.line(0)
		excused := wording.Either(c.Excused, "(excused by the gate)", "")
		t.line(0, t.mark(c.Look), t.paint(bold, fmt.Sprintf("Cause %d: %s %s", c.Number, c.Clause, c.Title)), t.paint(dim, excused))
		room := terminalInFull
		if told >= terminalAccounts {
			room = 1
		}
		told += t.failures(v, c.Broken, room)
		if n := len(c.Consequences); n > 0 {
			t.line(1, t.mark(Inconclusive), t.plain(wording.Count(n, "requirement")+" could not be judged because of this:"),
				t.paint(dim, someOf(c.Consequences, t.limit(n, 2))))
		}
	}
}

// failures tells as many of a cause's failures in full as there is room for, each from another scenario, and says how many.
func (t *terminal) failures(v *view, broken []*Requirement, room int) int {
	var told []*Scenario
	var said []string
	for _, q := range broken {
		w, gist := v.counterexamples[q.ID], v.gist(q)
		reason, excused := v.excused[q.ID]
		fresh := !slices.Contains(said, gist)
		switch {
		case t.Verbose || !excused && fresh && len(told) < room && !slices.Contains(told, w.Scenario):
			t.line(1, t.mark(q.Verdict), t.paint(colourOf(q.Verdict), q.ID), t.paint(dim, "("+q.origin()+")"))
			t.paragraph(3, q.Text)
			a := v.account(q)
			if !t.Verbose {
				a = a.brief(w)
			}
			t.account(3, a)
			told, said = append(told, w.Scenario), append(said, gist)
		case !excused && fresh && len(said) < terminalPerCause:
			t.line(1, t.mark(q.Verdict), t.plain(q.ID))
			t.paragraph(3, gist)
			said = append(said, gist)
		default:
			t.line(1, t.mark(q.Verdict), t.plain(q.ID), t.paint(dim, reason))
		}
	}
	return len(told)
}

func (t *terminal) undecided(undecided []*undecidedGroup) {
	shown := t.limit(len(undecided), terminalPerCause)
	for _, d := range undecided[:shown] {
		t.line(0)
		t.line(0, t.mark(Inconclusive), t.paint(bold, wording.Count(len(d.IDs), "requirement")+" inconclusive:"),
			t.paint(dim, someOf(d.IDs, t.limit(len(d.IDs), 2))))
		t.paragraph(2, d.Message)
	}
	t.more(1, len(undecided)-shown)
}

// tree gives a line to each clause that needs a look, and runs the others together.
func (t *terminal) tree(v *view) {
	t.line(0)
	for _, section := range v.sections {
		t.line(0, t.mark(section.Counts.Worst()), t.paint(bold, section.Name), t.paint(dim, "("+section.Counts.String()+")"))
		var run []span
		width := 0
		endRun := func() {
			if len(run) > 0 {
				t.line(1, run...)
			}
			run, width = nil, 0
		}
		for _, c := range section.Clauses {
			// Where nothing at all was judged, a line for each clause would bury the reason.
			alone := c.Counts.Troubled() && (section.Counts[Pass] > 0 || c.Counts.Worst() != Inconclusive)
			if !t.Verbose && !alone {
				if width += len(c.Number) + 3; width >= terminalWidth {
					endRun()
					width = len(c.Number) + 3
				}
				run = append(run, t.mark(c.Counts.Worst()), t.plain(c.Number))
				continue
			}
			endRun()
			t.line(1, t.mark(c.Counts.Worst()), t.plain(c.Number), t.plain(c.Title), t.paint(dim, "("+c.Counts.String()+")"))
			if t.Verbose {
				t.requirements(c.Requirements)
			}
		}
		endRun()
	}
}

func (t *terminal) requirements(list []*Requirement) {
	for _, q := range list {
		how := q.Verdict.Words()
		if q.Evidence != "" {
			how += ", by " + q.Evidence
		}
		if q.Message != "" && !q.broken() {
			how += ": " + q.Message
		}
		t.line(2, t.mark(q.Verdict), t.plain(q.ID), t.paint(dim, how))
	}
}

func (t *terminal) gate(v *view) {
	if v.Gate == nil {
		return
	}
	t.heading("Gate: " + v.Gate.describe())
	shown := t.limit(len(v.Gate.Objections), terminalListLength)
	for _, e := range v.Gate.Objections[:shown] {
		t.line(1, t.mark(Fail), t.plain(e.Requirement), t.plain(e.Reason))
	}
	t.more(1, len(v.Gate.Objections)-shown)
}

// describe says what was asked of the gate and what came of it.
func (o *GateOutcome) describe() string {
	var asked []string
	if o.KnownFailures != "" {
		asked = append(asked, "known failures from "+o.KnownFailures)
	}
	if o.Baseline {
		asked = append(asked, "a baseline")
	}
	if o.Strict {
		asked = append(asked, "strict")
	}
	return fmt.Sprintf("%s, %d excused (%s)", wording.Count(len(o.Objections), "objection"), len(o.Excused), strings.Join(asked, "; "))
}

package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// lastPacketCount is how much of the trace is quoted with a failure.
const lastPacketCount = 5

// witness is the check that best shows why a requirement is broken.
type witness struct {
	Scenario *Scenario
	Check    *Check
}

// findWitnesses picks, for each broken requirement, the check with the shortest trace.
func (v *reading) findWitnesses() {
	for i := range v.Scenarios {
		s := &v.Scenarios[i]
		for j := range s.Checks {
			w := witness{s, &s.Checks[j]}
			q := v.requirements[w.Check.Requirement]
			if q == nil || !q.broken() || w.Check.Verdict != q.Verdict {
				continue
			}
			if best, ok := v.witnesses[q.ID]; !ok || len(w.trace()) < len(best.trace()) {
				v.witnesses[q.ID] = w
			}
		}
	}
}

func (w witness) probe() *Probe {
	if n := w.Check.Play; n >= 1 && n <= len(w.Scenario.Probes) {
		return &w.Scenario.Probes[n-1]
	}
	return nil
}

func (w witness) trace() []Entry {
	if p := w.probe(); p != nil {
		return p.Trace
	}
	return w.Scenario.Trace
}

// entriesUpTo is how many entries of trace come before a failure at the time ms.
func entriesUpTo(trace []Entry, ms float64) int {
	if i := slices.IndexFunc(trace, func(e Entry) bool { return e.AtMS > ms && e.Kind != MissingEntry }); i >= 0 {
		return i
	}
	return len(trace)
}

// lastPackets words what led up to the failure, a line for each entry.
func (w witness) lastPackets() []string {
	trace := w.trace()
	trace = trace[:entriesUpTo(trace, w.Check.AtMS)]
	var lines []string
	for _, e := range trace[max(0, len(trace)-lastPacketCount):] {
		line := fmt.Sprintf("%8s ms  %-6s  %s", formatMS(e.AtMS), e.speaker(), e.caption())
		if len(e.Fields) > 0 {
			line += " {" + strings.Join(e.Fields, ", ") + "}"
		}
		lines = append(lines, line)
	}
	return lines
}

func (e *Entry) speaker() string {
	if e.Kind == TimerEntry {
		return "timer"
	}
	return e.From
}

// caption is the label with what the entry's other fields add to it.
func (e *Entry) caption() string {
	label := e.Label
	if e.Count > 1 {
		label += fmt.Sprintf(" ×%d, until %s ms", e.Count, formatMS(e.UntilMS))
	}
	if e.Bad {
		label += " (wrong on purpose)"
	}
	if e.Kind == MissingEntry {
		label = "did not come: " + label
	}
	return label
}

// fact is a labelled part of the account of a failure. Its text may have several lines.
type fact struct{ Label, Text string }

// account tells why q is broken, in the same words for every output.
func (v *reading) account(q *Requirement) []fact {
	var facts []fact
	add := func(label, text string) {
		if text != "" {
			facts = append(facts, fact{label, text})
		}
	}
	w, ok := v.witnesses[q.ID]
	if !ok {
		add("why", q.Message)
	} else {
		add("expected", w.Check.Expected)
		got := cmp.Or(w.Check.Got, q.Message, "something else")
		if !strings.HasSuffix(got, " ms") {
			got += " (at " + formatMS(w.Check.AtMS) + " ms)"
		}
		add("got", got)
		where := w.Scenario.Name
		if w.Scenario.File != "" {
			where += fmt.Sprintf(" (%s:%d)", w.Scenario.File, w.Scenario.Line)
		}
		if v.Capture != nil {
			add("who", where)
			add("doubt", w.Scenario.Message)
		} else {
			add("scenario", where)
		}
		if p := w.probe(); p != nil {
			add("probe", p.Name)
		}
		// A line break inside a field must not pass for another packet.
		add("trace", strings.Join(printableAll(w.lastPackets()), "\n"))
	}
	if q.Unstable {
		add("unstable", "the device failed one try and passed another")
	}
	add("excused", v.excused[q.ID])
	add("rerun", v.rerun(q.ID))
	return facts
}

// origin says how binding q is and where it comes from.
func (q *Requirement) origin() string {
	source := q.Source
	if q.Ruling != "" {
		source = strings.TrimSpace(source + " " + q.Ruling)
		if q.Source == "text" {
			source = "text and ruling " + q.Ruling
		}
	}
	parts := []string{q.Level}
	if q.Step != "" {
		parts = append(parts, "step "+q.Step)
	}
	if source != "" {
		parts = append(parts, "source: "+source)
	}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ", ")
}

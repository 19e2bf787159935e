package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// fact is a labelled text, which may have several lines.
type fact struct{ Label, Text string }

// account tells why a requirement is broken, in the same words for every output.
type account struct {
	// before and after the trace.
	before, after []fact
	trace         []excerptRow
	rerun         string
}

// anyWidth is for outputs that wrap text themselves.
const anyWidth = math.MaxInt

func (v *view) account(q *Requirement) account {
	a := account{rerun: v.rerun(v.reproducing(q))}
	if w, ok := v.counterexamples[q.ID]; ok {
		a.before, a.trace = v.observations(w, q), w.excerpt()
	} else {
		a.before = []fact{{"why", q.Message}}
	}
	if q.Unstable {
		a.after = []fact{{"unstable", "the device failed one try and passed another"}}
	}
	a.after = append(a.after, q.rulingFact(), fact{"excused", v.excused[q.ID]})
	return a
}

// observations is what a counterexample saw, and where.
func (v *view) observations(w counterexample, q *Requirement) []fact {
	c := w.Check
	got := cmp.Or(c.Got, q.Message, "something else")
	if first, rest, _ := strings.Cut(got, "\n"); !strings.HasSuffix(first, " ms") {
		got = joinSome([]string{first + " (at " + formatMS(c.AtMS) + " ms)", rest}, "\n")
	}
	facts := []fact{{"why", c.Inference}, {"expected", c.Expected}, {"got", got}, {"case", w.circumstances()}}
	where := w.Scenario.Name
	if w.Scenario.File != "" {
		where += fmt.Sprintf(" (%s:%d)", w.Scenario.File, w.Scenario.Line)
	}
	if v.Capture != nil {
		return append(facts, fact{"who", where}, fact{"doubt", w.Scenario.Message})
	}
	facts = append(facts, fact{"scenario", where})
	if p := w.probe(); p != nil {
		facts = append(facts, fact{playKind(p.Name), probeName(p.Name)})
	}
	return facts
}

// brief leaves out what the inference of a probe has said already.
func (a account) brief(w counterexample) account {
	if w.Check != nil && w.Check.Inference != "" && w.Check.Evidence == "probe" {
		a.before = slices.DeleteFunc(slices.Clone(a.before), func(f fact) bool { return f.Label == "expected" || f.Label == "got" })
	}
	return a
}

// facts lists the parts that have something to say, with the trace fitted to a width.
func (a account) facts(traceWidth int) []fact {
	var trace []string
	for _, row := range a.trace {
		trace = append(trace, row.lines(traceWidth)...)
	}
	all := slices.Concat(a.before, []fact{{"trace", strings.Join(trace, "\n")}}, a.after, []fact{{"rerun", a.rerun}})
	return slices.DeleteFunc(all, func(f fact) bool { return f.Text == "" })
}

// lines lays the account out in two columns, as printable lines. Only the rerun, which is to be copied, may be too wide.
func (a account) lines(width int) []string {
	const labelWidth = 10
	var lines []string
	for _, f := range a.facts(width - labelWidth) {
		label := f.Label
		for _, line := range printableLines(f.Text) {
			if lead := fmt.Sprintf("%-*s", labelWidth, label); label == "rerun" {
				lines = append(lines, lead+line)
			} else {
				lines = append(lines, hang(lead, line, width)...)
			}
			label = ""
		}
	}
	return lines
}

// Explain says in a sentence why one of the scenario's checks is not a pass, and in which kind of call or form.
func (s *Scenario) Explain(c *Check) string {
	reason, where := c.reason(), counterexample{s, c}.circumstances()
	if reason == "" || where == "" {
		return reason
	}
	return strings.ToUpper(where[:1]) + where[1:] + ": " + reason
}

// gist is the account of q in one sentence.
func (v *view) gist(q *Requirement) string {
	if w, ok := v.counterexamples[q.ID]; ok {
		return cmp.Or(w.Scenario.Explain(w.Check), q.Message)
	}
	return q.Message
}

// reproducing is the --only that shows q broken again. In real time a run plays only what is
// selected, and so needs the scenario in which q was seen broken in passing.
func (v *view) reproducing(q *Requirement) string {
	w, ok := v.counterexamples[q.ID]
	virtual := v.Device.Transport == "in-process" || v.Device.Transport == "lockstep"
	if ok && !virtual && (w.Scenario.Clause != q.Clause || w.Check.Local) {
		return q.ID + "," + w.Scenario.ID
	}
	return q.ID
}

// origin says how binding q is and where it comes from.
func (q *Requirement) origin() string {
	source := joinSome([]string{q.Source, q.Ruling}, " ")
	if q.Source == "text" && q.Ruling != "" {
		source = "text and ruling " + q.Ruling
	}
	parts := []string{q.Level}
	if q.Step != "" {
		parts = append(parts, "step "+q.Step)
	}
	if source != "" {
		parts = append(parts, "source: "+source)
	}
	return joinSome(parts, ", ")
}

package suite

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Report starts a report with the plan's requirements, not yet judged.
func (p *Plan) Report() *reports.Report {
	cat := p.suite.Catalogue
	report := &reports.Report{
		Format: reports.Format, Mode: cat.Mode, Edition: cat.Edition, Release: cat.Release, Shard: p.shard,
		Notes: append([]string(nil), p.suite.Notes...), Scenarios: []reports.Scenario{},
	}
	if slices.ContainsFunc(cat.Requirements, func(r *spec.Requirement) bool { return cat.IsLater(r.Since) }) {
		report.Notes = append(report.Notes, fmt.Sprintf("The device is of Release %d. What came later is not applicable, and was not sent. "+
			"That is inferred from the change history of %s, which names each change and not its steps.", cat.Release, cat.Base))
	}
	for _, r := range p.Requirements {
		report.Requirements = append(report.Requirements, Describe(cat, r))
	}
	return report
}

// Describe is a requirement as reports and lists show it.
func Describe(cat *spec.Catalogue, r *spec.Requirement) reports.Requirement {
	q := reporting.Requirement(cat, r)
	q.State, q.Trigger = r.State, r.Trigger
	if r.Clause == ownClause {
		q.Title, q.Section = "Your scenarios", "Your features"
	}
	return q
}

// Record is a scenario's result as a report holds it.
func (s *Scenario) Record(result bench.Result) reports.Scenario {
	record := reports.Scenario{
		ID: s.ID, Name: s.Name, Clause: s.Clause, Order: s.Order, File: s.File, Line: s.Line, Gherkin: s.Gherkin,
		Trace: []reports.Entry{}, Checks: make([]reports.Check, len(result.Checks)),
	}
	for i, c := range result.Checks {
		record.Checks[i] = reports.Check{
			Requirement: c.Requirement.ID, Verdict: c.Verdict, Seen: c.Verdict, Evidence: string(c.Evidence),
			Step: c.Step, Play: c.Play, Expected: c.Expected, Got: c.Got, AtMS: reporting.Milliseconds(c.At), Leans: c.Leans, Rivals: c.Rivals,
			Local: c.Local, SecondRoute: c.SecondRoute, Unstable: c.Unstable, Contradicted: c.Contradicted, Inference: c.Inference, Clues: c.Clues,
		}
		if c.Leans == nil {
			record.Checks[i].Only, record.Checks[i].Advised, record.Checks[i].Joint = nil, false, false
		}
	}
	for i, play := range result.Plays {
		if i == 0 {
			record.Trace, record.Leans = s.entries(play.Trace), play.Leans
		} else {
			record.Probes = append(record.Probes, reports.Probe{Name: play.Name, Trace: s.entries(play.Trace), From: play.From, Leans: play.Leans})
		}
	}
	return record
}

// notRun is the result of a scenario that the run did not get to.
func (s *Scenario) notRun(why string) reports.Scenario {
	var result bench.Result
	for i, step := range s.Steps {
		for _, r := range step.Requirements {
			result.Checks = append(result.Checks, bench.Check{Requirement: r, Verdict: bench.Inconclusive, Step: i, Got: why})
		}
	}
	return s.Record(result)
}

func (s *Scenario) entries(trace []bench.Record) []reports.Entry {
	list := make([]reports.Entry, len(trace))
	for i, r := range trace {
		e := reporting.Entry(s.decoder, reports.EntryKind(r.Kind), r.At, r.From, r.Label, r.Data)
		e.To, e.Trigger, e.Bad = string(r.To), r.Trigger, r.Data != nil && r.Label != ""
		if e.Kind == reports.MediaEntry && !e.Bad && r.Count > 1 {
			e.Count, e.UntilMS, e.LastHex = r.Count, reporting.Milliseconds(r.Until), hex.EncodeToString(r.Last)
		}
		list[i] = e
	}
	return list
}

// Judge makes the report of the plan's requirements from results of its scenarios.
func (p *Plan) Judge(results []bench.Result) *reports.Report {
	report := p.Report()
	for i, s := range p.Scenarios {
		report.Scenarios = append(report.Scenarios, s.Record(results[i]))
	}
	report.Judge()
	return report
}

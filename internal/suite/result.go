package suite

import (
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Report starts a report with the plan's requirements, not yet judged.
func (p *Plan) Report() *reports.Report {
	cat := p.suite.Catalogue
	report := &reports.Report{
		Format: reports.Format, Mode: cat.Mode, Edition: cat.Edition, Shard: p.shard,
		Notes: append([]string(nil), p.suite.Notes...), Scenarios: []reports.Scenario{},
	}
	for _, r := range p.Requirements {
		report.Requirements = append(report.Requirements, Describe(cat, r))
	}
	return report
}

// Describe is a requirement as reports and lists show it.
func Describe(cat *spec.Catalogue, r *spec.Requirement) reports.Requirement {
	q := reports.Requirement{
		ID: r.ID, Clause: r.Clause, Title: cat.Title(r.Clause), Section: cat.Section(r.Clause), Step: r.Step, Level: string(r.Level),
		Source: r.Source, Ruling: r.Ruling, Text: r.Text, State: r.State, Trigger: r.Trigger,
	}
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
			Requirement: c.Requirement.ID, Verdict: reports.Verdict(c.Verdict), Seen: reports.Verdict(c.Verdict), Evidence: string(c.Evidence),
			Step: c.Step, Play: c.Play, Expected: c.Expected, Got: c.Got, AtMS: milliseconds(c.At), Leans: c.Leans, Rivals: c.Rivals,
			Local: c.Local, SecondRoute: c.SecondRoute, Unstable: c.Unstable, Contradicted: c.Contradicted, Inference: c.Inference, Clues: c.Clues,
		}
		if c.Leans == nil {
			record.Checks[i].Only, record.Checks[i].Advised = nil, false
		}
	}
	for i, play := range result.Plays {
		if i == 0 {
			record.Trace, record.Leans = entries(play.Trace), play.Leans
		} else {
			record.Probes = append(record.Probes, reports.Probe{Name: play.Name, Trace: entries(play.Trace), From: play.From, Leans: play.Leans})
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

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func entries(trace []bench.Record) []reports.Entry {
	list := make([]reports.Entry, len(trace))
	for i, r := range trace {
		e := reports.Entry{AtMS: milliseconds(r.At), Kind: reports.EntryKind(r.Kind), From: r.From, Label: r.Label, Hex: hex.EncodeToString(r.Data), Trigger: r.Trigger}
		switch {
		case r.Data != nil && r.Label != "":
			e.Bad = true
		case r.Kind == bench.FloorRecord:
			e.Label, e.Fields = describeFloor(r.Data)
		case r.Kind == bench.MediaRecord:
			e.Label = "RTP"
			if packet, err := codec.DecodeRTP(r.Data); err == nil {
				e.Fields = []string{fmt.Sprintf("SSRC: 0x%08X", packet.SSRC), fmt.Sprintf("Sequence: %d", packet.Sequence)}
			}
			if r.Count > 1 {
				e.Count, e.UntilMS, e.LastHex = r.Count, milliseconds(r.Until), hex.EncodeToString(r.Last)
			}
		}
		list[i] = e
	}
	return list
}

func describeFloor(datagram []byte) (label string, fields []string) {
	messages, faults := codec.Decode(datagram)
	var names []string
	for _, m := range messages {
		name := m.Type.String()
		if m.AckRequired {
			name += " (ack asked)"
		}
		names, fields = append(names, name), append(fields, fmt.Sprintf("Sender: 0x%08X", m.SSRC))
		for _, f := range m.Fields {
			fields = append(fields, f.String())
		}
	}
	for _, fault := range faults {
		fields = append(fields, "Fault: "+fault.Error())
	}
	if len(names) == 0 {
		return "unreadable message", fields
	}
	return strings.Join(names, " + "), fields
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

package audit

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/floorcheck/floorcheck/reports"
)

// Slip is a second fault that a gate let through.
type Slip struct {
	// Gates are those that did: "list", "baseline" or both.
	Gates []string `json:"gates"`
	// Sequence tells the device from one with the first fault only. With none, the first has put the second out of reach.
	Sequence []string `json:"sequence,omitempty"`
	// Behind is set where inputs do tell them apart, but only by way of the first fault's branch or of advice.
	Behind bool `json:"behind_the_first,omitempty"`
}

// tryGates holds a report on two faults against what a run with the first alone has left: its list of known failures, and its report.
func (v *view) tryGates(first, second Fault, report *reports.Report) (*Slip, error) {
	baseline, err := v.judge(first)
	if err != nil {
		return nil, err
	}
	known, err := listOf(baseline)
	if err != nil {
		return nil, err
	}
	var slip Slip
	reports.Gate{Known: known}.Apply(report)
	// That a listed failure seems to pass now is no credit to the gate.
	if !slices.ContainsFunc(report.Requirements, func(q reports.Requirement) bool {
		return q.Verdict == reports.Fail && !slices.ContainsFunc(report.Gate.Excused, func(e reports.GateEntry) bool { return e.Requirement == q.ID })
	}) {
		slip.Gates = append(slip.Gates, "list")
	}
	if (reports.Gate{Baseline: baseline}).Apply(report); report.ExitCode() != 1 {
		slip.Gates = append(slip.Gates, "baseline")
	}
	if slip.Gates == nil {
		return nil, nil
	}
	outcome, err := v.subject.second(first, second)
	if err != nil || outcome.Equivalent() {
		return &slip, err
	}
	// A branch that does no more than send a wrong field is still a way.
	if changesLaterBehaviour(baseline) {
		if slip.Behind, err = v.subject.isBehind(first, second); err != nil || slip.Behind {
			return &slip, err
		}
	}
	slip.Sequence = outcome.Lines()
	return &slip, nil
}

// changesLaterBehaviour reports whether a failure that stands changes what the device does later.
func changesLaterBehaviour(report *reports.Report) bool {
	return slices.ContainsFunc(report.Scenarios, func(s reports.Scenario) bool {
		return slices.ContainsFunc(s.Checks, func(c reports.Check) bool { return c.Verdict == reports.Fail && !c.Local })
	})
}

// listOf is the list that --write-known-failures makes of a report.
func listOf(report *reports.Report) (*reports.KnownFailures, error) {
	dir, err := os.MkdirTemp("", "floorcheck-audit-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	list := filepath.Join(dir, "known-failures.txt")
	if err := os.WriteFile(list, (*reports.KnownFailures)(nil).Updated(report, false), 0o600); err != nil {
		return nil, err
	}
	var ids []string
	for _, q := range report.Requirements {
		ids = append(ids, q.ID)
	}
	return reports.ReadKnownFailures(list, ids)
}

package audit

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/search"
	"github.com/floorcheck/floorcheck/reports"
)

// Slip is a second fault that a gate let through.
type Slip struct {
	// Gates are those that did: "list", "baseline" or both.
	Gates []string `json:"gates"`
	// Sequence tells the device from one with the first fault only. With none, the first has put the second out of reach.
	Sequence []string `json:"sequence,omitempty"`
}

// tryGates holds a report on two faults against what a run with the first alone has left: its list of known failures, and its report.
func (v *view) tryGates(first fsm.Fault, both *fsm.Table, report *reports.Report) (*Slip, error) {
	table := first.Apply()
	baseline, err := v.judge(table, first)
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
	apart, err := search.Apart(table, both, search.Options{})
	if err == nil && !apart.Equivalent() {
		slip.Sequence = apart.Lines()
	}
	return &slip, err
}

// listOf is the list that --write-known-failures makes of a report.
func listOf(report *reports.Report) (*reports.KnownFailures, error) {
	dir, err := os.MkdirTemp("", "floorcheck-audit-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "known-failures.txt")
	if err := os.WriteFile(path, (*reports.KnownFailures)(nil).Updated(report, false), 0o600); err != nil {
		return nil, err
	}
	var ids []string
	for _, q := range report.Requirements {
		ids = append(ids, q.ID)
	}
	return reports.ReadKnownFailures(path, ids)
}

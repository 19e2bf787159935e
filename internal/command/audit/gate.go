package audit

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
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
func (v *view) tryGates(first, second fsm.Fault, both *fsm.Table, report *reports.Report) (*Slip, error) {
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
	outcome, err := search.Distinguish(table, both, nil)
	if err != nil || outcome.Equivalent() {
		return &slip, err
	}
	// A branch that does no more than send a wrong field is still a way.
	if changesLaterBehaviour(baseline) {
		if slip.Behind, err = v.isBehind(first, second); err != nil || slip.Behind {
			return &slip, err
		}
	}
	slip.Sequence = outcome.Lines()
	return &slip, nil
}

// isBehind reports whether nothing shows the second fault to a tester who keeps off the first's branch and rests on no advice.
func (v *view) isBehind(first, second fsm.Fault) (bool, error) {
	table, broken := v.edition.Table, first.Apply()
	// A branch that is wrong only in one kind of call, or for one form of a message, is a way in the others.
	if strings.Contains(first.ID, "@") || broken.Flawed(first.In, first.On) {
		return false, nil
	}
	edited := map[string]bool{rowOf(second): true}
	for _, f := range fsm.Faults(v.edition.Table) {
		row := rowOf(f)
		if f.Weight != fsm.Binding && strings.HasPrefix(f.ID, row+"/drop-start-t") && !strings.Contains(f.ID, "@") && !edited[row] {
			table, edited[row] = f.ApplyTo(table), true
		}
	}
	round, err := search.Distinguish(table, second.ApplyTo(table), &search.Avoid{Row: rowOf(first), Broken: broken})
	return err == nil && round.Equivalent(), err
}

// rowOf is the ID of the row that a fault edits, which need not be under the clause that it breaks.
func rowOf(f fsm.Fault) string { return path.Join(spec.ClauseOf(f.ID), f.Branch) }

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

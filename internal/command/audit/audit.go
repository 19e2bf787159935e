// Package audit measures the suite: it seeds each fault into the reference, and
// sees whether the suite catches it and names the clause that was edited.
package audit

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

// Status is what became of a fault.
type Status string

// The statuses.
const (
	// Caught means that a requirement failed or warned.
	Caught Status = "caught"
	// Equivalent means that the search found no input that tells it from the true machine.
	Equivalent Status = "equivalent"
	// Hole means that it can be told apart, and the suite did not.
	Hole Status = "hole"
)

// Outcome is one fault under one view of the device.
type Outcome struct {
	Status Status `json:"status"`
	// FirstCause is the clause that the report names first, and Named says whether that is the edited one.
	FirstCause string `json:"first_cause,omitempty"`
	Named      bool   `json:"named,omitempty"`
	// Sequence tells a hole from the true machine.
	Sequence []string `json:"sequence,omitempty"`
}

// Finding is one fault, wire-only and with state and notifications.
type Finding struct {
	ID          string  `json:"id"`
	Clause      string  `json:"clause"`
	Kind        string  `json:"kind"`
	Description string  `json:"description"`
	Wire        Outcome `json:"wire_only"`
	Extras      Outcome `json:"with_state"`
}

// Result is a whole audit.
type Result struct {
	Edition string `json:"edition"`
	// Bound says what "equivalent" means.
	Bound    string    `json:"bound"`
	Findings []Finding `json:"faults"`
	// Shall counts the "shall" requirements, and ShallByWire those that the wire alone judges.
	Shall       int `json:"shall"`
	ShallByWire int `json:"shall_by_wire"`
}

// Run audits the suite with the given faults of the edition's table.
func Run(ctx context.Context, e edition.Edition, s *suite.Suite, faults []Fault, progress func(done, total int)) (*Result, error) {
	plan, err := s.Select(suite.Selection{})
	if err != nil {
		return nil, err
	}
	seeded, err := subjectOf(e)
	if err != nil {
		return nil, err
	}
	wire := &view{edition: e, plan: plan, wireOnly: true, subject: seeded}
	extras := &view{edition: e, plan: plan, subject: seeded}
	if err := errors.Join(wire.runReference(), extras.runReference()); err != nil {
		return nil, err
	}
	result := &Result{Edition: e.Catalogue.Edition, Bound: seeded.bound(), Findings: make([]Finding, len(faults))}
	for _, r := range wire.truth.Requirements {
		if r.Level == "shall" {
			result.Shall++
			if r.Verdict == reports.Pass {
				result.ShallByWire++
			}
		}
	}

	return result, inParallel(ctx, len(faults), progress, func(i int) (err error) {
		result.Findings[i], err = try(faults[i], wire, extras)
		return err
	})
}

// inParallel does n jobs on all cores.
func inParallel(ctx context.Context, n int, progress func(done, total int), job func(i int) error) error {
	var (
		wg   sync.WaitGroup
		next atomic.Int64
		mu   sync.Mutex
		errs []error
	)
	for range runtime.GOMAXPROCS(0) {
		wg.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				err := job(i)
				mu.Lock()
				errs = append(errs, err)
				progress(len(errs), n)
				mu.Unlock()
			}
		})
	}
	wg.Wait()
	return errors.Join(append(errs, ctx.Err())...)
}

func try(fault Fault, wire, extras *view) (finding Finding, err error) {
	finding = Finding{ID: fault.ID, Clause: fault.Clause, Kind: string(fault.Kind), Description: fault.Description}
	if finding.Wire, err = wire.try(fault); err == nil {
		finding.Extras, err = extras.try(fault)
	}
	return finding, err
}

func (v *view) try(fault Fault) (Outcome, error) {
	report, err := v.judge(fault)
	if err != nil {
		return Outcome{}, err
	}
	if len(report.Causes) > 0 {
		first := report.Causes[0].Clause
		return Outcome{Status: Caught, FirstCause: first, Named: fault.isOf(first)}, nil
	}
	outcome := v.subject.distinguish(fault, !v.wireOnly)
	if outcome.Equivalent() {
		return Outcome{Status: Equivalent}, nil
	}
	return Outcome{Status: Hole, Sequence: outcome.Lines()}, nil
}

package audit

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/search"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

// cell is a state and a trigger: a fault changes one.
type cell struct{ state, trigger string }

// view is the suite's run on the true reference, with or without the extras.
type view struct {
	edition  edition.Edition
	plan     *suite.Plan
	wireOnly bool
	search   *search.Search

	bench   *bench.Bench
	results []bench.Result
	truth   *reports.Report
	reaches []map[cell]bool
}

// survey runs the suite on the true reference, and notes which cells each scenario reaches.
func (v *view) survey() error {
	var reached map[cell]bool
	reference, err := v.edition.Reference(device.ReferenceOptions{
		WireOnly: v.wireOnly, Visit: func(visit device.Visit) { reached[cell{visit.State, visit.Trigger}] = true },
	})
	if err != nil {
		return err
	}
	v.bench = bench.New(reference, v.edition.Catalogue, bench.Options{NoTrace: true})
	for _, s := range v.plan.Scenarios {
		reached = map[cell]bool{}
		v.results, v.reaches = append(v.results, v.bench.Play(s.Steps)), append(v.reaches, reached)
	}
	if v.truth = v.plan.Judge(v.results); v.truth.Summary.Fail+v.truth.Summary.Warn+v.truth.Summary.Inconclusive > 0 {
		return fmt.Errorf("the reference of %s does not pass its own suite, so an audit would mean nothing", v.truth.Edition)
	}
	return nil
}

// judge gives the report on a table with faults. It plays the scenarios that reach one; the others would go as they did on the true reference.
func (v *view) judge(table *fsm.Table, faults ...fsm.Fault) (*reports.Report, error) {
	reference, err := v.edition.Reference(device.ReferenceOptions{Table: table, WireOnly: v.wireOnly})
	if err != nil {
		return nil, err
	}
	b, results := v.bench.On(reference), slices.Clone(v.results)
	for i, s := range v.plan.Scenarios {
		if slices.ContainsFunc(faults, func(f fsm.Fault) bool { return v.reaches[i][cell{f.State, f.Trigger}] }) {
			results[i] = b.Play(s.Steps)
		}
	}
	(&suite.Learning{Results: results, Each: suite.OnOneBench(b)}).Settle()
	return v.plan.Judge(results), nil
}

package audit

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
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
	subject  subject

	bench   suite.Bench
	results []bench.Result
	truth   *reports.Report
	reaches []map[cell]bool
}

// runReference runs the suite on the true reference, and notes which cells each scenario reaches.
func (v *view) runReference() error {
	var reached map[cell]bool
	reference, err := v.edition.Device(device.ReferenceOptions{
		WireOnly: v.wireOnly, Visit: func(visit device.Visit) { reached[cell{visit.State, visit.Trigger}] = true },
	})
	if err != nil {
		return err
	}
	v.bench = v.plan.Bench(reference, bench.Options{NoTrace: true})
	for _, s := range v.plan.Scenarios {
		reached = map[cell]bool{}
		v.results, v.reaches = append(v.results, v.bench.Start(s).Finish()), append(v.reaches, reached)
	}
	if v.truth = v.plan.Judge(v.results); v.truth.Summary.Fail+v.truth.Summary.Warn+v.truth.Summary.Inconclusive > 0 {
		return fmt.Errorf("the reference of %s does not pass its own suite, so an audit would mean nothing", v.truth.Edition)
	}
	return nil
}

// play gives the first results on a reference with faults. It plays the scenarios that reach one; the others would go as they did on the true reference.
func (v *view) play(faults []Fault, enough func(bench.Result) bool) (suite.Bench, []bench.Result, error) {
	options := v.subject.options(faults...)
	options.WireOnly = v.wireOnly
	reference, err := v.edition.Device(options)
	if err != nil {
		return nil, nil, err
	}
	b, results := v.bench.On(reference), slices.Clone(v.results)
	for i, s := range v.plan.Scenarios {
		if slices.ContainsFunc(faults, func(f Fault) bool { return f.cell.state == "" || v.reaches[i][f.cell] }) {
			if results[i] = b.Start(s).Finish(); enough(results[i]) {
				break
			}
		}
	}
	return b, results, nil
}

// judge gives the report on a reference with faults.
func (v *view) judge(faults ...Fault) (*reports.Report, error) {
	b, results, err := v.play(faults, func(bench.Result) bool { return false })
	if err != nil {
		return nil, err
	}
	b.Engine().Settle(results)
	return v.plan.Judge(results), nil
}

// showsFailure reports whether some binding check fails with a fault.
func (v *view) showsFailure(fault Fault) (fails bool, err error) {
	_, _, err = v.play([]Fault{fault}, func(result bench.Result) bool {
		fails = slices.ContainsFunc(result.Checks, func(c bench.Check) bool { return c.Verdict == bench.Fail })
		return fails
	})
	return fails, err
}

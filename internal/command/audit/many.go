package audit

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

// Sample says which devices with many faults are tried.
type Sample struct {
	// Faults is how many each device has, and Devices how many devices there are.
	Faults  int    `json:"faults_each"`
	Devices int    `json:"devices"`
	Seed    uint64 `json:"seed"`
}

// Device is one run on a reference with many faults, wire-only.
type Device struct {
	Faults   []string `json:"faults"`
	ExitCode int      `json:"exit_code"`
	// Missed are the faults whose clause has no failure, and Masked those of them whose clause has no inconclusive verdict either.
	Missed []string `json:"missed,omitempty"`
	Masked []string `json:"masked,omitempty"`
	// Blamed are the right clauses that fail.
	Blamed []string `json:"right_clauses_failed,omitempty"`
	// Slip is set where the second of two faults gets past a gate that knows the first.
	Slip *Slip `json:"past_the_gate,omitempty"`
}

// ManyResult is an audit with many faults at once.
type ManyResult struct {
	Edition string `json:"edition"`
	Sample
	Runs []Device `json:"runs"`
}

// candidate is a fault that may be drawn.
type candidate struct {
	fault Fault
	// failsAlone runs once. It needs no diagnosis, which never takes the last failure away.
	failsAlone func() (bool, error)
}

// RunMany seeds faults of different clauses at once. It draws from the binding ones that fail a run by themselves.
func RunMany(ctx context.Context, e edition.Edition, s *suite.Suite, faults []Fault, sample Sample, progress func(done, total int)) (*ManyResult, error) {
	plan, err := s.Select(suite.Selection{})
	if err != nil {
		return nil, err
	}
	seeded, err := subjectOf(e)
	if err != nil {
		return nil, err
	}
	v := &view{edition: e, plan: plan, wireOnly: true, subject: seeded}
	if err := v.runReference(); err != nil {
		return nil, err
	}
	var candidates []candidate
	for _, f := range faults {
		if f.weight == fsm.Binding {
			candidates = append(candidates, candidate{f, sync.OnceValues(func() (bool, error) { return v.showsFailure(f) })})
		}
	}
	result := &ManyResult{Edition: e.Catalogue.Edition, Sample: sample, Runs: make([]Device, sample.Devices)}
	return result, inParallel(ctx, sample.Devices, progress, func(i int) error {
		drawn, err := draw(rand.New(rand.NewPCG(sample.Seed, uint64(i))), candidates, sample.Faults)
		if err == nil && len(drawn) == sample.Faults {
			result.Runs[i], err = v.run(drawn)
		} else if i == 0 && err == nil {
			err = fmt.Errorf("--faults: only %d clauses have a fault to seed, not %d", len(drawn), sample.Faults)
		}
		return err
	})
}

func draw(random *rand.Rand, candidates []candidate, n int) ([]Fault, error) {
	var drawn []Fault
	for _, at := range random.Perm(len(candidates)) {
		c := &candidates[at]
		if slices.ContainsFunc(drawn, func(other Fault) bool { return other.Clause == c.fault.Clause }) {
			continue
		}
		if fails, err := c.failsAlone(); err != nil {
			return nil, err
		} else if fails {
			drawn = append(drawn, c.fault)
		}
		if len(drawn) == n {
			break
		}
	}
	return drawn, nil
}

func (v *view) run(faults []Fault) (Device, error) {
	var run Device
	for _, fault := range faults {
		run.Faults = append(run.Faults, fault.ID)
	}
	report, err := v.judge(faults...)
	if err != nil {
		return run, err
	}
	run.ExitCode = report.ExitCode()
	failed, undecided := map[string]bool{}, map[string]bool{}
	for _, q := range report.Requirements {
		right := !slices.ContainsFunc(faults, func(f Fault) bool { return f.isOf(q.Clause) })
		if q.Verdict == reports.Fail && right && !failed[q.Clause] && !diagnosis.Restates(q.Clause) {
			run.Blamed = append(run.Blamed, q.Clause)
		}
		failed[q.Clause] = failed[q.Clause] || q.Verdict == reports.Fail
		undecided[q.Clause] = undecided[q.Clause] || q.Verdict == reports.Inconclusive
	}
	for _, fault := range faults {
		// One that another fault accounts for does not name this one.
		among := func(clauses map[string]bool) bool {
			return clauses[fault.Clause] || slices.ContainsFunc(fault.through, func(clause string) bool {
				return clauses[clause] && !slices.ContainsFunc(faults, func(other Fault) bool { return other.Clause == clause })
			})
		}
		if !among(failed) {
			if run.Missed = append(run.Missed, fault.ID); !among(undecided) {
				run.Masked = append(run.Masked, fault.ID)
			}
		}
	}
	if len(faults) == 2 {
		run.Slip, err = v.tryGates(faults[0], faults[1], report)
	}
	return run, err
}

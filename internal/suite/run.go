package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Options say how a plan is run.
type Options struct {
	// Open reaches the device, once for each job.
	Open  func(context.Context) (device.Device, error)
	Jobs  int
	Bench bench.Options
	// Format, if set, names godog formatters, which write to Output.
	Format string
	Output io.Writer
	Color  bool
	// Earlier holds the scenarios that an interrupted run has finished, which are not run again.
	Earlier []reports.Scenario
	// Started, if set, hears of the device before the first scenario.
	Started func(device.Info)
	// Progress, if set, hears of each scenario that ends, from one goroutine at a time.
	Progress func(done, total int)
}

// runner is one run of a plan.
type runner struct {
	Options
	ctx     context.Context
	suite   *Suite
	benches chan *bench.Bench

	mu          sync.Mutex
	results     map[*Scenario]reports.Scenario
	done, total int
	notes       []string
	// broke is why godog left a scenario unfinished.
	broke error
}

// maxNotes bounds how many different ways of losing the device a report tells of.
const maxNotes = 3

// Run judges the plan's requirements. A device that cannot be reached, or ctx
// ending, gives a report with inconclusive verdicts; an error means that the call was wrong.
func (p *Plan) Run(ctx context.Context, options Options) (*reports.Report, error) {
	r := &runner{Options: options, ctx: ctx, suite: p.suite, results: map[*Scenario]reports.Scenario{}}
	report := p.Report()
	var todo []*Scenario
	for _, s := range p.Scenarios {
		if at := slices.IndexFunc(r.Earlier, func(e reports.Scenario) bool { return e.ID == s.ID && finished(e) }); at >= 0 {
			r.results[s] = r.Earlier[at]
		} else {
			todo = append(todo, s)
		}
	}

	devices, unreachable := r.open(max(1, min(r.Jobs, len(todo))))
	defer closeAll(devices)
	why := "the run was interrupted before this scenario"
	if unreachable != nil {
		why = "the device could not be reached"
		r.notes = append(r.notes, "The device could not be reached: "+unreachable.Error())
	} else {
		info := devices[0].Info()
		report.Device = reports.Device{
			Name: info.Name, Transport: info.Transport, UserID: info.Config.UserID, Can: info.Can.Names(), ToleranceMS: milliseconds(info.Tolerance),
		}
		if r.Started != nil {
			r.Started(info)
		}
		if err := r.play(todo); err != nil {
			return nil, err
		}
		if p.narrowed {
			r.Format = ""
			if err := r.play(r.leanedOn()); err != nil {
				return nil, err
			}
		}
	}

	for _, s := range p.suite.Scenarios {
		if result, ok := r.results[s]; ok {
			report.Scenarios = append(report.Scenarios, result)
		} else if slices.Contains(todo, s) {
			report.Scenarios = append(report.Scenarios, s.notRun(why))
		}
	}
	report.Interrupted, report.Notes = ctx.Err() != nil, append(report.Notes, r.notes...)
	report.Judge()
	return report, nil
}

// finished reports whether a scenario got to its end with the device there.
func finished(s reports.Scenario) bool {
	return !slices.ContainsFunc(s.Checks, func(c reports.Check) bool {
		return c.Seen == reports.Inconclusive && len(c.Leans) == 0 && !c.Unstable
	})
}

// open reaches the device for each job. Only the first must work: the run can do with fewer.
func (r *runner) open(jobs int) ([]device.Device, error) {
	first, err := r.Open(r.ctx)
	if err != nil {
		return nil, err
	}
	devices, errs := make([]device.Device, jobs), make([]error, jobs)
	devices[0] = first
	var wg sync.WaitGroup
	for i := 1; i < jobs; i++ {
		wg.Go(func() { devices[i], errs[i] = r.Open(r.ctx) })
	}
	wg.Wait()
	r.benches = make(chan *bench.Bench, jobs)
	var open []device.Device
	for i, dev := range devices {
		if errs[i] == nil {
			open = append(open, dev)
			r.benches <- bench.New(dev, r.suite.Catalogue, r.Bench)
		}
	}
	if r.Jobs = len(open); r.Jobs < jobs && r.ctx.Err() == nil {
		r.notes = append(r.notes, fmt.Sprintf("Only %d of %d jobs started: %v", r.Jobs, jobs, cmp.Or(errs...)))
	}
	return open, nil
}

func closeAll(devices []device.Device) {
	var wg sync.WaitGroup
	for _, dev := range devices {
		// The verdicts are in by now, and an adapter that ends badly changes none.
		wg.Go(func() { _ = dev.Close() })
	}
	wg.Wait()
}

// leanedOn lists the scenarios left out by the selection whose clauses a failure
// passed through. Without them, a fault of theirs would be blamed on what was selected.
func (r *runner) leanedOn() []*Scenario {
	clauses := map[string]bool{}
	for _, result := range r.results {
		for _, c := range result.Checks {
			for _, branch := range slices.Concat(c.Leans, c.Rivals) {
				clause := spec.ClauseOf(branch)
				clauses[clause] = clauses[clause] || !c.Local
			}
		}
	}
	var more []*Scenario
	for _, s := range r.suite.Scenarios {
		if _, ran := r.results[s]; !ran && clauses[s.Clause] {
			more = append(more, s)
		}
	}
	return more
}

// finish keeps a scenario's result.
func (r *runner) finish(s *Scenario, result bench.Result) {
	record := s.Record(result)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ctx.Err() != nil && result.Lost != nil {
		return
	}
	r.results[s] = record
	if result.Lost != nil {
		note := "The device went away: " + result.Lost.Error()
		gaveUp := errors.Is(result.Lost, device.ErrGaveUp)
		if !slices.Contains(r.notes, note) && (len(r.notes) < maxNotes || gaveUp && len(r.notes) == maxNotes) {
			r.notes = append(r.notes, note)
		}
	}
	if r.done++; r.Progress != nil {
		r.Progress(r.done, r.total)
	}
}

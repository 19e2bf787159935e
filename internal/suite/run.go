package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Options say how a plan is run.
type Options struct {
	// Open reaches the device, once for each job.
	Open  func(context.Context) (device.Device, error)
	Jobs  int
	Bench bench.Options
	// Earlier holds the scenarios that an interrupted run has finished, which are not run again.
	Earlier []reports.Scenario
	// Started, if set, hears of the device before the first scenario.
	Started func(device.Info)
	// Progress, if set, hears of each scenario and replay that ends, from one goroutine at a time.
	Progress func(Progress)
}

// runner is one run of a plan.
type runner struct {
	Options
	ctx     context.Context
	suite   *Suite
	benches chan Bench

	mu sync.Mutex
	// results go with the suite's scenarios, and played marks those that are in.
	results []bench.Result
	played  []bool
	// resumed holds what an earlier run has finished.
	resumed  map[*Scenario]reports.Scenario
	progress Progress
	// broke is why godog left a scenario unfinished.
	broke error
	notes []string
}

// maxNotes bounds how many different ways of losing the device a report tells of.
const maxNotes = 3

// Run judges the plan's requirements. A device that cannot be reached, or ctx
// ending, gives a report with inconclusive verdicts; an error means that the call was wrong.
func (p *Plan) Run(ctx context.Context, options Options) (*reports.Report, error) {
	all := p.suite.Scenarios
	r := &runner{
		Options: options, ctx: ctx, suite: p.suite,
		results: make([]bench.Result, len(all)), played: make([]bool, len(all)), resumed: p.resumed(options.Earlier),
	}
	report, todo := p.Report(), r.unplayed(p.Scenarios)
	devices, unreachable := r.open(max(1, min(r.Jobs, len(todo))))
	defer closeAll(devices)
	why := "the run was interrupted before this scenario"
	if unreachable != nil {
		why = "the device could not be reached"
		r.notes = append(r.notes, "The device could not be reached: "+unreachable.Error())
	} else {
		info := devices[0].Info().WithDefaults(device.Mode(p.suite.Catalogue.Mode))
		report.Device = reports.Device{
			Name: info.Name, Transport: info.Transport, UserID: info.Config.UserID, Can: info.Can.Names(), ToleranceMS: reporting.Milliseconds(info.Tolerance),
		}
		if report.Mode == string(device.Server) {
			report.Device.UserID = ""
		}
		if r.Started != nil {
			r.Started(info)
		}
		if err := r.playAndSettle(todo, !info.RealTime() && !p.suite.user); err != nil {
			return nil, err
		}
	}

	for i, s := range all {
		if earlier, ok := r.resumed[s]; r.played[i] {
			report.Scenarios = append(report.Scenarios, s.Record(r.results[i]))
		} else if ok {
			report.Scenarios = append(report.Scenarios, earlier)
		} else if slices.Contains(todo, s) {
			report.Scenarios = append(report.Scenarios, s.notRun(why))
		}
	}
	report.Interrupted, report.Notes = ctx.Err() != nil, slices.Concat(report.Notes, r.notes, r.losses())
	if report.Judge(); len(report.Scenarios) > len(p.Scenarios) {
		report.Keep(p.shows(report))
	}
	return report, nil
}

// playAndSettle plays some scenarios, and then whatever it takes to tell the device's faults from their consequences.
// Where time costs nothing, that is the whole suite, so that no selection changes a verdict.
func (r *runner) playAndSettle(todo []*Scenario, whole bool) error {
	var rest []*Scenario
	if whole {
		rest = slices.DeleteFunc(r.unplayed(r.suite.Scenarios), func(s *Scenario) bool { return slices.Contains(todo, s) })
	}
	err := cmp.Or(r.play(todo), r.play(rest))
	learning := tester.Learning{Results: r.results, Each: r.each, Widen: func() bool {
		more := r.leanedOn()
		if err == nil {
			err = r.play(more)
		}
		return len(more) > 0 && err == nil && r.ctx.Err() == nil
	}}
	if err == nil && r.ctx.Err() == nil {
		learning.Settle()
	}
	return err
}

// each is Learning.Each on the run's benches. What an interruption cuts short is left as it was.
func (r *runner) each(scenarios []int, do func(*tester.Tester, int)) {
	var wg sync.WaitGroup
	for _, i := range scenarios {
		if !r.played[i] || r.ctx.Err() != nil {
			continue
		}
		b := <-r.benches
		job := func() {
			before := r.results[i]
			if do(b.Engine(), i); r.ctx.Err() != nil {
				r.results[i] = before
			}
			r.countReplays(before, r.results[i])
			r.benches <- b
		}
		if r.Jobs > 1 {
			wg.Go(job)
		} else {
			job()
		}
	}
	wg.Wait()
}

// resumed picks the scenarios of an earlier run that need not be played again.
func (p *Plan) resumed(earlier []reports.Scenario) map[*Scenario]reports.Scenario {
	kept := map[*Scenario]reports.Scenario{}
	for _, s := range p.Scenarios {
		if at := slices.IndexFunc(earlier, func(e reports.Scenario) bool { return e.ID == s.ID && finished(e) }); at >= 0 {
			kept[s] = earlier[at]
		}
	}
	return kept
}

func (r *runner) unplayed(scenarios []*Scenario) []*Scenario {
	return slices.DeleteFunc(slices.Clone(scenarios), func(s *Scenario) bool {
		_, resumed := r.resumed[s]
		return resumed
	})
}

// shows picks the scenarios for the report: the plan's own and, unless they are another shard's, those that its verdicts rest on.
func (p *Plan) shows(report *reports.Report) func(*reports.Scenario) bool {
	ids, causes := map[string]bool{}, map[string]bool{}
	for _, s := range p.Scenarios {
		ids[s.ID] = true
	}
	for _, q := range report.Requirements {
		causes[q.BlockedBy] = q.BlockedBy != ""
		if p.shard == nil && q.Verdict != reports.Pass {
			for _, id := range q.Scenarios {
				ids[id] = true
			}
		}
	}
	return func(s *reports.Scenario) bool {
		return ids[s.ID] || p.shard == nil && slices.ContainsFunc(s.Checks, func(c reports.Check) bool {
			return (c.Verdict == reports.Fail || c.Verdict == reports.Warn) && causes[spec.ClauseOf(c.Requirement)]
		})
	}
}

// finished reports whether a scenario got to its end with nothing wrong. One that showed a fault is played
// again, since the diagnosis needs more of it than a report holds.
func finished(s reports.Scenario) bool {
	return len(s.Spoilt) == 0 && !slices.ContainsFunc(s.Checks, func(c reports.Check) bool {
		return c.Seen == reports.Inconclusive && !c.Unstable || len(c.Leans) > 0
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
	r.benches = make(chan Bench, jobs)
	open, b := []device.Device{first}, r.suite.role.on(first, r.Bench)
	r.benches <- b
	for i := 1; i < jobs; i++ {
		if errs[i] == nil {
			open = append(open, devices[i])
			r.benches <- b.On(devices[i])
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

// leanedOn lists the scenarios not yet played whose branches a failure passed through.
// Without them, a fault of theirs would be blamed on what was selected.
func (r *runner) leanedOn() []*Scenario {
	branches := map[string]bool{}
	for _, result := range r.results {
		for i := range result.Checks {
			if c := &result.Checks[i]; c.Verdict != bench.Pass && !r.suite.user {
				for _, branch := range c.Leans {
					branches[branch] = true
				}
			}
		}
	}
	var more []*Scenario
	for i, s := range r.suite.Scenarios {
		if id := s.Requirements[0].ID; !r.played[i] && (branches[id] || branches[path.Dir(id)]) {
			more = append(more, s)
		}
	}
	return r.unplayed(more)
}

// finish keeps a scenario's result.
func (r *runner) finish(s *Scenario, result bench.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ctx.Err() != nil && result.Lost != nil {
		return
	}
	at := r.suite.indexOf(s)
	r.results[at], r.played[at] = result, true
	r.countScenario(result)
}

func (s *Suite) indexOf(scenario *Scenario) int { return slices.Index(s.Scenarios, scenario) }

// losses tells of the ways in which the device was lost.
func (r *runner) losses() []string {
	var notes []string
	for _, result := range r.results {
		if result.Lost == nil {
			continue
		}
		note := "The device went away: " + result.Lost.Error()
		if errors.Is(result.Lost, device.ErrRefused) {
			note = "A request was refused: " + result.Lost.Error()
		} else if errors.As(result.Lost, new(*sip.Failure)) {
			note = "SIP: " + result.Lost.Error()
		}
		gaveUp := errors.Is(result.Lost, device.ErrGaveUp)
		if !slices.Contains(notes, note) && (len(notes) < maxNotes || gaveUp && len(notes) == maxNotes) {
			notes = append(notes, note)
		}
	}
	return notes
}

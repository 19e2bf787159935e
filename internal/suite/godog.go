package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/cucumber/godog"
)

var anyStep = regexp.MustCompile(`^`)

// godogOptionError is the status of a godog run that never started.
const godogOptionError = 2

var errGodog = errors.New("godog could not start: see its message above")

// play has godog run the scenarios. It shows nothing, since what a play saw is no verdict yet.
func (r *runner) play(scenarios []*Scenario) error {
	if len(scenarios) == 0 {
		return nil
	}
	r.progress.Total = cmp.Or(r.progress.Total, len(scenarios))
	waiting, files := map[string][]*Scenario{}, map[string]bool{}
	for _, s := range scenarios {
		waiting[s.key], files[s.File] = append(waiting[s.key], s), true
	}
	options := &godog.Options{
		// Without Strict, godog lets an undefined or pending step pass.
		Strict: true, Concurrency: r.Jobs, Format: "progress", Output: io.Discard,
	}
	for _, src := range r.suite.sources {
		if files[src.path] {
			options.FeatureContents = append(options.FeatureContents, godog.Feature{Name: src.path, Contents: src.text})
		}
	}
	take := func(pickle *godog.Scenario) *Scenario {
		r.mu.Lock()
		defer r.mu.Unlock()
		key := keyOf(pickle)
		if len(waiting[key]) == 0 || r.ctx.Err() != nil {
			return nil
		}
		s := waiting[key][0]
		waiting[key] = waiting[key][1:]
		return s
	}
	status := godog.TestSuite{
		Name: "floorcheck", Options: options,
		ScenarioInitializer: func(sc *godog.ScenarioContext) { r.initialize(sc, take) },
	}.Run()
	if status == godogOptionError {
		return errGodog
	}
	return r.checkPlayed(scenarios)
}

// checkPlayed makes an error of a scenario that godog did not play to its end, which must never look like a pass.
func (r *runner) checkPlayed(scenarios []*Scenario) error {
	for _, s := range scenarios {
		if !r.played[r.suite.indexOf(s)] && r.ctx.Err() == nil {
			return fmt.Errorf("%s:%d: the scenario was not played to its end: %w", s.File, s.Line, cmp.Or(r.broke, errors.New("godog skipped it")))
		}
	}
	return nil
}

// initialize readies one scenario. godog calls it afresh for each, on that scenario's goroutine.
func (r *runner) initialize(sc *godog.ScenarioContext, take func(*godog.Scenario) *Scenario) {
	var (
		s      *Scenario
		b      Bench
		run    Run
		played int
	)
	sc.Before(func(ctx context.Context, pickle *godog.Scenario) (context.Context, error) {
		if s = take(pickle); s == nil {
			return ctx, godog.ErrSkip
		}
		b = <-r.benches
		run = b.Start(s)
		return ctx, nil
	})
	// Each step was bound when its feature was read, and matching every phrase again would take a third of the run.
	sc.Step(anyStep, func(context.Context) error {
		if played++; played < s.written {
			run.Next()
			return nil
		}
		r.finish(s, run.Finish())
		return nil
	})
	sc.After(func(ctx context.Context, _ *godog.Scenario, err error) (context.Context, error) {
		if b != nil {
			r.mu.Lock()
			if !r.played[r.suite.indexOf(s)] {
				r.broke = cmp.Or(r.broke, err)
			}
			r.mu.Unlock()
			r.benches <- b
			b = nil
		}
		return ctx, nil
	})
}

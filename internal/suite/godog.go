package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

// godogOptionError is the status of a godog run that never started.
const godogOptionError = 2

// CheckFormat refuses what --format does not take: godog's formatters, each perhaps with ":FILE", between commas.
func CheckFormat(format string) error {
	known := godog.AvailableFormatters()
	for part := range strings.SplitSeq(format, ",") {
		if name, _, _ := strings.Cut(part, ":"); format != "" && known[name] == "" {
			return fmt.Errorf("--format: no formatter %q; there are %s", name, strings.Join(slices.Sorted(maps.Keys(known)), ", "))
		}
	}
	return nil
}

// play has godog run the scenarios.
func (r *runner) play(scenarios []*Scenario) error {
	if len(scenarios) == 0 {
		return nil
	}
	r.total += len(scenarios)
	waiting, files := map[string][]*Scenario{}, map[string]bool{}
	for _, s := range scenarios {
		waiting[s.key], files[s.File] = append(waiting[s.key], s), true
	}
	options := &godog.Options{
		// Without Strict, godog lets an undefined or pending step pass.
		Strict: true, Concurrency: r.Jobs, Format: cmp.Or(r.Format, "progress"), Output: io.Discard, NoColors: !r.Color,
	}
	if r.Format != "" {
		options.Output = r.Output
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
		return errors.New("godog could not start: see its message above")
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
		b      *bench.Bench
		run    *bench.Run
		played int
	)
	sc.Before(func(ctx context.Context, pickle *godog.Scenario) (context.Context, error) {
		if s = take(pickle); s == nil {
			return ctx, godog.ErrSkip
		}
		b = <-r.benches
		run = b.Start(s.Steps)
		return ctx, nil
	})
	r.suite.phrases.Register(sc, func(context.Context) error {
		if played++; played < s.written {
			run.Next()
			return nil
		}
		result := run.Finish()
		r.finish(s, result)
		return outcome(result)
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

// outcome is a scenario's result as godog's formatters take it, before blame.
func outcome(result bench.Result) error {
	var lines []string
	judged := false
	for _, c := range result.Checks {
		judged = judged || c.Verdict == bench.Pass || c.Verdict == bench.Warn
		if c.Verdict != bench.Fail && c.Verdict != bench.Inconclusive {
			continue
		}
		line := fmt.Sprintf("%s %s: %s", c.Verdict, c.Requirement.ID, c.Got)
		if c.Expected != "" {
			line = fmt.Sprintf("%s %s: expected %s; got %s", c.Verdict, c.Requirement.ID, c.Expected, c.Got)
		}
		if line = textfile.Printable(line); !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	switch {
	case len(lines) > 0:
		return errors.New(strings.Join(lines, "\n"))
	case !judged:
		return godog.ErrSkip
	}
	return nil
}

// Package diff works out what a change of specification means: in requirements, and on the air.
package diff

import (
	"cmp"
	"context"
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/command/internal/serversearch"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Change is the difference between two editions of one mode.
type Change struct {
	Old, New       string
	Added, Removed []*spec.Requirement
	Changed        [][2]*spec.Requirement
	// Breaks are the new edition's scenarios that a device of the old one fails on the wire.
	Breaks []Break
	// Sequence, where no scenario does, is the shortest input that tells the two apart on the wire.
	Sequence []string
	Notes    []string
}

// Break is one scenario with the failure that has the shortest trace.
type Break struct {
	Scenario reports.Scenario
	Check    reports.Check
	Trace    []reports.Entry
}

// Between compares two editions; s is the suite of the newer one.
func Between(ctx context.Context, older, newer edition.Edition, s *suite.Suite) (*Change, error) {
	c := &Change{Old: older.Catalogue.Edition, New: newer.Catalogue.Edition, Notes: s.Notes}
	for _, r := range newer.Catalogue.Requirements {
		// A step that only got another number asks for nothing new.
		if was := older.Catalogue.Requirement(r.ID); was == nil {
			c.Added = append(c.Added, r)
		} else if was.Text != r.Text {
			c.Changed = append(c.Changed, [2]*spec.Requirement{was, r})
		}
	}
	for _, r := range older.Catalogue.Requirements {
		if newer.Catalogue.Requirement(r.ID) == nil {
			c.Removed = append(c.Removed, r)
		}
	}

	plan, err := s.Select(suite.Selection{})
	if err != nil {
		return nil, err
	}
	report, err := plan.Run(ctx, suite.Options{Open: func(context.Context) (device.Device, error) {
		return older.Device(device.ReferenceOptions{WireOnly: true})
	}})
	if err != nil {
		return nil, err
	}
	for _, scenario := range report.Scenarios {
		if b, ok := shortestBreak(scenario); ok {
			c.Breaks = append(c.Breaks, b)
		}
	}
	if len(c.Breaks) == 0 && len(c.Added)+len(c.Removed)+len(c.Changed) > 0 {
		if c.Sequence, err = distinguish(newer, older); err != nil {
			return nil, err
		}
	}
	return c, ctx.Err()
}

// distinguish searches for inputs that tell two references apart on the wire; nil if there are none.
func distinguish(newer, older edition.Edition) ([]string, error) {
	if newer.Server != nil {
		return serversearch.Distinguish(newer.Server, older.Server, "").Lines(), nil
	}
	outcome, err := search.Distinguish(newer.Table, older.Table, nil)
	if err != nil || outcome.Equivalent() {
		return nil, err
	}
	return outcome.Lines(), nil
}

// shortestBreak goes by what was seen, before diagnosis: each such scenario is something that users would meet.
func shortestBreak(s reports.Scenario) (best Break, found bool) {
	for _, check := range slices.Concat(s.Checks, s.Spoilt) {
		if check.Seen != reports.Fail && check.Seen != reports.Warn {
			continue
		}
		trace := s.Trace
		if check.Play > 0 {
			trace = s.Probes[check.Play-1].Trace
		}
		trace = slices.DeleteFunc(slices.Clone(trace), func(e reports.Entry) bool { return e.AtMS > check.AtMS })
		// What shows at once is easier to read than what a probe infers.
		if !found || cmp.Or(cmp.Compare(min(check.Play, 1), min(best.Check.Play, 1)), cmp.Compare(len(trace), len(best.Trace))) < 0 {
			best, found = Break{s, check, trace}, true
		}
	}
	return best, found
}

// Package floorcheck runs the MCPTT floor control suite from a Go stack's own tests.
package floorcheck

import (
	"cmp"
	"context"
	"fmt"
	"testing"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

// Test runs the suite on a device and closes it. The mode, edition and release are those of the device's Info,
// in which a zero Tolerance or part of Config is the default. In the mode Server, dev is a device.FloorServer.
//
// Each clause is a subtest. It fails if one of its requirements fails or is
// inconclusive, logs its warnings, and is skipped if nothing of it could be seen.
// The whole suite runs whatever -run selects, since a verdict on one clause weighs the others.
func Test(t *testing.T, dev device.Device) {
	t.Helper()
	report, err := judge(t.Context(), dev)
	if err != nil {
		t.Fatal(err)
	}
	for _, note := range report.Notes {
		t.Log(note)
	}
	if s := report.Summary; s.Pass+s.Fail+s.Warn+s.Inconclusive == 0 {
		t.Error("nothing could be judged")
	}
	for rest := report.Requirements; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Clause == rest[0].Clause {
			n++
		}
		clause := rest[:n]
		t.Run(clause[0].Clause, func(t *testing.T) { testClause(t, clause) })
		rest = rest[n:]
	}
}

func judge(ctx context.Context, dev device.Device) (*reports.Report, error) {
	config := dev.Info().Config
	if config.Release != 0 {
		config.Edition = cmp.Or(config.Edition, registry.Latest)
	}
	if _, isServer := dev.(device.FloorServer); config.Mode == device.Server && !isServer {
		return nil, fmt.Errorf("a device of the mode %s must be a device.FloorServer, and %T is not", device.Server, dev)
	}
	e, err := edition.Load(config.Edition, config.Mode)
	if err != nil {
		return nil, err
	}
	s, err := suite.Load(e.AsOf(config.Release).Catalogue, "")
	if err != nil {
		return nil, err
	}
	plan, err := s.Select(suite.Selection{})
	if err != nil {
		return nil, err
	}
	return plan.Run(ctx, suite.Options{Open: func(context.Context) (device.Device, error) { return dev, nil }})
}

func testClause(t *testing.T, requirements []reports.Requirement) {
	seen := false
	for _, r := range requirements {
		switch r.Verdict {
		case reports.Fail, reports.Inconclusive:
			t.Errorf("%s %s: %q\n%s", r.Verdict, r.ID, r.Message, r.Text)
		case reports.Warn:
			t.Logf("%s %s: %q\n%s", r.Verdict, r.ID, r.Message, r.Text)
		case reports.NotObservable, reports.NotApplicable:
			continue
		}
		seen = true
	}
	if !seen {
		t.Skip(requirements[0].Message)
	}
}

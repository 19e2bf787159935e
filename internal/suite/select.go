package suite

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Selection narrows a suite.
type Selection struct {
	// Only holds clause prefixes, requirement IDs and scenario IDs.
	Only []string
	// Tags is a tag expression, in Cucumber's form or in godog's.
	Tags  string
	Shard *reports.Shard
}

// Plan is the part of a suite that a run judges.
type Plan struct {
	suite        *Suite
	Scenarios    []*Scenario
	Requirements []*spec.Requirement
	shard        *reports.Shard
}

// Select picks scenarios, and the requirements that they are run for.
func (s *Suite) Select(selection Selection) (*Plan, error) {
	tagged, err := s.tagFilter(selection.Tags)
	if err != nil {
		return nil, err
	}
	if err := s.checkOnly(selection.Only); err != nil {
		return nil, err
	}
	named := func(id string) bool {
		return len(selection.Only) == 0 || slices.ContainsFunc(selection.Only, func(name string) bool { return s.namesRequirement(name, id) })
	}
	plan := &Plan{suite: s, shard: selection.Shard}
	wanted := map[*spec.Requirement]bool{}
	for _, scenario := range s.Scenarios {
		whole := slices.ContainsFunc(selection.Only, func(name string) bool { return s.namesScenario(name, scenario) })
		chosen := false
		for _, r := range scenario.Requirements {
			if tagged(scenario.Tags) && (whole || named(r.ID)) {
				wanted[r], chosen = true, true
			}
		}
		if chosen {
			plan.Scenarios = append(plan.Scenarios, scenario)
		}
	}
	if len(plan.Scenarios) == 0 {
		return nil, errors.New("the selection is empty: no scenario of edition " + s.Catalogue.Edition + " matches it")
	}
	for _, r := range s.Requirements() {
		// An overlay may leave a requirement with no scenario, which must still show.
		if wanted[r] || !s.user && selection.Tags == "" && named(r.ID) {
			plan.Requirements = append(plan.Requirements, r)
		}
	}
	if shard := plan.shard; shard != nil {
		all := plan.Scenarios
		plan.Scenarios = nil
		for i := shard.Index - 1; i < len(all); i += shard.Of {
			plan.Scenarios = append(plan.Scenarios, all[i])
		}
	}
	return plan, nil
}

func (s *Suite) namesRequirement(name, id string) bool {
	former := s.FormerID(id)
	return spec.Under(id, norm.NFC.String(name)) || former != "" && spec.Under(former, name)
}

func (s *Suite) namesScenario(name string, scenario *Scenario) bool {
	former := s.FormerID(scenario.ID)
	return strings.EqualFold(scenario.ID, norm.NFC.String(name)) || former != "" && strings.EqualFold(former, name)
}

// checkOnly refuses a name that selects nothing, so that a typo cannot shrink a run unseen.
func (s *Suite) checkOnly(only []string) error {
	ids := idsOf(s.Requirements())
	for _, name := range only {
		if slices.ContainsFunc(ids, func(id string) bool { return s.namesRequirement(name, id) }) ||
			slices.ContainsFunc(s.Scenarios, func(scenario *Scenario) bool { return s.namesScenario(name, scenario) }) {
			continue
		}
		for _, scenario := range s.Scenarios {
			ids = append(ids, scenario.ID, scenario.Clause)
		}
		return fmt.Errorf("--only: edition %s has no clause, requirement or scenario %q; the nearest is %q",
			s.Catalogue.Edition, name, textfile.Nearest(textfile.Clip(name, 200), ids))
	}
	return nil
}

// Bench makes a bench that holds a device to the plan's edition.
func (p *Plan) Bench(dev device.Device, options bench.Options) Bench {
	return p.suite.role.on(dev, options)
}

package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

// listCoverage has a row for each subclause that the edition judges or leaves out.
func listCoverage(s *suite.Suite, selection selectionFlags) listing {
	cat, leftOut := s.Catalogue, s.Catalogue.LeftOut()
	requirements, scenarios, judged := map[string][]string{}, map[string][]string{}, map[*spec.Requirement]bool{}
	for _, scenario := range s.Scenarios {
		for _, r := range scenario.Requirements {
			if judged[r] = true; !slices.Contains(scenarios[r.Clause], scenario.ID) {
				scenarios[r.Clause] = append(scenarios[r.Clause], scenario.ID)
			}
		}
	}
	unjudged, later := map[string][]string{}, map[string][]string{}
	for _, r := range cat.Requirements {
		requirements[r.Clause] = append(requirements[r.Clause], r.ID)
		if name := strings.TrimPrefix(r.ID, r.Clause+"/"); cat.IsLater(r.Since) {
			later[r.Clause] = append(later[r.Clause], string(r.Since))
		} else if !judged[r] {
			unjudged[r.Clause] = append(unjudged[r.Clause], name)
		}
	}
	clauses := slices.AppendSeq(slices.Collect(maps.Keys(requirements)), maps.Keys(leftOut))
	slices.SortFunc(clauses, spec.CompareClauses)
	l := listing{columns: []string{"clause", "title", "requirements", "scenarios", "left_out", "requirement_ids", "scenario_ids"}, onlyJSON: 2}
	for _, clause := range slices.Compact(clauses) {
		why := leftOut[clause]
		if names := unjudged[clause]; names != nil {
			why += " No scenario judges " + strings.Join(names, ", ") + "."
		}
		if versions := later[clause]; versions != nil {
			why += fmt.Sprintf(" Not judged for Release %d: %s, from version %s on.", cat.Release, wording.Count(len(versions), "requirement"), slices.Min(versions))
		}
		if selection.names(clause) {
			l.add(clause, cat.Title(clause), wording.Count(len(requirements[clause]), "requirement"), wording.Count(len(scenarios[clause]), "scenario"),
				strings.TrimSpace(why), strings.Join(requirements[clause], ","), strings.Join(scenarios[clause], ","))
		}
	}
	return l
}

package reports

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// tableClause is the transition table, whose rows only sum up what the subclauses say.
const tableClause = "C.2.1-1"

// diagnose sets aside what a failure on its path accounts for, and lists the failures that stand.
func diagnose(scenarios []Scenario) []Cause {
	var symptoms []diagnosis.Symptom
	var checks []*Check
	for i := range scenarios {
		for j := range scenarios[i].Checks {
			c := &scenarios[i].Checks[j]
			if seen, ok := diagnosis.SeenAs(string(c.Verdict)); ok && len(c.Leans) > 0 {
				checks = append(checks, c)
				symptoms = append(symptoms, diagnosis.Symptom{
					Requirement: c.Requirement, Seen: seen, Path: c.Leans, Siblings: c.Rivals, Local: c.Local, Direct: c.Evidence != "probe",
					Disputed: c.SecondRoute, Scenario: i, Play: c.Play, Step: c.Step, Clues: c.Clues,
				})
			}
		}
	}
	d := diagnosis.Diagnose(symptoms, func(yield func(diagnosis.Play) bool) {
		for i := range scenarios {
			for j, play := range scenarios[i].plays() {
				if !yield(diagnosis.Play{Scenario: i, Play: j, Path: play.Leans}) {
					return
				}
			}
		}
	})
	causes := make([]Cause, len(d.Causes))
	for i, clause := range d.Causes {
		causes[i].Clause = clause
	}
	replaced := map[*Check]bool{}
	for i, c := range checks {
		switch f := d.Findings[i]; {
		case f.Outcome == diagnosis.Void:
			c.Verdict, c.BlockedBy = NotObservable, f.Clause
		case f.Outcome != diagnosis.Stands:
			c.Verdict, c.BlockedBy, replaced[c] = Inconclusive, f.Clause, f.Outcome == diagnosis.Replaced
		case f.Clause != "":
			if found := &causes[slices.Index(d.Causes, f.Clause)]; !slices.Contains(found.Requirements, c.Requirement) {
				found.Requirements = append(found.Requirements, c.Requirement)
			}
		}
	}
	for i := range scenarios {
		scenarios[i].moveReplaced(replaced)
	}
	return causes
}

// moveReplaced moves the checks that a replay has taken the place of.
func (s *Scenario) moveReplaced(replaced map[*Check]bool) {
	for j := range s.Checks {
		if replaced[&s.Checks[j]] {
			s.Spoilt = append(s.Spoilt, s.Checks[j])
		}
	}
	if len(s.Spoilt) == 0 {
		return
	}
	var kept []Check
	for j := range s.Checks {
		if !replaced[&s.Checks[j]] {
			kept = append(kept, s.Checks[j])
		}
	}
	s.Checks = kept
}

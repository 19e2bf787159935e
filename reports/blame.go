package reports

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// tableClause is the transition table, whose rows only sum up what the subclauses say.
const tableClause = "C.2.1-1"

// cause is a clause that is held to be broken, with the requirements whose failure stands.
type cause struct {
	clause       string
	requirements []string
}

// symptom is a check in or before which the device did something wrong.
type symptom struct {
	*Check
	scenario int
	clause   string
}

func (s symptom) broken() bool { return s.Verdict == Fail || s.Verdict == Warn }

func (s symptom) samePlay(other symptom) bool {
	return s.scenario == other.scenario && s.Play == other.Play
}

// suspect is a clause with a failure of its own.
type suspect struct {
	clause string
	// lasting is set if a failure of its own can change what the device does later,
	// and stubborn if one came back by a second route.
	lasting, stubborn bool
	// explains counts the plays that went wrong through it, and clears those that went right.
	explains, clears int
}

func (c *suspect) accountsFor(s symptom) bool {
	if c.lasting {
		return s.clause == c.clause || slices.Contains(s.Leans, c.clause)
	}
	// A wrong field spoils only a check that reads that very message.
	return s.clause == c.clause || s.Leans[len(s.Leans)-1] == c.clause
}

// blame finds the fewest clauses that account for everything that went wrong.
// Their failures stand. A failure that leans on one of them becomes inconclusive,
// or a pass where a second route went round it.
func blame(scenarios []Scenario) []cause {
	var open []symptom
	for i := range scenarios {
		for j := range scenarios[i].Checks {
			if c := &scenarios[i].Checks[j]; len(c.Leans) > 0 && c.Verdict != NotObservable {
				open = append(open, symptom{c, i, spec.ClauseOf(c.Requirement)})
			}
		}
	}
	var causes []cause
	for len(open) > 0 {
		culprit := likeliest(open, scenarios)
		if culprit == nil {
			break
		}
		var mine, rest []symptom
		for _, s := range open {
			if culprit.accountsFor(s) {
				mine = append(mine, s)
			} else {
				rest = append(rest, s)
			}
		}
		causes, open = append(causes, convict(culprit.clause, mine)), rest
	}
	for _, s := range open {
		// Nothing was seen to fail, so the best guess is where the play got stuck.
		s.BlockedBy = s.Leans[len(s.Leans)-1]
	}
	return causes
}

func convict(clause string, symptoms []symptom) cause {
	found := cause{clause: clause}
	for _, s := range symptoms {
		restates := s.clause == tableClause && slices.ContainsFunc(symptoms, func(own symptom) bool {
			return own.clause == clause && own.broken() && own.samePlay(s) && own.Step == s.Step
		})
		switch {
		case s.broken() && (s.clause == clause || restates):
			if !slices.Contains(found.requirements, s.Requirement) {
				found.requirements = append(found.requirements, s.Requirement)
			}
		case s.SecondRoute && s.clause != clause:
			s.Verdict = Pass
		default:
			s.Verdict, s.BlockedBy = Inconclusive, clause
		}
	}
	return found
}

// likeliest picks the suspect that explains most; nil if no failure is left.
func likeliest(open []symptom, scenarios []Scenario) *suspect {
	var suspects []*suspect
	for _, s := range open {
		if !s.broken() {
			continue
		}
		at := slices.IndexFunc(suspects, func(c *suspect) bool { return c.clause == s.clause })
		if at < 0 {
			at, suspects = len(suspects), append(suspects, &suspect{clause: s.clause})
		}
		suspects[at].lasting = suspects[at].lasting || !s.Local
		suspects[at].stubborn = suspects[at].stubborn || !s.SecondRoute
	}
	if len(suspects) > 1 {
		suspects = slices.DeleteFunc(suspects, func(c *suspect) bool { return c.clause == tableClause })
	}
	if len(suspects) == 0 {
		return nil
	}
	for _, c := range suspects {
		counted := map[[2]int]bool{}
		for _, s := range open {
			if c.accountsFor(s) {
				counted[[2]int{s.scenario, s.Play}] = true
			}
		}
		c.explains = len(counted)
	}
	rank := func(a, b *suspect) int {
		return cmp.Or(compareFlags(a.stubborn, b.stubborn), cmp.Compare(a.explains, b.explains))
	}
	best := slices.MaxFunc(suspects, rank)
	suspects = slices.DeleteFunc(suspects, func(c *suspect) bool { return rank(c, best) < 0 })
	if len(suspects) > 1 {
		countClears(suspects, scenarios)
	}
	return slices.MinFunc(suspects, func(a, b *suspect) int { return cmp.Compare(a.clears, b.clears) })
}

func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// countClears counts the plays through each suspect. Suspects that explain as much differ only in those that went right.
func countClears(suspects []*suspect, scenarios []Scenario) {
	count := func(leans []string) {
		for _, c := range suspects {
			if slices.Contains(leans, c.clause) {
				c.clears++
			}
		}
	}
	for i := range scenarios {
		count(scenarios[i].Leans)
		for _, probe := range scenarios[i].Probes {
			count(probe.Leans)
		}
	}
}

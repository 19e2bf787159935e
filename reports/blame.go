package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/spec"
)

// tableClause is the transition table, whose rows only sum up what the subclauses say.
const tableClause = "C.2.1-1"

// sumsUp reports whether a branch is in an annex, which only restates the subclauses.
func sumsUp(branch string) bool { return spec.Under(branch, tableClause) || spec.Under(branch, "A") }

// branchOf is a requirement's ID less its last part.
func branchOf(id string) string { return id[:max(strings.LastIndexByte(id, '/'), 0)] }

// cause is a clause that is held to be broken, with the requirements whose failure stands.
type cause struct {
	clause       string
	requirements []string
}

// symptom is a check in or before which the device did something wrong.
type symptom struct {
	*Check
	scenario int
	branch   string
}

func (s symptom) broken() bool { return s.Verdict == Fail || s.Verdict == Warn }

func (s symptom) samePlay(other symptom) bool {
	return s.scenario == other.scenario && s.Play == other.Play
}

// suspect is a branch with a failure of its own.
type suspect struct {
	branch string
	// lasting is set if a failure of its own can change what the device does later,
	// and stubborn if one came back by a second route.
	lasting, stubborn bool
	// consistent is set if one of its requirements fails in every scenario that judges it.
	consistent bool
	// explains counts the plays that went wrong and that it could have spoilt, through those of
	// them that were meant to pass through it, and clears the plays through it that went right.
	explains, through, clears int
}

func (c *suspect) accountsFor(s symptom) bool {
	if c.lasting {
		return s.branch == c.branch || slices.Contains(s.Leans, c.branch) || slices.Contains(s.Rivals, c.branch)
	}
	// A wrong field spoils only a check that reads that very message.
	return s.branch == c.branch || s.Leans[len(s.Leans)-1] == c.branch
}

// blame finds the fewest branches that account for everything that went wrong.
// Their failures stand. A failure that leans on one of them becomes inconclusive,
// or a pass where a second route went round it.
func blame(scenarios []Scenario) []cause {
	var open []symptom
	for i := range scenarios {
		for j := range scenarios[i].Checks {
			if c := &scenarios[i].Checks[j]; len(c.Leans) > 0 && c.Verdict != NotObservable {
				open = append(open, symptom{c, i, branchOf(c.Requirement)})
			}
		}
	}
	var causes []cause
	passed := passedSomewhere(open, scenarios)
	for len(open) > 0 {
		culprit := likeliest(open, scenarios, passed)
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
		found := convict(culprit.branch, mine)
		if at := slices.IndexFunc(causes, func(c cause) bool { return c.clause == found.clause }); at >= 0 {
			causes[at].requirements = append(causes[at].requirements, found.requirements...)
		} else {
			causes = append(causes, found)
		}
		open = rest
	}
	for _, s := range open {
		// Nothing was seen to fail, so the best guess is where the play got stuck.
		s.BlockedBy = spec.ClauseOf(s.Leans[len(s.Leans)-1])
	}
	return causes
}

// passedSomewhere finds the broken requirements that hold in a scenario in which nothing went wrong with them.
func passedSomewhere(open []symptom, scenarios []Scenario) map[string]bool {
	passed, wrongIn := map[string]bool{}, map[string][]int{}
	for _, s := range open {
		wrongIn[s.Requirement] = append(wrongIn[s.Requirement], s.scenario)
	}
	for i := range scenarios {
		for _, c := range scenarios[i].Checks {
			if where, ok := wrongIn[c.Requirement]; ok && c.Verdict == Pass && !slices.Contains(where, i) {
				passed[c.Requirement] = true
			}
		}
	}
	return passed
}

func convict(branch string, symptoms []symptom) cause {
	found := cause{clause: spec.ClauseOf(branch)}
	for _, s := range symptoms {
		restates := spec.ClauseOf(s.branch) == tableClause && slices.ContainsFunc(symptoms, func(own symptom) bool {
			return own.branch == branch && own.broken() && own.samePlay(s) && own.Step == s.Step
		})
		switch {
		case s.broken() && (s.branch == branch || restates):
			if !slices.Contains(found.requirements, s.Requirement) {
				found.requirements = append(found.requirements, s.Requirement)
			}
		case s.SecondRoute && s.branch != branch:
			s.Verdict = Pass
		default:
			s.Verdict, s.BlockedBy = Inconclusive, found.clause
		}
	}
	return found
}

// likeliest picks the suspect that explains most; nil if no failure is left.
func likeliest(open []symptom, scenarios []Scenario, passed map[string]bool) *suspect {
	var suspects []*suspect
	for _, s := range open {
		if !s.broken() {
			continue
		}
		at := slices.IndexFunc(suspects, func(c *suspect) bool { return c.branch == s.branch })
		if at < 0 {
			at, suspects = len(suspects), append(suspects, &suspect{branch: s.branch})
		}
		suspects[at].lasting = suspects[at].lasting || !s.Local
		suspects[at].stubborn = suspects[at].stubborn || !s.SecondRoute
		suspects[at].consistent = suspects[at].consistent || !s.SecondRoute && !passed[s.Requirement]
	}
	if slices.ContainsFunc(suspects, func(c *suspect) bool { return !sumsUp(c.branch) }) {
		suspects = slices.DeleteFunc(suspects, func(c *suspect) bool { return sumsUp(c.branch) })
	}
	if len(suspects) == 0 {
		return nil
	}
	for _, c := range suspects {
		counted := map[[2]int]bool{}
		for _, s := range open {
			if play := [2]int{s.scenario, s.Play}; c.accountsFor(s) && !counted[play] {
				counted[play] = true
				if c.explains++; s.branch == c.branch || slices.Contains(s.Leans, c.branch) {
					c.through++
				}
			}
		}
	}
	rank := func(a, b *suspect) int {
		return cmp.Or(
			compareFlags(a.stubborn, b.stubborn), cmp.Compare(a.explains, b.explains), cmp.Compare(a.through, b.through),
			compareFlags(a.consistent, b.consistent),
		)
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
			if slices.Contains(leans, c.branch) {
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

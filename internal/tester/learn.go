package tester

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// maxRounds bounds a diagnosis, and maxIdleRounds those in a row that only weigh the same executions anew.
const maxRounds, maxIdleRounds = 60, 3

// Learning is a suite's results on one device, while its faults are told from their consequences.
type Learning struct {
	// Results has one for each scenario. One that has not been executed is the zero value.
	Results []Result
	// Each calls do for each of the scenarios with a tester that is free, and returns when all have ended.
	Each func(scenarios []int, do func(t *Tester, scenario int))
	// Widen, if set, may execute further scenarios in view of the results so far, and reports whether it has.
	Widen func() bool

	fit Fit
}

// Settle executes until nothing changes: second probes for the failures that stand, then ways round the faults.
// What then is still unexplained is put down to the branch at which it showed.
func (l *Learning) Settle() {
	for round, idle := 0, 0; round < maxRounds && idle < maxIdleRounds; round++ {
		if l.Widen != nil && l.Widen() {
			continue
		}
		orders, troubled := l.diagnose()
		before := l.size()
		if revised := troubled && (l.revise(orders, false) || l.revise(orders, true)); !revised && !l.attribute(orders) {
			return
		}
		if idle++; l.size() > before {
			idle = 0
		}
	}
}

// Settle is Learning.Settle on this tester alone.
func (t *Tester) Settle(results []Result) {
	(&Learning{Results: results, Each: func(scenarios []int, do func(*Tester, int)) {
		for _, i := range scenarios {
			do(t, i)
		}
	}}).Settle()
}

// size grows with each execution and each check.
func (l *Learning) size() (n int) {
	for i := range l.Results {
		n += len(l.Results[i].Checks) + len(l.Results[i].Plays) + len(l.Results[i].Further)
	}
	return n
}

func (l *Learning) revise(orders []diagnosis.Orders, goRound bool) bool {
	scenarios, changed := make([]int, len(l.Results)), make([]bool, len(l.Results))
	for i := range scenarios {
		scenarios[i] = i
	}
	l.Each(scenarios, func(t *Tester, i int) {
		orders[i].GoRound = goRound
		l.Results[i], changed[i] = t.revise(l.Results[i], orders[i], l.fit)
	})
	return slices.Contains(changed, true)
}

// attribute goes through the scenarios in order, so that the first to show a failure is the one that reports it.
func (l *Learning) attribute(orders []diagnosis.Orders) (changed bool) {
	// The value says whether it is reported in ordinary circumstances.
	reported := map[string]bool{}
	unreported := func(id string, ordinary bool) bool {
		was, ok := reported[id]
		reported[id] = was || ordinary
		return !ok || ordinary && !was
	}
	for i, result := range l.Results {
		for standing := range orders[i].Confirm {
			unreported(result.Checks[standing].Requirement.ID, len(result.Checks[standing].Only) == 0)
		}
	}
	for i := range l.Results {
		l.Each([]int{i}, func(t *Tester, i int) {
			var added bool
			orders[i].Unreported = unreported
			l.Results[i], added = t.attribute(l.Results[i], orders[i])
			changed = changed || added
		})
	}
	return changed
}

// place is where a check is.
type place struct{ scenario, check int }

// diagnose gives each scenario its orders, and reports whether anything has gone wrong.
func (l *Learning) diagnose() ([]diagnosis.Orders, bool) {
	l.disputeStates()
	if len(l.Results) > 0 {
		l.Each([]int{0}, func(t *Tester, _ int) { l.fitModel(t) })
	}
	symptoms, places := l.symptoms()
	d := diagnosis.Diagnose(symptoms, l.plays)
	orders, examine := make([]diagnosis.Orders, len(l.Results)), map[string][][]string{}
	suspects := d.Suspects()
	for i := range orders {
		orders[i] = diagnosis.Orders{Faults: d.Faults, Suspects: suspects, Examine: examine, Confirm: map[int][]string{}}
	}
	lookInto := func(s *diagnosis.Symptom) {
		for _, branch := range s.Path {
			if len(s.Only) > 0 && !slices.ContainsFunc(examine[branch], func(only []string) bool { return slices.Equal(only, s.Only) }) {
				examine[branch] = append(examine[branch], s.Only)
			}
		}
	}
	for i, at := range places {
		if s, o := &symptoms[i], &orders[at.scenario]; s.Seen >= diagnosis.Warned && d.Findings[i].Outcome == diagnosis.Stands {
			if o.Confirm[at.check] = d.Doubts(i); !s.Local {
				lookInto(s)
			}
		}
	}
	for _, i := range d.Unexplained() {
		o := &orders[places[i].scenario]
		o.Accuse = append(o.Accuse, places[i].check)
		lookInto(&symptoms[i])
	}
	return orders, len(places) > 0
}

// disputeStates takes a wrong state of a joint branch for disputed if another scenario has seen it right.
// Its branch may be on every path, and would then excuse all that is wrong.
func (l *Learning) disputeStates() {
	held := map[*spec.Requirement]bool{}
	for _, result := range l.Results {
		own := map[*spec.Requirement]bool{}
		for i := range result.Checks {
			if c := &result.Checks[i]; c.Joint && c.variable == State && len(c.Only) == 0 {
				was, seen := own[c.Requirement]
				own[c.Requirement] = (was || !seen) && c.passed()
			}
		}
		for r, holds := range own {
			held[r] = held[r] || holds
		}
	}
	for _, result := range l.Results {
		for i := range result.Checks {
			if c := &result.Checks[i]; c.failed() && c.variable == State && len(c.Only) == 0 && held[c.Requirement] {
				c.vouched, c.SecondRoute = true, true
			}
		}
	}
}

func (l *Learning) plays(yield func(diagnosis.Play) bool) {
	for i, result := range l.Results {
		for j := range result.Plays {
			if !yield(diagnosis.Play{Scenario: i, Play: j, Path: result.Plays[j].Leans}) {
				return
			}
		}
	}
}

// symptoms leaves out the reports of a variable that the wire has contradicted, as the verdicts will.
func (l *Learning) symptoms() (symptoms []diagnosis.Symptom, places []place) {
	contradicted := map[string]bool{}
	for _, result := range l.Results {
		for i := range result.Checks {
			if c := &result.Checks[i]; c.Contradicted {
				contradicted[c.Variable] = true
			}
		}
	}
	for i, result := range l.Results {
		for j := range result.Checks {
			c := &result.Checks[j]
			if c.Leans == nil || c.Evidence == ByState && contradicted[c.Variable] {
				continue
			}
			if seen, ok := diagnosis.SeenAs(string(c.Verdict)); ok {
				places = append(places, place{i, j})
				symptoms = append(symptoms, diagnosis.Symptom{
					Requirement: c.Requirement.ID, Seen: seen, Path: c.Leans, Siblings: c.Rivals, Local: c.Local, Direct: c.Evidence != ByProbe,
					Disputed: c.SecondRoute, Scenario: i, Play: c.Play, Step: c.Step, Clues: c.Clues,
				})
			}
		}
	}
	return symptoms, places
}

package reports

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/spec"
)

// judged makes each check a scenario of its own.
func judged(checks ...Check) (*Report, map[string]Requirement) {
	r, listed := &Report{}, map[string]bool{}
	for _, c := range checks {
		r.Scenarios = append(r.Scenarios, Scenario{ID: c.Requirement, Checks: []Check{c}, Leans: c.Leans})
		if !listed[c.Requirement] {
			listed[c.Requirement] = true
			r.Requirements = append(r.Requirements, Requirement{ID: c.Requirement, Clause: spec.ClauseOf(c.Requirement)})
		}
	}
	r.Judge()
	byID := map[string]Requirement{}
	for _, q := range r.Requirements {
		byID[q.ID] = q
	}
	return r, byID
}

func TestWhatLeansOnABrokenClauseIsInconclusiveAndNeverAPass(t *testing.T) {
	r, got := judged(
		Check{Requirement: "2/a", Seen: Fail, Leans: []string{"1", "2"}},
		Check{Requirement: "1/a", Seen: Fail, Leans: []string{"1"}},
		Check{Requirement: "3/a", Seen: Fail, Leans: []string{"1", "3"}, SecondRoute: true},
	)
	assert.Equal(t, []Cause{{Clause: "1", Requirements: []string{"1/a"}, Consequences: []string{"2/a", "3/a"}}}, r.Causes)
	assert.Equal(t, "1", got["2/a"].BlockedBy)
	assert.Equal(t, Summary{Fail: 1, Inconclusive: 2}, r.Summary)
}

func TestAFailureThatNothingExplainsStandsEvenIfAnotherRoutePasses(t *testing.T) {
	_, got := judged(Check{Requirement: "2/a", Seen: Fail, Leans: []string{"1", "2"}, SecondRoute: true})
	assert.Equal(t, Fail, got["2/a"].Verdict)
}

func TestAWrongFieldHidesNoOtherFault(t *testing.T) {
	r, _ := judged(
		Check{Requirement: "1/user-id", Seen: Fail, Leans: []string{"1"}, Local: true},
		Check{Requirement: "2/a", Seen: Fail, Leans: []string{"1", "2"}},
	)
	assert.Equal(t, Summary{Fail: 2}, r.Summary)
}

func TestAPassDoesNotCoverForAScenarioThatWasNotSeenThrough(t *testing.T) {
	_, got := judged(Check{Requirement: "1/a", Seen: Pass, Evidence: "wire"}, Check{Requirement: "1/a", Seen: Inconclusive})
	assert.Equal(t, Inconclusive, got["1/a"].Verdict)
}

func TestAStateThatTheWireContradictsCountsNowhere(t *testing.T) {
	r, _ := judged(
		Check{Requirement: "1/a", Seen: NotObservable, Evidence: "state", Contradicted: true},
		Check{Requirement: "2/a", Seen: Pass, Evidence: "state"},
		Check{Requirement: "3/a", Seen: Fail, Evidence: "state", Leans: []string{"3"}},
	)
	assert.Equal(t, Summary{NotObservable: 3}, r.Summary)
	assert.Len(t, r.Notes, 1)
}

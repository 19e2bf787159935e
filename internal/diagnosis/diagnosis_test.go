package diagnosis

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// seen is a check on the state after a branch, which relied on the state that each branch of its path left.
func seen(how Seen, branch string, path ...string) Symptom {
	return Symptom{
		Requirement: branch + "/enter", Seen: how, Path: path,
		Clues: Clues{Variable: State, Uses: slices.Repeat([]string{State}, len(path))},
	}
}

func disputed(s Symptom) Symptom {
	s.Disputed = true
	return s
}

// diagnose gives each symptom a scenario of its own. Each further path is of a play that went right.
func diagnose(symptoms []Symptom, right ...string) *Diagnosis {
	var plays []Play
	for i := range symptoms {
		symptoms[i].Scenario = i
		plays = append(plays, Play{Scenario: i, Path: symptoms[i].Path})
	}
	for _, path := range right {
		plays = append(plays, Play{Scenario: len(plays), Path: strings.Fields(path)})
	}
	return Diagnose(symptoms, slices.Values(plays))
}

func TestAFailureIsSetAsideOnlyByAFailureOnItsOwnPath(t *testing.T) {
	d := diagnose([]Symptom{seen(Failed, "1", "1"), seen(Failed, "2", "1", "2"), seen(Failed, "3", "3")})
	assert.Equal(t, []Finding{{Stands, "1"}, {SetAside, "1"}, {Stands, "3"}}, d.Findings)
}

func TestAWarningNeverSetsAsideAFailure(t *testing.T) {
	for _, advised := range []bool{false, true} {
		failure := seen(Failed, "2", "1", "2")
		failure.Advised = advised
		d := diagnose([]Symptom{seen(Warned, "1", "1"), failure})
		assert.Equal(t, []Finding{{Stands, "1"}, {Stands, "2"}}, d.Findings, "by way of advice: %t", advised)
	}
}

func TestAWarningBehindAnotherIsVoid(t *testing.T) {
	d := diagnose([]Symptom{seen(Warned, "1", "1"), seen(Warned, "2", "1", "2")})
	assert.Equal(t, []Finding{{Stands, "1"}, {Void, "1"}}, d.Findings)
}

func TestAFailureStandsWhereItDidNotRelyOnWhatIsBroken(t *testing.T) {
	field := seen(Failed, "2", "1", "2")
	field.Variable, field.Local, field.Uses = Fields, true, []string{"", ""}
	assert.Equal(t, Finding{Stands, "2"}, diagnose([]Symptom{seen(Failed, "1", "1"), field}).Findings[1])
}

func TestAFaultOfOneKindOfCallExcusesNothingInAnother(t *testing.T) {
	cause, private, ordinary := seen(Failed, "1", "1"), seen(Failed, "2", "1", "2"), seen(Failed, "3", "1", "3")
	cause.Only, private.Only = []string{"private"}, []string{"private", "emergency"}
	assert.Equal(t, []Finding{{Stands, "1"}, {SetAside, "1"}, {Stands, "3"}}, diagnose([]Symptom{cause, private, ordinary}).Findings)
}

func TestAReplayRoundTheFaultTakesThePlaceOfWhatItSpoilt(t *testing.T) {
	replayed := seen(Failed, "2", "1", "2")
	replayed.Round = []string{"1"}
	assert.Equal(t, Finding{Replaced, "1"}, diagnose([]Symptom{seen(Failed, "1", "1"), replayed}).Findings[1])
}

func TestACheckThatHeldBehindAFaultIsInDoubt(t *testing.T) {
	d := diagnose([]Symptom{seen(Failed, "1", "1"), seen(Held, "2", "1", "2"), seen(Held, "3", "3")})
	assert.Equal(t, []Finding{{Stands, "1"}, {SetAside, "1"}, {}}, d.Findings)
}

func TestACycleGoesToTheUndisputedFailure(t *testing.T) {
	one, two := seen(Failed, "1", "1", "2"), seen(Failed, "2", "2", "1")
	assert.Equal(t, []Finding{{SetAside, "2"}, {Stands, "2"}}, diagnose([]Symptom{disputed(one), two}).Findings)
	assert.Equal(t, []Finding{{Stands, "1"}, {SetAside, "1"}}, diagnose([]Symptom{one, disputed(two)}).Findings)
}

func TestACycleOfDisputedFailuresStillLeavesOneStanding(t *testing.T) {
	d := diagnose([]Symptom{disputed(seen(Failed, "1", "1", "2")), disputed(seen(Failed, "2", "2", "1"))})
	assert.Len(t, d.Causes, 1)
	assert.ElementsMatch(t, []Outcome{Stands, SetAside}, []Outcome{d.Findings[0].Outcome, d.Findings[1].Outcome})
}

func TestACycleGoesAgainstTheBranchThatOtherPlaysDoNotClear(t *testing.T) {
	cycle := []Symptom{seen(Failed, "1", "1", "2"), seen(Failed, "2", "2", "1")}
	assert.Equal(t, []string{"2"}, diagnose(cycle, "1", "1", "1").Causes)
	assert.Equal(t, []string{"1"}, diagnose(cycle, "2", "2", "2").Causes)
}

func TestTwoCausesAreExchangedForOneThatAccountsForBoth(t *testing.T) {
	// 1 is chosen first, as a step that the text asks for; that sets 3 aside and leaves 2 standing.
	cause := seen(Failed, "3", "3", "1")
	cause.Requirement = "3/remain"
	d := diagnose([]Symptom{seen(Failed, "1", "3", "1"), seen(Failed, "2", "3", "2"), cause})
	assert.Equal(t, []string{"3"}, d.Causes)
	assert.Equal(t, []Finding{{SetAside, "3"}, {SetAside, "3"}, {Stands, "3"}}, d.Findings)
}

func TestCausesComeFailuresFirstAndThenByHowMuchTheyBlock(t *testing.T) {
	d := diagnose([]Symptom{
		seen(Warned, "1", "1"), seen(Warned, "4", "1", "4"), seen(Warned, "5", "1", "5"), seen(Warned, "6", "1", "6"),
		seen(Failed, "2", "2"),
		seen(Failed, "3", "3"), seen(Blocked, "7", "3"),
	})
	assert.Equal(t, []string{"3", "2", "1"}, d.Causes)
}

func TestWhatTwoCausesBlockIsListedUnderTheLastToBeMended(t *testing.T) {
	d := diagnose([]Symptom{seen(Failed, "1", "1"), seen(Failed, "2", "2"), seen(Blocked, "3", "2"), seen(Blocked, "4", "1", "2")})
	assert.Equal(t, []string{"2", "1"}, d.Causes)
	assert.Equal(t, Finding{SetAside, "1"}, d.Findings[3])
}

func TestABlockedPlayWithNoFaultOnItsPathIsUnexplained(t *testing.T) {
	d := diagnose([]Symptom{seen(Failed, "1", "1"), seen(Blocked, "2", "1"), seen(Blocked, "3", "4")})
	assert.Equal(t, []int{2}, d.Unexplained())
}

package reports_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const row = "C.2.1-1/silence/press"

var listable = []string{"7.1/x/a", "7.1/x/b", "7.1/y/a", "7.10/a", "7.10/a/b", "7.2/a", "A.4/a", row}

func listFrom(t *testing.T, text string) *reports.KnownFailures {
	t.Helper()
	known, err := reports.ReadKnownFailures(fileWith(t, text), listable)
	require.NoError(t, err)
	return known
}

func gated(t *testing.T, r *reports.Report, list string) *reports.Report {
	t.Helper()
	reports.Gate{Known: listFrom(t, list)}.Apply(r)
	return r
}

func TestALineCoversAClauseOrBranchAndMayBeIntermittent(t *testing.T) {
	for _, c := range []struct {
		list, run string
		want      int
	}{
		{"7.1: why", "7.1/x/a=fail 7.1/x/b=pass 7.2/a=inconclusive<7.1", 0},
		{"7.1: why", "7.1/x/a=fail 7.10/a=fail", 1},
		{"7: why", "7.1/x/a=fail 7.10/a=fail", 0},
		{"7.1/x: why", "7.1/x/a=fail 7.1/y/a=pass", 0},
		{"7.1/x: why", "7.1/x/a=fail 7.1/y/a=fail", 1},
		{"7.10/a: why", "7.10/a=fail 7.10/a/b=fail", 1},
		{"7.1: why", "7.1/x/a=pass 7.1/y/a=not_observable", 1},
		{"7.1: why", "7.1/x/a=pass 7.1/y/a=warn", 0},
		{"7.1: why", "7.1/x/a=pass 7.1/y/a=inconclusive", 3},
		{"7.1: why", "7.1/x/a=not_observable 7.2/a=pass", 0},
		{"7.1: why\n7.1/x/a: too", "7.1/x/a=fail 7.1/y/a=pass", 0},
		{"7.1: why\n7.1/x/a: too", "7.1/x/a=pass 7.1/y/a=fail", 1},
		{"intermittent 7.1: why", "7.1/x/a=pass", 0},
		{"intermittent 7.1/x/a: why", "7.1/x/a=pass", 0},
		{"intermittent 7.1/x/a: why", "7.1/x/a=fail 7.2/a=inconclusive<7.1", 0},
		{"intermittent 7.1/x/a: why", "7.1/x/b=fail", 1},
		{"7.1/x/a: intermittent", "7.1/x/a=pass", 1},
		{"7.1/x/a intermittent: why", "7.1/x/a=pass", 1},
	} {
		assert.Equal(t, c.want, gated(t, runWith(c.run), c.list).ExitCode(), "%q on %s", c.list, c.run)
	}
}

func TestAClausePassesNowOnlyIfAllOfItRan(t *testing.T) {
	for selection, want := range map[string]int{"": 1, "--only 7": 1, "--only 7.2,7.1": 1, "--only 7.1/x": 0, "--tags @a": 0} {
		r := runWith("7.1/x/a=pass 7.1/x/b=pass")
		r.Selection = selection
		require.Len(t, gated(t, r, "\n7.1: why").Gate.Objections, want, selection)
		if assert.Len(t, r.Gate.Notes, 1-want); want == 1 {
			assert.Regexp(t, `^7\.1 passes now: remove it from .*file \(line 2\)`, r.Gate.Objections[0].Reason)
		}
	}
}

func TestAListedClauseTakesTheRowThatRestatesIt(t *testing.T) {
	for list, want := range map[string]int{"7.1: why\n7.2: why": 0, "7.1/x: why\n7.2: why": 0, "7.1: why\n7.2/a: why": 1} {
		r := runWith("7.1/x/a=fail 7.2/a=fail " + row + "=fail")
		r.Causes = []reports.Cause{{Clause: "7.1", Requirements: []string{"7.1/x/a", row}}, {Clause: "7.2", Requirements: []string{"7.2/a", row}}}
		assert.Equal(t, want, gated(t, r, list).ExitCode(), list)
	}
}

func TestAnIntermittentBranchExcusesOnlyWhatWentWrongInIt(t *testing.T) {
	inIt := reports.Check{Requirement: "7.2/a", Verdict: reports.Fail, Leans: []string{"7.2", "7.1/x"}}
	afterIt := reports.Check{Requirement: "7.2/a", Verdict: reports.Fail, Leans: []string{"7.1/x", "7.2"}}
	field := inIt
	field.Local = true
	for name, c := range map[string]struct {
		list   string
		checks []reports.Check
		want   int
	}{
		"in it":             {"intermittent 7.1/x: why", []reports.Check{inIt}, 0},
		"after it":          {"intermittent 7.1/x: why", []reports.Check{afterIt}, 1},
		"in it and not":     {"intermittent 7.1/x: why", []reports.Check{inIt, afterIt, inIt}, 1},
		"a wrong field":     {"intermittent 7.1/x: why", []reports.Check{field}, 1},
		"another branch":    {"intermittent 7.1/y: why", []reports.Check{inIt}, 1},
		"only a part of it": {"intermittent 7.1/x/a: why", []reports.Check{inIt}, 1},
		"not intermittent":  {"7.1/x: why", []reports.Check{inIt}, 1},
	} {
		r := runWith("7.1/x/a=fail 7.2/a=fail")
		if name == "another branch" {
			r = runWith("7.1/y/a=fail 7.2/a=fail")
		}
		r.Scenarios = []reports.Scenario{{Checks: c.checks}}
		assert.Equal(t, c.want, gated(t, r, c.list).ExitCode(), name)
	}
}

func TestTheNewFormsAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		"Intermittent  7.1/X: see #12", "intermittent: 7.1/x: see #12", "- \"intermittent 7.1/x\": \"see #12\"", "intermittent,7.1/x,see #12",
		"[intermittent]\u00a07.1/x see #12", "\"INTERMITTENT\";\"7.1/x\";\"see #12\"",
	} {
		r := gated(t, runWith("7.1/x/a=fail"), text)
		assert.Equal(t, []reports.GateEntry{{Requirement: "7.1/x/a", Reason: "known failure: see #12"}}, r.Gate.Excused, text)
		assert.Zero(t, gated(t, runWith("7.1/x/a=pass"), text).ExitCode(), text)
	}
	for text, want := range map[string]string{
		"7.1/z: why":                       `file:1: unknown requirement "7.1/z"; the nearest is "7.1/x"`,
		"7.1: why\nintermittent 7.1: too":  "file:2: 7.1 is listed twice",
		"intermittent 7.1":                 "file:1: 7.1 has no reason",
		"intermittent # 7.1: why":          `file:1: unknown requirement ""`,
		"B: why":                           `the nearest is "7.1"`,
		"7 1: why":                         "file:1: 7 is a whole section",
		"7.2/a: needs\n  a newer firmware": "file:2: A is a whole section",
	} {
		_, err := reports.ReadKnownFailures(fileWith(t, text), listable)
		assert.ErrorContains(t, err, want)
	}
}

func TestAnUpdatedListKeepsWhatWasWritten(t *testing.T) {
	r := runWith("7.1/x/a=fail 7.1/x/b=pass 7.1/y/a=fail 7.10/a=pass 7.10/a/b=warn 7.2/a=pass " + row + "=inconclusive<7.1")
	r.Requirements[2].Message = "expected one;\ngot two"
	const kept = "# Ours.\n7.1/x: ticket 1\n\nintermittent 7.10/a, ticket 2\nA.4/a: not run\n"
	known := listFrom(t, kept+"7.2/a: ticket 3")
	want := kept + "# passes now: 7.2/a: ticket 3\n" + `7.1/y/a: expected one;\ngot two` + "\n"
	assert.Equal(t, want, string(known.Updated(r, false)))
	assert.Equal(t, want+"7.10/a/b: fails\n", string(known.Updated(r, true)))
	assert.Equal(t, want, string(listFrom(t, want).Updated(r, false)))
	assert.Zero(t, gated(t, r, want).ExitCode())

	var none *reports.KnownFailures
	assert.True(t, strings.HasSuffix(string(none.Updated(runWith("7.2/a=fail"), false)), ".\n7.2/a: fails\n"))
}

package reports_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// runWith makes a report from words such as "1/a=pass" or "2/a=inconclusive<1", which clause 1 blocks.
func runWith(verdicts string) *reports.Report {
	r := &reports.Report{}
	for word := range strings.FieldsSeq(verdicts) {
		id, rest, _ := strings.Cut(word, "=")
		verdict, blocker, _ := strings.Cut(rest, "<")
		clause, _, _ := strings.Cut(id, "/")
		r.Requirements = append(r.Requirements, reports.Requirement{
			ID: id, Clause: clause, Level: "shall", Verdict: reports.Verdict(verdict), BlockedBy: blocker, Scenarios: []string{"s"},
		})
	}
	return r
}

func knownFrom(t *testing.T, text string) *reports.KnownFailures {
	t.Helper()
	known, err := reports.ReadKnownFailures(fileWith(t, text), []string{"1/a", "1/b", "2/a", sampleFail, samplePass})
	require.NoError(t, err)
	return known
}

func TestExitCode(t *testing.T) {
	for _, c := range []struct {
		name, run, known, baseline string
		strict                     bool
		want                       int
	}{
		{name: "passes", run: "1/a=pass 1/b=not_observable", want: 0},
		{name: "fails", run: "1/a=inconclusive 1/b=fail", want: 1},
		{name: "inconclusive", run: "1/a=pass 1/b=inconclusive", want: 3},
		{name: "nothing judged", run: "1/a=not_observable 1/b=not_applicable", want: 3},
		{name: "warns", run: "1/a=warn", want: 0},
		{name: "warns strictly", run: "1/a=warn", strict: true, want: 1},

		{name: "known", run: "1/a=fail", known: "1/a: why", want: 0},
		{name: "known warning", run: "1/a=warn", known: "1/a: why", strict: true, want: 0},
		{name: "known, with a consequence", run: "1/a=fail 2/a=inconclusive<1", known: "1/a: why", want: 0},
		{name: "known, not selected, with a consequence", run: "2/b=pass 2/a=inconclusive<1", known: "1/a: why", want: 0},
		{name: "known, and another doubt", run: "1/a=fail 2/a=inconclusive", known: "1/a: why", want: 3},
		{name: "known, but the device went away", run: "1/a=inconclusive 1/b=pass", known: "1/a: why", want: 3},
		{name: "known, and a neighbour", run: "1/a=fail 1/b=fail", known: "1/a: why", want: 1},
		{name: "known, and fixed", run: "1/a=pass", known: "1/a: why", want: 1},

		{name: "as before", run: "1/a=fail 2/a=inconclusive", baseline: "1/a=fail 2/a=inconclusive", want: 0},
		{name: "better", run: "1/a=pass", baseline: "1/a=fail", want: 0},
		{name: "newly failing", run: "1/a=fail", baseline: "1/a=inconclusive", want: 1},
		{name: "new and failing", run: "1/a=pass 1/b=fail", baseline: "1/a=pass", want: 1},
		{name: "new and inconclusive", run: "1/a=pass 1/b=inconclusive", baseline: "1/a=pass", want: 3},
		{name: "now inconclusive", run: "1/a=pass 1/b=inconclusive", baseline: "1/b=pass", want: 1},
		{name: "now unobservable", run: "1/a=pass 1/b=not_observable", baseline: "1/b=pass", want: 1},
		{name: "now lacking", run: "1/a=pass 1/b=not_applicable", baseline: "1/b=pass", want: 1},
		{name: "now missing", run: "1/a=pass", baseline: "1/b=pass", want: 1},
		{name: "now warning", run: "1/a=warn", baseline: "1/a=pass", want: 0},
		{name: "now warning strictly", run: "1/a=warn", baseline: "1/a=pass", strict: true, want: 1},
		{name: "still warning strictly", run: "1/a=warn", baseline: "1/a=warn", strict: true, want: 0},
		{name: "worse but known", run: "1/a=fail", baseline: "1/a=pass", known: "1/a: why", want: 0},
		{name: "dead both times", run: "1/a=inconclusive", baseline: "1/a=inconclusive", want: 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, gate := runWith(c.run), reports.Gate{Strict: c.strict}
			if c.known != "" {
				gate.Known = knownFrom(t, c.known)
			}
			if c.baseline != "" {
				gate.Baseline = runWith(c.baseline)
			}
			gate.Apply(r)
			assert.Equal(t, c.want, r.ExitCode())
		})
	}
}

func TestPartOfARunDoesNotProveAKnownFailureFixed(t *testing.T) {
	for selection, want := range map[string]int{"--only 1,2/a": 1, "--tags @smoke": 0, "--only s": 0} {
		r := runWith("1/a=pass")
		r.Selection, r.Scenarios = selection, []reports.Scenario{{ID: "s"}}
		reports.Gate{Known: knownFrom(t, "1/a: why")}.Apply(r)
		assert.Equal(t, want, r.ExitCode(), selection)
	}
}

func TestShardIsGatedOnItsOwnScenarios(t *testing.T) {
	r := runWith("1/a=pass 1/b=inconclusive")
	r.Shard, r.Requirements[1].Scenarios = &reports.Shard{Index: 1, Of: 2}, nil
	reports.Gate{Known: knownFrom(t, "1/a: why"), Baseline: runWith("1/a=fail 1/b=pass")}.Apply(r)
	assert.Equal(t, 0, r.ExitCode())

	r.Interrupted = true
	assert.Equal(t, 3, r.ExitCode())
}

func TestEveryOutputShowsTheGate(t *testing.T) {
	r := sampleReport(t)
	reports.Gate{Known: knownFrom(t, sampleFail+": ticket 12\n"+samplePass+": ticket 13")}.Apply(r)
	dir := writtenTo(t, r)
	outputs := map[string]string{"terminal": terminalText(t, r, reports.TerminalOptions{})}
	for _, name := range []string{"report.json", "junit.xml", "report.html", "summary.md"} {
		outputs[name] = contentOf(t, dir, name)
	}
	for name, text := range outputs {
		assert.True(t, strings.Contains(text, "known failure: ticket 12"), name)
		assert.True(t, strings.Contains(text, "passes now: remove it"), name)
	}
	assert.Contains(t, outputs["junit.xml"], `tests="7" failures="1" errors="0"`)
}

func TestKnownFailuresAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		"1/a: see #12", "\ufeff# ours\r\n\r\n1/A  see #12\r\n", "---\n- \"1/a\": \"see #12\"", "1/a # see #12", "1/a,see #12", "1/a\tsee #12",
	} {
		r := runWith("1/a=fail")
		reports.Gate{Known: knownFrom(t, text)}.Apply(r)
		assert.Equal(t, []reports.GateEntry{{Requirement: "1/a", Reason: "known failure: see #12"}}, r.Gate.Excused, text)
	}
	for text, want := range map[string]string{
		"\n1/aa: why":        `file:2: unknown requirement "1/aa"; the nearest is "1/a"`,
		"1/a: why\n1/a: too": "file:2: 1/a is listed twice; the first is on line 1",
		"1/a:":               "file:1: 1/a has no reason",
	} {
		_, err := reports.ReadKnownFailures(fileWith(t, text), []string{"2/b", "1/a"})
		assert.ErrorContains(t, err, want)
	}
}

func TestCompare(t *testing.T) {
	c := reports.Compare(runWith("1/a=pass 1/b=fail 1/c=pass 1/d=pass"), runWith("1/a=fail 1/b=pass 1/c=pass 1/e=pass"))
	var out strings.Builder
	require.NoError(t, c.Terminal(&out, reports.TerminalOptions{}))
	for _, want := range []string{
		"✗ 1/a pass → fail", "✗ 1/d pass → missing", "✓ 1/b fail → pass", "– 1/e absent → pass",
		"2 worse, 1 better, 1 changed otherwise, 1 the same",
	} {
		assert.Contains(t, out.String(), want)
	}
}

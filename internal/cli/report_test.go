package cli

import (
	"encoding/json"
	"encoding/xml"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const severalFaults = "7.2.3.7.2/weaken-from-arbitrator,7.2.3.3.5/drop-row@private+emergency,7.2.2/has-permission/keeps-queue,7.2.3.1/any-state/floor-idle-kills"

func TestEachCausesRerunShowsItsFailureAgain(t *testing.T) {
	t.Parallel()
	got, report, _ := reported(t, "run", "--wire-only", "--fault", severalFaults)
	assert.Contains(t, got.stdout, "case      in an emergency private call\n")
	for line := range strings.SplitSeq(got.stdout, "\n") {
		if !strings.HasPrefix(line, "      rerun ") && !strings.HasPrefix(line, "Reports are in ") {
			assert.LessOrEqual(t, utf8.RuneCountInString(line), 100, line)
		}
	}
	causes := strings.Split(got.stdout, "✗ Cause ")[1:]
	require.Len(t, causes, 4)
	for i, text := range causes {
		assert.Contains(t, text, "(trigger)")
		args := strings.Fields(regexp.MustCompile(`rerun +floorcheck (.*)`).FindStringSubmatch(text)[1])
		id := args[len(args)-1]
		assert.Contains(t, report.Causes[i].Requirements, id)
		again, second, _ := reported(t, args...)
		assert.Equal(t, exitFailed, again.code, id)
		assert.Equal(t, reports.Fail, verdictsOf(second)[id], id)
	}
}

func TestAFailureSaysInWhichFormTheTriggerCame(t *testing.T) {
	t.Parallel()
	got, _, _ := reported(t, "run", "--wire-only", "--fault", "7.2.3.5.4/deny/dropped-without-priority", "--only", "7.2.3.5.4")
	assert.Contains(t, got.stdout, "case      with the trigger sent without optional fields\n")
}

type cucumberStep struct {
	Name   string
	Line   int
	Result struct {
		Status string
		Error  string `json:"error_message"`
	}
}

// cucumberScenarios gives the steps of each scenario.
func cucumberScenarios(t *testing.T, text string) (scenarios [][]cucumberStep) {
	t.Helper()
	var features []struct {
		Elements []struct{ Steps []cucumberStep }
	}
	require.NoError(t, json.Unmarshal([]byte(text), &features))
	for _, f := range features {
		for _, e := range f.Elements {
			scenarios = append(scenarios, e.Steps)
		}
	}
	return scenarios
}

func stepsThatAre(status string, scenarios [][]cucumberStep) []cucumberStep {
	return slices.DeleteFunc(slices.Concat(scenarios...), func(s cucumberStep) bool { return s.Result.Status != status })
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

func junitCountsOf(t *testing.T, text string) (counts junitCounts) {
	t.Helper()
	require.NoError(t, xml.Unmarshal([]byte(text), &counts))
	assert.Equal(t, counts.Failures, strings.Count(text, "<failure "))
	assert.Equal(t, counts.Errors, strings.Count(text, "<error "))
	return counts
}

func TestEveryFormatTellsTheStoryOfJUnitXML(t *testing.T) {
	t.Parallel()
	const id = "7.2.3.3.5/send-floor-granted"
	dir := t.TempDir()
	run := []string{
		"run", "--wire-only", "--fault", "7.2.3.3.5/drop-row@private+emergency",
		"--format", "cucumber,junit:" + filepath.Join(dir, "junit") + ",pretty:" + filepath.Join(dir, "pretty"),
	}
	got, report, out := reported(t, run...)
	require.Equal(t, 1, junitCountsOf(t, contentOf(t, out, "junit.xml")).Failures)
	scenarios := cucumberScenarios(t, got.stdout)
	assert.Len(t, scenarios, len(report.Scenarios))
	failed, pending := stepsThatAre("failed", scenarios), stepsThatAre("pending", scenarios)
	require.Len(t, failed, 1)
	assert.Equal(t, "the device sends Floor Granted [send-floor-granted]", failed[0].Name)
	assert.Contains(t, failed[0].Result.Error, id+": In an emergency private call: ")
	assert.Equal(t, junitCounts{len(scenarios), 1, len(pending)}, junitCountsOf(t, contentOf(t, dir, "junit")))
	assert.Regexp(t, `--- Failed steps:\s+Scenario: The other side is granted the floor .*\s+Then the device sends Floor Granted`, contentOf(t, dir, "pretty"))

	got, report, _ = reported(t, append(run, "--only", "7.2.3.3", "--known-failures", written(t, "known.txt", id+": ticket 1\n"))...)
	require.Zero(t, got.code, got.stderr)
	assert.Equal(t, junitCounts{Tests: len(report.Scenarios)}, junitCountsOf(t, contentOf(t, dir, "junit")))
	assert.Contains(t, contentOf(t, dir, "junit"), `<skipped message="`+id+`: excused: known failure: ticket 1"`)
	assert.Empty(t, stepsThatAre("failed", cucumberScenarios(t, got.stdout)))
}

func TestAStepThatCannotBeSeenHidesNoLaterOne(t *testing.T) {
	t.Parallel()
	feature := written(t, "own.feature", `Feature: own
  @first
  Scenario: left out
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request

  Scenario Outline: <who> talks
    Given the floor is idle
    When <who> sends Floor Taken
    Then the user is told "floor taken" [7.2.3.3.6/notify-floor-taken]
    And the device is in 'O: has no permission' [7.2.3.3.6/enter-has-no-permission]

    @first
    Examples:
      | who   |
      | Alice |
    Examples:
      | who |
      | Bob |
`)
	got, _, _ := reported(t, "run", "--wire-only", "--features", feature, "--tags", "not @first", "--format", "cucumber")
	scenarios := cucumberScenarios(t, got.stdout)
	require.Len(t, scenarios, 1)
	var statuses []string
	for _, step := range scenarios[0] {
		statuses = append(statuses, step.Result.Status)
	}
	assert.Equal(t, []string{"passed", "passed", "skipped", "passed"}, statuses)
	assert.Equal(t, "Bob sends Floor Taken", scenarios[0][1].Name)
	assert.Equal(t, 10, scenarios[0][1].Line)
}

func TestFormatShowsOnlyTheEditionThatIsReported(t *testing.T) {
	t.Parallel()
	got, report, _ := reported(t, "run", "--mode", "on-network", "--edition", "auto", "--only", "6.2.4.4.3", "--format", "cucumber")
	assert.Len(t, cucumberScenarios(t, got.stdout), len(report.Scenarios))
}

func TestAFormatsFileThatCannotBeWrittenStopsTheRunBeforeItStarts(t *testing.T) {
	t.Parallel()
	got := floorcheck("run", "--out", t.TempDir(), "--format", "junit:"+filepath.Join(t.TempDir(), "no", "file"))
	assert.Equal(t, 2, got.code)
	assert.Contains(t, got.stderr, "--format: ")
	assert.Empty(t, got.stdout)
}

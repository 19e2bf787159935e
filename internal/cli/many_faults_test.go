package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const idleFeature = `Feature: Floor Idle
  Scenario: Floor Idle is discarded
    Given the floor is idle
    When Alice sends Floor Idle
    Then the device discards it [7.2.3.1/silence/floor-idle]

  Scenario: Floor Revoke is discarded
    Given the floor is idle
    When Alice sends Floor Revoke
    Then the device discards it [7.2.3.1/silence/floor-revoke]
`

// hangsOnFloorIdle passes requests on to the reference until one delivers Floor Idle.
const hangsOnFloorIdle = `while read -r line; do
  case $line in *'"85cc'* | *'"95cc'*) cat >/dev/null; exit ;; esac
  printf '%s\n' "$line"
done | floorcheck serve --wire-only
`

func TestAnAdapterThatIsLostOnFloorIdleEachTimeFailsTheClauseThatGovernsIt(t *testing.T) {
	needs(t, "sh")
	features := filepath.Dir(written(t, "idle.feature", idleFeature))
	for name, control := range map[string]string{
		"it exits": "{command: [floorcheck, serve, --wire-only, --fault, 7.2.3.1/any-state/floor-idle-kills]}",
		"it hangs": fmt.Sprintf("{command: [sh, %q], timeout: 2s, start_timeout: 1m}", written(t, "hangs.sh", hangsOnFloorIdle)),
	} {
		t.Run(name, func(t *testing.T) {
			profile := written(t, "device.yaml", "transport: lockstep\ncontrol: "+control)
			got, report, _ := reported(t, "run", "--device", profile, "--features", features)
			assert.Equal(t, exitFailed, got.code, got.stdout)
			assert.Equal(t, reports.Fail, verdictsOf(report)["7.2.3.1/silence/floor-idle"], got.stdout)
			assert.Equal(t, reports.Pass, verdictsOf(report)["7.2.3.1/silence/floor-revoke"], got.stdout)
		})
	}
}

func TestAnAuditOfManyFaultsPrintsItsFiguresAndFollowsItsSeed(t *testing.T) {
	t.Parallel()
	args := []string{"audit", "--mode", "on-network", "--faults", "3", "--sample", "2", "--seed", "5"}
	got := floorcheck(args...)
	assert.Zero(t, got.code, got.stdout+got.stderr)
	assert.Contains(t, got.stdout, "2 devices with 3 faults each, seed 5")
	assert.Regexp(t, `named on their own clause +\d of 6`, got.stdout)
	assert.Regexp(t, `right clauses failed +\d`, got.stdout)
	assert.Regexp(t, `runs that did not exit 1 +0`, got.stdout)

	// The figures would be the same for most samples; the JSON names the faults.
	first := floorcheck(append(args, "--json")...).stdout
	assert.Contains(t, first, "6.2.4.")
	assert.JSONEq(t, first, floorcheck(append(args, "--json")...).stdout)
}

func TestAnAuditThatCannotBeDrawnSaysWhy(t *testing.T) {
	t.Parallel()
	for args, message := range map[string]string{
		"--faults 0":                             "--faults is 1 or more, not 0",
		"--faults 2 --sample 0":                  "--sample is from 1 to",
		"--faults 2 --sample 1 --only 6.2.4.3.5": "clause",
		"--faults 1000 --sample 1":               "clause",
	} {
		got := floorcheck(append([]string{"audit", "--mode", "on-network"}, strings.Fields(args)...)...)
		assert.Equal(t, 2, got.code, args)
		assert.Contains(t, got.stderr, message, args)
		assert.Empty(t, got.stdout, args)
	}
}

func TestTheGateCountsTheExcusedChecksThatWereSeenToGoWrong(t *testing.T) {
	t.Parallel()
	list := written(t, "known.txt", "6.2.4.4.2: ticket 1\n")
	got, report, _ := reported(t, "run", "--mode", "on-network", "--wire-only", "--fault", "6.2.4.4.2/enter-has-no-permission", "--known-failures", list)
	require.Zero(t, got.code, got.stdout)
	checks, verdicts := 0, verdictsOf(report)
	for _, s := range report.Scenarios {
		for _, c := range s.Checks {
			excused := slices.ContainsFunc(report.Gate.Excused, func(e reports.GateEntry) bool { return e.Requirement == c.Requirement })
			if excused && c.Seen == reports.Fail && verdicts[c.Requirement] != reports.Fail {
				checks++
			}
		}
	}
	require.Positive(t, checks)
	note := fmt.Sprintf("Excused checks that were seen to go wrong: %d,", checks)
	assert.Contains(t, strings.Join(report.Gate.Notes, "\n"), note)
	assert.Contains(t, strings.Join(strings.Fields(got.stdout), " "), note)
}

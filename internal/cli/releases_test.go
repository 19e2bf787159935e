package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

func TestTheReferenceOfR18PassesInLockstepAsInProcess(t *testing.T) {
	t.Parallel()
	for _, mode := range []string{"off-network", "on-network"} {
		profile := written(t, "r18.yaml", "transport: lockstep\njobs: 2\nedition: r18\nmode: "+mode+"\ncontrol: {command: [floorcheck, serve]}")
		got, lockstep, _ := reported(t, "run", "--device", profile)
		_, inProcess, _ := reported(t, "run", "--edition", "r18", "--mode", mode)
		assert.Equal(t, 0, got.code, mode)
		assert.Equal(t, inProcess.Summary, lockstep.Summary, mode)
	}
}

func TestTheReleaseOfAProfileReachesTheReport(t *testing.T) {
	t.Parallel()
	profile := written(t, "r15.yaml", "transport: lockstep\nmode: on-network\nrelease: 15\ncontrol: {command: [floorcheck, serve, --release, 15]}")
	got, report, _ := reported(t, "run", "--device", profile, "--only", "6.2.4.4.11,6.2.4.3.5/location")
	assert.Equal(t, 0, got.code)
	assert.Equal(t, "r18 as of Release 15", report.HeldTo())
	assert.Contains(t, strings.Join(strings.Fields(got.stdout), " "), "inferred from the change history")
	for _, q := range report.Requirements {
		assert.Equal(t, q.Clause == "6.2.4.4.11", q.Verdict == reports.NotApplicable, q.ID)
	}
	for call, why := range map[string]string{
		"run --release 13": "--release is from 14 to 18, not 13", "run --release 15 --edition r13-taken": "--release is for the edition r18",
	} {
		got := floorcheck(append(strings.Fields(call), "--out", t.TempDir())...)
		assert.Equal(t, 2, got.code)
		assert.Contains(t, got.stderr, why)
	}
}

func TestEditionAutoNamesTheReleaseThatFits(t *testing.T) {
	t.Parallel()
	for serve, want := range map[string]string{
		"--release, 15": "r18 as of Release 15", "--release, 17": "r18 as of Release 17",
		// One that has all else of Release 18 is not of Release 14 for the lack of a location.
		"--edition, r18, --fault, 6.2.4.3.5/drop-location": "r18",
	} {
		if serve == "--release, 17" && !inFull() {
			continue
		}
		profile := written(t, "new.yaml", "transport: lockstep\njobs: 2\nmode: on-network\ncontrol: {command: [floorcheck, serve, "+serve+"]}")
		_, report, _ := reported(t, "run", "--edition", "auto", "--device", profile)
		assert.Equal(t, want, report.HeldTo(), serve)
	}
}

func TestListCoverageShowsEachSubclauseAndWhatIsLeftOut(t *testing.T) {
	t.Parallel()
	rows := map[string]map[string]string{}
	for line := range strings.Lines(floorcheck("list", "coverage", "--json", "--mode", "on-network", "--release", "16").stdout) {
		var row map[string]string
		require.NoError(t, json.Unmarshal([]byte(line), &row))
		rows[row["clause"]] = row
		assert.NotContains(t, row["left_out"], "No scenario")
	}
	assert.Contains(t, rows["6.2.4.4.2"]["left_out"], "Ambient listening")
	assert.Contains(t, rows["6.2.4.4.2"]["requirement_ids"], "6.2.4.4.2/stop-t101")
	assert.Contains(t, rows["6.2.4.4.11"]["scenario_ids"], "6.2.4.4.11/pre-emptive:")
	assert.Contains(t, rows["6.2.4.9.15"]["left_out"], "from version 17.1.0")
	assert.Equal(t, []string{"0 requirements", "Void."}, []string{rows["6.2.4.4.3"]["requirements"], rows["6.2.4.4.3"]["left_out"]})
}

func TestDiffTakesTheModeOfR18FromTheOtherEdition(t *testing.T) {
	t.Parallel()
	got := floorcheck("diff", "r13-taken", "r18")
	assert.Equal(t, 0, got.code, got.stderr)
	assert.Contains(t, got.stdout, "6.2.4.4.11")
}

func TestWhatExploreFindsUnderR18IsAFeatureThatFailsOnlyOnTheDevice(t *testing.T) {
	t.Parallel()
	for fault, mode := range map[string]string{
		"7.2.3.6.6/drop-ssrc": "off-network", "6.2.4.4.2/in-answer/drop-store-audio-ssrc": "on-network", "6.2.4.3.5/ignores-upgrade": "on-network",
		"6.2.4.3.9/wrong-flow": "on-network", "6.2.4.7.4/queued/drop-users": "on-network", "6.2.4.5.3/drop-dual-floor": "on-network",
		"6.2.4.3.5/drop-location": "on-network", "6.2.4.5.3/wrong-header": "on-network",
	} {
		dir, edition := t.TempDir(), []string{"--edition", "r18", "--mode", mode}
		require.Equal(t, 1, floorcheck(append([]string{"explore", "--fault", fault, "--seed", "1", "--out", dir}, edition...)...).code, fault)
		replay := append([]string{"run", "--features", dir, "--out", t.TempDir()}, edition...)
		assert.Equal(t, 0, floorcheck(replay...).code, fault)
		assert.Equal(t, 1, floorcheck(append(replay, "--fault", fault)...).code, fault)
	}
}

func TestAnOverlayOnR18TakesItsModeFromItsRows(t *testing.T) {
	t.Parallel()
	overlay := written(t, "draft.yaml", "base: r18\nrows:\n  6.2.4.9.15: {remove: [stop-t104]}\n  6.2.4.3.7: {add: [stop-t103]}")
	got, report, _ := reported(t, "run", "--edition", overlay)
	assert.Equal(t, 0, got.code, got.stdout)
	assert.Equal(t, "on-network", report.Mode)
	assert.Contains(t, floorcheck("diff", "r18", overlay).stdout, "+ 6.2.4.3.7/stop-t103")
}

func TestEditionAutoPassesOverAnEditionThatLacksTheSelection(t *testing.T) {
	t.Parallel()
	got, report, _ := reported(t, "run", "--mode", "on-network", "--edition", "auto", "--only", "6.2.4.4.3")
	assert.Equal(t, 0, got.code)
	assert.Contains(t, strings.Join(report.Notes, " "), "r18: not tried")
	assert.Equal(t, 2, floorcheck("run", "--edition", "auto", "--only", "6.2.4.4.3", "--out", t.TempDir()).code)
}

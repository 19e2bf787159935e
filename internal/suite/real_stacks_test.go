package suite

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Faults that were found in NIST's off-network participant.
const (
	priorityNotLimited = "7.2.3.4.2/priority-not-limited"
	takesAnyonesMedia  = "7.2.3.7.2/weaken-from-arbitrator"
	wrongFloorTaken    = "7.2.3.3.6/plants-sender"
	obeysOwnGrant      = "7.2.3.2.7/weaken-for-other"
	diesOnFloorIdle    = "7.2.3.1/any-state/floor-idle-kills"
	diesWithNoCallType = "7.2.3.1/any-state/floor-request-kills-without-call-type"
	keepsQueue         = "7.2.2/has-permission/keeps-queue"
	noEmergencyGrant   = "7.2.3.3.5/drop-row@private+emergency"
	plantsQueue        = "7.2.3.6.7/discarded/floor-granted-plants-queue"
	ignoresCandidate   = "7.2.3.4.6/candidate/drop-row,7.2.3.6.2/candidate/drop-row,7.2.3.6.7/candidate/drop-row," +
		"7.2.3.8.2/candidate/drop-row,7.2.3.8.6/candidate/drop-row"
)

// Faults of NIST's on-network participant, and of the MCOP client.
const (
	noPTTInBroadcast     = "6.2.4.3.5/drop-row@broadcast"
	acknowledgesAnything = "6.2.4.1/any-state/acknowledges-discarded"
	talksOnAfterRevoke   = "6.2.4.5.4/drop-stop-rtp"
	dropsWithIndicator   = "6.2.4.4.4/dropped-with-indicator,6.2.4.5.4/dropped-with-indicator"
	diesWithNoIndicator  = "6.2.4.4.4/kills-without-indicator"
)

// stack judges references with faults, each set of faults once.
type stack struct {
	fixture
	judged map[string]*reports.Report
}

func openStack(t *testing.T, mode device.Mode) stack {
	t.Helper()
	return stack{open(t, spec.Editions(string(mode))[0]), map[string]*reports.Report{}}
}

func (s stack) onTheWire(t *testing.T, faults ...string) *reports.Report {
	t.Helper()
	ids := strings.Join(faults, ",")
	if s.judged[ids] == nil {
		s.judged[ids] = s.judge(t, s.reference(t, device.ReferenceOptions{Fault: ids, WireOnly: true}))
	}
	return s.judged[ids]
}

func requirementIn(t *testing.T, report *reports.Report, id string) reports.Requirement {
	t.Helper()
	at := slices.IndexFunc(report.Requirements, func(q reports.Requirement) bool { return q.ID == id })
	require.GreaterOrEqual(t, at, 0, "no requirement %s", id)
	return report.Requirements[at]
}

func assertVerdict(t *testing.T, report *reports.Report, want reports.Verdict, ids ...string) {
	t.Helper()
	for _, id := range ids {
		q := requirementIn(t, report, id)
		assert.Equal(t, want, q.Verdict, "%s: %s", id, q.Message)
	}
}

// clausesOf leaves out the annexes, which only restate the subclauses.
func clausesOf(ids ...string) []string {
	var clauses []string
	for id := range strings.SplitSeq(strings.Join(ids, ","), ",") {
		if clause := spec.ClauseOf(id); id != "" && id[0] <= '9' && !slices.Contains(clauses, clause) {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

func failedClauses(report *reports.Report) []string {
	return clausesOf(having(report, reports.Fail)...)
}

func brokenClauses(report *reports.Report) []string {
	return clausesOf(having(report, reports.Fail, reports.Warn)...)
}

func assertBlockersAreBroken(t *testing.T, report *reports.Report) {
	t.Helper()
	broken := brokenClauses(report)
	for _, q := range report.Requirements {
		if q.BlockedBy != "" {
			assert.Contains(t, broken, q.BlockedBy, "it blocks %s", q.ID)
		}
	}
}

// assertNamesExactly wants exit 1, with the clauses of the faults failed and no others.
func assertNamesExactly(t *testing.T, report *reports.Report, faults ...string) {
	t.Helper()
	assert.ElementsMatch(t, clausesOf(faults...), failedClauses(report))
	assert.Equal(t, 1, report.ExitCode())
	assertBlockersAreBroken(t, report)
}

// gatesKnowing makes both gates of a run: the list that it writes, and itself as baseline.
func gatesKnowing(t *testing.T, report *reports.Report) map[string]reports.Gate {
	t.Helper()
	path := filepath.Join(t.TempDir(), "known.txt")
	require.NoError(t, os.WriteFile(path, (*reports.KnownFailures)(nil).Updated(report, false), 0o644))
	var ids []string
	for _, q := range report.Requirements {
		ids = append(ids, q.ID)
	}
	known, err := reports.ReadKnownFailures(path, ids)
	require.NoError(t, err)
	return map[string]reports.Gate{"list": {Known: known}, "baseline": {Baseline: report}}
}

func exitThrough(gate reports.Gate, report *reports.Report) int {
	gated := *report
	gate.Apply(&gated)
	return gated.ExitCode()
}

// nistFaults are those of the off-network participant, all at once.
func nistFaults() []string {
	return append(strings.Split(ignoresCandidate, ","),
		priorityNotLimited, takesAnyonesMedia, wrongFloorTaken, obeysOwnGrant, keepsQueue, noEmergencyGrant, plantsQueue, diesOnFloorIdle, diesWithNoCallType)
}

func TestTheFaultsOfNISTsParticipantsAreJudgedTruly(t *testing.T) {
	t.Parallel()
	off, on := openStack(t, device.OffNetwork), openStack(t, device.OnNetwork)
	whole := nistFaults()
	for _, row := range []struct {
		name string
		test func(*testing.T)
	}{
		{"a wrong field fails though another fault is on its path", func(t *testing.T) {
			report := off.onTheWire(t, priorityNotLimited, "7.2.3.3.6/drop-store-arbitrator")
			assertVerdict(t, report, reports.Fail, "7.2.3.4.2/priority-limit", "7.2.3.3.6/store-arbitrator")
			assert.Contains(t, requirementIn(t, report, "7.2.3.4.2/priority-limit").Message, "201")
		}},
		{"right behaviour is not failed by a probe that leans on a fault", func(t *testing.T) {
			assertNamesExactly(t, off.onTheWire(t, takesAnyonesMedia), takesAnyonesMedia)
		}},
		{"mending the first cause frees all its consequences", func(t *testing.T) {
			causes := off.onTheWire(t, whole...).Causes
			at := slices.IndexFunc(causes, func(c reports.Cause) bool { return len(c.Consequences) > 0 })
			require.GreaterOrEqual(t, at, 0)
			// Causes before it list nothing, and are mended on the way.
			left := slices.DeleteFunc(slices.Clone(whole), func(id string) bool {
				return slices.ContainsFunc(causes[:at+1], func(c reports.Cause) bool { return c.Clause == spec.ClauseOf(id) })
			})
			require.Less(t, len(left), len(whole), "%s is not at fault", causes[at].Clause)
			mended := off.onTheWire(t, left...)
			for _, id := range causes[at].Consequences {
				q := requirementIn(t, mended, id)
				if q.BlockedBy == q.Clause {
					continue // it is reached now, and its own clause is found broken
				}
				assert.NotEqual(t, reports.Inconclusive, q.Verdict, "%s, listed under %s: %s", id, causes[at].Clause, q.Message)
			}
		}},
		{"a gate that knows the wrong Floor Taken stops the ignored candidate", func(t *testing.T) {
			first, both := off.onTheWire(t, wrongFloorTaken), off.onTheWire(t, wrongFloorTaken, ignoresCandidate)
			for name, gate := range gatesKnowing(t, first) {
				assert.Equal(t, 0, exitThrough(gate, first), name)
				assert.Equal(t, 1, exitThrough(gate, both), name)
			}
			assertNamesExactly(t, both, wrongFloorTaken, ignoresCandidate)
		}},
		{"a grant to itself in Start-stop fails, and its true state report is believed", func(t *testing.T) {
			report := off.judge(t, off.reference(t, device.ReferenceOptions{Fault: obeysOwnGrant + "," + wrongFloorTaken}))
			assertNamesExactly(t, report, obeysOwnGrant, wrongFloorTaken)
			assert.NotContains(t, strings.Join(report.Notes, "\n"), "contradicts")
		}},
		{"a crash on a well-formed message fails the clause that governs it", func(t *testing.T) {
			report := off.onTheWire(t, diesOnFloorIdle, diesWithNoCallType)
			assertVerdict(t, report, reports.Fail, "7.2.3.1/silence/floor-idle", "7.2.3.1/has-permission/floor-idle", "7.2.3.5.4/deny/send-floor-deny")
			// These are all the clauses that take a Floor Request, and the one for what none takes.
			assert.Subset(t, []string{"7.2.3.1", "7.2.3.3.5", "7.2.3.5.4", "7.2.3.5.7", "7.2.3.6.10", "7.2.3.7.10"}, failedClauses(report))
			assert.Empty(t, having(report, reports.Inconclusive))
		}},
		{"a planted queue, a queue that outlives the call and a missing emergency grant are seen", func(t *testing.T) {
			assertNamesExactly(t, off.onTheWire(t, plantsQueue, keepsQueue, noEmergencyGrant), plantsQueue, keepsQueue, noEmergencyGrant)
		}},
		{"no clause that passes is blamed, and Releasing is judged without PTT in a broadcast call", func(t *testing.T) {
			report := on.onTheWire(t, noPTTInBroadcast)
			assertNamesExactly(t, report, noPTTInBroadcast)
			judged := 0
			for _, right := range on.onTheWire(t).Requirements {
				if strings.Contains(right.ID, "/releasing/") && right.Verdict == reports.Pass {
					judged++
					assertVerdict(t, report, reports.Pass, right.ID)
				}
			}
			assert.Positive(t, judged)
		}},
		{"all at once, each is named and few right clauses fail", func(t *testing.T) {
			report := off.onTheWire(t, whole...)
			assert.Subset(t, failedClauses(report), clausesOf(whole...))
			// The crash on a request is the fault of each clause that takes one, and the unlimited priority goes out in 7.2.3.8.10 too.
			assert.Subset(t, append(clausesOf(whole...), "7.2.3.5.4", "7.2.3.5.7", "7.2.3.6.10", "7.2.3.7.10", "7.2.3.8.10"), failedClauses(report))
			assert.Equal(t, 1, report.ExitCode())
			assertBlockersAreBroken(t, report)
		}},
	} {
		t.Run(row.name, row.test)
	}
}

func TestTheFaultsOfTheMCOPClientAreJudgedTruly(t *testing.T) {
	t.Parallel()
	on := openStack(t, device.OnNetwork)
	for _, row := range []struct {
		name       string
		faults     []string
		fail, pass []string
	}{
		{
			name: "acknowledging in every state fails no right behaviour", faults: []string{acknowledgesAnything},
			pass: []string{"6.2.4.3.5/enter-pending-request", "6.2.4.3.5/send-floor-request"},
		},
		{
			name: "talking on after Floor Revoke is not hidden", faults: []string{acknowledgesAnything, talksOnAfterRevoke},
			fail: []string{"6.2.4.5.4/stop-rtp"},
		},
		{name: "Deny and Revoke are sent with a Floor Indicator", faults: []string{dropsWithIndicator}},
		{name: "Deny is sent without a Floor Indicator", faults: []string{diesWithNoIndicator}},
		{
			name: "all at once, each is named", faults: []string{acknowledgesAnything, talksOnAfterRevoke, dropsWithIndicator, diesWithNoIndicator},
			fail: []string{"6.2.4.5.4/stop-rtp"}, pass: []string{"6.2.4.3.5/enter-pending-request"},
		},
	} {
		t.Run(row.name, func(t *testing.T) {
			report := on.onTheWire(t, row.faults...)
			assertNamesExactly(t, report, row.faults...)
			assertVerdict(t, report, reports.Fail, row.fail...)
			assertVerdict(t, report, reports.Pass, row.pass...)
		})
	}
}

// withOverlay judges, by the built-in edition, a device that follows an overlay and has a fault besides.
func withOverlay(t *testing.T, overlay, fault string) *reports.Report {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.yaml")
	require.NoError(t, os.WriteFile(path, []byte(overlay), 0o644))
	return open(t, "").judge(t, open(t, path).reference(t, device.ReferenceOptions{Fault: fault, WireOnly: true}))
}

func TestASecondFaultDoesNotTurnAFailureIntoAPass(t *testing.T) {
	t.Parallel()
	report := withOverlay(t, `rows: {7.2.3.6.7/no-arbitrator: {enter: "O: queued"}}`, "7.2.2/has-no-permission/enter-silence")
	assertVerdict(t, report, reports.Fail, "7.2.2/has-no-permission/enter-start-stop")
	assertNamesExactly(t, report, "7.2.3.6.7", "7.2.2")
}

func TestAWarningDoesNotExplainAFailureAway(t *testing.T) {
	t.Parallel()
	report := withOverlay(t, `rows: {7.2.3.6.3/candidate: {enter: "O: silence"}}`, "7.2.3.8.10/wrong-user-id")
	assert.Equal(t, 1, report.ExitCode())
	assertVerdict(t, report, reports.Fail, "7.2.3.8.10/user-id")
	assert.ElementsMatch(t, []string{"7.2.3.6.3", "7.2.3.8.10"}, brokenClauses(report))
}

func TestACandidateThatIsNotPromotedFailsInABroadcastCall(t *testing.T) {
	t.Parallel()
	report := openStack(t, device.OffNetwork).onTheWire(t, "7.2.3.4.6/candidate/drop-row@broadcast+imminent-peril")
	assertVerdict(t, report, reports.Fail, "7.2.3.4.6/candidate/promote-candidate")
}

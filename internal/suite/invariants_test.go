package suite

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/reports"
)

// drawDevice has 2 to 6 faults of different clauses, the first of them advisory. One device in three reports its state.
func (f fixture) drawDevice(seed int) device.ReferenceOptions {
	all, random := fsm.Faults(f.Table), rand.New(rand.NewPCG(uint64(seed), 0))
	var ids, clauses []string
	for len(ids) < 2+seed%5 {
		fault := all[random.IntN(len(all))]
		if !slices.Contains(clauses, fault.Clause) && (len(ids) > 0 || fault.Weight == fsm.Advisory) {
			ids, clauses = append(ids, fault.ID), append(clauses, fault.Clause)
		}
	}
	return device.ReferenceOptions{Fault: strings.Join(ids, ","), WireOnly: seed%3 != 0}
}

func asJSON(t *testing.T, report *reports.Report) string {
	t.Helper()
	text, err := json.Marshal(report)
	require.NoError(t, err)
	return string(text)
}

func assertNothingSeenBrokenPasses(t *testing.T, report *reports.Report) {
	t.Helper()
	passed := having(report, reports.Pass)
	for _, s := range report.Scenarios {
		for _, c := range s.Checks {
			if c.Seen == reports.Fail {
				assert.False(t, slices.Contains(passed, c.Requirement), "%s passes, and was seen to fail in %s", c.Requirement, s.ID)
			}
		}
		if slices.ContainsFunc(slices.Concat(s.Checks, s.Spoilt), func(c reports.Check) bool { return c.Seen == reports.Fail }) {
			require.Equal(t, 1, report.ExitCode(), "a check of %s was seen to fail", s.ID)
		}
	}
}

func assertWhatIsSetAsideNamesItsCause(t *testing.T, report *reports.Report) {
	t.Helper()
	failed, broken := failedClauses(report), brokenClauses(report)
	for _, s := range report.Scenarios {
		for _, c := range s.Spoilt {
			assert.Contains(t, broken, c.BlockedBy, "it spoilt %s in %s", c.Requirement, s.ID)
		}
		for _, c := range slices.Concat(s.Checks, s.Spoilt) {
			if c.Seen == reports.Fail && c.Verdict != reports.Fail {
				assert.Contains(t, failed, c.BlockedBy, "it set aside %s in %s", c.Requirement, s.ID)
				assert.Contains(t, clausesOf(c.Leans...), c.BlockedBy, "the path of %s in %s", c.Requirement, s.ID)
			}
		}
	}
}

func TestWhatWasSeenBrokenStaysBrokenOnDevicesWithManyFaults(t *testing.T) {
	t.Parallel()
	for mode, seeds := range map[device.Mode][]int{device.OffNetwork: {2, 3, 5}, device.OnNetwork: {0, 1, 2, 3, 4, 5, 6, 7, 8}} {
		f := openStack(t, mode)
		for _, seed := range seeds {
			t.Run(fmt.Sprint(mode, " ", seed), func(t *testing.T) {
				options := f.drawDevice(seed)
				t.Logf("--fault %s --wire-only=%t", options.Fault, options.WireOnly)
				report := f.judge(t, f.reference(t, options))
				assertNothingSeenBrokenPasses(t, report)
				assertWhatIsSetAsideNamesItsCause(t, report)
				assertBlockersAreBroken(t, report)

				once := asJSON(t, report)
				report.Judge()
				assert.True(t, once == asJSON(t, report), "judging again changes the report")
			})
		}
	}
}

func TestHowARunIsCutUpChangesNoVerdict(t *testing.T) {
	t.Parallel()
	// On-network, as a run costs a quarter.
	f := openStack(t, device.OnNetwork)
	options := f.drawDevice(2)
	run := func(t *testing.T, selection Selection, jobs int) *reports.Report {
		plan, err := f.suite.Select(selection)
		require.NoError(t, err)
		report, err := plan.Run(t.Context(), Options{Jobs: jobs, Open: func(context.Context) (device.Device, error) { return f.Reference(options) }})
		require.NoError(t, err)
		return report
	}
	whole := run(t, Selection{}, 1)
	agrees := func(t *testing.T, other *reports.Report) {
		require.Len(t, other.Requirements, len(whole.Requirements))
		for i, q := range whole.Requirements {
			assert.Equal(t, q, other.Requirements[i], options.Fault)
		}
		assert.Equal(t, whole.Causes, other.Causes, options.Fault)
	}

	t.Run("with only one requirement", func(t *testing.T) {
		for _, verdict := range []reports.Verdict{reports.Fail, reports.Inconclusive, reports.Pass} {
			ids := having(whole, verdict)
			require.NotEmpty(t, ids, "%s gives no %s", options.Fault, verdict)
			id := ids[len(ids)/2]
			want, got := requirementIn(t, whole, id), requirementIn(t, run(t, Selection{Only: []string{id}}, 1), id)
			assert.Equal(t, want, got, options.Fault)
		}
	})
	t.Run("in shards", func(t *testing.T) {
		merged, err := reports.Merge([]*reports.Report{
			run(t, Selection{Shard: &reports.Shard{Index: 2, Of: 2}}, 1), run(t, Selection{Shard: &reports.Shard{Index: 1, Of: 2}}, 1),
		})
		require.NoError(t, err)
		agrees(t, merged)
	})
	t.Run("with three jobs", func(t *testing.T) { agrees(t, run(t, Selection{}, 3)) })
}

// In each pair the first fault blocks the scenario's own way to the second, or its own probes.
func TestASecondFaultIsFoundByGoingRoundTheFirst(t *testing.T) {
	t.Parallel()
	f := openStack(t, device.OffNetwork)
	for requirement, faults := range map[string]string{
		"7.2.3.2.8/start-t203":                 "7.2.3.4.2/enter-pending-granted,7.2.3.2.8/start-t203-lasts-t204",
		"7.2.3.3.7/terminate-instance":         "7.2.3.5.4/deny/drop-send-floor-deny,7.2.3.3.7/keeps-priority",
		"7.2.3.6.8/arbitrator/store-candidate": "7.2.3.6.7/arbitrator/weaken-from-arbitrator,7.2.3.6.8/arbitrator/drop-store-candidate",
		"7.2.3.5.5/send-floor-release":         "7.2.3.5.5/invert-queue-empty,7.2.3.5.9/drop-row@broadcast+system",
		"7.2.3.8.5/stop-t233":                  "7.2.3.8.6/arbitrator/drop-row,7.2.3.8.5/stop-t233-as-t201",
		"7.2.3.4.6/candidate/start-t203":       "7.2.3.4.2/drop-send-floor-request,7.2.3.4.6/candidate/drop-row@broadcast+imminent-peril",
	} {
		report := f.judge(t, f.reference(t, device.ReferenceOptions{Fault: faults, WireOnly: true}))
		assert.Contains(t, having(report, reports.Fail), requirement, faults)
	}
}

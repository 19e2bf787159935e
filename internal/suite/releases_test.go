package suite

import (
	"encoding/hex"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

const offNetwork18, onNetwork18 = "r18 off-network", "r18 on-network"

func (f fixture) asOf(t *testing.T, release int) fixture {
	t.Helper()
	e := f.AsOf(release)
	s, err := Load(e.Catalogue, "")
	require.NoError(t, err)
	return fixture{e, s}
}

func TestTheReferenceOfRelease13FailsUnderR18OnTheClausesThatChanged(t *testing.T) {
	t.Parallel()
	for name, changes := range map[[2]string]map[string]string{
		{"r13-candidate", offNetwork18}: {
			"7.2.1.2":    "emergency no longer pre-empts emergency",
			"7.2.3.2.7":  "the grantee is the candidate, not the arbitrator",
			"7.2.3.3.4":  "the same",
			"7.2.3.4.6":  "the arbitrator's media clears the candidate",
			"7.2.3.5.7":  "it goes by 7.2.1.2",
			"7.2.3.5.8":  "User ID is the arbitrator's own",
			"7.2.3.5.10": "T230 is not started",
			"7.2.3.6.3":  "it goes by Queued User ID",
			"7.2.3.6.5":  "T203 is stopped",
			"7.2.3.6.6":  "the device stores itself as the arbitrator",
			"7.2.3.6.8":  "a grantee is only ever the candidate",
			"7.2.3.7.10": "the grantee's request repeats the grant",
			"7.2.3.8.3":  "it goes by Queued User ID",
			"7.2.3.8.4":  "T204 is stopped", "7.2.3.8.5": "the same", "7.2.3.8.7": "the same", "7.2.3.8.8": "the same", "7.2.3.8.10": "the same",
			"7.2.3.8.9": "the candidate's grant does not promote it",
		},
		{"r13-taken", onNetwork18}: {
			"6.2.4.3.5":  "Location",
			"6.2.4.4.2":  "the audio SSRC",
			"6.2.4.4.5":  "Location",
			"6.2.4.4.6":  "the user is told",
			"6.2.4.4.9":  "the user is told",
			"6.2.4.4.11": "it takes the place of 6.2.4.4.3",
			"6.2.4.6.6":  "media no longer ends the release",
			"6.2.4.9.4":  "the audio SSRC, and T103 is stopped",
			"6.2.4.9.6":  "T132 is stopped",
			"6.2.4.9.9":  "not while T132 runs",
			"6.2.4.9.15": "new",
		},
	} {
		report := open(t, name[1]).judge(t, open(t, name[0]).reference(t, device.ReferenceOptions{}))
		assert.ElementsMatch(t, slices.Collect(maps.Keys(changes)), clausesOf(having(report, reports.Fail)...), name[0])
	}
}

func TestADeviceOfAnEarlierReleaseIsSparedWhatCameLater(t *testing.T) {
	t.Parallel()
	for name, releases := range map[string][]int{offNetwork18: {14}, onNetwork18: {14, 15, 16, 17}} {
		latest := open(t, name)
		for _, release := range releases {
			f := latest.asOf(t, release)
			report := f.run(t, f.reference(t, device.ReferenceOptions{}), Selection{})
			assert.Empty(t, troubles(report), release)
			assert.Contains(t, strings.Join(report.Notes, " "), "inferred from the change history")
			for _, q := range report.Requirements {
				if spec.Version(q.Since).Release() > release {
					assert.Equal(t, reports.NotApplicable, q.Verdict, q.ID)
				}
			}
			assertNothingLaterIsSent(t, report)

			// Told nothing of its release, the suite fails it, and only on what it lacks.
			failed := having(latest.judge(t, f.reference(t, device.ReferenceOptions{})), reports.Fail)
			require.NotEmpty(t, failed, release)
			for _, id := range failed {
				assert.Greater(t, f.Catalogue.Requirement(id).Since.Release(), release, id)
			}
		}
	}
}

func assertNothingLaterIsSent(t *testing.T, report *reports.Report) {
	t.Helper()
	known := codec.Decoder{Release: report.Release}.Types()
	for _, s := range report.Scenarios {
		for _, e := range s.Trace {
			data, err := hex.DecodeString(e.Hex)
			require.NoError(t, err)
			messages, _ := codec.Decoder{Release: 18}.Decode(data)
			for _, m := range messages {
				bits, _ := m.Uint16(codec.FloorIndicator)
				assert.Contains(t, known, m.Type, s.ID)
				assert.False(t, report.Release < 15 && bits&codec.MultiTalker != 0, s.ID)
			}
		}
	}
}

func TestWhatNeedsACapabilityIsNotApplicableWithoutIt(t *testing.T) {
	t.Parallel()
	f := open(t, onNetwork18)
	plain := &odd{Device: f.reference(t, device.ReferenceOptions{}), info: func(info *device.Info) {
		info.Can = device.Capabilities{Configure: true, Lockstep: true, Media: true, StartStop: true, Notifications: true}
	}, act: func(a device.Action) error {
		assert.False(t, a.Granted || slices.Contains([]device.Op{device.CancelOthers, device.FlowControl, device.Upgrade, device.Invite}, a.Op), a.Op)
		return nil
	}}
	report := f.judge(t, plain)
	assert.Empty(t, troubles(report))
	assert.Subset(t, having(report, reports.NotApplicable), []string{
		"6.2.4.4.2/store-overriding", "6.2.4.5.8/dual-floor/remain", "6.2.4.3.7/remain", "6.2.4.7.4/queued/purpose", "6.2.4.3.8/flow-indicator",
		"6.2.4.3.5/upgraded-indicator", "6.2.4.4.2/in-answer/enter-has-permission", "6.2.4.2.2/early-message",
	})
	assert.Contains(t, having(report, reports.Pass), "6.2.4.9.15/enter-has-no-permission", "taking the notice needs no capability")
}

func TestADeviceThatDropsWhatCameBeforeTheAnswerFailsOnThat(t *testing.T) {
	t.Parallel()
	f := open(t, onNetwork18)
	dev := &odd{Device: f.reference(t, device.ReferenceOptions{}), ignores: func(a device.Action) bool { return a.Op == device.Invite }}
	assert.Equal(t, []string{"6.2.4.2.2/early-message"}, troubles(f.judge(t, dev)))
}

func TestWithNoThresholdGivenPreEmptionIsOnlyAdvice(t *testing.T) {
	t.Parallel()
	f := open(t, onNetwork18)
	// The device takes every request for pre-emptive, and does not say so.
	dev := &odd{Device: f.reference(t, device.ReferenceOptions{}), info: func(info *device.Info) {
		info.Can.Configure, info.Config.PreemptivePriority = false, 0
	}, reset: func(c *device.Config) error { c.PreemptivePriority = 1; return nil }}
	report := f.judge(t, dev)
	assert.Empty(t, having(report, reports.Fail, reports.Inconclusive))
	assert.Equal(t, []string{"6.2.4.4.11"}, clausesOf(having(report, reports.Warn)...))
}

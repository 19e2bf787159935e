package fsm_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
)

func TestAsOfLeavesOutWhatCameLater(t *testing.T) {
	table, old := tableOf(t, onNetwork18), tableOf(t, onnet.R13Taken)
	assert.Same(t, table, table.AsOf(0))
	assert.Same(t, table, table.AsOf(18))
	assert.Same(t, old, old.AsOf(15))
	for part, since := range map[string]int{
		"6.2.4.6.9/own": 15, "location": 15, "notify-multi-talker": 15, "6.2.4.4.11": 16, "6.2.4.3.8": 17, "t134": 17, "store-audio-ssrc": 18,
	} {
		assert.Contains(t, strings.Join(listing(table.AsOf(since)), "\n"), part)
		assert.NotContains(t, strings.Join(listing(table.AsOf(since-1)), "\n"), part)
	}
	assert.NotContains(t, table.AsOf(16).Timers, fsm.T134)
}

func TestLaterFieldsGoOverTheWire(t *testing.T) {
	for _, m := range []fsm.Message{
		{Type: codec.FloorRequest, Has: fsm.Location},
		{Type: codec.FloorTaken, Has: fsm.Users, Users: "sip:a sip:b"},
		{Type: codec.QueuedFloorRequests, Has: fsm.Users | fsm.Purpose, Users: "sip:a", Purpose: codec.CancelResult},
		{Type: codec.UnicastMediaFlowControl, Has: fsm.Flow, Flow: codec.ResumeMedia},
	} {
		assert.Equal(t, m, fsm.FromWire(m.Wire()))
	}
	coordinatesAlone := codec.LocationsField(codec.Place{Type: codec.Coordinates, Value: make([]byte, 6)})
	assert.Zero(t, fsm.FromWire(codec.Message{Fields: []codec.Field{coordinatesAlone}}).Has)
}

func TestRankingFaultsBreakTheClauseThatRanks(t *testing.T) {
	var ranking, others []fsm.Fault
	for _, f := range fsm.Faults(tableOf(t, offNetwork18)) {
		if f.Clause == "7.2.1.2" {
			ranking = append(ranking, f)
		} else if f.ID == "7.2.3.5.7/drop-stop-rtp" {
			others = append(others, f)
		}
	}
	require.Len(t, ranking, 9)
	assert.True(t, ranking[0].Clashes(others[0]), "both rewrite 7.2.3.5.7")
}

// Each script ends in the input on which the choice and the reference part.
func TestEachOtherWayOfRelease18IsAnother(t *testing.T) {
	const pending, queued = "call; press priority=100; ", "floor-queue-position-info from=a queue=m; "
	const queuedOff, overriding = "rtp from=a; press priority=100; " + queued, pending + "floor-granted audio=z g-bit; "
	for edition, scripts := range map[string]map[string]string{
		offNetwork18: {
			"own-id-in-answer":         "call originating; floor-request from=a f-bit",
			"priority-above-maximum":   "press priority=255",
			"omits-normal-priority":    "press priority=0",
			"both-bits-never-pre-empt": "call originating; floor-request from=a emergency imminent-peril",
			"follows-granted-type":     "call originating; floor-request from=a emergency",
			"takes-granted-priority":   pending + "floor-granted from=a user=m priority=7",
			"clears-candidate":         "floor-granted from=a user=b; t203",
			"contends-by-priority":     "press; t201; floor-request from=a emergency",
			"repeat-stops-t233":        "call originating; floor-request from=a f-bit; floor-request from=b f-bit; release; t205; t205; floor-request from=a",
			"restarts-t203":            pending + queued + "cancel",
			"talker-stops-t203":        queuedOff + "floor-granted from=a user=m; press",
			"stops-queue-timers":       queuedOff + "floor-granted from=a user=m; t203",
			"forgets-own-ssrc":         queuedOff + "floor-granted from=a user=b; floor-granted from=b user=m; t233",
		},
		onNetwork18: {
			"usual-priority-above-maximum": "call; press priority=255",
			"heeds-permission":             "call; floor-taken barred; press",
			"keeps-audio-ssrc":             overriding + "release; floor-idle; press; floor-granted",
			"takes-latest-grant":           overriding + "floor-granted audio=y",
			"listed-ends-request":          "call; press priority=200; floor-taken i-bit users=a,m",
			"g-bit-ends-with-override":     overriding + "floor-idle; release",
			"g-bit-in-every-release":       overriding + "release; t100",
			"revoke-ends-dual-floor":       overriding + "floor-revoke",
			"queued-grant-overrides":       pending + queued + "floor-granted g-bit",
			"acks-taken-while-talking":     overriding + "floor-taken g-bit ack",
			"acks-idle-twice":              overriding + "floor-taken g-bit; floor-idle g-bit ack",
			"renders-only-in-dual-floor":   pending + "floor-granted; rtp from=a",
			"broadcast-always-ends":        "call originating implicit broadcast; release; floor-idle normal",
			"always-stops-t100":            pending + "release; floor-release-multi-talker from=m",
			"upgrade-requests-floor":       "call; upgrade emergency",
		},
	} {
		table := tableOf(t, edition)
		choices := offnet.ChoicesFor(table)
		if edition == onNetwork18 {
			choices = onnet.ChoicesFor(table)
		}
		for name, script := range scripts {
			other := choices[slices.IndexFunc(choices, func(c fsm.Choice) bool { return c.Name == name })].Apply(table)
			assert.NotEqual(t, lastOutcome(t, table, script), lastOutcome(t, other, script), name)
		}
	}
}

func lastOutcome(t *testing.T, table *fsm.Table, script string) (outcome [2]any) {
	t.Helper()
	machine, state := fsm.NewMachine(table, testConfig()), fsm.State{}
	for line := range strings.SplitSeq(script, ";") {
		e := parseEvent(t, line)
		outcome[0] = describeResult(table, machine.Step(&state, &e), &state)
	}
	outcome[1] = state
	return outcome
}

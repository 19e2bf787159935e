package server

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func requireWellFormed(t *testing.T, name string, result *Result) {
	for _, out := range result.Outputs {
		if out.Effect != Send {
			continue
		}
		packet, err := out.Message.Marshal()
		if _, faults := (codec.Decoder{Release: 18}).Decode(packet); err != nil || len(faults) > 0 {
			require.Fail(t, name, "%s: %v %v", out.Message, err, faults)
		}
	}
}

func TestEveryFaultAppliesAndRuns(t *testing.T) {
	table, inputs := New(), randomInputs(t, 400)
	faults := Faults(table)
	assert.GreaterOrEqual(t, len(faults), 900)
	assert.LessOrEqual(t, len(faults), 1300)
	seen := map[string]bool{}
	for _, f := range append(faults, Deviations(table)...) {
		assert.False(t, seen[f.ID], "%s is there twice", f.ID)
		seen[f.ID] = true
		faulty := f.Apply()
		cells := table.Differences(faulty)
		require.NotEmpty(t, cells, f.ID)
		if f.State != "" {
			require.Len(t, cells, 1, f.ID)
			assert.Equal(t, f.State+" "+f.Trigger, cells[0].State()+" "+cells[0].Trigger(), f.ID)
		}
		walk(faulty, testConfig(), inputs, func(*Machine, *Result) {})
	}
}

func TestFaultsAddUp(t *testing.T) {
	table, inputs := New(), randomInputs(t, 1000)
	faults := append(Faults(table), Deviations(table)...)
	const ways = 61
	for first := range ways {
		faulty := table
		for i := first; i < len(faults); i += ways {
			faulty = faults[i].ApplyTo(faulty)
		}
		walk(faulty, testConfig(), inputs, func(_ *Machine, r *Result) { requireWellFormed(t, faults[first].ID, r) })
	}
}

func TestOnlyWhatPassesAMessageOnIsBlamedOnOthers(t *testing.T) {
	for id, through := range map[string][]string{
		"6.3.5.3.4/forward/drop-forward-floor-request": {"6.3.4.3.3"},
		"6.3.5.5.5/enter-permitted":                    {"6.3.4.5.2", "6.3.6.3.4"},
		"6.3.5.5.3/plain/drop-send-floor-ack":          nil,
		"6.3.4.5.2/drop-send-floor-revoke":             nil,
	} {
		f, err := FaultByID(New(), id)
		require.NoError(t, err)
		assert.Equal(t, through, f.Through, id)
	}
}

func TestAnUnknownFaultIsNamed(t *testing.T) {
	_, err := New().WithFaults("6.3.4.4.4/drop-row, 6.3.4.4.4/none")
	var unknown *fsm.UnknownError
	require.ErrorAs(t, err, &unknown)
	assert.Equal(t, "6.3.4.4.4/none", unknown.Name)
}

func TestDeviationsShowAloneAndTogether(t *testing.T) {
	const taken = "call alice bob carol\nalice request 5\n"
	shows := []struct{ script, want string }{
		{"call alice+implicit bob carol\nbob request\nbob media\nalice media\n", "alice media\n    [6.3.5.5.6]\n    bob <- media"},
		{taken + "bob release\n", "carol <- Floor Idle"},
		{taken + "bob media\n", "carol <- media"},
		{taken + "bob request\nalice release\nbob release\ncarol request\nwait 1s\n", "[6.3.4.4.9/stray/floor-taken]\n    bob <- Floor Granted"},
		{taken + "alice release\nwait 10s\nalice request\nalice media\nwait 5ms\n", "alice <- Floor Revoke; Reject Cause: 2"},
		{taken + "bob request 200\n", "bob <- Floor Granted"},
		{taken + "bob request\nalice release\n", "bob <- Floor Idle"},
		{taken, "bob <- Floor Taken from 0x0000000a"},
		{taken, "Identity: sip:alice\n"},
		{taken + "alice release ack\n", "6.3.4.3.2/empty-queue]\n    alice <- Floor Idle"},
		{taken + "alice release\nwait 1100ms\n#\n", "[6.3.4.3.4/repeat]\n#"},
		{taken, "invited-idle]\nalice request"},
		{taken + "alice request\n", "carol <- Floor Taken"},
		{taken + "bob request 9\nbob position\n", "position 1, priority 0"},
	}
	deviations := Deviations(New())
	require.Len(t, deviations, len(shows))
	var ids []string
	for _, f := range deviations {
		ids = append(ids, f.ID)
	}
	together, err := New().WithFaults(strings.Join(ids, ","))
	require.NoError(t, err)
	for i, f := range deviations {
		right := strings.Count(play(t, New(), shows[i].script), shows[i].want)
		assert.Greater(t, strings.Count(play(t, f.Apply(), shows[i].script), shows[i].want), right, f.ID)
		assert.Contains(t, play(t, together, shows[i].script), shows[i].want, f.ID)
	}
}

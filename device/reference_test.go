package device

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
)

func referenceWith(t testing.TB, o ReferenceOptions) *Reference {
	t.Helper()
	r, err := NewReference(o)
	require.NoError(t, err)
	return r
}

// referenceLog waits, and lists the floor messages, RTP and notifications that came.
func referenceLog(t *testing.T, r *Reference, until time.Duration) []string {
	t.Helper()
	events, err := r.Wait(until)
	require.NoError(t, err)
	var lines []string
	for _, e := range events {
		switch {
		case e.Kind == Notify:
			lines = append(lines, fmt.Sprint(e.At, " ", e.What))
		case e.Port == Media:
			if _, err := codec.DecodeRTP(e.Data); err == nil {
				lines = append(lines, fmt.Sprint(e.At, " RTP"))
			}
		case e.Port == Floor:
			messages, faults := codec.Decode(e.Data)
			require.Empty(t, faults)
			for _, m := range messages {
				lines = append(lines, fmt.Sprint(e.At, " ", m.Type))
			}
		}
	}
	return lines
}

func queueableRequest(t testing.TB, ssrc uint32) []byte {
	t.Helper()
	packet, err := codec.Message{Type: codec.FloorRequest, SSRC: ssrc, Fields: []codec.Field{
		codec.TextField(codec.UserID, fmt.Sprint("sip:", ssrc)), codec.Uint16Field(codec.FloorIndicator, codec.QueueingSupported),
	}}.Marshal()
	require.NoError(t, err)
	return packet
}

func TestReferenceTakesTheFloorOnItsClock(t *testing.T) {
	r := referenceWith(t, ReferenceOptions{})
	require.NoError(t, r.Act(Action{Op: Press}))
	assert.Equal(t, []string{
		"0s Floor Request", "40ms Floor Request", "80ms Floor Request", "120ms Floor Taken", "120ms RTP", "140ms RTP",
	}, referenceLog(t, r, 150*time.Millisecond))
	due, _ := r.NextDue()
	assert.Equal(t, 160*time.Millisecond, due)

	burst := referenceLog(t, r, time.Minute)
	assert.Contains(t, burst, "27.12s stop_talking_warning")
	assert.Equal(t, []string{"30.1s RTP", "30.12s Floor Release"}, burst[len(burst)-2:])
	state, err := r.State()
	require.NoError(t, err)
	assert.Equal(t, State{
		Name: "O: silence", Timers: []string{"T230"}, Counters: map[string]int{"C201": 3, "C204": 0, "C205": 0},
		Queue: []string{}, HasCurrent: true, HasCandidate: true,
	}, state)

	require.NoError(t, r.Reset(r.Info().Config))
	_, running := r.NextDue()
	assert.False(t, running)
	assert.Zero(t, r.Now())
}

func TestReferenceShowsADroppedStopRTP(t *testing.T) {
	r := referenceWith(t, ReferenceOptions{Fault: "7.2.3.5.5/drop-stop-rtp"})
	require.NoError(t, r.Act(Action{Op: Call, Originating: true}))
	require.NoError(t, r.Act(Action{Op: Release}))
	assert.Equal(t, []string{"0s Floor Granted", "0s RTP", "0s Floor Release", "20ms RTP"}, referenceLog(t, r, 20*time.Millisecond))
}

func TestReferenceTakesSeveralFaults(t *testing.T) {
	r := referenceWith(t, ReferenceOptions{Fault: "7.2.3.2.2/drop-send-floor-granted, 7.2.3.5.5/drop-stop-rtp"})
	require.NoError(t, r.Act(Action{Op: Call, Originating: true}))
	require.NoError(t, r.Act(Action{Op: Release}))
	assert.Equal(t, []string{"0s RTP", "0s Floor Release", "20ms RTP"}, referenceLog(t, r, 20*time.Millisecond))

	_, err := NewReference(ReferenceOptions{Fault: "7.2.3.5.5/drop-row,7.2.3.5.5/drop-stop-rtp"})
	assert.ErrorContains(t, err, "7.2.3.5.5/drop-row and 7.2.3.5.5/drop-stop-rtp cannot be combined")
	_, err = NewReference(ReferenceOptions{Fault: "7.2.3.5.5/drop-row,"})
	assert.ErrorContains(t, err, `unknown fault ""`)
}

func TestReferenceTellsOfItsVisits(t *testing.T) {
	var visits []Visit
	r := referenceWith(t, ReferenceOptions{Visit: func(v Visit) { visits = append(visits, v) }})
	request := queueableRequest(t, 1)
	require.NoError(t, r.Act(Action{Op: Call}))
	require.NoError(t, r.Deliver(Floor, request))
	require.NoError(t, r.Deliver(Floor, request[:len(request)-4]))
	require.NoError(t, r.Act(Action{Op: Cancel}))
	assert.Equal(t, []Visit{
		{1, "Start-stop", "call", "7.2.3.2.3", []string{"7.2.3.2.2"}},
		{2, "O: silence", "floor-request", "", []string{"7.2.3.3.5"}},
		{3, "O: silence", BadPacket, "", []string{"7.2.3.1"}},
		{4, "O: silence", "cancel", "", []string{"7.2.3.1"}},
	}, visits)
}

func TestReferenceVariationsStayWellFormed(t *testing.T) {
	for _, v := range append(Variations(OffNetwork), Variation{Name: AllVariations}) {
		r := referenceWith(t, ReferenceOptions{Variations: []string{v.Name}})
		require.NoError(t, r.Act(Action{Op: Call, Originating: true}))
		require.NoError(t, r.Deliver(Floor, append(queueableRequest(t, 1), queueableRequest(t, 2)...)))
		require.NoError(t, r.Act(Action{Op: Release}))
		events, err := r.Wait(r.Info().Tolerance)
		require.NoError(t, err)
		var sent []codec.Message
		for _, e := range events {
			if e.Port == Floor {
				messages, faults := codec.Decode(e.Data)
				require.Empty(t, faults, v.Name)
				sent = append(sent, messages...)
			}
		}
		require.Len(t, sent, 4, v.Name)
		if !r.Info().Config.Queueing {
			assert.Equal(t, codec.FloorDeny, sent[1].Type, v.Name)
			continue
		}
		assert.Equal(t, uint32(1), sent[3].Grantee(), v.Name)
		assert.Equal(t, []codec.Queued{{UserID: "sip:2", SSRC: 2, Position: 1, HasUserID: true, HasSSRC: true, HasInfo: true}}, sent[3].Queue(), v.Name)
	}
}

func TestReferenceVariesItsTiming(t *testing.T) {
	for name, want := range map[string][]string{
		"delayed-answers": {"1ms Floor Request", "1s Floor Request"},
		"fast-timers":     {"0s Floor Request", "999ms Floor Request"},
		"slow-timers":     {"0s Floor Request", "1.001s Floor Request"},
		"no-configure":    {"0s Floor Request", "1.303s Floor Request"},
	} {
		r := referenceWith(t, ReferenceOptions{Mode: OnNetwork, Variations: []string{name}})
		require.NoError(t, r.Reset(DefaultConfig(OnNetwork)))
		require.NoError(t, r.Act(Action{Op: Call}))
		require.NoError(t, r.Act(Action{Op: Press}))
		assert.Equal(t, want, append(referenceLog(t, r, 0), referenceLog(t, r, 1500*time.Millisecond)...), name)
	}
}

func TestReferenceVariesItsOnNetworkRelease(t *testing.T) {
	r := referenceWith(t, ReferenceOptions{Mode: OnNetwork, Variations: []string{"restarts-t132", "release-asks-for-ack"}})
	require.NoError(t, r.Act(Action{Op: Call, Originating: true, ImplicitRequest: true}))
	for _, answer := range []codec.Type{codec.FloorQueuePositionInfo, codec.FloorGranted, codec.FloorGranted} {
		packet, err := codec.Message{Type: answer, SSRC: 1}.Marshal()
		require.NoError(t, err)
		require.NoError(t, r.Deliver(Floor, packet))
		referenceLog(t, r, r.Now()+time.Second)
	}
	events, err := r.Wait(time.Minute)
	require.NoError(t, err)
	require.Len(t, events, 1)
	assert.Equal(t, 4*time.Second, events[0].At, "T132 after the second grant")
	var release codec.Message
	require.NoError(t, release.Unmarshal(events[0].Data))
	assert.True(t, release.AckRequired)
}

func TestAKilledReferenceStaysDeadUntilReset(t *testing.T) {
	r := referenceWith(t, ReferenceOptions{Fault: "7.2.3.1/has-permission/floor-idle-kills"})
	idle, err := codec.Message{Type: codec.FloorIdle, SSRC: 1}.Marshal()
	require.NoError(t, err)
	for range 2 {
		require.NoError(t, r.Deliver(Floor, idle), "in another state")
		require.NoError(t, r.Act(Action{Op: Call, Originating: true}))
		require.ErrorIs(t, r.Deliver(Floor, idle), ErrKilled)

		assert.ErrorIs(t, r.Deliver(Media, nil), ErrKilled)
		assert.ErrorIs(t, r.Act(Action{Op: Hangup}), ErrKilled)
		_, err = r.Wait(time.Second)
		assert.ErrorIs(t, err, ErrKilled)
		_, err = r.State()
		assert.ErrorIs(t, err, ErrKilled)
		_, due := r.NextDue()
		assert.False(t, due)
		require.NoError(t, r.Reset(r.Info().Config))
	}
}

func TestReferenceRefusesWhatItDoesNotKnow(t *testing.T) {
	for want, o := range map[string]ReferenceOptions{
		`unknown mode "air"`:              {Mode: "air"},
		`unknown edition "r13-taken"`:     {Edition: "r13-taken"},
		`unknown fault "7.2.2/x"`:         {Fault: "7.2.2/x"},
		`unknown variation "slow-ish"`:    {Variations: []string{"slow-ish"}},
		"timer T201 must be 1 ms or more": {Config: &Config{}},
	} {
		_, err := NewReference(o)
		assert.ErrorContains(t, err, want)
	}
}

func BenchmarkReferenceScenario(b *testing.B) {
	r := referenceWith(b, ReferenceOptions{})
	config, request := r.Info().Config, queueableRequest(b, 1)
	for b.Loop() {
		_ = r.Reset(config)
		_ = r.Act(Action{Op: Press})
		_, _ = r.Wait(130 * time.Millisecond)
		_ = r.Deliver(Floor, request)
		_ = r.Act(Action{Op: Release})
		_, _ = r.Wait(time.Second)
	}
}

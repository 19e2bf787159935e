package check

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/reports"
)

// serverMessage is any message that a server may send, at a right time or not.
func serverMessage(r *rand.Rand, types []codec.Type, userID string) codec.Message {
	m := codec.Message{Type: []codec.Type{codec.FloorGranted, codec.FloorIdle, types[r.IntN(len(types))], types[r.IntN(len(types))]}[r.IntN(4)], SSRC: server}
	m.AckRequired = m.Type.MayRequireAck() && r.IntN(2) == 0
	name := []string{userID, "sip:other@example.org"}[r.IntN(2)]
	switch m.Type {
	case codec.FloorGranted:
		m.Fields = []codec.Field{codec.SSRCField(100 + r.Uint32N(100))}
	case codec.FloorTaken:
		m.Fields = []codec.Field{codec.TextField(codec.GrantedPartysIdentity, name)}
	case codec.FloorQueuePositionInfo:
		m.Fields = []codec.Field{codec.OctetsField(codec.QueueInfo, 1, 0)}
	case codec.FloorReleaseMultiTalker:
		m.Fields = []codec.Field{codec.TextField(codec.UserID, name)}
	case codec.QueuedFloorRequests:
		m.Fields = []codec.Field{codec.Uint16Field(codec.QueuedPurpose, codec.CancelResult+uint16(r.IntN(2)))}
	default:
	}
	if bits := []uint16{0, codec.NormalCall, codec.NormalCall, codec.DualFloor, codec.MultiTalker}[r.IntN(5)]; bits != 0 {
		m.Fields = append(m.Fields, codec.Uint16Field(codec.FloorIndicator, bits))
	}
	return m
}

// onNetworkCall has a reference with a random user hear a random server. It returns the capture and the client's values.
func onNetworkCall(t *testing.T, seed uint64, o device.ReferenceOptions) ([]capture.Datagram, *device.Stated) {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 5))
	o.Mode, o.Edition, o.WireOnly = device.OnNetwork, registry.Latest, true
	client, err := device.NewReference(o)
	require.NoError(t, err)
	config := device.DefaultConfig(device.OnNetwork)
	config.Edition, config.PreemptivePriority = registry.Latest, 200
	require.NoError(t, client.Reset(config))
	require.NoError(t, client.Act(device.Action{Op: device.Call}))
	types := slices.DeleteFunc(o.Table.Messages(), func(t codec.Type) bool {
		return t == codec.FloorAck || !fromServer(&fsm.Message{Type: t, Purpose: codec.CancelResult})
	})
	acts := []device.Action{
		{Op: device.Press}, {Op: device.Press, Priority: 220, HasPriority: true}, {Op: device.Press, Priority: 100, HasPriority: true}, {Op: device.Release},
		{Op: device.Cancel}, {Op: device.QueuePosition}, {Op: device.CancelOthers, Users: "sip:other@example.org"}, {Op: device.FlowControl, On: seed%2 == 0},
	}
	s := &script{t: t}
	for now := 0; now < 40_000; now += 60 + r.IntN(500) {
		for {
			events, err := client.Wait(time.Duration(now) * ms)
			require.NoError(t, err)
			if len(events) == 0 {
				break
			}
			for _, e := range events {
				s.raw(int(e.At/ms), 1, server, map[device.Port]uint16{device.Media: 5000, device.Floor: 5001}[e.Port], e.Data)
			}
		}
		if now > 0 && r.IntN(2) == 0 {
			if err := client.Act(acts[r.IntN(len(acts))]); !errors.Is(err, device.ErrUnsupported) {
				require.NoError(t, err)
			}
			continue
		}
		payload, err := serverMessage(r, types, config.UserID).Marshal()
		require.NoError(t, err)
		s.raw(now, server, 1, 5001, payload)
		require.NoError(t, client.Deliver(device.Floor, payload))
	}
	config.SSRC, config.UserID = 0, ""
	return s.datagrams, &device.Stated{Config: config}
}

func TestRightOnNetworkClientsOfEachReleaseHaveNoFinding(t *testing.T) {
	t.Parallel()
	for release := registry.FirstLaterRelease; release <= registry.LatestRelease; release++ {
		editions := latest(t, release)
		table := editions[device.OnNetwork].table
		variations := [][]string{nil, nil, nil}
		for _, v := range device.VariationsOf(device.OnNetwork, table.Edition) {
			if release == registry.LatestRelease && !strings.Contains(v.Name, "identity") && v.Name != "no-configure" {
				variations = append(variations, []string{v.Name})
			}
		}
		for i := range len(variations) * int(max(*callCount/40, 1)) {
			variation := variations[i%len(variations)]
			datagrams, stated := onNetworkCall(t, uint64(100*i+release), device.ReferenceOptions{Table: table, Variations: variation})
			o := Options{Mode: device.OnNetwork, Lossless: true, Delay: 10 * ms}
			if i%2 == 0 {
				o.Stated = stated
			}
			for _, part := range [][]capture.Datagram{datagrams, midCall(datagrams, uint64(i))} {
				assert.Empty(t, findings(judge(t, part, o, editions)), "Release %d, call %d, %v, from frame %d", release, i, variation, part[0].Frame)
			}
		}
	}
}

func TestSeededOnNetworkFaultsAreCaught(t *testing.T) {
	t.Parallel()
	const seeds = 6
	editions := latest(t, 0)
	table, showing, caught := editions[device.OnNetwork].table, 0, 0
	var right [seeds][]capture.Datagram
	for seed := range right {
		right[seed], _ = onNetworkCall(t, uint64(seed), device.ReferenceOptions{Table: table})
	}
	for i, fault := range fsm.Faults(table) {
		if i%(2**faultEvery) != 0 || fault.Weight != fsm.Binding {
			continue
		}
		faulty, shown, found := fault.Apply(), 0, 0
		for seed := 0; seed < seeds && found == 0; seed++ {
			datagrams, stated := onNetworkCall(t, uint64(seed), device.ReferenceOptions{Table: faulty})
			if !slices.EqualFunc(datagrams, right[seed], func(a, b capture.Datagram) bool { return slices.Equal(a.Payload, b.Payload) }) {
				shown, found = 1, min(judge(t, datagrams, Options{Mode: device.OnNetwork, Lossless: true, Delay: 10 * ms, Stated: stated}, editions).Summary.Fail, 1)
			}
		}
		showing, caught = showing+shown, caught+found
	}
	t.Logf("caught %d of the %d faults that changed what was sent", caught, showing)
	assert.Greater(t, caught*100, showing*50)
}

func TestWhatRelease18AsksOnNetwork(t *testing.T) {
	t.Parallel()
	const audio = 77
	nowhere := codec.LocationField(codec.Place{})
	// A burst with that SSRC in its RTP, and that in its Floor Release.
	burst := func(media, floor uint32, grant ...codec.Field) *script {
		s := (&script{t: t}).send(0, 1, server, codec.FloorRequest, nowhere).send(30, server, 1, codec.FloorGranted, grant...)
		for i := range 20 {
			s.raw(60+20*i, 1, server, 5000, codec.RTP{SSRC: media, Sequence: uint16(i)}.Marshal())
		}
		release, err := codec.Message{Type: codec.FloorRelease, SSRC: floor}.Marshal()
		require.NoError(t, err)
		return s.raw(460, 1, server, 5001, release).send(480, server, 1, codec.FloorIdle)
	}
	right := func() *script { return burst(audio, 1, codec.SSRCField(audio)) }
	for name, c := range map[string]struct {
		script  *script
		release int
		want    string
	}{
		"the granted SSRC":       {right(), 18, ""},
		"its own SSRC":           {burst(1, 1, codec.SSRCField(audio)), 18, "1 fail 6.2.4.4.2/store-audio-ssrc"},
		"its own, in Release 17": {burst(1, 1, codec.SSRCField(audio)), 17, ""},
		"any, with none granted": {burst(55, 1), 18, ""},
		"audio SSRC in a header": {burst(audio, audio, codec.SSRCField(audio)), 18, "1 fail 6.2.4.4.2/floor-ssrc"},
		"no location":            {right().send(900, 1, server, codec.FloorRequest), 18, "1 fail 6.2.4.3.5/location"},
		"none in Release 14":     {right().send(900, 1, server, codec.FloorRequest), 14, ""},
		"resume as 1":            {right().send(900, 1, server, codec.UnicastMediaFlowControl, codec.OctetsField(codec.FlowControl, 1, 0)), 18, "1 warn 6.2.4.3.9/resume-bit"},
		"no purpose":             {right().send(2000, 1, server, codec.QueuedFloorRequests), 18, "1 fail 6.2.4.7.4/has-no-permission/purpose"},
		"a grant in SDP":         {right().talk(5000, 5200, 1, server).send(5200, 1, server, codec.FloorRelease), 18, "1 warn 6.2.4.6.4/enter-has-no-permission"},
	} {
		r := judge(t, c.script.datagrams, Options{Lossless: true}, latest(t, c.release))
		assert.Equal(t, c.want, strings.Join(findings(r), ", "), name)
	}
	assert.Equal(t, reports.Pass, verdictOf(judge(t, right().datagrams, Options{}, latest(t, 0)), "6.2.4.4.2/store-audio-ssrc"))
	assert.Equal(t, reports.NotApplicable, verdictOf(judge(t, right().datagrams, Options{}, latest(t, 17)), "6.2.4.4.2/store-audio-ssrc"))
}

func TestAPlaceInTheQueueIsAddressedByQueuedUserID(t *testing.T) {
	t.Parallel()
	asks := []codec.Field{user(2), codec.Uint16Field(codec.FloorIndicator, codec.NormalCall|codec.QueueingSupported)}
	queued := codec.TextField(codec.QueuedUserID, string(user(2).Value))
	for want, names := range map[string][]codec.Field{
		"":                                      {user(1), queued},
		"1 warn 7.2.3.5.4/queue/queued-user-id": {user(2)},
		"1 fail 7.2.3.5.4/queue/user-id":        {user(1)},
	} {
		s := (&script{t: t}).send(0, 1, group, codec.FloorTaken, user(1), codec.SSRCField(1)).talk(0, 2000, 1, group).send(1000, 2, group, codec.FloorRequest, asks...)
		s.send(1005, 1, group, codec.FloorQueuePositionInfo, append(names, codec.SSRCField(2), codec.OctetsField(codec.QueueInfo, 1, 0))...)
		s.send(1900, 2, group, codec.FloorQueuePositionRequest, user(2))
		s.send(1905, 1, group, codec.FloorQueuePositionInfo, user(1), queued, codec.SSRCField(2), codec.OctetsField(codec.QueueInfo, 1, 0))
		slices.SortStableFunc(s.datagrams, func(a, b capture.Datagram) int { return int(a.At - b.At) })
		assert.Equal(t, want, strings.Join(findings(judge(t, s.datagrams, Options{Lossless: true}, latest(t, 0))), ", "))
	}
}

func TestAnSSRCMayBeTheOneThatStandsForUnknown(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).takes(0, 40, 1).releases(130, 1)
	s.raw(140, 2, group, 5000, codec.RTP{SSRC: someone}.Marshal()).raw(150, 2, group, 5000, codec.RTP{SSRC: someone, Sequence: 1}.Marshal()).takes(200, 40, 3)
	assert.Len(t, s.judge(Options{}).Capture.Calls[0].Participants, 3)
}

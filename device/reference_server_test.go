package device_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

func serverInCall(t testing.TB, options device.ReferenceOptions) *device.ReferenceServer {
	server, err := device.NewReferenceServer(options)
	require.NoError(t, err)
	_, err = device.FloorServer(server).Signal(device.Signal{Op: device.Call, Participants: []device.Participant{
		{ID: "Alice", UserID: "sip:alice@example.org", SSRC: 1},
		{ID: "Bob", UserID: "sip:bob@example.org", SSRC: 2},
		{ID: "Carol", UserID: "sip:carol@example.org", SSRC: 3},
	}})
	require.NoError(t, err)
	return server
}

func floorPacket(t testing.TB, kind codec.Type) []byte {
	packet, err := codec.Message{Type: kind, SSRC: 1}.Marshal()
	require.NoError(t, err)
	return packet
}

// heardFrom lists what each participant gets from a server in the next while.
func heardFrom(t *testing.T, server *device.ReferenceServer, while time.Duration) map[device.PeerID][]string {
	events, err := server.Wait(server.Now() + while)
	require.NoError(t, err)
	heard := map[device.PeerID][]string{}
	for _, e := range events {
		switch {
		case e.Kind == device.Notify:
			heard[""] = append(heard[""], e.What)
		case e.Port == device.Media:
			assert.Equal(t, codec.RTP{}.Marshal()[12:], e.Data[12:])
			heard[e.To] = append(heard[e.To], "RTP")
		default:
			messages, faults := codec.Decoder{Release: 18}.Decode(e.Data)
			require.Empty(t, faults)
			for _, m := range messages {
				heard[e.To] = append(heard[e.To], m.Type.String())
			}
		}
	}
	return heard
}

func TestEveryVariationOfTheServerCarriesABurst(t *testing.T) {
	const soon = 300 * time.Millisecond
	for _, v := range append(device.VariationsOf(device.Server, ""), device.Variation{Name: device.AllVariations}) {
		t.Run(v.Name, func(t *testing.T) {
			server := serverInCall(t, device.ReferenceOptions{Variations: []string{v.Name, "audio-ssrc-own"}})
			heardFrom(t, server, soon)
			require.NoError(t, server.DeliverFrom("Alice", device.Floor, floorPacket(t, codec.FloorRequest)))
			require.NoError(t, server.DeliverFrom("Alice", device.Media, codec.RTP{SSRC: 1}.Marshal()))
			require.NoError(t, server.DeliverFrom("Alice", device.Floor, floorPacket(t, codec.FloorRelease)))
			listener := []string{"Floor Taken", "RTP", "Floor Idle"}
			if !server.Info().Can.Media {
				listener = []string{"Floor Taken", "Floor Idle"}
			}
			assert.Equal(t, map[device.PeerID][]string{"Alice": {"Floor Granted", "Floor Idle"}, "Bob": listener, "Carol": listener}, heardFrom(t, server, soon))
		})
	}
}

func TestTheServerTellsOfInactivityUnlessWireOnly(t *testing.T) {
	for wireOnly, want := range map[bool][]string{false: {"inactivity"}, true: nil} {
		server := serverInCall(t, device.ReferenceOptions{WireOnly: wireOnly})
		heardFrom(t, server, 0)
		due, running := server.NextDue()
		require.True(t, running)
		assert.Equal(t, 30*time.Second, due)
		assert.Equal(t, want, heardFrom(t, server, due)[""])
	}
}

func TestTheServerGrantsInItsAnswerAndReportsEachLookUp(t *testing.T) {
	var cells []string
	server, err := device.NewReferenceServer(device.ReferenceOptions{Visit: func(v device.Visit) { cells = append(cells, v.State+" on "+v.Trigger) }})
	require.NoError(t, err)
	answers, err := server.Signal(device.Signal{Op: device.Call, Participants: []device.Participant{
		{ID: "Alice", UserID: "sip:alice", ImplicitRequest: true, AcceptsGranted: true}, {ID: "Bob", UserID: "sip:bob"},
	}})
	require.NoError(t, err)
	assert.True(t, answers["Alice"].Granted)
	assert.NotZero(t, answers["Alice"].AudioSSRC)
	assert.Equal(t, map[device.PeerID][]string{"Bob": {"Floor Taken"}}, heardFrom(t, server, 0))
	assert.Subset(t, cells, []string{"Start-stop on call", "G: Floor Taken on enter", "U: not permitted and Floor Idle on send-floor-granted"})
}

func TestTheServerGoesOnAfterBadInput(t *testing.T) {
	server := serverInCall(t, device.ReferenceOptions{})
	heardFrom(t, server, 0)
	request := floorPacket(t, codec.FloorRequest)
	for _, port := range []device.Port{device.Floor, device.Media} {
		require.NoError(t, server.DeliverFrom("Alice", port, nil))
		require.NoError(t, server.DeliverFrom("Alice", port, request[:7]))
		require.NoError(t, server.DeliverFrom("Mallory", port, request))
	}
	for _, s := range []device.Signal{
		{Op: device.Call}, {Op: device.Press}, {Op: device.Upgrade, Participant: "Alice"},
		{Op: device.Join, Participants: []device.Participant{{}}},
		{Op: device.Call, Floor: device.MultiTalkerFloor, Participants: []device.Participant{{ID: "Alice"}}},
	} {
		_, err := server.Signal(s)
		require.Error(t, err)
	}
	assert.Empty(t, heardFrom(t, server, 0))
	require.NoError(t, server.DeliverFrom("Alice", device.Floor, request))
	assert.Equal(t, []string{"Floor Granted"}, heardFrom(t, server, 0)["Alice"])
}

func TestTheServerNamesWhatItDoesNotKnow(t *testing.T) {
	for what, options := range map[string]device.ReferenceOptions{
		"fault": {Fault: "6.3.4.4.4/drop-row,none"}, "variation": {Variations: []string{"none"}}, "edition": {Edition: "r13"},
	} {
		_, err := device.NewReferenceServer(options)
		var unknown *fsm.UnknownError
		require.ErrorAs(t, err, &unknown)
		assert.Equal(t, what, unknown.What)
	}
}

// BenchmarkServerBurst is three inputs, in a call of three.
func BenchmarkServerBurst(b *testing.B) {
	server := serverInCall(b, device.ReferenceOptions{})
	request, media, release := floorPacket(b, codec.FloorRequest), codec.RTP{}.Marshal(), floorPacket(b, codec.FloorRelease)
	for b.Loop() {
		_ = server.DeliverFrom("Alice", device.Floor, request)
		_ = server.DeliverFrom("Alice", device.Media, media)
		_ = server.DeliverFrom("Alice", device.Floor, release)
		_, _ = server.Wait(0)
	}
}

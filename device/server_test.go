package device_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

func twoInACall() device.Signal {
	return device.Signal{Op: device.Call, Type: device.Group, Participants: []device.Participant{
		{ID: "Alice", UserID: "sip:a", SSRC: 1, Queueing: true, HasMaxPriority: true, ImplicitRequest: true, AcceptsGranted: true},
		{ID: "Bob", UserID: "sip:b", SSRC: 2, ReceiveOnly: true},
	}}
}

func openServer(t *testing.T, profile string) device.FloorServer {
	t.Helper()
	server, ok := openAndReset(t, profile+"mode: server\n").(device.FloorServer)
	require.True(t, ok)
	return server
}

// recordedServer is an adapter that adds more to each answer, and hands on every request but "hello".
func recordedServer(t *testing.T, transport, more string) (device.FloorServer, <-chan string) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	lines := make(chan string, 100)
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = conn.Close() }()
		for id, in := 1, bufio.NewScanner(conn); in.Scan(); id++ {
			if id > 1 {
				lines <- in.Text()
			}
			_, _ = fmt.Fprintf(conn, `{"id":%d,"ok":true,"can":["configure","lockstep"],%s}`+"\n", id, more)
		}
	}()
	return openServer(t, fmt.Sprintf("transport: %s\ncontrol: {tcp: %q, timeout: 1m}\n", transport, listener.Addr())), lines
}

func TestOnlyAServerTellsItsPeersApart(t *testing.T) {
	for _, transport := range []string{"lockstep", "udp"} {
		assert.NotImplements(t, (*device.Multipoint)(nil), openAndReset(t, scriptedProfile(transport, "", "", "")))
		server := openServer(t, scriptedProfile(transport, "", "", ""))
		assert.ErrorIs(t, server.Act(device.Action{Op: device.Press}), device.ErrUnsupported)
		assert.False(t, server.Info().Can.State)
		assert.NoError(t, server.DeliverFrom("Nobody", device.Floor, []byte{1}))
	}
}

func TestRequestsToAServer(t *testing.T) {
	server, lines := recordedServer(t, "lockstep", `"participants":{"alice":{"granted":true,"audio_ssrc":9},"zed":{}}`)
	assert.JSONEq(t, `{"id":2,"op":"reset","transport":"lockstep","config":{"mode":"server","edition":"r18","ssrc":1579672064,
		"queue_size":3,"preemptive_priority":200,"default_priority":0,"counters":{"C7":10,"C20":3},
		"timers_ms":{"T1":4000,"T2":30000,"T3":3000,"T4":30000,"T7":1000,"T8":1000,"T11":4000,"T12":30000,"T20":1000}}}`, <-lines)

	call := twoInACall()
	call.Floor, call.MaxTalkers, call.Indicator = device.MultiTalkerFloor, 2, device.System
	answers, err := server.Signal(call)
	require.NoError(t, err)
	assert.Equal(t, map[device.PeerID]device.Answer{"Alice": {Granted: true, AudioSSRC: 9}}, answers)
	assert.JSONEq(t, `{"id":3,"op":"call","type":"group","indicator":"system","floor":"multi_talker","max_talkers":2,"participants":[
		{"name":"alice","user_id":"sip:a","ssrc":1,"queueing":true,"max_priority":0,"implicit_request":true,"accepts_granted":true},
		{"name":"bob","user_id":"sip:b","ssrc":2,"queueing":false,"receive_only":true}]}`, <-lines)

	for i, c := range []struct {
		signal device.Signal
		want   string
	}{
		{device.Signal{Op: device.Join, Participants: []device.Participant{{ID: "Carol", UserID: "sip:c", SSRC: 3, MayCancelOthers: true}}},
			`"op":"join","invited":false,"participant":{"name":"carol","user_id":"sip:c","ssrc":3,"queueing":false,"may_cancel_others":true}`},
		{device.Signal{Op: device.Upgrade, Participant: "Bob", Indicator: device.Emergency, ImplicitRequest: true},
			`"op":"upgrade","participant":"bob","indicator":"emergency","implicit_request":true`},
		{device.Signal{Op: device.Leave, Participant: "Bob"}, `"op":"leave","participant":"bob"`},
		{device.Signal{Op: device.Hangup}, `"op":"hangup"`},
	} {
		_, err := server.Signal(c.signal)
		require.NoError(t, err)
		assert.JSONEq(t, fmt.Sprintf(`{"id":%d,%s}`, 4+i, c.want), <-lines)
	}
	require.NoError(t, server.DeliverFrom("Bob", device.Media, []byte{0xAB}))
	assert.JSONEq(t, `{"id":8,"op":"deliver","participant":"bob","port":"media","hex":"ab"}`, <-lines)
}

func TestALockstepPacketNamesItsReceiver(t *testing.T) {
	signal := func(participant string) (device.FloorServer, error) {
		server := openServer(t, scriptedProfile("lockstep", "call", "print", `{"event":"packet","port":"floor","hex":"01"`+participant+`}`)+longTimeout)
		_, err := server.Signal(twoInACall())
		return server, err
	}
	server, err := signal(`,"participant":"bob"`)
	require.NoError(t, err)
	events, err := server.Wait(0)
	require.NoError(t, err)
	assert.Equal(t, []device.Event{{Kind: device.Packet, Port: device.Floor, To: "Bob", Data: []byte{1}}}, events)

	for participant, want := range map[string]string{
		``: `has no "participant"`, `,"participant":7`: `has no "participant"`, `,"participant":"eve"`: `"participant" is "eve", whom no "call" or "join" has named`,
	} {
		_, err := signal(participant)
		assert.ErrorContains(t, err, want)
	}
}

func TestEveryAddressInAServersAnswerIsChecked(t *testing.T) {
	const alice = `"ok":true,"participants":{"alice":{"floor":"127.0.0.1:9","media":"127.0.0.1:9"}`
	for rest, want := range map[string]string{
		`}`: `"floor" of "bob" in the adapter's answer to "call": expected the IP:PORT`,
		`,"bob":{"floor":"127.0.0.1:9","media":"192.0.2.1:9"}}`: `"media" of "bob" in the adapter's answer to "call": the device is at 192.0.2.1:9 and the harness on loopback`,
		`,"bob":{"granted":"yes"}}`:                             `"granted" cannot be a JSON string`,
	} {
		_, err := openServer(t, scriptedProfile("udp", "call", "answer", alice+rest)+longTimeout).Signal(twoInACall())
		assert.ErrorContains(t, err, want)
	}
}

func TestAParticipantKeepsItsSocketsToTheEndOfThePlay(t *testing.T) {
	socket, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(netip.MustParseAddrPort("127.0.0.1:0")))
	require.NoError(t, err)
	defer func() { _ = socket.Close() }()
	server, lines := recordedServer(t, "udp", fmt.Sprintf(`"participants":{"alice":{"floor":%[1]q,"media":%[1]q},"bob":{"floor":%[1]q,"media":%[1]q}}`, socket.LocalAddr()))
	assert.NotContains(t, <-lines, "floor_to")
	signal := func(s device.Signal) (req protocol.Request) {
		_, err := server.Signal(s)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal([]byte(<-lines), &req))
		return req
	}
	call := signal(twoInACall())
	alice, bob := call.Participants[0], call.Participants[1]
	assert.Len(t, map[string]bool{alice.FloorTo: true, alice.MediaTo: true, bob.FloorTo: true, bob.MediaTo: true}, 4)

	signal(device.Signal{Op: device.Leave, Participant: "Bob"})
	require.NoError(t, server.DeliverFrom("Bob", device.Media, []byte{1}))
	_, from, err := socket.ReadFromUDPAddrPort(make([]byte, 10))
	require.NoError(t, err)
	assert.Equal(t, bob.MediaTo, from.String())
	_, err = socket.WriteToUDPAddrPort([]byte{2}, from)
	require.NoError(t, err)
	events, err := server.Wait(time.Minute)
	require.NoError(t, err)
	require.Len(t, events, 1)
	assert.Equal(t, device.Event{At: events[0].At, Kind: device.Packet, Port: device.Media, To: "Bob", Data: []byte{2}}, events[0])

	assert.Equal(t, bob, *signal(device.Signal{Op: device.Join, Participants: twoInACall().Participants[1:]}).Participant.Joiner)

	require.NoError(t, server.Reset(server.Info().Config))
	<-lines
	assert.NotEqual(t, bob.FloorTo, signal(twoInACall()).Participants[1].FloorTo)
}

package serve_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

func member(id device.PeerID, ssrc uint32) device.Participant {
	return device.Participant{ID: id, UserID: "sip:" + string(id), SSRC: ssrc, Queueing: true, HasMaxPriority: true, MaxPriority: 9}
}

// aTurn is what a server says as Alice gets the floor in the SDP answer, Carol joins, Bob queues, and Alice talks and leaves.
// Each step waits for its last packet, so that it is the same in real time.
func aTurn(t *testing.T, d device.Device) (answers map[device.PeerID]device.Answer, got map[string][][]byte) {
	t.Helper()
	server, ok := d.(device.FloorServer)
	require.True(t, ok)
	config := device.DefaultConfig(device.Server)
	for name := range config.Timers {
		config.Timers[name] = time.Hour
	}
	config.SSRC, config.DefaultPriority = 77, 5
	require.NoError(t, server.Reset(config))

	got = map[string][][]byte{}
	await := func(err error, to string, count int) {
		t.Helper()
		require.NoError(t, err)
		for len(got[to]) < count {
			require.Less(t, server.Now(), time.Minute, to)
			events, err := server.Wait(server.Now() + 50*time.Millisecond)
			require.NoError(t, err)
			for _, e := range events {
				key := fmt.Sprint(e.To, " ", e.Port)
				got[key] = append(got[key], e.Data)
			}
		}
	}
	alice := member("Alice", 1)
	alice.ImplicitRequest, alice.AcceptsGranted = true, true
	answers, err := server.Signal(device.Signal{Op: device.Call, Type: device.Group, Participants: []device.Participant{alice, member("Bob", 2)}})
	await(err, "Bob floor", 1)
	_, err = server.Signal(device.Signal{Op: device.Join, Invited: true, Participants: []device.Participant{member("Carol", 3)}})
	await(err, "Carol floor", 1)
	request, err := codec.Message{Type: codec.FloorRequest, SSRC: 2}.Marshal()
	require.NoError(t, err)
	await(server.DeliverFrom("Bob", device.Floor, request), "Bob floor", len(got["Bob floor"])+1)
	await(server.DeliverFrom("Alice", device.Media, codec.RTP{SSRC: answers["Alice"].AudioSSRC}.Marshal()), "Carol media", 1)
	toBob := len(got["Bob floor"])
	_, err = server.Signal(device.Signal{Op: device.Leave, Participant: "Alice"})
	await(err, "Carol floor", 2)
	await(nil, "Bob floor", toBob+1)
	await(nil, "Bob media", 1)
	return answers, got
}

func TestAServedServerIsTheReference(t *testing.T) {
	direct, err := newReference(device.Server, "")
	require.NoError(t, err)
	wantAnswers, want := aTurn(t, direct)
	require.True(t, wantAnswers["Alice"].Granted)
	for _, transport := range []string{"lockstep", "udp"} {
		// Nothing but "reset" tells this adapter that it is a server.
		answers, got := aTurn(t, served(t, "mode: server\ntransport: "+transport))
		assert.Equal(t, wantAnswers["Alice"], answers["Alice"], transport)
		assert.Equal(t, want, got, transport)
	}
}

func TestAServerRefusesBadRequestsAndGoesOn(t *testing.T) {
	const (
		alice   = `{"name":"alice","user_id":"sip:a","ssrc":1}`
		call    = `"op":"call","type":"group","participants":[` + alice + `]`
		placed  = `"user_id":"sip:a","floor_to":"127.0.0.1:9","media_to":"127.0.0.1:9"}`
		refused = `"op":"call","type":"group","participants":`
	)
	script := [][2]string{
		{call, "the device is a participant"},
		{`"op":"reset","transport":"lockstep","config":{"mode":"server","edition":"r18"}`, ""},
		{`"op":"press"`, `unknown op "press" for a server`},
		{`"op":"join","invited":true,"participant":` + alice, "there is no call to join"},
		{`"op":"call","type":"group"`, `"participants" must list the users`},
		{call + `,"floor":"shared"`, `"floor" must be`},
		{call + `,"floor":"multi_talker"`, `needs "max_talkers"`},
		{refused + `[{"user_id":"sip:a"}]`, `needs a "name"`},
		{refused + `[{"name":"alice"}]`, `participant "alice": "user_id" must have`},
		{refused + `[{"name":"alice","max_priority":256}]`, `"max_priority" cannot be`},
		{refused + `[` + alice + `,` + alice + `]`, "in the call already"},
		{call, ""},
		{call, "a call is running"},
		{`"op":"join","participant":"bob","invited":true`, `"join" needs "participant", an object`},
		{`"op":"leave","participant":"eve"`, `"participant" is "eve", whom no "call" or "join" has named`},
		{`"op":"upgrade","participant":"alice","indicator":"system"`, `"indicator" must be`},
		{`"op":"deliver","port":"floor","hex":"00"`, `"participant" must be a name`},
		{`"op":"hangup"`, ""},
		{`"op":"deliver","participant":"alice","port":"floor","hex":"00"`, ""},
		{`"op":"reset","transport":"udp"`, ""},
		{call, `participant "alice": "floor_to" must be IP:PORT`},
		{refused + `[{"name":"a",` + placed + `,{"name":"b",` + placed + `]`, `is that of "a"`},
	}
	var in, out bytes.Buffer
	for id, line := range script {
		fmt.Fprintf(&in, `{"id":%d,%s}`+"\n", id, line[0])
	}
	require.NoError(t, serve.Stdio(t.Context(), &in, &out, newReference))
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(out.String())), func(line string) bool { return strings.HasPrefix(line, `{"event"`) })
	require.Len(t, lines, len(script))
	for i, line := range lines {
		var answer protocol.Answer
		require.NoError(t, json.Unmarshal([]byte(line), &answer))
		assert.Equal(t, script[i][1] == "", *answer.OK, line)
		assert.Contains(t, answer.Error, script[i][1])
	}
}

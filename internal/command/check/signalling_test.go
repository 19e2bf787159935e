package check

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
	"github.com/floorcheck/floorcheck/reports"
)

func (s *script) announces(kind monp.Type, callType monp.CallType, from, to, at int) *script {
	text, err := sdp.Session{Media: host(at, 5000), Floor: host(at, 5001), Format: sdp.Format{PayloadType: 96}}.Marshal(host(from, 0).Addr())
	require.NoError(s.t, err)
	payload, err := monp.Message{Type: kind, CallType: callType, SDP: text}.Marshal()
	require.NoError(s.t, err)
	return s.raw(0, from, to, monp.Port, payload)
}

// Only in a private call is a request granted from silence.
func TestCallControlTeachesTheTypeOfCall(t *testing.T) {
	grantFromSilence := func(s *script) *reports.Report {
		s.takes(100, 40, 1).talk(220, 400, 1, group).releases(400, 1).send(5000, 2, group, codec.FloorRequest, user(2), normal())
		s.send(5005, 1, group, codec.FloorGranted, codec.Uint16Field(codec.Duration, 30), codec.SSRCField(2), codec.OctetsField(codec.FloorPriority, 0, 0), user(2), normal())
		return s.talk(5010, 5200, 2, group).releases(5200, 2).judge(Options{Lossless: true})
	}
	assert.Empty(t, findings(grantFromSilence(&script{t: t})))
	r := grantFromSilence((&script{t: t}).announces(monp.GroupCallAnnouncement, monp.BasicGroupCall, 1, group, group))
	require.NotEmpty(t, findings(r))
	assert.Contains(t, findings(r)[0], "1 fail 7.2.3.3.5/")
	assert.Contains(t, r.Notes, "Call control announced the call at 233.252.0.1:5001 as a group call, with media at 233.252.0.1:5000.")
}

func TestAnAnnouncedPrivateCallIsOffNetworkWhateverItsFields(t *testing.T) {
	s := (&script{t: t}).announces(monp.PrivateCallSetupRequest, monp.PrivateCall, 1, 2, 1).announces(monp.PrivateCallAccept, 0, 2, 1, 2)
	r := s.send(10, 1, 2, codec.FloorTaken, user(1), codec.TextField(codec.GrantedPartysIdentity, "sip:user1@example.org")).judge(Options{})
	assert.Equal(t, "off-network", r.Mode)
}

func TestSRTCPIsJudgedWithItsKeyOnly(t *testing.T) {
	keyOf := func(octet byte) srtp.Keys {
		key, err := srtp.NewKey("", bytes.Repeat([]byte{octet}, 16), bytes.Repeat([]byte{7}, 12), []byte{0, 0, 0, 1})
		require.NoError(t, err)
		return srtp.Keys{Floor: key}
	}
	call := func(protect bool) *script {
		s := (&script{t: t}).takes(100, 40, 1).talk(220, 400, 1, group).releases(400, 1)
		context, err := keyOf(0xAB).Floor.NewContext()
		for i := range s.datagrams {
			if d := &s.datagrams[i]; protect && d.Dst.Port() == 5001 && err == nil {
				d.Payload, err = context.ProtectFloor(d.Payload)
			}
		}
		require.NoError(t, err)
		return s
	}
	opened := call(true).judge(Options{Keys: keyOf(0xAB)})
	assert.Equal(t, call(false).judge(Options{}).Requirements, opened.Requirements)
	assert.Positive(t, opened.Summary.Pass)
	written, err := json.Marshal(opened)
	require.NoError(t, err)
	assert.NotContains(t, string(bytes.ToLower(written)), "abababab")

	wrong := call(true).judge(Options{Keys: keyOf(1)})
	assert.Equal(t, 3, wrong.ExitCode())
	assert.Contains(t, wrong.Notes[0], "another key")
}

package monp

import (
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type sample struct {
	Message
	hex string
	// fields are the values as tshark prints them.
	fields string
}

func samples() []sample {
	started, changed := time.Unix(0x0102030405, 0).UTC(), time.Unix(1800000000, 0).UTC()
	list := []sample{
		{Message{Type: GroupCallProbe, GroupID: "g"}, "01 000167", "||||g||||||||||"},
		{
			Message{
				Type: GroupCallAnnouncement, CallID: 258, CallType: EmergencyGroupCall, Refresh: 10 * time.Second, Started: started, TypeChanged: changed,
				GroupID: "g", SDP: "s", Originator: "o", LastChanger: "l", ConfirmMode: true, ProbeResponse: true,
			},
			"02 0102 03 2710 0102030405 006b49d200 000167 000173 00016f 00016c 50 51", "258|3|10000||g|s|o|l|||||80|81|",
		},
		{Message{Type: GroupCallAccept, CallID: 258, CallType: 1, GroupID: "g", Sender: "u"}, "03 0102 01 000167 000175", "258|1|||g||||u||||||"},
		{Message{Type: GroupCallBroadcast, CallID: 258, CallType: 2, Originator: "o", GroupID: "g", SDP: "s"}, "06 0102 02 00016f 000167 000173", "258|2|||g|s|o||||||||"},
		{Message{Type: GroupCallBroadcastEnd, CallID: 258, GroupID: "g", Originator: "o"}, "07 0102 000167 00016f", "258||||g||o||||||||"},
		{
			Message{Type: PrivateCallSetupRequest, CallID: 258, Commencement: 1, CallType: PrivateCall, Caller: "a", Callee: "b", SDP: "s"},
			"08 0102 01 05 000161 000162 000173", "258|5||1||s||||a|b||||",
		},
		{Message{Type: PrivateCallAccept, CallID: 258, Caller: "a", Callee: "b", SDP: "s"}, "0a 0102 000161 000162 000173", "258|||||s||||a|b||||"},
		{Message{Type: PrivateCallReject, CallID: 258, Reason: 2, Caller: "a", Callee: "b"}, "0b 0102 02 000161 000162", "258|||||||||a|b|2|||"},
	}
	for _, t := range []Type{PrivateCallRinging, PrivateCallRelease, PrivateCallReleaseAck, PrivateCallAcceptAck} {
		list = append(list, sample{
			Message{Type: t, CallID: 258, Caller: "a", Callee: "b"}, fmt.Sprintf("%02x 0102 000161 000162", uint8(t)), "258|||||||||a|b||||",
		})
	}
	return list
}

func TestEachMessageHasItsOctets(t *testing.T) {
	for _, s := range samples() {
		data, err := s.Marshal()
		require.NoError(t, err)
		assert.Equal(t, strings.ReplaceAll(s.hex, " ", ""), hex.EncodeToString(data), s.Type)
		again, err := Unmarshal(data)
		require.NoError(t, err)
		assert.Equal(t, s.Message, again)
		for cut := range len(data) - 2 {
			_, err := Unmarshal(data[:cut])
			assert.Error(t, err, "%v cut to %d", s.Type, cut)
		}
	}
}

func TestFlagsAreTakenInBothReadings(t *testing.T) {
	data, err := Message{Type: GroupCallAnnouncement, ProbeResponse: true, HexFlags: true}.Marshal()
	require.NoError(t, err)
	assert.Equal(t, byte(0x81), data[len(data)-1])
	m, err := Unmarshal(data)
	require.NoError(t, err)
	assert.Equal(t, []bool{false, true, true}, []bool{m.ConfirmMode, m.ProbeResponse, m.HexFlags})
}

// The dissector is monp.lua of Alea-SRL/MCPTT-Wireshark-Dissector. It gives
// the message type no field, but chooses the layout by it.
func TestAPublicDissectorReadsEveryField(t *testing.T) {
	dissector := os.Getenv("MONP_DISSECTOR")
	if dissector == "" {
		t.Skip("MONP_DISSECTOR does not name a copy of monp.lua")
	}
	var dump strings.Builder
	for _, s := range samples() {
		data, err := s.Marshal()
		require.NoError(t, err)
		fmt.Fprintf(&dump, "0000 % x\n", data)
	}
	text2pcap := exec.Command("text2pcap", "-q", "-u", "8809,8809", "-", "-")
	text2pcap.Stdin = strings.NewReader(dump.String())
	pcap, err := text2pcap.Output()
	require.NoError(t, err)
	args := []string{"-r", "-", "-X", "lua_script:" + dissector, "-T", "fields", "-E", "separator=|"}
	for field := range strings.FieldsSeq(`call_identifier call_type refresh_interval commencement_mode MCPTT_group_ID SDP
		originating_MCPTT_user_ID last_user_to_change_call_type sending_MCPTT_user_ID caller_MCPTT_user_ID callee_MCPTT_user_ID
		reason confirm_mode_indication probe_response`) {
		args = append(args, "-e", "monp."+field)
	}
	tshark := exec.Command("tshark", append(args, "-e", "_ws.expert.message", "-e", "monp.call_start_time", "-e", "monp.last_call_type_change_time")...)
	tshark.Stdin, tshark.Dir, tshark.Env = strings.NewReader(string(pcap)), filepath.Dir(dissector), append(os.Environ(), "TZ=UTC")
	out, err := tshark.Output()
	require.NoError(t, err)
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	require.Len(t, lines, len(samples()))
	for i, s := range samples() {
		want := s.fields + "||"
		if !s.Started.IsZero() {
			const layout = "Jan _2, 2006 15:04:05.000000000 MST"
			want = s.fields + "|" + s.Started.Format(layout) + "|" + s.TypeChanged.Format(layout)
		}
		assert.Equal(t, want, lines[i])
	}
}

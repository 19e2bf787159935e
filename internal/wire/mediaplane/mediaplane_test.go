package mediaplane

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type example struct {
	protocol   string
	subtype    byte
	body, want string
}

func (e example) packet(t testing.TB) []byte {
	t.Helper()
	body, err := hex.DecodeString(strings.ReplaceAll(e.body, " ", ""))
	require.NoError(t, err)
	return append(append([]byte{0x80 | e.subtype, 204, 0, byte(2 + len(body)/4), 0, 0, 0, 7}, e.protocol...), body...)
}

func examples() []example {
	return []example{
		{"MCPC", 16, "010403733a610000 00020102 04020001 c00002aabb000000", "Connect; MCPTT Session Identity: s:a, type 3 (prearranged); " +
			"Media Streams: audio m-line 1, floor m-line 2; Answer State: 1 (confirmed); PCK I_MESSAGE: 0xaabb"},
		{"MCPC", 0, "02021b41 0303733a67000000 0503733a75000000", `Connect; Warning Text: \x1bA; MCPTT Group Identity: s:g; Inviting MCPTT User Identity: s:u`},
		{"MCPC", 1, "07020004 09010100", "Disconnect; Reason Cause: 4 (inactivity); Field 9: 0x01"},
		{"MCPC", 2, "06010100", "Acknowledge; Reason Code: 0x01! Reason Code cannot have length 1"},
		{"MCPC", 2, "06050100", "! Reason Code runs past the end of the message"},
		{"MCPC", 18, "", "! subtype 18 is no message of MCPC"},
		{"MCMC", 0, "000e1200 00001389 00001388 ef000001 010600000162f210 0203733a67000000", "Map Group To Bearer; MBMS Subchannel: audio m-line 1, floor m-line 2, " +
			"floor port 5001, media port 5000, address 239.0.0.1; TMGI: service 0x000001, PLMN 262-01; MCPTT Group ID: s:g"},
		{"MCMC", 3, "0103000002000000 03010100", "Bearer Announcement; TMGI: service 0x000002; Monitoring State: 1 (active)"},
		{"MCMC", 4, "", "! subtype 4 is no message of MCMC"},
		{"MCNC", 0, "00020001 0103733a75000000 02010100 0303733a62000000 0403733a72000000", "Group Dynamic Data Notify; Status: 1 (in peril); " +
			"Status changing MCPTT User Identity: s:u; Group call ongoing: 1 (yes); Group broadcast alias: s:b; Group regroup alias: s:r"},
		{"MCSC", 0, "001a1010 00000009 00001388 ff020000000000000000000000000001 0106000001130014", "MapGroupToSessionStream; MBS Subchannel: audio m-line 1, " +
			"floor m-line 0, floor SSRC 0x00000009, media port 5000, address ff02::1; MBS Session ID: service 0x000001, PLMN 310-410"},
		{"MCPT", 0, "", ""},
	}
}

func shown(payload []byte) string {
	var out strings.Builder
	messages, faults := Decode(payload)
	for _, m := range messages {
		out.WriteString(m.Type)
		for _, f := range m.Fields {
			fmt.Fprintf(&out, "; %s: %s", f.Name, f.Text)
		}
	}
	for _, f := range faults {
		out.WriteString("! " + f.Reason)
	}
	return out.String()
}

func TestEachProtocolIsShown(t *testing.T) {
	for _, e := range examples() {
		assert.Equal(t, e.want, shown(e.packet(t)))
		assert.Equal(t, e.want != "", Holds(e.packet(t)))
	}
}

// tshark 4.0 knows none of these names, but reads the fields of MCMC under the name MCCP.
func TestTsharkReadsTheSameSubchannel(t *testing.T) {
	e := examples()[6]
	ours := shown(e.packet(t))
	e.protocol = "MCCP"
	out := fmt.Appendf(nil, "0000 % x\n", e.packet(t))
	const field = " -e rtcp.app_data.mccp."
	for _, line := range []string{
		"text2pcap -q -u 5003,5003 - -",
		"tshark -n -r - -d udp.port==5003,rtcp -T fields" + field + "audio_m_line_no" + field + "floor_m_line_no" + field + "floor_port_no" + field + "media_port_no" + field + "ipv4",
	} {
		args := strings.Fields(line)
		if _, err := exec.LookPath(args[0]); err != nil {
			t.Skip(args[0] + " is not installed")
		}
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Stdin = bytes.NewReader(out)
		var err error
		out, err = cmd.Output()
		require.NoError(t, err)
	}
	v := strings.Fields(string(out))
	require.Len(t, v, 5)
	assert.Contains(t, ours, fmt.Sprintf("audio m-line %s, floor m-line %s, floor port %s, media port %s, address %s;", v[0], v[1], v[2], v[3], v[4]))
}

func FuzzDecode(f *testing.F) {
	for _, e := range examples() {
		f.Add(e.packet(f))
	}
	f.Fuzz(func(t *testing.T, payload []byte) {
		require.False(t, strings.ContainsFunc(shown(payload), func(r rune) bool { return r < ' ' }))
	})
}

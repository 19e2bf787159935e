package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
)

func withInput(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = Main(args, strings.NewReader(stdin), &out, &errs)
	return code, out.String(), errs.String()
}

func TestDecodeAndCheckExitAsTheySay(t *testing.T) {
	t.Parallel()
	const request = "80 cc 00 03 d7 41 f4 72 4d 43 50 54 0d 02 80 00"
	const emptyPcap = "\xd4\xc3\xb2\xa1\x02\x00\x04\x00\x00\x00\x00\x00\x00\x00\x00\x00\xff\xff\x00\x00\x01\x00\x00\x00"
	for _, c := range []struct {
		stdin string
		args  []string
		code  int
		want  string
	}{
		{"", append([]string{"decode"}, strings.Fields(request)...), 0, "line 1: Floor Request from 0xd741f472\n  Floor Indicator            0x8000 (normal)\n"},
		{"\ufeff# one\r\n" + request + "\r\n", []string{"decode", "--json", "-"}, 0, `{"line":2,"type":"Floor Request","subtype":0,`},
		{"", []string{"decode", request[:38]}, 1, "the length says 16 octets, but 13 are there"},
		{"", []string{"decode", "9bcc0003 00000007 4d435054 18028000"}, 0, "Unicast Media Flow Control (ack required) from 0x00000007\n  Media Flow Control Indicator 0x80 (resume)\n"},
		{"", []string{"decode", "80cc0005 00000007 4d435054 0b0a0101 78000000 00000009"}, 0, "0x01017800000000000009\n" + strings.Repeat(" ", 29) + "queueing, type x, references 0x00000009\n"},
		{"", []string{"decode", "82cc0003 00000007 4d435043 06020001"}, 0, "line 1: MCPC Acknowledge from 0x00000007\n  Reason Code                1 (busy)\n"},
		{"", []string{"decode", "--json", "82cc0003 00000007 4d435043 06020001"}, 0, `"type":"Acknowledge","protocol":"MCPC","subtype":2,`},
		{"", []string{"decode", "82cc0003 00000007 4d435043 06090001"}, 1, "Reason Code runs past the end"},
		{"", []string{"decode", "80 cc zz"}, 2, `"zz" is not hex`},
		{"", []string{"decode", "missing.pcap"}, 2, "missing.pcap: "},
		{emptyPcap, []string{"decode", "-"}, 3, "no floor message"},
		{emptyPcap, []string{"check", "-", "--out", t.TempDir()}, 3, "holds no floor control"},
		{emptyPcap, []string{"check", "-", "--edition", "r18", "--mode", "on-network", "--out", t.TempDir()}, 3, "r18"},
		{request, []string{"check", "-"}, 2, "standard input: not a pcap or pcapng capture"},
		{emptyPcap, []string{"check", "-", "--edition", "r12"}, 2, `--edition: no edition or overlay file "r12"`},
	} {
		code, stdout, stderr := withInput(c.stdin, c.args...)
		assert.Equal(t, c.code, code, c.args)
		assert.Contains(t, stdout+stderr, c.want)
	}
}

func TestR18IsAnEditionOfBothModesForCheck(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{"r18": 2, "r13-candidate": 1, "r13-taken": 1} {
		editions, err := editionsNamed(name, "")
		require.NoError(t, err)
		assert.Len(t, editions, want, name)
	}
}

// tsharkFields are tshark's names for what decode shows, and how to read each from a field's octets.
func tsharkFields() (names []string, read []func(f decodedField) (string, bool)) {
	add := func(name string, id codec.FieldID, from, to int) {
		names, read = append(names, name), append(read, func(f decodedField) (string, bool) {
			if f.ID != uint8(id) || to == 0 {
				return f.Value, f.ID == uint8(id)
			}
			n, _ := strconv.ParseUint(f.Hex[2*from:2*to], 16, 32)
			return fmt.Sprint(n), true
		})
	}
	const app = "rtcp.app_data.mcptt."
	add(app+"priority", codec.FloorPriority, 0, 1)
	add(app+"duration", codec.Duration, 0, 2)
	add(app+"queue_pos_inf", codec.QueueInfo, 0, 1)
	add(app+"queue_pri_lev", codec.QueueInfo, 1, 2)
	add("rtcp.mcptt.granted_partys_id", codec.GrantedPartysIdentity, 0, 0)
	add(app+"perm_to_req_floor", codec.PermissionToRequest, 0, 2)
	add(app+"user_id", codec.UserID, 0, 0)
	add(app+"queue_size", codec.QueueSize, 0, 2)
	add(app+"msg_seq_num", codec.SequenceNumber, 0, 2)
	add("rtcp.mcptt.queued_user_id", codec.QueuedUserID, 0, 0)
	add(app+"source", codec.Source, 0, 2)
	add(app+"msg_type", codec.MessageType, 0, 1)
	add(app+"floor_ind", codec.FloorIndicator, 0, 2)
	add(app+"rtcp", codec.SSRC, 0, 4)
	// Of these two, tshark fills the one that fits the message.
	add(app+"rej_cause.floor_deny", codec.RejectCause, 0, 2)
	return append(names, app+"rej_cause.floor_revoke"), read
}

func TestDecodeAgreesWithTshark(t *testing.T) {
	t.Parallel()
	dir := filepath.Join("..", "..", "..", "shared", "captures")
	paths, _ := filepath.Glob(filepath.Join(dir, "*.pcap.gz"))
	if len(paths) == 0 {
		t.Skip("no outside captures in ../shared/captures beside the repository")
	}
	run := func(stdin, name string, args ...string) string {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(name + " is not installed")
		}
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Stdin = strings.NewReader(stdin)
		out, err := cmd.Output()
		require.NoError(t, err)
		return string(out)
	}
	text, err := os.ReadFile(filepath.Join(dir, "openmcx.hex"))
	require.NoError(t, err)
	pasted, all := filepath.Join(t.TempDir(), "openmcx.pcapng"), filepath.Join(t.TempDir(), "all.pcap")
	run(strings.NewReplacer("\n8", "\n0000 8", "\n9", "\n0000 9", "  ", " ").Replace(string(text)), "text2pcap", "-q", "-l", "101", "-u", "9000,9000", "-", pasted)
	run("", "mergecap", append([]string{"-a", "-F", "pcapng", "-w", all, pasted}, paths...)...)

	names, read := tsharkFields()
	args := []string{"-n", "-r", all, "-d", "udp.port==9000,rtcp", "-d", "udp.port==11000-11099,rtcp", "-Y", `rtcp.app.name=="MCPT"`, "-T", "fields"}
	for _, name := range append([]string{"frame.number", "rtcp.app.subtype", "rtcp.ssrc.identifier"}, names...) {
		args = append(args, "-e", name)
	}
	var theirs, ours []string
	for line := range strings.Lines(run("", "tshark", args...)) {
		line = strings.TrimSuffix(line, "\n")
		last := strings.LastIndex(line, "\t")
		theirs = append(theirs, line[:last]+line[last+1:])
	}
	_, stdout, _ := withInput("", "decode", "--json", all)
	values := 0
	for line := range strings.Lines(stdout) {
		var m decodedMessage
		require.NoError(t, json.Unmarshal([]byte(line), &m))
		if m.Protocol != "" {
			continue
		}
		if m.AckRequired {
			*m.Subtype += 16
		}
		columns := []string{fmt.Sprint(m.Frame), fmt.Sprint(*m.Subtype), fmt.Sprintf("0x%08x", *m.SSRC)}
		for _, read := range read {
			var found []string
			for _, f := range m.Fields {
				// tshark gives no cause for a Floor Deny that asks for a Floor Ack.
				if value, ok := read(f); ok && (f.ID != uint8(codec.RejectCause) || !m.AckRequired) {
					found, values = append(found, value), values+1
				}
			}
			columns = append(columns, strings.Join(found, ","))
		}
		ours = append(ours, strings.Join(columns, "\t"))
	}
	t.Logf("%d messages, %d values", len(ours), values)
	require.NotEmpty(t, ours)
	assert.ElementsMatch(t, theirs, ours)
}

package reports_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// serverReport is the sample with a server's trace in every play.
func serverReport(t *testing.T) *reports.Report {
	t.Helper()
	const packet = "80cc00020000a11c4d435054"
	trace := []reports.Entry{
		{AtMS: 46, Kind: reports.UserEntry, From: "signalling", Label: "call"},
		{AtMS: 47, Kind: reports.FloorEntry, From: "Bob", Label: "Floor Request", Hex: packet, Trigger: true},
		{AtMS: 48, Kind: reports.FloorEntry, From: "device", To: "Bob", Label: "Floor Granted", Hex: packet},
		{AtMS: 48, Kind: reports.FloorEntry, From: "device", To: "Alice", Label: "Floor Taken", Hex: packet},
		{AtMS: 49, Kind: reports.MissingEntry, From: "device", To: "Carol", Label: "Floor Taken"},
	}
	r := sampleReport(t)
	r.Mode = "server"
	for i := range r.Scenarios {
		s := &r.Scenarios[i]
		s.Trace = trace
		for j := range s.Probes {
			s.Probes[j].Trace, s.Probes[j].From = trace, 0
		}
	}
	return r
}

func TestAServersArrowsEndOnTheReceiversLane(t *testing.T) {
	page := contentOf(t, writtenTo(t, serverReport(t)), "report.html")
	for _, want := range []string{
		`<b>signalling</b><b class="dut">server</b><b>Alice</b><b>Bob</b><b>Carol</b>`,
		`<li class="user a1 w1"><time>46</time><p><i>signalling: `,
		`<li class="floor a2 w2 left trigger"><time>47</time><p><i>Bob: `,
		`<li class="floor a2 w2 one"><time>48</time><p><i>device to Bob: `,
		`<li class="floor a2 w1 one"><time>48</time><p><i>device to Alice: `,
		`<li class="missing a2 w3 one"><time>49</time><p><i>device to Carol: `,
	} {
		assert.Contains(t, page, want)
	}
}

func TestAServersTraceNamesTheReceiver(t *testing.T) {
	r := serverReport(t)
	for _, text := range []string{terminalText(t, r, reports.TerminalOptions{}), contentOf(t, writtenTo(t, r), "summary.md")} {
		assert.Contains(t, text, "46 ms  signalling  call")
		assert.Contains(t, text, "48 ms  device      Floor Taken to Alice")
		assert.Contains(t, text, "49 ms  device      did not come: Floor Taken to Carol")
	}
}

func TestAServersParticipantsHaveTheirOwnAddresses(t *testing.T) {
	path := filepath.Join(writtenTo(t, serverReport(t)), "trace.pcapng")
	lines := strings.Split(outputOf(t, "tshark", "-n", "-r", path, "-T", "fields", "-e", "ip.src", "-e", "ip.dst"), "\n")
	require.Greater(t, len(lines), 3)
	assert.Equal(t, []string{"192.0.2.2\t192.0.2.1", "192.0.2.1\t192.0.2.2", "192.0.2.1\t192.0.2.3"}, lines[:3])
}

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

// failingAt is a server's report whose one failure, of a multi-talker group, has that trace.
func failingAt(trace []reports.Entry, got string) *reports.Report {
	const id = "6.3.4.4.9/repeat/nothing-else"
	check := reports.Check{Requirement: id, Verdict: reports.Fail, Seen: reports.Fail, Expected: "nothing else", Got: got, AtMS: 90}
	check.Only = []string{"imminent-peril", "multi-talker"}
	return &reports.Report{
		Format: reports.Format, Mode: "server", Edition: "r18",
		Requirements: []reports.Requirement{{ID: id, Clause: "6.3.4.4.9", Level: "shall", Source: "ruling", Ruling: "G12", Verdict: reports.Fail}},
		Scenarios:    []reports.Scenario{{ID: "one", Trace: trace, Checks: []reports.Check{check}}},
	}
}

func TestAServersQuotedTraceHasTheGroupTheExpiryAndTheRightCopy(t *testing.T) {
	trace := []reports.Entry{
		{Kind: reports.UserEntry, From: "signalling", Label: "multi-talker call: Alice, Bob, Carol"},
		{AtMS: 1, Kind: reports.FloorEntry, From: "Alice", Label: "Floor Request"},
		{AtMS: 2, Kind: reports.FloorEntry, From: "Bob", Label: "Floor Request"},
		{AtMS: 3, Kind: reports.FloorEntry, From: "Bob", Label: "Floor Release", Trigger: true},
	}
	for _, at := range []float64{30, 60, 90} {
		if at == 60 {
			trace = append(trace, reports.Entry{AtMS: at, Kind: reports.TimerEntry, From: "device", Label: "T3 of Bob"})
		}
		for _, to := range []string{"Alice", "Bob", "Carol", "Dave"} {
			trace = append(trace, reports.Entry{AtMS: at, Kind: reports.FloorEntry, From: "device", To: to, Label: "Floor Idle"})
		}
	}
	text := terminalText(t, failingAt(trace, "Floor Idle from 0x5e27e200 to Bob at 90 ms"), reports.TerminalOptions{})
	for _, want := range []string{
		"case      in an imminent peril call, in a multi-talker group", "0 ms  signalling  multi-talker call: Alice, Bob, Carol",
		"60 ms  timer       T3 of Bob", "✗ 90 ms  device      Floor Idle to Bob",
	} {
		assert.Contains(t, text, want)
	}
}

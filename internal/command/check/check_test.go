package check

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/reports"
)

// script writes a capture by hand. Host n has SSRC n; host 9 is a server, and host 0 the group.
type script struct {
	t         *testing.T
	datagrams []capture.Datagram
	sequence  [10]uint16
}

const group, server = 0, 9

func host(n int, port uint16) netip.AddrPort {
	if n == group {
		return netip.AddrPortFrom(netip.MustParseAddr("233.252.0.1"), port)
	}
	return clientAddress(n-1, port)
}

func user(n int) codec.Field {
	return codec.TextField(codec.UserID, fmt.Sprintf("sip:user%d@example.org", n))
}

func normal() codec.Field { return codec.Uint16Field(codec.FloorIndicator, codec.NormalCall) }

func (s *script) raw(at, from, to int, port uint16, payload []byte) *script {
	s.datagrams = append(s.datagrams, capture.Datagram{
		Frame: len(s.datagrams) + 1, At: time.Duration(at) * ms, Src: host(from, port), Dst: host(to, port), Payload: payload,
	})
	return s
}

// send takes a subtype, with 16 added where it asks for a Floor Ack.
func (s *script) send(at, from, to int, subtype codec.Type, fields ...codec.Field) *script {
	payload, err := codec.Message{Type: subtype &^ 16, AckRequired: subtype&16 != 0, SSRC: uint32(from), Fields: fields}.Marshal()
	require.NoError(s.t, err)
	return s.raw(at, from, to, 5001, payload)
}

func (s *script) talk(at, until, from, to int) *script {
	for ; at < until; at += 20 {
		s.sequence[from]++
		s.raw(at, from, to, 5000, codec.RTP{SSRC: uint32(from), Sequence: s.sequence[from]}.Marshal())
	}
	return s
}

// takes has a user take an idle floor, with a gap between its requests.
func (s *script) takes(at, gap, from int) *script {
	for i := range 3 {
		s.send(at+i*gap, from, group, codec.FloorRequest, user(from), normal())
	}
	return s.send(at+3*gap, from, group, codec.FloorTaken, user(from), normal())
}

func (s *script) releases(at, from int) *script {
	return s.send(at, from, group, codec.FloorRelease, user(from), normal())
}

func (s *script) judge(o Options) *reports.Report {
	slices.SortStableFunc(s.datagrams, func(a, b capture.Datagram) int { return int(a.At - b.At) })
	return judge(s.t, s.datagrams, o, nil)
}

// findings lists each as "host verdict requirement".
func findings(r *reports.Report) []string {
	var list []string
	for _, call := range r.Capture.Calls {
		for _, p := range call.Participants {
			for _, f := range p.Findings {
				list = append(list, fmt.Sprint(netip.MustParseAddrPort(p.Address).Addr().As4()[3], " ", f.Verdict, " ", f.Requirement))
			}
		}
	}
	return list
}

func verdictOf(r *reports.Report, id string) reports.Verdict {
	return r.Requirements[slices.IndexFunc(r.Requirements, func(q reports.Requirement) bool { return q.ID == id })].Verdict
}

func TestLossMakesAFindingAWarningUnlessLossless(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).takes(0, 40, 1).talk(120, 3000, 1, group).releases(3000, 1)
	s.send(1000, 2, group, codec.FloorRequest, user(2), normal()).releases(1030, 2).takes(4000, 40, 1)
	r := s.judge(Options{})
	assert.Equal(t, []string{"1 warn 7.2.3.5.4/deny/send-floor-deny"}, findings(r))
	assert.Equal(t, "a lost packet would explain it", r.Capture.Calls[0].Participants[0].Findings[0].Doubt)
	assert.Equal(t, 1, r.Capture.Calls[0].UnansweredCount)
	assert.Equal(t, []string{"1 fail 7.2.3.5.4/deny/send-floor-deny"}, findings(s.judge(Options{Lossless: true})))
	assert.Equal(t, reports.Pass, verdictOf(r, "7.2.3.6.6/send-floor-taken"))
	assert.Equal(t, reports.NotObservable, verdictOf(r, "7.2.3.5.7/send-floor-granted"))
}

func TestAParticipantThatIsNotHeardAgainMayHaveLeft(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).takes(0, 40, 1).talk(120, 900, 1, group).takes(6000, 40, 2).talk(6120, 9000, 2, group)
	assert.Empty(t, findings(s.judge(Options{Lossless: true})))
}

func TestMediaAfterReleaseFailsAndTheThreadIsPickedUp(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).takes(0, 40, 1).talk(120, 2000, 1, group).releases(1010, 1).releases(2000, 1)
	s.takes(4000, 40, 1).talk(4120, 5000, 1, group).releases(5000, 1)
	r := s.judge(Options{})
	assert.Equal(t, []string{"1 fail 7.2.3.5.5/stop-rtp"}, findings(r))
	assert.Equal(t, 1, r.Capture.Calls[0].Participants[0].Findings[0].Count)

	s.datagrams = slices.Delete(s.datagrams, 10, 12)
	assert.Equal(t, []string{"1 warn 7.2.3.5.5/stop-rtp"}, findings(s.judge(Options{})), "a capture with gaps may have missed a grant")
}

func TestTimersFailOnlyWhenGiven(t *testing.T) {
	t.Parallel()
	s := &script{t: t}
	for i, gap := range []int{200, 200, 200, 60} {
		s.takes(2000*i, gap, 1).releases(2000*i+1000, 1)
	}
	r := s.judge(Options{Lossless: true})
	assert.NotContains(t, strings.Join(findings(r), " "), "fail")
	assert.Contains(t, strings.Join(findings(r), " "), "warn")
	assert.Equal(t, reports.Value{Name: "T201", Value: 200, Samples: 12}, r.Capture.Calls[0].Participants[0].Values[0])

	stated := &device.Stated{Config: device.Config{Timers: map[string]time.Duration{"T201": 200 * ms}}}
	assert.Contains(t, findings(s.judge(Options{Lossless: true, Stated: stated})), "1 fail 7.2.3.3.2/start-t201")
	stated.UserID = "sip:another@example.org"
	assert.NotContains(t, strings.Join(findings(s.judge(Options{Lossless: true, Stated: stated})), " "), "fail")
}

func TestASlipInCodingIsReportedOnceAndBehaviourIsStillJudged(t *testing.T) {
	t.Parallel()
	s := &script{t: t}
	early := user(1)
	early.ID = 109
	for i := range 3 {
		s.send(40*i, 1, group, codec.FloorRequest, early)
	}
	s.send(120, 1, group, codec.FloorTaken, early, codec.Field{ID: codec.SSRC, Value: []byte{0, 0, 0, 1}})
	s.send(900, 1, group, codec.FloorRelease, normal()).takes(2000, 40, 1)
	r := s.judge(Options{})
	assert.Equal(t, []string{"1 warn 8/field-ids", "1 fail 8/field-length", "1 fail 7.2.3.5.5/user-id"}, findings(r))
	assert.Equal(t, reports.Pass, verdictOf(r, "7.2.3.6.6/send-floor-taken"))
}

func TestWhatIsNotFloorControlIsSaidToBeSo(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).raw(0, 1, 2, 5060, []byte("INVITE sip:user2@example.org SIP/2.0\r\n")).talk(0, 100, 1, 2)
	s.raw(5, 1, 2, 5001, []byte("\x80\xc9\x00\x01\x00\x00\x00\x01\x81\xca\x00\x02\x00\x00\x00\x01\x01\x01a\x00"))
	r := s.judge(Options{})
	assert.Equal(t, 3, r.ExitCode())
	assert.Contains(t, r.Notes[0], "holds no floor control")

	r = s.raw(200, 1, 2, 5001, []byte("\x80\xcc\x00\x03\x00\x00\x00\x01\x9f\x02\xe1\x77\x13\x37\xaa\xbb\x80\x00\x00\x01"+"0123456789")).judge(Options{})
	assert.Equal(t, 3, r.ExitCode())
	assert.Contains(t, r.Notes[0], "looks encrypted")
}

func TestMessagesCutShortAreNeverFindings(t *testing.T) {
	t.Parallel()
	s := randomCall(4, referenceTable(t))
	datagrams := s.run(t)
	for i := range datagrams {
		if d := &datagrams[i]; len(d.Payload) > 48 {
			d.Payload, d.Cut = d.Payload[:48], true
		}
	}
	r := judge(t, datagrams, Options{Lossless: true}, nil)
	assert.Empty(t, findings(r))
	assert.Contains(t, r.Notes[0], "snap length")
}

func TestDamagedDatagramsGiveAReport(t *testing.T) { inBothReleases(t, damagedDatagramsGiveAReport) }

func damagedDatagramsGiveAReport(t *testing.T, table *fsm.Table, editions map[device.Mode]*rules) {
	for seed := range 12 / thinning(table) {
		s, r := randomCall(seed, table), rand.New(rand.NewPCG(seed, 4))
		s.length = 4 * time.Second
		datagrams := s.run(t)
		for i := range datagrams {
			if d := &datagrams[i]; r.IntN(3) == 0 && d.Dst.Port() == 5001 {
				d.Payload[r.IntN(len(d.Payload))] ^= 1 << r.IntN(8)
				d.Payload[0] ^= byte(r.IntN(32) * r.IntN(2))
			}
			if seed%2 == 0 {
				datagrams[i].Dst = host(server, datagrams[i].Dst.Port())
			}
		}
		assert.NotEmpty(t, judge(t, datagrams, Options{Lossless: true}, editions).Capture.Calls)
	}
}

func ack(of codec.Type) []codec.Field {
	return []codec.Field{codec.Uint16Field(codec.Source, 0), codec.OctetsField(codec.MessageType, uint8(of), 0)}
}

// onNetwork has user 1, who names itself, ask and be granted the floor.
func onNetwork(t *testing.T) *script {
	return (&script{t: t}).send(0, 1, server, codec.FloorRequest, user(1)).send(30, server, 1, 16+codec.FloorGranted).
		send(60, 1, server, codec.FloorAck, ack(codec.FloorGranted)...).talk(60, 2000, 1, server)
}

func TestOnNetworkParticipantsAreFoundAndJudged(t *testing.T) {
	t.Parallel()
	released := func() *script {
		return onNetwork(t).send(2000, 1, server, codec.FloorRelease).send(2030, server, 1, 16+codec.FloorIdle)
	}
	r := released().send(2060, 1, server, codec.FloorAck, ack(codec.FloorIdle)...).judge(Options{Lossless: true})
	assert.Empty(t, findings(r))
	assert.Equal(t, "on-network", r.Mode)
	require.Len(t, r.Capture.Calls, 1)
	assert.Len(t, r.Capture.Calls[0].Participants, 1, "the server is no participant")
	assert.InDelta(t, 60, r.Capture.Calls[0].Access.MedianMS, 0.1)
	assert.Equal(t, reports.Pass, verdictOf(r, "6.2.4.6.4/message-type"))

	for want, s := range map[string]*script{
		"1 fail 6.2.4.6.4/send-floor-ack":     released().send(5000, 1, server, codec.FloorRequest),
		"1 fail 6.2.4.6.4/message-type":       released().send(2060, 1, server, codec.FloorAck, ack(codec.FloorRevoke)...),
		"1 fail 6.2.4.5.4/send-floor-release": onNetwork(t).send(1000, server, 1, codec.FloorRevoke),
		"1 fail 6.2.4.5.3/stop-rtp":           onNetwork(t).send(1010, 1, server, codec.FloorRelease),
	} {
		assert.Equal(t, []string{want}, findings(s.judge(Options{Lossless: true})))
	}
}

func TestWhatIsOpenMayGoTheOtherWay(t *testing.T) {
	t.Parallel()
	grant := func(s *script, at, from, to int) *script {
		return s.send(at, from, group, codec.FloorGranted, user(to), codec.SSRCField(uint32(to)))
	}
	urgent := func(bits uint16) []codec.Field {
		return []codec.Field{user(2), codec.OctetsField(codec.FloorPriority, 200, 0), codec.Uint16Field(codec.FloorIndicator, bits)}
	}
	emergency := codec.Uint16Field(codec.FloorIndicator, codec.EmergencyCall)
	ask := func(s *script, fields []codec.Field, times ...int) *script {
		for _, at := range times {
			s.send(at, 1, group, codec.FloorRequest, append(fields, user(1))...)
		}
		return s
	}
	ordinary, inEmergency := []codec.Field{normal(), codec.OctetsField(codec.FloorPriority, 100, 0)}, []codec.Field{emergency, codec.OctetsField(codec.FloorPriority, 100, 0)}
	offNetwork := func() *script { return &script{t: t} }
	// Host 1 has had a turn, and hears host 2 grant the floor to host 3.
	listening := func() *script {
		s := offNetwork().takes(0, 40, 1).talk(120, 300, 1, group).releases(300, 1).takes(1000, 40, 2).talk(1120, 2000, 2, group)
		return grant(s, 2000, 2, 3)
	}
	// Host 1 asks, and takes the floor as if it had not heard the Floor Deny of that host.
	unheeding := func(s *script, denier int) *script {
		return s.takes(3000, 40, 1).send(3005, denier, group, codec.FloorDeny, user(1), codec.CauseField(1, "")).talk(3120, 3300, 1, group).releases(3300, 1)
	}
	for name, s := range map[string]*script{
		"A1": ask(offNetwork(), inEmergency, 0, 40, 80).send(120, 1, group, codec.FloorTaken, user(1), emergency).talk(120, 2000, 1, group).
			send(1000, 2, group, codec.FloorRequest, urgent(codec.EmergencyCall)...).send(1005, 1, group, codec.FloorDeny, user(2), codec.CauseField(1, "")),
		"A2": ask(offNetwork().takes(0, 40, 1).releases(130, 1), ordinary, 1000, 1040, 1080).send(1045, 2, group, codec.FloorRequest, user(2), emergency).
			send(1120, 1, group, codec.FloorTaken, user(1), normal()),
		"A8": grant(grant(ask(offNetwork(), ordinary, 0, 40, 80).send(120, 1, group, codec.FloorTaken, user(1), normal()).talk(120, 1000, 1, group).
			send(1000, 2, group, codec.FloorRequest, urgent(codec.NormalCall)...).send(1020, 2, group, codec.FloorRequest, urgent(codec.NormalCall)...), 1002, 1, 2), 1022, 1, 2).
			talk(1040, 2000, 2, group).send(2000, 1, group, codec.FloorRequest, user(1), normal()),
		"C3":        unheeding(grant(listening(), 2500, 3, 4), 4),
		"C4":        unheeding(listening().talk(2200, 2500, 2, group), 3),
		"6.2.4.6.6": onNetwork(t).send(2000, 1, server, codec.FloorRelease).talk(2100, 2500, server, 1).send(3000, 1, server, codec.FloorRelease),
		"6.2.4.9.4": (&script{t: t}).send(0, 1, server, codec.FloorRequest).send(20, server, 1, codec.FloorQueuePositionInfo, codec.OctetsField(codec.QueueInfo, 1, 0)).
			send(1000, server, 1, codec.FloorGranted).send(2500, server, 1, codec.FloorGranted).talk(4000, 4400, 1, server).send(4400, 1, server, codec.FloorRelease),
		"ack": onNetwork(t).send(2000, 1, server, 16+codec.FloorRelease).send(2020, server, 1, codec.FloorAck, ack(codec.FloorRelease)...).
			send(2030, server, 1, codec.FloorIdle).send(5000, 1, server, codec.FloorRequest),
	} {
		config, delay := device.DefaultConfig(device.OffNetwork), 10*ms
		if s.datagrams[0].Dst.Addr() != host(group, 0).Addr() {
			config, delay = device.DefaultConfig(device.OnNetwork), 40*ms
		}
		config.SSRC, config.UserID = 0, ""
		report := s.judge(Options{Lossless: true, Delay: delay, Tolerance: 3 * ms, Stated: &device.Stated{Config: config}})
		assert.Empty(t, findingsWith(report, reports.Fail)[host(1, 0).Addr()], name)
		assert.Empty(t, findingsWith(report, reports.Warn)[host(1, 0).Addr()], name)
	}
}

func TestAPrivateCallOnUnicastIsOffNetwork(t *testing.T) {
	t.Parallel()
	s := (&script{t: t}).send(0, 1, 2, codec.FloorRequest, user(1)).
		send(5, 2, 1, codec.FloorGranted, user(1), codec.SSRCField(1), codec.Uint16Field(codec.Duration, 30), codec.OctetsField(codec.FloorPriority, 0, 0)).
		talk(10, 900, 1, 2).send(900, 1, 2, codec.FloorRelease, user(1), normal())
	r := s.judge(Options{Lossless: true})
	assert.Equal(t, "off-network", r.Mode)
	assert.Len(t, r.Capture.Calls[0].Participants, 2)
	assert.Empty(t, findings(r))
}

func TestReportsFitTheSchemaAndKeepTextAsText(t *testing.T) {
	t.Parallel()
	name := codec.TextField(codec.UserID, "sip:<script>|`\x1b[2J@x")
	s := (&script{t: t}).send(0, 1, group, codec.FloorTaken, name).talk(0, 2000, 1, group).takes(500, 40, 2).talk(620, 1500, 2, group)
	r, dir := s.judge(Options{}), t.TempDir()
	assert.InDelta(t, 860, r.Capture.Calls[0].OverlapMS, 1)
	require.NoError(t, reports.Write(dir, r))
	var terminal bytes.Buffer
	require.NoError(t, reports.Terminal(&terminal, r, reports.TerminalOptions{Verbose: true}))
	assert.NotContains(t, terminal.String(), "\x1b")
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.NotContains(t, string(data), "\x1b", name)
		return data
	}
	assert.NotContains(t, string(read("report.html")), "sip:<script>")
	assert.NotContains(t, string(read("junit.xml")), "<script>")
	assert.Contains(t, string(read("summary.md")), "| `` sip:<script>\\|`")

	schema, err := jsonschema.NewCompiler().Compile(filepath.Join("..", "..", "..", "schemas", "report.schema.json"))
	require.NoError(t, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(read("report.json")))
	require.NoError(t, err)
	require.NoError(t, schema.Validate(document))
	var again reports.Report
	require.NoError(t, json.Unmarshal(read("report.json"), &again))
	assert.Equal(t, r.Capture, again.Capture)
}

func TestNISTCapturesUnderRelease18(t *testing.T) {
	t.Parallel()
	const taken, grants = "7.2.3.6.6/ssrc-in-field", " 7.2.3.5.6/user-id 7.2.3.7.3/user-id"
	dir := filepath.Join("..", "..", "..", "..", "shared", "captures")
	if _, err := os.Stat(dir); err != nil {
		t.Skip("no outside captures in ../shared/captures beside the repository")
	}
	for _, c := range []struct {
		name    string
		release int
		fails   string
	}{
		{"off-plain", 18, taken}, {"off-queue", 14, taken + grants}, {"on-dual-control", 18, "6.2.4.3.5/location"}, {"on-dual-control", 14, ""},
	} {
		from, err := capture.Open([]string{filepath.Join(dir, "nist-"+c.name+".pcap.gz")}, nil)
		require.NoError(t, err)
		e, err := edition.Load(registry.Latest, device.Mode(strings.Split(c.name, "-")[0]+"-network"))
		require.NoError(t, err)
		r, err := Run(t.Context(), from, Options{Editions: []edition.Edition{e}, Release: c.release})
		from.Close()
		require.NoError(t, err)
		var failed []string
		for _, q := range r.Requirements {
			if q.Verdict == reports.Fail {
				failed = append(failed, q.ID)
			}
		}
		assert.ElementsMatch(t, strings.Fields(c.fails), failed, "%s in Release %d", c.name, c.release)
	}
}

func TestNISTCaptures(t *testing.T) {
	t.Parallel()
	const position, grants = "7.2.3.5.4/queue/count-from-1", "7.2.3.5.6/user-id 7.2.3.7.3/user-id 7.2.3.5.6/queue-position 7.2.3.7.3/queue-position"
	paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "..", "shared", "captures", "nist-*.pcap.gz"))
	if len(paths) == 0 {
		t.Skip("no outside captures in ../shared/captures beside the repository")
	}
	for _, path := range paths {
		from, err := capture.Open([]string{path}, nil)
		require.NoError(t, err)
		name := strings.TrimSuffix(filepath.Base(path), ".pcap.gz")
		r, err := Run(t.Context(), from, Options{})
		from.Close()
		require.NoError(t, err)
		require.Len(t, r.Capture.Calls, 1, name)
		assert.Equal(t, strings.Contains(name, "-on-"), r.Mode == "on-network", name)
		assert.Positive(t, r.Summary.Pass, name)
		var broken []string
		for _, q := range r.Requirements {
			if q.Verdict == reports.Fail || q.Verdict == reports.Warn {
				broken = append(broken, q.ID)
			}
		}
		assert.ElementsMatch(t, strings.Fields(map[string]string{
			"nist-off-loss":  "7.2.3.5.4/deny/send-floor-deny",
			"nist-off-queue": position + " " + grants,
			"nist-off-priorities": position + " " + grants +
				" 7.2.3.7.7/user-id 7.2.3.5.4/queue/queue-position 7.2.3.5.7/queued-user-id",
		}[name]), broken, name)
		if name == "nist-off-queue" {
			require.Len(t, r.Capture.Calls[0].Overlaps, 1)
			assert.InDelta(t, 9900, r.Capture.Calls[0].Overlaps[0].From.AtMS, 50)
		}
	}
}

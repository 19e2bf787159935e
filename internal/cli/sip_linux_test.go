package cli

import (
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/sip/siptest"
	"github.com/floorcheck/floorcheck/reports"
)

const (
	sipPassword = "correct-horse"
	sipToken    = "eyJ0b2tlbi1vZi1hbmEifQ"
)

// sipDesk has an address on loopback that no other test has.
func sipDesk(t *testing.T) (*desk, string) {
	t.Setenv("TEST_PASSWORD", sipPassword)
	d := &desk{t: t, dir: t.TempDir()}
	require.NoError(t, os.WriteFile(filepath.Join(d.dir, "token"), []byte(sipToken+"\n"), 0o600))
	return d, siptest.Host().String()
}

// serverProfile has as many groups of three as plays are to run at once. more goes under call_control.
func serverProfile(host string, groups int, more string) string {
	text := fmt.Sprintf(`mode: server
control: none
tolerance: 60ms
timers: {T1: 2400ms, T2: 6s, T3: 1500ms, T4: 60s, T7: 720ms, T8: 600ms, T20: 540ms}
counters: {C7: 2, C20: 2}
preemptive_priority: 90
can: [upgrade, granted_in_answer]
call_control:
  protocol: sip
  server: %s:25060
  service: sip:mcptt@example.test
%s  groups:
`, host, more)
	for g := range groups {
		text += fmt.Sprintf(`    - group_id: sip:fire-%d@example.test
      users:
        - {user_id: "sip:ana-%[1]d@example.test", password: "env:TEST_PASSWORD", token: "file:token"}
        - sip:ben-%[1]d@example.test
        - sip:cho-%[1]d@example.test
        - {user_id: "sip:dan-%[1]d@example.test", receive_only: true}
`, g)
	}
	return text
}

// clientProfile is the one that init writes.
func clientProfile(t *testing.T, host string) string {
	got := floorcheck("init", "--mode", "on-network", "--sip", "-")
	require.Zero(t, got.code, got.stderr)
	return strings.NewReplacer("127.0.0.1:5060", host+":25060", "127.0.0.1", host, "# password: env:CLIENT_", "password: env:TEST_",
		"    hangup:", "    upgrade: [floorcheck, button, --slow, 0s, client.sock, upgrade, \"{indicator}\"]\n    hangup:").Replace(got.stdout) + "can: [upgrade]\ntolerance: 60ms\n"
}

func (d *desk) standIn(profile string, flags ...string) {
	d.serve(profile, " is on at", append([]string{"--sip"}, flags...)...)
}

// assertCleanReports has tshark read the trace, and looks for the secrets in every file, as text and in hexadecimal.
func (d *desk) assertCleanReports(methods ...string) {
	files, err := filepath.Glob(filepath.Join(d.out(), "*.*"))
	require.NoError(d.t, err)
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(d.t, err)
		for _, secret := range []string{sipPassword, sipToken, fmt.Sprintf("%x", sipPassword), fmt.Sprintf("%x", sipToken)} {
			assert.False(d.t, strings.Contains(string(data), secret), "%s has a secret", file)
		}
	}
	needs(d.t, "tshark")
	out, err := exec.CommandContext(d.t.Context(), "tshark", "-n", "-r", filepath.Join(d.out(), "trace.pcapng"), "-Y", "sip",
		"-T", "fields", "-e", "sip.Method", "-e", "_ws.malformed").Output()
	require.NoError(d.t, err)
	assert.NotContains(d.t, strings.ToLower(string(out)), "malformed")
	for _, method := range methods {
		assert.Contains(d.t, string(out), method)
	}
}

func withVerdict(report *reports.Report, verdict reports.Verdict) (ids []string) {
	for _, r := range report.Requirements {
		if r.Verdict == verdict {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

func TestTheStandInServerPassesOverSIP(t *testing.T) {
	for name, c := range map[string]struct{ more, only string }{
		"udp":          {"", "4.3,12,14"},
		"tcp":          {"  transport: tcp\n", "14.3.5,4.3.3.1/floor-ssrc"},
		"as the core":  {"  core: true\n", "14.3.5,4.3.3.1/floor-ssrc"},
		"a chat group": {"  chat: true\n", "14.3.2,4.3.3.1/floor-ssrc"},
	} {
		t.Run(name, func(t *testing.T) {
			d, host := sipDesk(t)
			profile := serverProfile(host, 8, c.more)
			if name == "as the core" {
				// A core has checked the password itself.
				profile = strings.ReplaceAll(profile, `password: "env:TEST_PASSWORD", `, "")
			}
			d.standIn(profile)
			got, report := d.run(profile, "--only", c.only)
			assertRight(t, got, report)
			d.assertCleanReports("INVITE", "ACK")
		})
	}
}

func TestAServersFaultFailsItsClauseOverSIP(t *testing.T) {
	d, host := sipDesk(t)
	profile := serverProfile(host, 4, "")
	d.standIn(profile, "--fault", "6.3.4.3.3/receive-only/wrong-cause")
	got, report := d.ownFeature(profile, `  @branch:6.3.4.3.3/receive-only
  Scenario: A user who may only listen asks
    Given Bob may only listen
    When Bob sends Floor Request
    Then Bob gets Floor Deny [send-floor-deny]
    And it has Reject Cause 5 [deny-cause-5]

  @branch:6.3.4.3.6/grant
  Scenario: An upgrade takes the idle floor
    When Bob upgrades the call to emergency with an implicit request
    Then the server's SDP is right [14.3.1/only-offered]
`)
	assert.Subset(t, withVerdict(report, reports.Pass), []string{"6.3.4.3.3/receive-only/send-floor-deny", "14.3.1/only-offered"})
	assert.Equal(t, exitFailed, got.code)
	assert.Equal(t, []string{"6.3.4.3.3/receive-only/deny-cause-5"}, withVerdict(report, reports.Fail), got.stdout)
}

func TestTheStandInClientPassesOverSIP(t *testing.T) {
	d, host := sipDesk(t)
	profile := clientProfile(t, host)
	d.standIn(profile, "--buttons", "client.sock")
	got, report := d.run(profile, "--only", "4.3,12,14")
	assert.Equal(t, len(report.Requirements), report.Summary.Pass, got.stdout)
	d.assertCleanReports("INVITE", "ACK")
}

func TestAClientsFaultFailsItsClauseOverSIP(t *testing.T) {
	d, host := sipDesk(t)
	profile := clientProfile(t, host)
	d.standIn(profile, "--buttons", "client.sock", "--fault", "6.2.4.3.5/drop-location")
	got, report := d.ownFeature(profile, `  @branch:6.2.4.3.5
  Scenario: Press
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And it has a location [location]
`)
	assert.Equal(t, []string{"6.2.4.3.5/location"}, withVerdict(report, reports.Fail), got.stdout)
}

func TestARefusedSetUpIsInconclusiveAndDoctorNamesTheStep(t *testing.T) {
	d, host := sipDesk(t)
	profile := serverProfile(host, 1, "")
	d.standIn(profile)
	got := d.floorcheck(profile, "doctor", "--max-wait", "1ms")
	assert.Regexp(t, `(?s)ok +the users register.*ok +the members are invited.*ok +a request is granted`, got.stdout)

	for wrong, want := range map[[2]string]string{
		{"env:TEST_PASSWORD", "wrong-horse"}: `FAIL  the users register: .*403.*\n.*"password"`,
		{"file:token", "wrong-token"}:        `FAIL  the service is authorised: .*101 service authorisation failed.*\n.*"token"`,
		{"fire-0", "police"}:                 `FAIL  the call is accepted: .*404.*113 group.*\n.*"group_id"`,
	} {
		got := d.floorcheck(strings.Replace(profile, wrong[0], wrong[1], 1), "doctor")
		assert.Equal(t, exitFailed, got.code)
		assert.Regexp(t, want, got.stdout)
	}
	got, report := d.run(strings.Replace(profile, "fire-0", "police", 1), "--only", "14.3.5")
	assert.Equal(t, []string{"14.3.5/implicit-request"}, withVerdict(report, reports.Inconclusive))
	assert.Regexp(t, `(?s)404.*113\s+group\s+document`, got.stdout)

	// This trace is sure to have the sign-on, which each play tries anew.
	d.run(strings.Replace(profile, "file:token", "env:TEST_PASSWORD", 1), "--only", "14.3.5")
	d.assertCleanReports("REGISTER", "PUBLISH")
}

func TestAWrongSIPProfileNamesItsLine(t *testing.T) {
	server := floorcheck("init", "--mode", "server", "--sip", "-").stdout
	for wrong, want := range map[[2]string]string{
		{"transport: udp", "transport: sctp"}:                `p.yaml:\d+.*udp, tcp`,
		{"- sip:ben@example.test", "- ben"}:                  `p.yaml:\d+.*expected a URI`,
		{"- sip:ben@", "- sip:ana@"}:                         `p.yaml:\d+.*named twice`,
		{"# - {user_id: \"sip:eva", "- {user_id: \"sip:eva"}: `p.yaml:\d+.*EVA_TOKEN`,
		{"server: 127.0.0.1:5060", ""}:                       `p.yaml:\d+.*give "server"`,
	} {
		got := floorcheck("doctor", "--device", written(t, "p.yaml", strings.Replace(server, wrong[0], wrong[1], 1)))
		assert.Regexp(t, want, got.stderr)
	}
}

func TestAnInterruptLeavesNoCallUpAndNobodyRegistered(t *testing.T) {
	d, host := sipDesk(t)
	at, dialogs := netip.MustParseAddrPort(host+":25060"), make(chan *sip.Dialog, 100)
	// This server accepts calls, and has no floor control.
	service, err := sip.OpenService(sip.ServiceOptions{
		Plan: &sip.Plan{Transport: sip.UDP, Timeout: time.Minute}, Listen: at, Hears: netip.Addr.IsLoopback, Trace: func(sip.Message) {},
		Account: func(id string) (sip.Account, bool) { return sip.Account{UserID: id}, true },
		Called: func(i *sip.Invite) {
			answer, _ := sdp.Session{Media: netip.AddrPortFrom(at.Addr(), 25000), Floor: netip.AddrPortFrom(at.Addr(), 25002), Format: sdp.Offered()}.Marshal(at.Addr())
			dialog, _ := i.Accept(sip.Body{SDP: answer}, nil)
			dialogs <- dialog
		},
	})
	require.NoError(t, err)
	defer service.Close()
	run := d.command(nil, serverProfile(host, 1, "  chat: true\n"), "run")
	require.NoError(t, run.Start())
	first := <-dialogs
	<-first.Confirmed
	require.Len(t, service.Bindings(), 4)
	require.NoError(t, run.Process.Signal(os.Interrupt))
	assert.Error(t, run.Wait())
	assert.Empty(t, service.Bindings())
	for dialogs <- first; len(dialogs) > 0; {
		assert.False(t, (<-dialogs).IsUp())
	}
}

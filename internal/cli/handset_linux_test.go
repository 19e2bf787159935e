package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

const (
	buttonControl = `control:
  lag: 0s
  commands:
    press: [floorcheck, button, --slow, 100ms, radio.sock, press, "{priority}"]
    release: [floorcheck, button, --slow, 100ms, radio.sock, release]
    call: [floorcheck, button, --slow, 100ms, radio.sock, call, "{type}", "{indicator}"]
    hangup: [floorcheck, button, --slow, 100ms, radio.sock, hangup]
    cancel: [floorcheck, button, --slow, 100ms, radio.sock, cancel]
    queue_position: [floorcheck, button, --slow, 100ms, radio.sock, queue_position]
`
	pttOnly = `control:
  lag: 0s
  commands:
    press: [floorcheck, button, --slow, 100ms, radio.sock, press]
    release: [floorcheck, button, --slow, 100ms, radio.sock, release]
`
	radioValues = `steady_media: true
tolerance: 60ms
timers: {T201: 600ms, T203: 4200ms, T204: 660ms, T205: 660ms, T206: 4400ms, T207: 1800ms, T230: 5400ms, T233: 1800ms}
`
	overMONP = "call_control: {protocol: monp, rejoin_after: 0s, timeout: 1s}\n"

	floorKey = "000102030405060708090a0b0c0d0e0f"
	withSRTP = `srtp:
  floor: {key: ` + floorKey + `, salt: 517569642070726f2071756f, mki: "01020304"}
  media: {key: "base64:EBESExQVFhcYGRobHB0eHw==", salt: 517569642070726f2071756e}
`
	groupV4 = "addresses: {listen: 192.0.2.1, device: 192.0.2.2, group: 239.1.2.3, floor_port: 5002, media_port: 5000}\n"
	groupV6 = `addresses: {listen: "2001:db8::1", device: "2001:db8::2", group: "ff15::123", floor_port: 5002, media_port: 5000}` + "\n"
)

// desk is a folder for a stand-in radio and its harness, each in a network namespace if there are any.
type desk struct {
	t              *testing.T
	dir            string
	harness, radio []string
}

// loopbackDesk also returns addresses that no other test has.
func loopbackDesk(t *testing.T) (*desk, string) {
	subnet := fmt.Sprintf("127.%d.%d.", 1+rand.N(250), rand.N(250))
	return &desk{t: t, dir: t.TempDir()}, fmt.Sprintf("addresses: {listen: %[1]s1, device: %[1]s2, floor_port: 25002, media_port: 25000}\n", subnet)
}

// namespaceDesk joins two new namespaces by a veth pair, so that multicast touches no interface of the machine.
func namespaceDesk(t *testing.T) *desk {
	needs(t, "ip")
	name := fmt.Sprintf("floorcheck-%08x", rand.Uint32())
	ends := []string{name + "-harness", name + "-radio"}
	for _, end := range ends {
		if out, err := exec.Command("ip", "netns", "add", end).CombinedOutput(); err != nil {
			t.Skipf("no network namespace can be made: %s", out)
		}
		t.Cleanup(func() { assert.NoError(t, exec.Command("ip", "netns", "delete", end).Run()) })
	}
	ip := func(end, words string) {
		out, err := exec.Command("ip", append([]string{"-n", end}, strings.Fields(words)...)...).CombinedOutput()
		require.NoError(t, err, "%s", out)
	}
	ip(ends[0], "link add name link0 type veth peer name link0 netns "+ends[1])
	for i, end := range ends {
		ip(end, fmt.Sprintf("address add 192.0.2.%d/24 dev link0", i+1))
		ip(end, fmt.Sprintf("address add 2001:db8::%d/64 dev link0 nodad", i+1))
		ip(end, "link set dev link0 up")
	}
	return &desk{t: t, dir: t.TempDir(), harness: []string{"ip", "netns", "exec", ends[0]}, radio: []string{"ip", "netns", "exec", ends[1]}}
}

func (d *desk) command(where []string, profile string, args ...string) *exec.Cmd {
	name := args[0] + ".yaml"
	require.NoError(d.t, os.WriteFile(filepath.Join(d.dir, name), []byte(profile), 0o644))
	line := slices.Concat(where, []string{"floorcheck"}, args, []string{"--device", name})
	cmd := exec.CommandContext(d.t.Context(), line[0], line[1:]...)
	cmd.Dir = d.dir
	return cmd
}

// switchOn starts the stand-in, with 10 ms of delay each way.
func (d *desk) switchOn(profile string, flags ...string) {
	d.serve(profile, "the radio is on", append([]string{"--handset", "--buttons", "radio.sock", "--delay", "10ms"}, flags...)...)
}

// serve starts a stand-in, whose first line must say that it is ready.
func (d *desk) serve(profile, ready string, flags ...string) {
	cmd := d.command(d.radio, profile, append([]string{"serve"}, flags...)...)
	stderr, err := cmd.StderrPipe()
	require.NoError(d.t, err)
	require.NoError(d.t, cmd.Start())
	d.t.Cleanup(func() { _ = cmd.Wait() })
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	require.Contains(d.t, line, ready)
}

func (d *desk) floorcheck(profile string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	cmd := d.command(d.harness, profile, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	_ = cmd.Run()
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func (d *desk) out() string { return filepath.Join(d.dir, "floorcheck-out") }

func (d *desk) run(profile string, args ...string) (outcome, *reports.Report) {
	got := d.floorcheck(profile, append([]string{"run"}, args...)...)
	report, err := reports.Read(d.out())
	require.NoError(d.t, err, got.stderr)
	return got, report
}

func assertRight(t *testing.T, got outcome, report *reports.Report) {
	t.Helper()
	assert.Zero(t, report.Summary.Fail+report.Summary.Warn, got.stdout)
	assert.Positive(t, report.Summary.Pass, got.stdout)
}

// ownFeature runs one scenario, whose replays are few since it claims nothing about the inside.
func (d *desk) ownFeature(profile, steps string) (outcome, *reports.Report) {
	require.NoError(d.t, os.WriteFile(filepath.Join(d.dir, "own.feature"), []byte("Feature: Own\n"+steps), 0o644))
	return d.run(profile, "--features", ".")
}

const (
	askAndGrant = `  @branch:7.2.3.3.2
  Scenario: Press
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Request [send-floor-request]
    And it has the User ID of the device [user-id]
`
	originate = `  @branch:7.2.3.2.2
  Scenario: Originate
    When the device originates the call
    Then the device sends Floor Granted [send-floor-granted]
`
	privateGrant = `  @branch:7.2.3.3.5
  Scenario: Grant
    Given the call type is private
    And the floor is idle
    When Alice sends Floor Request
    Then the device sends Floor Granted [send-floor-granted]
`
)

func TestAStandInThatAFaultKillsEndsWithTheError(t *testing.T) {
	d, addresses := loopbackDesk(t)
	radio := d.command(nil, pttOnly+addresses, "serve", "--handset", "--fault", "7.2.3.1/any-state/floor-idle-kills")
	pipe, err := radio.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, radio.Start())
	defer time.AfterFunc(30*time.Second, func() { _ = radio.Process.Kill() }).Stop()
	stderr := bufio.NewReader(pipe)
	line, _ := stderr.ReadString('\n')
	address, on := strings.CutPrefix(strings.TrimSpace(line), "the radio is on at ")
	require.True(t, on, line)

	harness := &net.UDPAddr{IP: net.ParseIP(strings.TrimSuffix(address, "2") + "1")}
	conn, err := net.DialUDP("udp", harness, &net.UDPAddr{IP: net.ParseIP(address), Port: 25002})
	require.NoError(t, err)
	defer func() { _ = conn.Close() }()
	const floorIdle = "\x85\xcc\x00\x03\x00\x00\xa1\x1cMCPT\x08\x02\x00\x01"
	_, err = io.WriteString(conn, floorIdle)
	require.NoError(t, err)

	said, _ := io.ReadAll(stderr)
	require.Error(t, radio.Wait())
	assert.Equal(t, 2, radio.ProcessState.ExitCode())
	assert.Contains(t, string(said), device.ErrKilled.Error())
}

func TestRadio(t *testing.T) {
	inGroup := func(profile string) func(*testing.T) {
		return func(t *testing.T) {
			d := namespaceDesk(t)
			d.switchOn(profile)
			got, report := d.ownFeature(profile, askAndGrant+originate+privateGrant)
			assertRight(t, got, report)
			assert.Zero(t, report.Summary.NotObservable, got.stdout)
			files, _ := filepath.Glob(filepath.Join(d.out(), "*"))
			for _, file := range files {
				text, err := os.ReadFile(file)
				require.NoError(t, err)
				assert.NotContains(t, string(text)+got.stdout+got.stderr, floorKey, file)
			}
		}
	}
	onLoopback := func(profile, steps string, want map[string]reports.Verdict, flags ...string) func(*testing.T) {
		return func(t *testing.T) {
			d, addresses := loopbackDesk(t)
			d.switchOn(profile+addresses+radioValues, flags...)
			got, report := d.ownFeature(profile+addresses+radioValues, steps)
			for id, verdict := range want {
				assert.Equal(t, verdict, verdictsOf(report)[id], "%s\n%s", id, got.stdout)
			}
		}
	}
	const request, origin, grant = "7.2.3.3.2/send-floor-request", "7.2.3.2.2/send-floor-granted", "7.2.3.3.5/send-floor-granted"
	together(t, map[string]func(*testing.T){
		"IPv4 group with SRTP": inGroup(buttonControl + groupV4 + overMONP + radioValues + withSRTP),
		"IPv6 group":           inGroup(buttonControl + groupV6 + overMONP + radioValues),
		"PTT alone": onLoopback(pttOnly, askAndGrant+originate+privateGrant,
			map[string]reports.Verdict{request: reports.Pass, origin: reports.NotObservable, grant: reports.NotObservable}),
		"no control": onLoopback("control: none\nuser_id: sip:dut@example.org\n"+overMONP, askAndGrant+privateGrant,
			map[string]reports.Verdict{request: reports.NotObservable, grant: reports.Pass}),
		"a silent radio is not failed": onLoopback(buttonControl+overMONP, askAndGrant,
			map[string]reports.Verdict{request: reports.Inconclusive}, "--mute"),
		"a fault is": onLoopback(buttonControl+overMONP, privateGrant,
			map[string]reports.Verdict{grant: reports.Fail}, "--fault", "7.2.3.3.5/drop-row"),
		"ports come from the SDP": func(t *testing.T) {
			d, profile := namespaceDesk(t), buttonControl+groupV4+overMONP+radioValues
			d.switchOn(strings.ReplaceAll(profile, ": 500", ": 600"))
			got, report := d.ownFeature(profile, originate)
			assertRight(t, got, report)
		},
		"another call on the group": func(t *testing.T) {
			d, profile := namespaceDesk(t), buttonControl+groupV4+overMONP+radioValues
			d.switchOn(profile)
			other := namespaceNeighbour(t, d)
			other.switchOn(strings.Replace(pttOnly+groupV4, "192.0.2.2", "192.0.2.3", 1) + "ssrc: 7\ntimers: {T206: 10m}\n")
			require.Zero(t, floorcheck("button", filepath.Join(other.dir, "radio.sock"), "call").code)
			got, report := d.ownFeature(profile, originate)
			assertRight(t, got, report)
			text, err := os.ReadFile(filepath.Join(d.out(), "report.json"))
			require.NoError(t, err)
			assert.Contains(t, string(text), "left out: traffic from 192.0.2.3")
		},
	})
}

// namespaceNeighbour makes a third namespace on the harness's link, for a radio at 192.0.2.3.
func namespaceNeighbour(t *testing.T, d *desk) *desk {
	radio := d.radio[3]
	name := radio + "2"
	require.NoError(t, exec.Command("ip", "netns", "add", name).Run())
	t.Cleanup(func() { assert.NoError(t, exec.Command("ip", "netns", "delete", name).Run()) })
	if out, err := exec.Command("ip", "-n", radio, "link", "add", "link", "link0", "name", "other", "netns", name, "type", "macvlan", "mode", "bridge").CombinedOutput(); err != nil {
		t.Skipf("no macvlan can be made: %s", out)
	}
	require.NoError(t, exec.Command("ip", "-n", name, "address", "add", "192.0.2.3/24", "dev", "other").Run())
	require.NoError(t, exec.Command("ip", "-n", name, "link", "set", "dev", "other", "up").Run())
	return &desk{t: t, dir: t.TempDir(), radio: []string{"ip", "netns", "exec", name}}
}

func TestDoctor(t *testing.T) {
	diagnoses := []string{"wrong port", "wrong key", "wrong timer", "silent device", "control fails", "not floor messages"}
	examine := func(want, old, mistake string, flags ...string) func(*testing.T) {
		return func(t *testing.T) {
			d, addresses := loopbackDesk(t)
			profile := buttonControl + addresses + overMONP + radioValues + withSRTP
			d.switchOn(profile, flags...)
			got := d.floorcheck(strings.Replace(profile, old, mistake, 1), "doctor", "--max-wait", "650ms")
			assert.Equal(t, want != "", got.code == exitFailed, got.stdout+got.stderr)
			assert.NotContains(t, got.stdout, floorKey[2:])
			for _, diagnosis := range diagnoses {
				assert.Equal(t, diagnosis == want, strings.Contains(got.stdout, ": "+diagnosis+"\n"), "%s\n%s", diagnosis, got.stdout)
			}
			t.Log("\n" + got.stdout)
		}
	}
	together(t, map[string]func(*testing.T){
		"well":       examine("", "", ""),
		"MONP port":  examine("wrong port", "protocol: monp", "port: 8810"),
		"floor key":  examine("wrong key", floorKey, "ff"+floorKey[2:]),
		"media key":  examine("wrong key", "756e}", "756d}"),
		"no key":     examine("silent device", withSRTP, "", "--mute"),
		"encrypting": examine("not floor messages", withSRTP, ""),
		"timer":      examine("wrong timer", "T201: 600ms", "T201: 400ms"),
		"command":    examine("control fails", "radio.sock, release", "other.sock, release"),
		"ports of a group": func(t *testing.T) {
			d, profile := namespaceDesk(t), pttOnly+groupV4+radioValues
			d.switchOn(profile)
			got := d.floorcheck(strings.ReplaceAll(profile, ": 500", ": 600"), "doctor")
			assert.Contains(t, got.stdout, ": wrong port\n")
			assert.Contains(t, got.stdout, "5002]")
		},
	})
}

func needsTime(t *testing.T) {
	if os.Getenv("FLOORCHECK_HANDSET") == "" {
		t.Skip(`it takes minutes: run "make handset"`)
	}
}

func TestRadioInFull(t *testing.T) {
	needsTime(t)
	// More at once starve a machine of two cores.
	const shards = 12
	profile := buttonControl + groupV4 + overMONP + radioValues + withSRTP
	cases, parts := map[string]func(*testing.T){}, t.TempDir()
	var folders []string
	for i := 1; i <= shards; i++ {
		folder := filepath.Join(parts, fmt.Sprint(i))
		folders = append(folders, folder)
		cases[fmt.Sprint(i)] = func(t *testing.T) {
			d := namespaceDesk(t)
			d.switchOn(profile)
			got := d.floorcheck(profile, "run", "--shard", fmt.Sprintf("%d/%d", i, shards), "--out", folder)
			assert.NotEqual(t, exitWrongCall, got.code, got.stderr)
		}
	}
	together(t, cases)
	got, report, _ := reported(t, append([]string{"merge"}, folders...)...)
	t.Log("\n" + got.stdout)
	assertRight(t, got, report)
}

func TestRadioInFullHasItsFaultsCaught(t *testing.T) {
	needsTime(t)
	profile := buttonControl + groupV6 + overMONP + radioValues + withSRTP
	cases := map[string]func(*testing.T){}
	for _, fault := range seededInRadio() {
		cases[fault] = func(t *testing.T) {
			clause, _, _ := strings.Cut(fault, "/")
			d := namespaceDesk(t)
			d.switchOn(profile, "--fault", fault)
			got, report := d.run(profile, "--only", clause)
			require.NotEmpty(t, report.Causes, got.stdout)
			assert.Equal(t, clause, report.Causes[0].Clause, got.stdout)
			assert.Equal(t, exitFailed, got.code)
		}
	}
	together(t, cases)
}

func seededInRadio() []string {
	return []string{"7.2.3.3.5/drop-row", "7.2.3.3.2/drop-row", "7.2.3.6.9/drop-row"}
}

//go:build unix

package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/command/load"
)

// listeningServer starts command, a "serve --listen", and writes its profile. stop ends it.
func listeningServer(t testing.TB, command ...string) (profile string, stop func() *os.ProcessState) {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	stderr, err := cmd.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	stop = func() *os.ProcessState {
		_ = cmd.Process.Signal(os.Interrupt) // it may have been stopped before
		_ = cmd.Wait()
		return cmd.ProcessState
	}
	t.Cleanup(func() { stop() })
	line, err := bufio.NewReader(stderr).ReadString('\n')
	require.NoError(t, err)
	address := strings.TrimSpace(strings.TrimPrefix(line, "listening on "))
	return written(t, "server.yaml", fmt.Sprintf("mode: server\ntransport: udp\ncontrol: {tcp: %q, timeout: 1m}\n", address)), stop
}

func TestLoadOverUDP(t *testing.T) {
	profile, _ := listeningServer(t, "floorcheck", "serve", "--mode", "server", "--listen", "0")
	got := floorcheck("load", "--device", profile, "--calls", "3", "--duration", "1s", "--json")
	var report load.Report
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &report), got.stderr)
	// A busy machine may make it inconclusive, and may leave no time for a request.
	assert.Equal(t, map[string]int{"pass": 0, "inconclusive": exitNotJudged}[string(report.Verdict)], got.code, got.stdout)
	assert.Len(t, report.Invariants, 4)
	assert.Equal(t, int64(report.Counts.Grants), report.Times.Grant.Count+report.Times.QueuedGrant.Count)
	for _, doubt := range report.Doubts {
		assert.NotRegexp(t, "ended early|could not be set up", doubt)
	}
}

func TestLoadSaysWhenFileDescriptorsRunOut(t *testing.T) {
	profile, _ := listeningServer(t, "floorcheck", "serve", "--mode", "server", "--listen", "0")
	cmd := exec.Command("sh", "-c", `ulimit -n 64 && exec floorcheck load --device "$0" --calls 50`, profile)
	out, err := cmd.CombinedOutput()
	require.Error(t, err)
	assert.Equal(t, exitWrongCall, cmd.ProcessState.ExitCode())
	assert.Contains(t, string(out), "out of file descriptors")
}

func TestLoadRefusesAWrongCall(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]string{
		"server-lockstep.yaml":                    `a load needs "mode: server" and "transport: udp", not server and lockstep`,
		"reference-udp.yaml":                      "not off-network and udp",
		"server-udp.yaml --calls 0":               "--calls is from 1 to 2000, not 0",
		"server-udp.yaml --users 1":               "--users is from 2 to 16, not 1",
		"server-udp.yaml --calls 2000 --users 16": "can be 10000 at most",
		"server-udp.yaml --duration 9h":           "--duration is from 1s to 8h",
	} {
		got := floorcheck(strings.Fields("load --device " + examples + flags)...)
		assert.Equal(t, exitWrongCall, got.code)
		assert.Contains(t, got.stderr, want)
	}
}

// BenchmarkLoad has floorcheck on one core and the reference on another, for 10 s at each size.
func BenchmarkLoad(b *testing.B) {
	if needs(b, "taskset"); runtime.NumCPU() < 2 {
		b.Skip("it takes two cores")
	}
	for _, calls := range []int{100, 250, 500, 1000} {
		b.Run(fmt.Sprint("calls=", calls), func(b *testing.B) {
			for b.Loop() {
				profile, stop := listeningServer(b, "taskset", "-c", "1", "floorcheck", "serve", "--mode", "server", "--listen", "0")
				cmd := exec.Command("taskset", "-c", "0", "floorcheck", "load", "--device", profile, "--calls", strconv.Itoa(calls), "--users", "4", "--duration", "10s", "--json")
				out, _ := cmd.Output() // that floorcheck was late is a result too
				var r load.Report
				require.NoError(b, json.Unmarshal(out, &r))
				require.NotEqual(b, exitFailed, cmd.ProcessState.ExitCode(), "%+v", r.Findings)
				b.Log(r.Verdict, r.Doubts)

				// The cost of a frame, with its three copies, depends little on what else the machine does.
				perFrame := func(p *os.ProcessState) float64 {
					return float64((p.UserTime()+p.SystemTime())/time.Microsecond) / float64(r.Counts.MediaSent)
				}
				b.ReportMetric(perFrame(cmd.ProcessState), "floorcheck-µs/frame")
				b.ReportMetric(perFrame(stop()), "server-µs/frame")
				b.ReportMetric(float64(r.Counts.MediaSent)/r.DurationMS*1000, "frames/s")
				b.ReportMetric(r.Times.Grant.P50, "grant-p50-ms")
				b.ReportMetric(r.Times.Grant.P99, "grant-p99-ms")
				b.ReportMetric(r.Times.Lateness.P99, "late-p99-ms")
			}
		})
	}
}

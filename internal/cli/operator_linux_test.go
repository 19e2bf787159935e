package cli

import (
	"bufio"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

// The person here never presses Enter for an act that the wire shows.
func TestOperatorAtATerminal(t *testing.T) {
	d, addresses := loopbackDesk(t)
	profile := "control: {operator: [press, release, call, hangup], timeout: 20s}\n" + addresses + overMONP + radioValues
	d.switchOn(profile)
	require.NoError(t, os.WriteFile(filepath.Join(d.dir, "own.feature"), []byte("Feature: Own\n"+askAndGrant+originate), 0o644))
	cmd := d.command(nil, profile, "run", "--features", ".")
	terminal, err := pty.Start(cmd)
	require.NoError(t, err)
	defer func() { _ = terminal.Close() }()

	callAnswers := []string{"r", "s"}
	for screen := bufio.NewReader(terminal); ; {
		text, err := screen.ReadString(']')
		if err != nil {
			break
		}
		prompt, answer := text[strings.LastIndex(text, "\n")+1:], ""
		for words, op := range map[string]string{"Hold PTT now": "press", "Let go of PTT now": "release", "Leave the call": "hangup"} {
			if strings.Contains(prompt, words) {
				require.Zero(t, floorcheck("button", "--slow", "0", filepath.Join(d.dir, "radio.sock"), op).code)
			}
		}
		if strings.Contains(prompt, "Start a group call") {
			require.NotEmpty(t, callAnswers, "asked again after a skip")
			answer, callAnswers = callAnswers[0], callAnswers[1:]
		}
		if answer != "" || strings.Contains(prompt, "then Enter") {
			_, err = terminal.WriteString(answer + "\n")
			require.NoError(t, err)
		}
	}
	_ = cmd.Wait()
	report, err := reports.Read(d.out())
	require.NoError(t, err)
	assert.Empty(t, callAnswers)
	assert.Equal(t, reports.Pass, verdictsOf(report)["7.2.3.3.2/send-floor-request"])
	assert.Equal(t, reports.NotObservable, verdictsOf(report)["7.2.3.2.2/send-floor-granted"])
}

func TestInitWritesProfilesThatLoad(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{"adapter", "commands", "operator", "none"} {
		path := filepath.Join(t.TempDir(), "device.yaml")
		require.Zero(t, floorcheck("init", "--control", kind, path).code)
		_, err := device.LoadProfile(path)
		require.NoError(t, err)
		assert.Contains(t, floorcheck("init", path).stderr, "exists")
	}
}

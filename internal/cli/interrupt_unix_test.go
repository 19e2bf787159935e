//go:build unix

package cli

import (
	"bufio"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

func TestCtrlCWritesTheReportsSoFar(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, reports.Write(dir, &reports.Report{}))
	// One job takes half an hour in real time, so the run cannot end first.
	cmd := exec.Command("floorcheck", "run", "--device", examples+"reference-udp.yaml", "--jobs", "1", "--out", dir)
	stderr, err := cmd.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = bufio.NewReader(stderr).ReadString('\n')
	require.NoError(t, err, "the forecast says that the run has begun")
	assert.Empty(t, filesIn(t, dir), "a run that is killed must leave no earlier reports")
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Error(t, cmd.Wait())

	assert.Equal(t, exitNotJudged, cmd.ProcessState.ExitCode())
	report, err := reports.Read(dir)
	require.NoError(t, err)
	assert.True(t, report.Interrupted)
	assert.Zero(t, report.Summary.Fail)
}

package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

func starter(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "starter")
	got := floorcheck("init", "--starter", dir)
	require.Zero(t, got.code, got.stderr)
	return dir
}

func TestTheStartersAdapterRunsItsFeature(t *testing.T) {
	t.Parallel()
	needs(t, "python3")
	dir := starter(t)
	got, report, _ := reported(t, "run", "--device", filepath.Join(dir, "python.yaml"), "--features", filepath.Join(dir, "features"))
	assert.Zero(t, got.code, got.stdout)
	assert.Equal(t, 1, report.Summary.Pass)
}

func TestTheStartersServerPasses(t *testing.T) {
	t.Parallel()
	needs(t, "python3")
	got, report, _ := reported(t, "run", "--strict", "--device", filepath.Join(starter(t), "python-server.yaml"))
	assert.Zero(t, got.code, got.stdout)
	assert.Positive(t, report.Summary.Pass)
}

func TestTheStartersCaptureShowsTheFaultItWasMadeWith(t *testing.T) {
	t.Parallel()
	dir := starter(t)
	_, _, made := reported(t, "run", "--features", filepath.Join(dir, "features"), "--fault", "7.2.3.5.4/queue/drop-user-id")
	for _, capture := range []string{filepath.Join(dir, "sample.pcapng"), filepath.Join(made, "trace.pcapng")} {
		got, report, _ := reported(t, "check", capture)
		assert.Equal(t, exitFailed, got.code, got.stdout)
		assert.Equal(t, reports.Fail, verdictsOf(report)["7.2.3.5.4/queue/user-id"])
		assert.Equal(t, 1, report.Summary.Fail+report.Summary.Warn)
		assert.Positive(t, report.Summary.Pass)
	}
}

func TestTheStarterLeavesWhatExistsAlone(t *testing.T) {
	t.Parallel()
	mine := written(t, "python.yaml", "mine")
	for _, path := range []string{mine, filepath.Dir(mine)} {
		got := floorcheck("init", "--starter", path)
		assert.Equal(t, exitWrongCall, got.code)
		assert.Contains(t, got.stderr, "exists")
	}
	text, err := os.ReadFile(mine)
	require.NoError(t, err)
	assert.Equal(t, "mine", string(text))
	assert.NoDirExists(t, filepath.Join(filepath.Dir(mine), "python"))
}

func TestInitWritesAProfileForEachModeThatWorksAsItIs(t *testing.T) {
	t.Parallel()
	for _, mode := range []string{"server", "on-network"} {
		path := filepath.Join(t.TempDir(), "p.yaml")
		require.Zero(t, floorcheck("init", "--mode", mode, path).code)
		got := floorcheck("doctor", "--device", path)
		assert.Zero(t, got.code, got.stdout)
		assert.Contains(t, got.stdout, map[string]string{"server": "T1: measured 4s", "on-network": "T101: measured 1s"}[mode])

		text, err := os.ReadFile(path)
		require.NoError(t, err)
		uncommented := regexp.MustCompile(`(?m)^# ([a-z_]+: )`).ReplaceAllString(string(text), "$1")
		_, err = device.LoadProfile(written(t, "all.yaml", uncommented))
		assert.NoError(t, err)
	}
	assert.Equal(t, exitWrongCall, floorcheck("init", "--mode", "server", "--control", "operator", "-").code)
}

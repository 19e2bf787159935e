package reports_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// Requirements of the sample.
const (
	samplePass    = "7.2.3.4.2/send-request"
	sampleFail    = "7.2.3.6.7/candidate/enter-has-permission"
	sampleBlocked = "C.2.1-1/has-permission/release"
)

// sampleReport is a report as format 1 was first written. The file is never
// changed, so that baselines which users have kept stay readable.
func sampleReport(t *testing.T) *reports.Report {
	t.Helper()
	r, err := reports.Read(filepath.Join("testdata", "format-1.json"))
	require.NoError(t, err)
	return r
}

func writtenTo(t *testing.T, r *reports.Report) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	require.NoError(t, reports.Write(dir, r))
	return dir
}

func contentOf(t *testing.T, dir, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return string(text)
}

func fileWith(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func terminalText(t *testing.T, r *reports.Report, options reports.TerminalOptions) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, reports.Terminal(&out, r, options))
	return out.String()
}

func needTool(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

func outputOf(t *testing.T, tool string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(needTool(t, tool), args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	return string(out)
}

package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const (
	defaultOut = "floorcheck-out"
	goodRun    = "run --features one.feature"
	faultyRun  = goodRun + " --fault 7.2.3.7.10/wrong-cause"
)

func call(line string) outcome { return floorcheck(strings.Fields(line)...) }

// inNewFolder works in one that has only the feature of goodRun.
func inNewFolder(t *testing.T) string {
	t.Helper()
	dir := filepath.Dir(written(t, "one.feature", contentOf(t, "../../features", "7.2.3.7-pending-granted", "10-floor-request.feature")))
	t.Chdir(dir)
	return dir
}

func filesIn(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestReportFilesAreThoseThatAreWritten(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	require.NoError(t, reports.Write(dir, &reports.Report{}))
	assert.ElementsMatch(t, reports.Files(), filesIn(t, dir))
}

func TestAFailingRunNeverBecomesItsOwnBaseline(t *testing.T) {
	dir := inNewFolder(t)
	require.Zero(t, call(goodRun).code)
	require.Equal(t, exitFailed, call(faultyRun+" --shard 1/1 --out shard").code)
	require.NoError(t, os.Symlink(defaultOut+"/report.json", "link.json"))
	require.NoError(t, os.Symlink(defaultOut, "link"))
	baseline := contentOf(t, defaultOut, reportJSON)

	for _, line := range []string{
		faultyRun + " --baseline floorcheck-out/report.json",
		faultyRun + " --baseline floorcheck-out/report.json --resume",
		faultyRun + " --baseline ./floorcheck-out/",
		faultyRun + " --baseline link.json",
		faultyRun + " --baseline " + filepath.Join(dir, defaultOut) + " --out link",
		"merge shard --baseline floorcheck-out",
	} {
		got := call(line)
		assert.Equal(t, exitFailed, got.code, line)
		assert.Contains(t, got.stdout, "This run is in report.new.json.")
		require.Equal(t, baseline, contentOf(t, defaultOut, reportJSON), line)
		assert.Contains(t, contentOf(t, defaultOut, "junit.xml"), `failures="1"`)
		assert.Contains(t, contentOf(t, defaultOut, newReportJSON), "worse than the baseline")
	}
	assert.Contains(t, call("diff floorcheck-out/report.json floorcheck-out").stdout, "1 worse")
	assert.Contains(t, call(faultyRun+" --baseline floorcheck-out/report.new.json").stderr, "to accept it, move it to")
	assert.Equal(t, []string{reportJSON, newReportJSON}, filesIn(t, defaultOut))
}

func TestABaselineIsReplacedOnlyByARunThatIsNoWorse(t *testing.T) {
	inNewFolder(t)
	require.Equal(t, exitFailed, call(faultyRun).code)
	require.Zero(t, call(goodRun+" --baseline floorcheck-out").code)
	baseline := contentOf(t, defaultOut, reportJSON)
	assert.Contains(t, baseline, `"fail": 0`)

	assert.Zero(t, call(faultyRun+" --baseline floorcheck-out --known-failures "+written(t, "known.txt", "7.2.3.7.10: why")).code)
	assert.Equal(t, baseline, contentOf(t, defaultOut, reportJSON))
	require.Zero(t, call(goodRun+" --baseline floorcheck-out").code)
	assert.ElementsMatch(t, reports.Files(), filesIn(t, defaultOut))

	report, err := reports.Read(defaultOut)
	require.NoError(t, err)
	interrupted := *report
	interrupted.Interrupted = true
	assert.True(t, mayReplace(report, report))
	assert.False(t, mayReplace(&interrupted, report))
}

func TestMergeTakesAShardAndNotTheBaselineBesideIt(t *testing.T) {
	inNewFolder(t)
	require.Zero(t, call(goodRun+" --shard 1/1 --out shard").code)
	require.Equal(t, exitFailed, call(faultyRun+" --shard 1/1 --out shard --baseline shard").code)
	assert.Equal(t, exitFailed, call("merge shard").code)
	assert.Equal(t, exitFailed, call("merge shard/report.json").code)
}

func TestAWrongCallLeavesNoReportButItsInputs(t *testing.T) {
	inNewFolder(t)
	for line, kept := range map[string][]string{
		"run --only 9":                                       nil,
		"run --bogus":                                        nil,
		"run extra":                                          nil,
		"run --jobs many --out floorcheck-out":               nil,
		"run --bogus 1 --out=./floorcheck-out":               nil,
		"run --tags @a --tags @b":                            nil,
		"run --features floorcheck-out":                      nil,
		"merge missing":                                      nil,
		"check missing.pcap":                                 nil,
		"explore --steps 0":                                  nil,
		"run --only 9 --baseline floorcheck-out":             {reportJSON},
		"run --basline=floorcheck-out/report.json":           {reportJSON},
		"run --only 9 --resume":                              {reportJSON},
		"run --resme":                                        {reportJSON},
		"merge floorcheck-out --out floorcheck-out":          {reportJSON},
		"merge --bogus floorcheck-out":                       {reportJSON},
		"check floorcheck-out/trace.pcapng --mode elsewhere": {"trace.pcapng"},
		"run --only 9 --out elsewhere":                       reports.Files(),
		"run --output elsewhere":                             reports.Files(),
		"run --out":                                          reports.Files(),
		"list things":                                        reports.Files(),
	} {
		require.NoError(t, reports.Write(defaultOut, &reports.Report{}))
		require.NoError(t, os.WriteFile(filepath.Join(defaultOut, "notes.md"), nil, 0o644))
		assert.Equal(t, exitWrongCall, call(line).code, line)
		assert.ElementsMatch(t, slices.Concat(kept, []string{"notes.md"}), filesIn(t, defaultOut), line)
	}
}

func TestCheckDoesNotWriteOverItsCapture(t *testing.T) {
	inNewFolder(t)
	require.Zero(t, call(goodRun).code)
	capture := contentOf(t, defaultOut, "trace.pcapng")
	call("check floorcheck-out/trace.pcapng")
	assert.Contains(t, contentOf(t, defaultOut, reportJSON), `"capture"`)
	assert.Equal(t, capture, contentOf(t, defaultOut, "trace.pcapng"))
}

func TestAnOutThatCannotBeWrittenIsNoticedFirst(t *testing.T) {
	inNewFolder(t)
	require.Zero(t, call(goodRun+" --shard 1/1").code)
	require.NoError(t, os.MkdirAll("taken/junit.xml", 0o755))
	require.NoError(t, os.WriteFile("taken/explore", nil, 0o644))
	require.NoError(t, os.WriteFile("taken/protocol", nil, 0o644))
	outs := []string{"taken", "taken/explore/below"}
	// Permissions do not hold root back.
	if os.Geteuid() > 0 {
		require.NoError(t, os.MkdirAll("closed/explore", 0o755))
		require.NoError(t, os.Chmod("closed/explore", 0o555))
		require.NoError(t, os.Chmod("closed", 0o555))
		t.Cleanup(func() { assert.NoError(t, os.Chmod("closed", 0o755)) })
		outs = append(outs, "closed")
	}
	for _, out := range outs {
		for _, line := range []string{goodRun + " --format pretty", "merge floorcheck-out", "check floorcheck-out/trace.pcapng", "explore", "explore --protocol"} {
			got := call(line + " --out " + out)
			assert.Equal(t, exitWrongCall, got.code, line)
			assert.Contains(t, got.stderr, "floorcheck: --out: ")
			assert.Empty(t, got.stdout, line)
		}
	}
}

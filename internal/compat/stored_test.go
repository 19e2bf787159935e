package compat

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/cli"
	"github.com/floorcheck/floorcheck/reports"
)

// The released reports are of the reference with these faults, wire-only.
var faultOf = map[string]string{"off-network": "7.2.3.3.6/drop-row", "on-network": "6.2.4.4.9/drop-row"}

func run(t *testing.T, args ...string) (outcome, *reports.Report) {
	t.Helper()
	return reported(t, append([]string{"run"}, args...)...)
}

func reported(t *testing.T, args ...string) (outcome, *reports.Report) {
	t.Helper()
	dir := t.TempDir()
	got := floorcheck(append(args, "--out", dir)...)
	report, err := reports.Read(dir)
	require.NoError(t, err, got.stderr)
	return got, report
}

func unpacked(t *testing.T, name string) string {
	t.Helper()
	packed, err := os.ReadFile(released + name + ".gz")
	require.NoError(t, err)
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	text, err := io.ReadAll(reader)
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, text, 0o644))
	return path
}

func TestAReportOpensWhole(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"off-network.json", "on-network.json", "shard-1.json"} {
		path := unpacked(t, name)
		report, err := reports.Read(path)
		require.NoError(t, err)
		stored, err := os.ReadFile(path)
		require.NoError(t, err)
		again, err := json.Marshal(report)
		require.NoError(t, err)
		assert.JSONEq(t, string(stored), string(again), name)
		assert.NoError(t, reports.Write(t.TempDir(), report))
	}
}

func TestAGateThatWasGreenStaysGreenAndStillCloses(t *testing.T) {
	t.Parallel()
	for mode, fault := range faultOf {
		baseline, list := []string{"--baseline", unpacked(t, mode+".json")}, []string{"--known-failures", released + mode + "-known.txt"}
		for _, gate := range [][]string{baseline, list} {
			got, _ := run(t, slices.Concat([]string{"--mode", mode, "--wire-only", "--fault", fault}, gate)...)
			assert.Zero(t, got.code, "%s %v\n%s", mode, gate, got.stdout)
		}
		got, _ := run(t, slices.Concat([]string{"--mode", mode, "--wire-only"}, baseline)...)
		assert.Zero(t, got.code, "a mended device: %s", got.stdout)

		other := map[string]string{"off-network": "7.2.3.6.6/drop-row", "on-network": "6.2.4.5.4/drop-row"}[mode]
		got, _ = run(t, slices.Concat([]string{"--mode", mode, "--wire-only", "--fault", other}, baseline)...)
		assert.Equal(t, 1, got.code)
	}
}

func TestShardsStillMerge(t *testing.T) {
	t.Parallel()
	got, report := reported(t, "merge", unpacked(t, "shard-1.json"), unpacked(t, "shard-2.json"))
	assert.Equal(t, 1, got.code)
	require.NotEmpty(t, report.Causes)
	assert.Equal(t, "6.2.4.4.9", report.Causes[0].Clause)
	assert.Len(t, report.Scenarios, 163)

	got, _ = reported(t, "merge", unpacked(t, "shard-1.json"), unpacked(t, "shard-2.json"), "--known-failures", released+"on-network-known.txt")
	assert.Zero(t, got.code, got.stdout)
}

func TestAnOldReportIsComparedWithANewOne(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	require.Zero(t, floorcheck("run", "--mode", "on-network", "--wire-only", "--out", dir).code)
	got := floorcheck("diff", unpacked(t, "on-network.json"), dir)
	assert.Zero(t, got.code, got.stderr)
	assert.Contains(t, got.stdout, "0 worse")
}

func TestAnOverlayStillMeansTheSame(t *testing.T) {
	t.Parallel()
	got, report := run(t, "--edition", released+"overlay.yaml")
	assert.Zero(t, got.code, got.stdout)
	assert.Equal(t, "draft", report.Edition)
	keepsLines(t, "overlay-passes.txt", passed(report, "7.2.3.8.7/", "7.2.3.6.5/", "7.2.3.8.4/"))
}

func TestFeaturesStillPassUnderTheirIDs(t *testing.T) {
	t.Parallel()
	got, report := run(t, "--features", released+"features")
	assert.Zero(t, got.code, got.stdout)
	keepsLines(t, "feature-passes.txt", passed(report, ""))
}

func passed(report *reports.Report, prefixes ...string) []string {
	var ids []string
	for _, q := range report.Requirements {
		if q.Verdict == reports.Pass && slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(q.ID, prefix) }) {
			ids = append(ids, q.ID)
		}
	}
	return ids
}

func TestProfilesGiveTheSameValues(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob(released + "profiles/*.yaml")
	require.NoError(t, err)
	var values []string
	for _, path := range paths {
		profile, err := device.LoadProfile(path)
		require.NoError(t, err)
		config, err := json.Marshal(profile.Values())
		require.NoError(t, err)
		values = append(values, strings.Join([]string{filepath.Base(path), profile.Name, profile.Transport, profile.Tolerance.String(), string(config)}, " "))
	}
	keepsLines(t, "profile-values.txt", values)
}

func TestAnAdapterOfProtocol1StillPasses(t *testing.T) {
	bin := t.TempDir()
	require.NoError(t, os.Symlink(os.Args[0], filepath.Join(bin, "floorcheck")))
	t.Setenv("PATH", bin)
	got, report := run(t, "--device", released+"profiles/reference-on-network.yaml")
	assert.Zero(t, got.code, got.stdout)
	assert.Greater(t, report.Summary.Pass, 300)

	var answers, complaints bytes.Buffer
	requests := strings.NewReader(strings.Join(linesOf(t, "adapter-requests.jsonl"), "\n") + "\n")
	require.Zero(t, cli.Main([]string{"serve"}, requests, &answers, &complaints), complaints.String())
	assert.Equal(t, linesOf(t, "adapter-answers.jsonl"), strings.Split(strings.TrimSpace(answers.String()), "\n")[1:], "all but the hello, which may offer more")
}

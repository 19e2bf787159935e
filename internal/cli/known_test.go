package cli

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

func contentOf(t testing.TB, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(text)
}

func TestOneLineExcusesOneFault(t *testing.T) {
	t.Parallel()
	_, _, run := reported(t, "run", "--fault", "7.2.3.6.7/candidate/drop-row", "--shard", "1/1")
	for list, want := range map[string]int{"7.2.3.6.7: why": 0, "7.2.3.6.7/candidate: why": 0, "7.2.3.6.7/arbitrator: why": 1} {
		got, _, _ := reported(t, "merge", run, "--known-failures", written(t, "known.txt", list))
		assert.Equal(t, want, got.code, list)
	}
}

func TestAWrittenListExcusesItsRun(t *testing.T) {
	t.Parallel()
	for _, run := range [][]string{
		{"run", "--mode", "on-network", "--fault", "6.2.4.5.3/drop-row"},
		{"run", "--mode", "on-network", "--fault", "6.2.4.4.5/drop-row", "--wire-only", "--only", "6.2.4.3.5"},
	} {
		list := filepath.Join(t.TempDir(), "new", "known.txt")
		got, _, _ := reported(t, append(run, "--write-known-failures", list)...)
		assert.NotZero(t, got.code, "writing the list excuses nothing")
		got, _, _ = reported(t, append(run, "--known-failures", list)...)
		assert.Zero(t, got.code, contentOf(t, list))
	}
}

func TestMergeUpdatesAListInPlace(t *testing.T) {
	t.Parallel()
	list, link := written(t, "known.txt", "# Ours.\n7.2.3.7.8: ticket 1\n"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(list, link))
	run, merge := []string{"run", "--only", "7.2.3.7.8,7.2.3.7.10", "--fault", "7.2.3.7.10/wrong-cause"}, []string{"merge"}
	for _, shard := range []string{"1/2", "2/2"} {
		_, _, dir := reported(t, append(run, "--shard", shard)...)
		merge = append(merge, dir)
	}
	got, _, merged := reported(t, append(merge, "--known-failures", link, "--write-known-failures", link)...)
	assert.Equal(t, exitFailed, got.code)
	assert.Regexp(t, `^# Ours.\n# passes now: 7.2.3.7.8: ticket 1\n7.2.3.7.10/cause: expected .*\n$`, contentOf(t, list))

	_, _, whole := reported(t, append(run, "--known-failures", written(t, "other.txt", "7.2.3.7.8: ticket 1"))...)
	head := func(dir string) string { return strings.Split(contentOf(t, dir, "junit.xml"), "\n")[1] }
	assert.Equal(t, head(whole), head(merged))
	assert.NotContains(t, head(merged), `time="0.000"`)
}

func TestAListIsNotWrittenOverAnotherFileOrByAShard(t *testing.T) {
	t.Parallel()
	other := written(t, "notes.txt", "Call the vendor.\n")
	got := floorcheck("run", "--out", t.TempDir(), "--write-known-failures", other)
	assert.Contains(t, got.stderr, `notes.txt:1: unknown requirement "Call"`)
	assert.Equal(t, "Call the vendor.\n", contentOf(t, other))
	assert.Contains(t, floorcheck("run", "--out", t.TempDir(), "--shard", "1/2", "--write-known-failures", "x").stderr, "give it to merge")
}

// sticky is a device that misses one release of PTT in four.
type sticky struct {
	device.Device
	random *rand.Rand
}

func (s sticky) Act(a device.Action) error {
	if a.Op == device.Release && s.random.IntN(4) == 0 {
		return nil
	}
	return s.Device.Act(a)
}

func TestAnIntermittentFaultIsExcusedInEveryRunAndAnotherIsNot(t *testing.T) {
	t.Parallel()
	e, err := edition.Load("", "")
	require.NoError(t, err)
	s, plan, err := (&selectionFlags{}).plan(e, nil)
	require.NoError(t, err)
	list := written(t, "known.txt", "intermittent 7.2.3.5.5: PTT sticks\nintermittent 7.2.3.5.6: PTT sticks\nintermittent 7.2.3.6.5: PTT sticks\n")
	ids, err := s.IDs(false)
	require.NoError(t, err)
	known, err := reports.ReadKnownFailures(list, ids)
	require.NoError(t, err)
	for seed, fault := range append(slices.Repeat([]string{""}, 3), "7.2.3.6.7/candidate/drop-row") {
		if seed > 0 && fault == "" && !inFull() {
			continue
		}
		reference, err := e.Reference(device.ReferenceOptions{Fault: fault})
		require.NoError(t, err)
		dev := sticky{reference, rand.New(rand.NewPCG(uint64(seed), 0))}
		report, err := plan.Run(t.Context(), suite.Options{
			Open: func(context.Context) (device.Device, error) { return dev, nil }, Bench: bench.Options{NoTrace: true},
		})
		require.NoError(t, err)
		require.NotZero(t, report.ExitCode())
		reports.Gate{Known: known}.Apply(report)
		assert.Equal(t, fault == "", report.ExitCode() == 0, "seed %d %s", seed, fault)
	}
}

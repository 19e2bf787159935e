package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const (
	serverFault   = "6.3.4.4.9/wrong-duration"
	serverFailure = "6.3.4.4.9/repeat/granted-duration"
)

// serverRun has one subclause's features, since --only would still play the whole suite.
func serverRun(flags ...string) []string {
	return slices.Concat([]string{"run", "--mode", "server", "--features", "../../features/6.3.4.4-floor-taken/09-t20-expires.feature"}, flags)
}

func TestTheGateOfAServer(t *testing.T) {
	t.Parallel()
	known := filepath.Join(t.TempDir(), "known.txt")
	_, _, good := reported(t, serverRun()...)
	_, _, faulty := reported(t, serverRun("--fault", serverFault, "--write-known-failures", known)...)
	listed, err := os.ReadFile(known)
	require.NoError(t, err)
	assert.Contains(t, string(listed), serverFailure)
	for want, runs := range [][][]string{
		{{"--fault", serverFault, "--known-failures", known}, {"--fault", serverFault, "--baseline", faulty}, {"--baseline", faulty}},
		{{"--fault", serverFault, "--baseline", good}, {"--fault", "6.3.4.4.9/drop-priority", "--known-failures", known}},
	} {
		for _, flags := range runs {
			got, _, _ := reported(t, serverRun(flags...)...)
			assert.Equal(t, want, got.code, "%v", flags)
		}
	}
	assert.Contains(t, floorcheck("diff", good, faulty).stdout, serverFailure)
}

func TestHowAServersRunIsCutUpChangesNoVerdict(t *testing.T) {
	t.Parallel()
	run := []string{"run", "--mode", "server", "--fault", serverFault}
	got, whole, _ := reported(t, run...)
	t.Run("by the rerun that it prints", func(t *testing.T) {
		rerun := regexp.MustCompile(`rerun +floorcheck (.* --only .*)`).FindStringSubmatch(got.stdout)
		require.NotNil(t, rerun, got.stdout)
		again, part, _ := reported(t, strings.Fields(rerun[1])...)
		assert.Equal(t, 1, again.code)
		require.Len(t, part.Requirements, 1)
		assert.Contains(t, whole.Requirements, part.Requirements[0])
	})
	t.Run("in shards", func(t *testing.T) {
		_, _, first := reported(t, append(run, "--shard", "1/2")...)
		_, _, second := reported(t, append(run, "--shard", "2/2")...)
		merged, report, _ := reported(t, "merge", second, first)
		assert.Equal(t, 1, merged.code)
		assert.True(t, assert.ObjectsAreEqual(whole, report), "the merged report differs")
	})
}

func TestAServersRunIsResumed(t *testing.T) {
	t.Parallel()
	_, want, dir := reported(t, serverRun("--fault", serverFault)...)
	cut := *want
	cut.Scenarios, cut.Interrupted = want.Scenarios[:2], true
	require.NoError(t, reports.Write(dir, &cut))
	assert.Equal(t, 1, floorcheck(serverRun("--fault", serverFault, "--resume", "--out", dir)...).code)
	got, err := reports.Read(dir)
	require.NoError(t, err)
	assert.Equal(t, want.Requirements, got.Requirements)
	assert.Contains(t, floorcheck("run", "--mode", "on-network", "--edition", "r18", "--resume", "--out", dir).stderr, "is of another run")
}

func TestAServersFailureIsInEachFormat(t *testing.T) {
	t.Parallel()
	got, _, dir := reported(t, serverRun("--fault", serverFault, "--format", "pretty", "--edition", "auto")...)
	assert.Regexp(t, `And it has the Duration of the timer \[granted-duration\].*\n.*`+serverFailure, got.stdout)
	assert.Contains(t, got.stdout, "The device fits no edition; this report is on r18.")
	junit, err := os.ReadFile(filepath.Join(dir, "junit.xml"))
	require.NoError(t, err)
	assert.Regexp(t, `<testcase [^>]*`+serverFailure+`[^>]*>\s*<failure`, string(junit))
}

func TestListTakesTheServer(t *testing.T) {
	t.Parallel()
	for kind, want := range map[string]string{
		"requirements": serverFailure, "scenarios": "09-t20-expires.feature:4", "coverage": "6.5", "steps": "{peer} has the floor",
		"rows": "6.3.5.4.7/queued", "faults": serverFault, "variations": "no-queueing", "editions": "server", "diagram": `"D: Floor Taken"`,
	} {
		got := floorcheck("list", kind, "--mode", "server")
		assert.Contains(t, got.stdout, want, "%s: %s", kind, got.stderr)
		assert.NotContains(t, got.stdout, "7.2.3.6", kind)
	}
}

func TestWhatCannotTakeAServerSaysSo(t *testing.T) {
	t.Parallel()
	check := []string{"check", "starter/sample.pcapng", "--out", t.TempDir()}
	for message, args := range map[string][]string{
		"--mode: check judges participants":     slices.Concat(check, []string{"--mode", "server"}),
		"profile: check judges participants":    slices.Concat(check, []string{"--device", examples + "server-udp.yaml"}),
		"overlay: check judges participants":    slices.Concat(check, []string{"--edition", serverOverlay}),
		"profile, and --handset is a radio":     {"serve", "--handset", "--device", examples + "server-udp.yaml"},
		"--release is for a participant":        {"run", "--mode", "server", "--release", "15"},
		"r13-taken is on-network, not server":   {"run", "--mode", "server", "--edition", "r13-taken"},
		"query.yaml is server, not off-network": {"run", "--mode", "off-network", "--edition", serverOverlay},
	} {
		got := floorcheck(args...)
		assert.Equal(t, 2, got.code, args)
		assert.Contains(t, got.stderr, message)
		assert.Empty(t, got.stdout, args)
	}
}

package cli

import (
	"bytes"
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// Tests on a virtual clock are parallel. Those in real time are not, so that they have the machine to themselves.

// TestMain lets the test binary be "floorcheck", which profiles start as their adapter.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && !strings.HasPrefix(os.Args[1], "-") {
		os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	dir, err := os.MkdirTemp("", "floorcheck")
	if err == nil {
		err = errors.Join(os.Symlink(os.Args[0], filepath.Join(dir, "floorcheck")), os.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH")))
	}
	if err != nil {
		log.Fatal(err)
	}
	code := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

// inFull asks for every case of a test that otherwise takes a fixed sample.
func inFull() bool { return os.Getenv("FLOORCHECK_FULL") != "" }

const examples = "../../examples/"

type outcome struct {
	code           int
	stdout, stderr string
}

func floorcheck(args ...string) outcome {
	var stdout, stderr bytes.Buffer
	code := Main(args, strings.NewReader(""), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// reported runs a command that writes reports, and returns their folder too.
func reported(t testing.TB, args ...string) (outcome, *reports.Report, string) {
	t.Helper()
	dir := t.TempDir()
	got := floorcheck(append(args, "--out", dir)...)
	report, err := reports.Read(dir)
	require.NoError(t, err, got.stderr)
	return got, report, dir
}

func written(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func needs(t testing.TB, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program + " is not installed")
	}
}

// together runs cases that spend their time waiting, all at once however few the cores.
func together(t *testing.T, cases map[string]func(*testing.T)) {
	var all sync.WaitGroup
	for name, test := range cases {
		all.Go(func() { t.Run(name, test) })
	}
	all.Wait()
}

func verdictsOf(report *reports.Report) map[string]reports.Verdict {
	verdicts := map[string]reports.Verdict{}
	for _, r := range report.Requirements {
		verdicts[r.ID] = r.Verdict
	}
	return verdicts
}

func TestTheReferenceGetsTheSameVerdictsInProcessAndInLockstep(t *testing.T) {
	t.Parallel()
	for mode, profile := range map[string]string{"off-network": "reference-lockstep.yaml", "on-network": "reference-on-network.yaml"} {
		direct, want, dir := reported(t, "run", "--mode", mode)
		assert.Equal(t, 0, direct.code, direct.stdout)
		assert.NotContains(t, direct.stdout+direct.stderr, "\x1b", "a pipe gets plain text")
		page, err := os.Stat(filepath.Join(dir, "report.html"))
		require.NoError(t, err)
		assert.Less(t, page.Size(), int64(5_000_000))
		for _, s := range want.Scenarios {
			assert.Less(t, len(s.Trace), 60, "media is folded into bursts: %s", s.ID)
		}

		served, got, _ := reported(t, "run", "--device", examples+profile)
		require.Equal(t, 0, served.code, served.stdout)
		assert.Equal(t, verdictsOf(want), verdictsOf(got))
	}
}

func TestThePythonAdapterPasses(t *testing.T) {
	t.Parallel()
	needs(t, "python3")
	got, report, _ := reported(t, "run", "--strict", "--device", examples+"python-lockstep.yaml", "--jobs", "2")
	assert.Equal(t, 0, got.code, got.stdout)
	assert.Greater(t, report.Summary.Pass, 700)
}

// A busy machine may leave a run in real time inconclusive, but never fails it.
func TestNothingFailsOverUDP(t *testing.T) {
	cases := map[string]func(*testing.T){}
	for _, args := range [][]string{
		{"--device", examples + "reference-udp.yaml", "--only", "7.2.3.6.7,7.2.3.5.6,7.2.3.8.12"},
		{"--device", written(t, "on.yaml", "mode: on-network\ntransport: udp\njobs: 32\ncontrol: {command: [floorcheck, serve, --wire-only]}"), "--only", "6.2.4.4.3"},
		{"--device", written(t, "r18.yaml", "mode: on-network\nedition: r18\ntransport: udp\njobs: 32\ncontrol: {command: [floorcheck, serve]}"), "--only", "6.2.4.4.2,6.2.4.5.7"},
	} {
		cases[filepath.Base(args[1])] = func(t *testing.T) {
			got, report, _ := reported(t, append([]string{"run"}, args...)...)
			assert.Zero(t, report.Summary.Fail+report.Summary.Warn, got.stdout)
			assert.Positive(t, report.Summary.Pass, got.stdout)
			assert.Contains(t, got.stderr, "will take about")
		}
	}
	together(t, cases)
}

func TestSkippingTheCandidateBranchFailsOnThatBranch(t *testing.T) {
	t.Parallel()
	profile := written(t, "faulty.yaml", "transport: lockstep\njobs: 2\ncontrol: {command: [floorcheck, serve, --wire-only, --fault, 7.2.3.6.7/candidate/drop-row]}")
	got, report, _ := reported(t, "run", "--device", profile)
	assert.Equal(t, 1, got.code)
	assert.Contains(t, got.stdout, "floorcheck run --device "+profile+" --only 7.2.3.6.7/candidate/enter-has-permission")
	for _, r := range report.Requirements {
		if r.Verdict == reports.Fail {
			assert.Regexp(t, `^(7\.2\.3\.6\.7/candidate/|C\.2\.1-1/pending-request/floor-granted-to-me$)`, r.ID)
		}
	}
	require.Len(t, report.Causes, 1)
	assert.Equal(t, reports.Inconclusive, verdictsOf(report)["7.2.3.6.7/candidate/clear-candidate"], "it was probed from the wrong state")
}

func TestAnAdapterThatDoesNothingPassesNothing(t *testing.T) {
	t.Parallel()
	needs(t, "python3")
	yes := written(t, "yes.py", `import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "ok": True, "protocol": 1,
        "can": ["configure", "lockstep", "media", "start_stop", "notifications", "state"]}), flush=True)
`)
	for command, want := range map[string]int{"[python3, '" + yes + "']": 1, "[no-such-adapter]": 3, `[python3, -c, "raise SystemExit('no radio')"]`: 3} {
		got, report, _ := reported(t, "run", "--device", written(t, "p.yaml", "transport: lockstep\ncontrol:\n  command: "+command))
		assert.Equal(t, want, got.code, command)
		assert.Zero(t, report.Summary.Pass, command)
		if strings.Contains(command, "no radio") {
			assert.Contains(t, got.stdout, "stderr: no radio")
		}
	}
}

func TestTsharkFindsNothingWrongButWhatIsWrongOnPurpose(t *testing.T) {
	t.Parallel()
	needs(t, "tshark")
	for _, mode := range []string{"off-network", "on-network"} {
		_, report, dir := reported(t, "run", "--mode", mode)
		// Wireshark has a note for each field that it does not know, and those are there on purpose.
		report.Scenarios = slices.DeleteFunc(report.Scenarios, func(s reports.Scenario) bool {
			return strings.Contains(s.Name, "badly formatted") || strings.Contains(s.Name, "unknown fields")
		})
		require.NoError(t, reports.Write(dir, report))
		out, err := exec.Command("tshark", "-r", filepath.Join(dir, "trace.pcapng"), "-Y", "rtcp", "-T", "fields", "-e", "rtcp.app.name", "-e", "_ws.expert.severity").Output()
		require.NoError(t, err)
		lines := strings.Split(strings.TrimSpace(string(out)), "\n")
		assert.Greater(t, len(lines), 1000)
		for _, line := range slices.Compact(slices.Sorted(slices.Values(lines))) {
			// That is the severity of a packet comment, and anything else a complaint.
			assert.Regexp(t, `^MCPT(,MCPT)*\t1048576(,1048576)*$`, line)
		}
	}
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	t.Parallel()
	// On-network, as a run costs a quarter.
	run := []string{"run", "--mode", "on-network", "--wire-only", "--fault", "6.2.4.4.5/drop-increment-c101"}
	_, want, _ := reported(t, run...)
	merge := []string{"merge"}
	for _, shard := range []string{"2/3", "1/3", "3/3"} {
		_, _, dir := reported(t, append(run, "--shard", shard)...)
		merge = append(merge, dir)
	}
	merged, got, _ := reported(t, merge...)
	assert.Equal(t, 1, merged.code)
	assert.True(t, assert.ObjectsAreEqual(want, got), "the merged report differs")
	assert.Contains(t, floorcheck(merge[:3]...).stderr, "shard 3/3 is missing")
}

func TestTheGate(t *testing.T) {
	t.Parallel()
	const id = "7.2.3.7.10/cause"
	good, faulty := []string{"run", "--only", "7.2.3.7"}, []string{"run", "--only", "7.2.3.7", "--fault", "7.2.3.7.10/wrong-cause"}
	known := written(t, "known.txt", id+": the cause is not configurable\n")
	_, _, goodDir := reported(t, good...)
	_, _, faultyDir := reported(t, faulty...)
	for want, runs := range [][][]string{
		{append(faulty[:5:5], "--known-failures", known), append(faulty[:5:5], "--baseline", faultyDir), append(good[:3:3], "--baseline", faultyDir)},
		{faulty, append(good[:3:3], "--known-failures", known), append(faulty[:5:5], "--baseline", goodDir), append(good[:3:3], "--wire-only", "--baseline", goodDir)},
	} {
		for _, args := range runs {
			got, _, _ := reported(t, args...)
			assert.Equal(t, want, got.code, "%v", args)
		}
	}
	assert.Contains(t, floorcheck("diff", goodDir, faultyDir).stdout, id)
}

func TestAWrongCallExits2AndSaysWhy(t *testing.T) {
	t.Parallel()
	overlay := written(t, "draft.yaml", "rows:\n  7.2.3.8.7:\n    add:\n      - clear-arbitrater\n")
	for message, args := range map[string][]string{
		"no clause, requirement or scenario":                       {"run", "--only", "7.2.3.6.1"},
		"--shard is I/N":                                           {"run", "--shard", "0/2"},
		"--jobs is from 1":                                         {"run", "--jobs", "0"},
		`no formatter "fancy"`:                                     {"run", "--format", "fancy"},
		"r13-taken is on-network, not off-network":                 {"run", "--edition", "r13-taken", "--mode", "off-network"},
		`no edition or overlay file "r14"`:                         {"diff", "r13-candidate", "r14"},
		`draft.yaml:4: `:                                           {"diff", "r13-candidate", overlay},
		`the nearest is "clear-arbitrator"`:                        {"run", "--edition", overlay},
		`p.yaml:2: no edition`:                                     {"run", "--device", written(t, "p.yaml", "transport: udp\nedition: r99\ncontrol: {tcp: '127.0.0.1:1'}")},
		"known.txt:1":                                              {"run", "--known-failures", written(t, "known.txt", "7.2.3.9/none: why\n")},
		`cannot list "things"`:                                     {"list", "things"},
		"are for the built-in reference; give them to":             {"run", "--device", "x.yaml", "--wire-only"},
		"--only names no fault (floorcheck list faults shows them": {"audit", "--only", "9"},
	} {
		got := floorcheck(args...)
		assert.Equal(t, 2, got.code, args)
		assert.Contains(t, got.stderr, message)
	}
}

func TestDiffOfEditions(t *testing.T) {
	t.Parallel()
	got := floorcheck("diff", "r13-inactivity", "r13-candidate")
	assert.Contains(t, got.stdout, "7.2.3.6.7/arbitrator/enter-has-permission: The arbitrator's next grant, after one to someone else")
	got = floorcheck("diff", "r13-silence", "r13-inactivity")
	assert.Contains(t, got.stdout, "+ 7.2.3.5.2/start-t206")
	assert.Contains(t, got.stdout, "7.2.3.5.11/send-floor-release: The talker of a group call is cut off")
	got = floorcheck("diff", "r13-void", "r13-taken")
	assert.Contains(t, got.stdout, "24 requirements added, 1 removed, 0 changed")
	for _, word := range strings.Fields(got.stdout) {
		assert.True(t, !strings.HasPrefix(word, "6.2.4") || strings.HasPrefix(word, "6.2.4.4.3/"), word)
	}
}

func TestAnOverlayIsAnEdition(t *testing.T) {
	t.Parallel()
	const overlay, added = examples + "overlays/forget-lapsed-grant.yaml", "7.2.3.8.7/clear-arbitrator"
	got := floorcheck("diff", "r13-candidate", overlay)
	assert.Contains(t, got.stdout, "+ "+added)
	assert.Contains(t, got.stdout, added+": The user lets the grant lapse")

	got, report, _ := reported(t, "run", "--edition", overlay)
	assert.Equal(t, 0, got.code, got.stdout)
	assert.Equal(t, reports.Pass, verdictsOf(report)[added])
	_, report, _ = reported(t, "run", "--edition", overlay, "--device", examples+"reference-lockstep.yaml", "--only", "7.2.3.8.7")
	assert.Equal(t, reports.Fail, verdictsOf(report)[added])

	moved := written(t, "moved.yaml", "rows:\n  7.2.3.8.5: {remove: send-floor-release, add: start-t230, enter: 'O: silence'}")
	got, report, _ = reported(t, "run", "--edition", moved, "--wire-only", "--only", "7.2.3.8.5,C.2.1-1/queued/cancel")
	assert.Equal(t, 0, got.code, got.stdout)
	assert.Equal(t, reports.Pass, verdictsOf(report)["7.2.3.8.5/enter-silence"])
	assert.Equal(t, reports.Pass, verdictsOf(report)["C.2.1-1/queued/cancel"])
}

func TestEditionAutoSaysWhichEditionFits(t *testing.T) {
	t.Parallel()
	profile := written(t, "old.yaml", "transport: lockstep\njobs: 2\ncontrol: {command: [floorcheck, serve, --wire-only, --edition, r13-inactivity]}")
	got, report, _ := reported(t, "run", "--edition", "auto", "--device", profile)
	assert.Equal(t, 0, got.code)
	assert.Equal(t, "r13-inactivity", report.Edition)
	assert.Contains(t, got.stdout, "The device fits r13-inactivity;")
}

func TestAuditPrintsTheSequenceOfAHole(t *testing.T) {
	t.Parallel()
	assert.Equal(t, 0, floorcheck("audit", "--only", "7.2.3.7.10/wrong-cause").code)
	thin := written(t, "thin.feature", "Feature: thin\nScenario: one\nGiven the floor is idle\nWhen the user presses PTT\nThen the device sends Floor Request")
	got := floorcheck("audit", "--only", "7.2.3.7.10/wrong-cause", "--features", thin)
	assert.Equal(t, 1, got.code)
	assert.Contains(t, got.stdout, "HOLE (wire-only) 7.2.3.7.10/wrong-cause")
	assert.Contains(t, got.stdout, "Reject Cause: 1")
}

func TestTheDiagramsInTheDocsAreTheTables(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/state-machines.md")
	require.NoError(t, err)
	for _, mode := range []string{"off-network", "on-network", "server"} {
		diagram := floorcheck("list", "diagram", "--mode", mode).stdout
		assert.Contains(t, string(page), "```mermaid\n"+diagram+"```", "paste the output of: floorcheck list diagram --mode "+mode)
	}
}

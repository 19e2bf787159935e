package tester

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// The places of the scenarios.
const (
	asking = iota
	contending
	handingOver
	discarding
)

func (r *lockRole) scenarios() [][]Step {
	return [][]Step{
		asking: {r.input(When, ann, "ask"), r.gets("1/send", Owed{"yes", ann}), r.asserts("1/enter", State), r.asserts("1/lease", leaseTimer.Variable())},
		contending: {
			r.input(Given, ann, "ask"), r.input(When, ben, "ask"), r.gets("3/wait", Owed{"wait", ben}), r.gets("3/hurry", Owed{"hurry", ann}),
		},
		handingOver: {r.input(Given, ann, "ask"), r.input(Given, ben, "ask"), r.input(When, ann, "done"), r.gets("5/send", Owed{"yes", ben})},
		discarding:  {r.input(When, ben, "done"), r.quiet("0/else")},
	}
}

func (r *lockRole) run(scenario int) Result {
	run := r.tester.Start(r.scenarios()[scenario])
	run.Verify()
	return run.Vary(nil)
}

// latest has the last check of each requirement.
func latest(results ...Result) map[string]Check {
	checks := map[string]Check{}
	for _, result := range results {
		for _, c := range result.Checks {
			checks[c.Requirement.ID] = c
		}
	}
	return checks
}

func (r *lockRole) runAll() []Result {
	return []Result{r.run(asking), r.run(contending), r.run(handingOver), r.run(discarding)}
}

func TestARightDevicePassesEachRequirement(t *testing.T) {
	checks := latest(newLockRole(faulty()).runAll()...)
	require.Len(t, checks, 7)
	for id, c := range checks {
		assert.Equal(t, reports.Pass, c.Verdict, id)
	}
	assert.Equal(t, ByWire, checks["1/send"].Evidence)
	assert.Equal(t, ByProbe, checks["1/enter"].Evidence)
}

func TestTheTraceSaysWhoSentEachPacketToWhom(t *testing.T) {
	dev := faulty()
	trace := newLockRole(dev).run(contending).Plays[0].Trace
	var lines []string
	for _, r := range trace {
		lines = append(lines, r.From+">"+string(r.To)+" "+string(r.Data))
	}
	assert.Equal(t, []string{"Ann> ask", "device>Ann yes", "Ben> ask", "device>Ben wait", "device>Ann hurry"}, lines)
	assert.False(t, trace[0].Trigger)
	assert.True(t, trace[2].Trigger)
}

func TestAMessageToTheWrongPeerFailsOnlyItsOwnRequirement(t *testing.T) {
	r := newLockRole(faulty("hurries the wrong peer"))
	checks := latest(r.run(contending), r.run(handingOver))
	assert.Equal(t, reports.Pass, checks["3/wait"].Verdict)
	assert.Equal(t, reports.Fail, checks["3/hurry"].Verdict)
	assert.Equal(t, "hurry to Ann between 0 ms and 2 ms", checks["3/hurry"].Expected)
	assert.Equal(t, reports.Inconclusive, checks["5/send"].Verdict, "its preamble went wrong")
	assert.Equal(t, []string{"1", "3"}, checks["5/send"].Leans)
}

func TestAProbeTimesATimerAndExplainsItself(t *testing.T) {
	c := latest(newLockRole(faulty("short lease")).run(asking))["1/lease"]
	assert.Equal(t, reports.Fail, c.Verdict)
	assert.Equal(t, "lease", c.Variable)
	assert.Equal(t, "A device that had the right lease would send over to Ann on expiry, at 100 ms; this one sent it at 90 ms.", c.Inference)
}

func TestQuietPassesOnlyOnADeviceThatIsThere(t *testing.T) {
	for fault, want := range map[string]reports.Verdict{"none": reports.Pass, "says nothing": reports.Inconclusive, "answers anything": reports.Fail} {
		assert.Equal(t, want, latest(newLockRole(faulty(fault)).run(discarding))["0/else"].Verdict, fault)
	}
}

func TestAnInputThatKillsEachTimeFailsItsTransition(t *testing.T) {
	dev := faulty("dies on done")
	result := newLockRole(dev).run(handingOver)
	assert.Equal(t, deathsNeeded, dev.resets)
	require.NoError(t, result.Lost)
	assert.Equal(t, reports.Fail, result.Checks[0].Verdict)
	assert.Equal(t, "5/send", result.Checks[0].Requirement.ID)
}

func TestInRealTimeAFailureNeedsThreeUndisturbedTries(t *testing.T) {
	always := map[int]bool{}
	for try := range maxTries {
		always[try+1] = true
	}
	for name, c := range map[string]struct {
		slow, late map[int]bool
		want       reports.Verdict
		tries      int
		unstable   bool
	}{
		"slow each time":              {always, nil, reports.Fail, confirmations, false},
		"slow once":                   {map[int]bool{1: true}, nil, reports.Inconclusive, 2, true},
		"slow while the harness is":   {map[int]bool{1: true, 2: true}, map[int]bool{1: true, 2: true}, reports.Pass, 3, false},
		"the harness is late in each": {always, always, reports.Inconclusive, maxTries, false},
	} {
		dev := &lock{realTime: true, slow: c.slow, late: c.late}
		r := newLockRole(dev)
		run := r.tester.Start(r.scenarios()[asking][:2])
		run.Verify()
		got := run.Vary(nil).Checks[0]
		assert.Equal(t, c.want, got.Verdict, name)
		assert.Equal(t, c.unstable, got.Unstable, name)
		assert.Equal(t, c.tries, dev.resets, name)
	}
}

func TestAWaitAboveTheLimitIsNotJudged(t *testing.T) {
	r := newLockRole(faulty("short lease"))
	r.tester.options.MaxWait = 50 * time.Millisecond
	assert.Equal(t, reports.NotObservable, latest(r.run(asking))["1/lease"].Verdict)
}

func TestASecondFaultIsFoundByAPreambleRoundTheFirst(t *testing.T) {
	r := newLockRole(faulty("ask leaves it free", "hurries the wrong peer"))
	results := r.runAll()
	assert.Equal(t, reports.Fail, latest(results...)["3/wait"].Verdict, "the first fault spoils it")

	r.tester.Settle(results)
	checks := latest(results...)
	assert.Equal(t, reports.Fail, checks["1/enter"].Verdict)
	assert.Equal(t, reports.Pass, checks["3/wait"].Verdict)
	assert.Equal(t, reports.Fail, checks["3/hurry"].Verdict)
	assert.Equal(t, []string{"2", "3"}, checks["3/hurry"].Leans)
	assert.Equal(t, "by another way", results[contending].Plays[checks["3/hurry"].Play].Name)
}

func TestTheEngineNamesNothingOfTheProtocol(t *testing.T) {
	names := regexp.MustCompile(`(?i)floor[^c]|mcptt|\bptt\b|arbitrator|\b[tc]\d{1,3}\b|(on|off)-?network|start-stop|silence|permission|pending|queue|\brtp\b|codec`)
	files, err := filepath.Glob("*.go")
	require.NoError(t, err)
	require.Greater(t, len(files), 20)
	for _, file := range files {
		if text, err := os.ReadFile(file); assert.NoError(t, err) && !strings.HasSuffix(file, "_test.go") {
			assert.Empty(t, names.FindAllString(string(text), -1), file)
		}
	}
}

package reports

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

const inference = "A device that had stopped T201 would send no further Floor Request; this one sent one at 80 ms."

// longProbe fails 1/stop-t201 in a probe whose trigger is far behind the failure.
func longProbe() *Report {
	trace := []Entry{{Kind: UserEntry, From: "user", Label: "press"}, {AtMS: 2, Kind: FloorEntry, From: "Bob", Label: "Floor Granted", Trigger: true}}
	for i := range 30 {
		trace = append(trace, Entry{AtMS: float64(10 + i), Kind: FloorEntry, From: "Zoe", Label: "Floor Request", Fields: []string{
			"Floor Priority: 1", "User ID: " + strings.Repeat("zoe", 60),
		}})
	}
	trace = append(trace, Entry{AtMS: 80, Kind: FloorEntry, From: "device", Label: "Floor Request"}, Entry{AtMS: 90, Kind: UserEntry, Label: "hangup"})
	return &Report{
		Device: Device{Transport: "lockstep"}, Rerun: "floorcheck run --device " + strings.Repeat("far/", 30) + "p.yaml",
		Requirements: []Requirement{{ID: "1/stop-t201", Clause: "1", Verdict: Fail, Text: strings.Repeat("It shall stop. ", 20)}},
		Scenarios: []Scenario{{
			ID: "1:granted", Clause: "1", Probes: []Probe{{Name: "T201 stopped, in an emergency private call, by another way", Trace: trace}},
			Checks: []Check{{
				Requirement: "1/stop-t201", Verdict: Fail, Seen: Fail, Evidence: "probe", Play: 1, AtMS: 80,
				Expected: "no floor message", Got: "Floor Request at 80 ms", Inference: inference,
			}},
		}},
	}
}

func shown(t *testing.T, r *Report, options TerminalOptions) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, Terminal(&out, r, options))
	return out.String()
}

func rendered(t *testing.T, r *Report, render func(*view) ([]byte, error)) string {
	t.Helper()
	text, err := render(newView(r))
	require.NoError(t, err)
	return string(text)
}

func unwrapped(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestEveryOutputGivesTheInferenceTheCaseAndTheTrigger(t *testing.T) {
	r := longProbe()
	for name, text := range map[string]string{
		"terminal": shown(t, r, TerminalOptions{}), "verbose": shown(t, r, TerminalOptions{Verbose: true}),
		"markdown": rendered(t, r, renderMarkdown), "html": rendered(t, r, renderHTML), "junit": rendered(t, r, renderJUnit),
	} {
		text = unwrapped(text)
		for _, want := range []string{
			inference, "in an emergency private call", "T201 stopped, by another way", r.Rerun + " --only 1/stop-t201",
			"→ 2 ms Bob Floor Granted (trigger)", "… 25 more", "✗ 80 ms device Floor Request",
		} {
			assert.True(t, strings.Contains(text, want), "%s lacks %q", name, want)
		}
		assert.Equal(t, name != "terminal", strings.Contains(text, "no floor message"), name)
	}
}

func TestOnlyARerunIsWiderThanATerminal(t *testing.T) {
	r := longProbe()
	r.Device.Name, r.Notes = strings.Repeat("無線", 70), []string{strings.Repeat("x", 250)}
	r.Requirements[0].Section, r.Requirements[0].Title = strings.Repeat("section ", 20), strings.Repeat("title ", 30)
	for i := range 60 {
		r.Requirements = append(r.Requirements, Requirement{ID: fmt.Sprint(i, "/a"), Clause: fmt.Sprint("7.", i), Verdict: Pass})
	}
	for _, verbose := range []bool{false, true} {
		plain := shown(t, r, TerminalOptions{Verbose: verbose})
		for line := range strings.SplitSeq(plain, "\n") {
			if !strings.HasSuffix(line, r.Rerun+" --only 1/stop-t201") {
				assert.LessOrEqual(t, len([]rune(line))+strings.Count(line, "無")+strings.Count(line, "線"), 100, line)
			}
		}
		assert.Equal(t, 70, strings.Count(plain, "無"), "wrapping loses nothing")
		coloured := shown(t, r, TerminalOptions{Verbose: verbose, Color: true})
		assert.Equal(t, plain, regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, ""))
	}
}

func TestATraceMarksWhatStandsForTheTrigger(t *testing.T) {
	press := Entry{Kind: UserEntry, From: "user", Label: "press"}
	sent := Entry{AtMS: 20, Kind: FloorEntry, From: "device", Label: "Floor Request"}
	for want, trace := range map[string][]Entry{
		"✗ 20 ms device Floor Request → 40 ms timer T201 expires (trigger)": {press, sent, {AtMS: 40, Kind: TimerEntry, Label: "T201 expires", Trigger: true}},
		"→ 0 ms user press ✗ 20 ms Floor Request rerun":                     {press},
	} {
		r := longProbe()
		r.Scenarios[0].Probes[0].Trace = trace
		r.Scenarios[0].Checks[0].AtMS, r.Scenarios[0].Checks[0].Got = 20, "Floor Request at 20 ms"
		assert.Contains(t, unwrapped(shown(t, r, TerminalOptions{})), want)
	}
}

func TestTheCounterexampleIsTheMostTellingCheckThatStands(t *testing.T) {
	long := []string{"2", "3", "1"}
	worstFirst := []Check{
		{Verdict: Fail, Evidence: "probe"},
		{Verdict: Fail, Evidence: "wire", SecondRoute: true},
		{Verdict: Fail, Evidence: "wire", Clues: diagnosis.Clues{Only: []string{"private"}}},
		{Verdict: Fail, Evidence: "wire", Leans: long},
		{Verdict: Fail, Evidence: "wire", Leans: long[1:]},
	}
	r := longProbe()
	s := &r.Scenarios[0]
	s.Checks = []Check{{Requirement: "1/stop-t201", Verdict: Inconclusive, Seen: Fail, Evidence: "wire"}}
	for i, c := range worstFirst {
		c.Requirement = "1/stop-t201"
		s.Checks = append(s.Checks, c)
		assert.Same(t, &s.Checks[i+1], newView(r).counterexamples[c.Requirement].Check, i)
	}
}

func TestCausesKeepTheirOrderWhateverTheGateExcuses(t *testing.T) {
	r := &Report{
		Requirements: []Requirement{{ID: "1/a", Clause: "1", Verdict: Fail}, {ID: "2/a", Clause: "2", Verdict: Fail}},
		Causes:       []Cause{{Clause: "2", Requirements: []string{"2/a"}}, {Clause: "1", Requirements: []string{"1/a"}}},
		Gate:         &GateOutcome{Excused: []GateEntry{{"2/a", "known"}}},
	}
	for _, text := range []string{shown(t, r, TerminalOptions{}), rendered(t, r, renderMarkdown), rendered(t, r, renderHTML)} {
		assert.Regexp(t, `(?s)Mend them in this order.*Cause 1: (<a[^>]*>)?2.*Cause 2: (<a[^>]*>)?1`, text)
	}
}

func TestARerunInRealTimeNamesTheScenarioOfAnotherClause(t *testing.T) {
	r := longProbe()
	r.Device.Transport, r.Scenarios[0].ID, r.Scenarios[0].Clause = "udp", "2:other", "2"
	assert.Contains(t, shown(t, r, TerminalOptions{}), " --only 1/stop-t201,2:other\n")
}

func TestThePageFoldsSpoiltChecksAway(t *testing.T) {
	r := longProbe()
	r.Scenarios[0].Spoilt = []Check{{Requirement: "1/start-t203", Seen: Fail, Verdict: Inconclusive, BlockedBy: "2", Play: 1}}
	page := rendered(t, r, renderHTML)
	assert.True(t, strings.Contains(page, `<details class="spoilt meta"><summary><span>1 check spoilt`))
	assert.True(t, strings.Contains(page, "<small>spoilt by 2</small>"))
}

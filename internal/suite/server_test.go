package suite

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

const serverEdition = "r18 server"

// servers judges references one after another, on benches that share what they have planned.
type servers struct {
	fixture
	first Bench
}

func (s *servers) judge(t *testing.T, options device.ReferenceOptions) *reports.Report {
	t.Helper()
	dev, err := s.Device(options)
	require.NoError(t, err)
	plan, err := s.suite.Select(Selection{})
	require.NoError(t, err)
	if s.first == nil {
		s.first = plan.Bench(dev, bench.Options{NoTrace: true})
	}
	return judgeOn(s.first.On(dev), plan)
}

func clausesHaving(report *reports.Report, verdicts ...reports.Verdict) (clauses []string) {
	for _, id := range having(report, verdicts...) {
		clauses = append(clauses, spec.ClauseOf(id))
	}
	return slices.Compact(clauses)
}

func TestTheReferenceServerPassesAndTheWireShowsEachMessageAndField(t *testing.T) {
	t.Parallel()
	s := servers{fixture: open(t, serverEdition)}
	for _, wireOnly := range []bool{false, true} {
		report := s.judge(t, device.ReferenceOptions{WireOnly: wireOnly})
		assert.Empty(t, troubles(report))
		for _, r := range report.Requirements {
			if r.Verdict != reports.Pass && r.Level == "shall" {
				assert.Regexp(t, `/(stop-t\d+|start-t4|notify-inactivity|inherit-t\d+|remain|enter-[a-z-]+|forward-leaving)$|`+ofSDP, r.ID, r.Message)
			}
		}
	}
}

// Those that "all" holds are run alone only with FLOORCHECK_FULL set.
func TestNoLawfulServerFailsOrWarns(t *testing.T) {
	t.Parallel()
	names := []string{device.AllVariations}
	for _, v := range device.VariationsOf(device.Server, "r18") {
		isApart := slices.ContainsFunc(server.Variations(), func(own server.Variation) bool { return own.Name == v.Name && own.Apart })
		if isApart || os.Getenv("FLOORCHECK_FULL") != "" {
			names = append(names, v.Name)
		}
	}
	s := servers{fixture: open(t, serverEdition)}
	for _, name := range names {
		report := s.judge(t, device.ReferenceOptions{Variations: []string{name}})
		assert.Empty(t, troubles(report), name)
		assert.Greater(t, report.Summary.Pass, len(report.Requirements)/3, name)
	}
}

func TestTheFittedModelPlacesAServersFaults(t *testing.T) {
	t.Parallel()
	s := servers{fixture: open(t, serverEdition)}
	for name, c := range map[string]struct {
		faults string
		failed []string
	}{
		"one that only another clause's scenarios show":  {"6.3.4.4.11/single/weaken-talker", []string{"6.3.4.4.11"}},
		"a start and an expiry that look the same":       {"6.3.5.6.2/drop-start-t8", []string{"6.3.5.6.2", "6.3.5.6.3"}},
		"one behind an originator who has to join again": {"6.3.5.2.2/originates/enter-start-stop,6.3.5.4.4/queue-full/drop-row", []string{"6.3.5.2.2", "6.3.5.4.4"}},
	} {
		report := s.judge(t, device.ReferenceOptions{Fault: c.faults, WireOnly: true})
		assert.Subset(t, clausesHaving(report, reports.Fail), c.failed, name)
		assert.LessOrEqual(t, len(clausesHaving(report, reports.Fail)), len(c.failed)+strings.Count(c.faults, ","), name)
	}
}

func TestEachDeviationOfARealServerIsNamed(t *testing.T) {
	t.Parallel()
	s := servers{fixture: open(t, serverEdition)}
	deviations := server.Deviations(s.Server)
	require.Len(t, deviations, 14)
	isNamed := func(f server.Fault, report *reports.Report) bool {
		verdicts := []reports.Verdict{reports.Fail}
		if f.Weight != fsm.Binding {
			verdicts = append(verdicts, reports.Warn)
		}
		return slices.ContainsFunc(clausesHaving(report, verdicts...), func(clause string) bool { return clause == f.Clause || slices.Contains(f.Through, clause) })
	}
	var ids []string
	for i, f := range deviations {
		if ids = append(ids, f.ID); sampled(i, 5) {
			assert.True(t, isNamed(f, s.judge(t, device.ReferenceOptions{Fault: f.ID, WireOnly: true})), f.ID)
		}
	}
	together := s.judge(t, device.ReferenceOptions{Fault: strings.Join(ids, ","), WireOnly: true})
	var unnamed []string
	for _, f := range deviations {
		if !isNamed(f, together) {
			unnamed = append(unnamed, f.ID)
		}
	}
	assert.NotRegexp(t, `invited-[a-z]+/enter-`, having(together, reports.Fail), "an invited user who is told nothing is only a warning")
	t.Log("unnamed among all:", unnamed)
	assert.LessOrEqual(t, len(unnamed), 2)
}

package callsearch

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
)

func table(t *testing.T, edition string) *fsm.Table {
	t.Helper()
	table, err := offnet.Table(edition)
	require.NoError(t, err)
	return table
}

func find(t *testing.T, table *fsm.Table, o Options) Result {
	t.Helper()
	result, err := Search(t.Context(), table, o)
	require.NoError(t, err)
	return result
}

func ids(findings []Finding) []string {
	var list []string
	for _, f := range findings {
		list = append(list, f.ID)
	}
	return list
}

func withStep(t *fsm.Table, clause string, step fsm.Step) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		if r.Clause == clause {
			r.Do = append(r.Do, step)
		}
	})
}

func TestOneActCannotGoWrong(t *testing.T) {
	result := find(t, table(t, offnet.R13Inactivity), Options{Bounds: []Bound{{2, 1, 0, false}}, MaxStates: 100_000})
	assert.Empty(t, ids(result.Findings))
	assert.True(t, result.Complete())
}

func TestASearchThatRunsOutOfRoomSaysSo(t *testing.T) {
	result := find(t, table(t, ""), Options{Bounds: []Bound{{3, 3, 0, true}}, MaxStates: 1000})
	assert.False(t, result.Complete())
	assert.Contains(t, result.Bounds(), "NOT complete")
}

func TestRandomCallsRepeatAndTheirTracesReplay(t *testing.T) {
	options := Options{RandomSteps: 60_000, Seed: 2}
	result := find(t, table(t, ""), options)
	require.NotEmpty(t, result.Findings)
	assert.Equal(t, result.Markdown(), find(t, table(t, ""), options).Markdown())
	for _, f := range result.Findings {
		again, ok := replayed(t, "", f.ID, f.Trace.String())
		require.True(t, ok, f.ID)
		assert.Equal(t, f.Trace.diagram(), again.Trace.diagram())
	}
}

func TestLeavingOutOrdersLosesNoFinding(t *testing.T) {
	var found [2][]string
	for i, unreduced := range []bool{false, true} {
		s := &searcher{table: table(t, ""), found: map[string]Finding{}, unreduced: unreduced}
		c, err := newCall(s.table, Setup{Clients: 3, Queueing: true, Originated: true})
		require.NoError(t, err)
		_, complete := s.exhaust(t.Context(), c, Bound{3, 2, 0, true}, 2_000_000)
		require.True(t, complete)
		found[i] = slices.Sorted(maps.Keys(s.found))
	}
	assert.NotEmpty(t, found[0])
	assert.Equal(t, found[1], found[0])
}

func TestAChangeMendsAndBrings(t *testing.T) {
	before := table(t, "")
	row, _ := before.Row("7.2.3.8.7")
	clearing, ok := before.StepNamed("clear-arbitrator", row)
	require.True(t, ok)
	after := withStep(before, "7.2.3.8.7", clearing).MapRows(func(r *fsm.Row) {
		if r.Clause == "7.2.3.3.4" {
			r.Remove("start-t203")
		}
	})
	for _, clause := range []string{"7.2.3.6.3", "7.2.3.8.4", "7.2.3.8.5"} {
		after = withStep(after, clause, fsm.Start(fsm.T203))
	}
	change, err := Between(t.Context(), before, after)
	require.NoError(t, err)
	assert.Subset(t, ids(change.Mended), []string{"deaf/7.2.3.8.7", "endless-wait/7.2.3.6.3", "endless-wait/7.2.3.8.4", "endless-wait/7.2.3.8.5"})
	assert.NotContains(t, ids(change.Mended), "lost-request/7.2.3.8.13")
	assert.Contains(t, ids(change.Brought), "endless-wait/7.2.3.3.4")
	assert.True(t, change.Complete)
	assert.Contains(t, change.String(), "mends deaf/7.2.3.8.7")
}

func TestEachFindingIsKeptMendedOrNew(t *testing.T) {
	change, err := Compare(t.Context(), table(t, ""), table(t, offnet.R18), Options{Bounds: []Bound{{3, 3, 0, false}}, MaxStates: 20_000})
	require.NoError(t, err)
	require.NotEmpty(t, change.Kept)
	assert.Subset(t, ids(slices.Concat(change.Kept, change.Brought)), ids(change.After.Findings))
	assert.Regexp(t, `(?s)still in the text: .*`+change.Kept[0].ID+`\n.*mended`, change.Since("r13"))
}

func TestBadCallsAreRefused(t *testing.T) {
	for trace, want := range map[string]string{
		"# nothing":               "line 1: the trace is empty",
		"group call of 9, silent": `line 1: "group call of 9, silent" is no call`,
		"group call of 2, silent\n\nBob releases PTT": `line 3: "Bob releases PTT" cannot happen here; the nearest that can is "Bob presses PTT"`,
	} {
		_, err := Replay(table(t, ""), trace)
		require.Error(t, err)
		assert.True(t, strings.HasPrefix(err.Error(), want), err.Error())
	}
	_, err := Search(t.Context(), table(t, ""), Options{Bounds: []Bound{{Clients: 5}}})
	require.ErrorContains(t, err, "2 to 4 clients")

	onNetwork, err := onnet.Table("")
	require.NoError(t, err)
	_, err = Search(t.Context(), onNetwork, Quick())
	require.ErrorContains(t, err, "only off-network")

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Search(ended, table(t, ""), Quick())
	require.ErrorIs(t, err, context.Canceled)
}

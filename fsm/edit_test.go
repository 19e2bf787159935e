package fsm_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
)

func listing(table *fsm.Table) []string {
	var rows []string
	for i := range table.Rows {
		rows = append(rows, table.Describe(&table.Rows[i]))
	}
	return rows
}

func play(t *testing.T, table *fsm.Table, lines ...string) fsm.State {
	t.Helper()
	machine, state := fsm.NewMachine(table, testConfig()), fsm.State{}
	for _, line := range lines {
		e := parseEvent(t, line)
		machine.Step(&state, &e)
	}
	return state
}

func TestEditByNames(t *testing.T) {
	table := tableOf(t, offnet.R13Candidate)
	before := listing(table)
	edited, err := table.Edit(fsm.Edit{Row: "7.2.3.6.4", Add: []string{"clear-arbitrator", "start-t230"}, Remove: []string{"start-t203"}, Enter: "O: silence"})
	require.NoError(t, err)
	state := play(t, edited, "press", "floor-deny from=a user=m")
	assert.Equal(t, offnet.Silence, state.Phase)
	assert.Equal(t, fsm.TimerSet(1<<fsm.T230), state.Running)
	assert.False(t, state.Current.Set)
	assert.Equal(t, before, listing(table), "the table edited from stays as it was")

	for what, edit := range map[string]fsm.Edit{
		"row":   {Row: "7.2.3.6.40"},
		"step":  {Row: "7.2.3.6.5", Add: []string{"start-t100"}},
		"state": {Row: "7.2.3.6.5", Enter: "quiet"},
	} {
		var unknown *fsm.UnknownError
		_, err := table.Edit(edit)
		require.ErrorAs(t, err, &unknown)
		assert.Equal(t, what, unknown.What)
		assert.NotEmpty(t, unknown.Known)
	}
	_, err = table.Edit(fsm.Edit{Row: "7.2.3.6.5", Remove: []string{"stop-t203"}})
	assert.ErrorContains(t, err, `unknown step "stop-t203"`)
}

func TestAnAddedStepMeansWhatItDoesInLikeRows(t *testing.T) {
	edited, err := tableOf(t, offnet.R13Candidate).Edit(fsm.Edit{Row: "7.2.3.6.6", Add: []string{"store-arbitrator"}})
	require.NoError(t, err)
	assert.True(t, play(t, edited, "press", "t201", "t201", "t201").Current.Is(ssrcOf("m")))
}

// The one listed fault that lies elsewhere than where it shows.
const ignoresUpgrade = "6.2.4.3.5/ignores-upgrade"

func TestFaultsAreDistinctLocalAndSafe(t *testing.T) {
	for _, edition := range editions() {
		table := tableOf(t, edition)
		before, ids := listing(table), map[string]bool{}
		random := rand.New(rand.NewPCG(7, 2))
		for _, fault := range fsm.Faults(table) {
			require.False(t, ids[fault.ID], "%s twice", fault.ID)
			require.Regexp(t, `^[a-z0-9./-]+(@[a-z+-]+)?$`, fault.ID)
			ids[fault.ID] = true
			faulty := fault.Apply()
			for in := range fsm.Phase(len(table.Phases)) {
				for on := range fsm.NumTriggers {
					edited := in == fault.In && on == fault.On
					if fault.ID == ignoresUpgrade {
						edited = on == fsm.Upgrade
					}
					if table.Shares(faulty, in, on) == edited {
						t.Fatalf("%s: rows for %s in %s", fault.ID, on, table.Phases[in].Slug)
					}
				}
			}
			machine, state := fsm.NewMachine(faulty, testConfig()), fsm.State{Phase: fault.In}
			for e := (fsm.Event{Trigger: fault.On}); random.IntN(200) > 0; e.Trigger = fsm.Trigger(random.IntN(int(fsm.NumTriggers))) {
				machine.Step(&state, &e)
			}
		}
		assert.Equal(t, before, listing(table))
	}
}

func TestFaultsOfDifferentCellsAddUp(t *testing.T) {
	cell := func(table *fsm.Table, f fsm.Fault) (rows []string) {
		for _, row := range table.RowsFor(f.In, f.On) {
			rows = append(rows, table.Describe(row))
		}
		return rows
	}
	random := rand.New(rand.NewPCG(4, 4))
	for _, edition := range editions() {
		faults := fsm.Faults(tableOf(t, edition))
		for range 300 {
			a, b := faults[random.IntN(len(faults))], faults[random.IntN(len(faults))]
			if both := b.ApplyTo(a.Apply()); a.In != b.In || a.On != b.On {
				require.Equal(t, cell(a.Apply(), a), cell(both, a), "%s, then %s", a.ID, b.ID)
				require.Equal(t, cell(b.Apply(), b), cell(both, b), "%s, then %s", a.ID, b.ID)
			}
		}
	}
}

func TestEachOtherWayIsAnother(t *testing.T) {
	granted := []string{"rtp from=a", "floor-granted from=a user=b"}
	queued := []string{"call", "press", "floor-queue-position-info from=a"}
	for edition, scripts := range map[string]map[string][]string{
		offnet.R13Candidate: {
			"no-clear-candidate":       append(granted, "t203"),
			"rtp-clears-candidate":     append(granted, "rtp from=a"),
			"ignores-candidates-grant": append(granted, "floor-granted from=b user=c"),
			"no-promote-candidate":     append(granted, "press", "floor-granted from=b user=c"),
			"keeps-promoted-candidate": append(granted, "press", "floor-deny from=b user=m"),
			"emergency-keeps-floor":    {"call originating emergency", "floor-request from=a user=a priority=255 emergency"},
			"contends-by-priority":     {"press", "t201", "floor-request from=a user=a emergency"},
			"repeats-grant":            {"call originating", "floor-request from=a user=a priority=255", "floor-request from=a user=a priority=255"},
		},
		onnet.R13Taken: {
			"releases-through-rtp":    {"call", "press", "release", "rtp from=a"},
			"queued-starts-t103":      append(queued, "floor-taken from=a"),
			"listener-never-requests": {"call broadcast", "press"},
		},
	} {
		table := tableOf(t, edition)
		choices := slices.Concat(fsm.Choices(table), offnet.Choices(), onnet.Choices())
		for name, script := range scripts {
			other := choices[slices.IndexFunc(choices, func(c fsm.Choice) bool { return c.Name == name })].Apply(table)
			before := script[:len(script)-1]
			assert.Equal(t, play(t, table, before...), play(t, other, before...), name)
			want, got := play(t, table, script...), play(t, other, script...)
			got.Unsettled = want.Unsettled
			assert.NotEqual(t, want, got, name)
		}
	}
}

func TestFaultByID(t *testing.T) {
	table := tableOf(t, offnet.R13Candidate)
	fault, err := fsm.FaultByID(table, "7.2.3.6.7/candidate/drop-row")
	require.NoError(t, err)
	script := []string{"rtp from=a", "press", "floor-granted from=a user=b", "floor-granted from=b user=m"}
	assert.Equal(t, offnet.HasPermission, play(t, table, script...).Phase)
	assert.Equal(t, offnet.PendingRequest, play(t, fault.Apply(), script...).Phase)

	_, err = fsm.FaultByID(table, "7.2.3.3.6/drop-start-t201")
	assert.ErrorContains(t, err, "unknown fault")
}

func TestWhatIsFreeIsNotListedButKeepsItsID(t *testing.T) {
	for edition, ids := range map[string][]string{
		offnet.R13Candidate: {
			"7.2.3.3.6/drop-notify-floor-taken", "7.2.3.4.4/drop-clear-candidate", "7.2.3.4.5/candidate/drop-row",
			"7.2.3.8.9/candidate/drop-promote-candidate", "7.2.3.6.10/omit-higher-call-type",
		},
		onnet.R13Taken: {"6.2.4.3.3/drop-notify-floor-taken", "6.2.4.6.6/enter-pending-release", "6.2.4.9.4/start-t132-always"},
	} {
		table := tableOf(t, edition)
		for _, fault := range fsm.Faults(table) {
			require.NotContains(t, ids, fault.ID)
		}
		for _, id := range ids {
			fault, err := fsm.FaultByID(table, id)
			require.NoError(t, err)
			assert.NotEqual(t, listing(table), listing(fault.Apply()), id)
		}
	}
}

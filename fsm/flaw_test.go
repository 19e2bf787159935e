package fsm_test

import (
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

// seeded is the default table of the first ID's mode, right and with the faults between commas.
func seeded(t *testing.T, ids string) (right, faulty *fsm.Table) {
	t.Helper()
	if right = tableOf(t, offnet.R13Candidate); strings.HasPrefix(ids, "6.") {
		right = tableOf(t, onnet.R13Taken)
	}
	faulty = right
	for id := range strings.SplitSeq(ids, ",") {
		fault, err := fsm.FaultByID(right, id)
		require.NoError(t, err)
		faulty = fault.ApplyTo(faulty)
	}
	return right, faulty
}

// lastAnswer is what the last of the inputs, which stand between semicolons, makes a participant do.
func lastAnswer(t *testing.T, table *fsm.Table, script string) (answer string) {
	t.Helper()
	machine, state := fsm.NewMachine(table, testConfig()), fsm.State{}
	for line := range strings.SplitSeq(script, ";") {
		e := parseEvent(t, line)
		if answer = describeResult(table, machine.Step(&state, &e), &state); state.Dead {
			answer = "dead"
		}
	}
	return answer
}

func TestAFlawShowsInItsOwnCaseOnly(t *testing.T) {
	const (
		talking = "call originating;"
		asks    = "floor-request from=a f-bit;"
	)
	for _, c := range []struct{ ids, shows, as, hides string }{
		{"7.2.2/has-permission/keeps-queue", talking + asks + "hangup; call originating; release", "7.2.3.5.6",
			talking + asks + "floor-request from=b priority=255; hangup; call originating; release"},
		{"7.2.2/has-no-permission/keeps-arbitrator", "call; rtp from=a; hangup; call; rtp from=b", "discarded",
			"call; rtp from=a; hangup; call; hangup; call; rtp from=b"},
		{"7.2.3.3.7/keeps-arbitrator", "call; press; floor-queue-position-info from=a user=m; t233; t230; press; rtp from=b", "discarded",
			"call; t230; press; rtp from=b"},
		{"7.2.2/has-no-permission/keeps-candidate", "call; rtp from=a; floor-granted from=a user=b; hangup; call; rtp from=c; rtp from=b", "/candidate",
			"call; rtp from=a; hangup; call; rtp from=c; rtp from=b"},
		{"7.2.2/silence/keeps-indicator", "call emergency; hangup; call; press", "emergency", "call; hangup; call; press"},
		{"7.2.2/has-no-permission/keeps-call-type", "call private; hangup; call; floor-request from=a", "7.2.3.3.5",
			"call private; t203; hangup; call; floor-request from=a"},
		{"7.2.2/pending-request/keeps-priority", "call; press priority=7; hangup; call originating", "Priority: 7",
			"call; press priority=7; hangup; call; press"},
		{"7.2.2/has-permission/keeps-t207", talking + "media; t206; hangup; call", "T207", talking + "media; hangup; call"},
		{"6.2.4.7.2/has-no-permission/keeps-call-type", "call broadcast; hangup; call; press; release; floor-idle", "releasing",
			"call; hangup; call; press; release; floor-idle"},

		{"7.2.3.3.5/drop-row@private+emergency", "call private emergency; t203; floor-request from=a", "discarded", "call private; t203; floor-request from=a"},
		{"7.2.3.3.2/drop-start-t201@emergency", "call emergency; press", "pending-request\n", "call private emergency; t203; press"},
		{"7.2.3.2.2/drop-row@broadcast", "call originating broadcast", "discarded", "call originating broadcast emergency"},
		{"7.2.3.1/has-no-permission/floor-request-as-7.2.3.7.10@private", "call private; floor-request from=a", "Floor Deny", "call broadcast; floor-request from=a"},
		{"6.2.4.1/any-state/floor-idle-kills@normal", "call; floor-idle", "dead", "call emergency; floor-idle"},

		{"7.2.3.1/has-permission/floor-granted-plants-queue", talking + "floor-granted from=a user=b queue=c; release", "7.2.3.5.6",
			talking + "floor-granted from=a user=b; release"},
		{"7.2.3.6.7/discarded/floor-granted-plants-queue", "call; rtp from=a; press; floor-granted from=b user=m queue=c; t201", "+c",
			"call; rtp from=a; press; floor-granted from=b user=x queue=c; t201"},
		{"7.2.3.4.5/plants-queue", "call; rtp from=a; floor-granted from=a user=b queue=c", "+c", "call; rtp from=a; floor-granted from=x user=b queue=c; press"},
		{"7.2.3.1/start-stop/floor-deny-plants-call-type", "floor-deny from=a emergency; call; press", "emergency", "floor-deny from=a normal; call; press"},
		{"7.2.3.6.10/discarded/floor-request-plants-priority", "call; press; floor-request from=a priority=7; t201", "Priority: 7",
			"call; press; floor-request from=a priority=255; t201"},
		{"7.2.3.4.6/discarded/rtp-plants-sender", "call; rtp from=a; rtp from=b; rtp from=a", "discarded", "call; rtp from=a; rtp from=a"},
		{"7.2.3.3.6/plants-sender", "call; floor-taken from=a user=b", "current=a", "call; floor-taken from=a user=a"},

		{"6.2.4.4.4/dropped-with-indicator", "call; press; floor-deny normal", "discarded", "call; press; floor-deny"},
		{"6.2.4.4.4/kills-without-indicator", "call; press; floor-deny; hangup; call", "dead", "call; press; floor-deny normal"},
		{"7.2.3.5.4/queue/dropped-with-track-info", talking + "floor-request from=a f-bit track-info", "discarded", talking + "floor-request from=a track-info"},
		{"7.2.3.1/any-state/floor-request-kills-without-call-type", "call; floor-request from=a f-bit", "dead", "call; floor-request from=a f-bit normal"},
		{"7.2.3.1/silence/floor-idle-kills", "call; floor-idle from=a", "dead", talking + "floor-idle from=a"},
		{"6.2.4.1/any-state/acknowledges-discarded", "call; floor-granted ack", "Floor Ack", "call; floor-granted"},

		{"7.2.3.5.4/queue/queues-twice", talking + asks + asks + "media", "+a +a", talking + asks + "floor-request from=b f-bit"},
		{"7.2.3.5.4/queue/queues-twice-at-other-priority", talking + asks + "floor-request from=a f-bit priority=9", "+a +a", talking + asks + asks + "media"},
		{"7.2.3.4.2/priority-not-limited", "call; rtp from=a; press priority=201", "Priority: 201", "call; rtp from=a; press priority=200"},
	} {
		right, faulty := seeded(t, c.ids)
		assert.NotContains(t, lastAnswer(t, right, c.shows), c.as, c.ids)
		assert.Contains(t, lastAnswer(t, faulty, c.shows), c.as, c.ids)
		assert.Equal(t, lastAnswer(t, right, c.hides), lastAnswer(t, faulty, c.hides), c.ids)
	}
}

func TestFlawsAddUpWithAnEditOfTheirRow(t *testing.T) {
	ids := []string{"6.2.4.4.4/enter-queued", "6.2.4.4.4/drop-row@private", "6.2.4.4.4/dropped-with-track-info", "6.2.4.4.4/kills-without-indicator"}
	for range 2 {
		_, faulty := seeded(t, strings.Join(ids, ","))
		for script, want := range map[string]string{
			"call; press; floor-deny normal":            "-> queued",
			"call private; press; floor-deny normal":    "discarded",
			"call; press; floor-deny normal track-info": "discarded",
			"call; press; floor-deny":                   "dead",
		} {
			assert.Contains(t, lastAnswer(t, faulty, script), want, script)
		}
		slices.Reverse(ids)
	}
}

func TestOnlyRewritesOfOneRowInOneCallClash(t *testing.T) {
	table := tableOf(t, onnet.R13Taken)
	edit, err := fsm.FaultByID(table, "6.2.4.4.4/enter-queued@private")
	require.NoError(t, err)
	for what, want := range map[string]bool{
		"drop-stop-t101": true, "drop-stop-t101@private": true,
		"drop-stop-t101@system": false, "drop-row@private": false, "kills-with-phrase": false,
	} {
		other, err := fsm.FaultByID(table, "6.2.4.4.4/"+what)
		require.NoError(t, err)
		assert.Equal(t, want, edit.Clashes(other), what)
	}
	_, err = fsm.FaultByID(table, "6.2.4.4.4/drop-row@loud")
	assert.ErrorContains(t, err, "private+emergency", "it says which there are")
}

func TestEveryKindOfCallIsListedInEveryState(t *testing.T) {
	for _, edition := range editions() {
		table, kinds := tableOf(t, edition), map[string]map[string]bool{}
		for _, phase := range table.Phases {
			kinds[phase.Name] = map[string]bool{}
		}
		for _, fault := range fsm.Faults(table) {
			if _, kind, limited := strings.Cut(fault.ID, "@"); limited {
				kinds[fault.State][kind] = true
			}
		}
		for state, used := range kinds {
			want := 11
			if state == "Releasing" {
				want = 4 // only a broadcast call leads there
			}
			assert.Len(t, slices.Sorted(maps.Keys(used)), want, "%s, %s", edition, state)
		}
	}
}

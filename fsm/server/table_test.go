package server

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
)

func TestEveryRowFires(t *testing.T) {
	table, inputs := New(), randomInputs(t, 150_000)
	short := testConfig()
	short.Lengths[T2], short.Lengths[T12], short.Lengths[T3], short.QueueSize = 1300*time.Millisecond, 700*time.Millisecond, 4500*time.Millisecond, 1
	fired := map[*row]bool{}
	for _, config := range []Config{testConfig(), short} {
		walk(table, config, inputs, func(_ *Machine, r *Result) {
			for _, l := range r.Lookups {
				fired[l.fired] = true
			}
		})
	}
	ids := map[string]bool{}
	for _, r := range table.rows {
		assert.True(t, fired[r], "%s never fires", r.id())
		assert.False(t, ids[r.id()], "%s is there twice", r.id())
		ids[r.id()] = true
	}
}

func TestEveryVariationKeepsTheFloorInOrder(t *testing.T) {
	inputs, together := randomInputs(t, 2000), New()
	check := func(name string, table *Table) {
		walk(table, testConfig(), inputs, func(m *Machine, r *Result) {
			requireWellFormed(t, name, r)
			if flaw := disorder(m); flaw != "" {
				require.Fail(t, flaw, "%s, after %+v", name, *m.input)
			}
		})
	}
	check("the reference", together)
	for _, v := range Variations() {
		if check(v.Name, v.Apply(New())); !v.Apart {
			together = v.Apply(together)
		}
	}
	check("all together", together)
}

func disorder(m *Machine) string {
	taken := m.general == floorTaken || m.general == pendingRevoke
	_, timed := m.NextDue()
	switch {
	case m.budget <= 0:
		return "the rows run in circles"
	case m.general == callStartStop:
	case len(m.talkers) > 1 && (m.call.Floor != MultiTalker || len(m.talkers) > m.call.MaxTalkers):
		return "too many talk"
	case taken != (len(m.talkers) > 0), !taken && len(m.queue) > 0:
		return "the state belies the talkers or the queue"
	case taken && !timed:
		return "the floor is taken for ever"
	case slices.ContainsFunc(m.members, func(p member) bool {
		return p.state == permitted && !m.mayTalk(&p) || p.state == notPermittedIdle && taken || p.state == notPermittedTaken && (!taken || m.mayTalk(&p))
	}):
		return "a participant's state belies the call's"
	}
	return ""
}

func TestAnEditRemovesAddsAndEnters(t *testing.T) {
	const script = "call alice bob\nalice request\nalice release ack\nwait 1100ms\n"
	edited, err := New().Edit(fsm.Edit{Row: "6.3.5.5.3", Remove: []string{"send-floor-ack"}})
	require.NoError(t, err)
	assert.NotContains(t, play(t, edited, script), "Floor Ack")
	assert.Contains(t, play(t, New(), script), "Floor Ack")

	edited, err = New().Named("mine").Edit(fsm.Edit{Row: "6.3.4.2.2/no-request", Add: []string{"start-t7", "reset-c7"}})
	require.NoError(t, err)
	assert.Equal(t, "mine", edited.Edition)
	assert.Contains(t, play(t, edited, "call alice bob\nwait 1100ms\n"), "alice <- Floor Idle")

	edited, err = New().Edit(fsm.Edit{Row: "6.3.5.4.6", Enter: "U: not permitted and Floor Taken"})
	require.NoError(t, err)
	at := slices.IndexFunc(edited.Rows(), func(r RowInfo) bool { return r.ID == "6.3.5.4.6" })
	assert.Equal(t, "6.3.5.4.6: in not-permitted-taken on rtp: send-floor-revoke(cause indicator) to the-sender, then not-permitted-taken", edited.Rows()[at].Description)
}

func TestAnEditNamesWhatItDoesNotKnow(t *testing.T) {
	for what, edits := range map[string][]fsm.Edit{
		"row":   {{Row: "6.3.4.4.99"}},
		"step":  {{Row: "6.3.4.4.4", Remove: []string{"start-t8"}}, {Row: "6.3.4.4.4", Add: []string{"start-t9"}}},
		"state": {{Row: "6.3.4.4.4", Enter: "permitted"}},
	} {
		for _, edit := range edits {
			_, err := New().Edit(edit)
			var unknown *fsm.UnknownError
			require.ErrorAs(t, err, &unknown)
			assert.Equal(t, what, unknown.What)
			assert.NotEmpty(t, unknown.Known)
		}
	}
}

func TestAnyStepRunsInAnyRow(t *testing.T) {
	table, inputs := New(), randomInputs(t, 200)
	for _, name := range table.StepNames() {
		edited := table
		for _, r := range table.rows {
			if next, err := edited.Edit(fsm.Edit{Row: r.id(), Add: []string{name}}); err == nil {
				edited = next
			}
		}
		walk(edited, testConfig(), inputs, func(*Machine, *Result) {})
	}
}

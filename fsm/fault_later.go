package fsm

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// laterFaults are those of the on-network participant after Release 13 that no edit of a row makes.
func laterFaults(t *Table) []Fault {
	if t.Release == 0 || t.Mode != "on-network" {
		return nil
	}
	var faults []Fault
	for i := range t.Rows {
		row := &t.Rows[i]
		faults = slices.Concat(faults, audioFaults(t, row), dualFloorFaults(t, row), misplacedNotifications(t, row))
		if row.On == Press && row.Sends(codec.FloorRequest) {
			faults = append(faults, ignoredUpgrade(t, row))
		}
	}
	return faults
}

// afterRow is the fault that changes the state once the row has fired.
func afterRow(t *Table, row *Row, kind FaultKind, what, description string, change func(*Context)) Fault {
	return rowFault(t, row, kind, what, description).with(flaw{strikes: firing(row), after: new(Change(what, change))})
}

// holdsGrant reports whether a phase is one in which the participant talks, or is about to.
func holdsGrant(t *Table, in Phase) bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Enter == in && r.does("store-audio-ssrc") })
}

// audioFaults get the granted audio SSRC wrong, or use it for too much or for too long.
func audioFaults(t *Table, row *Row) []Fault {
	ifGranted := func(change func(*State, *Message)) func(*Context) {
		return func(c *Context) {
			if c.State.Marks&AudioGranted != 0 {
				change(c.State, &c.Event.Message)
			}
		}
	}
	switch {
	case row.does("store-audio-ssrc"):
		faults := []Fault{
			afterRow(t, row, WrongValue, "floor-ssrc-follows-audio", "heads its later floor messages with the granted audio SSRC",
				ifGranted(func(s *State, _ *Message) { s.Marks |= audioInHeader })),
			afterRow(t, row, WrongValue, "keeps-first-audio-ssrc", "keeps this grant's audio SSRC for later bursts",
				ifGranted(func(s *State, _ *Message) { s.Marks |= audioStuck })),
		}
		if row.On != Established {
			faults = append(faults, afterRow(t, row, WrongValue, "audio-ssrc-from-header", "sends RTP with the SSRC that heads the grant",
				ifGranted(func(s *State, m *Message) { s.Audio = m.Sender })))
		}
		return faults
	case row.On == Received(codec.FloorTaken) && holdsGrant(t, row.In):
		return []Fault{afterRow(t, row, PlantsField, "plants-audio-ssrc", "takes as its own the audio SSRC in Floor Taken",
			ifGranted(func(s *State, m *Message) {
				if m.Has&SSRC != 0 {
					s.Audio = m.SSRC
				}
			}))}
	case row.On == Hangup && holdsGrant(t, row.In):
		return []Fault{afterRow(t, row, OutlivesCall, "keeps-audio-ssrc", "keeps the audio SSRC for the next call", func(c *Context) {
			if c.Before.Marks&AudioGranted != 0 {
				c.State.Audio, c.State.Marks = c.Before.Audio, c.State.Marks|audioStuck
			}
		})}
	}
	return nil
}

// dualFloorFaults store a side of a dual floor where there is none.
func dualFloorFaults(t *Table, row *Row) []Fault {
	talking := len(t.RowsFor(row.In, Media)) > 0
	switch {
	case row.On == Hangup && talking:
		keep := func(side Marks, name string) Fault {
			return afterRow(t, row, OutlivesCall, "keeps-"+name, "is still "+name+" in the next call", func(c *Context) {
				c.State.Marks |= c.Before.Marks & side
			})
		}
		return []Fault{keep(IsOverriding, "overriding"), keep(IsOverridden, "overridden")}
	case row.On == Received(codec.FloorTaken) && !talking:
		f := afterRow(t, row, PlantsField, "plants-overridden", "takes itself for overridden by the G bit, although it is not talking", func(c *Context) {
			if c.Event.Message.Indicator&codec.DualFloor != 0 {
				c.State.Marks |= IsOverridden
			}
		})
		// It is the same slip in every state, so the listener's stands for all.
		f.unlisted = t.Phases[row.In].Slug != "has-no-permission"
		return []Fault{f}
	}
	return nil
}

// misplacedNotifications act on a cancel notification in the states that take only its twin, the result (ruling R51).
func misplacedNotifications(t *Table, notified *Row) []Fault {
	if !notified.tests("cancel-notification") {
		return nil
	}
	var faults []Fault
	for in, phase := range t.Phases {
		row := *notified
		twins := t.RowsFor(Phase(in), row.On)
		if Phase(in) == notified.In || len(twins) == 0 {
			continue
		}
		// As with any message that its subclause's conditions do not take, that subclause answers for it.
		row.Clause, row.Branch, row.In = twins[0].Clause, phase.Slug, Phase(in)
		f := rowFault(t, &row, ActsOnInput, row.On.String()+"-as-"+notified.Clause, "acts on a cancel notification in '"+phase.Name+"' as in "+notified.Clause)
		f.faulty = func() Row { return row }
		faults = append(faults, f)
	}
	return faults
}

// ignoredUpgrade is there in every state, and shows in the next request.
func ignoredUpgrade(t *Table, request *Row) Fault {
	always := func(*Context, *Row) bool { return true }
	f := rowFault(t, request, DropStep, "ignores-upgrade", "requests as before once the call has been upgraded")
	f.flaws = inAnyState(t, f.Kind, "", "", flaw{strikes: always, drops: true}, Upgrade).flaws
	return f
}

// Package shared holds what the tables of both modes are built with.
package shared

import "github.com/floorcheck/floorcheck/fsm"

// Field is an item that is always there.
func Field(item fsm.Items, fill func(*fsm.Context, *fsm.Message)) fsm.Field {
	return fsm.Field{Item: item, Fill: func(c *fsm.Context, m *fsm.Message) bool {
		fill(c, m)
		return true
	}}
}

// CallRelease has a row for each phase of a call, which stops the timers, and RTP in the phase that sends it.
func CallRelease(clause string, phases []fsm.PhaseName, sending fsm.Phase) []fsm.Row {
	var rows []fsm.Row
	for in := fsm.StartStop + 1; int(in) < len(phases); in++ {
		steps := fsm.Steps(fsm.StopTimers())
		if in == sending {
			steps = append(steps, fsm.StopRTP())
		}
		rows = append(rows, fsm.Row{Clause: clause, Branch: phases[in].Slug, In: in, On: fsm.Hangup, Do: steps, Enter: fsm.StartStop})
	}
	return rows
}

// InRows is the choice that changes the rows of a clause, or the row with that ID.
func InRows(name string, change func(*fsm.Row)) func(*fsm.Table) *fsm.Table {
	return func(t *fsm.Table) *fsm.Table {
		return t.MapRows(func(r *fsm.Row) {
			if r.Clause == name || r.ID() == name {
				change(r)
			}
		})
	}
}

// Package shared holds what the tables of both modes are built with.
package shared

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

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
	return Where(func(r *fsm.Row) bool { return r.Clause == name || r.ID() == name }, change)
}

// Header is the sender's own SSRC, where the text or a ruling has to say that it heads the message.
func Header() fsm.Field {
	f := Field(fsm.Header, func(*fsm.Context, *fsm.Message) {})
	f.InHeader = true
	return f
}

// RequestedPriority is asked for unless it is 0 or the device's own choice, and only advised unless the user named it (ruling R9).
func RequestedPriority() fsm.Field {
	f := fsm.OwnPriority()
	f.Asked = func(c *fsm.Context) bool { return !c.State.PriorityOpen && c.State.Priority != 0 }
	f.OnlyAdvised = func(c *fsm.Context) bool { return c.State.Marks&fsm.PriorityUnnamed != 0 }
	return f
}

// Replace puts steps in the place of the one of that name, in a row that the caller owns.
func Replace(r *fsm.Row, name string, steps ...fsm.Step) {
	if at := slices.IndexFunc(r.Do, func(s fsm.Step) bool { return s.Name == name }); at >= 0 {
		r.Do = slices.Replace(r.Do, at, at+1, steps...)
	}
}

// Adding is the change that gives a row more steps.
func Adding(steps ...fsm.Step) func(*fsm.Row) {
	return func(r *fsm.Row) { r.Do = append(r.Do, steps...) }
}

// Open is ground on which a ruling lets a device do otherwise.
func Open(ruling string) fsm.Ground { return fsm.Ground{Ruling: ruling, Weight: fsm.Free} }

// Advised is ground on which a device that does otherwise is only warned.
func Advised(ruling string) fsm.Ground { return fsm.Ground{Ruling: ruling, Weight: fsm.Advisory} }

// Where is the choice that changes each row that it picks.
func Where(picks func(*fsm.Row) bool, change func(*fsm.Row)) func(*fsm.Table) *fsm.Table {
	return func(t *fsm.Table) *fsm.Table {
		return t.MapRows(func(r *fsm.Row) {
			if picks(r) {
				change(r)
			}
		})
	}
}

// AboveMaximum is the choice of priority for a user who names one above the maximum.
func AboveMaximum(priority func(*fsm.Context) uint8) func(*fsm.Table) *fsm.Table {
	choose := fsm.Change("choose-priority", func(c *fsm.Context) {
		if c.Event.HasPriority && c.Event.Priority > c.Config.MaxPriority {
			c.State.Priority = priority(c)
		}
	}).Weighing(fsm.Free)
	return Where(func(r *fsm.Row) bool { return r.On == fsm.Press && r.Sends(codec.FloorRequest) },
		func(r *fsm.Row) { r.Do = slices.Insert(r.Do, 0, choose) })
}

// OmittingNormalPriority is the choice that leaves Floor Priority out of a request where it would be 0.
func OmittingNormalPriority(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.Priority, func(_ *fsm.Row, f *fsm.Field) {
		fill := f.Fill
		f.Fill = func(c *fsm.Context, m *fsm.Message) bool {
			return fill(c, m) && (m.Type != codec.FloorRequest || m.Priority != 0)
		}
	})
}

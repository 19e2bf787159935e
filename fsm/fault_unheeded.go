package fsm

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// unheededFaults are about messages as such, before any procedure: one that must be discarded kills,
// or is acknowledged. One that kills is listed for each phase, the messages taking turns.
func unheededFaults(t *Table) []Fault {
	var faults []Fault
	forms, discards, ack := formsOf(t), discardsOf(t), ackOf(t)
	// The turns start with Floor Idle, which an off-network stack may not know at all.
	turn := slices.Index(messages(t), Received(codec.FloorIdle))
	for in := range Phase(len(t.Phases)) {
		own := slices.DeleteFunc(slices.Clone(discards), func(d discard) bool { return d.place.In != in || d.place.On == RTP })
		listed := func(on Trigger) bool {
			return slices.ContainsFunc(own, func(d discard) bool { return d.place.On == on && d.general && d.place.Weight != Free })
		}
		order := slices.Concat(messages(t)[turn:], messages(t)[:turn])
		at := max(slices.IndexFunc(order, listed), 0)
		turn = (turn + at + 1) % len(order)
		for _, d := range own {
			add := func(kind FaultKind, what, description string, w flaw, listed bool) {
				f := d.fault(t, kind, what, description)
				f.unlisted = !listed
				faults = append(faults, f.with(w))
			}
			add(Kills, "kills", "dies of "+d.name(t), flaw{strikes: d.strikes, kills: true}, d.general && d.place.On == order[at])
			for _, shape := range forms {
				if slices.Contains(shape.of, d.place.On) {
					what, _, w := shape.mishandled(Kills, "", d.strikes)
					add(Kills, what, "dies of "+d.name(t)+", "+shape.name, w, false)
				}
			}
		}
	}
	if ack != nil {
		asks := func(c *Context, chosen *Row) bool { return chosen == nil && c.Event.Message.AckRequired }
		faults = append(faults, inAnyState(t, ActsOnInput, "acknowledges-discarded",
			"acknowledges a message that asks for it even where it discards it", flaw{strikes: asks, after: ack}, messages(t)...))
	}
	return append(faults, anyStateFaults(t, forms)...)
}

// anyStateFaults are those of a stack's decoder, which does not know the phase.
func anyStateFaults(t *Table, forms []form) []Fault {
	var faults []Fault
	always := func(*Context, *Row) bool { return true }
	for _, on := range messages(t) {
		faults = append(faults, inAnyState(t, Kills, on.String()+"-kills", "dies of "+packetName(on), flaw{strikes: always, kills: true}, on))
		for _, shape := range forms {
			for _, kind := range []FaultKind{DropsForm, Kills} {
				if slices.Contains(shape.of, on) {
					what, description, w := shape.mishandled(kind, packetName(on), always)
					faults = append(faults, inAnyState(t, kind, on.String()+"-"+what, description, w, on))
				}
			}
		}
	}
	return faults
}

// inAnyState is an unlisted fault with the same flaw in every phase.
func inAnyState(t *Table, kind FaultKind, what, description string, w flaw, triggers ...Trigger) Fault {
	const branch = "any-state"
	f := Fault{
		ID: t.General + "/" + branch + "/" + what, Clause: t.General, Branch: branch, Kind: kind,
		Description: description + ", in any state", table: t, unlisted: true,
	}
	for in := range Phase(len(t.Phases)) {
		for _, on := range triggers {
			w.in, w.on = in, on
			f.flaws = append(f.flaws, new(w))
		}
	}
	return f
}

// ackOf is the step with which a table sends Floor Ack, or nil.
func ackOf(t *Table) *Step {
	for _, row := range t.Rows {
		if at := slices.IndexFunc(row.Do, func(s Step) bool { return s.Op == OpSend && s.Type == codec.FloorAck }); at >= 0 {
			return &row.Do[at]
		}
	}
	return nil
}

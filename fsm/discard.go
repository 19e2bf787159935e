package fsm

import (
	"slices"
)

// discard is a well-formed packet that a phase may have to discard, under one clause.
type discard struct {
	// place stands for the discard as a row would: it has a clause, a branch, a phase and a trigger.
	place Row
	// whom, if set, tells this clause's packets from those of the trigger's other clauses.
	whom *Cond
	// general means that the phase has no procedure for the packet at all.
	general bool
}

func packets(t *Table) []Trigger {
	var all []Trigger
	for _, message := range t.Messages() {
		all = append(all, Received(message))
	}
	return append(all, RTP)
}

// discardsOf lists a table's discards, by phase and packet.
func discardsOf(t *Table) []discard {
	var all []discard
	for p, phase := range t.Phases {
		for _, on := range packets(t) {
			rows, place := t.RowsFor(Phase(p), on), Row{Clause: t.General, Branch: phase.Slug, In: Phase(p), On: on}
			found := []discard{{place: place, general: true}}
			if len(rows) > 0 {
				found = guardedDiscards(rows)
			}
			for _, d := range found {
				if possible, open := d.arises(t); possible {
					if open {
						d.place.Weight = Free
					}
					all = append(all, d)
				}
			}
		}
	}
	return all
}

// guardedDiscards has one for each clause of the rows.
func guardedDiscards(rows []*Row) []discard {
	var found []discard
	shared := slices.ContainsFunc(rows, func(r *Row) bool { return r.Clause != rows[0].Clause })
	for _, row := range rows {
		if slices.ContainsFunc(found, func(d discard) bool { return d.place.Clause == row.Clause }) {
			continue
		}
		d := discard{place: Row{Clause: row.Clause, Branch: "discarded", In: row.In, On: row.On}}
		if shared && len(row.If) > 0 {
			// The first condition says whom a message is for.
			d.whom = &row.If[0]
		}
		found = append(found, d)
	}
	return found
}

func (d *discard) strikes(c *Context, chosen *Row) bool {
	return chosen == nil && (d.whom == nil || d.whom.Holds(c))
}

// arises tries a stranger's packet, for the participant and for another, with queueing and without.
// It reports whether any is discarded, and whether each of those lies on open ground.
func (d *discard) arises(t *Table) (possible, open bool) {
	const stranger, arbitrator, own = 1, 2, 3
	open = true
	for _, user := range []string{"own", "other"} {
		for _, queueing := range []bool{true, false} {
			c := &Context{
				Config: &Config{UserID: "own", SSRC: own, Queueing: queueing},
				State:  &State{Phase: d.place.In, Current: Stored{arbitrator, true}},
				Event:  &Event{Trigger: d.place.On, Message: Message{Sender: stranger, UserID: user}},
			}
			taken := slices.ContainsFunc(t.RowsFor(d.place.In, d.place.On), func(r *Row) bool { return allHold(r.If, c) })
			if !taken && d.strikes(c, nil) {
				possible, open = true, open && t.Ground(c, nil).Open()
			}
		}
	}
	return possible, open
}

// fault starts a fault of the discard. The packet goes in front of what, in the ID.
func (d *discard) fault(t *Table, kind FaultKind, what, description string) Fault {
	return rowFault(t, &d.place, kind, d.place.On.String()+"-"+what, description)
}

// name is the packet and its phase, for a description.
func (d *discard) name(t *Table) string {
	return packetName(d.place.On) + " that it must discard in '" + t.Phases[d.place.In].Name + "'"
}

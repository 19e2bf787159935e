package fsm

import (
	"slices"
	"strings"
)

// FaultKind is a way of getting a table wrong.
type FaultKind string

// The kinds of fault.
const (
	DropRow     FaultKind = "drop-row"
	DropStep    FaultKind = "drop-step"
	DropField   FaultKind = "drop-field"
	Weaken      FaultKind = "weaken-condition"
	Narrow      FaultKind = "narrow-condition"
	Invert      FaultKind = "invert-condition"
	WrongState  FaultKind = "wrong-state"
	WrongTimer  FaultKind = "wrong-timer"
	OffByOne    FaultKind = "off-by-one"
	WrongValue  FaultKind = "wrong-value"
	ActsOnInput FaultKind = "acts-on-discard"
)

// The kinds of fault that no edit of a row makes.
const (
	OutlivesCall  FaultKind = "outlives-call"
	OneKindOfCall FaultKind = "one-kind-of-call"
	PlantsField   FaultKind = "plants-field"
	DropsForm     FaultKind = "drops-form"
	Kills         FaultKind = "kills"
	QueuesTwice   FaultKind = "queues-twice"
	OverLimit     FaultKind = "over-limit"
)

// Fault is one thing that makes a table wrong.
type Fault struct {
	// ID is the row's ID and what was done to it: 7.2.3.3.2/drop-start-t201.
	ID string
	// Clause is the row's, or the one that defines the condition which the fault gets wrong.
	Clause, Branch string
	Kind           FaultKind
	// Weight is that of the part that was edited. Faults lists none that is Free.
	Weight      Weight
	Description string

	// The fault changes nothing but what this trigger does in this phase.
	// State and Trigger are their names. A fault of the branch "any-state" has none of the four.
	In             Phase
	On             Trigger
	State, Trigger string

	table *Table
	// replaces is the row that goes; with none, the faulty row is added after all others.
	replaces *Row
	// faulty makes the row that comes; with none, the row is dropped.
	faulty func() Row
	// first has the faulty row tried before all others.
	first bool

	// flaws, where there are any, are all that the fault does.
	flaws []*flaw
	// only is the kind of call that the fault is limited to.
	only *callKind
	// unlisted keeps the fault out of Faults: it is one of very many, or can't arise.
	unlisted bool
}

// Apply returns the table that the fault was derived from, with the fault in it.
func (f Fault) Apply() *Table { return f.ApplyTo(f.table) }

// ApplyTo returns t with the fault in it, where t is the fault's own table or one with other
// faults in it. The fault's row takes the place of t's row of that ID, if t still has one. So two
// faults add up unless they clash.
func (f Fault) ApplyTo(t *Table) *Table {
	d := t.Definition
	if f.flaws != nil {
		d.flaws = slices.Concat(d.flaws, f.flaws)
		return NewTable(d)
	}
	d.Rows = slices.Clone(d.Rows)
	at := len(d.Rows)
	if f.replaces != nil {
		if at = slices.IndexFunc(d.Rows, f.replaces.same); at < 0 {
			return t
		}
		d.Rows = slices.DeleteFunc(d.Rows, f.replaces.same)
	}
	if f.first {
		at = 0
	}
	if f.faulty != nil {
		d.Rows = slices.Insert(d.Rows, at, f.faulty())
	}
	return NewTable(d)
}

// Clashes reports whether two faults rewrite the same row in some call, so that one would undo the other.
func (f Fault) Clashes(other Fault) bool {
	apart := f.only != nil && other.only != nil && *f.only != *other.only
	return f.rewrites() && other.rewrites() && !apart &&
		f.rowClause() == other.rowClause() && f.Branch == other.Branch && f.In == other.In && f.On == other.On
}

// rowClause is the clause of the row that the fault edits, which is not its own where another defines a condition.
func (f Fault) rowClause() string {
	if f.replaces != nil {
		return f.replaces.Clause
	}
	return f.Clause
}

// rewrites leaves out a row that is dropped in one kind of call: an edit of it holds in the others.
func (f Fault) rewrites() bool { return f.flaws == nil || f.faulty != nil }

// Faults derives the faults of a table. What is free is left alone: doing it otherwise is no fault.
// Of those that need a kind of call or a form of a message, it lists a few for each row.
func Faults(t *Table) []Fault {
	faults := slices.DeleteFunc(derive(t), func(f Fault) bool { return f.Weight == Free || f.unlisted })
	return append(faults, callFaults(t, faults)...)
}

// derive is every fault that holds in all kinds of call, listed or not.
func derive(t *Table) []Fault {
	return slices.Concat(edits(t), leftoverFaults(t), plantFaults(t), formFaults(t), unheededFaults(t), requestFaults(t), laterFaults(t))
}

// edits is the faults, and the same edits of what is free.
func edits(t *Table) []Fault {
	var faults []Fault
	for i := range t.Rows {
		s := seeder{table: t, row: &t.Rows[i]}
		s.seedRow()
		faults = append(faults, s.faults...)
	}
	return append(faults, discardFaults(t)...)
}

// FaultByID finds one fault of a table, listed or not. So an ID keeps working when a ruling is
// relaxed. A suffix such as "@private+emergency" limits any fault to that kind of call.
// Its error is an *UnknownError.
func FaultByID(t *Table, id string) (Fault, error) {
	id, kind, limited := strings.Cut(id, "@")
	var known []string
	for _, f := range derive(t) {
		switch {
		case f.ID != id:
			known = append(known, f.ID)
		case limited:
			return f.limitedByName(kind)
		default:
			return f, nil
		}
	}
	return Fault{}, &UnknownError{"fault", id, known}
}

// rowFault starts a fault of a row.
func rowFault(t *Table, row *Row, kind FaultKind, what, description string) Fault {
	return Fault{
		ID: row.ID() + "/" + what, Clause: row.Clause, Branch: row.Branch, Kind: kind, Weight: row.Weight, Description: description,
		In: row.In, On: row.On, State: t.Phases[row.In].Name, Trigger: row.On.String(), table: t,
	}
}

// packetName is a packet as the specification calls it.
func packetName(on Trigger) string {
	if on == RTP {
		return "RTP"
	}
	message, _ := on.Message()
	return message.String()
}

// discardFaults has each phase act on each packet that it has no procedure for,
// with the steps of each clause that has one elsewhere.
func discardFaults(t *Table) []Fault {
	var faults []Fault
	for p, phase := range t.Phases {
		in := Phase(p)
		var borrowed []string
		for i := range t.Rows {
			row := t.Rows[i]
			if !row.On.IsPacket() || len(t.RowsFor(in, row.On)) > 0 || slices.Contains(borrowed, row.Clause) {
				continue
			}
			if row.Enter == row.In {
				row.Enter = in
			}
			if row.Enter == in && !slices.ContainsFunc(row.Do, func(s Step) bool { return s.Weight != Free }) {
				continue
			}
			from := row.Clause
			borrowed = append(borrowed, from)
			row.Clause, row.Branch, row.Weight, row.In, row.If = t.General, phase.Slug, Binding, in, nil
			f := rowFault(t, &row, ActsOnInput, row.On.String()+"-as-"+from, "acts on "+packetName(row.On)+" in '"+phase.Name+"' as in "+from)
			f.faulty = func() Row { return row }
			faults = append(faults, f)
		}
	}
	return faults
}

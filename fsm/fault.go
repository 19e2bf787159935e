package fsm

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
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

// Fault is one edit that makes a table wrong.
type Fault struct {
	// ID is the row's ID and what was done to it: 7.2.3.3.2/drop-start-t201.
	ID             string
	Clause, Branch string
	Kind           FaultKind
	// Weight is that of the part that was edited. Faults lists none that is Free.
	Weight      Weight
	Description string

	// The fault changes nothing but what this trigger does in this phase.
	// State and Trigger are their names.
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
}

// Apply returns the table that the fault was derived from, with the fault in it.
func (f Fault) Apply() *Table { return f.ApplyTo(f.table) }

// ApplyTo returns t with the fault in it, where t is the fault's own table or one with other
// faults in it. The fault's row takes the place of t's row of that ID, if t still has one. So two
// faults that agree in Clause, Branch, In and On do not add up.
func (f Fault) ApplyTo(t *Table) *Table {
	d := t.Definition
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

// Faults derives every fault from a table. What is free is left alone: doing it otherwise is no fault.
func Faults(t *Table) []Fault {
	return slices.DeleteFunc(edits(t), func(f Fault) bool { return f.Weight == Free })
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

// FaultByID finds one fault of a table. It also finds an edit of what is free, so that an ID
// keeps working when a ruling is relaxed. Its error is an *UnknownError.
func FaultByID(t *Table, id string) (Fault, error) {
	var known []string
	for _, f := range edits(t) {
		if f.ID == id {
			return f, nil
		}
		known = append(known, f.ID)
	}
	return Fault{}, &UnknownError{"fault", id, known}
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
			name := "RTP"
			if row.On != RTP {
				name = codec.Type(row.On).String()
			}
			faults = append(faults, Fault{
				ID: row.ID() + "/" + row.On.String() + "-as-" + from, Clause: row.Clause, Branch: row.Branch, Kind: ActsOnInput,
				Description: "acts on " + name + " in '" + phase.Name + "' as in " + from,
				In:          in, On: row.On, State: phase.Name, Trigger: row.On.String(),
				table: t, faulty: func() Row { return row },
			})
		}
	}
	return faults
}

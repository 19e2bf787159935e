// Package fsm is the machinery of the reference floor participants: a table whose
// rows read like the subclauses of TS 24.380, a pure machine that runs one, and the
// edits that make editions, overlays and seeded faults. It has no clock, socket or
// goroutine. The tables themselves are in offnet and onnet.
package fsm

import (
	"slices"
	"strings"
)

// Weight is how much a device is held to a part of the table.
type Weight uint8

// The weights, strongest first.
const (
	Binding  Weight = iota // a "shall" or a binding ruling
	Advisory               // a "should", an advisory ruling or a row with one source
	Free                   // a "may", an open ruling, or something the text does not ask for
)

func (w Weight) String() string { return [...]string{"binding", "advisory", "free"}[w] }

// Ground is a ruling that decides what an input does. The zero value is the text itself.
type Ground struct {
	Ruling string
	Weight Weight
}

// Open reports whether a device may do otherwise, so that nothing after it can be compared.
func (g Ground) Open() bool { return g.Weight == Free }

// Phase is a named state of the diagram, as an index into Definition.Phases.
type Phase uint8

// StartStop is the first phase of every table.
const StartStop Phase = 0

// PhaseName is a phase as the specification writes it ("O: has permission") and as IDs do ("has-permission").
type PhaseName struct{ Name, Slug string }

// Row is one branch of one subclause.
type Row struct {
	Clause, Branch string
	Weight         Weight
	In             Phase
	On             Trigger
	// If must hold in full. Of the rows for a phase and trigger, the first that holds fires.
	If    []Cond
	Do    []Step
	Enter Phase
	// Since is the release that brought the row, if that came after Release 13.
	Since int
}

// ID is CLAUSE or CLAUSE/BRANCH.
func (r *Row) ID() string {
	if r.Branch == "" {
		return r.Clause
	}
	return r.Clause + "/" + r.Branch
}

// Definition is what a table is made of.
type Definition struct {
	Mode, Edition string
	// Release is that of a table made from the text of a later release than 13, and else 0.
	Release int
	// General is the clause under which input without a procedure is discarded.
	General  string
	Phases   []PhaseName
	Timers   []Timer
	Counters []Counter
	// Admit must hold for a packet or act before any row is tried.
	Admit []Cond
	Rows  []Row

	// Note keeps what the text relies on but gives no step to. It runs after a row. May be nil.
	Note func(c *Context)
	// Ground names the ruling, if any, that decides an input. It runs before the row, which is nil if none holds.
	Ground func(c *Context, row *Row) Ground
	// Unsettled is the timers that a device may or may not have running in a phase.
	Unsettled func(Phase) TimerSet

	flaws []*flaw
}

// Table is a Definition made ready to run. Nobody changes one: every edit returns a new
// table, so any number of machines can share it.
type Table struct {
	Definition
	index [][NumTriggers][]*Row
	// flawed is nil for a table without flaws.
	flawed [][NumTriggers][]*flaw
}

// NewTable indexes a definition.
func NewTable(d Definition) *Table {
	t := &Table{Definition: d, index: make([][NumTriggers][]*Row, len(d.Phases))}
	for i := range d.Rows {
		row := &d.Rows[i]
		t.index[row.In][row.On] = append(t.index[row.In][row.On], row)
	}
	if d.flaws != nil {
		t.flawed = make([][NumTriggers][]*flaw, len(d.Phases))
	}
	for _, f := range d.flaws {
		t.flawed[f.in][f.on] = append(t.flawed[f.in][f.on], f)
	}
	return t
}

// RowsFor lists a phase's rows for a trigger, in the order in which they are tried.
func (t *Table) RowsFor(in Phase, on Trigger) []*Row { return t.index[in][on] }

// Shares reports whether another table has, for a phase and trigger, the very rows of this one,
// as it does where an edit left them alone. Rows built twice are not the same, however alike.
func (t *Table) Shares(other *Table, in Phase, on Trigger) bool {
	if !slices.Equal(t.flawsOf(in, on), other.flawsOf(in, on)) {
		return false
	}
	return sameSlice(t.Admit, other.Admit) && slices.EqualFunc(t.index[in][on], other.index[in][on], func(a, b *Row) bool {
		return a.Enter == b.Enter && sameSlice(a.If, b.If) && sameSlice(a.Do, b.Do)
	})
}

func sameSlice[E Cond | Step](a, b []E) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
}

// Row finds a row by its ID.
func (t *Table) Row(id string) (*Row, bool) {
	for i := range t.Rows {
		if t.Rows[i].ID() == id {
			return &t.Rows[i], true
		}
	}
	return nil, false
}

// PhaseNamed finds a phase by its name or slug.
func (t *Table) PhaseNamed(name string) (Phase, bool) {
	i := slices.IndexFunc(t.Phases, func(p PhaseName) bool { return p.Name == name || p.Slug == name })
	return Phase(max(i, 0)), i >= 0
}

// Describe is a row on one line, with its conditions and steps by name.
func (t *Table) Describe(r *Row) string {
	var out strings.Builder
	out.WriteString(r.ID() + marks(r.Weight) + ": in " + t.Phases[r.In].Slug + " on " + r.On.String())
	for i, cond := range r.If {
		out.WriteString([...]string{" if ", " and "}[min(i, 1)] + cond.String())
	}
	out.WriteString(":")
	for _, step := range r.Do {
		out.WriteString(" " + step.String() + ",")
	}
	out.WriteString(" then " + t.Phases[r.Enter].Slug)
	return out.String()
}

// marks is nothing for what is binding, "~" for advisory and "?" for free.
func marks(w Weight) string { return [...]string{"", "~", "?"}[w] }

// Package server is the reference floor control server of TS 24.380 V18.4.0: rows that read like
// the subclauses of 6.3.4 (the call), 6.3.5 (each participant) and 6.3.6 (dual floor), a pure
// machine that runs them, and the edits that make overlays, legal variations and seeded faults.
// It has no clock, socket or goroutine. Numbers such as S26 are rulings on the text.
package server

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// row is one branch of one subclause. Tables share their rows, so nobody changes one.
type row struct {
	Clause, Branch string
	// Weight is Free where the input that fires the row may as well be handled otherwise.
	Weight fsm.Weight
	In     state
	On     trigger
	// If must hold in full. Of the rows for a state and trigger, the first that holds fires.
	If []cond
	Do []step
	// Enter is taken before the steps, since a message that they pass on may bring a further change.
	// If it is another state than In, that state's row on entering follows the steps, unless Bare is set.
	Enter state
	Bare  bool
}

func (r *row) id() string {
	if r.Branch == "" {
		return r.Clause
	}
	return r.Clause + "/" + r.Branch
}

func (r *row) clone() *row {
	c := *r
	c.If, c.Do = slices.Clone(r.If), slices.Clone(r.Do)
	for i := range c.Do {
		c.Do[i].fields = slices.Clone(c.Do[i].fields)
	}
	return &c
}

// inEach repeats a row for several states. With remain, each stays in its own.
func inEach(r row, remain bool, states ...state) []row {
	var rows []row
	for _, s := range states {
		each := r
		each.In, each.Branch = s, strings.TrimPrefix(r.Branch+"/"+s.slug(), "/")
		if remain {
			each.Enter = s
		}
		rows = append(rows, each)
	}
	return rows
}

// Table is the three machines' rows, made ready to run. Every edit returns a new table, so any number of machines can share one.
type Table struct {
	// Edition is "r18", or what Named has made it.
	Edition string

	rows   []*row
	habits habits
	slips  slips
	index  [NumCells][]*row
}

// New is the true table.
func New() *Table {
	t := Table{Edition: "r18"}
	all := slices.Concat(
		callStartStopRows(), floorIdleRows(), floorTakenRows(), pendingRevokeRows(), callAnyStateRows(),
		participantStartStopRows(), notPermittedIdleRows(), notPermittedTakenRows(), permittedRows(), revokedRows(),
		sendsMediaRows(), participantAnyStateRows(), dualRows(),
	)
	rows := make([]*row, len(all))
	for i := range all {
		rows[i] = &all[i]
	}
	return t.withRows(rows)
}

func (t *Table) withRows(rows []*row) *Table {
	changed := &Table{Edition: t.Edition, rows: rows, habits: t.habits, slips: t.slips}
	for _, r := range rows {
		cell := cellOf(r.In, r.On)
		changed.index[cell] = append(changed.index[cell], r)
	}
	return changed
}

// Named is the table as another edition.
func (t *Table) Named(edition string) *Table {
	named := *t
	named.Edition = edition
	return &named
}

// Differences lists the cells in which an edit has made the two tables differ. Rows built twice differ, however alike.
func (t *Table) Differences(other *Table) []Cell {
	var cells []Cell
	for cell := range Cell(NumCells) {
		slipped := t.slips != other.slips && cell.trigger() == received(codec.FloorRequest)
		if slipped || t.habits != other.habits || !slices.Equal(t.index[cell], other.index[cell]) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Agrees reports whether a look-up of this table, with that Choice, would come to the very same row in the other.
func (t *Table) Agrees(other *Table, cell Cell, choice int) bool {
	ours, theirs := t.index[cell], other.index[cell]
	if t.slips != other.slips || t.habits != other.habits || len(ours) != len(theirs) && choice >= min(len(ours), len(theirs)) {
		return false
	}
	sameName := func(a, b cond) bool { return a.name == b.name }
	for i := range choice {
		if !slices.EqualFunc(ours[i].If, theirs[i].If, sameName) {
			return false
		}
	}
	return choice == len(ours) || ours[choice] == theirs[choice]
}

// RowInfo is a row as a listing shows it.
type RowInfo struct {
	ID, Clause string
	Weight     fsm.Weight
	// Description is one line that starts with the ID, as fsm.Table.Describe gives.
	Description string
}

// Rows lists the rows in the order of the text.
func (t *Table) Rows() []RowInfo {
	list := make([]RowInfo, len(t.rows))
	for i, r := range t.rows {
		list[i] = RowInfo{r.id(), r.Clause, r.Weight, r.describe()}
	}
	return list
}

func (r *row) describe() string {
	var out strings.Builder
	out.WriteString(r.id() + marks(r.Weight) + ": in " + r.In.slug() + " on " + r.On.String())
	for i, k := range r.If {
		out.WriteString([...]string{" if ", " and "}[min(i, 1)] + k.name + marks(k.weight))
	}
	out.WriteString(":")
	for _, s := range r.Do {
		out.WriteString(" " + s.String() + ",")
	}
	out.WriteString(" then " + r.Enter.slug())
	return out.String()
}

// marks is nothing for what is binding, "~" for advisory and "?" for free.
func marks(w fsm.Weight) string { return [...]string{"", "~", "?"}[w] }

package fsm

import (
	"fmt"
	"slices"
	"strings"
)

// Named is the table as another edition.
func (t *Table) Named(edition string) *Table {
	d := t.Definition
	d.Edition = edition
	return NewTable(d)
}

// With replaces the rows that have the same IDs. A new row goes after the last of its clause, or at the end.
func (t *Table) With(rows ...Row) *Table {
	d := t.Definition
	d.Rows = slices.Clone(d.Rows)
	for _, row := range rows {
		at := len(d.Rows)
		for i := range d.Rows {
			if d.Rows[i].Clause == row.Clause {
				at = i + 1
			}
		}
		if i := slices.IndexFunc(d.Rows, row.same); i >= 0 {
			d.Rows[i] = row
		} else {
			d.Rows = slices.Insert(d.Rows, at, row)
		}
	}
	return NewTable(d)
}

func (r *Row) same(other Row) bool { return r.Clause == other.Clause && r.Branch == other.Branch }

// Without drops every row of the given clauses.
func (t *Table) Without(clauses ...string) *Table {
	d := t.Definition
	d.Rows = slices.DeleteFunc(slices.Clone(d.Rows), func(r Row) bool { return slices.Contains(clauses, r.Clause) })
	return NewTable(d)
}

// MapRows lets change edit a copy of each row, down to its conditions, steps and fields.
func (t *Table) MapRows(change func(*Row)) *Table {
	d := t.Definition
	d.Rows = make([]Row, len(t.Rows))
	for i := range t.Rows {
		d.Rows[i] = t.Rows[i].clone()
		change(&d.Rows[i])
	}
	return NewTable(d)
}

// MapSends lets change edit a copy of each step that sends a message.
func (t *Table) MapSends(change func(*Row, *Step)) *Table {
	return t.MapRows(func(r *Row) {
		for i := range r.Do {
			if r.Do[i].Op == OpSend {
				change(r, &r.Do[i])
			}
		}
	})
}

// Admitting adds a condition that input must meet before any row is tried.
func (t *Table) Admitting(cond Cond) *Table {
	d := t.Definition
	d.Admit = append(slices.Clone(d.Admit), cond)
	return NewTable(d)
}

func (r *Row) clone() Row {
	c := *r
	c.If, c.Do = slices.Clone(r.If), slices.Clone(r.Do)
	for i := range c.If {
		c.If[i].AnyOf = slices.Clone(c.If[i].AnyOf)
	}
	for i := range c.Do {
		c.Do[i].Fields = slices.Clone(c.Do[i].Fields)
	}
	return c
}

// Remove takes the steps of that name out of a row that the caller owns, and reports whether there were any.
func (r *Row) Remove(name string) bool {
	before := len(r.Do)
	r.Do = slices.DeleteFunc(r.Do, func(s Step) bool { return s.Name == name })
	return len(r.Do) < before
}

// Edit is a change to a row by names, as a user writes it in an overlay.
type Edit struct {
	// Row is a row's ID, or a clause, which means each of its branches.
	Row string
	// Remove is done first. Add puts its steps last.
	Add, Remove []string
	// Enter is the name or slug of the next state; empty leaves it alone.
	Enter string
}

// UnknownError says that a name means nothing in the table, and what would.
type UnknownError struct {
	// What is "row", "step", "state", "edition", "fault" or "kind of call".
	What, Name string
	Known      []string
}

func (e *UnknownError) Error() string {
	const fewEnoughToList = 12
	if len(e.Known) > fewEnoughToList || len(e.Known) == 0 {
		return fmt.Sprintf("unknown %s %q", e.What, e.Name)
	}
	return fmt.Sprintf("unknown %s %q (there are: %s)", e.What, e.Name, strings.Join(e.Known, ", "))
}

// Edit applies an edit. Its error is an *UnknownError.
func (t *Table) Edit(edit Edit) (*Table, error) {
	var rows []Row
	var ids, steps []string
	_, exact := t.Row(edit.Row)
	for i := range t.Rows {
		r := &t.Rows[i]
		if ids = append(ids, r.ID()); r.ID() == edit.Row || !exact && r.Clause == edit.Row {
			rows = append(rows, r.clone())
			for _, step := range r.Do {
				steps = append(steps, step.Name)
			}
		}
	}
	if rows == nil {
		return nil, &UnknownError{"row", edit.Row, ids}
	}
	for _, name := range edit.Remove {
		if !slices.Contains(steps, name) {
			return nil, &UnknownError{"step", name, slices.Compact(slices.Sorted(slices.Values(steps)))}
		}
	}
	for i := range rows {
		if err := t.apply(edit, &rows[i]); err != nil {
			return nil, err
		}
	}
	return t.With(rows...), nil
}

func (t *Table) apply(edit Edit, row *Row) error {
	for _, name := range edit.Remove {
		row.Remove(name)
	}
	if edit.Enter != "" {
		phase, ok := t.PhaseNamed(edit.Enter)
		if !ok {
			var slugs []string
			for _, p := range t.Phases {
				slugs = append(slugs, p.Slug)
			}
			return &UnknownError{"state", edit.Enter, slugs}
		}
		row.Enter = phase
	}
	for _, name := range edit.Add {
		step, ok := t.StepNamed(name, row)
		if !ok {
			return &UnknownError{"step", name, t.StepNames()}
		}
		row.Do = append(row.Do, step)
	}
	return nil
}

// StepNamed finds a binding step for a row. Where the name has several meanings, as
// store-arbitrator has, it takes that of the row that is most like the given one.
func (t *Table) StepNamed(name string, in *Row) (Step, bool) {
	for _, step := range t.plainSteps() {
		if step.Name == name {
			return step, true
		}
	}
	var best Step
	bestScore := -1
	for i := range t.Rows {
		row := &t.Rows[i]
		at := slices.IndexFunc(row.Do, func(s Step) bool { return s.Name == name })
		if score := likeness(row, in); at >= 0 && score > bestScore {
			best, bestScore = row.Do[at], score
		}
	}
	return best.Weighing(Binding), bestScore >= 0
}

func likeness(a, b *Row) int {
	score := 0
	if a.On == b.On {
		score += 16
	}
	if a.Enter == b.Enter {
		score += 2
	}
	// The first condition says whom a message is for.
	if len(a.If) > 0 && len(b.If) > 0 && a.If[0].Name == b.If[0].Name {
		score += 4
	}
	return score
}

// StepNames lists, sorted, the names that StepNamed knows.
func (t *Table) StepNames() []string {
	var names []string
	for _, step := range t.plainSteps() {
		names = append(names, step.Name)
	}
	for _, row := range t.Rows {
		for _, step := range row.Do {
			names = append(names, step.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// plainSteps mean the same in every row, whether or not one uses them.
func (t *Table) plainSteps() []Step {
	steps := []Step{StartRendering(), StopRendering(), NotifyIfBroadcast()}
	for _, timer := range t.Timers {
		steps = append(steps, Start(timer), Stop(timer))
	}
	for _, counter := range t.Counters {
		steps = append(steps, Reset(counter), Increment(counter))
	}
	for _, n := range []Notice{
		FloorGranted, FloorTaken, FloorIdle, FloorDenied, FloorRevoked,
		PositionInQueue, StopTalkingWarning, RequestRejected, Inactivity,
	} {
		steps = append(steps, Notify(n))
	}
	return steps
}

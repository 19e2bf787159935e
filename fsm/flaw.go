package fsm

import "slices"

// flaw is what a fault does to one trigger in one phase, beside the rows. As it leaves
// them alone, any number of flaws and edits add up.
type flaw struct {
	in Phase
	on Trigger
	// only, if set, is the one kind of call in which the flaw is there.
	only *callKind

	// rewrite, if set, gives other rows to try. It must not change those that it gets.
	rewrite func([]*Row) []*Row

	// strikes says whether the rest applies, given the row that is to fire, or nil for a discard.
	strikes      func(*Context, *Row) bool
	drops, kills bool
	// before runs ahead of the row's steps, and after once the row has fired or the input is discarded.
	before, after *Step
}

// with is the fault with a flaw in its own phase and trigger.
func (f Fault) with(w flaw) Fault {
	w.in, w.on = f.In, f.On
	f.flaws = []*flaw{&w}
	return f
}

// firing strikes whenever a row of this one's ID fires, however another fault has edited it.
func firing(row *Row) func(*Context, *Row) bool {
	return func(_ *Context, chosen *Row) bool { return chosen != nil && row.same(*chosen) }
}

func (t *Table) flawsOf(in Phase, on Trigger) []*flaw {
	if t.flawed == nil {
		return nil
	}
	return t.flawed[in][on]
}

// Flawed reports whether a fault that is no edit of a row bears on a trigger in a phase.
// RowsFor then does not tell all that may happen.
func (t *Table) Flawed(in Phase, on Trigger) bool { return len(t.flawsOf(in, on)) > 0 }

// FlawedCalls lists the kinds of call that the table's faults are limited to, each as terminating user.
func (t *Table) FlawedCalls() []Call {
	var calls []Call
	for _, f := range t.flaws {
		if f.only != nil && !slices.Contains(calls, f.only.call) {
			calls = append(calls, f.only.call)
		}
	}
	return calls
}

// stepFlawed is Step's choosing and firing, with the flaws of the phase and trigger.
func (m *Machine) stepFlawed() {
	c, r := &m.context, &m.result
	r.Row, r.Tried = nil, nil
	if c.State.Dead {
		return
	}
	striking := m.chooseFlawed()
	r.Ground = m.ground(r.Row)
	if slices.ContainsFunc(striking, func(f *flaw) bool { return f.kills }) {
		r.Row, *c.State = nil, State{Phase: c.State.Phase, Dead: true}
		return
	}
	if slices.ContainsFunc(striking, func(f *flaw) bool { return f.drops }) {
		if r.Row != nil {
			r.Row, r.Tried = nil, append(slices.Clip(r.Tried), r.Row)
		}
		return
	}
	c.Before = *c.State
	if r.Row != nil {
		row := *r.Row
		for _, f := range striking {
			if f.before != nil {
				row.Do = slices.Concat(Steps(*f.before), row.Do)
			}
		}
		m.fire(&row)
	}
	m.upgrade()
	for _, f := range striking {
		if f.after != nil {
			m.run(f.after, Binding)
		}
	}
}

// chooseFlawed puts the row in the result, and returns the flaws that strike.
func (m *Machine) chooseFlawed() []*flaw {
	c, r := &m.context, &m.result
	if !allHold(m.table.Admit, c) {
		return nil
	}
	rows := m.table.index[c.State.Phase][c.Event.Trigger]
	m.striking = m.striking[:0]
	for _, f := range m.table.flawsOf(c.State.Phase, c.Event.Trigger) {
		switch {
		case f.only != nil && !f.only.holds(c):
		case f.rewrite != nil:
			rows = f.rewrite(rows)
		default:
			m.striking = append(m.striking, f)
		}
	}
	r.Row, r.Tried = m.choose(rows)
	return slices.DeleteFunc(m.striking, func(f *flaw) bool { return !f.strikes(c, r.Row) })
}

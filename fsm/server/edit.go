package server

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
)

// isOf reports whether the row has that ID, or is a branch of it.
func (r *row) isOf(id string) bool {
	branch, ok := strings.CutPrefix(id, r.Clause)
	return ok && (branch == "" || branch[0] == '/' && strings.HasPrefix(r.Branch+"/", branch[1:]+"/"))
}

// changing lets change edit a copy of each row that is of one of the IDs.
func (t *Table) changing(change func(*row), ids ...string) *Table {
	rows := slices.Clone(t.rows)
	for i, r := range rows {
		if slices.ContainsFunc(ids, r.isOf) {
			rows[i] = r.clone()
			change(rows[i])
		}
	}
	return t.withRows(rows)
}

// changingSends lets change edit a copy of each step that composes a message.
func (t *Table) changingSends(change func(*step)) *Table {
	rows := make([]*row, len(t.rows))
	for i, r := range t.rows {
		rows[i] = r.clone()
		for j := range r.Do {
			if s := &rows[i].Do[j]; s.kind == sends {
				change(s)
			}
		}
	}
	return t.withRows(rows)
}

// preferring adds rows that are tried before all others.
func (t *Table) preferring(rows ...row) *Table {
	first := make([]*row, len(rows))
	for i := range rows {
		first[i] = &rows[i]
	}
	return t.withRows(append(first, t.rows...))
}

func (t *Table) without(goes func(*row) bool) *Table {
	return t.withRows(slices.DeleteFunc(slices.Clone(t.rows), goes))
}

func (r *row) remove(names ...string) {
	r.Do = slices.DeleteFunc(r.Do, func(s step) bool { return slices.Contains(names, s.name) })
}

// step finds the first step of that name in a row that the caller owns, or one that nobody runs.
func (r *row) step(name string) *step {
	if at := slices.IndexFunc(r.Do, func(s step) bool { return s.name == name }); at >= 0 {
		return &r.Do[at]
	}
	return &step{}
}

// Edit applies an edit, whose Row is a row's ID, or the start of several up to a slash. Its error is an *fsm.UnknownError.
func (t *Table) Edit(edit fsm.Edit) (*Table, error) {
	exact := slices.ContainsFunc(t.rows, func(r *row) bool { return r.id() == edit.Row })
	rows := slices.Clone(t.rows)
	var edited []*row
	var ids, names []string
	for i, r := range rows {
		if ids = append(ids, r.id()); r.id() == edit.Row || !exact && r.isOf(edit.Row) {
			rows[i] = r.clone()
			edited = append(edited, rows[i])
			for _, s := range r.Do {
				names = append(names, s.name)
			}
		}
	}
	if edited == nil {
		return nil, &fsm.UnknownError{What: "row", Name: edit.Row, Known: ids}
	}
	for _, name := range edit.Remove {
		if !slices.Contains(names, name) {
			return nil, &fsm.UnknownError{What: "step", Name: name, Known: slices.Compact(slices.Sorted(slices.Values(names)))}
		}
	}
	for _, r := range edited {
		if err := t.apply(edit, r); err != nil {
			return nil, err
		}
	}
	return t.withRows(rows), nil
}

func (t *Table) apply(edit fsm.Edit, r *row) error {
	r.remove(edit.Remove...)
	if edit.Enter != "" {
		states := r.In.siblings()
		at := slices.IndexFunc(states, func(s state) bool { return s.String() == edit.Enter || s.slug() == edit.Enter })
		if at < 0 {
			unknown := &fsm.UnknownError{What: "state", Name: edit.Enter}
			for _, s := range states {
				unknown.Known = append(unknown.Known, s.slug())
			}
			return unknown
		}
		r.Enter = states[at]
	}
	for _, name := range edit.Add {
		s, ok := t.stepNamed(name, r)
		if !ok {
			return &fsm.UnknownError{What: "step", Name: name, Known: t.StepNames()}
		}
		r.Do = append(r.Do, s)
	}
	return nil
}

// stepNamed finds a binding step. Where the name has several meanings, it takes that of the row that is most like the given one.
func (t *Table) stepNamed(name string, in *row) (step, bool) {
	for _, s := range plainSteps() {
		if s.name == name {
			return s, true
		}
	}
	var best step
	bestScore := -1
	for _, r := range t.rows {
		if s, score := r.step(name), likeness(r, in); s.name != "" && score > bestScore && (s.kind != relays || r.On == in.On) {
			best, bestScore = *s, score
		}
	}
	return best.weighing(fsm.Binding), bestScore >= 0
}

func likeness(a, b *row) int {
	score := 0
	for _, alike := range [...]bool{a.In.diagram() == b.In.diagram(), a.Weight != fsm.Free, a.On == b.On, a.In == b.In, a.Enter == b.Enter} {
		if score *= 2; alike {
			score++
		}
	}
	return score
}

// StepNames lists, sorted, the steps that an edit can add.
func (t *Table) StepNames() []string {
	var names []string
	for _, r := range append([]*row{{Do: plainSteps()}}, t.rows...) {
		for _, s := range r.Do {
			names = append(names, s.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// plainSteps mean the same in every row, whether or not one uses them.
func plainSteps() []step {
	plain := steps(reset(c7), count(c7), reset(c20), count(c20))
	for _, timer := range Timers() {
		plain = append(plain, start(timer), stop(timer))
	}
	return plain
}

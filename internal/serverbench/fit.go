package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// fit edits a copy of the catalogue until it does what one server has done.
type fit struct {
	truth *Edition
	// rerun has the copy, and plain the catalogue as it is.
	rerun, plain rerun
	edits        []*edit

	cases    []*fitCase
	byDigest map[tester.Digest]*fitCase
	// chosen has, for each fault, the edits that do equally well. The first of each is in the copy.
	chosen [][]*edit
	// pool has the edits that have helped with some case, and refuted those that have done more harm than good.
	pool, refuted map[*edit]bool
	bearings      map[bearingKey]tester.Bearing
}

// fitCase is a transcript, with how the copy does on it.
type fitCase struct {
	*transcript
	free    []bool
	size    int
	visited visits
	// kind is alike for cases that go wrong alike, and 0 where no further edit is called for.
	kind tester.Digest
	// searched is the kind for which its edits have been tried.
	searched tester.Digest
	// tried has the size with one more edit, and holds as long as the copy does with the case as it did.
	tried map[*edit]int
}

func (b role) NewFit() tester.Fit {
	f := &fit{truth: b.edition, rerun: rerun{Edition: new(*b.edition)}, plain: rerun{Edition: b.edition},
		byDigest: map[tester.Digest]*fitCase{}, pool: map[*edit]bool{}, refuted: map[*edit]bool{}}
	for _, written := range b.edition.cat.Branches {
		if branch := b.edition.byID[written.ID]; b.mayHave(branch) {
			f.edits = append(f.edits, b.edition.editsOf(branch)...)
		}
	}
	for i, ed := range f.edits {
		ed.order = i
	}
	return f
}

// use makes the copy the catalogue with the chosen edits, but for one of them.
func (f *fit) use(without int) {
	f.rerun.cells = f.truth.cells
	for i, group := range f.chosen {
		if i != without {
			f.apply(group[0])
		}
	}
}

func (f *fit) apply(ed *edit) (undo func()) {
	cell := &f.rerun.cells[ed.branch.in][ed.branch.on]
	was := *cell
	*cell = ed.applyTo(was)
	return func() { *cell = was }
}

// measure runs a case on the copy as it is.
func (f *fit) measure(c *fitCase) {
	rr := &f.rerun
	c.size, c.kind, c.tried = rr.run(c.transcript, c.free, noLimit), 0, nil
	c.visited = rr.visited
	turns := slices.Clone(rr.turns)
	for turn := len(turns) - 1; turn >= 0 && c.kind == 0 && !c.astray; turn-- {
		d := turns[turn]
		if d.size() == 0 {
			continue
		}
		// Where the edits so far have led elsewhere than the text, the model is no sure guide to what a server does.
		edited, plain := rr.look(c, turn), f.plain.look(c, turn)
		if (d.missing|d.surplus)&^edited.differsIn(&plain) != 0 {
			c.kind = edited.branches.And(uint64(d.missing)<<32|uint64(d.surplus)).And(uint64(c.inputs[turn].Form)) | 1
		}
	}
}

func (f *fit) remeasure(ed *edit) {
	for _, c := range f.cases {
		if c.visited.haveCellOf(ed) {
			f.measure(c)
		}
	}
}

func (f *fit) Refit(transcripts []tester.Transcript) [][]tester.Edit {
	known := len(f.cases)
	f.rerun.cells = f.truth.cells
	for _, each := range transcripts {
		if t := each.(*transcript); f.byDigest[t.digest] == nil {
			c := &fitCase{transcript: t, free: f.rerun.freedoms(t)}
			f.measure(c)
			f.cases, f.byDigest[t.digest] = append(f.cases, c), c
		}
	}
	if len(f.cases) > known {
		f.reconsider(f.cases[known:])
		for f.improve() {
		}
		f.bearings = map[bearingKey]tester.Bearing{}
	}
	groups := make([][]tester.Edit, len(f.chosen))
	for i, group := range f.chosen {
		for _, ed := range group {
			groups[i] = append(groups[i], ed.Edit)
		}
	}
	return groups
}

// reconsider starts afresh unless each chosen edit does as well as ever on some new cases, which have been measured without any.
func (f *fit) reconsider(fresh []*fitCase) {
	f.use(-1)
	stands := true
	for _, c := range fresh {
		if slices.ContainsFunc(f.chosen, func(group []*edit) bool { return c.visited.haveCellOf(group[0]) }) {
			plain := c.size
			f.measure(c)
			stands = stands && (c.size == 0 || c.size == plain)
		}
	}
	for i := 0; stands && i < len(f.chosen); i++ {
		f.use(i)
		f.chosen[i] = slices.DeleteFunc(f.chosen[i], func(ed *edit) bool {
			defer f.apply(ed)()
			return ed != f.chosen[i][0] && slices.ContainsFunc(fresh, func(c *fitCase) bool {
				return c.visited.haveCellOf(ed) && f.rerun.run(c.transcript, c.free, c.size) > c.size
			})
		})
	}
	if f.use(-1); stands {
		return
	}
	was := f.chosen
	f.chosen = nil
	f.use(-1)
	for _, c := range f.cases {
		if slices.ContainsFunc(was, func(group []*edit) bool { return c.visited.haveCellOf(group[0]) }) {
			f.measure(c)
		}
	}
}

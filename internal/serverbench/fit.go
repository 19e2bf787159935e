package serverbench

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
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
		f.edits = append(f.edits, b.edition.editsOf(b.edition.byID[written.ID])...)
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

// sample is a few of the cases that go wrong alike, which stand for so many.
type sample struct {
	cases  []*fitCase
	weight float64
}

const maxSampled = 3

func (f *fit) samples() (list []sample) {
	byKind := map[tester.Digest][]*fitCase{}
	for _, c := range f.cases {
		if c.kind != 0 {
			byKind[c.kind] = append(byKind[c.kind], c)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		alike := byKind[kind]
		slices.SortStableFunc(alike, func(a, b *fitCase) int { return cmp.Compare(len(a.inputs), len(b.inputs)) })
		s := sample{}
		for i := range min(len(alike), maxSampled) {
			s.cases = append(s.cases, alike[i*len(alike)/min(len(alike), maxSampled)])
		}
		s.weight = float64(len(alike)) / float64(len(s.cases))
		list = append(list, s)
	}
	return list
}

// search adds the edits that help with a case to the pool.
func (f *fit) search(c *fitCase) {
	if c.searched == c.kind {
		return
	}
	c.searched = c.kind
	waits := c.end > timeSpan(4*len(c.inputs))*c.setting.tolerance
	for _, ed := range f.edits {
		if f.pool[ed] || f.refuted[ed] || !c.visited.meet(ed) || ed.timed && !waits || ed.general != nil && f.sizeWith(ed.general, c) >= c.size {
			continue
		}
		if f.sizeWith(ed, c) < c.size {
			if f.refuted[ed] = f.isPlainlyWrong(ed); !f.refuted[ed] {
				f.pool[ed] = true
			}
		}
	}
}

// sizeWith is a case's size with one more edit; more than it has, if it grows.
func (f *fit) sizeWith(ed *edit, c *fitCase) int {
	size, known := c.tried[ed]
	if known {
		return size
	}
	undo := f.apply(ed)
	size = min(f.rerun.run(c.transcript, c.free, c.size), c.size+1)
	if undo(); c.tried == nil {
		c.tried = map[*edit]int{}
	}
	c.tried[ed] = size
	return size
}

// isPlainlyWrong reports whether an edit spoils so many of the first cases that are right that it could not make up for it.
func (f *fit) isPlainlyWrong(ed *edit) bool {
	const enough = 3
	right, wrong, tried, spoilt := 0, 0, 0, 0
	for c := range f.spread(ed) {
		switch {
		case c.size > 0:
			wrong++
			continue
		case spoilt < enough && tried < 10*enough:
			if tried++; f.sizeWith(ed, c) > 0 {
				spoilt++
			}
		}
		right++
	}
	return spoilt == enough && spoilt*right > tried*wrong
}

// spread yields the cases that an edit meets, so that the first are of all scenarios.
func (f *fit) spread(ed *edit) iter.Seq[*fitCase] {
	const stride = 61
	return func(yield func(*fitCase) bool) {
		for start := range stride {
			for i := start; i < len(f.cases); i += stride {
				if c := f.cases[i]; c.visited.meet(ed) && !yield(c) {
					return
				}
			}
		}
	}
}

// An edit gains 1 on a case that it gets right, and partGain for each discrepancy, up to maxParts.
// It may do harm in one case for each harmShare of its gain.
const partGain, maxParts, harmShare = 0.125, 4, 6

// improve chooses one more edit, and reports whether there was one that helps.
func (f *fit) improve() bool {
	samples := f.samples()
	for _, s := range samples {
		f.search(s.cases[0])
	}
	debugEdit(f)
	type scored struct {
		*edit
		gain float64
	}
	var list []scored
	for ed := range f.pool {
		if gain := f.gain(ed, samples); gain > 0 {
			list = append(list, scored{ed, gain})
		}
	}
	slices.SortFunc(list, func(a, b scored) int { return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.order, b.order)) })
	var group []*edit
	best := 0.0
	for _, s := range list {
		if s.gain < best {
			break
		}
		harm := f.harm(s.edit, int(s.gain/harmShare))
		if float64(harm) > s.gain/harmShare {
			delete(f.pool, s.edit)
			f.refuted[s.edit] = true
			continue
		}
		switch net := s.gain - 2*float64(harm); {
		case net > best:
			group, best = []*edit{s.edit}, net
		case net == best:
			group = append(group, s.edit)
		}
	}
	if group == nil {
		return false
	}
	slices.SortStableFunc(group, func(a, b *edit) int {
		return cmp.Compare(a.oddity(), b.oddity())
	})
	f.chosen = append(f.chosen, group)
	f.apply(group[0])
	f.remeasure(group[0])
	debugFit(f, group, best)
	return len(f.chosen) < maxEdits
}

const maxEdits = 40

// gain is 0 for an edit that gets no further case right.
func (f *fit) gain(ed *edit, samples []sample) float64 {
	whole, part := 0.0, 0.0
	for _, s := range samples {
		for _, c := range s.cases {
			if !c.visited.meet(ed) {
				continue
			}
			size := f.sizeWith(ed, c)
			if part += s.weight * partGain * float64(min(c.size-size, maxParts)); size == 0 {
				whole += s.weight
			}
			if size >= c.size {
				break
			}
		}
	}
	if whole == 0 {
		return 0
	}
	if ed.displaced != nil && spec.ClauseOf(ed.displaced.ID) != spec.ClauseOf(ed.ID) {
		// Some other clause's procedure can be found to mimic many a fault.
		return (whole + part) / 2
	}
	return whole + part
}

// harm counts, until there are more than some, the cases that the copy gets right and would not with an edit.
func (f *fit) harm(ed *edit, most int) (n int) {
	for c := range f.spread(ed) {
		if c.size == 0 && f.sizeWith(ed, c) > 0 {
			if n++; n > most {
				break
			}
		}
	}
	return n
}

type bearingKey struct {
	*fitCase
	turn  int
	about tester.Aspect
	// of are the messages whose field it may be about.
	of kinds
}

func (f *fit) Weigh(t tester.Transcript, passages int, r *spec.Requirement, about tester.Aspect) tester.Bearing {
	key := bearingKey{f.byDigest[t.Digest()], t.(*transcript).turnAt(passages), about, anyKind}
	if st := f.truth.steps[r]; about != tester.Packets && st != nil && st.field != nil {
		if key.of = 1 << st.kind; st.field.relies&^callVariable != 0 {
			key.about = tester.StoredField
		}
	}
	b, known := f.bearings[key]
	if !known {
		b = f.weigh(key)
		f.bearings[key] = b
	}
	return b
}

// look runs a case, and gives what the model does in one turn.
func (rr *rerun) look(c *fitCase, turn int) (sum conduct) {
	rr.each = func(at int, r *reaction) {
		if at == turn {
			sum.add(r)
		}
	}
	rr.run(c.transcript, c.free, noLimit)
	rr.each = nil
	return sum
}

func (f *fit) weigh(key bearingKey) (b tester.Bearing) {
	c, turn, rr, field := key.fitCase, key.turn, &f.rerun, key.about != tester.Packets
	f.plain.run(c.transcript, c.free, noLimit)
	// What a check saw may have come before its own turn.
	for at := turn; !field && at >= 0 && f.plain.turns[turn].size() == 0; at-- {
		if f.plain.turns[at].size() > 0 {
			turn = at
		}
	}
	defer f.use(-1)
	with := rr.look(c, turn)
	plain, left, visited := f.plain.turns[turn], rr.turns[turn], rr.visited
	for i, group := range f.chosen {
		if !visited.haveCellOf(group[0]) {
			b.Idle = append(b.Idle, i)
			continue
		}
		f.use(i)
		without := rr.look(c, turn)
		differs := with.differsIn(&without)
		switch d := rr.turns[turn]; {
		case field && with.saysAs(&without, key.of, key.about):
			b.Idle = append(b.Idle, i)
		case field, plain.size() > 0 && left.size() == 0 && d.size() > 0:
			b.Needed = append(b.Needed, i)
		case differs&(left.missing|left.surplus) != 0:
			b.Needed, b.Vague = append(b.Needed, i), true
		case differs == 0:
			b.Idle = append(b.Idle, i)
		}
	}
	b.Vague = b.Vague || field
	return b
}

// saysAs reports whether two models agree on what is in some kinds of message, where both send them.
func (c *conduct) saysAs(other *conduct, of kinds, about tester.Aspect) bool {
	for k := range c.contents {
		switch {
		case of&(1<<k) == 0:
		case of != anyKind && c.composers[k] != other.composers[k], of == anyKind && c.branches != other.branches:
			return false
		case about == tester.StoredField && c.contents[k] != other.contents[k] && c.contents[k] != 0 && other.contents[k] != 0:
			return false
		}
	}
	return true
}

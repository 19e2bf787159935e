package serverbench

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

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

package diagnosis

import (
	"cmp"
	"slices"
	"strings"
)

// fault is a Fault, or a candidate for one, with the failures that show it.
type fault struct {
	Fault
	// local is set while all of them leave the device as it was.
	local    bool
	failures []int
}

// faultSet holds faults by branch, and in the order in which they came.
type faultSet struct {
	byBranch map[string][]*fault
	list     []*fault
}

func (d *Diagnosis) add(set *faultSet, i int) {
	s := &d.symptoms[i]
	at := slices.IndexFunc(set.byBranch[d.own[i]], func(f *fault) bool {
		return f.Variable == s.Variable && f.Binding == (s.Seen == Failed) && slices.Equal(f.Only, s.Only)
	})
	if at < 0 {
		f := &fault{Fault: Fault{d.own[i], s.Variable, s.Only, s.Seen == Failed}, local: true}
		at, set.list = len(set.byBranch[f.Branch]), append(set.list, f)
		set.byBranch[f.Branch] = append(set.byBranch[f.Branch], f)
	}
	f := set.byBranch[d.own[i]][at]
	f.local, f.failures = f.local && s.Local, append(f.failures, i)
}

// reach is how a fault bears on a symptom.
type reach uint8

const (
	apart reach = iota
	// onPath means that the play passed through the branch, and no more.
	onPath
	// avoided means besides that the check held in a replay round it.
	avoided
	// explains means that the check relied on the very thing that the branch gets wrong.
	explains
)

// counts reports whether a fault can excuse the symptom: advice that is not followed excuses only what rests on advice.
func (s *Symptom) counts(f *fault) bool {
	return f.Binding || s.Seen == Warned || s.Advised && s.Seen != Failed
}

// graver finds a failure of a symptom's own scenario that is enough to explain it; nil if none stands.
func (d *Diagnosis) graver(i int) *fault {
	s := &d.symptoms[i]
	for _, f := range d.faults[d.own[i]] {
		if s.counts(f) && slices.Contains(s.Behind, f.Variable) && slices.Equal(f.Only, s.Only) &&
			slices.ContainsFunc(f.failures, func(other int) bool { return d.symptoms[other].Scenario == s.Scenario }) {
			return f
		}
	}
	return nil
}

// bearings yields each fault of a set that is on a symptom's path.
func (d *Diagnosis) bearings(faults map[string][]*fault, i int, yield func(*fault, reach)) {
	s := &d.symptoms[i]
	for at, branch := range s.Path {
		if branch == d.own[i] && s.Seen != Blocked {
			continue
		}
		for _, f := range faults[branch] {
			switch {
			case !s.counts(f):
			case f.Applies(s.Only) && s.relies(at, f):
				yield(f, explains)
			case f.local:
			case slices.Contains(s.Round, branch):
				yield(f, avoided)
			default:
				yield(f, onPath)
			}
		}
	}
}

func (s *Symptom) relies(at int, f *fault) bool {
	if at >= len(s.Uses) {
		// Without clues, a wrong field spoils only a check that reads that very message.
		return !s.Local && (!f.local || at == len(s.Path)-1)
	}
	return f.Variable == "" && !f.local || slices.Contains(strings.Fields(s.Uses[at]), f.Variable)
}

// spoilt reports whether one of the faults can account for a symptom.
func (d *Diagnosis) spoilt(faults map[string][]*fault, i int) bool {
	found := false
	d.bearings(faults, i, func(_ *fault, r reach) { found = found || r >= avoided })
	return found
}

func (s *Symptom) disputed() bool { return s.Disputed || len(s.Round) > 0 }

// maxRevisions bounds how often findFaults starts again.
const maxRevisions = 5

// findFaults reports which failures stand. A choice that a later one shows to be a consequence is taken back.
func (d *Diagnosis) findFaults() []bool {
	var failures, kept []int
	for i := range d.symptoms {
		if d.symptoms[i].Seen >= Warned {
			failures = append(failures, i)
		}
	}
	// Ties go the same way in whatever order a scenario lists its checks.
	slices.SortStableFunc(failures, func(i, j int) int {
		a, b := &d.symptoms[i], &d.symptoms[j]
		return cmp.Or(cmp.Compare(a.Scenario, b.Scenario), cmp.Compare(a.Play, b.Play), cmp.Compare(a.Step, b.Step), cmp.Compare(a.Requirement, b.Requirement))
	})
	for revision := 0; ; revision++ {
		standing, found := d.cover(failures, kept)
		all := slices.DeleteFunc(slices.Clone(failures), func(i int) bool { return !standing[i] })
		kept = slices.DeleteFunc(slices.Clone(all), func(i int) bool { return d.spoilt(found.byBranch, i) })
		if len(kept) < len(all) && revision < maxRevisions {
			continue
		}
		d.faults = found.byBranch
		for _, f := range found.list {
			if !f.local || f.Variable == Fields {
				d.Faults = append(d.Faults, f.Fault)
			}
		}
		return standing
	}
}

// cover lets some failures stand, then those that no other could account for, and sets aside what they
// account for. Where each that is left leans on another, the likeliest stands.
func (d *Diagnosis) cover(failures, certain []int) (standing []bool, found faultSet) {
	standing, found = make([]bool, len(d.symptoms)), faultSet{byBranch: map[string][]*fault{}}
	for open := slices.Clone(failures); ; {
		for _, i := range certain {
			standing[i] = true
			d.add(&found, i)
		}
		if open = slices.DeleteFunc(open, func(i int) bool { return standing[i] || d.spoilt(found.byBranch, i) }); len(open) == 0 {
			return standing, found
		}
		candidates := faultSet{byBranch: map[string][]*fault{}}
		for _, i := range open {
			d.add(&candidates, i)
		}
		certain = slices.DeleteFunc(slices.Clone(open), func(i int) bool {
			return d.symptoms[i].disputed() || restates(d.own[i]) || d.spoilt(candidates.byBranch, i)
		})
		if len(certain) == 0 {
			certain = d.likeliest(&candidates, &found, open).failures
		}
	}
}

// likeliest picks among candidates that each lean on another: the one whose branch accounts for most plays, as weighed by what else is known.
func (d *Diagnosis) likeliest(candidates, found *faultSet, open []int) *fault {
	type score struct {
		disputed, direct, ofStep bool
		plays                    int
		lastPlay                 [2]int
	}
	scores, branches, own := map[*fault]*score{}, map[string]*score{}, map[int]*fault{}
	for _, f := range candidates.list {
		scores[f], branches[f.Branch] = &score{lastPlay: [2]int{-1}}, &score{lastPlay: [2]int{-1}}
		for _, i := range f.failures {
			own[i] = f
		}
	}
	count := func(f *fault, s *Symptom) {
		for _, c := range []*score{scores[f], branches[f.Branch]} {
			if play := [2]int{s.Scenario, s.Play}; c.lastPlay != play {
				c.plays, c.lastPlay = c.plays+1, play
			}
		}
	}
	for _, i := range open {
		s, c := &d.symptoms[i], scores[own[i]]
		c.disputed, c.direct = c.disputed || s.disputed(), c.direct || s.Direct
		c.ofStep = c.ofStep || !strings.HasSuffix(s.Requirement, "/nothing-else") && !strings.HasSuffix(s.Requirement, "/remain")
		count(own[i], s)
		d.bearings(candidates.byBranch, i, func(f *fault, r reach) {
			if r >= avoided {
				count(f, s)
			}
		})
	}
	weights := map[*fault]int{}
	for f, c := range scores {
		weights[f] = branches[f.Branch].plays
		for _, factor := range []struct {
			holds bool
			times int
		}{
			// No replay has disputed it, and its message has not come elsewhere.
			{!c.disputed, 8}, {f.Variable != Answer || len(f.Only) > 0 || !d.worked(f.Branch), 4},
			// Its branch is at fault already, and it is of a step that the text asks for.
			{len(found.byBranch[f.Branch]) > 0, 4}, {c.ofStep, 2},
			// A probe that rests on advice is no reason to blame anything but that advice.
			{f.Binding || c.direct, 8},
		} {
			if factor.holds {
				weights[f] *= factor.times
			}
		}
	}
	return slices.MaxFunc(candidates.list, func(a, b *fault) int {
		x, y := scores[a], scores[b]
		return cmp.Or(
			compareFlags(!restates(a.Branch), !restates(b.Branch)), cmp.Compare(weights[a], weights[b]),
			cmp.Compare(x.plays, y.plays), compareFlags(x.direct, y.direct),
		)
	})
}

// worked reports whether a play through a branch has gone right.
func (d *Diagnosis) worked(branch string) bool {
	if d.working == nil {
		wrong := map[[2]int]bool{}
		for i := range d.symptoms {
			if s := &d.symptoms[i]; s.Seen != Held {
				wrong[[2]int{s.Scenario, s.Play}] = true
			}
		}
		d.working = map[string]bool{}
		for play := range d.plays {
			if !wrong[[2]int{play.Scenario, play.Play}] {
				for _, id := range play.Path {
					d.working[id] = true
				}
			}
		}
	}
	return d.working[branch]
}

func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

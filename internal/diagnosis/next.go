package diagnosis

import "slices"

// Doubts lists the branches on a symptom's path, other than its own, that have a failure which could account for it.
// Those that would account for most come first.
func (d *Diagnosis) Doubts(i int) []string {
	if d.candidates == nil {
		set := faultSet{byBranch: map[string][]*fault{}}
		for j := range d.symptoms {
			if d.symptoms[j].Seen >= Warned && d.Findings[j].Outcome != Replaced {
				d.add(&set, j)
			}
		}
		d.candidates = set.byBranch
	}
	var branches []string
	d.bearings(d.candidates, i, func(f *fault, r reach) {
		if r == explains && f.Branch != d.own[i] && !slices.Contains(branches, f.Branch) {
			branches = append(branches, f.Branch)
		}
	})
	return branches
}

// Unexplained lists the symptoms that the branch at which the play went astray has to answer for, since no
// fault on the way does: a blocked play, and probes of different branches that all went wrong at that one.
func (d *Diagnosis) Unexplained() []int {
	var list []int
	disputedAt := map[string][]int{}
	for i := range d.symptoms {
		switch s, f := &d.symptoms[i], d.Findings[i]; {
		case s.Seen == Blocked && f.Clause == "":
			list = append(list, i)
		case s.Seen >= Warned && f.Outcome == Stands && s.Disputed && !s.Direct && !d.nearFault(i):
			last := s.Path[len(s.Path)-1]
			if disputedAt[last] = append(disputedAt[last], i); d.own[disputedAt[last][0]] != d.own[i] {
				list = append(list, i)
			}
		}
	}
	return list
}

// nearFault reports whether a symptom's path, its own branch included, has a fault that no replay has disputed.
func (d *Diagnosis) nearFault(i int) bool {
	return slices.ContainsFunc(d.symptoms[i].Path, func(branch string) bool {
		return slices.ContainsFunc(d.faults[branch], func(f *fault) bool { return !f.local && !f.Disputed })
	})
}

// Suspects lists the branches that were seen to answer wrongly, and are not known to be at fault or cleared by a replay.
func (d *Diagnosis) Suspects() []string {
	var branches []string
	for i := range d.symptoms {
		s := &d.symptoms[i]
		if s.Seen >= Warned && s.Direct && !s.Local && d.Findings[i].Outcome == SetAside && !slices.Contains(branches, d.own[i]) {
			branches = append(branches, d.own[i])
		}
	}
	return branches
}

// Orders say what to play next for one scenario.
type Orders struct {
	// Faults are those that stand. GoRound asks for all that they have spoilt to be played again.
	Faults  []Fault
	GoRound bool
	// Suspects are the branches at which some play went wrong at once, whether or not that stands.
	Suspects []string
	// Examine holds, by branch, the circumstances in which a failure leans on it.
	Examine map[string][][]string
	// Confirm holds the checks that stand as failures, by index, each with its Doubts.
	Confirm map[int][]string
	// Accuse holds the checks that are Unexplained.
	Accuse []int
	// Unreported tells whether a requirement has no failure that stands: with ordinary, none in ordinary circumstances.
	// From then on it has one.
	Unreported func(requirement string, ordinary bool) bool
}

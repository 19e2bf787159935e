package diagnosis

import (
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
		f := &fault{Fault: Fault{Branch: d.own[i], Variable: s.Variable, Only: s.Only, Binding: s.Seen == Failed, Disputed: true}, local: true}
		at, set.list = len(set.byBranch[f.Branch]), append(set.list, f)
		set.byBranch[f.Branch] = append(set.byBranch[f.Branch], f)
	}
	f := set.byBranch[d.own[i]][at]
	f.local, f.Disputed, f.failures = f.local && s.Local, f.Disputed && s.Disputed, append(f.failures, i)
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
	if slices.Contains(s.AsIf, d.own[i]) && s.Seen != Blocked {
		return
	}
	for at, branch := range s.Path {
		if branch == d.own[i] && s.Seen != Blocked || slices.Contains(s.Cleared, branch) || s.AsIf != nil && !slices.Contains(s.AsIf, branch) {
			continue
		}
		for _, f := range faults[branch] {
			switch {
			case !s.counts(f):
			case s.AsIf != nil, f.Applies(s.Only) && s.relies(at, f):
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
	return f.Variable == "" && !f.local || hasWord(s.Uses[at], f.Variable)
}

// spoilt reports whether one of the faults can account for a symptom.
func (d *Diagnosis) spoilt(faults map[string][]*fault, i int) bool {
	found := false
	d.bearings(faults, i, func(_ *fault, r reach) { found = found || r >= avoided })
	return found
}

func hasWord(words, word string) bool {
	for each := range strings.SplitSeq(words, " ") {
		if each == word && word != "" {
			return true
		}
	}
	return false
}

package diagnosis

import (
	"cmp"
	"slices"
	"strings"
)

// likeliest picks among candidates that each lean on another: the one whose branch accounts for most plays, as weighed by what else is known.
func (d *Diagnosis) likeliest(candidates, found *faultSet, open []int) *fault {
	type score struct {
		disputed, direct, ofStep, missing bool
		plays                             int
		lastPlay                          [2]int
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
			if c == branches[f.Branch] && f.Disputed {
				break
			}
			if play := [2]int{s.Scenario, s.Play}; c.lastPlay != play {
				c.plays, c.lastPlay = c.plays+1, play
			}
		}
	}
	for _, i := range open {
		s, c := &d.symptoms[i], scores[own[i]]
		c.disputed, c.direct = c.disputed || s.Disputed, c.direct || s.Direct
		c.ofStep = c.ofStep || !strings.HasSuffix(s.Requirement, "/nothing-else") && !strings.HasSuffix(s.Requirement, "/remain")
		c.missing = c.missing || strings.Contains(s.Requirement, "/send-")
		count(own[i], s)
		d.bearings(candidates.byBranch, i, func(f *fault, r reach) {
			if r >= avoided {
				count(f, s)
			}
		})
	}
	weights := map[*fault]int{}
	for f, c := range scores {
		weights[f] = max(branches[f.Branch].plays, c.plays)
		for _, factor := range []struct {
			holds bool
			times int
		}{
			// No replay has disputed it, and its message has not come elsewhere.
			{!c.disputed, 8}, {!c.missing || len(f.Only) > 0 || !d.worked(f.Branch), 4},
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
			compareFlags(!restates(a.Branch), !restates(b.Branch)), compareFlags(!a.Disputed, !b.Disputed), cmp.Compare(weights[a], weights[b]),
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

package diagnosis

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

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
		count(own[i], s)
		d.bearings(candidates.byBranch, i, func(f *fault, r reach) {
			if r >= avoided {
				count(f, s)
			}
		})
	}
	weights := map[*fault]float64{}
	for f, c := range scores {
		weights[f] = float64(max(branches[f.Branch].plays, c.plays))
		if r := d.recordOf(f.Branch); d.symptoms[f.failures[0]].Joint {
			// What lies on most paths would account for most plays, so it must also have few that went right.
			weights[f] = math.Sqrt(weights[f]) * math.Pow(float64(r.wrong+1)/float64(r.wrong+r.right+1), 4)
		}
		for _, factor := range []struct {
			holds bool
			times float64
		}{
			// No replay has disputed it, and no other plays speak against it.
			{!c.disputed, 8}, {!d.belied(f), 4},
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
			CompareFlags(!Restates(a.Branch), !Restates(b.Branch)), CompareFlags(!a.Disputed, !b.Disputed), cmp.Compare(weights[a], weights[b]),
			cmp.Compare(x.plays, y.plays), CompareFlags(x.direct, y.direct),
		)
	})
}

// record is how many plays through a branch have gone right, and how many wrong.
type record struct{ right, wrong int }

func (d *Diagnosis) recordOf(branch string) record {
	if d.records != nil {
		return d.records[branch]
	}
	wrong := map[[2]int]bool{}
	for i := range d.symptoms {
		if s := &d.symptoms[i]; s.Seen != Held && (!s.Joint || !s.Local && s.Variable != Fields) {
			wrong[[2]int{s.Scenario, s.Play}] = true
		}
	}
	d.records = map[string]record{}
	for play := range d.plays {
		for _, id := range play.Path {
			r := d.records[id]
			if wrong[[2]int{play.Scenario, play.Play}] {
				r.wrong++
			} else {
				r.right++
			}
			d.records[id] = r
		}
	}
	return d.records[branch]
}

// belied reports whether other plays speak against a candidate: its message has come there, or most have gone on from its state.
func (d *Diagnosis) belied(f *fault) bool {
	r := d.recordOf(f.Branch)
	missing := slices.ContainsFunc(f.failures, func(i int) bool { return strings.Contains(d.symptoms[i].Requirement, "/send-") })
	if f.Variable == State || f.Variable == "" {
		return len(f.Only) == 0 && r.right > r.wrong
	}
	return len(f.Only) == 0 && missing && r.right > 0
}

// CompareFlags orders false before true.
func CompareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

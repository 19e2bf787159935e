package diagnosis

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// orderCauses puts failures before warnings, and among those first the clause that is in the way of most plays.
func (d *Diagnosis) orderCauses(standing []bool) {
	type passage struct {
		clause         string
		scenario, play int
	}
	binding, plays, counted := map[string]bool{}, map[string]int{}, map[passage]bool{}
	for i := range d.symptoms {
		s := &d.symptoms[i]
		count := func(branch string) {
			if p := (passage{spec.ClauseOf(branch), s.Scenario, s.Play}); !counted[p] {
				plays[p.clause], counted[p] = plays[p.clause]+1, true
			}
		}
		if standing[i] {
			clause := spec.ClauseOf(d.own[i])
			if binding[clause] = binding[clause] || s.Seen == Failed; !slices.Contains(d.Causes, clause) {
				d.Causes = append(d.Causes, clause)
			}
			count(clause)
			// A branch that takes too much shows as a failure of its sibling as well.
			for _, sibling := range s.Siblings {
				if len(d.faults[sibling]) > 0 {
					count(sibling)
				}
			}
		}
		d.bearings(d.faults, i, func(f *fault, r reach) {
			if r >= avoided {
				count(f.Branch)
			}
		})
	}
	slices.SortStableFunc(d.Causes, func(a, b string) int {
		return cmp.Or(CompareFlags(binding[b], binding[a]), cmp.Compare(plays[b], plays[a]))
	})
}

// account says what becomes of a symptom that does not stand as a failure. Of the causes in
// its way it names the last to be mended, so that mending them in order frees what each one lists.
func (d *Diagnosis) account(i int) Finding {
	s := &d.symptoms[i]
	var (
		best     reach
		clause   string
		binding  bool
		replayed = true
	)
	d.bearings(d.faults, i, func(f *fault, r reach) {
		switch {
		case r == explains && slices.Contains(s.Round, f.Branch):
		case r == explains:
			replayed = false
		case s.Seen == Held:
			return
		}
		if later := slices.Index(d.Causes, spec.ClauseOf(f.Branch)) > slices.Index(d.Causes, clause); r > best || r == best && later {
			best, clause = r, spec.ClauseOf(f.Branch)
		}
		binding = binding || f.Binding && (r >= avoided || !s.Advised)
	})
	switch {
	case best == apart, s.Seen == Held && replayed:
		return Finding{}
	case s.Seen == Blocked && len(s.Round) > 0, best == explains && replayed:
		return Finding{Replaced, clause}
	case !binding:
		return Finding{Void, clause}
	}
	return Finding{SetAside, clause}
}

package diagnosis

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// cover is a choice of failures that stand, which account for all the others.
type cover struct {
	faultSet
	standing []int
}

func (d *Diagnosis) coverOf(standing []int) *cover {
	c := &cover{faultSet: faultSet{byBranch: map[string][]*fault{}}, standing: standing}
	for _, i := range standing {
		d.add(&c.faultSet, i)
	}
	return c
}

// clauses lists, by clause, the failures that stand.
func (d *Diagnosis) clauses(c *cover) map[string][]int {
	clauses := map[string][]int{}
	for _, i := range c.standing {
		if !Restates(d.own[i]) {
			clauses[spec.ClauseOf(d.own[i])] = append(clauses[spec.ClauseOf(d.own[i])], i)
		}
	}
	return clauses
}

// What a clause costs in a cover. One that only probes show, of which one has held in a replay, is a last resort:
// early on most paths, it would account for any number of true faults.
const clauseCost, disputedCost = 1, 10

func (d *Diagnosis) clauseCost(standing []int) int {
	if slices.ContainsFunc(standing, func(i int) bool { return d.symptoms[i].Disputed }) &&
		!slices.ContainsFunc(standing, func(i int) bool { return d.symptoms[i].Direct }) {
		return disputedCost
	}
	return clauseCost
}

func (d *Diagnosis) costOf(c *cover) (cost int) {
	for _, standing := range d.clauses(c) {
		cost += d.clauseCost(standing)
	}
	return cost
}

// maxRevisions bounds how often a choice is taken back.
const maxRevisions = 8

// findFaults looks for the cheapest clauses that account for every failure, and reports which failures stand.
func (d *Diagnosis) findFaults() []bool {
	var failures []int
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
	best, tried := d.settle(failures, nil), map[*fault]bool{}
	candidates := d.coverOf(failures)
	for range maxRevisions {
		f := d.bestExchange(best, candidates, tried)
		if f == nil {
			break
		}
		tried[f] = true
		only := map[string][]*fault{f.Branch: {f}}
		kept := d.coverOf(slices.DeleteFunc(slices.Clone(best.standing), func(i int) bool { return d.spoilt(only, i) }))
		added := slices.DeleteFunc(slices.Clone(f.failures), func(i int) bool { return d.spoilt(kept.byBranch, i) || slices.Contains(kept.standing, i) })
		if other := d.settle(failures, append(kept.standing, added...)); d.costOf(other) < d.costOf(best) {
			best = other
		}
	}
	standing := make([]bool, len(d.symptoms))
	for _, i := range best.standing {
		standing[i] = true
	}
	d.faults = best.byBranch
	for _, f := range best.list {
		if f.AtTimes = f.Variable == Answer && d.belied(f); !f.local || f.Variable == Fields || d.symptoms[f.failures[0]].Joint {
			d.Faults = append(d.Faults, f.Fault)
		}
	}
	return standing
}

// bestExchange finds a candidate that would account for more of a cover's clauses than it adds; nil if there is none.
func (d *Diagnosis) bestExchange(c, candidates *cover, tried map[*fault]bool) *fault {
	clauses, gains := d.clauses(c), map[*fault]int{}
	for clause, standing := range clauses {
		explained := map[*fault]int{}
		for _, i := range standing {
			d.bearings(candidates.byBranch, i, func(f *fault, r reach) {
				if r >= avoided && spec.ClauseOf(f.Branch) != clause {
					explained[f]++
				}
			})
		}
		for f, n := range explained {
			if n == len(standing) {
				gains[f] += d.clauseCost(standing)
			}
		}
	}
	var best *fault
	for _, f := range candidates.list {
		if clauses[spec.ClauseOf(f.Branch)] == nil {
			gains[f] -= clauseCost
		}
		// What comes early on most paths would account for anything, so it must have nothing against it.
		if gains[f] > gains[best] && !tried[f] && !d.belied(f) && !slices.ContainsFunc(f.failures, func(i int) bool { return d.symptoms[i].Disputed }) {
			best = f
		}
	}
	return best
}

// settle completes a cover. A choice that a later one shows to be a consequence is taken back.
func (d *Diagnosis) settle(failures, certain []int) *cover {
	for revision := 0; ; revision++ {
		c := d.complete(failures, certain)
		certain = slices.DeleteFunc(slices.Clone(c.standing), func(i int) bool { return d.spoilt(c.byBranch, i) })
		if len(certain) == len(c.standing) || revision == maxRevisions {
			return c
		}
	}
}

// complete lets some failures stand, then those that no other could account for, and sets aside what they
// account for. Where each that is left leans on another, the likeliest stands.
func (d *Diagnosis) complete(failures, certain []int) *cover {
	c, stands := d.coverOf(nil), make([]bool, len(d.symptoms))
	for open := slices.Clone(failures); ; {
		for _, i := range certain {
			stands[i], c.standing = true, append(c.standing, i)
			d.add(&c.faultSet, i)
		}
		if open = slices.DeleteFunc(open, func(i int) bool { return stands[i] || d.spoilt(c.byBranch, i) }); len(open) == 0 {
			return c
		}
		candidates := d.coverOf(open)
		certain = slices.DeleteFunc(slices.Clone(open), func(i int) bool {
			return d.symptoms[i].Disputed || Restates(d.own[i]) || d.spoilt(candidates.byBranch, i)
		})
		if len(certain) == 0 {
			certain = d.likeliest(&candidates.faultSet, &c.faultSet, open).failures
		}
	}
}

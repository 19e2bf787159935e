package reports

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// counterexample is the check that best shows why a requirement is broken.
type counterexample struct {
	Scenario *Scenario
	Check    *Check
}

// findCounterexamples picks, for each broken requirement, the most telling of the checks that stand.
func (v *view) findCounterexamples() {
	for s, c := range v.checks() {
		w := counterexample{s, c}
		q := v.requirements[c.Requirement]
		if q == nil || !q.broken() || c.Verdict != q.Verdict {
			continue
		}
		if best, ok := v.counterexamples[q.ID]; !ok || cmp.Or(compareProof(w, best), compareEase(w, best, q.Clause)) < 0 {
			v.counterexamples[q.ID] = w
		}
	}
}

// compareProof puts first what leaves least room for doubt.
func compareProof(a, b counterexample) int {
	indirectness := func(w counterexample) int {
		return slices.Index([]string{"notification", "probe", "state"}, w.Check.Evidence)
	}
	disputed := func(w counterexample) bool { return w.Check.SecondRoute || len(w.Check.Round) > 0 }
	return cmp.Or(cmp.Compare(indirectness(a), indirectness(b)), diagnosis.CompareFlags(disputed(a), disputed(b)))
}

// compareEase puts first what is easiest to follow. A failure in an ordinary call must not pass for one of a special call.
func compareEase(a, b counterexample, clause string) int {
	return cmp.Or(
		cmp.Compare(len(a.Check.Only), len(b.Check.Only)),
		diagnosis.CompareFlags(a.Scenario.Clause != clause, b.Scenario.Clause != clause),
		cmp.Compare(len(a.Check.Leans), len(b.Check.Leans)),
		cmp.Compare(len(a.trace()), len(b.trace())),
	)
}

// orderByCounterexample puts a cause's most telling failure first, and a row of the table, which only sums up, last.
func (v *view) orderByCounterexample(broken []*Requirement) {
	slices.SortStableFunc(broken, func(a, b *Requirement) int {
		x, hasX := v.counterexamples[a.ID]
		y, hasY := v.counterexamples[b.ID]
		if order := cmp.Or(diagnosis.CompareFlags(a.Verdict != Fail, b.Verdict != Fail), diagnosis.CompareFlags(a.Clause == tableClause, b.Clause == tableClause),
			diagnosis.CompareFlags(!hasX, !hasY)); order != 0 || !hasX {
			return order
		}
		return compareProof(x, y)
	})
}

func (w counterexample) probe() *Probe {
	if n := w.Check.Play; n >= 1 && n <= len(w.Scenario.Probes) {
		return &w.Scenario.Probes[n-1]
	}
	return nil
}

func (w counterexample) trace() []Entry {
	if p := w.probe(); p != nil {
		return p.Trace
	}
	return w.Scenario.Trace
}

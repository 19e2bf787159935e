package tester

import (
	"maps"
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/reports"
)

// origin is what it takes to execute a probe again.
type origin struct {
	steps        []Step
	course       *Course
	verification *Verification
	probe        *Probe
}

// attribute adds the failures that only the whole run can tell from consequences: of the branch at which
// an execution deviated with no fault on its way, and of a field that was seen to be wrong only in passing.
func (t *Tester) attribute(old Result, orders diagnosis.Orders) (Result, bool) {
	if old.history == nil || len(orders.Accuse)+len(orders.Confirm)+len(old.history.incidental) == 0 {
		return old, false
	}
	result, list := old.clone(), t.model.hazardsOf(orders.Faults)
	add := func(c Check) {
		made := slices.ContainsFunc(result.Checks, func(other Check) bool {
			return other.attempt == noAttempt && other.Requirement == c.Requirement && other.Play == c.Play
		})
		if !made && orders.Unreported(c.Requirement.ID, len(c.Only) == 0) {
			result.Checks = append(result.Checks, c)
		}
	}
	blame := func(seen *Check, intermittent bool) {
		c := *seen.deviation
		if c.Step, c.Play, c.attempt = seen.Step, seen.Play, noAttempt; intermittent {
			// The same way has led to the right answer too, so nothing on it is to blame.
			c.relies, c.Only = 0, nil
			t.givePath(&c)
		}
		if seen.Verdict == reports.Warn && c.Verdict == reports.Fail {
			// The probe took advice for granted, and a device that does not follow it would go astray just so.
			c.Verdict, c.Advised = reports.Warn, true
		}
		add(c)
	}
	for _, i := range slices.Sorted(maps.Keys(orders.Confirm)) {
		if c := &old.Checks[i]; c.origin != nil && old.Lost == nil && t.isIntermittent(c, result.history) {
			blame(c, true)
		}
	}
	for _, i := range orders.Accuse {
		if c := &old.Checks[i]; c.deviation != nil {
			blame(c, false)
		}
	}
	for _, c := range old.history.incidental {
		// A fault that shows in some circumstances may well be there in others.
		if !slices.ContainsFunc(list.onPath(&c), func(h hazard) bool { return h.spoils&(State|t.model.Circumstances|c.relies) != 0 }) {
			add(c)
		}
	}
	return result, len(result.Checks) > len(old.Checks)
}

// isIntermittent reports whether a probe that has failed on a virtual clock holds when it is merely executed again.
// In real time each failure has been tried again already.
func (t *Tester) isIntermittent(c *Check, h *history) bool {
	key := Digest(c.Play).AndText("again")
	if t.Info.RealTime() || h.tried[key] {
		return false
	}
	h.tried[key] = true
	r := &Run{t: t, steps: c.origin.steps, course: c.origin.course, screening: true}
	for range confirmations {
		if r.replay(c.origin.verification, c.origin.probe).Abort == nil {
			return true
		}
	}
	return false
}

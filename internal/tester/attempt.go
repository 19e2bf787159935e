package tester

import (
	"slices"

	"github.com/floorcheck/floorcheck/reports"
)

// subject is what a check is an attempt at: one variable of a step's assertion or, with none, what the step sees at once.
type subject struct {
	variant  Variant
	step     int
	variable Variables
	// set is 1 where it is the assertion's second try, under the second set of values.
	set int
}

// noAttempt marks a check that an execution made in passing.
const noAttempt = -1

// attempt is the checks that one try at a subject made.
type attempt []*Check

func (a attempt) wrong() bool {
	return slices.ContainsFunc(a, func(c *Check) bool { return c.wrong() })
}

func (a attempt) held() bool {
	return !a.wrong() && slices.ContainsFunc(a, func(c *Check) bool { return c.Verdict == reports.Pass })
}

// attempts lists the subjects in order, and the attempts at each.
func (v *revision) attempts() ([]subject, map[subject][]attempt) {
	var subjects []subject
	bySubject := map[subject][]attempt{}
	for i := range v.result.Checks {
		c := &v.result.Checks[i]
		list := bySubject[c.subject]
		c.index = i
		switch n := len(list); {
		case c.attempt == noAttempt:
			continue
		case n > 0 && list[n-1][0].attempt == c.attempt:
			list[n-1] = append(list[n-1], c)
		case n == 0:
			subjects = append(subjects, c.subject)
			fallthrough
		default:
			list = append(list, attempt{c})
		}
		bySubject[c.subject] = list
	}
	return subjects, bySubject
}

// isClear reports whether no known fault casts doubt on an attempt. Any fault on the way to a failure does.
func (v *revision) isClear(a attempt) bool {
	wrong := a.wrong()
	return !slices.ContainsFunc(a, func(c *Check) bool {
		if wrong && c.Verdict != reports.Pass {
			return slices.ContainsFunc(v.hazards.onPath(c), func(h hazard) bool { return h.Transition != c.tested && h.cost > 0 }) || len(v.hazards.undermining(c)) > 0
		}
		return (c.Verdict == reports.Pass && !wrong) && len(v.hazards.undermining(c)) > 0
	})
}

// relateAttempts tells each check what other attempts have gone round, and gives a path to those that held and are in doubt.
func (v *revision) relateAttempts() {
	subjects, bySubject := v.attempts()
	for _, s := range subjects {
		for _, a := range bySubject[s] {
			for _, c := range a {
				leans, round := len(c.Leans), c.Round
				if c.Contradicted && slices.ContainsFunc(v.hazards.onPath(c), func(h hazard) bool { return h.spoils&^Fields != 0 }) {
					c.withdrawContradiction()
					v.changed = true
				}
				if c.Verdict == reports.Pass {
					if c.Leans, c.Rivals, c.Uses, c.Behind = nil, nil, nil, nil; v.inDoubt(c) {
						v.t.givePath(c)
						c.Behind = v.t.model.list(c.behind & State)
					}
				}
				if c.Round = nil; c.Leans != nil {
					c.Round = v.goneRound(c, bySubject[s])
				}
				// A way round many faults is long, so for a joint branch's state even an earlier attempt speaks against it.
				disputed := c.failed() && (c.vouched || slices.ContainsFunc(bySubject[s], func(other attempt) bool {
					return other.held() && (other[0].attempt > c.attempt || c.Joint && c.variable == State)
				}))
				v.changed = v.changed || leans != len(c.Leans) || !slices.Equal(round, c.Round) || disputed != c.SecondRoute
				c.SecondRoute = disputed
			}
		}
	}
}

// inDoubt reports whether a check may have held only because of a fault. A probe that set out from a wrong state has shown nothing.
func (v *revision) inDoubt(c *Check) bool {
	spoils, _ := v.hazards.At(c.tested, c.Only)
	return len(v.hazards.undermining(c)) > 0 || c.Evidence == ByProbe && spoils&c.behind&State != 0
}

// goneRound lists the branches on a check's path that a later or earlier judgement of the same thing did not rely on.
func (v *revision) goneRound(c *Check, attempts []attempt) []string {
	var others []attempt
	for _, a := range attempts {
		// A failure by a clear way settles what only held, or was not reached. An attempt that held and is in doubt speaks for itself.
		failed := c.failed()
		if a[0].attempt != c.attempt && (failed && a.held() && a[0].attempt > c.attempt || !failed && v.isClear(a) && (a.held() || a.wrong())) {
			others = append(others, a)
		}
	}
	if c.Verdict == reports.Inconclusive && c.subject.variable == 0 {
		// The execution did not get as far as to say what the step asserts.
		for i := range v.result.Checks {
			other := &v.result.Checks[i]
			if other.attempt > c.attempt && other.Requirement == c.Requirement && other.Step == c.Step && other.subject.variant == c.subject.variant &&
				(other.subject.variable != 0 || other.Verdict != reports.Inconclusive) {
				others = append(others, attempt{other})
			}
		}
	}
	// A variant that could not be reached takes nothing from the scenario as written.
	unreached := c.subject.variant != nil && !c.failed()
	var round []string
	for _, id := range c.Leans {
		faulty := slices.ContainsFunc(v.hazards, func(h hazard) bool { return h.ID == id && h.Transition != c.tested })
		if unreached && faulty || slices.ContainsFunc(others, func(a attempt) bool {
			return faulty || !slices.ContainsFunc(a, func(other *Check) bool { return other.path.has(v.t.model.Transitions[id]) })
		}) {
			round = append(round, id)
		}
	}
	return round
}

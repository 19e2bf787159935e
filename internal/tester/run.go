package tester

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/reports"
)

// Run is one scenario on its way: call Next for each step, or for none, and then Verify and Vary.
type Run struct {
	t      *Tester
	steps  []Step
	course *Course
	main   *Execution
	next   int
	// verifications are the assertions of the execution as written, each with the probes that will show it.
	verifications []Verification
	// planned, if set, holds the only assertions that are verified, each with its probes.
	planned map[subject]planned
	// screening marks a run that has one probe, which turn picks.
	screening bool
	turn      int
	result    Result
}

// Start begins a scenario.
func (t *Tester) Start(steps []Step) *Run { return t.start(steps, &Course{}, 0) }

func (t *Tester) start(steps []Step, c *Course, set int) *Run {
	r := &Run{t: t, steps: steps, course: c, result: Result{history: &history{steps: steps, tried: map[Digest]bool{}}}}
	r.restart(set)
	return r
}

func (r *Run) restart(set int) {
	r.main, r.next, r.verifications = r.t.role.NewPlayer(set, r.course).Execution(), 0, nil
	if d := r.course.Detour; d != nil {
		r.next = d.When
	}
}

// Next does the next step as written.
func (r *Run) Next() {
	x, i := r.main, r.next
	r.next++
	step := &r.steps[i]
	judgedBefore := len(x.Checks) + len(x.assertions)
	x.Perform(step, i)
	if x.Abort != nil && len(x.Checks)+len(x.assertions) == judgedBefore {
		for _, requirement := range step.Requirements {
			x.Checks = append(x.Checks, x.aborted(requirement, i, 0))
		}
	}
	if step.Keyword == Then && (i+1 == len(r.steps) || r.steps[i+1].Keyword != Then) {
		r.endBlock()
	}
}

// endBlock ends a run of Then steps, and plans the verification of what they have asserted.
func (r *Run) endBlock() {
	x := r.main
	assertions, missed := x.player.Complete(x.assertions), x.When.Missed
	x.assertions = nil
	x.player.EndReaction()
	switch {
	case len(assertions) == 0:
	case r.screening && x.Abort == nil:
		r.verifications = x.player.Screen(assertions, r.turn)
		for i := range r.verifications {
			r.verifications[i].end = r.next
		}
	default:
		r.plan(assertions, missed)
	}
	// What follows a failure would be judged in a state that the device may not be in.
	if at := slices.IndexFunc(x.Checks, Check.mayMislead); at >= 0 && r.next < len(r.steps) {
		if x.Phase = Preamble; x.Deviates(x.Checks[at].Expected, x.Checks[at].Got, x.Checks[at].At) {
			x.Abort.relies = x.Checks[at].relies
		}
	}
}

// complete does the steps that are left, and sees to it that a quiet device was there.
func (r *Run) complete() *Execution {
	for r.next < len(r.steps) {
		r.Next()
	}
	x := r.main
	if x.Alive || x.Simulated || r.screening || len(r.verifications) == 0 && !slices.ContainsFunc(x.Checks, Check.passed) {
		return x
	}
	if x.player.CheckLiveness(); !x.Alive && x.Abort != nil {
		x.withdraw(Check.passed)
	}
	return x
}

// withdraw replaces some checks by what the abort makes of them.
func (x *Execution) withdraw(which func(Check) bool) {
	for i, c := range x.Checks {
		if which(c) {
			x.Checks[i] = x.aborted(c.Requirement, c.Step, 0)
		}
	}
}

// Verify does the steps that are left, and then the probes.
func (r *Run) Verify() {
	first := true
	x, tried := r.t.retry(func() *Execution {
		if !first {
			r.restart(0)
		}
		first = false
		return r.complete()
	})
	if x.abortedBy(killed) {
		// The checks were made before the loss was known for a death.
		x.withdraw(func(c Check) bool { return c.Verdict == reports.Inconclusive && c.Leans == nil })
		r.verifications = nil
	}
	r.keep(x, "")
	for _, c := range x.Checks {
		r.result.Checks = append(r.result.Checks, tried.qualify(c))
	}
	for i := range r.verifications {
		r.verify(&r.verifications[i], x.Alive)
	}
	if slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.mayMislead() && c.Evidence != ByState }) {
		for i := range r.result.Checks {
			if c := &r.result.Checks[i]; c.Contradicted {
				c.withdrawContradiction()
			}
		}
	}
}

// keep adds an execution to the result, with what it showed besides what it was done for.
func (r *Run) keep(x *Execution, name string) int {
	index, h := len(r.result.Plays), r.result.history
	r.result.Plays = append(r.result.Plays, x.played(name))
	besides := func(c Check) Check {
		c.Step, c.Play, c.attempt = min(c.Step, len(r.steps)-1), index, noAttempt
		return c
	}
	if x.abortedBy(Lost) {
		r.result.Lost = x.Abort.err
	} else if x.abortedBy(killed) {
		r.result.Checks = append(r.result.Checks, besides(x.death()))
	}
	for _, c := range x.incidental {
		h.incidental = append(h.incidental, besides(c))
	}
	for _, e := range x.codingErrors {
		if requirement := r.t.model.Requirement(e.Requirement); r.isNew(e) {
			r.result.Checks = append(r.result.Checks, besides(Check{
				Requirement: requirement, Verdict: broken(requirement.Level), Evidence: ByWire, Step: len(r.steps),
				Expected: cmp.Or(e.Expected, "a well-formed message"), Got: e.Reason, At: e.At, Leans: []string{r.t.model.Coding}, Local: !e.Fatal,
			}))
		}
	}
	return index
}

func (x *Execution) played(name string) Played {
	played := Played{Name: name, Trace: x.trace, From: x.Probe.from, Took: x.Lasted}
	// An execution that was cut short says nothing of the branches that it had got to.
	if !x.Untraced && !x.abortedBy(Unobservable) && !x.abortedBy(Inapplicable) {
		played.Leans = x.Path.ids()
	}
	if p, ok := x.player.(Transcriber); ok && !x.Simulated && !x.abortedBy(Lost) && !x.abortedBy(killed) {
		played.transcript = p.Transcript()
	}
	return played
}

// summary is the record without its trace.
func (p *Played) summary() Played {
	return Played{Name: p.Name, Took: p.Took, transcript: p.transcript}
}

// isNew reports whether a coding error breaks a requirement, and no earlier execution of the scenario had it.
func (r *Run) isNew(e CodingError) bool {
	requirement := r.t.model.Requirement(e.Requirement)
	return requirement != nil && !slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.Requirement == requirement && c.wrong() })
}

// absorb adds another run of the same scenario as a further attempt: some of its checks, and the executions that they are of.
func (r *Run) absorb(other *Run, how string, keep func(*Check) bool) {
	h, places := r.result.history, map[int]int{}
	h.attempts++
	take := func(c Check) Check {
		if _, kept := places[c.Play]; !kept {
			played := other.result.Plays[c.Play]
			if places[c.Play] = len(r.result.Plays); played.Name != "" {
				played.Name += ", "
			}
			played.Name += how
			r.result.Plays = append(r.result.Plays, played)
		}
		if c.Play = places[c.Play]; c.attempt != noAttempt {
			c.attempt = h.attempts
		}
		return c
	}
	for _, c := range other.result.Checks {
		if c.attempt == noAttempt || keep(&c) {
			r.result.Checks = append(r.result.Checks, take(c))
		}
	}
	for _, c := range other.result.history.incidental {
		h.incidental = append(h.incidental, take(c))
	}
	for i, played := range other.result.Plays {
		if _, kept := places[i]; !kept {
			r.result.Further = append(r.result.Further, played.summary())
		}
	}
	if other.result.Lost != nil {
		r.result.Lost = other.result.Lost
	}
}

package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// Run is one scenario on its way: call Next for each step, and then Finish.
type Run struct {
	b      *Bench
	steps  []Step
	course *course
	main   *Play
	next   int
	// trials are the claims of the play as written, each with the probes that will show it.
	trials []trial
	// planned, if set, holds the only claims that are tried, each with its probes.
	planned map[subject]planned
	// screening marks a run that has one probe, which turn picks.
	screening bool
	turn      int
	result    Result
}

// Start begins a scenario.
func (b *Bench) Start(steps []Step) *Run {
	b.introduce()
	return b.start(steps, &course{}, 0)
}

func (b *Bench) start(steps []Step, c *course, set int) *Run {
	r := &Run{b: b, steps: steps, course: c, result: Result{history: &history{steps: steps}}}
	r.restart(set)
	return r
}

func (r *Run) restart(set int) {
	r.main, r.next, r.trials = r.b.newPlay(set, r.course), 0, nil
	if d := r.course.detour; d != nil {
		r.next = d.when
	}
}

// Play runs a whole scenario.
func (b *Bench) Play(steps []Step) Result { return b.Start(steps).Finish() }

// Next plays the next step as written.
func (r *Run) Next() {
	p, i := r.main, r.next
	r.next++
	step := &r.steps[i]
	judgedBefore := len(p.checks) + len(p.claims)
	p.perform(step, i)
	if p.halt != nil && len(p.checks)+len(p.claims) == judgedBefore {
		for _, requirement := range step.Requirements {
			p.checks = append(p.checks, p.halted(requirement, i, 0))
		}
	}
	if step.Keyword == Then && (i+1 == len(r.steps) || r.steps[i+1].Keyword != Then) {
		r.closeBlock()
	}
}

func (p *Play) perform(step *Step, index int) {
	d := p.course.detour
	if d != nil && index == d.when {
		p.lead(d)
	}
	if step.Do == nil || p.halt != nil || d != nil && index < d.when {
		return
	}
	p.step, p.stepIndex, p.phase = step, index, judged
	if step.Keyword == Given {
		p.phase = leading
	}
	switch taken := p.taken; {
	case step.Branch != nil && (taken == nil || step.Branch != taken.branch) && step.Branch.On != "media":
		p.cannotSee("with this device's values, the steps do not lead to " + step.Branch.ID)
	case step.Keyword != Then || p.course.asWritten():
		step.Do(p)
	case d != nil && taken != d.tested:
		p.cannotSee("with this device's values, the other way does not lead to " + d.tested.id)
	default:
		// A claim that does not fit where another way has led is not made.
		story, claims := p.story, len(p.claims)
		if step.Do(p); p.story.differences(&story) != 0 {
			p.story, p.claims = story, p.claims[:claims]
		}
	}
}

// halted is a check that the play did not get to, or that ended it.
func (p *Play) halted(r *spec.Requirement, step int, variable variables) Check {
	h := p.halt
	c := p.check(r, "", variable, p.reliesOnHalt(variable))
	c.Step, c.subject.step, c.Expected, c.Got, c.At = step, step, h.expected, h.got, h.at
	switch h.kind {
	case refuted:
		c.Evidence, c.astray = p.evidence, p.astray()
		return p.failure(c)
	case killed:
		if variable == 0 || len(p.path) == p.probeAt || p.probeAt == 0 {
			return p.blocked(c)
		}
		// What the When has left wrong may be what makes the input fatal.
		c.Evidence = ByProbe
		return p.failure(c)
	case blocked:
		c.astray = p.astray()
		return p.blocked(c)
	case lost:
		c.Verdict = Inconclusive
	case unobservable:
		c.Verdict = NotObservable
	case inapplicable:
		c.Verdict = NotApplicable
	}
	return c
}

// closeBlock ends a run of Then steps: it plans their probes, and asks for the reported state.
func (r *Run) closeBlock() {
	p := r.main
	claims := p.spellOut(p.claims)
	p.claims = nil
	for i := range claims {
		c := &claims[i]
		if c.asserts = c.variable; p.rests != binding || !slices.ContainsFunc(c.requirements, func(r *spec.Requirement) bool { return r.Level == spec.Shall }) {
			// Advice may lean on advice.
			c.asserts |= p.story.advised
		}
	}
	missed := p.missed
	p.closeReaction()
	switch {
	case len(claims) == 0:
	case r.screening && p.halt == nil:
		r.trials = p.screen(claims, r.next, r.turn)
	default:
		r.planTrials(claims, missed)
	}
	// What follows a failure would be judged in a state that the device may not be in.
	if at := slices.IndexFunc(p.checks, func(c Check) bool { return c.wrong() && !c.Local }); at >= 0 && r.next < len(r.steps) {
		if p.phase = leading; p.deviates(p.checks[at].Expected, p.checks[at].Got, p.checks[at].At) {
			p.halt.relies = p.checks[at].relies
		}
	}
}

// playOut plays the steps that are left, and sees to it that a quiet device was there.
func (r *Run) playOut() *Play {
	for r.next < len(r.steps) {
		r.Next()
	}
	p := r.main
	if p.alive || p.dry || r.screening || len(r.trials) == 0 && !slices.ContainsFunc(p.checks, func(c Check) bool { return c.Verdict == Pass }) {
		return p
	}
	if p.showLife(); !p.alive && p.halt != nil {
		for i, c := range p.checks {
			if c.Verdict == Pass {
				p.checks[i] = p.halted(c.Requirement, c.Step, 0)
			}
		}
	}
	return p
}

// Finish plays what is left, then the probes and the variants, and returns what the scenario showed.
func (r *Run) Finish() Result {
	r.finish()
	h := r.result.history
	if h.variants = r.b.variantsOf(r.steps); len(h.variants) > 0 {
		h.varied = map[variant]progress{}
	}
	// After a failure the variants wait until it is known what to go round.
	if !slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.wrong() && !c.Local }) {
		for turn, v := range h.variants {
			r.vary(&course{variant: v}, turn)
		}
	}
	return r.result
}

func (r *Run) finish() {
	first := true
	p, tried := r.b.steadily(func() *Play {
		if !first {
			r.restart(0)
		}
		first = false
		return r.playOut()
	})
	if p.halt != nil && p.halt.kind == killed {
		// The checks were made before the loss was known for a death.
		for i, c := range p.checks {
			if c.Verdict == Inconclusive && c.Leans == nil {
				p.checks[i] = p.halted(c.Requirement, c.Step, 0)
			}
		}
		r.trials = nil
	}
	r.keep(p, "")
	for _, c := range p.checks {
		r.result.Checks = append(r.result.Checks, tried.qualify(c))
	}
	for i := range r.trials {
		r.try(&r.trials[i], p.alive)
	}
	if slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.wrong() && !c.Local && c.Evidence != ByState }) {
		for i := range r.result.Checks {
			if c := &r.result.Checks[i]; c.Contradicted {
				c.withdraw()
			}
		}
	}
}

func (p *Play) played(name string) Played {
	played := Played{Name: name, Trace: p.trace, From: p.probeFrom, Took: p.lasted}
	// A play that was cut short says nothing of the branches that it had got to.
	if !p.untraced && (p.halt == nil || p.halt.kind != unobservable && p.halt.kind != inapplicable) {
		played.Leans = p.path.ids()
	}
	return played
}

// keep adds a play to the result, with what it showed besides what it was played for.
func (r *Run) keep(p *Play, name string) int {
	index, h := len(r.result.Plays), r.result.history
	r.result.Plays = append(r.result.Plays, p.played(name))
	besides := func(c Check) Check {
		c.Step, c.Play, c.attempt = min(c.Step, len(r.steps)-1), index, noAttempt
		return c
	}
	switch {
	case p.halt == nil:
	case p.halt.kind == lost:
		r.result.Lost = p.halt.err
	case p.halt.kind == killed:
		r.result.Checks = append(r.result.Checks, besides(p.death()))
	}
	for _, c := range p.incidental {
		h.incidental = append(h.incidental, besides(c))
	}
	for _, s := range p.slips {
		if requirement := r.b.cat.Requirement(s.requirement); r.isNew(s) {
			r.result.Checks = append(r.result.Checks, besides(Check{
				Requirement: requirement, Verdict: broken(requirement.Level), Evidence: ByWire, Step: len(r.steps),
				Expected: "a well-formed message", Got: s.reason, At: s.at, Leans: []string{codingClause}, Local: !s.fatal,
			}))
		}
	}
	return index
}

// isNew reports whether a slip breaks a requirement, and no earlier play of the scenario had it.
func (r *Run) isNew(s slip) bool {
	requirement := r.b.cat.Requirement(s.requirement)
	return requirement != nil && !slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.Requirement == requirement && c.wrong() })
}

func (r *Run) hasNewSlip(p *Play) bool { return slices.ContainsFunc(p.slips, r.isNew) }

// absorb adds another run of the same scenario as a further attempt: some of its checks, and the plays that they are of.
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
			r.result.Further = append(r.result.Further, Played{Name: played.Name, Took: played.Took})
		}
	}
	if other.result.Lost != nil {
		r.result.Lost = other.result.Lost
	}
}

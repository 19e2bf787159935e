package bench

import (
	"slices"
)

// Run is one scenario on its way: call Next for each step, and then Finish.
type Run struct {
	b     *Bench
	steps []Step
	route int
	main  *Play
	next  int
	// trials are the claims of the play as written, each with the probes that will show it.
	trials []trial
	result Result
}

// Start begins a scenario.
func (b *Bench) Start(steps []Step) *Run {
	b.introduce()
	return &Run{b: b, steps: steps, main: b.newPlay(0, 0)}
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
			c := p.halted(Check{Requirement: requirement, Step: i})
			p.checks = append(p.checks, c)
		}
	}
	if step.Keyword == Then && (i+1 == len(r.steps) || r.steps[i+1].Keyword != Then) {
		r.closeBlock()
	}
}

func (p *Play) perform(step *Step, index int) {
	if step.Do == nil || p.halt != nil {
		return
	}
	p.step, p.stepIndex, p.phase = step, index, judged
	if step.Keyword == Given {
		p.phase = leading
	}
	if step.Branch != nil && step.Branch != p.branch && step.Branch.On != "media" {
		p.cannotSee("with this device's values, the steps do not lead to " + step.Branch.ID)
		return
	}
	step.Do(p)
}

// halted completes a check that the play did not get to, or that ended it.
func (p *Play) halted(c Check) Check {
	h := p.halt
	c.Expected, c.Got, c.At = h.expected, h.got, h.at
	switch h.kind {
	case refuted:
		c.Evidence = p.evidence
		return p.failure(c)
	case blocked:
		c.Verdict = Inconclusive
		c.Leans, c.Rivals = p.blame()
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
	missed := p.missed
	p.closeReaction()
	if len(claims) > 0 {
		state, reported := p.reportedState()
		for _, c := range claims {
			t := trial{claim: c, end: r.next, overlook: missed, listening: p.story.state == silence || p.story.state == hasNoPermission}
			if p.halt != nil {
				for _, requirement := range c.requirements {
					p.checks = append(p.checks, p.halted(Check{Requirement: requirement, Step: c.step}))
				}
				continue
			}
			if t.probes = p.probesFor(c, claims); reported {
				if t.reported = p.compare(c, state); t.reported.known && !t.reported.holds {
					t.differs = p.failure(Check{
						Requirement: anyShall(), Evidence: ByState, Step: c.step, Expected: t.reported.expected, Got: t.reported.got, At: p.now(),
					})
				}
			}
			r.trials = append(r.trials, t)
		}
	}
	// What follows a failure would be judged in a state that the device may not be in.
	if at := slices.IndexFunc(p.checks, func(c Check) bool { return c.wrong() && !c.Local }); at >= 0 && r.next < len(r.steps) {
		p.phase = leading
		p.deviates(p.checks[at].Expected, p.checks[at].Got, p.checks[at].At)
	}
}

// playOut plays the steps that are left, and sees to it that a quiet device was there.
func (r *Run) playOut() *Play {
	for r.next < len(r.steps) {
		r.Next()
	}
	p := r.main
	if !p.alive && slices.ContainsFunc(p.checks, func(c Check) bool { return c.Verdict == Pass }) || !p.alive && len(r.trials) > 0 {
		if p.showLife(); !p.alive && p.halt != nil {
			for i, c := range p.checks {
				if c.Verdict == Pass {
					p.checks[i] = p.halted(Check{Requirement: c.Requirement, Step: c.Step})
				}
			}
		}
	}
	return p
}

// Finish plays what is left, then the probes, and returns what the scenario showed.
func (r *Run) Finish() Result {
	first := true
	p, tried := r.b.steadily(func() *Play {
		if !first {
			r.main, r.next, r.trials = r.b.newPlay(0, r.route), 0, nil
		}
		first = false
		return r.playOut()
	})
	r.keep(p, "")
	for _, c := range p.checks {
		r.result.Checks = append(r.result.Checks, tried.qualify(c))
	}
	r.tryClaims(p.alive)
	if r.route == 0 && r.result.Lost == nil && slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.wrong() && !c.Local }) {
		r.trySecondRoute()
	}
	return r.result
}

// keep adds a play to the result, with the slips in coding that no earlier play had.
func (r *Run) keep(p *Play, name string) int {
	index := len(r.result.Plays)
	played := Played{Name: name, Trace: p.trace, From: p.probeFrom, Leans: p.leans}
	if p.begun {
		played.Took = p.now()
	}
	r.result.Plays = append(r.result.Plays, played)
	if p.halt != nil && p.halt.kind == lost {
		r.result.Lost = p.halt.err
	}
	for _, s := range p.slips {
		requirement := r.b.cat.Requirement(s.Kind.Requirement())
		if requirement == nil || slices.ContainsFunc(r.result.Checks, func(c Check) bool { return c.Requirement == requirement && c.wrong() }) {
			continue
		}
		r.result.Checks = append(r.result.Checks, Check{
			Requirement: requirement, Verdict: broken(requirement.Level), Evidence: ByWire, Step: len(r.steps) - 1, Play: index,
			Expected: "a well-formed message", Got: s.Error(), At: s.at, Leans: []string{codingClause}, Local: !s.Fatal,
		})
	}
	return index
}

// trySecondRoute plays the scenario again by other ways, to tell a fault of its own from one of a clause that it leans on.
func (r *Run) trySecondRoute() {
	second := (&Run{b: r.b, steps: r.steps, route: 1, main: r.b.newPlay(0, 1)}).Finish()
	for i, c := range r.result.Checks {
		if !c.wrong() {
			continue
		}
		passed := false
		for _, again := range second.Checks {
			if again.Requirement != c.Requirement {
				continue
			}
			if again.wrong() {
				passed = false
				break
			}
			// A reported state is no second route for what the wire showed.
			passed = passed || again.Verdict == Pass && again.Step == c.Step && (again.Evidence != ByState || c.Evidence == ByState)
		}
		r.result.Checks[i].SecondRoute = passed
	}
}

package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// trial is a claim with all the evidence that can be had for it.
type trial struct {
	claim
	// end is the number of steps that lead to the claim, and before and after are the stories around their When.
	end           int
	before, after *story
	overlook      bool
	probes        []probe
	// behind is the variables that its probes would fail with.
	behind variables
	// reported is what the device said of the claim, and said the check that this makes.
	reported comparison
	said     Check
}

func (t *trial) subject(r *Run) subject {
	return subject{r.course.variant, t.step, t.variable, int(flags(r.course.set == 1))}
}

func anyShall() *spec.Requirement { return &spec.Requirement{Level: spec.Shall} }

func (r *Run) planTrials(claims []claim, missed bool) {
	p := r.main
	state, reported := p.reportedState()
	before, after := new(p.before), new(p.story)
	for _, c := range claims {
		chosen, isChosen := r.planned[(&trial{claim: c}).subject(r)]
		if p.halt != nil {
			for _, requirement := range c.requirements {
				p.checks = append(p.checks, p.halted(requirement, c.step, 0))
			}
			continue
		}
		t := trial{claim: c, end: r.next, before: before, after: after, overlook: missed, probes: chosen.probes, behind: p.behind(c, claims)}
		if r.planned == nil {
			t.probes = p.probesFor(c, claims)
		} else if !isChosen {
			continue
		}
		if reported {
			t.reported = p.compare(c, state)
		}
		if t.reported.known {
			t.said = p.check(anyShall(), ByState, c.variable, c.variable|stateVariable)
			if t.said.Verdict = Pass; !t.reported.holds {
				t.said.Expected, t.said.Got, t.said.At = t.reported.expected, t.reported.got, p.now()
				t.said = p.failure(t.said)
			}
		}
		r.trials = append(r.trials, t)
	}
}

// behind says which other claims a claim's probes lean on.
func (p *Play) behind(c claim, all []claim) (set variables) {
	// The probe for these states ends by asking who the arbitrator is.
	listening := !p.b.mode.onNetwork && (p.story.state == silence || p.story.state == hasNoPermission)
	switch v := c.variable; {
	case v == arbitratorVariable && listening:
		return 0
	case v == stateVariable && listening:
		return arbitratorVariable
	case v == stateVariable:
		return 0
	case c.implied:
		for _, other := range all {
			if !other.implied {
				set |= other.variable
			}
		}
	}
	if c.variable&counterVariables != 0 {
		set |= timerVariable(c.variable.timer())
	}
	return set | stateVariable
}

// try runs a claim's probes. alive says that the play as written showed the device to be there.
func (r *Run) try(t *trial, alive bool) {
	if t.variable == priorityVariable {
		r.b.askPriority()
	}
	r.shortenTalk(t)
	var checks []Check
	conclusive, halfSeen := len(t.probes) > 0, false
	for i := range t.probes {
		experiment := &t.probes[i]
		if r.result.Lost != nil {
			checks, conclusive = append(checks, Check{Verdict: Inconclusive, Got: r.result.Lost.Error()}), false
			continue
		}
		p, tried := r.b.steadily(func() *Play { return r.replay(t, experiment) })
		c := tried.qualify(p.conclude(t))
		if c.astray != nil && p.halt.kind == refuted {
			c.origin = &origin{r.steps, r.course, t, experiment}
		}
		c.Play, c.subject.set = r.keep(p, experiment.name), int(flags(experiment.again))
		conclusive = conclusive && c.Verdict == Pass && !p.weak
		halfSeen = halfSeen || c.Verdict == NotObservable && experiment.set == 0 && !p.onlyRefutes
		checks = append(checks, c)
	}
	// A timer seen from one side only has not been seen.
	if halfSeen || r.planned[t.subject(r)].partial {
		checks = slices.DeleteFunc(checks, func(c Check) bool { return c.Verdict == Pass })
	}
	if c, counts := t.weighReport(conclusive, alive); counts && (c.Verdict != Pass || !r.planned[t.subject(r)].partial) {
		checks = append(checks, c)
	}
	if len(checks) == 0 && !t.implied && !r.planned[t.subject(r)].partial {
		checks = append(checks, Check{Verdict: NotObservable})
	}
	for _, c := range checks {
		set := c.subject.set
		c.Step, c.subject = t.step, t.subject(r)
		c.subject.set = max(c.subject.set, set)
		for _, requirement := range t.requirements {
			r.result.Checks = append(r.result.Checks, c.on(requirement))
		}
	}
}

// conclude is the check that a probe's play makes.
func (p *Play) conclude(t *trial) Check {
	if p.halt != nil && p.halt.kind == refuted && t.variable&(timerVariables|counterVariables) != 0 && !p.dependsOn(t.variable) {
		// The probe has gone wrong for another reason than the one that it was to show.
		p.halt.kind = blocked
	}
	var c Check
	switch {
	case p.halt != nil:
		if c = p.halted(anyShall(), t.step, t.variable); c.Verdict == Fail || c.Verdict == Warn {
			c.Inference = p.infer(t)
		}
	case p.onlyRefutes:
		return Check{Verdict: NotObservable}
	default:
		c = p.check(anyShall(), p.evidence, t.variable, p.reliesOnHalt(t.variable))
		c.Verdict = Pass
	}
	if c.behind = t.behind; p.whenMissed {
		c.behind |= answerVariable
	}
	if c.wrong() {
		c.Behind = p.b.mode.namesOf(c.behind)
	}
	return c
}

// on is a claim's check as one on a requirement.
func (c Check) on(requirement *spec.Requirement) Check {
	c.Requirement, c.Advised = requirement, c.Advised || requirement.Level != spec.Shall
	switch {
	case c.wrong() && c.Verdict != Inconclusive && requirement.Level == spec.May:
		c.Verdict, c.Expected, c.Got, c.Inference, c.Leans, c.Rivals, c.Clues = NotApplicable, "", unusedOption, "", nil, nil, diagnosis.Clues{}
	case c.Verdict == Fail:
		c.Verdict = broken(requirement.Level)
	case c.Verdict == NotObservable && c.Got == "":
		c.Got = whyUnseen(requirement, "")
	}
	return c
}

// weighReport is what the device said of a claim, which never outweighs what the wire showed.
func (t *trial) weighReport(conclusive, alive bool) (c Check, counts bool) {
	switch c = t.said; {
	case !t.reported.known || t.reported.holds && (!alive || t.implied):
		return c, false
	case !t.reported.holds && conclusive && c.wrong():
		c.Verdict, c.Contradicted, c.Expected = NotObservable, true, ""
		c.Got = t.reported.got + ", but the wire shows " + t.reported.expected
	}
	return c, true
}

// withdraw takes a contradiction back: after a fault, it may well be the probe that is misled.
func (c *Check) withdraw() {
	c.Contradicted, c.Leans, c.Rivals, c.Uses = false, nil, nil, nil
	c.Got = "the reported state and a probe disagree, after the device has gone wrong"
}

// replay plays the steps up to a claim again, and then one probe.
func (r *Run) replay(t *trial, experiment *probe) *Play {
	p := r.b.newPlay(experiment.set, r.course)
	p.replay, p.overlook, p.untraced = true, t.overlook, r.screening
	for i := range t.end {
		p.perform(&r.steps[i], i)
	}
	if p.closeReaction() {
		p.probe(t, experiment)
	}
	return p
}

// probe goes on from the end of a block.
func (p *Play) probe(t *trial, experiment *probe) {
	// The reaction to the When has been judged.
	p.phase, p.asserted, p.whenMissed = leading, t.asserts, p.missed
	p.settle()
	p.sweep()
	p.probeFrom, p.probeAt, p.inputs = len(p.trace), len(p.path), 0
	p.travel(experiment.route)
	switch {
	case p.halt != nil:
	case experiment.run != nil:
		experiment.run(p)
	default:
		p.playSequence(experiment)
	}
	p.settle()
	if p.sweep(); p.halt == nil && !p.alive && !p.dry && !p.untraced {
		p.showLife()
	}
}

// dependsOn reports whether a probe's halt could come of a wrong value that the When has left.
func (p *Play) dependsOn(v variables) bool {
	live := p.reliesOnHalt(v)
	for _, step := range slices.Backward(p.path[min(p.probeAt, len(p.path)):]) {
		if !step.confirmed {
			live |= step.reads
		}
	}
	return live&v != 0
}

// shortenTalk moves probes that would have the device talk until T206 expires to the second set of values, whose short
// talk time saves a virtual clock thousands of packets. A claim that the When starts T206 or T207, or restarts a timer, keeps both sets.
func (r *Run) shortenTalk(t *trial) {
	talkTimer := t.variable&(timerVariable(t206)|timerVariable(t207)) != 0
	restarted := t.variable&t.before.runningTimers() != 0
	if r.b.info.RealTime() || r.b.mode.onNetwork || len(r.b.settings) == 1 || r.course.set != 0 || t.set && (talkTimer || restarted) ||
		!talkTimer && r.main.frames < int(r.b.settings[0].lengths[t206]/frame) {
		return
	}
	dry := &Run{b: r.b.dry(), steps: r.steps, course: r.course}
	var probes []probe
	for _, experiment := range t.probes {
		short := experiment
		short.set = 1
		// A timer that the scenario means to be running must be so with the short values too.
		if p := dry.replay(t, &short); p.halt != nil || p.before.runningTimers() != t.before.runningTimers() {
			probes = append(probes, experiment)
		} else if short.again = false; experiment.again || !t.set {
			probes = append(probes, short)
		}
	}
	t.probes = probes
}

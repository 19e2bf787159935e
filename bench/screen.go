package bench

import "slices"

// vary screens a variant with one play, and plays it in full only if that goes wrong.
func (r *Run) vary(c *course, turn int) {
	if r.result.Lost != nil {
		return
	}
	r.result.history.varied[c.variant] = screened
	// On a virtual clock the second set's short timers save the time of a talker's many packets.
	set := 0
	if !r.b.info.RealTime() && r.b.rehearsesUnder(1, r.steps, c) {
		set = 1
	}
	run := r.b.start(r.steps, c, set)
	run.screening, run.turn, run.main.untraced = true, turn, true
	p := run.playOut()
	if len(run.trials) > 0 && p.halt == nil && !p.wentWrong() {
		p.probe(&run.trials[0], &run.trials[0].probes[0])
	}
	r.result.Further = append(r.result.Further, p.played(c.variant.String()))
	if p.wentWrong() || p.halt != nil && p.halt.kind == lost || len(p.incidental) > 0 || r.hasNewSlip(p) {
		r.varyInFull(c)
	}
}

// rehearsesUnder reports whether the device has a set of values, and the steps get through under it.
func (b *Bench) rehearsesUnder(set int, steps []Step, c *course) bool {
	if set >= len(b.settings) {
		return false
	}
	p := b.dry().newPlay(set, c)
	p.replay = true
	for i := range steps {
		p.perform(&steps[i], i)
	}
	return p.halt == nil
}

// varyInFull plays a variant with all its probes, and keeps it if anything went wrong.
func (r *Run) varyInFull(c *course) {
	r.result.history.varied[c.variant] = playedInFull
	run := r.b.start(r.steps, c, 0)
	run.finish()
	if run.result.Lost == nil && !slices.ContainsFunc(run.result.Checks, Check.wrong) && len(run.result.history.incidental) == 0 {
		for _, played := range run.result.Plays {
			r.result.Further = append(r.result.Further, Played{Name: played.Name, Took: played.Took})
		}
		return
	}
	r.absorb(run, c.variant.String(), func(c *Check) bool { return c.Verdict != NotObservable && c.Verdict != NotApplicable })
}

// screen picks the one probe of a variant's play. Where no message shows that the When was taken, it is on something
// that the When has changed. The variants of a scenario take turns, so that each claim is tried in some kinds of call.
func (p *Play) screen(claims []claim, turn int) []trial {
	if burdens := p.burdens(); burdens != 0 {
		if p.taken.branch != nil {
			burdens |= p.story.differences(&p.before) & (stateVariable | arbitratorVariable | candidateVariable)
		}
		if probes, _ := p.distinguish("fields", burdens, p.course.hazards); len(probes) > 0 {
			return []trial{{claim: claim{variable: burdens, asserts: burdens}, probes: probes}}
		}
	}
	changed := p.story.differences(&p.before)
	_, answered := p.taken.answerTo(&p.input)
	if changed == 0 && !answered {
		turn = 0
	}
	if answered || changed == 0 {
		changed = allVariables
	}
	candidates := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool {
		return c.variable&changed == 0 || c.implied && c.variable != stateVariable || weightOf(c.requirements[0].Level) > p.taken.weight
	})
	// In real time, a long wait is the last resort.
	long := func(c claim) bool {
		return p.b.info.RealTime() && c.variable&timerVariables != 0 && p.lengths[c.variable.timer()] > 20*p.tolerance
	}
	for _, slow := range []bool{false, true} {
		for i := range candidates {
			c := candidates[(turn+i)%len(candidates)]
			if c.set = false; long(c) != slow || slow && answered {
				continue
			}
			probes := p.probesFor(c, claims)
			if len(probes) > 1 && c.variable&timerVariables != 0 && p.before.timers[c.variable.timer()].running {
				// A timer that was running can only be early.
				probes = probes[1:]
			}
			if len(probes) > 0 {
				return []trial{{claim: c, probes: probes}}
			}
		}
	}
	return nil
}

package bench

import "slices"

// vary screens a variant with one play, and plays it in full only if that goes wrong.
func (r *Run) vary(c *course, turn int) {
	if r.result.Lost != nil {
		return
	}
	r.result.history.varied[c.variant] = screened
	if c.variant.form == everyForm {
		r.b.askPriority()
	}
	// On a virtual clock the second set's short timers save the time of a talker's many packets.
	set := 0
	if !r.b.info.RealTime() && r.b.rehearsesUnder(1, r.steps, c) {
		set = 1
	}
	run := r.b.start(r.steps, c, set)
	run.screening, run.turn, run.main.untraced = true, turn, true
	p := run.playOut()
	shows := func(p *Play) bool {
		r.result.Further = append(r.result.Further, p.played(c.variant.String()))
		return p.wentWrong() || p.halt != nil && p.halt.kind == lost || len(p.incidental) > 0 || r.hasNewSlip(p)
	}
	var further []probe
	if len(run.trials) > 0 && p.halt == nil && !p.wentWrong() {
		p.probe(&run.trials[0], &run.trials[0].probes[0])
		further = run.trials[0].probes[1:]
	}
	if shows(p) || slices.ContainsFunc(further, func(experiment probe) bool {
		experiment.set = set
		return shows(run.replay(&run.trials[0], &experiment))
	}) {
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
func (p *Play) screen(claims []claim, end, turn int) []trial {
	if burdens := p.burdens(); burdens != 0 {
		state, reported := p.reportedState()
		for _, c := range claims {
			if said := p.compare(c, state); reported && said.known && !said.holds {
				p.stop(refuted, said.expected, said.got)
			}
		}
		probes, _ := p.distinguish("fields", burdens, p.course.hazards)
		if taken := p.screenClaims(claims, turn); p.taken.branch != nil && taken != nil {
			probes = append(probes, taken[0].probes...)
		}
		if len(probes) > 0 {
			return []trial{{claim: claim{variable: burdens, asserts: burdens | p.story.advised}, end: end, probes: probes}}
		}
	}
	return p.screenClaims(claims, turn)
}

func (p *Play) screenClaims(claims []claim, turn int) []trial {
	changed := p.story.differences(&p.before)
	_, answered := p.taken.answerTo(&p.input)
	candidates := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool {
		return c.variable&changed == 0 && (c.implied || !answered && changed != 0) || weightOf(c.requirements[0].Level) > p.taken.weight
	})
	if changed == 0 && !answered {
		turn = 0
	}
	long := func(c claim) bool {
		return p.b.info.RealTime() && c.variable&(timerVariables|counterVariables) != 0
	}
	defer func(was variables) { p.asserted, p.nodes = was, 0 }(p.asserted)
	var fallback []trial
	// A search is the last resort, and so in real time is a wait for a timer.
	for _, pass := range []struct{ slow, searched bool }{{false, false}, {false, true}, {true, false}} {
		for i := range candidates {
			c := candidates[(turn+i)%len(candidates)]
			if c.set, p.asserted = false, c.asserts; long(c) != pass.slow || answered && (pass.slow || pass.searched) {
				continue
			}
			probes := p.writtenProbes(c, claims)
			if pass.searched {
				// The state is what tells most surely whether the When was taken.
				if p.nodes = maxScreenNodes; c.variable == stateVariable {
					p.nodes = maxNodes
				}
				probes = p.searchedProbes(c, probes)
			}
			for j := range probes {
				t := []trial{{claim: c, probes: probes[j : j+1]}}
				if p.serves(&t[0], answered) {
					return t
				}
				if fallback == nil && !answered {
					fallback = t
				}
			}
		}
	}
	return fallback
}

// serves reports whether a trial's probe is clear of hazards and, unless a message has shown
// that the When was taken, would go wrong on a device that has ignored it.
func (p *Play) serves(t *trial, answered bool) bool {
	if answered && len(p.course.hazards) == 0 {
		return true
	}
	dry := p.dryCopy()
	if dry.probe(t, &t.probes[0]); dry.halt != nil || dry.isHindered(t) {
		return false
	}
	right := p.here()
	wrong := position{story: p.ignoringWhen()}
	r := rehearsal{Play: p, shown: t.variable & (queueVariable | callVariable), limit: open}
	return answered || r.follows(&right, &wrong, dry.given)
}

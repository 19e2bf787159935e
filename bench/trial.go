package bench

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/spec"
)

// trial is a claim with all the evidence that can be had for it.
type trial struct {
	claim
	// end is the number of steps that lead to the claim.
	end      int
	overlook bool
	probes   []probe
	// reported is what the device said of it at the time at; leans and advised go with a report that differs.
	reported comparison
	at       time.Duration
	leans    []string
	advised  bool
	// checks are as on a "shall"; each requirement gets its own copy of them.
	checks []Check
}

func (t *trial) refuted() bool {
	return slices.ContainsFunc(t.checks, func(c Check) bool { return c.wrong() && c.Verdict != Inconclusive })
}

// tryClaims runs each claim's probes. alive says that the play as written showed the device to be there.
func (r *Run) tryClaims(alive bool) {
	for i := range r.trials {
		t := &r.trials[i]
		if len(t.requirements) > 0 {
			r.try(t, alive)
		}
	}
	for i := range r.trials {
		t := &r.trials[i]
		shadowed := slices.ContainsFunc(r.trials, func(other trial) bool { return other.end == t.end && r.explains(&other, t) })
		for _, c := range t.checks {
			for _, requirement := range t.requirements {
				c := c
				c.Requirement = requirement
				if c.Verdict == Fail {
					c.Verdict = broken(requirement.Level)
				}
				if shadowed && c.wrong() && c.Evidence != ByState {
					c.Verdict, c.Evidence = Inconclusive, ""
				}
				if c.Verdict == NotObservable && c.Got == "" {
					c.Got = whyUnseen(requirement, "")
				}
				r.result.Checks = append(r.result.Checks, c)
			}
		}
	}
}

// explains reports whether one refuted claim is enough to make another's probes fail.
func (r *Run) explains(cause, effect *trial) bool {
	if !cause.refuted() || cause.aspect == effect.aspect && cause.timer == effect.timer {
		return false
	}
	// The probe for a listening state ends by asking who the arbitrator is.
	wrongArbitrator := func(t *trial) bool {
		return t.aspect == arbitratorAspect && slices.ContainsFunc(t.checks, func(c Check) bool { return c.wrong() && c.Evidence == ByProbe })
	}
	switch {
	case effect.aspect == stateAspect:
		return wrongArbitrator(cause)
	case cause.aspect == stateAspect:
		return !wrongArbitrator(effect)
	case cause.aspect == timerAspect && effect.aspect == counterAspect && cause.timer == effect.timer:
		return true
	}
	return effect.implied && !cause.implied
}

func (r *Run) try(t *trial, alive bool) {
	base := Check{Requirement: &spec.Requirement{Level: spec.Shall}, Step: t.step}
	conclusive, halfSeen := len(t.probes) > 0, false
	for _, experiment := range t.probes {
		c := base
		if r.result.Lost != nil {
			c.Verdict, c.Got = Inconclusive, r.result.Lost.Error()
			t.checks, conclusive = append(t.checks, c), false
			continue
		}
		p, tried := r.b.steadily(func() *Play { return r.replay(t, experiment) })
		c.Play = r.keep(p, experiment.name)
		switch {
		case p.halt != nil:
			c = p.halted(c)
		case p.onlyRefutes:
			c.Verdict, c.Got = NotObservable, "this scenario can only show it wrong"
		default:
			c.Verdict, c.Evidence = Pass, p.evidence
		}
		c = tried.qualify(c)
		conclusive = conclusive && c.Verdict == Pass && !p.weak
		halfSeen = halfSeen || c.Verdict == NotObservable && experiment.set == 0
		t.checks = append(t.checks, c)
	}
	// A timer seen from one side only has not been seen.
	if halfSeen {
		t.checks = slices.DeleteFunc(t.checks, func(c Check) bool { return c.Verdict == Pass })
	}
	r.weighReport(t, base, conclusive, alive)
	if len(t.checks) == 0 && !t.implied {
		base.Verdict = NotObservable
		t.checks = append(t.checks, base)
	}
}

// weighReport adds what the device said of a claim, which never outweighs what the wire showed.
func (r *Run) weighReport(t *trial, c Check, conclusive, alive bool) {
	c.Evidence = ByState
	switch {
	case !t.reported.known || t.reported.holds && (!alive || t.implied):
		return
	case t.reported.holds:
		c.Verdict = Pass
	case conclusive:
		c.Verdict, c.Contradicted = NotObservable, true
		c.Got = t.reported.got + ", but the wire shows " + t.reported.expected
	default:
		c.Verdict, c.Expected, c.Got, c.At, c.Leans = Fail, t.reported.expected, t.reported.got, t.at, t.leans
		if t.advised {
			c.Verdict = Warn
		}
	}
	t.checks = append(t.checks, c)
}

// replay plays the steps up to a claim again, and then one probe.
func (r *Run) replay(t *trial, experiment probe) *Play {
	p := r.b.newPlay(experiment.set, r.route)
	p.replay, p.overlook = true, t.overlook
	for i := range t.end {
		p.perform(&r.steps[i], i)
	}
	p.closeReaction()
	if p.halt != nil {
		return p
	}
	// The reaction to the When was judged in the play as written.
	p.phase = leading
	p.settle()
	p.sweep()
	p.probeFrom = len(p.trace)
	p.travel(experiment.route)
	if p.halt == nil {
		experiment.run(p)
	}
	p.settle()
	if p.sweep(); p.halt == nil && !p.alive {
		p.showLife()
	}
	return p
}

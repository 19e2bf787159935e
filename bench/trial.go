package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// trial is a claim with all the evidence that can be had for it.
type trial struct {
	claim
	// end is the number of steps that lead to the claim.
	end      int
	overlook bool
	probes   []probe
	// listening is set where the probe for the state ends by asking who the arbitrator is.
	listening bool
	// reported is what the device said of the claim, and differs the check that fails if that was something else.
	reported comparison
	differs  Check
	// checks are on anyShall; each requirement gets its own copy of them.
	checks []Check
}

func anyShall() *spec.Requirement { return &spec.Requirement{Level: spec.Shall} }

// refutedBy reports whether the claim was seen not to hold, by the given evidence or by any if that is empty.
func (t *trial) refutedBy(evidence Evidence) bool {
	return slices.ContainsFunc(t.checks, func(c Check) bool {
		return c.wrong() && c.Verdict != Inconclusive && (evidence == "" || c.Evidence == evidence)
	})
}

// rank orders claims so that each comes before those whose probes lean on it.
func (t *trial) rank() int {
	switch {
	case t.aspect == arbitratorAspect && t.listening && t.refutedBy(ByProbe):
		return 0
	case t.aspect == stateAspect:
		return 1
	case t.implied:
		return 4
	case t.aspect == counterAspect:
		return 3
	}
	return 2
}

// explains reports whether a refuted claim is enough to make the probes of a later one fail.
func (t *trial) explains(later *trial) bool {
	switch {
	case t.end != later.end || t.rank() == later.rank():
		return false
	case t.rank() == 0:
		return later.aspect == stateAspect || later.implied
	case later.rank() == 3 && t.aspect != stateAspect:
		return t.aspect == timerAspect && t.timer == later.timer
	}
	return true
}

// tryClaims runs each claim's probes. alive says that the play as written showed the device to be there.
// A claim whose probe fails only because of another that failed is inconclusive.
func (r *Run) tryClaims(alive bool) {
	for i := range r.trials {
		r.try(&r.trials[i], alive)
	}
	slices.SortStableFunc(r.trials, func(a, b trial) int { return a.rank() - b.rank() })
	var causes []*trial
	for i := range r.trials {
		t := &r.trials[i]
		shadowed := t.overlook || slices.ContainsFunc(causes, func(cause *trial) bool { return cause.explains(t) })
		if t.refutedBy("") && (!shadowed || t.aspect == stateAspect) {
			causes = append(causes, t)
		}
		astray := slices.IndexFunc(causes, func(cause *trial) bool {
			return cause.aspect == stateAspect && cause.refutedBy(ByProbe) && cause.explains(t)
		})
		for _, seen := range t.checks {
			if astray >= 0 && seen.Verdict == Pass && seen.Evidence == ByProbe {
				// The probe set out from another state than it took the device to be in.
				wrong := causes[astray].checks
				step := seen.Step
				seen = wrong[slices.IndexFunc(wrong, Check.wrong)]
				seen.Step, seen.Evidence = step, ByProbe
			}
			for _, requirement := range t.requirements {
				r.result.Checks = append(r.result.Checks, seen.on(requirement, shadowed))
			}
		}
	}
}

// on is a claim's check as one on a requirement.
func (c Check) on(requirement *spec.Requirement, shadowed bool) Check {
	c.Requirement = requirement
	switch {
	case shadowed && c.wrong() && c.Evidence != ByState:
		c.Verdict, c.Evidence = Inconclusive, ""
	case c.Verdict == Fail:
		c.Verdict = broken(requirement.Level)
	case c.Verdict == NotObservable && c.Got == "":
		c.Got = whyUnseen(requirement, "")
	}
	return c
}

func (r *Run) try(t *trial, alive bool) {
	base := Check{Requirement: anyShall(), Step: t.step}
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
			c.Verdict = NotObservable
		default:
			c.Verdict, c.Evidence = Pass, p.evidence
		}
		c = tried.qualify(c)
		conclusive = conclusive && c.Verdict == Pass && !p.weak
		halfSeen = halfSeen || c.Verdict == NotObservable && experiment.set == 0 && !p.onlyRefutes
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
		c = t.differs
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

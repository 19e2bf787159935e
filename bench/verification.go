package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// Complete spells out a block's assertions, and says what the probes of each may take for granted.
func (p player) Complete(assertions []assertion) []assertion {
	assertions = p.spellOut(assertions)
	for i := range assertions {
		a := &assertions[i]
		if a.Asserts = a.Variable; p.x.Rests != tester.Binding || !slices.ContainsFunc(a.Requirements, func(r *spec.Requirement) bool { return r.Level == spec.Shall }) {
			// Advice may lean on advice.
			a.Asserts |= p.model.advised
		}
	}
	return assertions
}

func (p player) Verifications(assertions []assertion, withProbes bool) []tester.Verification {
	state, reported := p.reportedState()
	if p.x.Abort != nil {
		return nil
	}
	before, after := new(p.before), new(p.model)
	list := make([]tester.Verification, len(assertions))
	for i, a := range assertions {
		v := &list[i]
		v.Assertion, v.Behind = a, p.behind(a, assertions)
		v.Premise = func() string { return p.premise(a, before, after) }
		v.Ready = func(v *tester.Verification, simulate func(*tester.Probe) *tester.Execution) {
			if a.Variable == priorityVariable {
				p.b.askPriority()
			}
			p.shortenTalk(v, before.runningTimers(), simulate)
		}
		if withProbes {
			v.Probes = p.probesFor(a, assertions)
		}
		if reported {
			v.Reported = p.compare(a, state)
		}
	}
	return list
}

// shortenTalk moves probes that would have the device talk until T206 expires to the second set of values, whose short talk time saves
// a virtual clock thousands of packets. An assertion that the When starts T206 or T207, or restarts a timer that ran, keeps both sets.
func (p *Play) shortenTalk(v *tester.Verification, ran variables, simulate func(*tester.Probe) *tester.Execution) {
	talkTimer := v.Variable&(t206.Variable()|t207.Variable()) != 0
	if b := p.b; b.info.RealTime() || b.edition.onNetwork || len(b.settings) == 1 || p.x.Course.Set != 0 || v.Set && (talkTimer || v.Variable&ran != 0) ||
		!talkTimer && p.frames < int(b.settings[0].lengths[t206]/frame) {
		return
	}
	var probes []tester.Probe
	for _, probe := range v.Probes {
		short := probe
		short.Set = tester.SecondSet
		// A timer that the scenario means to be running must be so with the short values too.
		if x := simulate(&short); x.Abort != nil || playOf(x.Player()).before.runningTimers() != ran {
			probes = append(probes, probe)
		} else if short.Again = false; probe.Again || !v.Set {
			probes = append(probes, short)
		}
	}
	v.Probes = probes
}

// behind says which other assertions an assertion's probes lean on.
func (p *Play) behind(c assertion, all []assertion) (set variables) {
	// The probe for these states ends by asking who the arbitrator is.
	listening := !p.b.edition.onNetwork && (p.model.state == silence || p.model.state == hasNoPermission)
	switch v := c.Variable; {
	case v == arbitratorVariable && listening:
		return 0
	case v == tester.State && listening:
		return arbitratorVariable
	case v == tester.State:
		return 0
	case c.Implied:
		for _, other := range all {
			if !other.Implied {
				set |= other.Variable
			}
		}
	}
	if c.Variable&tester.Counters != 0 {
		set |= c.Variable.Timer().Variable()
	}
	return set | tester.State
}

package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// Screen picks the one probe of a variant's play. Where no message shows that the When was taken, it is on something
// that the When has changed. The variants of a scenario take turns, so that each assertion is tried in some kinds of call.
func (p player) Screen(assertions []assertion, turn int) []tester.Verification {
	if atRisk := p.atRisk(); atRisk != 0 {
		state, reported := p.reportedState()
		for _, c := range assertions {
			if said := p.compare(c, state); reported && said.Known && !said.Holds {
				p.x.Stop(tester.Refuted, said.Expected, said.Got)
			}
		}
		probes, _ := p.distinguish("fields", atRisk, p.x.Course.Hazards)
		if taken := p.screenAssertions(assertions, turn); p.taken.Branch != nil && taken != nil {
			probes = append(probes, taken[0].Probes...)
		}
		if len(probes) > 0 {
			return []tester.Verification{{Assertion: assertion{Variable: atRisk, Asserts: atRisk | p.model.advised}, Probes: probes}}
		}
	}
	return p.screenAssertions(assertions, turn)
}

func (p *Play) screenAssertions(assertions []assertion, turn int) []tester.Verification {
	changed := p.model.differences(&p.before)
	_, answered := p.taken.answerTo(&p.input)
	candidates := slices.DeleteFunc(slices.Clone(assertions), func(c assertion) bool {
		return c.Variable&changed == 0 && (c.Implied || !answered && changed != 0) || tester.WeightOf(c.Requirements[0].Level) > p.taken.weight
	})
	if changed == 0 && !answered {
		turn = 0
	}
	long := func(c assertion) bool {
		return p.b.info.RealTime() && c.Variable&(tester.Timers|tester.Counters) != 0
	}
	defer func(was variables) { p.x.Asserted, p.nodes = was, 0 }(p.x.Asserted)
	if !answered && p.model.private() && !p.b.info.RealTime() && changed&tester.Timers != 0 {
		// A private call has so few probes that one alone may miss what was left undone.
		if all := p.allWritten(candidates, assertions); len(all.Probes) > 0 {
			return []tester.Verification{all}
		}
	}
	var fallback []tester.Verification
	// A search is the last resort, and so in real time is a wait for a timer.
	for _, pass := range []struct{ slow, searched bool }{{false, false}, {false, true}, {true, false}} {
		for i := range candidates {
			c := candidates[(turn+i)%len(candidates)]
			if c.Set, p.x.Asserted = false, c.Asserts; long(c) != pass.slow || answered && (pass.slow || pass.searched) {
				continue
			}
			probes := p.writtenProbes(c, assertions)
			if pass.searched {
				// The state is what tells most surely whether the When was taken.
				if p.nodes = maxScreenNodes; c.Variable == tester.State {
					p.nodes = maxNodes
				}
				probes = p.searchedProbes(c, probes)
			}
			for j := range probes {
				t := []tester.Verification{{Assertion: c, Probes: probes[j : j+1 : j+1]}}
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

// allWritten joins the probes that some assertions have without a search.
func (p *Play) allWritten(candidates, assertions []assertion) (all tester.Verification) {
	for _, c := range candidates {
		c.Set, p.x.Asserted = false, c.Asserts
		all.Variable, all.Asserts = all.Variable|c.Variable, all.Asserts|c.Asserts
		all.Probes = append(all.Probes, p.writtenProbes(c, assertions)...)
	}
	return all
}

// serves reports whether a verification's probe is clear of hazards and, unless a message has shown
// that the When was taken, would go wrong on a device that has ignored it.
func (p *Play) serves(t *tester.Verification, answered bool) bool {
	if answered && len(p.x.Course.Hazards) == 0 {
		return true
	}
	fork := p.fork()
	if fork.x.Try(&t.Assertion, &t.Probes[0]); fork.x.Abort != nil || fork.x.IsHindered(t.Variable) {
		return false
	}
	right := p.here()
	wrong := position{modelState: p.ignoringWhen()}
	r := lookahead{Play: p, shown: t.Variable & (queueVariable | callVariable), limit: tester.Open}
	return answered || r.follows(&right, &wrong, fork.given)
}

package tester

import (
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/reports"
)

// planned is the probes for one assertion. They are partial if their holding does not show it.
type planned struct {
	probes  []Probe
	partial bool
}

// replayBlock executes some subjects of one block again, unless the best plan for them has been executed before.
func (v *revision) replayBlock(needs []need) {
	steps, variant := v.steps[:v.endOf(needs[0].step)], needs[0].variant
	list := v.hazards
	for _, n := range needs {
		list = list.suspecting(DoubtfulCost, n.doubts...)
	}
	if slices.ContainsFunc(needs, func(n need) bool { return len(n.doubts) > 0 }) {
		list = list.suspecting(suspectCost, v.suspects...)
	}
	c := v.goRound(steps, variant, needs[0].set, list)
	if c == nil {
		return
	}
	way := c.Way
	isNew := func(s subject, plan Digest) bool {
		key := way.And(uint64(plan)).And(uint64(s.set)<<48 | uint64(s.step)<<32 | uint64(s.variable)).AndText(wordsOf(variant))
		tried := v.result.history.tried[key]
		v.result.history.tried[key] = true
		return !tried
	}
	direct := map[subject]bool{}
	for _, n := range needs {
		direct[n.subject] = n.variable == 0 && way != 0 && isNew(n.subject, 0)
	}
	simulation := v.t.role.Simulation().start(steps, c, 0)
	if simulation.complete().Abort != nil {
		return
	}
	run := v.t.start(steps, c, 0)
	run.planned = map[subject]planned{}
	for i := range simulation.verifications {
		t := &simulation.verifications[i]
		s := simulation.subjectOf(&t.Assertion)
		at := slices.IndexFunc(needs, func(n need) bool { return n.subject == s })
		unplayed := at < 0 && direct[subject{variant: variant, step: t.Step}] && !slices.ContainsFunc(v.result.Checks, func(c Check) bool { return c.subject == s })
		if t.end != len(steps) || at < 0 && !unplayed {
			continue
		}
		n := need{subject: s}
		if at >= 0 {
			n, t.Probes = needs[at], slices.DeleteFunc(t.Probes, func(probe Probe) bool { return probe.Again })
		}
		if chosen, plan := simulation.chooseProbes(t, n, unplayed); (plan != 0 || way != 0) && isNew(s, plan) {
			// Where the way leaves the variable otherwise than the scenario's own, the assertion may hold without the When's doing.
			chosen.partial = chosen.partial || t.Variable&c.Differs != 0
			run.planned[s] = chosen
		}
	}
	if len(run.planned) == 0 && !slices.Contains(slices.Collect(maps.Values(direct)), true) {
		return
	}
	run.Verify()
	v.absorb(run, c.describe(), func(c *Check) bool {
		first := c.subject
		first.set = needs[0].set
		_, probed := run.planned[first]
		return probed || direct[c.subject] || c.subject.variable == 0 && c.Verdict == reports.Inconclusive && c.Leans == nil
	})
	v.changed = true
}

func (v *revision) goRound(steps []Step, variant Variant, set int, list Hazards) *Course {
	return v.t.role.GoRound(steps, Course{Variant: variant, Set: set, Hazards: list.Besides(v.result.tested()), Fit: v.fit})
}

func wordsOf(v Variant) string {
	if v == nil {
		return ""
	}
	return v.String()
}

func (c *Course) describe() string {
	words := []string{wordsOf(c.Variant), "", "by other branches"}
	if c.Set == SecondSet {
		words[1] = SecondSetWords
	}
	if c.Way != 0 {
		words[2] = "by another way"
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", ")
}

// chooseProbes keeps an assertion's own probes where those are clear of hazards, and else searches for others.
// plan sums up the choice, and is 0 for the probes as they were first executed.
func (r *Run) chooseProbes(t *Verification, n need, unplayed bool) (chosen planned, plan Digest) {
	hindered := len(n.used) > 0
	for i := range t.Probes {
		hindered = hindered || r.replay(t, &t.Probes[i]).IsHindered(t.Variable)
		plan = plan.And(uint64(t.Probes[i].Transfer))
	}
	if !hindered {
		return planned{probes: t.Probes}, plan
	}
	probes, complete := r.main.player.Distinguish(t.Assertion, r.course.Hazards.suspecting(usedCost, n.used...))
	if len(probes) == 0 && n.unproven {
		// What is taken for a fault on the only way may itself be a consequence of this one.
		probes, _ = r.main.player.Distinguish(t.Assertion, r.course.Hazards.Besides(nil))
	}
	if len(probes) == 0 || !complete && unplayed {
		probes, complete = slices.Concat(probes, t.Probes), true
	}
	for i := range probes {
		plan = plan.And(uint64(probes[i].Sequence))
	}
	return planned{probes, !complete}, plan
}

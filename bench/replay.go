package bench

import (
	"maps"
	"slices"
	"strings"
)

// planned is the probes for one claim. They are partial if their holding does not show it.
type planned struct {
	probes  []probe
	partial bool
}

// replayBlock plays some subjects of one block again, unless the best plan for them has been played before.
func (v *revision) replayBlock(needs []need) {
	steps, variant := v.steps[:v.endOf(needs[0].step)], needs[0].variant
	list := v.hazards
	for _, n := range needs {
		list = list.suspecting(doubtfulCost, n.doubts...)
	}
	if slices.ContainsFunc(needs, func(n need) bool { return len(n.doubts) > 0 }) {
		list = list.suspecting(suspectCost, v.suspects...)
	}
	c := v.courseRound(steps, variant, needs[0].set, list)
	if c == nil {
		return
	}
	var way digest
	var differs variables
	if c.detour != nil {
		way, differs = digestOf(c.detour.inputs).and(uint64(len(c.overlooked))+1), c.detour.differs
	}
	if c.set == withoutRepeats {
		// A count that is wrong may not show at this limit.
		way, differs = way.and(uint64(c.set)), differs|counterVariables
	}
	isNew := func(s subject, plan digest) bool {
		key := way.and(uint64(plan)).and(uint64(s.set)<<48 | uint64(s.step)<<32 | uint64(s.variable)).andText(variant.String())
		tried := v.result.history.tried[key]
		v.result.history.tried[key] = true
		return !tried
	}
	direct := map[subject]bool{}
	for _, n := range needs {
		direct[n.subject] = n.variable == 0 && way != 0 && isNew(n.subject, 0)
	}
	dry := v.b.dry().start(steps, c, 0)
	if dry.playOut().halt != nil {
		return
	}
	run := v.b.start(steps, c, 0)
	run.planned = map[subject]planned{}
	for i := range dry.trials {
		t := &dry.trials[i]
		s := t.subject(dry)
		at := slices.IndexFunc(needs, func(n need) bool { return n.subject == s })
		unplayed := at < 0 && direct[subject{variant: variant, step: t.step}] && !slices.ContainsFunc(v.result.Checks, func(c Check) bool { return c.subject == s })
		if t.end != len(steps) || at < 0 && !unplayed {
			continue
		}
		n := need{subject: s}
		if at >= 0 {
			n, t.probes = needs[at], slices.DeleteFunc(t.probes, func(experiment probe) bool { return experiment.again })
		}
		if chosen, plan := dry.chooseProbes(t, n, unplayed); (plan != 0 || way != 0) && isNew(s, plan) {
			// Where the way leaves the variable otherwise than the scenario's own, the claim may hold without the When's doing.
			chosen.partial = chosen.partial || t.variable&differs != 0
			run.planned[s] = chosen
		}
	}
	if len(run.planned) == 0 && !slices.Contains(slices.Collect(maps.Values(direct)), true) {
		return
	}
	run.finish()
	v.absorb(run, v.describe(c), func(c *Check) bool {
		first := c.subject
		first.set = needs[0].set
		_, probed := run.planned[first]
		return probed || direct[c.subject] || c.subject.variable == 0 && c.Verdict == Inconclusive && c.Leans == nil
	})
	v.changed = true
}

// courseRound is the best course for some steps; nil if they lead to no transition.
func (v *revision) courseRound(steps []Step, variant variant, set int, list hazards) *course {
	o := v.b.outlineOf(steps, variant, set)
	if o == nil {
		return nil
	}
	list = list.besides(o.tested).besides(v.result.tested())
	c := &course{variant: variant, set: set, hazards: list, overlooked: list.mute(), detour: v.b.goRound(o, list)}
	repeatsWrongly := slices.ContainsFunc(o.way, func(step passage) bool {
		spoils, cost := list.at(step.transition, o.only)
		return (spoils&^fieldsVariable != 0 || cost >= doubtfulCost) && step.transition != o.tested && step.has(counterVariables, incrementCounter)
	})
	if !repeatsWrongly || set != 0 || c.detour != nil && c.detour.toll < faultCost || len(v.b.settings) <= withoutRepeats {
		return c
	}
	if short := v.b.outlineOf(steps, variant, withoutRepeats); short != nil && short.tested == o.tested {
		c.set, c.detour = withoutRepeats, v.b.goRound(short, list)
	}
	return c
}

func (v *revision) describe(c *course) string {
	var words []string
	if c.variant != (variant{}) {
		words = append(words, c.variant.String())
	}
	if c.set == 1 {
		words = append(words, strings.TrimPrefix(secondSet, ", "))
	}
	if c.detour != nil || c.set == withoutRepeats {
		words = append(words, "by another way")
	} else {
		words = append(words, "by other branches")
	}
	return strings.Join(words, ", ")
}

// chooseProbes keeps a claim's own probes where those are clear of hazards, and else searches for others.
// plan sums up the choice, and is 0 for the probes as they were first played.
func (r *Run) chooseProbes(t *trial, n need, unplayed bool) (chosen planned, plan digest) {
	hindered := len(n.used) > 0
	for i := range t.probes {
		hindered = hindered || r.replay(t, &t.probes[i]).isHindered(t)
		plan = plan.and(uint64(digestOf(t.probes[i].route)))
	}
	if !hindered {
		return planned{probes: t.probes}, plan
	}
	name := r.b.mode.nameOf(t.variable)
	r.main.asserted = t.asserts
	probes, complete := r.main.distinguish(name, t.variable, r.course.hazards.suspecting(usedCost, n.used...))
	if len(probes) == 0 && n.unproven {
		// What is taken for a fault on the only way may itself be a consequence of this one.
		probes, _ = r.main.distinguish(name, t.variable, r.course.hazards.asSuspects())
	}
	if len(probes) == 0 || !complete && unplayed {
		probes, complete = slices.Concat(probes, t.probes), true
	}
	for i := range probes {
		plan = plan.and(uint64(digestOf(probes[i].sequence)))
	}
	return planned{probes, !complete}, plan
}

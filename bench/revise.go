package bench

import (
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// subject is what a check is an attempt at: one variable of a step's claim or, with none, what the step sees at once.
type subject struct {
	variant  variant
	step     int
	variable variables
	// set is 1 where it is the claim's second try, under the second set of values.
	set int
}

// noAttempt marks a check that a play made in passing.
const noAttempt = -1

// maxAttempts bounds how often one subject is played.
const maxAttempts = 6

// progress is how far a variant has been played.
type progress uint8

const (
	screened progress = iota + 1
	playedInFull
)

// history is what a scenario's further plays need to know of the earlier ones.
type history struct {
	steps    []Step
	attempts int
	// tried holds the plans that have been played.
	tried    map[digest]bool
	variants []variant
	varied   map[variant]progress
	// incidental are the fields that were seen to be wrong in passing, and have not been reported.
	incidental []Check
}

// planned is the probes for one claim. They are partial if their holding does not show it.
type planned struct {
	probes  []probe
	partial bool
}

// revision is one round of further plays for one scenario.
type revision struct {
	Run
	hazards  hazards
	suspects []*transition
	changed  bool
}

// need is a subject that is to be played again, with what is to be gone round besides the known faults.
type need struct {
	subject
	doubts, used []*transition
	// unproven is set where no probe has yet given a binding result.
	unproven bool
}

// Revise plays again what a device's faults have spoilt or might have hidden, by ways that go round them,
// and tries a second probe on failures that stand. It reports whether the result has changed. old is left as it was.
func (b *Bench) Revise(old Result, orders diagnosis.Orders) (Result, bool) {
	list := b.hazardsOf(orders.Faults)
	if old.history == nil || old.Lost != nil || !old.isOpen(list, orders) {
		return old, false
	}
	v := &revision{Run: Run{b: b, steps: old.history.steps, result: old.clone()}, hazards: list}
	for _, id := range orders.Suspects {
		v.suspects = append(v.suspects, b.model.byID[id])
	}
	for needs := v.needs(orders); len(needs) > 0 && v.result.Lost == nil; {
		block := needs[0].subject
		same := func(n need) bool {
			return n.variant == block.variant && n.set == block.set && v.endOf(n.step) == v.endOf(block.step)
		}
		v.replayBlock(slices.DeleteFunc(slices.Clone(needs), func(n need) bool { return !same(n) }))
		needs = slices.DeleteFunc(needs, same)
	}
	v.relateAttempts()
	if checks := len(v.result.Checks); v.playVariants(orders) && checks < len(v.result.Checks) {
		v.relateAttempts()
	}
	if !v.changed {
		return old, false
	}
	return v.result, true
}

// isOpen reports whether there could be anything to revise.
func (r *Result) isOpen(list hazards, orders diagnosis.Orders) bool {
	for i := range r.Checks {
		if c := &r.Checks[i]; c.Leans != nil || orders.GoRound && slices.ContainsFunc(list, func(h hazard) bool { return c.path.has(h.transition) }) {
			return true
		}
	}
	return len(r.history.variants) > 0 && len(orders.Examine[r.tested().id]) > 0
}

// tested is the transition of the scenario's last When; a blank one if no play got there.
func (r *Result) tested() *transition {
	for _, c := range slices.Backward(r.Checks) {
		if c.tested != nil && c.attempt != noAttempt {
			return c.tested
		}
	}
	return &transition{}
}

func (r Result) clone() Result {
	h := *r.history
	h.tried, h.varied, h.incidental = maps.Clone(h.tried), maps.Clone(h.varied), slices.Clone(h.incidental)
	if h.tried == nil {
		h.tried = map[digest]bool{}
	}
	return Result{Checks: slices.Clone(r.Checks), Plays: slices.Clip(r.Plays), Further: slices.Clip(r.Further), Lost: r.Lost, history: &h}
}

func (v *revision) endOf(step int) int {
	for step < len(v.steps) && v.steps[step].Keyword == Then {
		step++
	}
	return step
}

// attempt is the checks that one try at a subject made.
type attempt []*Check

func (a attempt) wrong() bool {
	return slices.ContainsFunc(a, func(c *Check) bool { return c.wrong() })
}

func (a attempt) held() bool {
	return !a.wrong() && slices.ContainsFunc(a, func(c *Check) bool { return c.Verdict == Pass })
}

// attempts lists the subjects in order, and the attempts at each.
func (v *revision) attempts() ([]subject, map[subject][]attempt) {
	var subjects []subject
	bySubject := map[subject][]attempt{}
	for i := range v.result.Checks {
		c := &v.result.Checks[i]
		list := bySubject[c.subject]
		c.index = i
		switch n := len(list); {
		case c.attempt == noAttempt:
			continue
		case n > 0 && list[n-1][0].attempt == c.attempt:
			list[n-1] = append(list[n-1], c)
		case n == 0:
			subjects = append(subjects, c.subject)
			fallthrough
		default:
			list = append(list, attempt{c})
		}
		bySubject[c.subject] = list
	}
	return subjects, bySubject
}

// isClear reports whether no known fault casts doubt on an attempt. Any fault on the way to a failure does.
func (v *revision) isClear(a attempt) bool {
	wrong := a.wrong()
	return !slices.ContainsFunc(a, func(c *Check) bool {
		if wrong && c.Verdict != Pass {
			return slices.ContainsFunc(v.hazards.onPath(c), func(h hazard) bool { return h.transition != c.tested && h.cost > 0 }) || len(v.hazards.undermining(c)) > 0
		}
		return (c.Verdict == Pass && !wrong) && len(v.hazards.undermining(c)) > 0
	})
}

func (v *revision) needs(orders diagnosis.Orders) []need {
	var needs []need
	subjects, bySubject := v.attempts()
	for _, s := range subjects {
		list := bySubject[s]
		if len(list) >= maxAttempts {
			continue
		}
		n, confirm := v.confirmation(s, list, orders)
		decided := slices.ContainsFunc(list, func(a attempt) bool { return (a.wrong() || a.held()) && v.isClear(a) })
		n.unproven = !slices.ContainsFunc(slices.Concat(list...), func(c *Check) bool { return c.Verdict == Fail || c.Verdict == Pass })
		if confirm || orders.GoRound && !decided && slices.ContainsFunc(list, func(a attempt) bool { return a.wrong() || a.held() }) {
			needs = append(needs, n)
		}
	}
	return needs
}

// confirmation says whether a failure that stands needs a second opinion: it has come once, and rests on a probe or on branches in doubt.
func (v *revision) confirmation(s subject, list []attempt, orders diagnosis.Orders) (n need, needed bool) {
	n.subject = s
	standing := 0
	for _, a := range list {
		stands := false
		for _, c := range a {
			doubts, ordered := orders.Confirm[c.index]
			if stands = stands || ordered; !ordered {
				continue
			}
			for _, id := range doubts {
				n.doubts = append(n.doubts, v.b.model.byID[id])
			}
			for _, step := range c.path[min(c.probeAt, len(c.path)):] {
				n.used = append(n.used, step.transition)
			}
		}
		if stands {
			standing++
		}
	}
	return n, standing == 1 && len(n.doubts)+len(n.used) > 0 && !slices.ContainsFunc(list, func(a attempt) bool { return a.held() && v.isClear(a) })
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

// playVariants plays those that waited for the faults to be known, and in full those that a failure elsewhere leans on.
func (v *revision) playVariants(orders diagnosis.Orders) (played bool) {
	h := v.result.history
	wrongAsWritten := slices.ContainsFunc(v.result.Checks, func(c Check) bool {
		if !c.wrong() || c.Local || c.attempt == noAttempt || c.subject.variant != (variant{}) {
			return false
		}
		spoils, _ := v.hazards.at(c.tested, c.Only)
		return spoils&^fieldsVariable != 0
	}) || !slices.ContainsFunc(v.result.Checks, func(c Check) bool { return c.Verdict == Pass && (c.Leans == nil || c.Round != nil) })
	for turn, variant := range h.variants {
		examine := h.varied[variant] != playedInFull && slices.ContainsFunc(orders.Examine[v.result.tested().id], variant.isIn)
		if !examine && (h.varied[variant] != 0 || !orders.GoRound) {
			continue
		}
		// A procedure that is wrong in an ordinary call needs no other.
		if variant.form == 0 && wrongAsWritten {
			continue
		}
		c := v.courseRound(v.steps, variant, 0, v.hazards)
		if c == nil || v.result.Lost != nil {
			continue
		}
		if v.changed, played = true, true; examine || wrongAsWritten {
			v.varyInFull(c)
		} else {
			v.vary(c, turn)
		}
	}
	return played
}

// relateAttempts tells each check what other attempts have gone round, and gives a path to those that held and are in doubt.
func (v *revision) relateAttempts() {
	subjects, bySubject := v.attempts()
	for _, s := range subjects {
		for _, a := range bySubject[s] {
			for _, c := range a {
				leans, round := len(c.Leans), c.Round
				if c.Contradicted && slices.ContainsFunc(v.hazards.onPath(c), func(h hazard) bool { return h.spoils&^fieldsVariable != 0 }) {
					c.withdraw()
					v.changed = true
				}
				if c.Verdict == Pass {
					if c.Leans, c.Rivals, c.Uses, c.Behind = nil, nil, nil, nil; v.inDoubt(c) {
						v.b.trace(c)
						c.Behind = v.b.mode.namesOf(c.behind & stateVariable)
					}
				}
				if c.Round = nil; c.Leans != nil {
					c.Round = v.goneRound(c, bySubject[s])
				}
				disputed := (c.Verdict == Fail || c.Verdict == Warn) && slices.ContainsFunc(bySubject[s], func(other attempt) bool { return other.held() && other[0].attempt > c.attempt })
				v.changed = v.changed || leans != len(c.Leans) || !slices.Equal(round, c.Round) || disputed != c.SecondRoute
				c.SecondRoute = disputed
			}
		}
	}
}

// inDoubt reports whether a check may have held only because of a fault. A probe that set out from a wrong state has shown nothing.
func (v *revision) inDoubt(c *Check) bool {
	spoils, _ := v.hazards.at(c.tested, c.Only)
	return len(v.hazards.undermining(c)) > 0 || c.Evidence == ByProbe && spoils&c.behind&stateVariable != 0
}

// goneRound lists the branches on a check's path that a later or earlier judgement of the same thing did not rely on.
func (v *revision) goneRound(c *Check, attempts []attempt) []string {
	var others []attempt
	for _, a := range attempts {
		// A failure by a clear way settles what only held, or was not reached. An attempt that held and is in doubt speaks for itself.
		failed := c.Verdict == Fail || c.Verdict == Warn
		if a[0].attempt != c.attempt && (failed && a.held() && a[0].attempt > c.attempt || !failed && v.isClear(a) && (a.held() || a.wrong())) {
			others = append(others, a)
		}
	}
	if c.Verdict == Inconclusive && c.subject.variable == 0 {
		// The play did not get as far as to say what the step claims.
		for i := range v.result.Checks {
			other := &v.result.Checks[i]
			if other.attempt > c.attempt && other.Requirement == c.Requirement && other.Step == c.Step && other.subject.variant == c.subject.variant &&
				(other.subject.variable != 0 || other.Verdict != Inconclusive) {
				others = append(others, attempt{other})
			}
		}
	}
	// A variant that could not be reached takes nothing from the scenario as written.
	unreached := c.subject.variant != variant{} && c.Verdict != Fail && c.Verdict != Warn
	var round []string
	for _, id := range c.Leans {
		faulty := slices.ContainsFunc(v.hazards, func(h hazard) bool { return h.id == id && h.transition != c.tested })
		if unreached && faulty || slices.ContainsFunc(others, func(a attempt) bool {
			return faulty || !slices.ContainsFunc(a, func(other *Check) bool { return other.path.has(v.b.model.byID[id]) })
		}) {
			round = append(round, id)
		}
	}
	return round
}

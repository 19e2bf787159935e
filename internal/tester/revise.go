package tester

import (
	"maps"
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/reports"
)

// maxAttempts bounds how often one subject is executed, and maxOpinions how many ways may agree on a failure while each is in doubt.
const maxAttempts, maxOpinions = 6, 4

// history is what a scenario's further executions need to know of the earlier ones.
type history struct {
	steps    []Step
	attempts int
	// tried holds the plans that have been executed.
	tried    map[Digest]bool
	variants []Variant
	varied   map[Variant]progress
	// read has, for each form that has held in its screen, the branches whose messages the probe has read.
	read map[Variant]Path
	// incidental are the fields that were seen to be wrong in passing, and have not been reported.
	incidental []Check
}

// revision is one round of further executions for one scenario.
type revision struct {
	Run
	hazards  Hazards
	suspects []*Transition
	fit      Fit
	changed  bool
}

// need is a subject that is to be executed again, with what is to be gone round besides the known faults.
type need struct {
	subject
	doubts, used []*Transition
	// unproven is set where no probe has yet given a binding result.
	unproven bool
}

// revise executes again what a device's faults have spoilt or might have hidden, by ways that go round them,
// and tries a second probe on failures that stand. It reports whether the result has changed. old is left as it was.
func (t *Tester) revise(old Result, orders diagnosis.Orders, fit Fit) (Result, bool) {
	list := t.model.hazardsOf(orders.Faults)
	if old.history == nil || old.Lost != nil || !old.isOpen(list, orders) {
		return old, false
	}
	v := &revision{Run: Run{t: t, steps: old.history.steps, result: old.clone()}, hazards: list, fit: fit}
	for _, id := range orders.Suspects {
		v.suspects = append(v.suspects, t.model.Transitions[id])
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
	if checks := len(v.result.Checks); v.executeVariants(orders) && checks < len(v.result.Checks) {
		v.relateAttempts()
	}
	if !v.changed {
		return old, false
	}
	return v.result, true
}

// isOpen reports whether there could be anything to revise.
func (r *Result) isOpen(list Hazards, orders diagnosis.Orders) bool {
	for i := range r.Checks {
		if c := &r.Checks[i]; c.Leans != nil || orders.GoRound && (slices.ContainsFunc(list, func(h hazard) bool { return c.path.has(h.Transition) }) || list.mayHide(c)) {
			return true
		}
	}
	return len(r.history.variants) > 0 && len(orders.Examine[r.tested().ID]) > 0 ||
		orders.GoRound && slices.ContainsFunc(r.history.variants, func(v Variant) bool { return list.miswrites(r.history.read[v]) })
}

// tested is the transition of the scenario's last When; a blank one if no execution got there.
func (r *Result) tested() *Transition {
	for _, c := range slices.Backward(r.Checks) {
		if c.tested != nil && c.attempt != noAttempt {
			return c.tested
		}
	}
	return &Transition{}
}

func (r Result) clone() Result {
	h := *r.history
	h.tried, h.varied, h.read, h.incidental = maps.Clone(h.tried), maps.Clone(h.varied), maps.Clone(h.read), slices.Clone(h.incidental)
	return Result{Checks: slices.Clone(r.Checks), Plays: slices.Clip(r.Plays), Further: slices.Clip(r.Further), Lost: r.Lost, history: &h}
}

func (v *revision) endOf(step int) int {
	for step < len(v.steps) && v.steps[step].Keyword == Then {
		step++
	}
	return step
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
		decided := slices.ContainsFunc(list, func(a attempt) bool {
			return (a.wrong() || a.held() && !slices.ContainsFunc(a, v.hazards.mayHide)) && v.isClear(a)
		})
		n.unproven = !slices.ContainsFunc(slices.Concat(list...), func(c *Check) bool { return c.Verdict == reports.Fail || c.Verdict == reports.Pass })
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
				n.doubts = append(n.doubts, v.t.model.Transitions[id])
			}
			for _, step := range c.path.from(c.probeAt) {
				n.used = append(n.used, step.Transition)
			}
		}
		if stands {
			standing++
		}
	}
	doubtful := standing == 1 && len(n.used) > 0 || len(n.doubts) > 0 && (standing == 1 || v.t.model.Joint && standing < maxOpinions)
	return n, doubtful && !slices.ContainsFunc(list, func(a attempt) bool { return a.held() && v.isClear(a) })
}

// executeVariants executes those that waited for the faults to be known, and in full those that a failure elsewhere leans on.
func (v *revision) executeVariants(orders diagnosis.Orders) (played bool) {
	h := v.result.history
	wrongAsWritten := slices.ContainsFunc(v.result.Checks, func(c Check) bool {
		if !c.wrong() || c.Local || c.attempt == noAttempt || c.subject.variant != nil {
			return false
		}
		spoils, _ := v.hazards.At(c.tested, c.Only)
		return spoils&^Fields != 0
	}) || !slices.ContainsFunc(v.result.Checks, func(c Check) bool { return c.Verdict == reports.Pass && (c.Leans == nil || c.Round != nil) })
	for turn, variant := range h.variants {
		if orders.GoRound && h.varied[variant] == screened && v.hazards.miswrites(h.read[variant]) {
			h.varied[variant] = 0
		}
		examine := h.varied[variant] != inFull && slices.ContainsFunc(orders.Examine[v.result.tested().ID], variant.IsIn)
		if !examine && (h.varied[variant] != 0 || !orders.GoRound) {
			continue
		}
		// A procedure that is wrong in an ordinary call needs no other.
		if !variant.IsForm() && wrongAsWritten {
			continue
		}
		c := v.goRound(v.steps, variant, 0, v.hazards)
		if c == nil || v.result.Lost != nil {
			continue
		}
		if v.changed, played = true, true; examine || wrongAsWritten {
			v.varyInFull(c)
		} else {
			v.screen(c, turn)
		}
	}
	return played
}

package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// hazard is a transition that a plan had better go round.
type hazard struct {
	*transition
	// spoils is what it is known to get wrong; nothing, where it is only under suspicion.
	spoils variables
	fault  diagnosis.Fault
	// cost is what a plan pays for passing through it, in inputs.
	cost int
}

// The costs of hazards: of a branch that a first probe has used, of one with a fault, of one that
// has answered wrongly somewhere, and of one whose fault would explain the very failure in question.
const (
	usedCost     = 3
	faultCost    = 4
	suspectCost  = 6
	doubtfulCost = 16
)

type hazards []hazard

func (b *Bench) hazardsOf(faults []diagnosis.Fault) hazards {
	var list hazards
	for _, f := range faults {
		if t := b.model.byID[f.Branch]; t != nil {
			h := hazard{transition: t, spoils: b.mode.variableNamed(f.Variable), fault: f, cost: faultCost}
			switch {
			case h.spoils == fieldsVariable:
				h.cost = 0
			case f.Disputed:
				// A way through it may be the only one to the true cause.
				h.spoils, h.cost = 0, doubtfulCost
			case h.spoils == answerVariable && t.answers:
				// With its message missing, nothing shows that the rest of it is done.
				h.cost = doubtfulCost
			}
			list = append(list, h)
		}
	}
	return list
}

// suspecting adds transitions that are not known to be wrong.
func (list hazards) suspecting(cost int, suspects ...*transition) hazards {
	list = slices.Clip(list)
	for _, t := range suspects {
		if t != nil {
			list = append(list, hazard{transition: t, cost: cost})
		}
	}
	return list
}

// at says what a transition spoils in the given circumstances, and what passing through it costs.
func (list hazards) at(t *transition, only []string) (spoils variables, cost int) {
	for i := range list {
		if h := &list[i]; h.transition == t {
			if cost = max(cost, h.cost); h.fault.Applies(only) {
				spoils |= h.spoils
			}
		}
	}
	return spoils, cost
}

// besides leaves the transition under test only its cost: no plan can go round it.
func (list hazards) besides(tested *transition) hazards {
	list = slices.Clone(list)
	for i := range list {
		if list[i].transition == tested {
			list[i].spoils = 0
		}
	}
	return list
}

// asSuspects leaves each hazard only its cost.
func (list hazards) asSuspects() hazards {
	list = slices.Clone(list)
	for i := range list {
		list[i].spoils = 0
	}
	return list
}

// leave is what may be wrong with a device at the end of a path.
func (list hazards) leave(way path, only []string) (spoilt variables) {
	for _, step := range way {
		if step.transition != nil {
			spoils, _ := list.at(step.transition, only)
			spoilt = spoilt&^step.writes | spoils&^outputVariables
		}
	}
	return spoilt
}

// mute lists the transitions whose answers are always wrong, and so mean nothing.
func (list hazards) mute() []*transition {
	var muted []*transition
	for i := range list {
		if h := &list[i]; h.spoils == answerVariable && len(h.fault.Only) == 0 && !h.fault.AtTimes {
			muted = append(muted, h.transition)
		}
	}
	return muted
}

// onPath lists the hazards that a check has passed through. Advice that is not followed matters only to what rests on advice.
func (list hazards) onPath(c *Check) hazards {
	var met hazards
	for _, h := range list {
		if (h.fault.Binding || c.Advised) && c.path.has(h.transition) {
			met = append(met, h)
		}
	}
	return met
}

// undermining lists the hazards, other than the transition under test, that get wrong what a check relied on.
func (list hazards) undermining(c *Check) hazards {
	met := list.onPath(c)
	if len(met) == 0 {
		return nil
	}
	ids, uses := c.uses()
	return slices.DeleteFunc(met, func(h hazard) bool {
		return h.transition == c.tested || !h.fault.Applies(c.Only) || uses[slices.Index(ids, h.id)]&h.spoils == 0
	})
}

func (list hazards) digest(only []string) digest {
	var sum digest
	for i := range list {
		spoils, cost := list.at(list[i].transition, only)
		sum += digest(0).andText(list[i].id).and(uint64(spoils)<<8 | uint64(cost))
	}
	return sum
}

// isHindered reports whether a dry play's probe has passed through a hazard, or read what one has left wrong.
func (p *Play) isHindered(t *trial) bool {
	list, from := p.course.hazards, min(p.probeAt, len(p.path))
	spoilt := list.leave(p.path[:from], p.only)
	for _, step := range p.path[from:] {
		if _, cost := list.at(step.transition, p.only); cost > 0 && step.transition != p.taken || spoilt&(step.reads|t.variable) != 0 {
			return true
		}
		if step.transition != nil {
			spoilt &^= step.writes
		}
	}
	return list.confuses(p.path[from:], t.variable)
}

// confuses reports whether a probe tells a variable by which branch an input takes, where a sibling of that branch is at fault.
// A device with the variable wrong might take the sibling, and answer just the same.
func (list hazards) confuses(probe path, v variables) bool {
	return slices.ContainsFunc(probe, func(step passage) bool {
		return step.transition != nil && step.reads&v != 0 && !step.expiry && slices.ContainsFunc(list, func(h hazard) bool {
			return h.spoils&(stateVariable|answerVariable) != 0 && h.transition != step.transition && slices.Contains(h.siblings, step.id)
		})
	})
}

// mayHide reports whether a probe has held that confuses applies to.
func (list hazards) mayHide(c *Check) bool {
	return c.Verdict == Pass && list.confuses(c.path[min(c.probeAt, len(c.path)):], c.variable)
}

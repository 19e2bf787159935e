package tester

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/reports"
)

// hazard is a transition that a plan had better go round.
type hazard struct {
	*Transition
	// spoils is what it is known to get wrong; nothing, where it is only under suspicion.
	spoils Variables
	fault  diagnosis.Fault
	// cost is what a plan pays for passing through it, in inputs.
	cost int
}

// The costs of hazards: of a branch that a first probe has used, of one with a fault, of one that
// has answered wrongly somewhere, and of one whose fault would explain the very failure in question.
const (
	usedCost     = 3
	FaultCost    = 4
	suspectCost  = 6
	DoubtfulCost = 16
)

// Hazards are what a plan goes round.
type Hazards []hazard

func (m *Model) hazardsOf(faults []diagnosis.Fault) Hazards {
	var list Hazards
	for _, f := range faults {
		if t := m.Transitions[f.Branch]; t != nil {
			h := hazard{Transition: t, spoils: m.Named(f.Variable), fault: f, cost: FaultCost}
			switch {
			case h.spoils == Fields:
				h.cost = 0
			case f.Disputed:
				// A way through it may be the only one to the true cause.
				h.spoils, h.cost = 0, DoubtfulCost
			case h.spoils == Answer && t.Answers:
				// With its message missing, nothing shows that the rest of it is done.
				h.cost = DoubtfulCost
			}
			list = append(list, h)
		}
	}
	return list
}

// suspecting adds transitions that are not known to be wrong.
func (list Hazards) suspecting(cost int, suspects ...*Transition) Hazards {
	list = slices.Clip(list)
	for _, t := range suspects {
		if t != nil {
			list = append(list, hazard{Transition: t, cost: cost})
		}
	}
	return list
}

// At says what a transition spoils in the given circumstances, and what passing through it costs.
func (list Hazards) At(t *Transition, only []string) (spoils Variables, cost int) {
	for i := range list {
		if h := &list[i]; h.Transition == t {
			if cost = max(cost, h.cost); h.fault.Applies(only) {
				spoils |= h.spoils
			}
		}
	}
	return spoils, cost
}

// Besides leaves the transition under test only its cost, since no plan can go round it; with none, it leaves each only that.
func (list Hazards) Besides(tested *Transition) Hazards {
	list = slices.Clone(list)
	for i := range list {
		if tested == nil || list[i].Transition == tested {
			list[i].spoils = 0
		}
	}
	return list
}

// Firm leaves out the messages that are only advised, and missing.
func (list Hazards) Firm() Hazards {
	return slices.DeleteFunc(slices.Clone(list), func(h hazard) bool { return h.spoils == Answer && !h.fault.Binding })
}

// Leave is what may be wrong with a device at the end of a path.
func (list Hazards) Leave(way Path, only []string) (spoilt Variables) {
	for _, step := range way {
		if step.Transition != nil {
			spoils, _ := list.At(step.Transition, only)
			spoilt = spoilt&^step.Writes | spoils&^Outputs
		}
	}
	return spoilt
}

// Mute lists the transitions whose answers are always wrong, and so mean nothing.
func (list Hazards) Mute() []*Transition {
	var muted []*Transition
	for i := range list {
		if h := &list[i]; h.spoils == Answer && len(h.fault.Only) == 0 && !h.fault.AtTimes {
			muted = append(muted, h.Transition)
		}
	}
	return muted
}

// onPath lists the hazards that a check has passed through. Advice that is not followed matters only to what rests on advice.
func (list Hazards) onPath(c *Check) Hazards {
	var met Hazards
	for _, h := range list {
		if (h.fault.Binding || c.Advised) && c.path.has(h.Transition) {
			met = append(met, h)
		}
	}
	return met
}

// undermining lists the hazards, other than the transition under test, that get wrong what a check relied on.
func (list Hazards) undermining(c *Check) Hazards {
	met := list.onPath(c)
	if len(met) == 0 {
		return nil
	}
	ids, uses := c.uses()
	return slices.DeleteFunc(met, func(h hazard) bool {
		return h.Transition == c.tested || !h.fault.Applies(c.Only) || uses[slices.Index(ids, h.ID)]&h.spoils == 0
	})
}

// Digest sums up the hazards in some circumstances.
func (list Hazards) Digest(only []string) Digest {
	var sum Digest
	for i := range list {
		spoils, cost := list.At(list[i].Transition, only)
		sum += Digest(0).AndText(list[i].ID).And(uint64(spoils)<<8 | uint64(cost))
	}
	return sum
}

// IsHindered reports whether a simulated probe has passed through a hazard, or read what one has left wrong.
func (x *Execution) IsHindered(v Variables) bool {
	list, from := x.Course.Hazards, min(x.Probe.at, len(x.Path))
	spoilt := list.Leave(x.Path[:from], x.Only)
	for _, step := range x.Path[from:] {
		if _, cost := list.At(step.Transition, x.Only); cost > 0 && step.Transition != x.When.Tested || spoilt&(step.Reads|v) != 0 {
			return true
		}
		if step.Transition != nil {
			spoilt &^= step.Writes
		}
	}
	return list.confuses(x.Path[from:], v)
}

// confuses reports whether a probe tells a variable by which branch an input takes, where a sibling of that branch is at fault.
// A device with the variable wrong might take the sibling, and answer just the same.
func (list Hazards) confuses(probe Path, v Variables) bool {
	return slices.ContainsFunc(probe, func(step Passage) bool {
		return step.Transition != nil && step.Reads&v != 0 && !step.Expiry && slices.ContainsFunc(list, func(h hazard) bool {
			return h.spoils&(State|Answer) != 0 && h.Transition != step.Transition && slices.Contains(h.Siblings, step.ID)
		})
	})
}

// miswrites reports whether a message on the way has a wrong field, which may hide what that field was to show.
func (list Hazards) miswrites(way Path) bool {
	return slices.ContainsFunc(list, func(h hazard) bool { return h.spoils == Fields && way.has(h.Transition) })
}

// mayHide reports whether a probe has held that confuses applies to.
func (list Hazards) mayHide(c *Check) bool {
	return c.Verdict == reports.Pass && list.confuses(c.path.from(c.probeAt), c.variable)
}

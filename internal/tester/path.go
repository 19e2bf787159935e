package tester

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/reports"
)

// Passage is one transition of an execution, or with no transition a time in which timers could have expired.
type Passage struct {
	*Transition
	// Reads is what decided it.
	Reads  Variables
	Phase  Phase
	Expiry bool
	// Confirmed is set where the wire has shown that it was taken, and Unanswered where its message did not come.
	Confirmed, Unanswered bool
	// Unproven is set where the execution has gone on although nothing showed that it was taken.
	Unproven bool
	// Hurried is set where the next packet followed at once, so that the two are answered together.
	Hurried bool
}

// Path is the way that an execution has come.
type Path []Passage

// End is the last passage; one that is of no account, if there is none.
func (way Path) End() *Passage {
	if len(way) == 0 {
		return &Passage{}
	}
	return &way[len(way)-1]
}

func (way Path) from(at int) Path { return way[min(at, len(way)):] }

// ids lists the path's transitions, each where it was passed last, but for those that did not send their message.
func (way Path) ids() []string {
	ids, _ := way.uses(0, false)
	for _, step := range way {
		if step.Unanswered {
			ids = slices.DeleteFunc(ids, func(id string) bool { return id == step.ID })
		}
	}
	return ids
}

// uses gives, for each transition of the path, the variables that what came after it relied on. last is what
// was looked at in the end. With masking, the When is taken to write nothing: then a wrong value could hide its fault.
func (way Path) uses(last Variables, masking bool) (ids []string, uses []Variables) {
	live, heard := last&^(Answer|Fields), true
	for i := len(way) - 1; i >= 0; i-- {
		step := &way[i]
		if step.Transition == nil {
			live |= step.Reads | State
			continue
		}
		used := live
		if heard = heard && (len(ids) == 0 || step.Hurried); heard || masking && step.Phase == Probing {
			used |= last & (Answer | Fields)
		}
		if step.Unproven || step.Unanswered && step.Phase == Probing {
			// Nothing shows that the rest of it was done.
			used |= Answer
		}
		if at := slices.Index(ids, step.ID); at >= 0 {
			uses[at] |= used
		} else {
			ids, uses = append(ids, step.ID), append(uses, used)
		}
		if !masking || step.Phase != Body {
			live &^= step.Writes
		}
		// A check that held has relied on it all the same.
		if live |= State; !step.Confirmed || masking {
			live |= step.Reads
		}
	}
	slices.Reverse(ids)
	slices.Reverse(uses)
	return ids, uses
}

// Last is the transition that the path ends with; nil if it has none.
func (way Path) Last() *Transition {
	for _, step := range slices.Backward(way) {
		if step.Transition != nil {
			return step.Transition
		}
	}
	return nil
}

func (way Path) has(t *Transition) bool {
	return slices.ContainsFunc(way, func(step Passage) bool { return step.Transition == t })
}

// uses gives the branches of a check's path, and for each the variables that the check relied on as it left them.
func (c *Check) uses() (ids []string, uses []Variables) {
	ids, uses = c.path.uses(c.relies, c.Verdict == reports.Pass)
	for i := range uses {
		if c.relies == 0 {
			uses[i] = 0
		} else if c.Verdict == reports.Pass {
			// A check that held is in doubt only if it set out from a wrong state, or from a wrong value of what it is about.
			uses[i] &= State | c.variable&^Answer
		}
	}
	return ids, uses
}

// givePath gives a check the branches that what it saw may be the consequence of.
func (t *Tester) givePath(c *Check) {
	ids, uses := c.uses()
	c.Leans, c.Uses, c.Rivals = ids, make([]string, len(ids)), nil
	for i, used := range uses {
		if _, ok := t.spelt[used]; !ok {
			t.spelt[used] = strings.Join(t.model.list(used), " ")
		}
		c.Uses[i] = t.spelt[used]
	}
	if len(ids) == 0 {
		c.Leans, c.Uses = []string{t.model.General}, []string{""}
	}
	if c.unreadable {
		c.Leans, c.Uses = append(c.Leans, t.model.Coding), append(c.Uses, t.model.Vocabulary[Answer])
	}
	for _, step := range c.path {
		if step.Transition == nil {
			continue
		}
		for _, sibling := range step.Siblings {
			if !slices.Contains(ids, sibling) && !slices.Contains(c.Rivals, sibling) {
				c.Rivals = append(c.Rivals, sibling)
			}
		}
	}
}

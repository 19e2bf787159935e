package bench

import (
	"slices"
	"strings"
)

// passage is one transition of a play, or with no transition a time in which timers could have expired.
type passage struct {
	*transition
	// reads is what decided it.
	reads  variables
	phase  phase
	expiry bool
	// confirmed is set where the wire has shown that it was taken, and unanswered where its message did not come.
	confirmed, unanswered bool
	// hurried is set where the next packet followed at once, so that the two are answered together.
	hurried bool
}

// path is the way that a play has come.
type path []passage

// pass notes the transition that an input is meant for, and what a failure after it would rest on.
func (p *Play) pass(in *input, t *transition) {
	if p.rests = max(p.rests, p.footing(&p.story, in, t)); p.phase != judged {
		p.rests = max(p.rests, p.ground(&p.story, in, t))
	}
	reads := t.reads
	if t.answers && in.kind == expiryInput {
		reads |= priorityVariable
	}
	if in.kind == expiryInput && p.path.last() == t && int(p.story.counters[in.timer]) < p.limits[in.timer]-1 {
		// The last repeat has come, and a count that is one out would not show yet.
		reads &^= counterVariable(in.timer) &^ p.asserted
	}
	p.path = append(p.path, passage{transition: t, reads: reads, phase: p.phase, expiry: in.kind == expiryInput})
}

// passTime notes a wait, in which a timer that is wrong would show.
func (p *Play) passTime() {
	reads := p.b.model.expiring[p.story.state]
	p.rests = max(p.rests, p.story.weightOf((reads|stateVariable)&^p.asserted))
	p.path = append(p.path, passage{reads: reads | p.asserted&timerVariables})
}

// ids lists the path's transitions, each where it was passed last, but for those that did not send their message.
func (way path) ids() []string {
	ids, _ := way.uses(0, false)
	for _, step := range way {
		if step.unanswered {
			ids = slices.DeleteFunc(ids, func(id string) bool { return id == step.id })
		}
	}
	return ids
}

// uses gives, for each transition of the path, the variables that what came after it relied on. last is what
// was looked at in the end. With masking, the When is taken to write nothing: then a wrong value could hide its fault.
func (way path) uses(last variables, masking bool) (ids []string, uses []variables) {
	live, heard := last&^(answerVariable|fieldsVariable), true
	for i := len(way) - 1; i >= 0; i-- {
		step := &way[i]
		if step.transition == nil {
			live |= step.reads | stateVariable
			continue
		}
		used := live
		if heard = heard && (len(ids) == 0 || step.hurried); heard || masking && step.phase == probing {
			used |= last & (answerVariable | fieldsVariable)
		}
		if step.unanswered && step.phase == probing {
			// Nothing shows that the rest of it was done.
			used |= answerVariable
		}
		if at := slices.Index(ids, step.id); at >= 0 {
			uses[at] |= used
		} else {
			ids, uses = append(ids, step.id), append(uses, used)
		}
		if !masking || step.phase != judged {
			live &^= step.writes
		}
		// A check that held has relied on it all the same.
		if live |= stateVariable; !step.confirmed || masking {
			live |= step.reads
		}
	}
	slices.Reverse(ids)
	slices.Reverse(uses)
	return ids, uses
}

// last is the transition that the path ends with; nil if it has none.
func (way path) last() *transition {
	for _, step := range slices.Backward(way) {
		if step.transition != nil {
			return step.transition
		}
	}
	return nil
}

func (way path) has(t *transition) bool {
	return slices.ContainsFunc(way, func(step passage) bool { return step.transition == t })
}

// uses gives the branches of a check's path, and for each the variables that the check relied on as it left them.
func (c *Check) uses() (ids []string, uses []variables) {
	ids, uses = c.path.uses(c.relies, c.Verdict == Pass)
	for i := range uses {
		if c.relies == ownField {
			uses[i] = 0
		} else if c.Verdict == Pass {
			// A check that held is in doubt only if it set out from a wrong state, or from a wrong value of what it is about.
			uses[i] &= stateVariable | c.variable&^answerVariable
		}
	}
	return ids, uses
}

// trace gives a check the branches that what it saw may be the consequence of.
func (b *Bench) trace(c *Check) {
	ids, uses := c.uses()
	c.Leans, c.Uses, c.Rivals = ids, make([]string, len(ids)), nil
	for i, used := range uses {
		if _, ok := b.spelt[used]; !ok {
			b.spelt[used] = strings.Join(b.mode.namesOf(used), " ")
		}
		c.Uses[i] = b.spelt[used]
	}
	if len(ids) == 0 {
		c.Leans, c.Uses = []string{b.mode.general}, []string{""}
	}
	if c.unreadable {
		c.Leans, c.Uses = append(c.Leans, codingClause), append(c.Uses, b.mode.nameOf(answerVariable))
	}
	for _, step := range c.path {
		if step.transition == nil {
			continue
		}
		for _, sibling := range step.siblings {
			if !slices.Contains(ids, sibling) && !slices.Contains(c.Rivals, sibling) {
				c.Rivals = append(c.Rivals, sibling)
			}
		}
	}
}

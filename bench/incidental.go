package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// inspect looks at the fields of a message that came on the way to a test, or in a probe.
// It judges only those whose right value needs nothing stored.
func (p *Play) inspect(t *transition, in *input) {
	if p.phase == probing {
		p.readShown(t, in)
	}
	if p.phase == judged || p.halt != nil || p.b.mode.onNetwork && t.answer != codec.FloorAck {
		return
	}
	m := p.answer
	note := func(step string, holds bool, expected func() string) {
		if holds || !t.branch.Has(step) {
			return
		}
		c := p.check(p.b.cat.Requirement(t.id+"/"+step), ByWire, fieldsVariable, stateVariable|callVariable)
		c.Local, c.Expected, c.Got, c.At = true, m.Type.String()+" with "+expected(), m.String(), m.at
		if c = p.failure(c); c.wrong() {
			p.incidental = append(p.incidental, c)
		}
	}
	user := Nobody
	switch m.Type {
	case codec.FloorRequest, codec.FloorRelease, codec.FloorTaken, codec.FloorQueuePositionRequest:
		user = Device
	case codec.FloorDeny:
		user = in.For
	case codec.FloorAck:
		acked, _, _ := m.Octets(codec.MessageType)
		note("message-type", codec.Type(acked&0x0F) == in.Type, func() string { return "the Message Type of " + in.Type.String() })
	default:
	}
	if id, _ := m.Text(codec.UserID); user != Nobody {
		note("user-id", id == p.b.userIDOf(user), codec.TextField(codec.UserID, p.b.userIDOf(user)).String)
	}
	priority, _, _ := m.Octets(codec.FloorPriority)
	note("priority-limit", p.burdens()&priorityVariable != 0 || priority <= p.config.MaxPriority, func() string { return fmt.Sprintf("a Floor Priority of at most %d", p.config.MaxPriority) })
	// After a message that might have planted another kind of call, a wrong indicator is that one's doing.
	if t.indicates && p.burdens() == 0 && !p.secondCall && p.story.weightOf(callVariable) == binding {
		note("indicator", indicates(m.Message, p.story.call), func() string { return "a Floor Indicator for " + callName(p.story.call) })
	}
}

// inspectSibling notes that the When was answered as by a procedure of another subclause, whose condition did not hold.
func (p *Play) inspectSibling() {
	m, t := p.unclaimed(), p.taken
	if m == nil || t == nil || t.branch == nil || m.at < p.took.lo || m.at > p.took.hi || m.is(codec.FloorAck) {
		return
	}
	for _, id := range t.siblings {
		sibling := p.b.model.byID[id]
		if !sibling.answers || !m.is(sibling.answer) || sibling.answer == t.answer && t.answers || spec.ClauseOf(id) == spec.ClauseOf(t.id) {
			continue
		}
		c := p.check(p.b.model.requirementOf(sibling, "send"), ByWire, answerVariable, stateVariable|t.reads&^timerVariables)
		if at := slices.IndexFunc(c.path, func(step passage) bool { return step.transition == t && step.phase == judged }); at >= 0 {
			c.path = c.path[:at]
		}
		c.Local, c.Expected, c.Got, c.At = true, "no "+m.Type.String()+", since "+t.id+" applies", m.String(), m.at
		if c = p.failure(c); c.wrong() && !slices.ContainsFunc(p.incidental, func(other Check) bool { return other.Requirement == c.Requirement }) {
			p.incidental = append(p.incidental, c)
		}
	}
}

func indicates(m codec.Message, call device.Action) bool {
	bits, _ := m.Uint16(codec.FloorIndicator)
	return bits&codec.CallTypeBits == callBits(call)&codec.CallTypeBits
}

// astray is the check that fails if the last transition is to answer for the play's halt; nil if none could.
func (p *Play) astray() *Check {
	h, t := p.halt, p.path.last()
	if t == nil || p.whenMissed || h.kind == killed || !h.missing && (h.would == "" || h.content) {
		return nil
	}
	verb := "nothing"
	if h.missing {
		verb = "send"
	}
	requirement := p.b.model.requirementOf(t, verb)
	if requirement == nil {
		return nil
	}
	c := p.check(requirement, ByWire, answerVariable, p.reliesOnHalt(0))
	c.Expected, c.Got, c.At = h.expected, h.got, h.at
	if c = p.failure(c); !c.wrong() {
		return nil
	}
	return &c
}

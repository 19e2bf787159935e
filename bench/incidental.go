package bench

import (
	"fmt"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// inspect looks at the fields of a message that came on the way to a test, or in a probe.
// It judges only those whose right value needs nothing stored.
func (p *Play) inspect(t *transition, in *input) {
	if p.x.Phase == tester.Probing {
		p.readShown(t, in)
	}
	if p.x.Phase == tester.Body || p.x.Abort != nil {
		return
	}
	m := p.inbox.Answer.Message
	note := func(step string, holds bool, expected func() string) {
		if holds || !t.Branch.Has(step) {
			return
		}
		if r := p.b.edition.cat.Requirement(t.ID + "/" + step); !p.b.edition.cat.IsLater(r.Since) {
			p.x.InPassing(r, tester.Deviation{
				Evidence: ByWire, Variable: tester.Fields, Relies: tester.State | callVariable,
				Expected: m.Type.String() + " with " + expected(), Got: m.String(), At: p.inbox.Answer.At,
			})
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
	note("location", m.Type != codec.FloorRequest || hasLocation(m), words("a location"))
	priority, _, _ := m.Octets(codec.FloorPriority)
	note("priority-limit", p.atRisk()&priorityVariable != 0 || priority <= p.config.MaxPriority, func() string { return fmt.Sprintf("a Floor Priority of at most %d", p.config.MaxPriority) })
	// After a message that might have planted another kind of call, a wrong indicator is that one's doing.
	if t.indicates && p.atRisk() == 0 && !p.x.Mixed && p.model.weightOf(callVariable) == tester.Binding {
		note("indicator", indicates(m, p.model.call), func() string { return "a Floor Indicator for " + callName(p.model.call) })
	}
}

// inspectSibling notes that the When was answered as by a procedure of another subclause, whose condition did not hold.
func (p *Play) inspectSibling() {
	m, t := p.inbox.Unmatched(), p.taken
	if m == nil || t == nil || t.Branch == nil || !p.took.Holds(m.At) || m.Is(owed(codec.FloorAck)) {
		return
	}
	for _, id := range t.Siblings {
		sibling := p.b.edition.byID[id]
		if !sibling.Answers || !m.Is(owed(sibling.answer)) || sibling.answer == t.answer && t.Answers || spec.ClauseOf(id) == spec.ClauseOf(t.ID) {
			continue
		}
		p.x.TookSibling(&sibling.Transition, tester.Deviation{
			Evidence: ByWire, Variable: tester.Answer, Relies: tester.State | t.Reads&^tester.Timers,
			Expected: "no " + m.Name + ", since " + t.ID + " applies", Got: m.String(), At: m.At,
		})
	}
}

func indicates(m codec.Message, call device.Action) bool {
	bits, _ := m.Uint16(codec.FloorIndicator)
	return bits&codec.CallTypeBits == callBits(call)&codec.CallTypeBits
}

package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// stray is the first of some packets that a right server would not have sent; nil if there is none. which gets nil for junk.
func (p *Play) stray(which func(*packet) bool) *received {
	// What may be of a timer that the model has yet to follow is left for that.
	limit := p.state.earliest()
	for _, m := range p.inbox.Messages {
		if m.Matched || m.At >= limit || !which(m.Message) || !m.Junk && m.Message.allowed {
			continue
		}
		if m.Junk {
			return m
		}
		allowed, _ := p.r.allows(&p.state, m.Message.to, m.Message.kind)
		if !allowed || m.At > p.r.w.Hi && !p.isAlwaysAllowed(m.Message) {
			return m
		}
	}
	return nil
}

func (p *Play) isAlwaysAllowed(m *packet) bool {
	allowed, _ := (&reaction{}).allows(&p.state, m.to, m.kind)
	return allowed
}

// isBesideGrant reports whether a Floor Idle has come as well as the grant of a plain floor, and so does not show an empty queue.
func (p *Play) isBesideGrant(m *received) bool {
	return m.Message.kind == floorIdleKind && p.state.call.floor == singleFloor && p.missing() == nil &&
		p.someCame(func(o *owed) bool { return o.kind == floorGranted })
}

func anyPacket(*packet) bool { return true }

func surplus(m *received) tester.Deviation {
	return tester.Deviation{
		Evidence: tester.ByWire, Variable: tester.Answer, Relies: tester.Answer, Surplus: true,
		Expected: "nothing else", Got: addressed(m) + " at " + tester.MS(m.At), At: m.At,
	}
}

// sweep deals with all that has come and that no step has accounted for.
func (p *Play) sweep() {
	x := &p.x
	if p.unjudged {
		return
	}
	for m := p.stray(anyPacket); m != nil && x.Abort == nil; m = p.stray(anyPacket) {
		m.Matched = true
		inTime, decisive := p.r.w.Holds(m.At) && len(p.r.branches) > 0, !m.Junk && p.refutes(m.Message.to, m.Message.kind)
		switch {
		case decisive && (!inTime || !p.isBesideGrant(m)):
			p.refuse(m)
		case inTime && (p.r.passesAny(x.Course.Overlooked) || p.wasWhen):
		case inTime && p.missing() == nil && p.anyCame():
			if !x.Untraced && p.r.quiet == tester.Binding {
				p.inPassing(p.blameSurplus(m), surplus(m))
			}
		case !m.Junk && x.Course.Hazards.Leave(x.Path, x.Only)&repeatsOf(m.Message.kind) != 0 && x.Asserted&repeatsOf(m.Message.kind)&^otherTimers == 0:
			// A timer that is known to be wrong has sent it again.
		case inTime && p.r.quiet != tester.Binding:
			x.Rests = max(x.Rests, p.r.quiet)
			fallthrough
		default:
			p.refuse(m)
		}
	}
	limit := p.state.earliest()
	p.inbox.Messages = slices.DeleteFunc(p.inbox.Messages, func(m *received) bool { return m.Matched || m.At < limit })
	x.Indications = slices.DeleteFunc(x.Indications, func(e device.Event) bool {
		expected := p.last.kind == expiry && p.last.timer == t4
		if e.What == "inactivity" && e.At < limit && !expected && p.isDecisive(Nobody, notification) {
			p.inbox.Refuse(&received{Name: "notification of inactivity", At: e.At}, tester.State|t4.Variable())
		}
		return e.At < limit || expected
	})
	p.acknowledge()
}

func (p *Play) refuse(m *received) {
	relies := tester.Answer | tester.State
	if !m.Junk && !p.r.w.Holds(m.At) {
		// It rests on where the last reaction has left the server.
		p.x.Rests = max(p.x.Rests, p.due)
		relies = tester.State | otherTimers | causesOf(m.Message.kind)
	}
	if !m.Junk && m.Message.kind == media {
		relies |= mediaVariable
	}
	telling := p.telling.late
	if p.r.w.Holds(m.At) && p.last.kind != expiry {
		telling |= p.telling.extra
	}
	defer p.refutingIf(m.Junk || telling&(1<<m.Message.kind) != 0)()
	if p.r.w.Holds(m.At) && len(p.r.branches) > 0 {
		p.x.Broken = p.blameSurplus(m)
	}
	named := *m
	named.Name += " to " + string(m.To)
	p.inbox.Refuse(&named, relies)
}

// repeatsOf are the variables that can have a message sent again and change nothing.
func repeatsOf(k kind) tester.Variables {
	for _, id := range []tester.TimerID{t7, t8, t20} {
		if own, _ := repeated(id); own == k {
			return id.Variable() | id.Counter() | otherTimers
		}
	}
	return 0
}

package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// route is how a message gets to its receiver.
type route uint8

const (
	// direct is for a participant's machine, and for what 6.3.5 has no procedure to pass on.
	direct route = iota
	// viaParticipant has the receiver's machine pass it on.
	viaParticipant
	// besideTalker is viaParticipant for a message about one talker of several.
	besideTalker
)

// outgoing is a message that has not left yet.
type outgoing struct {
	Output
	beside bool
}

// audience is those who get something.
type audience struct {
	name string
	has  func(m *Machine, p *member) bool
}

func sender() audience {
	return audience{"the-sender", func(m *Machine, p *member) bool { return p == m.who }}
}

func talker() audience {
	return audience{"the-talker", func(m *Machine, p *member) bool { return p == m.talker }}
}

func others() audience {
	return audience{"the-others", func(m *Machine, p *member) bool { return p != m.talker }}
}

func everybody() audience { return audience{"everybody", func(*Machine, *member) bool { return true }} }

func listeners() audience {
	return audience{"the-listeners", func(m *Machine, p *member) bool {
		return !p.mediaStopped && (p.state != sendsMedia || m.table.habits.mediaToOffenders) && m.listensToSender(p)
	}}
}

func (m *Machine) listensToSender(p *member) bool {
	switch {
	case m.dual != dualTaken:
		return p != m.who
	case m.overrides(m.who):
		return m.hearsOverriding(p)
	}
	return m.hearsOverridden(p)
}

func send(t codec.Type, to audience, fields ...field) step {
	return step{name: sending(t).String(), kind: sends, message: t, to: to, fields: fields}
}

// announce is the arbitration logic's sending, through each receiver's machine.
func announce(t codec.Type, to audience, fields ...field) step {
	s := send(t, to, fields...)
	s.route = viaParticipant
	return s
}

func announceBeside(t codec.Type, to audience, fields ...field) step {
	s := send(t, to, fields...)
	s.route = besideTalker
	return s
}

func (s step) speakingOf(about func(*Machine) *member) step {
	s.about = about
	return s
}

func (s step) optionalIf(test func(*Machine) bool) step {
	s.optional = test
	return s
}

// passOn is the row of a participant's machine that only lets a message of the arbitration logic through.
func passOn(clause, branch string, in state, t codec.Type, enter state, conds ...cond) row {
	r := row{Clause: clause, Branch: branch, In: in, On: sending(t), If: conds, Enter: enter}
	r.Do = steps(step{name: sending(t).String(), kind: relays, message: t})
	if enter != in && (in == revoked || in == sendsMedia) {
		r.Do = append(r.Do, stop(T8).implied())
	}
	return r
}

func (r row) weighing(w fsm.Weight) row {
	r.Weight = w
	return r
}

func (m *Machine) send(s *step) {
	outer := m.scope
	if s.about != nil {
		m.talker = s.about(m)
	}
	m.numbered = false
	for i := range m.members {
		p := &m.members[i]
		if !s.to.has(m, p) || !p.inCall() && (s.route == direct || !p.expected) {
			continue
		}
		if out := m.compose(s, p); s.route == direct {
			m.emit(out, p)
		} else {
			m.passing = &outgoing{out, s.route == besideTalker}
			m.toParticipant(p, sending(s.message))
		}
	}
	m.scope = outer
}

func (m *Machine) compose(s *step, to *member) Output {
	out := Output{To: to.Name, Message: codec.Message{Type: s.message, SSRC: m.config.SSRC}, Weight: max(m.weight, s.weight)}
	if s.optional != nil && s.optional(m) {
		out.Weight = fsm.Free
	}
	if s.header != nil {
		out.Message.SSRC = s.header(m)
	}
	first := len(m.fields)
	for i := range s.fields {
		f := &s.fields[i]
		value, there := f.fill(m, to)
		if !there {
			continue
		}
		m.fields = append(m.fields, value)
		if m.Judging {
			out.held[value.ID] = f.holding(m, to)
		}
	}
	out.Message.Fields = slices.Clip(m.fields[first:])
	return out
}

func (m *Machine) relay(s *step) {
	if m.passing == nil || m.passing.Message.Type != s.message {
		return
	}
	out := m.passing.Output
	out.Weight = max(out.Weight, m.weight, s.weight)
	m.emit(out, m.who)
	m.who.dropped = m.who.dropped && (m.passing.beside || s.message != codec.FloorIdle && s.message != codec.FloorTaken)
}

func (m *Machine) emit(out Output, to *member) {
	message := &out.Message
	switch message.Type {
	case codec.FloorGranted:
		if m.inAnswer && !m.table.habits.grantsBesideAnswer {
			return
		}
	case codec.FloorRevoke:
		to.revoke.cause, _ = message.Uint16(codec.RejectCause)
		to.revoke.indicator, _ = message.Uint16(codec.FloorIndicator)
	}
	if message.AckRequired = m.table.habits.asksForAcks && message.Type.MayRequireAck(); m.table.habits.repeatsUntilAcked {
		m.awaitAck(*message, to)
	}
	m.put(out, to)
}

func (m *Machine) put(out Output, to *member) {
	if m.Judging && m.leftToServer(&out, to) {
		out.Weight = fsm.Free
	}
	m.result.Outputs = append(m.result.Outputs, out)
}

package server

import (
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Machine runs a table for one call at a time. One goroutine uses it.
type Machine struct {
	// Judging has each Result say how firmly the text decides it.
	Judging bool

	table  *Table
	config Config
	memory
	scope
	turn
	result Result
	// fields is where the fields of the result's messages are kept.
	fields []codec.Field
	// nobody stands in for a participant who is not there.
	nobody  member
	noTerms Terms
}

// scope is what the row in hand is about.
type scope struct {
	// who is the participant that the input concerns, and talker the one whose permission does.
	who, talker *member
	// passing is the message on its way through a participant's machine.
	passing *outgoing
	weight  fsm.Weight
}

// turn is what the rows that one input fires hand on to each other.
type turn struct {
	input   *Input
	request request
	// cause is that of the coming Floor Revoke.
	cause uint16
	// granting means that talker is about to be granted the floor, and inAnswer that the SDP answer says so.
	granting, inAnswer bool
	// numbered means that the message being sent has drawn its sequence number.
	numbered bool
	// cancelled is the requests that a Queued Floor Requests message has removed.
	cancelled []request
	// unsettled has a bit for the slot of each participant whose view of the floor is open, when Judging.
	unsettled uint64
	// budget ends the circles that a faulty table may run in.
	budget int
}

// NewMachine makes a server with no call.
func NewMachine(t *Table, c Config) *Machine {
	m := &Machine{table: t}
	m.Reset(c)
	return m
}

// Reset forgets everything, and sets the time to 0.
func (m *Machine) Reset(c Config) {
	m.config = c
	m.forget()
	m.now, m.grants, m.left = 0, 0, nil
}

func (m *Machine) forget() {
	m.memory = memory{
		scalars{now: m.now, grants: m.grants, left: m.left, dual: dualStartStop, overriding: noSlot, sequence: m.table.habits.firstSequence, unused: true},
		m.members[:0], m.talkers[:0], m.queue[:0],
	}
}

// Now is the time of the last input.
func (m *Machine) Now() time.Duration { return m.now }

// Apply takes an input at a time, which is no later than NextDue.
func (m *Machine) Apply(now time.Duration, in *Input) *Result {
	const lookupsForEach = 16
	m.now, m.fields = now, m.fields[:0]
	m.result = Result{Outputs: m.result.Outputs[:0], Lookups: m.result.Lookups[:0]}
	m.nobody = member{Terms: &m.noTerms, slot: noSlot, state: participantStartStop}
	m.scope = scope{who: &m.nobody, talker: &m.nobody}
	m.turn = turn{input: in, request: request{slot: noSlot}, budget: lookupsForEach * (4 + len(m.members) + len(in.Participants))}

	if m.Judging {
		m.noteUnsettled()
		defer m.noteUnsettled()
	}
	if m.clocks.due[lag] != 0 && in.Op != Expire && !m.leavesLagAlone(in) {
		m.expire(expiry{timer: lag, slot: noSlot})
	}
	m.take(in)
	if m.clocks.due[T3] == atOnce {
		m.expire(expiry{timer: T3, slot: noSlot})
		m.clocks.due[T3] = max(m.clocks.due[T3], 0)
	}
	// Of several talkers that are being revoked, only the last to end takes the call out of that state.
	if m.call.Floor == MultiTalker && m.general == floorTaken && m.anyRevoked() {
		m.general = pendingRevoke
	}
	if m.table.habits.tellsPositions {
		m.tellChangedPositions()
	}
	return &m.result
}

func (m *Machine) leavesLagAlone(in *Input) bool {
	return in.Op == Media && m.talks(m.named(in.From)) || in.Op == Receive && in.Message.Type == codec.FloorAck
}

// hasWrongSSRC is S55 and S66.
func (m *Machine) hasWrongSSRC(in *Input, from *member) bool {
	return in.Op == Receive && in.Message.SSRC != from.SSRC || in.Op == Media && m.mayTalk(from) && in.Message.SSRC != from.grant.audio
}

func (m *Machine) take(in *Input) {
	from := m.named(in.From)
	if m.table.habits.checksSSRCs && m.hasWrongSSRC(in, from) {
		return
	}
	switch in.Op {
	case Receive:
		if in.Message.Type == codec.FloorRequest {
			m.request = m.explicitRequest(from, in.Message)
		}
		m.noteAck(from, in.Message)
		m.toParticipant(from, received(in.Message.Type))
	case Media:
		m.toParticipant(from, rtp)
	case Expire:
		if next := m.nextExpiry(); next.at <= m.now {
			m.doubt(next.tied, fsm.Free)
			m.expire(next)
		}
	case Establish:
		m.establish(in)
	case Join:
		if m.general != callStartStop {
			m.admit(in.Participants)
		}
	case Leave:
		m.toParticipant(from, leaving)
	case Upgrade:
		const replaced = codec.EmergencyCall | codec.ImminentPerilCall
		if from.inCall() {
			m.call.Bits = m.call.Bits&^replaced | in.Call.Bits&replaced
		}
		if in.ImplicitRequest {
			m.request = m.implicitRequest(from)
			m.request.pinned = true
			m.toParticipant(from, implicitRequest)
		}
	case Hangup:
		m.toDual(hangup)
		m.toCall(hangup)
	}
}

// establish takes the place of any call that is running.
func (m *Machine) establish(in *Input) {
	m.forget()
	m.call = in.Call
	m.expect(in.Participants)
	m.welcome(in.Participants)
	m.left = nil
}

func (m *Machine) admit(joiners []Terms) {
	for i := range joiners {
		p := m.named(joiners[i].Name)
		if p.inCall() {
			m.toParticipant(p, leaving)
		}
		// A grace that has outlasted its talker's session (S12) does not reach into the next.
		if m.talks(p) && p.grant.revoked {
			m.clocks.due[T3], p.due[T3] = 0, 0
			m.expire(expiry{timer: T3, slot: p.slot})
		}
	}
	m.expect(joiners)
	m.welcome(joiners)
}

func (m *Machine) expect(joiners []Terms) {
	for i := range joiners {
		p := m.named(joiners[i].Name)
		if p.slot == noSlot {
			m.members = append(m.members, member{slot: len(m.members), sequence: m.table.habits.firstSequence})
			p = &m.members[len(m.members)-1]
		}
		p.Terms, p.state, p.expected = &joiners[i], participantStartStop, true
	}
}

func (m *Machine) welcome(joiners []Terms) {
	for i := range joiners {
		p := m.named(joiners[i].Name)
		m.request = m.implicitRequest(p)
		m.toParticipant(p, joining)
		p.expected = false
	}
}

func (m *Machine) toParticipant(p *member, on trigger) {
	outer := m.scope
	if m.who = p; !on.isSending() {
		m.talker = m.announced(p)
	}
	m.run(&p.state, on)
	m.scope = outer
}

func (m *Machine) toCall(on trigger) {
	outer := m.scope
	if m.talker = m.who; !m.talks(m.who) && !on.isExpiry() {
		m.talker = m.firstTalker()
	}
	m.run(&m.general, on)
	m.scope = outer
}

func (m *Machine) toDual(on trigger) {
	outer := m.scope
	m.talker = m.member(m.overriding)
	m.run(&m.dual, on)
	m.scope = outer
}

// toArbitration hands a participant's input to the machine that has permitted it, or would.
func (m *Machine) toArbitration(on trigger) {
	if m.overrides(m.who) {
		m.toDual(on)
	} else {
		m.toCall(on)
	}
}

// run fires the first row that holds in the machine whose state is given.
func (m *Machine) run(current *state, on trigger) {
	cell := cellOf(*current, on)
	rows := m.table.index[cell]
	if m.budget--; m.budget < 0 || on == entering && len(rows) == 0 {
		return
	}
	lookup := Lookup{Cell: cell, tried: rows}
	for i, r := range rows {
		if m.holds(r.If) {
			lookup.fired, lookup.tried = r, rows[:i]
			break
		}
	}
	m.result.Lookups = append(m.result.Lookups, lookup)
	if m.Judging {
		m.weigh(cell, lookup.fired)
	}
	r := lookup.fired
	if r == nil {
		return
	}
	m.weight = max(m.weight, r.Weight)
	if *current = r.Enter; r.Enter != r.In && r.In.diagram() == participantStartStop {
		m.who.noteEntry(r.In)
	}
	for i := range r.Do {
		m.perform(&r.Do[i])
	}
	if r.Enter != r.In && !r.Bare && *current == r.Enter {
		m.run(current, entering)
	}
}

func (m *Machine) holds(conds []cond) bool {
	for i := range conds {
		if !conds[i].test(m) {
			return false
		}
	}
	return true
}

// noteEntry keeps what 6.3.5.3.8 relies on, and gives no step to.
func (p *member) noteEntry(from state) {
	p.justReleased = p.justReleased && from == permitted && p.state == notPermittedIdle
	if p.state == permitted || p.state == participantStartStop {
		p.released, p.dropped = false, false
	}
}

// doubt notes that a ruling of that weight has decided the input, if it applies.
func (m *Machine) doubt(applies bool, w fsm.Weight) {
	if applies {
		m.result.Weight = max(m.result.Weight, w)
	}
}

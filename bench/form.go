package bench

import (
	"math"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
)

// planted is the user whom a grant lists in a queue that must not be taken over.
const planted = Grace

// inForm puts the When's message in the variant's form.
func (p *Play) inForm(in input) input {
	if p.x.Phase != tester.Body {
		return in
	}
	if in.Style |= p.variant.form; in.Style&bare != 0 {
		if in.Message = bared(in.Message); in.Type == codec.FloorGranted && in.For != Device && !p.b.edition.onNetwork {
			// Only a grant to its own sender can do without the SSRC field (ruling F1).
			in.For = in.From
		}
	}
	return in
}

func bared(m Message) Message {
	if m.Style |= bare; m.CallType|m.Talkers == 0 {
		m.Style |= NoIndicator
	}
	if m.Priority == 0 {
		m.Style |= NoPriority
	}
	return m
}

// inEveryForm is a message that must be discarded: bare, and then with all that a device might wrongly take from it.
func (p *Play) inEveryForm(m Message, t *transition) ([]datagram, error) {
	m.Style &^= everyForm
	first, err := p.floorDatagrams(bared(m), t)
	if err != nil {
		return nil, err
	}
	// Each mode gets a kind of call that would show in it.
	var bit uint16
	switch s := &p.model; {
	case p.b.edition.onNetwork:
		bit = codec.BroadcastCall
	case t.Reads&priorityVariable != 0:
		// A request of higher rank has a procedure here.
		bit = codec.SystemCall
	default:
		bit, m.Priority = codec.EmergencyCall, math.MaxUint8
		if p.fromStranger(s, t) && m.For == m.From {
			m.From, m.For = zoe, zoe
		} else if p.fromStranger(s, t) {
			m.From = zoe
		}
	}
	m.Style, m.CallType = m.Style|full, callBits(p.model.call)&^codec.NormalCall|bit
	second, err := p.floorDatagrams(m, t)
	return append(first, second...), err
}

// fromStranger reports whether a discard's full form comes from a peer who must not become the arbitrator by it.
func (p *Play) fromStranger(s *modelState, t *transition) bool {
	return t.Reads == 0 && s.stranger() == zoe && s.arbitrator != Nobody
}

// addInertFields gives a full grant that is not for this device to take a queue and a priority, which must not take effect.
func (p *Play) addInertFields(m *Message, t *transition) {
	if m.Type != codec.FloorGranted || p.b.edition.onNetwork || t.has(queueVariable, takeOverQueue) {
		return
	}
	if m.Priority = math.MaxUint8; len(m.Queue) == 0 && p.model.queueing && !p.model.private() && !p.model.broadcast() {
		m.Queue = []Party{planted}
	}
}

// atRisk is what the fields of the When might have changed, and must not have.
func (p *Play) atRisk() (set variables) {
	in := &p.input
	if in.kind != messageInput || in.Style&(full|everyForm) == 0 {
		return 0
	}
	if in.Type == codec.FloorGranted && !p.taken.has(queueVariable, takeOverQueue) {
		set |= queueVariable | priorityVariable
	}
	if in.Style&everyForm != 0 {
		set |= callVariable | priorityVariable
		if in.Type == codec.FloorQueuePositionInfo {
			set |= queueVariable
		}
		if p.fromStranger(&p.before, p.taken) {
			set |= arbitratorVariable
		}
	}
	if p.b.edition.onNetwork {
		return set & callVariable
	}
	return set
}

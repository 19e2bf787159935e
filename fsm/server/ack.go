package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// unacknowledged is the last message to a participant, while a variation waits for its Floor Ack.
type unacknowledged struct {
	message codec.Message
	repeats int
}

// awaitAck gives up on any earlier message, which the new one has overtaken.
func (m *Machine) awaitAck(message codec.Message, to *member) {
	if to.unacked, to.due[ackWait] = nil, 0; message.AckRequired {
		message.Fields = slices.Clone(message.Fields)
		m.wait(&unacknowledged{message: message}, to)
	}
}

func (m *Machine) wait(u *unacknowledged, to *member) {
	outer := m.who
	m.who, to.unacked = to, u
	m.startTimer(ackWait, ackWait)
	m.who = outer
}

func (m *Machine) noteAck(from *member, ack codec.Message) {
	if ack.Type != codec.FloorAck || from.unacked == nil {
		return
	}
	if t, _, _ := ack.Octets(codec.MessageType); codec.Type(t%subtypes) == from.unacked.message.Type {
		from.unacked, from.due[ackWait] = nil, 0
	}
}

func (m *Machine) repeatUnacknowledged() {
	const mostRepeats = 2
	to := m.who
	if to.unacked == nil || !to.inCall() {
		return
	}
	again := unacknowledged{to.unacked.message, to.unacked.repeats + 1}
	again.message.Fields = slices.Clone(again.message.Fields)
	for i, f := range again.message.Fields {
		if f.ID == codec.SequenceNumber {
			again.message.Fields[i], _ = sequenceNumber().fill(m, to)
		}
	}
	m.put(Output{To: to.Name, Message: again.message}, to)
	if to.unacked = nil; again.repeats < mostRepeats {
		m.wait(&again, to)
	}
}

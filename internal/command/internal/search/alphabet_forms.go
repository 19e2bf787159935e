package search

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// trackInfo says that queueing is supported and the participant is a "user", and has one reference.
const trackInfo = "\x01\x04user\x00\x00\x00\x01"

// allow adds kinds of call to those that may be set up.
func (a *Alphabet) allow(kinds []fsm.Call) {
	for _, kind := range kinds {
		if !slices.Contains(a.kinds, kind) {
			a.kinds = append(a.kinds, kind)
		}
	}
}

// vary adds to the last Inputs, for the triggers wanted, each input with one thing changed that no
// row looks at. The plain ones stay in front, so a sequence is no stranger than it has to be.
func (a *Alphabet) vary(wanted func(fsm.Trigger) bool) []Input {
	for i := range len(a.inputs) {
		switch in := a.inputs[i]; {
		case in.Wait > 0 || !wanted(in.Event.Trigger):
		case in.Event.Trigger == fsm.Press && in.Event.HasPriority:
			a.add(fsm.Event{Trigger: fsm.Press, Priority: math.MaxUint8, HasPriority: true})
		case in.Event.Trigger.IsPacket() && in.Event.Trigger != fsm.RTP:
			a.forms(in.Event.Message)
			a.payloads(in.Event.Message)
		}
	}
	return a.inputs
}

// changed adds a message with a change, if that makes it another.
func (a *Alphabet) changed(m fsm.Message, change func(*fsm.Message)) {
	other := m
	if change(&other); other != m {
		a.add(fsm.Receive(other))
	}
}

// forms adds a message with each optional field put in or left out. Off-network, the plain
// grant and Floor Taken have only what they must; on-network, Floor Taken has.
func (a *Alphabet) forms(m fsm.Message) {
	a.changed(m, func(m *fsm.Message) { m.Has, m.Indicator = m.Has&^fsm.Indicator, 0 })
	a.changed(m, func(m *fsm.Message) { m.Indicator &^= codec.NormalCall })
	a.changed(m, func(m *fsm.Message) { m.Has, m.TrackInfo = m.Has|fsm.TrackInfo, trackInfo })
	if a.later {
		a.laterFields(m)
	}
	switch m.Type {
	case codec.FloorRequest:
		a.changed(m, func(m *fsm.Message) { m.Has, m.Priority = m.Has&^fsm.Priority, 0 })
	case codec.FloorDeny, codec.FloorRevoke:
		a.changed(m, func(m *fsm.Message) { m.Has, m.Phrase = m.Has|fsm.Cause|fsm.Phrase, "busy" })
	case codec.FloorGranted, codec.FloorTaken:
		a.changed(m, func(m *fsm.Message) {
			if m.Has&fsm.SSRC == 0 {
				m.Has, m.SSRC = m.Has|fsm.SSRC, a.peers[1].SSRC
			} else if a.onNetwork || m.SSRC == m.Sender {
				// Off-network, only the grantee itself may leave it to the header (ruling F1).
				m.Has, m.SSRC = m.Has&^fsm.SSRC, 0
			}
		})
	}
}

// payloads adds a message with each thing in it that a participant could wrongly store.
func (a *Alphabet) payloads(m fsm.Message) {
	if m.Has&fsm.Indicator == 0 {
		return
	}
	for _, bits := range [...]uint16{codec.NormalCall, codec.EmergencyCall, codec.BroadcastCall} {
		a.changed(m, func(m *fsm.Message) { m.Indicator = m.Indicator&^(codec.NormalCall|codec.CallTypeBits) | bits })
	}
	if a.onNetwork {
		return
	}
	from := slices.IndexFunc(a.peers[:], func(p Peer) bool { return p.SSRC == m.Sender })
	if m.Type == codec.FloorTaken && !a.private {
		a.add(fsm.Receive(naming(m, a.peers[(from+1)%numPeers])))
	}
	if m.Type != codec.FloorGranted {
		return
	}
	for _, priority := range [...]uint8{a.config.Priority / 2, math.MaxUint8} {
		a.changed(m, func(m *fsm.Message) { m.Has, m.Priority = m.Has|fsm.Priority, priority })
	}
	if a.config.Queueing && !a.private && m.Queue == "" {
		// The list of the next peer names neither the sender nor the grantee.
		a.changed(m, func(m *fsm.Message) {
			m.Has, m.Position, m.Queue = m.Has|fsm.QueueItems, 1, a.lists[(from+1)%numPeers][0]
		})
	}
}

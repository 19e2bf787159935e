package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// The server grants either of two audio SSRCs, so that one which outlasts its burst shows.
const audioSSRC, otherAudioSSRC = 0xa0d10001, 0xa0d10002

func (a *Alphabet) knows(message codec.Type) bool { return slices.Contains(a.messages, message) }

// laterActs adds what the user of an on-network participant can do after Release 13.
func (a *Alphabet) laterActs(wanted func(fsm.Trigger) bool) {
	if wanted(fsm.Press) {
		threshold := cmp.Or(a.config.PreemptivePriority, a.config.MaxPriority, 1)
		a.add(fsm.Event{Trigger: fsm.Press, Priority: threshold, HasPriority: true})
		a.add(fsm.Event{Trigger: fsm.Press, Priority: threshold - 1, HasPriority: true})
	}
	if wanted(fsm.CancelOthers) && a.knows(codec.QueuedFloorRequests) {
		a.add(fsm.Event{Trigger: fsm.CancelOthers})
		a.add(fsm.Event{Trigger: fsm.CancelOthers, Message: fsm.Message{Users: a.others}})
	}
	if wanted(fsm.FlowControl) && a.knows(codec.UnicastMediaFlowControl) {
		a.add(fsm.Event{Trigger: fsm.FlowControl})
		a.add(fsm.Event{Trigger: fsm.FlowControl, Message: fsm.Message{Flow: codec.ResumeMedia}})
	}
	if wanted(fsm.Upgrade) && a.bits&(codec.EmergencyCall|codec.SystemCall) == 0 {
		a.add(fsm.Event{Trigger: fsm.Upgrade, Call: fsm.Call{Bits: codec.EmergencyCall}})
		if a.bits&codec.ImminentPerilCall == 0 {
			a.add(fsm.Event{Trigger: fsm.Upgrade, Call: fsm.Call{Bits: codec.ImminentPerilCall}})
		}
	}
}

// laterForms adds a message from the server in each form that a procedure after Release 13 tells apart.
func (a *Alphabet) laterForms(m fsm.Message) {
	talker := a.peers[1]
	switch m.Type {
	case codec.FloorGranted:
		m.SSRC = audioSSRC
		a.withAndWithoutG(m)
		a.changed(m, func(m *fsm.Message) { m.SSRC = otherAudioSSRC })
		a.changed(m, func(m *fsm.Message) { m.Has, m.SSRC = m.Has&^fsm.SSRC, 0 })
	case codec.FloorTaken:
		m.Has, m.GrantedParty = m.Has|fsm.GrantedParty, talker.UserID
		a.withAndWithoutG(m)
		a.changed(m, func(m *fsm.Message) { m.GrantedParty = a.config.UserID })
		if a.knows(codec.FloorReleaseMultiTalker) && !a.twoParties {
			m.Has, m.Indicator = m.Has|fsm.Users, m.Indicator|codec.MultiTalker
			for _, m.Users = range [...]string{talker.UserID, a.talkerAndOwn} {
				a.add(fsm.Receive(m))
			}
		}
	case codec.FloorRevoke:
		a.withAndWithoutG(m)
		a.changed(m, func(m *fsm.Message) { m.Has, m.Indicator = m.Has&^fsm.Indicator, 0 })
	case codec.FloorIdle:
		a.withAndWithoutG(m)
	case codec.FloorReleaseMultiTalker:
		m.Has, m.Indicator = m.Has|fsm.UserID, m.Indicator|codec.MultiTalker
		for _, m.UserID = range [...]string{talker.UserID, a.config.UserID} {
			a.add(fsm.Receive(m))
		}
	case codec.QueuedFloorRequests:
		m.Has |= fsm.Purpose
		for _, m.Purpose = range [...]uint16{codec.CancelResult, codec.CancelNotification, codec.CancelRequest} {
			a.add(fsm.Receive(m))
		}
	case codec.UnicastMediaFlowControl:
		m.Has |= fsm.Flow
		a.add(fsm.Receive(m))
	default:
		a.add(fsm.Receive(m))
	}
}

// withAndWithoutG adds a message, and outside a private call also its form with the G bit.
func (a *Alphabet) withAndWithoutG(m fsm.Message) {
	if a.add(fsm.Receive(m)); !a.twoParties {
		m.Indicator |= codec.DualFloor
		a.add(fsm.Receive(m))
	}
}

// otherTypes adds a peer's request with each type of call but the current one, at both ends of the priorities (7.2.1.2).
func (a *Alphabet) otherTypes(m fsm.Message) {
	broadcast := a.bits & codec.BroadcastCall
	for _, bits := range [...]uint16{0, codec.ImminentPerilCall, codec.EmergencyCall, codec.SystemCall} {
		if bits |= broadcast; bits == a.bits {
			continue
		}
		m.Indicator = cmp.Or(bits, codec.NormalCall) | codec.QueueingSupported
		for _, m.Priority = range [...]uint8{0, math.MaxUint8} {
			a.add(fsm.Receive(m))
		}
	}
}

// laterFields adds a message with each optional field that came after Release 13.
func (a *Alphabet) laterFields(m fsm.Message) {
	if !a.knows(codec.FloorReleaseMultiTalker) {
		return
	}
	if m.Type == codec.FloorRequest || m.Type == codec.FloorTaken {
		a.changed(m, func(m *fsm.Message) { m.Has |= fsm.Location })
	}
	if a.onNetwork && (m.Type == codec.FloorTaken || m.Type == codec.QueuedFloorRequests) {
		a.changed(m, func(m *fsm.Message) { m.Has, m.Users = m.Has|fsm.Users, cmp.Or(m.Users, a.peers[1].UserID) })
	}
}
